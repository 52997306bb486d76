// What every table becomes, whatever its format, before its layout is judged.
import type { Choice } from '../options.js';
import type { Places } from '../reading.js';

/** A number is one that the format stored as such, or that was too plain to need a second look. */
export type Cell = string | number;

/** A line of a table; several, if a quoted cell has line ends in it. */
export interface Row {
  line: number;
  cells: Cell[];
}

/** Lets a grid of text hand over the plain numbers of some columns without making a string of each. */
export interface PlainNumbers {
  /** 1 for each such column. */
  columns: Uint8Array;
  /** The decimal mark so far, which may change from one row to the next. */
  style(): { mark?: '.' | ','; guessed?: boolean };
}

export interface Grid {
  /** Every row, the empty ones too. May be called many times. */
  rows(plain?: PlainNumbers): Iterable<Row>;
  /** An upper bound on the rows that have so many cells. */
  mostRows(width: number): number;
  delimiter?: Choice<'delimiter'>;
  places?: Places;
  /** The label of the first row or column where there are none. Default 1. */
  firstNumber?: number;
  /** What the format itself says. The judge finds the rest, and the options overrule both. */
  known?: { header?: boolean; rowLabels?: boolean; layout?: 'matrix' | 'edges'; decimal?: Choice<'decimal'> };
  /** A survey's export: other names for its columns, and the columns that its program added. */
  survey?: { aliases: string[][]; added: number[] };
  /** The headings of the coordinates, where the format says which they are. */
  axes?: string[];
  /** The same table in the form to read if its cells turn out to be weights and nothing else. */
  ifOnlyWeights?: () => Grid;
}

export function gridOf(rows: Row[], more?: Partial<Grid>): Grid {
  return { rows: () => rows, mostRows: () => rows.length, ...more };
}

export function textOf(cell: Cell | undefined = ''): string {
  return typeof cell === 'number' ? String(cell) : cell.trim();
}

export function isFilled(cell: Cell | undefined): boolean {
  return typeof cell === 'number' || (cell !== undefined && cell.trim() !== '');
}

/** As in "# late answers". A label such as #12, or "# of seats" beside its numbers, is none. */
export function isComment(cells: Cell[], width: number): boolean {
  const first = cells.find(isFilled);
  if (typeof first !== 'string' || !/^\s*#(?! ?\d)/.test(first)) return false;
  const others = cells.filter(isFilled).slice(1);
  if (!/^\s*#+ /.test(first)) return others.length === 0 && cells.length < width;
  return others.every((cell) => typeof cell === 'string' && /\p{L}/u.test(cell));
}

/** The number of cells up to the last that is filled. */
export function reach(cells: Cell[]): number {
  return cells.findLastIndex(isFilled) + 1;
}
