// The twin of wasm/small/buffers.ts. The arrays are kept between solves, since making them takes longer than a small one.
import { allocateValues } from '../problem/limits.js';

/** The least room that is made. Arrays for a larger problem are given up after it. */
const KEPT_CELLS = 2 ** 18;
const KEPT_COLS = 2 ** 10;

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

/**
 * The arrays that scans read. A compiler that inlines this closure knows their addresses and lengths, which halves the time of
 * a scan. That lasts until they are first replaced, so the first ones have room for any small problem.
 */
export let pinned: () => {
  costs: Float64Array;
  duals: Float64Array;
  reached: Float64Array;
  owners: Int32Array;
  pair: Float64Array;
};
let cellRoom = -1;
let colRoom = -1;

export function makeRoom(cells: number, cols: number): void {
  if (cells <= cellRoom && cols <= colRoom) return;
  cells = Math.max(cells, KEPT_CELLS);
  cols = Math.max(cols, KEPT_COLS);
  // If an allocation fails, the release starts afresh.
  cellRoom = Infinity;
  smallCosts = allocateValues(cells);
  let pair;
  [smallRowDuals, smallColDuals, distances, open, scanBase, scanDistance, pair] = Array.from({ length: 7 }, () =>
    allocateValues(cols),
  );
  [smallPartners, rowOfCol, isUntouched, scanRow, scanCol] = Array.from({ length: 5 }, () => new Int32Array(cols));
  const arrays = { costs: smallCosts, duals: open, reached: distances, owners: rowOfCol, pair };
  pinned = () => arrays;
  cellRoom = cells;
  colRoom = cols;
}

export function releaseIfLarge(): void {
  if (cellRoom <= KEPT_CELLS && colRoom <= KEPT_COLS) return;
  cellRoom = -1;
  makeRoom(0, 0);
}
