// What the page says about the input, and the answer with its downloads.
import { button, element } from '../page/dom.js';
import { engineFact, fact, verdictFact } from '../page/facts.js';
import { countOf, formatCount, formatTime, formatValue } from '../page/numbers.js';
import { drawAllocation } from './allocation.js';
import type { Answer, Understanding } from './job.js';
import { pairsTable, type Column } from './pairs-table.js';
import { drawNote, type Mender } from './remedies.js';

const FORMAT_NAMES: Record<Understanding['format'], string> = {
  matrix: 'a matrix',
  edges: 'an edge list',
  json: 'JSON',
  npy: 'a NumPy array',
  mtx: 'Matrix Market',
  asn: 'DIMACS',
  orlib: 'an OR-Library instance',
};

export const DOWNLOADS = {
  xlsx: { label: 'Excel', type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  csv: { label: 'CSV', type: 'text/csv' },
  json: { label: 'JSON', type: 'application/json' },
};
type Download = keyof typeof DOWNLOADS;

export function drawSheets(
  sheets: string[] = [],
  sheet: string | undefined,
  readSheet: (name: string) => void,
): HTMLElement[] {
  const chips = sheets.map((name) =>
    button(name, () => readSheet(name), { class: 'chip', 'aria-pressed': String(name === sheet) }),
  );
  return sheets.length > 1 ? [element('span', { class: 'hint' }, 'Sheet:'), ...chips] : [];
}

export function drawUnderstanding(
  { format, ranked, rows, cols, problems, notes }: Understanding,
  mender: Mender,
): HTMLElement[] {
  const size = `${countOf(rows, ranked ? 'respondent' : 'row')} and ${countOf(cols, ranked ? 'option' : 'column')}`;
  const batch = problems === undefined ? '' : `${countOf(problems, 'problem')} of `;
  return [
    element(
      'p',
      { class: 'hint' },
      `Read as ${ranked ? 'ranked choices' : FORMAT_NAMES[format]}, with ${batch}${size}.`,
    ),
    ...notes.map((note) => drawNote(note, mender)),
  ];
}

export function drawAnswer(
  { total, pairs, matching, verdict, milliseconds, allocation, worst, lines }: Answer,
  { headings, problems, objective, ranked, warning }: Understanding,
  mender: Mender,
  save: (format: Download) => void,
): HTMLElement[] {
  const columns: Column[] = (['row', 'col', 'weight'] as const).map((key, at) => ({ key, heading: headings[at] }));
  if (problems !== undefined) columns.unshift({ key: 'problem', heading: 'Problem' });
  const table = pairsTable(lines, columns);
  const sum = `${ranked ? 'Sum of ranks' : 'Total'}, ${objective === 'max' ? 'maximised' : 'minimised'}`;
  const buttons = (Object.keys(DOWNLOADS) as Download[]).map((format) =>
    button(`Download ${DOWNLOADS[format].label}`, () => save(format)),
  );
  return [
    element(
      'dl',
      { class: 'facts' },
      fact('total', sum, formatValue(total)),
      worst ? fact('worst', 'Worst pair', worst) : '',
      verdictFact(verdict),
      fact('pairs', 'Pairs', formatCount(pairs)),
      engineFact(matching.stats),
      fact('time', 'Solved in', formatTime(milliseconds)),
    ),
    ...(warning ? [drawNote(warning, mender, 'warning')] : []),
    ...(allocation
      ? [
          ...drawAllocation(allocation, ranked),
          element('details', {}, element('summary', {}, 'Every pair, as a table'), table),
        ]
      : [table]),
    element('div', { class: 'row' }, ...buttons),
  ];
}
