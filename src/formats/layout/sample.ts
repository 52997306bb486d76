// The top of a table, from which its layout is judged.
import { invalid } from '../../errors.js';
import { isComment, reach, textOf, type Grid } from '../grids/grid.js';
import type { Reading } from '../reading.js';
import { kindOf, type Kind } from '../weights/cell-numbers.js';

const MAX_ROWS = 200;
const MIN_ROWS = 8;
const ENOUGH_CELLS = 20_000;

export interface SampleRow {
  line: number;
  cells: string[];
  kinds: Kind[];
}

export interface Sample {
  /** The first rows that have anything in them. */
  rows: SampleRow[];
  /** Whether they are all that there are. */
  whole: boolean;
  /** The lines that are no part of the table. */
  skipped: Set<number>;
  known: NonNullable<Grid['known']>;
}

export function countKind(kinds: (Kind | undefined)[], kind: Kind): number {
  return kinds.filter((other) => other === kind).length;
}

export function filledCount({ kinds }: SampleRow): number {
  return kinds.length - countKind(kinds, 'empty');
}

/** The columns in which any row has something. */
export function usedColumns(rows: SampleRow[]): number[] {
  const used = new Set<number>();
  for (const { kinds } of rows) kinds.forEach((kind, col) => kind !== 'empty' && used.add(col));
  return [...used].sort((a, b) => a - b);
}

export function without<Item>(columns: Item[], ...others: Item[][]): Item[] {
  const dropped = new Set(others.flat());
  return columns.filter((col) => !dropped.has(col));
}

export function cellsIn(rows: SampleRow[], col: number): string[] {
  return rows.map(({ cells }) => cells[col] ?? '');
}

export function hasKind(rows: SampleRow[], col: number, kind: Kind): boolean {
  return rows.some(({ kinds }) => kinds[col] === kind);
}

/** Whether a column has more text than numbers. */
export function isTextColumn(rows: SampleRow[], col: number): boolean {
  const kinds = rows.map((row) => row.kinds[col]);
  return countKind(kinds, 'text') > countKind(kinds, 'number');
}

export function areDistinct(cells: string[]): boolean {
  return !cells.includes('') && new Set(cells).size === cells.length;
}

export function countsUp(cells: string[], from: number): boolean {
  return cells.length > 1 && cells.every((cell, at) => cell !== '' && Number(cell.normalize('NFKC')) === from + at);
}

export function ascends(list: number[]): boolean {
  return list.every((value, at) => !(value <= list[at - 1]));
}

/** 1 to n, or 0 to n − 1. */
export function isRun(cells: string[]): boolean {
  return countsUp(cells, 0) || countsUp(cells, 1);
}

/** Whether `--labels` or the format settles that the first row is a header, or is none. */
export function statedHeader({ rows, known }: Sample, { options: { labels } }: Reading): boolean | undefined {
  return rows[0].line < 0 || (labels ? labels === 'columns' || labels === 'both' : known.header);
}

/** Marks the words that have weights, so that they are not taken for labels. */
export function markWords(rows: SampleRow[], { vocabulary }: Reading, columns?: Set<number>): void {
  for (const { cells, kinds } of rows) {
    kinds.forEach((kind, col) => {
      const marked = kind === 'text' && (columns?.has(col) ?? true) && vocabulary.weightOf(cells[col]) !== undefined;
      if (marked) kinds[col] = 'word';
    });
  }
}

export function takeSample(grid: Grid, reading: Reading): Sample {
  if (grid.places) reading.places = grid.places;
  const sample: Sample = { rows: [], whole: true, skipped: new Set(), known: { ...grid.known } };
  const { rows, skipped } = sample;
  let cellCount = 0;
  for (const { line, cells: given } of grid.rows()) {
    // Comments at the top may be a header, or are skipped as a title.
    const above = rows.at(-1)?.cells;
    if (reach(given) === 0 || (above && isComment(given, above.length) && !isComment(above, Infinity))) continue;
    sample.whole = rows.length < MAX_ROWS && (rows.length < MIN_ROWS || cellCount <= ENOUGH_CELLS);
    if (!sample.whole) break;
    const cells = given.map(textOf);
    if (line === 1 && /^sep=.?$/i.test(cells[0])) skipped.add(line);
    else rows.push({ line, cells, kinds: cells.map((cell) => kindOf(cell)) });
    cellCount += cells.length;
  }
  if (rows.length === 0) throw invalid('The file has only empty lines.');
  markWords(rows, reading);
  return sample;
}
