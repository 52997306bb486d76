// What stands round a table and is no part of it: titles, footnotes, a line of sizes and a row of units.
import { describe, invalid, type Remedy } from '../../errors.js';
import { reach, type Grid } from '../grids/grid.js';
import { folded } from '../labels.js';
import { offer } from '../notes.js';
import { counted, cutShort, type Reading } from '../reading.js';
import { isHeadingKey } from '../roles.js';
import { HEADINGS, isUnit } from './headings.js';
import {
  areDistinct,
  ascends,
  cellsIn,
  countKind,
  filledCount,
  hasKind,
  isRun,
  isTextColumn,
  takeSample,
  usedColumns,
  without,
  type Sample,
  type SampleRow,
} from './sample.js';

const MAX_TITLE_ROWS = 30;

/** Takes rows out of the table, with a note that says what they were taken for. */
function skip(sample: Sample, at: number, count: number, what: string, reading: Reading, rival?: Remedy[]): void {
  const rows = sample.rows.splice(at, count);
  if (count === 0) return;
  for (const { line } of rows) sample.skipped.add(line);
  const [{ line, cells }] = rows;
  const place = count === 1 ? `${reading.line(line)} was` : `${reading.lines(line, 'to', rows[count - 1].line)} were`;
  reading.assume(what, `${place} skipped as ${what}: ${describe(cells.filter(Boolean).join(' '))}.`, rival);
}

/** Whether a row's words come again under it, as answers do and headings do not. */
export function recurs({ cells, kinds }: SampleRow, below: SampleRow[]): boolean {
  const [firstCol = 0] = usedColumns(below);
  const words = new Set(below.flatMap((row) => row.cells.slice(firstCol + 1)));
  const texts = cells.filter((_, col) => col > firstCol && kinds[col] === 'text');
  return texts.length > 0 && 2 * texts.filter((text) => words.has(text)).length >= texts.length;
}

/** Two words above three columns of weights are a title, but above two and R's row numbers they are a header. */
function namesRows({ cells }: SampleRow, side: string[]): boolean {
  const numbers = side.map(Number);
  const areNames = cells.length > 2 && !cells.some((cell) => /^\p{Ll}+$/u.test(cell));
  return !numbers.some((value) => value % 1) && (ascends(numbers) || (areNames && areDistinct(side)));
}

/** A header is a row of text that spans the rows below it, and is wider than every row above it. */
function findHeader(rows: SampleRow[]): number {
  let header = -1;
  let [widest, longest] = [0, 0];
  rows.slice(0, MAX_TITLE_ROWS).forEach((row, at) => {
    const filled = filledCount(row);
    const outgrows = filled > widest || (header < 0 && row.cells.length > longest);
    widest = Math.max(widest, filled);
    longest = Math.max(longest, row.cells.length);
    if (!outgrows || countKind(row.kinds, 'text') < 2 || row.kinds.includes('number')) return;
    const below = rows.slice(at + 1);
    if (at > 0 && below.length === 0 && header >= 0) return;
    if (header >= 0 && (reach(row.cells) <= reach(rows[header].cells) || recurs(row, rows.toSpliced(at, 1)))) return;
    if (at > 0 && reach(rows[at - 1].cells) === reach(row.cells) && row.cells.slice(1).every(isUnit)) return;
    const used = usedColumns(below);

    const mayLackCorner = row.cells.length >= below[0]?.cells.length || namesRows(row, cellsIn(below, used[0]));
    if (filled >= used.length - Number(mayLackCorner)) header = at;
  });
  return header;
}

function skipTitles(sample: Sample, reading: Reading): void {
  const { rows } = sample;
  const { labels, format } = reading.options;
  const header = labels === 'none' || labels === 'rows' || format === 'ranked' ? -1 : findHeader(rows);
  const { cells } = rows[rows.length - 1];
  const firstCol = usedColumns(rows)[0];
  const isTitle = (row: SampleRow): boolean => {
    if (row.kinds.includes('number') || row.kinds[firstCol] !== 'text') return false;
    const isLone = filledCount(row) === 1 && labels !== 'rows' && reach(cells) > firstCol + 1;
    const mayBeShort = format === 'ranked' || (labels === 'both' && row.cells.length + 1 === cells.length);
    return isLone || (row.cells.length < cells.length && !mayBeShort && !recurs(row, without(rows, [row])));
  };
  const count = Math.max(0, header >= 0 ? header : rows.findIndex((row) => !isTitle(row)));
  const fits =
    header < 0 &&
    rows.slice(0, count).every((row) => row.cells.length === cells.length) &&
    rows.slice(count).every(({ kinds }) => kinds[firstCol] === 'text' && countKind(kinds, 'text') === 1);
  skip(sample, 0, count, 'a title', reading, fits ? offer('If that is a row of the table', 'labels', 'rows') : []);
}

