// The twin of wasm/small/scans.ts, a cell at a time. It breaks ties in the same way.
import { distances, open, rowOfCol, smallColDuals, smallCosts } from './buffers.js';

export const ROUNDING = 2 ** -48;

let found = 0;

/** Lowers the distances through a row, or with `isRoot` starts them from it. Returns the least. */
export function relax(row: number, cols: number, base: number, isRoot: boolean): number {
  const costs = smallCosts;
  const duals = open;
  const reached = distances;
  const owners = rowOfCol;
  const first = row * cols;
  let least = Infinity;
  let best = 0;
  let isTaken = false;
  for (let col = 0; col < cols; col++) {
    let distance = costs[(first + col) | 0] - duals[col] + base;
    if (isRoot || distance < reached[col]) reached[col] = distance;
    else distance = reached[col];
    if (distance <= least && (distance < least || (isTaken && (owners[col] < 0 || col >> 6 > best >> 6)))) {
      least = distance;
      best = col;
      isTaken = owners[col] >= 0;
    }
  }
  found = best;
  return least;
}

/** `relax` has found it on the way. */
export const nearest: (least: number, cols: number) => number = () => found;

/** `rowOfCol` tells which columns are free. */
export const markTaken: (col: number) => void = () => {};
export const markAllFree = markTaken;

export function reduceSquare(side: number): void {
  const costs = smallCosts;
  for (let col = 0; col < side; col++) {
    let least = Infinity;
    for (let cell = col, end = side * side; cell < end; cell += side) if (costs[cell] < least) least = costs[cell];
    smallColDuals[col] = least;
  }
}
