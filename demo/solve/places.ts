// The capacities and minimums of both sides, to edit for all at once or label by label.
import { folded, toLabel } from '../../src/formats/labels.js';
import type { CountName } from '../../src/formats/types.js';
import { button, element, find } from '../page/dom.js';
import type { Understanding } from './job.js';
import { hasCountEdits, noSettings, type CountEdits, type Settings } from './settings.js';

type SideName = 'row' | 'col';

const KINDS = ['Capacity', 'Minimum'] as const;

/** A longer list scrolls. */
const MOST_IN_VIEW = 20;

/** Edits are kept by label, so they outlast a corrected table. Every change reaches the form, which solves again. */
export class PlacesEditor {
  private settings = noSettings();
  /** Each input's way of showing the counts in force. */
  private refreshers: ((understanding?: Understanding) => void)[] = [];
  private drawnFor?: string;

  constructor(private readonly root: HTMLDetailsElement) {}

  /** Takes the edits that belong to the source in use, and changes them in place from then on. */
  use(settings: Settings): void {
    if (settings !== this.settings) {
      this.settings = settings;
      this.drawnFor = undefined;
      this.show();
      if (hasCountEdits(settings)) this.root.open = true;
    }
    // A file of seats shows even while it cannot be read, so that it can be removed.
    for (const refresh of this.refreshers) refresh();
    if (settings.counts.colCapacity.file) this.root.open = true;
  }

  /** Draws afresh only for other labels, so that the keyboard keeps its place from one solve to the next. */
  show(understanding?: Understanding): void {
    const { row = [], col = [] } = understanding?.places ?? {};
    const labels = [row, col].map((side) => side.map(({ label }) => label));
    const key = JSON.stringify([understanding?.ranked, labels, this.settings.added]);
    if (key !== this.drawnFor) {
      this.drawnFor = key;
      this.refreshers = [];
      const [person, option] = understanding?.ranked ? ['person', 'option'] : ['row', 'column'];
      const sides = [this.drawSide('col', option, labels[1]), this.drawSide('row', person, labels[0])];
      if (understanding?.ranked) sides[0].lastElementChild!.before(this.makeAdder());
      const wasAdding = document.activeElement?.closest('.adder');
      find(this.root, '.sides').replaceChildren(...sides);
      if (wasAdding) this.root.querySelector<HTMLElement>('.adder input')?.focus();
      if (understanding?.ranked || [...row, ...col].some(({ capacity }) => capacity !== 1)) this.root.open = true;
    }
    for (const refresh of this.refreshers) refresh(understanding);
  }

  /** What is wrong with the first field that holds no count. */
  fault(): string | undefined {
    const input = this.root.querySelector('input:invalid');
    return input ? `${input.ariaLabel} must be a whole number, 0 or more.` : undefined;
  }

  private drawSide(side: SideName, noun: string, labels: string[]): HTMLElement {
    const line = (label: string, at?: number): HTMLElement => {
      const inputs = KINDS.map((kind) => element('td', {}, this.makeInput(side, kind, label, at)));
      return element(
        'tr',
        {},
        element('th', { scope: 'row', dir: 'auto' }, at === undefined ? `Every ${noun}` : label),
        ...inputs,
      );
    };
    const isLong = labels.length > MOST_IN_VIEW;
    const headings = element('tr', {}, element('td'), element('th', {}, 'At most'), element('th', {}, 'At least'));
    const table = element(
      'table',
      {},
      element('thead', {}, headings, line(`every ${noun}`)),
      element('tbody', {}, ...labels.map(line)),
    );
    return element(
      'div',
      { class: 'stack' },
      element('div', { class: isLong ? 'scroll long' : undefined }, table),
      element('p', { class: 'hint', hidden: !isLong }, `The list has ${labels.length} lines. Scroll it for the rest.`),
      this.makeOpener(`${side}Capacity`, noun),
    );
  }

  /** Without `at`, the field for the whole side. */
  private makeInput(side: SideName, kind: (typeof KINDS)[number], label: string, at?: number): HTMLInputElement {
    const input = element('input', { type: 'number', min: 0, max: 1e9, 'aria-label': `${kind} of ${label}` });
    const edits = (): CountEdits => this.settings.counts[`${side}${kind}`];
    input.addEventListener('change', () => {
      if (!input.validity.valid) return;
      const count = input.value === '' ? undefined : input.valueAsNumber;
      if (at === undefined) edits().all = count;
      else if (count === undefined) edits().byLabel.delete(label);
      else edits().byLabel.set(label, count);
    });
    let typing = false;
    input.addEventListener('input', () => (typing = true));
    input.addEventListener('change', () => (typing = false));
    this.refreshers.push((understanding) => {
      if (typing || (at !== undefined && !understanding)) return;
      const count =
        at === undefined ? edits().all : understanding!.places[side][at][kind === 'Capacity' ? 'capacity' : 'minimum'];
      const text = String(count ?? '');
      input.classList.toggle('own', at !== undefined && edits().byLabel.has(label));
      // Setting it would undo the selection that Tab has just made.
      if (input.value !== text) input.value = text;
    });
    return input;
  }

  /** For an option that nobody chose, and so is in no answer. */
  private makeAdder(): HTMLElement {
    const input = element('input', {
      type: 'text',
      'aria-label': 'An option that nobody chose',
      placeholder: 'Another option',
    });
    const change = (added: string[]): void => {
      this.settings.added = added;
      this.root.dispatchEvent(new Event('change', { bubbles: true }));
    };
    const add = (): void => {
      const label = toLabel(input.value);
      input.value = '';
      if (label) change([...this.settings.added.filter((other) => folded(other) !== folded(label)), label]);
    };
    // Until it is added, the name changes nothing.
    input.addEventListener('change', (event) => event.stopPropagation());
    input.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      add();
    });
    const removers = this.settings.added.map((label) =>
      button(`Remove ${label}`, () => change(this.settings.added.filter((other) => other !== label))),
    );
    return element('div', { class: 'row adder' }, input, button('Add', add), ...removers);
  }

  private makeOpener(name: CountName, noun: string): HTMLElement {
    const chooser = element('input', { type: 'file', 'aria-label': `Open a file of each ${noun}’s capacity` });
    const remove = button('', () => {
      Object.assign(this.settings.counts[name], { file: undefined, sheet: undefined });
      chooser.dispatchEvent(new Event('change', { bubbles: true }));
    });
    const refresh = (): void => {
      const { file, sheet } = this.settings.counts[name];
      remove.hidden = !file;
      remove.textContent = `Remove ${sheet ?? file?.name}`;
    };
    chooser.addEventListener('change', () => {
      const file = chooser.files?.[0];
      chooser.value = '';
      if (file) this.settings.counts[name] = { file, byLabel: new Map() };
      refresh();
    });
    this.refreshers.push(refresh);
    return element(
      'div',
      { class: 'row' },
      element('label', { class: 'file-button' }, 'Capacities from a file…', chooser),
      remove,
    );
  }
}
