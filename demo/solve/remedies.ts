// A reader's notes and remedies, with a button where the command would name a flag.
import type { Note, Remedy } from 'webgpu-matching/formats';
import { button, element } from '../page/dom.js';

export interface Mender {
  /** What the button for an option says. */
  name(option: string, value: unknown): string;
  apply(options: Remedy['options']): void;
}

/** A field for each word, since only the visitor knows what it is worth. */
function drawBlanks({ options, blanks = [] }: Remedy, mender: Mender): HTMLElement {
  const inputs = blanks.map((word) =>
    element('input', { type: 'number', step: 'any', 'aria-label': `Weight of ${word}`, required: true }),
  );
  const lines = blanks.map((word, at) => {
    const forbids = element('input', { type: 'checkbox', 'aria-label': `Forbid ${word}` });
    forbids.addEventListener('change', () => (inputs[at].disabled = forbids.checked));
    return [element('bdi', {}, word), inputs[at], element('label', {}, forbids, ' forbidden')];
  });
  const form = element('form', { class: 'blanks' }, ...lines.flat(), element('button', {}, 'Use these weights'));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const given = String(options.values).slice(0, -blanks.map((word) => `${word}=?`).join().length);
    const filled = blanks.map((word, at) => `${word}=${inputs[at].disabled ? 'forbidden' : inputs[at].valueAsNumber}`);
    mender.apply({ values: given + filled.join() });
  });
  return form;
}

function drawButton({ when, options }: Remedy, mender: Mender): HTMLElement {
  const set = Object.entries(options).filter(([, value]) => value !== undefined);
  const label = 'columns' in options ? when : set.map(([option, value]) => mender.name(option, value)).join('; ');
  return button(label, () => mender.apply(options));
}

/** The sheets have their own buttons. */
export function drawRemedies(all: Remedy[], mender: Mender): HTMLElement[] {
  const remedies = all.filter(({ options }) => !('sheet' in options));
  const plain = remedies.filter(({ blanks }) => !blanks);
  const buttons = plain.flatMap((remedy, at) => {
    const isLed = remedy.when && remedy.when !== plain[at - 1]?.when && !('columns' in remedy.options);
    return [isLed ? element('span', {}, `${remedy.when}:`) : '', drawButton(remedy, mender)];
  });
  return [
    ...remedies.filter(({ blanks }) => blanks).map((remedy) => drawBlanks(remedy, mender)),
    ...(plain.length > 0 ? [element('div', { class: 'row remedies' }, ...buttons)] : []),
  ];
}

export function drawNote({ reason, remedies }: Note, mender: Mender, kind = 'assumption'): HTMLElement {
  return element('div', { class: `notice ${kind}` }, element('p', {}, reason), ...drawRemedies(remedies, mender));
}
