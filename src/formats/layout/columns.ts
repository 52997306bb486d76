// Which columns of a matrix say who or what a row is, and so hold no weights.
import { isUnit } from './headings.js';
import { lookLike } from './labels.js';
import { countsUp, isRun, without } from './sample.js';
import type { Column, Table } from './table.js';

/** Whether the column says who answered, or when. */
export const isPerson = (column: Column): boolean => column.is('label', 'name', 'email', 'time');
/** The numbers from 0 that pandas puts before a table's own first column. */
export const isIndex = (column: Column): boolean => column.is('index') && countsUp(column.cells, 0);
/** As in "5 km". */
const isMeasure = (word: string): boolean => /^[\d.,]+ ?\D/.test(word) && isUnit(word.replace(/^[\d., ]+/, ''));

/** The columns of text that could be labels. Words that fill several columns alike, or marks, stand for weights. */
export function findTextColumns({ first, used, isForm, reading }: Table): Column[] {
  const texts = used.filter(({ isText, given }) => isText && (given ?? 'label') === 'label');
  if (reading.noun !== 'weight' || texts.every((column) => column === used[0])) return texts;
  const doubtful = used.slice(1).filter((column) => !isPerson(column));
  const weighty = doubtful.filter((column) => column.has('number', 'word'));
  const wordsIn = (column: Column): string[] => column.cellsOf('text').map((cell) => cell.toLowerCase());
  const homes = new Map<string, Set<Column>>();
  for (const column of weighty.length > 0 ? weighty : doubtful) {
    for (const word of wordsIn(column)) homes.set(word, (homes.get(word) ?? new Set<Column>()).add(column));
  }
  // A form may well ask a question of yes or no beside its grid.
  const isMark = (word: string): boolean => isMeasure(word) || (!isForm && /^(?:x|yes|no|true|false)$/.test(word));
  const holdsWeights = (column: Column): boolean =>
    column.has('number') ||
    first.kinds[column.at] === 'number' ||
    column.cellsOf('word').some((word) => reading.vocabulary.weightOf(word) !== undefined) ||
    wordsIn(column).every(isMark) ||
    wordsIn(column).some((word) => (homes.get(word)?.size ?? 0) > Number(homes.get(word)?.has(column) ?? 0));
  return texts.filter((column) => column === used[0] || isPerson(column) || !holdsWeights(column));
}

/** Where the labels are if there are any: in the first column of text, or of ids, or else simply in the first. */
export function findLabelColumn(table: Table, texts: Column[]): Column {
  const { first, used, sample } = table;
  const hasIndex = first.kinds[used[0].at] === 'empty' || used[0].is('label');
  const ids = hasIndex ? undefined : used.find((column) => first.kinds[column.at] === 'text' && column.is('id'));
  const proposed = sample.known.rowLabels ? undefined : (texts.find((column) => !column.is('remark')) ?? ids);
  return table.given('label')[0] ?? proposed ?? used[0];
}

/** Which of the `numeric` columns hold ids. */
function findIds(table: Table, open: Column[], label: Column, texts: Set<Column>, numeric: Column[]): Column[] {
  if (numeric.length === 0 || table.reading.options.labels) return [];
  // Numbers before or among the first few columns of text describe the row too.
  const middle = numeric[(numeric.length - 1) >> 1].at;
  const lastText = texts.has(open[0]) ? open.findLast((column) => texts.has(column) && column.at < middle) : undefined;
  // But a subject's measures come in any order, unless their headings are plainly axes.
  const hasMeasures = numeric.some((column) => column.at > (lastText?.at ?? -1) && !column.is('axis'));
  const areMeasures = table.reading.noun !== 'weight' && table.hasHeader && hasMeasures;
  const isCode = (cell: string): boolean => /^\d{3,}$/.test(cell) && cell.length === open[0].cells[0].length;
  const leads =
    texts.has(label) &&
    label.at < numeric.at(-1)!.at &&
    (!areMeasures || isRun(open[0].cells) || open[0].cells.every(isCode));
  const leadEnd = (areMeasures ? undefined : lastText?.at) ?? (leads ? open[1].at : 0);
  const numbersRows = (column: Column): boolean => {
    const [{ cells }, others] = [column, without(numeric, [column]).map((other) => other.cells)];
    const mayBe = (others.length > 1 && /\D/.test(column.heading) && !column.is('axis')) || column.is('index');
    return column.is('label') || (cells.length > 2 && mayBe && isRun(cells) && !lookLike(cells, others));
  };
  const firsts = table.hasHeader ? open.slice(0, isIndex(open[0]) ? 2 : 1) : [];
  return numeric.filter(
    (column) => column.at < leadEnd || column.is('id') || (firsts.includes(column) && numbersRows(column)),
  );
}

/** `label` has labels, and the rest of the `open` columns have weights or further labels. */
export function findLabelColumns(table: Table, open: Column[], label: Column, texts: Set<Column>): Column[] {
  const isEmpty = (column: Column): boolean => !column.cells.some(Boolean);
  const times = open.filter(({ isTime }) => isTime);
  const numeric = without(open, [label, ...texts], times).filter((column) => !isEmpty(column));
  const sure = new Set([label, ...times, ...findIds(table, open, label, texts, numeric)]);
  const weights = numeric.filter((column) => !sure.has(column));
  const labels = open.filter((column) => {
    if (sure.has(column)) return true;
    if (isEmpty(column))
      return times.length > 0 && (isPerson(column) || /points|feedback|comment|\?$/i.test(column.heading));
    if (!texts.has(column) || isPerson(column) || weights.length === 0) return texts.has(column) && isPerson(column);
    // Text between columns of weights is more likely a slip than a label.
    const isOutside = column.at < weights[0].at || column.at > weights.at(-1)!.at;
    return times.length > 0 || table.reading.noun !== 'weight' || isOutside;
  });
  return labels.length === open.length ? [label] : labels;
}
