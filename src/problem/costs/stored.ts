// Matrices that the caller holds. They are read in place, whatever their type.
import { widthOf } from '../shapes.js';
import type { CostSource } from './source.js';
import { toValue, type Sign } from './values.js';

type Cells = ArrayLike<unknown>;

function holdsNumbers(cells: Cells): cells is Float64Array {
  return ArrayBuffer.isView(cells) && typeof cells[0] === 'number';
}

function copyValues(from: Cells, first: number, count: number, to: Float64Array, offset: number, sign: Sign): void {
  let at = 0;
  // A turn of the loop costs more than a cell, so plain numbers go four at a time.
  for (; at + 4 <= count; at += 4) {
    const a = from[first + at];
    const b = from[first + at + 1];
    const c = from[first + at + 2];
    const d = from[first + at + 3];
    if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number' || typeof d !== 'number') break;
    to[offset + at] = a;
    to[offset + at + 1] = b;
    to[offset + at + 2] = c;
    to[offset + at + 3] = d;
  }
  for (; at < count; at++) {
    const value = from[first + at];
    to[offset + at] = typeof value === 'number' ? value : toValue(value, sign);
  }
}

function copy(from: Cells, first: number, count: number, to: Float64Array, offset: number, sign: Sign): void {
  if (!holdsNumbers(from)) copyValues(from, first, count, to, offset, sign);
  else to.set(count === from.length ? from : from.subarray(first, first + count), offset);
}

/** Writes `count` cells of one row `step` apart. */
function scatter(
  from: Cells,
  first: number,
  count: number,
  to: Float64Array,
  at: number,
  step: number,
  sign: Sign,
): void {
  for (const end = first + count; first < end; first++, at += step) {
    const value = from[first];
    to[at] = typeof value === 'number' ? value : toValue(value, sign);
  }
}

export class FlatMatrix implements CostSource {
  readonly effort: number;
  readonly doubles: Float64Array | undefined;

  constructor(
    readonly rows: number,
    readonly cols: number,
    private readonly data: Cells,
    private readonly sign: Sign,
  ) {
    this.effort = ArrayBuffer.isView(data) ? 1 : 2;
    this.doubles = data instanceof Float64Array ? data : undefined;
  }

  given(row: number, col: number): unknown {
    return this.data[row * this.cols + col];
  }

  at(row: number, col: number): number {
    return toValue(this.data[row * this.cols + col], this.sign);
  }

  read(row: number, count: number, cells: Float64Array, offset: number): void {
    copy(this.data, row * this.cols, count * this.cols, cells, offset, this.sign);
  }

  readColumns(col: number, count: number, cells: Float64Array): void {
    const { rows, cols, data, sign } = this;
    for (let row = 0; row < rows; row++) scatter(data, row * cols + col, count, cells, row, rows, sign);
  }
}

export class ListOfRows implements CostSource {
  readonly rows: number;
  readonly cols: number;
  readonly effort: number;

  constructor(
    private readonly list: ArrayLike<Cells>,
    private readonly sign: Sign,
  ) {
    this.rows = list.length;
    this.cols = widthOf(list);
    this.effort = this.rows > 0 && ArrayBuffer.isView(list[0]) ? 1 : 2;
  }

  given(row: number, col: number): unknown {
    return this.list[row][col];
  }

  at(row: number, col: number): number {
    return toValue(this.list[row][col], this.sign);
  }

  read(first: number, count: number, cells: Float64Array, offset: number): void {
    const { list, cols, sign } = this;
    for (let row = first; row < first + count; row++, offset += cols) copy(list[row], 0, cols, cells, offset, sign);
  }

  readColumns(col: number, count: number, cells: Float64Array): void {
    const { rows, list, sign } = this;
    for (let row = 0; row < rows; row++) scatter(list[row], col, count, cells, row, rows, sign);
  }
}
