// A file of labels and their capacities or minimums.
import { describe, invalid, MatchingError } from '../errors.js';
import { allocateValues, checkDenseSize } from '../problem/limits.js';
import { isComment, reach, textOf, type Grid, type Row } from './grids/grid.js';
import { findJsonTable } from './instances/json.js';
import { gridOfArray, readArray } from './instances/npy.js';
import { folded, listed, toLabel } from './labels.js';
import { countKindOf, HEADINGS, type CountKind } from './layout/headings.js';
import { trimmedSample } from './layout/margins.js';
import { statedHeader, usedColumns } from './layout/sample.js';
import { Table } from './layout/table.js';
import { inWords, noteOf, refusal } from './notes.js';
import { withFile, type Opened } from './open.js';
import { tableOptions, type Columns, type Role, type TableOptions } from './options.js';
import { counted, Reading } from './reading.js';
import type { CountName, Labels, PointProblem, ProblemFile, Source } from './types.js';
import { meansNoLimit } from './vocabulary.js';
import { kindOf } from './weights/cell-numbers.js';
import { readCountCell, USUAL_COUNT } from './weights/count-cells.js';
import type { WorkbookLibrary } from './workbook/library.js';

interface Entry {
  cells: string[];
  place: (col: number) => string;
}

function gridIn(opened: Opened, reading: Reading): Grid {
  if (opened.kind === 'grid') return opened.grid;
  if (opened.kind === 'json') return findJsonTable(opened.root, reading).grid;
  if (opened.kind === 'npy') return gridOfArray(readArray(opened.bytes, reading, [1, 2], '1'));
  throw invalid('This file holds a matrix of weights, not labels and counts.');
}

const isCount = (cell: string): boolean => kindOf(cell) === 'number' || meansNoLimit(cell);

/** A line for each label, also where the file has them side by side. */
function entriesOf(
  grid: Grid,
  known: Set<string>,
  reading: Reading,
): { header?: string[]; entries: Entry[]; roles: (Role | undefined)[]; used?: number[] } {
  const { sample, names } = new Table(trimmedSample(grid, reading), grid, reading);
  if (reading.doubt) throw reading.doubt;
  const { given } = names;
  const used = usedColumns(sample.rows).filter((col) => given.get(col) !== 'skip');
  const isEntry = ({ line, cells }: Row): boolean =>
    reach(cells) > 0 && !sample.skipped.has(line) && (line === sample.rows[0].line || !isComment(cells, used.length));
  const rows = [...grid.rows()].filter(isEntry);
  let entries = rows.map(({ line, cells }): Entry => ({
    cells: used.map((col) => textOf(cells[col])),
    place: (at) => reading.cell(line, used[at]),
  }));
  const hits = (cells: string[]): number => cells.filter((cell) => known.has(folded(cell))).length;
  const [{ cells: top }] = entries;
  const sideways =
    given.size > 0
      ? false
      : rows.length === 1
        ? top.length > 1 && top.every(isCount)
        : rows.length <= 3 && hits(top.filter((cell) => top.length > 2 || !isCount(cell))) > 1;
  if (sideways) {
    const lines = entries;
    entries = top.map((_, at) => ({
      cells: lines.map(({ cells }) => cells[at]),
      place: (line) => lines[line].place(at),
    }));
  }
  const first = entries[0].cells;
  const isHeader =
    (sideways ? undefined : statedHeader(sample, reading)) ??
    (!first.some(isCount) && hits(first) === 0 && entries.length > 1);
  return {
    header: isHeader ? first : undefined,
    entries: isHeader ? entries.slice(1) : entries,
    roles: used.map((col) => given.get(col)),
    used: sideways ? undefined : used,
  };
}

function kindOfHeading(heading = ''): CountKind | undefined {
  return /^max\.?$/i.test(heading) ? 'capacity' : /^min\.?$/i.test(heading) ? 'minimum' : countKindOf(heading);
}

function findCountColumn(header: string[] | undefined, candidates: number[], kind: CountKind): number {
  const headed = candidates.filter((col) => kindOfHeading(header?.[col]) === kind);
  const [col, ...rivals] = headed.length > 0 ? headed : candidates;
  if (col !== undefined && rivals.length === 0) return col;
  const name = kind === 'capacity' ? 'Capacity' : 'Minimum';
  throw invalid(`The file must have a column of labels and one of counts. Where it has more, head the counts ${name}.`);
}

