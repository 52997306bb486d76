// The twin of wasm/small/buffers.ts. The arrays are kept between solves, since making them takes longer than a small one.
import { allocateValues } from '../problem/limits.js';

/** Arrays for a larger problem are given up after it. */
const MAX_KEPT = 2 ** 18;

export let smallCosts: Float64Array;
export let smallRowDuals: Float64Array;
export let smallColDuals: Float64Array;
export let smallPartners: Int32Array;
export let distances: Float64Array;
export let open: Float64Array;
export let rowOfCol: Int32Array;
export let isUntouched: Int32Array;
export let scanRow: Int32Array;
export let scanBase: Float64Array;
export let scanCol: Int32Array;
export let scanDistance: Float64Array;
export let listed: Int32Array;
let cellRoom = -1;
let colRoom = -1;

export function makeRoom(cells: number, cols: number): void {
  if (cells > cellRoom) {
    smallCosts = allocateValues(cells);
    cellRoom = cells;
  }
  if (cols <= colRoom) return;
  [smallRowDuals, smallColDuals, distances, open, scanBase, scanDistance] = Array.from({ length: 6 }, () =>
    allocateValues(cols),
  );
  [smallPartners, rowOfCol, isUntouched, scanRow, scanCol, listed] = Array.from(
    { length: 6 },
    () => new Int32Array(cols),
  );
  colRoom = cols;
}

export function releaseIfLarge(): void {
  if (cellRoom + 10 * colRoom <= MAX_KEPT) return;
  cellRoom = colRoom = -1;
  makeRoom(0, 0);
}
