// The twin of wasm/small/scans.ts, which chooses the same columns, also among ties. A cell at a time, a mispredicted branch
// costs most, so it keeps only the distances below that of the nearest free column, which are few.
import { distances, listed, open, rowOfCol, smallColDuals, smallCosts } from './buffers.js';

export const ROUNDING = 2 ** -48;

/** The nearest free column. A double in a variable would be allocated at each change. */
let target = 0;
const targetDistance = new Float64Array(1);
/** How many taken columns are `listed` as nearer than that. All others have a distance of ∞. */
let count = 0;
let found = 0;
/** Whether the duals began as the columns' least costs, so that no column is nearer a root than 0. */
let isReduced = false;

/** Lowers the distances through a row, or with `isRoot` starts them from it. Returns the least. */
export function relax(row: number, cols: number, base: number, isRoot: boolean): number {
  const costs = smallCosts;
  const duals = open;
  const reached = distances;
  const owners = rowOfCol;
  const list = listed;
  const first = row * cols;
  let length = count;
  let best = target;
  if (isRoot) {
    while (length) reached[list[--length]] = Infinity;
    best = -1;
  }
  let bound = isRoot ? Infinity : targetDistance[0];
  for (let col = 0; col < cols; col++) {
    const distance = costs[(first + col) | 0] - duals[col] + base;
    if (col < best ? distance <= bound : distance < bound) {
      if (owners[col] < 0) {
        bound = distance;
        best = col;
        if (isRoot && isReduced && distance === 0) break;
      } else if (distance < reached[col]) {
        if (reached[col] === Infinity) list[length++] = col;
        reached[col] = distance;
      }
    }
  }
  target = best;
  targetDistance[0] = bound;
  let least = bound;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const col = list[at];
    const distance = reached[col];
    if (distance < bound) {
      list[kept++] = col;
      // The SIMD scan takes the first of the last 64 that hold a tie.
      if (distance < least || (distance === least && (col ^ 63) > (best ^ 63))) {
        least = distance;
        best = col;
      }
    } else reached[col] = Infinity;
  }
  count = kept;
  found = best;
  return least;
}

/** The scan has found it on the way. */
export const nearest: (least: number, cols: number) => number = () => found;

/** The least of `own` and a row's costs less the duals. */
export function leastIn(row: number, cols: number, own: number): number {
  const costs = smallCosts;
  const duals = open;
  let least = +own;
  for (let col = 0, cell = row * cols; col < cols; col++, cell++) {
    if (costs[cell] - duals[col] < least) least = costs[cell] - duals[col];
  }
  return least;
}

/** `rowOfCol` tells which columns are free. */
export const markTaken: (col: number) => void = () => {};

export function markAllFree(cols: number): void {
  isReduced = false;
  for (let col = (count = 0); col < cols; col++) distances[col] = Infinity;
}

export function reduceSquare(side: number): void {
  isReduced = true;
  const costs = smallCosts;
  for (let col = 0; col < side; col++) {
    let least = Infinity;
    for (let cell = col, end = side * side; cell < end; cell += side) if (costs[cell] < least) least = costs[cell];
    smallColDuals[col] = least;
  }
}