/** Each count by its label as the file spells it. A bare list of counts goes by the order of `labels`. */
function readCounts(
  grid: Grid,
  labels: string[],
  kind: CountKind,
  reading: Reading,
): Map<string, { label: string; count: number }> | number[] {
  const known = new Set(labels.map(folded));
  const { header, entries, roles } = entriesOf(grid, known, reading);
  if (entries.length === 0) throw invalid('The file has a header and no counts.');
  const columns = entries[0].cells.map((_, col) => col);
  const share = (col: number, test: (cell: string) => boolean): number =>
    entries.filter(({ cells }) => test(cells[col])).length;
  const numeric = columns.filter((col) => 2 * share(col, isCount) >= Math.max(1, share(col, Boolean)));
  const texts = columns.filter((col) => !numeric.includes(col));
  if (columns.length === 1) {
    const counts = entries.map(({ cells, place }) => readCountCell(cells[0], kind, place(0), reading));
    if (counts.length === labels.length) return counts;
    throw invalid(
      `The file has ${counted(counts.length, 'count')} and no labels, but there are ${labels.length} to give them to.`,
    );
  }
  // The labels are wherever the problem's own are found, which may be in several columns together.
  const keyOf = ({ cells }: Entry, cols: number[]): string => cols.map((col) => cells[col]).join(' ');
  const hits = (cols: number[]): number =>
    new Set(entries.map((entry) => folded(keyOf(entry, cols))).filter((key) => known.has(key))).size;
  const choices = [...texts.map((col) => [col]), texts, ...(numeric.length > 1 ? [numeric.slice(0, 1)] : [])].filter(
    (cols) => cols.length > 0,
  );
  const labelCols = roles.includes('label')
    ? columns.filter((col) => roles[col] === 'label')
    : choices.reduce((best, cols) => (hits(cols) > hits(best) ? cols : best));
  const others = columns.filter((col) => !labelCols.includes(col));
  const col = roles.includes(kind)
    ? roles.indexOf(kind)
    : findCountColumn(header, others.length === 1 ? others : others.filter((other) => numeric.includes(other)), kind);
  const unread = others
    .filter((other) => other !== col && numeric.includes(other) && !roles[other])
    .map((other) => header?.[other] ?? '');
  if (unread.length > 0)
    reading.assume('unread', `${describe(header?.[col])} was read, and ${listed(unread)} left out.`);
  const counts = new Map<string, { label: string; count: number }>();
  for (const entry of entries) {
    const label = toLabel(keyOf(entry, labelCols));
    if (HEADINGS.summary(label) && !known.has(folded(label))) continue;
    const count = readCountCell(entry.cells[col], kind, entry.place(col), reading);
    const fault =
      label === '' ? 'the count has no label' : counts.has(folded(label)) && `${describe(label)} is listed twice`;
    if (fault) throw refusal(`${entry.place(labelCols[0])}: ${fault}.`);
    counts.set(folded(label), { label, count });
  }
  return counts;
}

export type Sides = Pick<Labels, 'rowLabels' | 'colLabels'>;

/** The counts that a file gives, and the roles that tell its columns apart where it has two kinds. */
export interface FoundCounts {
  names: CountName[];
  columns?: Columns;
}

function findCountsFor(side: 'row' | 'col', labels: string[], grid: Grid, reading: Reading): FoundCounts | undefined {
  const known = new Set(labels.map(folded));
  const { header, entries, used } = entriesOf(grid, known, reading);
  const columns = entries[0]?.cells.map((_, col) => col) ?? [];
  const share = (col: number, test: (cell: string) => boolean): number =>
    entries.filter(({ cells }) => test(cells[col])).length;
  const fits = (col: number): boolean =>
    2 * share(col, (cell) => known.has(folded(cell))) >= Math.min(entries.length, labels.length);
  const headed = columns.filter((col) => kindOfHeading(header?.[col]));
  const texts = columns.filter((col) => !headed.includes(col) && 2 * share(col, isCount) < share(col, Boolean));
  const counts = headed.length > 0 ? headed : columns.filter((col) => !texts.includes(col));
  const isBare = columns.length === counts.length + 1;
  const isLabelled =
    labels.length > 0 && (headed.length > 0 ? columns : texts).some((col) => !counts.includes(col) && fits(col));
  // A table of weights has the rows' labels too, and one that is turned the columns'.
  const isPlain = side === 'row' ? isBare : columns.length <= texts.length + counts.length + 1;
  const isFor = isLabelled ? isPlain : labels.length === 0 && isBare && headed.length > 0;
  if (!isFor || counts.length === 0 || counts.length > Math.max(1, headed.length)) return undefined;
  const kinds = counts.map((col) => kindOfHeading(header?.[col]) ?? 'capacity');
  return {
    names: [...new Set(kinds)].map((kind) => `${side}${kind === 'capacity' ? 'Capacity' : 'Minimum'}` as const),
    columns:
      used && new Set(kinds).size > 1
        ? Object.fromEntries(counts.map((col, at) => [used[col] + 1, kinds[at]]))
        : undefined,
  };
}

