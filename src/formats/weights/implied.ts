// Words that explain themselves, and so may be weights where a table has no others: ranks, yes and no, and times.
import { findGrids, isRanking, rankWord } from '../layout/ranks.js';
import { ascends, markWords, without } from '../layout/sample.js';
import type { Column, Table } from '../layout/table.js';
import { offer } from '../notes.js';
import { secondsIn, yesOrNo } from '../vocabulary.js';

type Meaning = typeof yesOrNo;
type Words = [Meaning, Column[]];

const holds = ({ cells }: Column, test: (cell: string) => boolean): boolean => cells.some((cell) => cell && test(cell));

/** The columns in which most cells are words that `meaning` knows. */
function columnsOf(table: Table, meaning: Meaning): Column[] {
  const lead = (column: Column): number =>
    column.cellsOf('text', 'number').reduce((sum, cell) => sum + (meaning(cell) === undefined ? -1 : 1), 0);
  const open = without(table.used, table.given('label', 'partner', 'choice'));
  return open.filter((column) => column.has('text') && lead(column) > 0);
}

function imply({ first, body, sample, reading }: Table, meaning: Meaning, columns: Column[]): void {
  reading.vocabulary.implied = meaning;
  const isData = columns.every(({ at, heading }) => meaning(heading) !== undefined || first.kinds[at] !== 'text');
  // Times that go up in round steps head a timetable.
  const top = columns.map(({ heading }) => secondsIn(heading) ?? NaN);
  const isTimetable = top.length > 1 && top.every((time) => time % 5 === 0) && ascends(top);
  markWords(isData && !isTimetable ? sample.rows : body, reading, new Set(columns.map(({ at }) => at)));
}

/** 2 for "2e keus" or "第2志望", and for what `rankWord` knows. */
function numberedRank(cell: string): number | undefined {
  const digits = /^\D{0,20}(\d{1,3})\D{1,20}$|^\D{1,20}(\d{1,3})$/.exec(cell.normalize('NFKC'))?.slice(1).join('');
  return rankWord(cell) ?? (Number(digits) || undefined);
}

/** The columns of ranks in words, and the words' meaning. */
export function findRankWords(table: Table): Words | undefined {
  const { used, sample, body, reading } = table;
  const [given, known] = [
    table.given('rank'),
    columnsOf(table, rankWord).filter((one) => one !== used[0] || one.heading.endsWith(']')),
  ];
  if (given.some((column) => column.has('text'))) return [numberedRank, [...given, ...known]];
  if (sample.rows.length < 2) return undefined;
  if (known.length > 1) return [rankWord, known];
  // In any language: a grid of options in which the words of nearly every row count 1, 2, 3.
  const numbered = findGrids(reading.options.values ? [] : used).flatMap(({ columns, items }) => {
    const areOptions = !items.every((item) => numberedRank(item) ?? /^\d+$/.test(item));
    const rankings = table.rowsOf(columns).filter((cells) => isRanking(cells, numberedRank)).length;
    return areOptions && columns.some((column) => column.has('text')) && 4 * rankings > 3 * body.length ? columns : [];
  });
  return numbered.length > 0 ? [numberedRank, numbered] : undefined;
}

/** The columns in which `meaning` gives the weights, if no others have them. `isMixed` cells may stand among its words. */
function findWeightWords(table: Table, meaning: Meaning, isMixed: (cell: string) => boolean): Column[] {
  const [first, ...used] = table.used;
  const isKnown = (cell: string): boolean => meaning(cell) !== undefined;
  const answers = columnsOf(table, meaning);
  const mixed = used.filter((column) => column.has('text', 'word') && holds(column, isMixed) && holds(column, isKnown));
  const isNamedLater =
    meaning === secondsIn && answers.length > 1 && without(used, answers).some(({ isText }) => isText);
  const columns = [...new Set([...answers, ...mixed])].filter(
    (one) => one !== first || answers.length > used.length || isNamedLater,
  );
  if (columns.length === 0 || answers.some(({ given }) => given === 'weight')) return columns;
  const isWeights = (column: Column): boolean =>
    !column.is('label', 'time', 'apart') &&
    (mixed.length === 0 ? column.has('number') || holds(column, isMixed) : meaning === yesOrNo && column.has('number'));
  const mayBeIds = table.first.kinds[first.at] !== 'number' && !first.is('weight');
  const rivals = without(mayBeIds ? used : table.used, table.given('label', 'partner')).filter(isWeights);
  if (rivals.some(({ at }) => at >= columns[0].at) || rivals.length >= columns.length) return [];
  const needsNoFlag = (cell: string): boolean =>
    cell.length > 1 && isKnown(cell) && table.reading.vocabulary.weightOf(cell) === undefined;
  return [...new Set([...columns, ...used.filter((column) => holds(column, needsNoFlag))])];
}

/** Tells the vocabulary of such words, and marks them so that they are not taken for labels. */
export function implyWords(table: Table, ranks?: Words): void {
  const { reading } = table;
  const { vocabulary, options } = reading;
  vocabulary.areRanks = ranks !== undefined;
  if (ranks) return imply(table, ...ranks);
  const isGiven = (cell: string): boolean => vocabulary.weightOf(cell) !== undefined;
  const answers = findWeightWords(table, yesOrNo, (cell) => isGiven(cell) && yesOrNo(cell) === undefined);
  if (answers.some((column) => holds(column, (cell) => !isGiven(cell) && yesOrNo(cell) !== undefined))) {
    const sentence = `${options.values ? 'Where no weight was given, yes' : 'Yes'} was read as 1, and no as a forbidden pair.`;
    reading.assume('yes', sentence, options.values ? [] : offer('To allow it at 0', 'values', 'no=0'));
  }
  if (answers.length > 0) return imply(table, yesOrNo, answers);
  // A time under a minute may be a plain number.
  const times = findWeightWords(table, secondsIn, (cell) => /^\d\d?[.,]\d+$/.test(cell));
  if (times.length === 0) return;
  reading.assume('times', 'Times were read as seconds: 1:30 is 90, and 1:30:00 is 5400.');
  reading.expectCosts('Times are usually costs');
  imply(table, secondsIn, times);
}
