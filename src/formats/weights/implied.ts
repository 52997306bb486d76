// Words that explain themselves, and so may be weights where a table has no others: ranks, yes and no, and times.
import { isLabelHeading, isWeightHeading, standsApart } from '../layout/headings.js';
import { findGrids } from '../layout/matrix.js';
import { isTimeColumn } from '../layout/naming.js';
import { rankWord } from '../layout/ranks.js';
import { bodyOf, givenAs, hasKind, markWords, without, type SampleRow, type Table } from '../layout/sample.js';
import { offer } from '../notes.js';
import type { Reading } from '../reading.js';
import { secondsIn, yesOrNo } from '../vocabulary.js';

type Meaning = typeof yesOrNo;

/** The columns in which most cells are words that `meaning` knows. */
function columnsOf(table: Table, meaning: Meaning): number[] {
  const body = bodyOf(table.rows);
  const lead = (col: number): number =>
    body.reduce(
      (sum, { cells, kinds }) =>
        kinds[col] === 'text' || kinds[col] === 'number' ? sum + (meaning(cells[col]) === undefined ? -1 : 1) : sum,
      0,
    );
  const open = without(table.used, givenAs(table, 'label', 'partner', 'choice'));
  return open.filter((col) => hasKind(body, col, 'text') && lead(col) > 0);
}

function imply({ rows }: Table, meaning: Meaning, columns: number[], reading: Reading): void {
  reading.vocabulary.implied = meaning;
  const isData = columns.every(
    (col) => meaning(rows[0].cells[col] ?? '') !== undefined || rows[0].kinds[col] !== 'text',
  );
  // Times that go up in round steps head a timetable.
  const top = columns.map((col) => secondsIn(rows[0].cells[col] ?? '') ?? NaN);
  const isTimetable = top.length > 1 && top.every((time, at) => time % 5 === 0 && !(time <= top[at - 1]));
  markWords(isData && !isTimetable ? rows : bodyOf(rows), reading, new Set(columns));
}

/** 2 for "2e keus" or "第2志望", and for what `rankWord` knows. */
function numberedRank(cell: string): number | undefined {
  return (
    rankWord(cell) ??
    (Number(/^\D{0,20}(\d{1,3})\D{1,20}$|^\D{1,20}(\d{1,3})$/.exec(cell.normalize('NFKC'))?.slice(1).join('')) ||
      undefined)
  );
}

/** In any language: a grid of options in which the words of every row count 1, 2, 3. */
function findNumberedRanks({ rows: [header, ...body], used }: Table): number[] {
  const isRanking = ({ cells }: SampleRow, columns: number[]): boolean =>
    columns
      .flatMap((col) => (cells[col] ? (numberedRank(cells[col]) ?? 0) : []))
      .sort((a, b) => a - b)
      .every((rank, at) => rank === at + 1);
  return findGrids(header.cells, used).flatMap(({ columns, items }) => {
    const areOptions = !items.every((item) => numberedRank(item) ?? /^\d+$/.test(item));
    const areWords = columns.some((col) => hasKind(body, col, 'text'));
    return areOptions && areWords && 4 * body.filter((row) => isRanking(row, columns)).length > 3 * body.length
      ? columns
      : [];
  });
}

/** The columns of ranks in words, and the words' meaning. */
export function findRankWords(table: Table, reading: Reading): [Meaning, number[]] | undefined {
  const given = givenAs(table, 'rank');
  const known = columnsOf(table, rankWord).filter((col) => col !== table.used[0]);
  if (given.some((col) => hasKind(bodyOf(table.rows), col, 'text'))) return [numberedRank, [...given, ...known]];
  if (table.rows.length < 2 || table.known.layout === 'edges' || reading.options.format === 'edges') return undefined;
  if (known.length > 1) return [rankWord, known];
  const numbered = reading.options.values ? [] : findNumberedRanks(table);
  return numbered.length > 0 ? [numberedRank, numbered] : undefined;
}

/** The columns in which `meaning` gives the weights, if no other columns have them. */
function findWeightWords(
  table: Table,
  meaning: Meaning,
  isMixed: (cell: string) => boolean,
  reading: Reading,
): number[] {
  const { rows } = table;
  const body = bodyOf(rows);
  const [firstCol, ...used] = table.used;
  const holds = (col: number, test: (cell: string) => boolean): boolean =>
    body.some(({ cells }) => cells[col] && test(cells[col]));
  const answers = columnsOf(table, meaning);
  const mixed = used.filter((col) => holds(col, isMixed) && holds(col, (cell) => meaning(cell) !== undefined));
  const isWeights = (col: number): boolean => {
    const heading = rows[0].cells[col] ?? '';
    if (isLabelHeading(heading) || isTimeColumn([], heading, col) || standsApart(heading)) return false;
    if (meaning === secondsIn && mixed.length > 0) return false;
    return hasKind(body, col, 'number') || (mixed.length === 0 && holds(col, isMixed));
  };
  const mayBeIds = rows[0].kinds[firstCol] !== 'number' && !isWeightHeading(rows[0].cells[firstCol] ?? '');
  const rivals = without(mayBeIds ? used : table.used, givenAs(table, 'label', 'partner')).filter(isWeights);
  const columns = [...new Set([...answers, ...mixed])].filter(
    (col) => col !== firstCol || answers.length > used.length,
  );
  if (givenAs(table, 'weight').some((col) => answers.includes(col))) return columns;
  if (columns.length === 0 || rivals.some((col) => col >= columns[0]) || rivals.length >= columns.length) return [];
  const needsNoFlag = (cell: string): boolean =>
    cell.length > 1 && meaning(cell) !== undefined && reading.vocabulary.weightOf(cell) === undefined;
  return [...new Set([...columns, ...used.filter((col) => holds(col, needsNoFlag))])];
}

/** Tells the vocabulary of such words, and marks them so that they are not taken for labels. */
export function implyWords(table: Table, ranks: [Meaning, number[]] | undefined, reading: Reading): void {
  const { vocabulary, options } = reading;
  vocabulary.areRanks = ranks !== undefined;
  if (ranks) return imply(table, ...ranks, reading);
  const isGiven = (cell: string): boolean => vocabulary.weightOf(cell) !== undefined && yesOrNo(cell) === undefined;
  const answers = findWeightWords(table, yesOrNo, isGiven, reading);
  const needsNoFlag = (cell = ''): boolean => yesOrNo(cell) !== undefined && vocabulary.weightOf(cell) === undefined;
  if (bodyOf(table.rows).some(({ cells }) => answers.some((col) => needsNoFlag(cells[col])))) {
    const sentence = `${options.values ? 'Where no weight was given, yes' : 'Yes'} was read as 1, and no as a forbidden pair.`;
    reading.assume('yes', sentence, options.values ? [] : offer('To allow it at 0', 'values', 'no=0'));
  }
  if (answers.length > 0) return imply(table, yesOrNo, answers, reading);
  // A time under a minute may be a plain number.
  const times = findWeightWords(table, secondsIn, (cell) => /^\d\d?[.,]\d+$/.test(cell), reading);
  if (times.length === 0) return;
  reading.assume('times', 'Times were read as seconds: 1:30 is 90, and 1:30:00 is 5400.');
  reading.expectCosts('Times are usually costs');
  imply(table, secondsIn, times, reading);
}
