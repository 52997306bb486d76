// Which columns of a matrix say who or what a row is, and so hold no weights.
import type { Reading } from '../reading.js';
import { isAxisHeading, isIdHeading, isLabelHeading, isPersonHeading, isRemarkHeading, isUnit } from './headings.js';
import { lookLike } from './labels.js';
import { INDEX, isIndexColumn, isTimeColumn } from './naming.js';
import { bodyOf, cellsIn, hasKind, isRun, isTextColumn, type SampleRow, type Table } from './sample.js';

/** As in "5 km". */
function isMeasure(word: string): boolean {
  return /^[\d.,]+ ?\D/.test(word) && isUnit(word.replace(/^[\d., ]+/, ''));
}

/** The columns of text that could be labels. Words that fill several columns alike, or marks, stand for weights. */
export function findTextColumns({ rows, used, isForm }: Table, reading: Reading): Set<number> {
  const body = bodyOf(rows);
  const heading = (col: number): string => rows[0].cells[col] ?? '';
  const texts = used.filter((col) => isTextColumn(body, col));
  if (reading.noun !== 'weight' || texts.every((col) => col === used[0])) return new Set(texts);

  const isPerson = (col: number): boolean => isPersonHeading(heading(col)) || isTimeColumn([], heading(col), col);
  const doubtful = used.slice(1).filter((col) => !isPerson(col));
  const weighty = doubtful.filter((col) => hasKind(body, col, 'number') || hasKind(body, col, 'word'));
  const wordsIn = (col: number): string[] =>
    body.flatMap(({ cells, kinds }) => (kinds[col] === 'text' ? [cells[col].toLowerCase()] : []));
  const homes = new Map<string, Set<number>>();
  for (const col of weighty.length > 0 ? weighty : doubtful) {
    for (const word of wordsIn(col)) homes.set(word, (homes.get(word) ?? new Set<number>()).add(col));
  }
  const isElsewhere = (word: string, col: number): boolean => {
    const home = homes.get(word);
    return home !== undefined && home.size > Number(home.has(col));
  };
  // A form may well ask a question of yes or no beside its grid.
  const isMark = (word: string): boolean => isMeasure(word) || (!isForm && /^(?:x|yes|no|true|false)$/.test(word));
  const holdsWeights = (col: number): boolean =>
    hasKind(rows, col, 'number') ||
    body.some(({ cells, kinds }) => kinds[col] === 'word' && reading.vocabulary.weightOf(cells[col]) !== undefined) ||
    wordsIn(col).every(isMark) ||
    wordsIn(col).some((word) => isElsewhere(word, col));
  return new Set(texts.filter((col) => col === used[0] || isPerson(col) || !holdsWeights(col)));
}

/** Where the labels are if there are any: in the first column of text, or of ids, or else simply in the first. */
export function findLabelColumn({ cells, kinds }: SampleRow, used: number[], texts: Set<number>): number {
  const hasIndex = kinds[used[0]] === 'empty' || isLabelHeading(cells[used[0]] ?? '');
  const ids = hasIndex ? undefined : used.find((col) => kinds[col] === 'text' && isIdHeading(cells[col]));
  return [...texts].find((col) => !isRemarkHeading(cells[col] ?? '')) ?? ids ?? used[0];
}

/** A table that has labels in `labelCol`, and weights or further labels in the rest of the `open` columns. */
interface LabelledTable {
  body: SampleRow[];
  header?: string[];
  open: number[];
  labelCol: number;
  texts: Set<number>;
}

/** Which of the `numeric` columns hold ids. */
function findIds(
  { body, header, open, labelCol, texts }: LabelledTable,
  numeric: number[],
  noun: Reading['noun'],
): number[] {
  const heading = (col: number): string => header?.[col] ?? '';
  // Numbers before or among the first few columns of text describe the row too.
  const middle = numeric[Math.floor((numeric.length - 1) / 2)];
  const [lastText] = texts.has(open[0]) ? open.filter((col) => texts.has(col) && col < middle).slice(-1) : [];
  // But a subject's measures come in any order, unless their headings are plainly axes.
  const areMeasures =
    noun !== 'weight' && header && !numeric.every((col) => col < lastText || isAxisHeading(heading(col)));
  const leadEnd =
    (areMeasures ? undefined : lastText) ?? (texts.has(labelCol) && labelCol < numeric.at(-1)! ? open[1] : 0);
  const own = isIndexColumn(body, heading(open[0]), open[0]) ? open[1] : open[0];
  const numbersRows = (col: number): boolean => {
    const cells = cellsIn(body, col);
    const others = numeric.filter((other) => other !== col).map((other) => cellsIn(body, other));
    const mayBe = others.length > 1 && /\D/.test(heading(col)) && !isAxisHeading(heading(col));
    return (
      isLabelHeading(heading(col)) ||
      (cells.length > 2 && (mayBe || INDEX.test(heading(col))) && isRun(cells) && !lookLike(cells, others))
    );
  };
  return numeric.filter(
    (col) =>
      col < leadEnd || isIdHeading(heading(col)) || (header && (col === open[0] || col === own) && numbersRows(col)),
  );
}

export function findLabelColumns(table: LabelledTable, reading: Reading): number[] {
  const { body, header, open, labelCol, texts } = table;
  const heading = (col: number): string => header?.[col] ?? '';
  const isEmpty = (col: number): boolean => body.every(({ cells }) => !cells[col]);
  const times = new Set(open.filter((col) => isTimeColumn(body, heading(col), col)));
  const numeric = open.filter((col) => col !== labelCol && !texts.has(col) && !times.has(col) && !isEmpty(col));
  const ids = new Set(reading.options.labels ? [] : findIds(table, numeric, reading.noun));
  const weights = numeric.filter((col) => !ids.has(col));
  const isLabels = (col: number): boolean => {
    if (col === labelCol || ids.has(col) || times.has(col)) return true;
    const isPerson = isPersonHeading(heading(col));
    if (isEmpty(col)) return times.size > 0 && (isPerson || /points|feedback|comment|\?$/i.test(heading(col)));
    if (!texts.has(col) || isPerson || weights.length === 0) return texts.has(col) && isPerson;
    // Text between columns of weights is more likely a slip than a label.
    return times.size > 0 || reading.noun !== 'weight' || col < weights[0] || col > weights.at(-1)!;
  };
  const labels = open.filter(isLabels);
  return labels.length === open.length ? [labelCol] : labels;
}