/** Lines of text after the only gap in a table. */
function skipFootnotes(sample: Sample, reading: Reading): void {
  const { rows, whole } = sample;
  const width = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const isRemark = (row: SampleRow): boolean =>
    row.kinds.includes('text') &&
    (filledCount(row) === 1 || (row.cells.length < width && !row.kinds.includes('number')));
  const followsGap = (at: number): boolean => rows[at].line > rows[at - 1].line + 1;
  const end = rows.findLastIndex((row) => !isRemark(row)) + 1;
  if (whole && end >= 2 && end < rows.length && followsGap(end) && !followsGap(end - 1)) {
    skip(sample, end, rows.length - end, 'a footnote', reading);
  }
}

function countRows(grid: Grid, sample: Sample): number {
  if (sample.whole) return sample.rows.length;
  let count = 0;
  for (const { line, cells } of grid.rows()) count += Number(reach(cells) > 0 && !sample.skipped.has(line));
  return count;
}

/** Rows; rows and columns, on one line or two; or those and the number of edges. */
function skipSizes(sample: Sample, grid: Grid, reading: Reading): void {
  const { rows } = sample;
  const lines = rows.length > 3 && filledCount(rows[0]) === 1 && filledCount(rows[1]) === 1 ? 2 : 1;
  const body = rows.slice(lines);
  const words = rows.slice(0, lines).flatMap(({ cells }) => cells.slice(0, reach(cells)));
  const sizes = words.filter(Boolean).map(Number);
  const width = usedColumns(body).length;
  if (sizes.length > 3 || width < 2 || !sizes.every((size) => Number.isInteger(size) && size >= 2)) return;
  // A line with too few cells cannot be weights. Any other may be, and must fit exactly.
  const isShort = body.every(({ cells }) => cells.length > rows[0].cells.length);
  if (!isShort && (reading.options.labels || body.some(({ kinds }) => kinds.includes('text')))) return;
  const [first, second = width, third] = sizes;
  const areEnds = ({ cells }: SampleRow): boolean =>
    [first, second].every((size, col) => /^\d+$/.test(cells[col]) && Number(cells[col]) <= Math.max(size, first));
  const mayBeEdges = width === 3 && sizes.length > 1 && (isShort || third !== undefined) && body.every(areEnds);
  if (!isShort && !mayBeEdges && (third !== undefined || (first !== width && second !== width))) return;
  const count = countRows(grid, sample) - lines;
  const isMatrix =
    third === undefined && ((first === count && second === width) || (second === count && first === width));
  const isEdges =
    !isMatrix && mayBeEdges && count === sizes[sizes.length - 1] && (isShort || count >= Math.min(first, second));
  const isLabelled = isShort && isTextColumn(body, 0) && (first === count || first === count - 1);
  if (isMatrix || isEdges || isLabelled) {
    sample.known.layout = isEdges ? 'edges' : isMatrix && sizes.length === 2 ? 'matrix' : undefined;
    const what = isEdges ? 'the sizes of an edge list (row, column, weight)' : 'the size of the table';
    skip(sample, 0, lines, what, reading, isShort ? [] : offer(`If it holds ${reading.noun}s`, 'labels', 'none'));
  } else if (isShort && sizes.length === 2 && second === width && !isRun(cellsIn(body, 0))) {
    if (count < first) throw cutShort(counted(first, 'row'), count);
    throw invalid(`The header promises only ${counted(first, 'row')}, but the file holds ${count}.`);
  }
}

