// Whether a matrix has a header, and whether it has labels on its rows.
import { describe } from '../../errors.js';
import { reach } from '../grids/grid.js';
import { offer } from '../notes.js';
import type { Choice } from '../options.js';
import type { Reading } from '../reading.js';
import { isAxisHeading, isLabelHeading, isRemarkHeading, standsApart } from './headings.js';
import {
  areDistinct,
  bodyOf,
  cellsIn,
  countKind,
  countsUp,
  isRun,
  isTextColumn,
  numbersIn,
  statedHeader,
  type Sample,
  type SampleRow,
  type Table,
} from './sample.js';

/** The first line, and the column that would hold the labels, where they cross. */
interface Cross {
  first: SampleRow;
  body: SampleRow[];
  corner: string;
  labelCol: number;
  /** The columns that would hold weights. */
  columns: number[];
  top: string[];
  side: string[];
}

/** R and pandas print no cell above their row labels. If so, the header gets one. */
export function addCorner({ rows, known }: Sample, reading: Reading): void {
  const [first, ...body] = rows;
  const { labels } = reading.options;
  const length = first.cells.length + 1;
  if ((labels && labels !== 'both') || known.header === false || first.kinds[0] === 'empty') return;
  if (!body.every(({ cells }) => cells.length === length) || !body.some(({ cells }) => reach(cells) === length)) return;
  const side = cellsIn(body, 0);
  const isText = !first.kinds.includes('number') && first.kinds[0] === 'text';
  const fits = isTextColumn(body, 0) ? isText || areDistinct(first.cells) : isText ? areDistinct(side) : isRun(side);
  if (!fits && !labels) return;
  rows[0] = { line: first.line, cells: ['', ...first.cells], kinds: ['empty', ...first.kinds] };
  known.header = known.rowLabels = true;
  const sentence = `is one cell short, so its labels were put over the ${reading.noun}s, and none over the row labels.`;
  const rival = isText && !labels && !isTextColumn(body, 0) ? offer('If it is a title', 'labels', 'none') : [];
  reading.assume('labels', `${reading.line(first.line)} ${sentence}`, rival);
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
function isSeries([corner, ...side]: string[]): boolean {
  const stem = (label: string): string => label.replace(/\d+/g, '0');
  const letterAfter = (label: string, at: number): boolean =>
    label === String.fromCharCode(corner.charCodeAt(0) + at + 1);
  return /\d/.test(corner)
    ? side.every((label) => stem(label) === stem(corner))
    : corner.length === 1 && side.every(letterAfter);
}

function assume(answer: boolean, taken: string, rival: Choice<'labels'>, reading: Reading): boolean {
  reading.assume(taken, `${taken}.`, offer('If not', 'labels', rival));
  return answer;
}

/** For a first line of numbers, beside a column of text. */
function numbersAreHeader(cross: Cross, reading: Reading): boolean {
  const { first, body, corner, columns, top } = cross;
  if (corner === '') return true;
  if (!areDistinct(top) || body.length === 0) return false;
  const lines = body.map(({ cells }) => columns.map((col) => cells[col] ?? ''));
  // A point may well be 1, 2, 3.
  const isLong = body.length > 1 && (reading.noun === 'weight' || top.length > 4);
  const numbers = `The ${first.kinds.includes('number') ? 'numbers' : 'words'} on ${reading.line(first.line)} were taken to be`;
  if (isLabelHeading(corner) || (isRun(top) && isLong && !lookLike(top, lines) && !isSeries([corner, ...cross.side]))) {
    return assume(true, `${numbers} column labels`, 'rows', reading);
  }
  if (reading.noun !== 'weight' && !isRun(top)) return false;
  return assume(false, `${numbers} ${reading.noun}s, not column labels`, 'both', reading);
}

/** For a first column of numbers, under a header. */
function numbersAreLabels(cross: Cross, { names }: Table, reading: Reading): boolean {
  const { first, body, corner, labelCol, columns, top, side } = cross;
  if (corner === '') return true;
  if (first.kinds[labelCol] === 'number' || (reading.noun !== 'weight' && isAxisHeading(corner))) return false;
  const under = `The numbers under ${describe(corner)}${first.line < 0 ? '' : ` on ${reading.line(first.line)}`} were taken to be`;
  const isRanking = ({ cells }: SampleRow): boolean =>
    isRun([labelCol, ...columns].map((col) => cells[col] ?? '').toSorted((a, b) => Number(a) - Number(b)));
  const isNumbered =
    isRun(side) &&
    side.length + columns.length > 3 &&
    !lookLike(
      side,
      columns.map((col) => cellsIn(body, col)),
    ) &&
    !body.every(isRanking);
  // Ids with gaps show in other ways. Two of these signs settle it.
  const ids =
    areDistinct(side) && side.every((cell) => /^\d+$/.test(cell)) && columns.length > 1 ? side.map(Number) : [];
  const others = columns.map((col) => numbersIn(body, col));
  const ascends = (list: number[]): boolean => list.length > 2 && list.every((id, at) => !(id <= list[at - 1]));
  const isOddOne = ids.length > 1 && isSeries(top) && !isSeries([corner, ...top]) && !body.every(isRanking);
  const liesApart = [-1, 1].some((sign) => others.flat().every((value) => ids.every((id) => sign * (id - value) > 0)));
  const signs = [isOddOne, ascends(ids) && !others.some(ascends), ids.length > 1 && liesApart].filter(Boolean).length;
  const mayBeIds = reading.noun === 'weight' && !isSeries([corner, ...top]);
  if (mayBeIds && isOddOne && signs === 1 && !isLabelHeading(corner) && !isNumbered) {
    reading.ask(`The numbers under ${describe(corner)} could be labels or weights.`, [
      ...names.offer('For labels', { label: [labelCol] }),
      ...names.offer('For weights', { weight: [labelCol] }),
    ]);
  }
  if (isLabelHeading(corner) || isNumbered || (mayBeIds && signs > 1))
    return assume(true, `${under} row labels`, 'columns', reading);
  const mayBe = areDistinct(side) && (reading.noun === 'weight' || side.every((cell) => /^\d+$/.test(cell)));
  return mayBe && assume(false, `${under} ${reading.noun}s, not row labels`, 'both', reading);
}

/** For numbers along both edges. */
function judgeNumbers({ first, body, corner, labelCol, top, side }: Cross, reading: Reading): Choice<'labels'> {
  const edges = `${reading.line(first.line)} and the first column were taken to be`;
  const distinct = areDistinct(top) && areDistinct(side);
  if (isLabelHeading(corner) || (first.kinds[labelCol] === 'text' && distinct && top.length > 1 && side.length > 1)) {
    return assume(true, `${edges} labels`, 'columns', reading) ? 'both' : 'none';
  }
  if (corner === '' && distinct) {
    const numbered = (isRun(top) && isRun(side)) || reading.noun !== 'weight';
    if (reading.noun === 'weight')
      assume(numbered, `${edges} ${numbered ? 'labels' : 'weights, not labels'}`, numbered ? 'none' : 'both', reading);
    return numbered ? 'both' : 'none';
  }
  // pandas heads its columns from 0 by default.
  if (body.length === 0 || !countsUp([corner, ...top], 0)) return 'none';
  const numbers = `The numbers on ${reading.line(first.line)} were taken to be`;
  const fractions = top.length > 1 && body.every(({ cells }) => cells.some((cell) => Number(cell) % 1));
  if (fractions) return assume(true, `${numbers} column labels`, 'none', reading) ? 'columns' : 'none';
  assume(false, `${numbers} ${reading.noun}s, not column labels`, 'columns', reading);
  return 'none';
}

/** With no header to say so, ids that count up in the first column stay weights. */
function noteIfNumbered({ first, body, corner, side, columns }: Cross, reading: Reading): void {
  const run = [corner, ...side];
  if (run.length < 3 || columns.length < 2 || !/^\d+$/.test(corner) || !countsUp(run, Number(corner))) return;
  if (
    lookLike(
      run,
      columns.map((col) => cellsIn([first, ...body], col)),
    )
  )
    return;
  const rival = countsUp([corner, ...columns.map((col) => first.cells[col])], 0) ? 'both' : 'rows';
  assume(false, `The first column counts up, but was taken to be ${reading.noun}s, not row labels`, rival, reading);
}

/** Whether the words on the first line show it to be a header. */
function wordsAreHeader({ first, body, labelCol, columns, top }: Cross): boolean {
  if (columns.length === 0) return first.kinds[labelCol] === 'text';
  const kinds = columns.map((col) => first.kinds[col]);
  const [texts, numbers] = [countKind(kinds, 'text'), countKind(kinds, 'number')];
  if (top.some((cell) => standsApart(cell) || isRemarkHeading(cell))) return true;
  const words = new Set(body.flatMap(({ cells }) => columns.map((col) => cells[col])));
  if (top.some((cell, at) => kinds[at] === 'text' && words.has(cell)) && !isLabelHeading(first.cells[labelCol] ?? ''))
    return false;
  return numbers === 0 && first.kinds[labelCol] !== 'number' ? texts > 0 : texts > numbers + 1;
}

export function judgeLabels(
  sample: Table,
  labelCol: number,
  columns: number[],
  reading: Reading,
): { hasHeader: boolean; hasLabels: boolean } {
  const { labels } = reading.options;
  let header = statedHeader(sample, reading);
  const role = sample.names.given.get(labelCol);
  const told = role && role === 'label';
  if (labels) return { hasHeader: header!, hasLabels: told ?? (labels === 'rows' || labels === 'both') };
  const [first, ...body] = sample.rows;
  const textSide = isTextColumn(bodyOf(sample.rows), labelCol);
  const top = columns.map((col) => first.cells[col] ?? '');
  const cross = {
    first,
    body,
    labelCol,
    columns,
    top,
    corner: first.cells[labelCol] ?? '',
    side: cellsIn(body, labelCol),
  };
  header ??= wordsAreHeader(cross) || (textSide ? numbersAreHeader(cross, reading) : undefined);
  if (header === undefined) {
    const found = columns.length === 0 ? 'none' : judgeNumbers(cross, reading);
    if (found === 'none' && !role) noteIfNumbered(cross, reading);
    return { hasHeader: found !== 'none', hasLabels: told ?? found === 'both' };
  }
  if (!header && !textSide && !role && sample.known.layout === undefined) noteIfNumbered(cross, reading);
  const guess = (): boolean => columns.length > 0 && (textSide || (header && numbersAreLabels(cross, sample, reading)));
  return { hasHeader: header, hasLabels: told ?? sample.known.rowLabels ?? guess() };
}
