// The options, as fields of the form. The library checks their values.
import type { READ_CHOICES } from 'webgpu-matching/formats';
import { element, field, find } from '../page/dom.js';
import type { SolveRequest } from './read.js';
import type { Settings } from './settings.js';

type Menus = {
  [Name in keyof typeof READ_CHOICES]: {
    label: string;
    unset: string;
    choices: Partial<Record<(typeof READ_CHOICES)[Name][number], string>>;
  };
};

const MENUS: Menus = {
  format: {
    label: 'Format',
    unset: 'detect',
    choices: {
      ...{
        matrix: 'a matrix',
        edges: 'a pair on each line',
        ranked: 'ranked choices',
        csv: 'CSV',
        tsv: 'TSV',
        json: 'JSON',
      },
      ...{
        npy: 'NumPy',
        mtx: 'Matrix Market',
        asn: 'DIMACS',
        orlib: 'OR-Library',
        tsplib: 'TSPLIB',
        preflib: 'PrefLib',
      },
    },
  },
  labels: {
    label: 'Labels',
    unset: 'detect',
    choices: { none: 'none', rows: 'first column only', columns: 'first line only', both: 'first line and column' },
  },
  repeats: {
    label: 'Repeats',
    unset: 'refuse',
    choices: {
      last: 'keep the last',
      first: 'keep the first',
      sum: 'add up',
      max: 'keep the greatest',
      min: 'keep the least',
    },
  },
  counts: { label: 'Seats in the table', unset: 'detect', choices: { none: 'read as weights' } },
  hidden: { label: 'Hidden cells', unset: 'leave out', choices: { read: 'read' } },
  delimiter: {
    label: 'Between cells',
    unset: 'detect',
    choices: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'bar', space: 'space' },
  },
  decimal: { label: 'Decimal mark', unset: 'detect', choices: { point: 'point', comma: 'comma' } },
};
const READ_FIELDS = [...Object.keys(MENUS), 'values', 'encoding', 'unlisted'];
const GOAL_FIELDS = ['objective', 'match', 'threshold', 'engine', 'k', 'omega', 'fair'];
/** The grid's layout is known, so it has fewer. */
const SOURCES: Record<string, string | false> = { decimal: false, counts: false, hidden: 'file' };

/** The form's own fields write to `current()` as they change. */
export function addReadFields(form: HTMLElement, current: () => Settings): void {
  for (const [name, { label, unset, choices }] of Object.entries(MENUS)) {
    const options = Object.entries({ '': unset, ...choices }).map(([value, text]) =>
      element('option', { value }, text),
    );
    const sources = { 'data-source': SOURCES[name] ?? 'text file class' };
    find(form, '.flags').append(
      element('label', sources, element('span', {}, label), element('select', { name }, ...options)),
    );
  }
  for (const name of READ_FIELDS) {
    const read = (): unknown => (name === 'unlisted' ? numberIn(form, name) : textIn(form, name));
    field(form, name).addEventListener('input', () => Object.assign(current().reading, { [name]: read() }));
  }
}

export function showOptions(form: HTMLElement, { reading }: Settings): void {
  const showIf = (name: string, applies: boolean): void => {
    find(form, `label:has([name="${name}"])`).hidden = !applies;
  };
  showIf('threshold', field(form, 'match').value === 'any');
  for (const name of ['k', 'omega']) showIf(name, field(form, 'engine').value === 'pram');
  for (const name of READ_FIELDS) {
    const [input, value] = [field(form, name), reading[name as keyof typeof reading]];
    if (!Number.isNaN(value) && input.value !== String(value ?? '')) input.value = String(value ?? '');
    // A setting that is in force is never out of sight.
    if (value !== undefined) find<HTMLDetailsElement>(form, '.reading').open = true;
  }
}

/** What a button says that sets an option, in the words of its field. */
export function optionInWords(form: HTMLElement, name: string, value: unknown): string {
  const input = field(form, name);
  const choice = input instanceof HTMLSelectElement && [...input.options].find((option) => option.value === value);
  return `${find(input.closest('label')!, 'span').textContent}: ${choice ? choice.text : value}`;
}

/** The fields that hold for every input. */
export function goalFields(form: HTMLElement): Record<string, string | boolean> {
  return Object.fromEntries(
    GOAL_FIELDS.map((name) => [name, field(form, name)[name === 'fair' ? 'checked' : 'value']]),
  );
}

/** Sets each option in the form, or else in the input's own settings. */
export function setOptions(form: HTMLElement, { reading }: Settings, options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (!GOAL_FIELDS.includes(name)) Object.assign(reading, { [name]: value });
    else Object.assign(field(form, name), { [name === 'fair' ? 'checked' : 'value']: value });
  }
}

/** An empty field is left to its default. Text that is no number becomes NaN, which the library refuses by name. */
function numberIn(form: HTMLElement, name: string): number | undefined {
  const input = field(form, name);
  const unused = input.closest('label')!.hidden || (input.value === '' && !input.validity.badInput);
  return unused ? undefined : input.valueAsNumber;
}

/** Quotes are a shell's, and come along when a value is copied from the command. */
function textIn(form: HTMLElement, name: string): string | undefined {
  return (
    field(form, name)
      .value.trim()
      .replace(/^'(.*)'$/, '$1') || undefined
  );
}

export function readGoal(form: HTMLElement): Pick<SolveRequest, 'goal' | 'tuning'> {
  const valuesOf = (texts: string[], numbers: string[]): object =>
    Object.fromEntries([
      ...texts.map((name) => [name, textIn(form, name)]),
      ...numbers.map((name) => [name, numberIn(form, name)]),
    ]);
  return {
    goal: {
      ...valuesOf(['objective', 'match'], ['threshold']),
      criterion: field(form, 'fair').checked ? 'worst' : undefined,
    },
    tuning: valuesOf(['engine'], ['k', 'omega']) as SolveRequest['tuning'],
  };
}
