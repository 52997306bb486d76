// The twin of wasm/small/scans.ts, which chooses the same columns, also among ties.
import { pinned, smallColDuals, smallPartners, smallRowDuals } from './buffers.js';

export const ROUNDING = 2 ** -48;

/** The column that the last scan chose. */
let found = 0;

/** Lowers the distances through a row, or with `isRoot` starts them from it. Returns the least. */
export function relax(row: number, cols: number, base: number, isRoot: boolean): number {
  const { costs, duals, reached, owners, pair } = pinned();
  let least = Infinity;
  let best = 0;
  for (let col = 0, cell = row * cols; col < cols; col++, cell = (cell + 1) | 0) {
    let distance = costs[cell] - duals[col] + base;
    if (!isRoot) {
      // The lesser of two without a branch, which would often be mispredicted. `Math.min` has one.
      const before = reached[col];
      pair[0] = before;
      pair[1] = distance;
      distance = pair[+(distance < before)];
    }
    reached[col] = distance;
    if (distance <= least && (distance < least || (owners[col] < 0 && owners[best] >= 0))) {
      least = distance;
      best = col;
    }
  }
  found = best;
  return least;
}

/** The scan has found it on the way. */
export const nearest: (least: number, cols: number) => number = () => found;

/** The least of `own` and a row's costs less the duals. */
export function leastIn(row: number, cols: number, own: number): number {
  const { costs, duals } = pinned();
  let least = +own;
  for (let col = 0, cell = row * cols; col < cols; col++, cell++) {
    if (costs[cell] - duals[col] < least) least = costs[cell] - duals[col];
  }
  return least;
}

/** The first of a row's cheapest columns, which `load` has found, or else the first free one that is as cheap. */
export function cheapest(row: number, cols: number): number {
  const { costs, owners } = pinned();
  const first = row * cols;
  const best = smallPartners[row];
  const least = costs[first + best];
  for (let col = best; col < cols; col++) if (costs[(first + col) | 0] === least && owners[col] < 0) return col;
  return best;
}

// `rowOfCol` tells which columns are free.
export const markTaken: (col: number) => void = () => {};
export const markAllFree: (cols: number) => void = () => {};

/** A taken column is some row's cheapest, and so stays at 0. */
export function reduceSquare(side: number): void {
  const { costs, duals, owners } = pinned();
  const rowDuals = smallRowDuals;
  for (let col = 0; col < side; col++) {
    if (owners[col] >= 0) continue;
    let least = Infinity;
    for (let row = 0; row < side && least > 0; row++) {
      const reduced = costs[(row * side + col) | 0] - rowDuals[row];
      if (reduced < least) least = reduced;
    }
    if (least < Infinity) smallColDuals[col] = duals[col] = least;
  }
}
