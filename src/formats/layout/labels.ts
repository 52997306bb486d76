// Whether a matrix has a header, and whether it has labels on its rows.
import { describe } from '../../errors.js';
import { offer } from '../notes.js';
import type { Choice } from '../options.js';
import { areDistinct, ascends, countKind, countsUp, isRun, statedHeader } from './sample.js';
import type { Column, Table } from './table.js';

/** The column that would hold the labels, and the `columns` that would hold weights, each with its first cell. */
interface Cross {
  table: Table;
  label: Column;
  columns: Column[];
  corner: string;
  side: string[];
  top: string[];
}

/** Whether the other lines look like a run, so that it is one more of them: rankings of its numbers, or runs too. */
export function lookLike(run: string[], lines: string[][]): boolean {
  const [least, most] = [Number(run[0]), Number(run[0]) + run.length - 1];
  const filled = lines.map((line) => line.filter(Boolean).map(Number));
  const inRange = filled.every((line) => line.every((rank) => Number.isInteger(rank) && rank >= least && rank <= most));
  // Ties are allowed, as in 1, 1, 3.
  const isRanking = (line: number[]): boolean => line.toSorted((a, b) => a - b).every((rank, at) => rank <= least + at);
  if (inRange && filled.every(isRanking) && filled.some((line) => new Set(line).size === line.length)) return true;
  return run.length > 2 && lines.every((line) => countsUp(line, Number(line[0])));
}

/** Whether the labels form a series: W1, W2, W3, or A, B, C. */
function isSeries(first: string, others: string[]): boolean {
  const stem = (label: string): string => label.replace(/\d+/g, '0');
  if (/\d/.test(first)) return others.every((label) => stem(label) === stem(first));
  return first.length === 1 && others.every((label, at) => label === String.fromCharCode(first.charCodeAt(0) + at + 1));
}

function assume<Answer>(answer: Answer, taken: string, rival: Choice<'labels'>, { reading }: Table): Answer {
  reading.assume(taken, `${taken}.`, offer('If not', 'labels', rival));
  return answer;
}

/** For a first line of numbers, beside a column of text. */
function numbersAreHeader({ table, label, columns, corner, side, top }: Cross): boolean {
  const { first, reading } = table;
  if (corner === '' || !areDistinct(top) || side.length === 0) return corner === '';
  // A point may well be 1, 2, 3.
  const isLong = side.length > 1 && (reading.noun === 'weight' || top.length > 4);
  const cells = `The ${first.kinds.includes('number') ? 'numbers' : 'words'} on ${reading.line(first.line)}`;
  if (label.is('label') || (isRun(top) && isLong && !lookLike(top, table.rowsOf(columns)) && !isSeries(corner, side)))
    return assume(true, `${cells} were taken to be column labels`, 'rows', table);
  if (reading.noun !== 'weight' && !isRun(top)) return false;
  return assume(false, `${cells} were taken to be ${reading.noun}s, not column labels`, 'both', table);
}

/** For a first column of numbers, under a header. */
function numbersAreLabels({ table, label, columns, corner, side, top }: Cross): boolean {
  const { first, reading } = table;
  const isWeights = reading.noun === 'weight';
  if (corner === '' || first.kinds[label.at] === 'number' || (!isWeights && label.is('axis'))) return corner === '';
  const under = `The numbers under ${describe(corner)}`;
  const taken = `${under}${first.line < 0 ? '' : ` on ${reading.line(first.line)}`} were taken to be`;
  const areRanks = table.rowsOf([label, ...columns]).every((cells) => isRun(cells.sort((a, b) => +a - +b)));
  const lines = columns.map(({ cells }) => cells);
  const isNumbered = isRun(side) && side.length + columns.length > 3 && !lookLike(side, lines) && !areRanks;
  const areWhole = areDistinct(side) && side.every((cell) => /^\d+$/.test(cell));
  // Ids with gaps show in other ways. Two of these signs settle it.
  const ids = label.numbers.filter((id) => Number.isInteger(id) && id >= 0);
  const mayBeIds =
    isWeights && new Set(ids).size === side.length && side.length > 1 && columns.length > 1 && !isSeries(corner, top);
  const others = mayBeIds ? columns.map(({ numbers }) => numbers) : [];
  const isOddOne = mayBeIds && isSeries(top[0], top.slice(1)) && !areRanks;
  const isSorted = ids.length > 2 && ascends(ids) && !others.some((list) => list.length > 2 && ascends(list));
  const liesApart = [-1, 1].some((sign) => others.flat().every((value) => ids.every((id) => sign * (id - value) > 0)));
  if (label.is('label') || isNumbered || (mayBeIds && [isOddOne, isSorted, liesApart].filter(Boolean).length > 1))
    return assume(true, `${taken} row labels`, 'columns', table);
  if (isOddOne)
    table.ask(
      `${under} could be labels or weights.`,
      ['For labels', { label: [label] }],
      ['For weights', { weight: [label] }],
    );
  return (
    (isWeights ? areDistinct(side) : areWhole) &&
    assume(false, `${taken} ${reading.noun}s, not row labels`, 'both', table)
  );
}