/** A second line of the header: units, types, a second level of labels, or the name of pandas' index. */
function skipUnits(sample: Sample, reading: Reading): void {
  const [header, row, ...body] = sample.rows;
  if (body.length === 0 || row.kinds.includes('number')) return;
  const filled = usedColumns([row]);
  const texts = filled.filter((col) => isTextColumn(body, col));
  const units = without(filled, texts).map((col) => row.cells[col]);
  if (filled.length === 1 && filled[0] === 0) {
    const isName =
      sample.known.decimal === undefined &&
      (row.cells.length === 1
        ? body[0].cells.length > 2 && !header.kinds.includes('number')
        : header.cells[0] === '' && HEADINGS.label(row.cells[0]));
    if (isName) skip(sample, 1, 1, 'the heading of the row labels', reading);
    return;
  }
  // Dashes mean no unit only where the row lacks the label that the others have.
  const lacksLabel = usedColumns(body).some((col) => isTextColumn(body, col)) && texts.length === 0;
  if (units.length === 0 || (row.kinds.includes('word') && !units.some(isUnit) && !lacksLabel)) return;
  if (!without(filled, texts).every((col) => hasKind(body, col, 'number')) || recurs(row, body)) return;
  const unlabelled = texts.every((col) => /^(?:units?|type)\b/i.test(row.cells[col]));
  if (!units.every(isUnit) && !(unlabelled && units.every((unit) => !/^x$/i.test(unit)))) return;
  const labels = filled.map((col) => header.cells[col] ?? '');
  if (!areDistinct(labels) && !units.every(isUnit) && !row.kinds.includes('word')) {
    header.cells = header.cells.map((cell, col) => `${cell} ${row.cells[col] ?? ''}`.trim());
    for (const col of filled) header.kinds[col] = 'text';
    sample.skipped.add(sample.rows.splice(1, 1)[0].line);
    reading.assume('header', `${reading.lines(header.line, 'and', row.line)} were read as one header.`);
  } else skip(sample, 1, 1, 'a row of units', reading);
  sample.known.header = true;
}

/** Column labels under the table move above it. */
function raiseFooter(sample: Sample, reading: Reading): void {
  const { rows, whole } = sample;
  const [footer, others] = [rows[rows.length - 1], rows.slice(0, -1)];
  if (!whole || others.length < 2 || !others.every(({ kinds }) => kinds.includes('number'))) return;
  const numeric = usedColumns(others).filter((col) => !isTextColumn(others, col));
  const corners = without(usedColumns(others), numeric).map((col) => footer.cells[col] ?? '');
  if (numeric.length < 2 || !numeric.every((col) => footer.kinds[col] === 'text') || recurs(footer, others)) return;
  if (!areDistinct(numeric.map((col) => footer.cells[col])) || !corners.filter(Boolean).every(HEADINGS.label)) return;
  if (numeric.some((col) => hasKind(others, col, 'text'))) return;
  rows.unshift(rows.pop()!);
  reading.assume('header', `${reading.line(footer.line)}, the last, was read as the column labels.`);
}

/** R and pandas print no cell above their row labels. If so, the header gets one. */
function addCorner({ rows, known }: Sample, reading: Reading): void {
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

/** Totals and capacities say nothing of how the other rows look. They are still read. */
function setApart(sample: Sample): void {
  const { rows } = sample;
  const isApart = ({ cells, kinds }: SampleRow, at: number): boolean => {
    if (countKind(kinds, 'text') !== 1 || !kinds.includes('number') || !HEADINGS.apart(cells.find(Boolean)!))
      return false;
    // On the first line it is a corner, unless the header is still to come.
    return at > 0 || (rows.length > 1 && !rows[1].kinds.includes('number') && countKind(rows[1].kinds, 'text') > 1);
  };
  const others = rows.filter((row, at) => !isApart(row, at));
  if (others.length > 1) sample.rows = others;
}

/** The top of the table proper. */
export function trimmedSample(grid: Grid, reading: Reading): Sample {
  const sample = takeSample(grid, reading);
  const { labels, format } = reading.options;
  if (reading.noun === 'weight') setApart(sample);
  if (sample.known.header === false || sample.rows[0].line < 0 || grid.survey) return sample;
  skipFootnotes(sample, reading);
  // Whoever names columns has pointed out the header.
  const keys = reading.givenRoles.flatMap(([key]) => (isHeadingKey(key) ? folded(key) : []));
  const hasKeys = ({ cells }: SampleRow): boolean =>
    new Set([...cells, ...keys].map(folded)).size === new Set(cells.map(folded)).size;
  const named = keys.length > 0 ? sample.rows.slice(0, -1).findIndex(hasKeys) : -1;
  if (named >= 0) skip(sample, 0, named, 'a title', reading);
  else if (!sample.known.header) skipTitles(sample, reading);
  const isOpen = named < 0 && !sample.known.header && reading.noun !== 'count';
  if (isOpen) skipSizes(sample, grid, reading);
  if (reading.noun !== 'count' && (labels === 'none' || labels === 'rows')) return sample;
  if (isOpen) raiseFooter(sample, reading);
  skipUnits(sample, reading);
  // Lists of choices may differ in length.
  if (format !== 'ranked' && reading.noun !== 'count') addCorner(sample, reading);
  return sample;
}