export function findCountsIn(
  file: Sides,
  source: Source,
  options: TableOptions,
  library: WorkbookLibrary,
): FoundCounts {
  const reading = new Reading(tableOptions(options), 'count');
  const find = (grid: Grid): FoundCounts | undefined =>
    findCountsFor('col', file.colLabels, grid, reading) ??
    findCountsFor('row', file.rowLabels, grid, reading) ??
    // Seats whose labels are all misspelled are still seats.
    findCountsFor('col', [], grid, reading);
  try {
    const found = withFile(source, library, reading, (opened) => find(gridIn(opened, reading)));
    // A workbook of several tables is more than its first.
    const hasOthers = reading.account.notes.some(({ remedies }) =>
      remedies.some((remedy) => 'sheet' in remedy.options),
    );
    return found && !hasOthers ? found : { names: [] };
  } catch (error) {
    if (error instanceof MatchingError) return { names: [] };
    throw error;
  }
}

/** The problem with further columns, which nobody listed. */
export function withOptions(file: ProblemFile, labels: string[]): ProblemFile {
  const { rows, cols: before } = file.weights!;
  const cols = before + labels.length;
  const colLabels = [...file.colLabels, ...labels];
  const goal = { ...file.goal! };
  if (goal.colCapacity) goal.colCapacity = [...goal.colCapacity, ...labels.map(() => USUAL_COUNT.capacity)];
  if (goal.colMinimum) goal.colMinimum = [...goal.colMinimum, ...labels.map(() => USUAL_COUNT.minimum)];
  if (file.batch || 'edges' in file.weights)
    return { ...file, colLabels, goal, weights: { ...file.weights!, cols }, batch: undefined };
  checkDenseSize(rows, cols);
  const data = allocateValues(rows * cols).fill(
    file.ranked?.unlisted ?? (goal.objective === 'min' ? Infinity : -Infinity),
  );
  const old = file.weights.data as Float64Array;
  for (let row = 0; row < rows; row++) data.set(old.subarray(row * before, (row + 1) * before), row * cols);
  return { ...file, colLabels, goal, weights: { rows, cols, data } };
}

export function withCountsFile<File extends ProblemFile | PointProblem>(
  file: File,
  name: CountName,
  source: Source,
  options: TableOptions,
  library: WorkbookLibrary,
): File {
  const [, side, word] = /^(row|col)(Capacity|Minimum)$/.exec(name) ?? [];
  if (!side)
    throw invalid(`The name is ${describe(name)}; it must be rowCapacity, colCapacity, rowMinimum or colMinimum.`);
  const kind = word.toLowerCase() as CountKind;
  const [labels, partners] = side === 'row' ? [file.rowLabels, file.colLabels] : [file.colLabels, file.rowLabels];
  const reading = new Reading(tableOptions(options), 'count');
  const counts = withFile(source, library, reading, (opened) =>
    readCounts(gridIn(opened, reading), labels, kind, reading),
  );
  const { notes } = reading.account;
  let result = file;
  let list = counts as number[];
  if (counts instanceof Map) {
    const known = new Set(labels.map(folded));
    const missing = labels.filter((label) => !counts.has(folded(label)));
    const strangers = [...counts].filter(([key]) => !known.has(key)).map(([, { label }]) => label);
    const noun = side === 'row' ? 'row' : file.ranked ? 'choice' : 'column';
    if (strangers.length > 0 && missing.length > 0) {
      throw invalid(
        `No ${noun} is labelled ${listed(strangers)}, and no ${kind} is given for ${listed(missing)}. Spell each label the same in both files.`,
      );
    }
    if (missing.length > 0)
      notes.push(noteOf(`None is given for ${listed(missing)}, so the ${kind} is ${USUAL_COUNT[kind]}.`));
    if (strangers.length > 0 && noun === 'choice') {
      result = withOptions(file as ProblemFile, strangers) as File;
      notes.push(noteOf(`Nobody chose ${listed(strangers)}.`));
    } else if (strangers.length > 0)
      notes.push(noteOf(`No ${noun} is labelled ${listed(strangers)}, so that count was left out.`));
    list = (side === 'row' ? labels : result.colLabels).map(
      (label) => counts.get(folded(label))?.count ?? USUAL_COUNT[kind],
    );
  }
  const flag = `--${side}-${kind}`;
  return {
    ...result,
    goal: { ...result.goal, [name]: list.map((count) => (count === Infinity ? partners.length : count)) },
    assumptions: [...file.assumptions, ...notes.map((note) => `${flag}: ${inWords(note)}`)],
    ...(file.notes && { notes: [...file.notes, ...notes] }),
  };
}