/** For numbers along both edges. */
function judgeNumbers({ table, label, corner, top, side }: Cross): Choice<'labels'> {
  const { first, body, reading } = table;
  const edges = `${reading.line(first.line)} and the first column were taken to be`;
  const distinct = areDistinct(top) && areDistinct(side);
  if (label.is('label') || (first.kinds[label.at] === 'text' && distinct && top.length > 1 && side.length > 1))
    return assume('both', `${edges} labels`, 'columns', table);
  if (corner === '' && distinct) {
    if (reading.noun !== 'weight') return 'both';
    if (isRun(top) && isRun(side)) return assume('both', `${edges} labels`, 'none', table);
    return assume('none', `${edges} weights, not labels`, 'both', table);
  }
  // pandas heads its columns from 0 by default.
  if (side.length === 0 || !countsUp([corner, ...top], 0)) return 'none';
  const numbers = `The numbers on ${reading.line(first.line)} were taken to be`;
  if (top.length > 1 && body.every(({ cells }) => cells.some((cell) => Number(cell) % 1)))
    return assume('columns', `${numbers} column labels`, 'none', table);
  return assume('none', `${numbers} ${reading.noun}s, not column labels`, 'columns', table);
}

/** With no header to say so, ids that count up in the first column stay weights. */
function noteIfNumbered({ table, label, columns, corner, side, top }: Cross): void {
  const run = [corner, ...side];
  if (label.given || run.length < 3 || top.length < 2 || !/^\d+$/.test(corner) || !countsUp(run, Number(corner)))
    return;
  const lines = columns.map(({ heading, cells }) => [heading, ...cells]);
  const taken = `The first column counts up, but was taken to be ${table.reading.noun}s, not row labels`;
  if (!lookLike(run, lines)) assume(false, taken, countsUp([corner, ...top], 0) ? 'both' : 'rows', table);
}

/** Whether the words on the first line show it to be a header. */
function wordsAreHeader({ table, label, columns, top }: Cross): boolean {
  const [corner, ...kinds] = [label, ...columns].map(({ at }) => table.first.kinds[at]);
  const [texts, numbers] = [countKind(kinds, 'text'), countKind(kinds, 'number')];
  if (columns.length === 0) return corner === 'text';
  if (columns.some((column) => column.is('apart', 'remark'))) return true;
  const words = new Set(table.rowsOf(columns).flat());
  if (top.some((cell, at) => kinds[at] === 'text' && words.has(cell)) && !label.is('label')) return false;
  return numbers === 0 && corner !== 'number' ? texts > 0 : texts > numbers + 1;
}

/** Settles the header, and returns whether `label` labels the rows. */
export function judgeLabels(table: Table, label: Column, columns: Column[]): boolean {
  const { sample, reading } = table;
  const { labels } = reading.options;
  const textSide = label.isText;
  table.settleHeader(true);
  const top = columns.map(({ heading }) => heading);
  const cross = { table, label, columns, top, corner: label.heading, side: label.cells };
  let header =
    statedHeader(sample, reading) ?? (wordsAreHeader(cross) || (textSide ? numbersAreHeader(cross) : undefined));
  let hasLabels = (label.given && label.given === 'label') ?? (labels && (labels === 'rows' || labels === 'both'));
  if (header === undefined) {
    const found = columns.length === 0 ? 'none' : judgeNumbers(cross);
    if (found === 'none') noteIfNumbered(cross);
    [header, hasLabels] = [found !== 'none', hasLabels ?? found === 'both'];
  } else if (!header && !labels && !textSide && sample.known.layout === undefined) noteIfNumbered(cross);
  hasLabels ??= sample.known.rowLabels ?? (columns.length > 0 && (textSide || (header && numbersAreLabels(cross))));
  table.settleHeader(header);
  return hasLabels;
}
