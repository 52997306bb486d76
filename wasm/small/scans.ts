// The search's passes over whole rows, in SIMD. They have no branch. src/small/scans.ts is their twin in JavaScript.
import { fourBits, leastLane, lesser } from '../memory/arithmetic';
import { distances, freeBits, open, smallColDuals, smallCosts, smallRowDuals, STEP } from './buffers';

export { ROUNDING } from '../memory/arithmetic';

@inline function padded(cols: i32): i32 {
  return (cols + STEP - 1) & -STEP;
}

@inline function finiteOrZero(values: v128): v128 {
  return v128.and(values, f64x2.lt(values, f64x2.splat(Infinity)));
}

/** Lowers the distances through a row, or with `isRoot` starts them from it. Returns the least. */
@inline export function relax(row: i32, cols: i32, base: f64, isRoot: bool): f64 {
  const count = padded(cols);
  const bases = f64x2.splat(base);
  const costs = smallCosts.span(row * cols, count);
  const duals = open.span(0, count);
  const reached = distances.span(0, count);
  let least = f64x2.splat(Infinity);
  for (let at: usize = 0, bytes = (<usize>count) << 3; at < bytes; at += 32) {
    let low = f64x2.sub(v128.load(costs + at), v128.load(duals + at));
    let high = f64x2.sub(v128.load(costs + at, 16), v128.load(duals + at, 16));
    if (!isRoot) {
      low = f64x2.pmin(v128.load(reached + at), f64x2.add(low, bases));
      high = f64x2.pmin(v128.load(reached + at, 16), f64x2.add(high, bases));
    }
    v128.store(reached + at, low);
    v128.store(reached + at, high, 16);
    least = f64x2.pmin(least, f64x2.pmin(low, high));
  }
  return leastLane(least);
}

/** The least of `own` and a row's costs less the duals. */
@inline export function leastIn(row: i32, cols: i32, own: f64): f64 {
  return lesser(own, relax(row, cols, 0, true));
}

/** The first column at distance `least`: a free one if there is one, since that ends the search. */
@inline export function nearest(least: f64, cols: i32): i32 {
  const both = f64x2.splat(least);
  let taken = -1;
  for (let first = 0; first < cols; first += 64) {
    let bits: u64 = 0;
    for (let at = (min(cols - first, 64) - 1) & ~3; at >= 0; at -= 4) {
      const cells = distances.span(first + at, STEP);
      bits = (bits << 4) | (<u64>fourBits(f64x2.eq(v128.load(cells), both), f64x2.eq(v128.load(cells, 16), both)));
    }
    const free = bits & freeBits[first >> 6];
    if (free != 0) return first + <i32>ctz(free);
    taken = select<i32>(first + <i32>ctz(bits), taken, bits != 0 && taken < 0);
  }
  return taken;
}

/** The `nearest` column to a row, while all duals are 0. */
@inline export function cheapest(row: i32, cols: i32): i32 {
  return nearest(relax(row, cols, 0, true), cols);
}

@inline export function markTaken(col: i32): void {
  freeBits[col >> 6] &= ~((<u64>1) << (<u64>col));
}

@inline export function markAllFree(cols: i32): void {
  open.fill(-Infinity, cols, cols + STEP);
  freeBits.fill(u64.MAX_VALUE, 0, (cols + 63) >> 6);
}

/** Raises each column's dual as far as the rows' duals allow. It suits squares only, where no column stays free. */
export function reduceSquare(side: i32): void {
  for (let col = 0; col < side; col += STEP) {
    if (((freeBits[col >> 6] >> (<u64>col)) & 15) == 0) continue;
    let low = f64x2.splat(Infinity);
    let high = low;
    for (let row = 0; row < side; row++) {
      const costs = smallCosts.span(row * side + col, STEP);
      const dual = f64x2.splat(smallRowDuals[row]);
      low = f64x2.pmin(low, f64x2.sub(v128.load(costs), dual));
      high = f64x2.pmin(high, f64x2.sub(v128.load(costs, 16), dual));
    }
    smallColDuals.setVector(col, finiteOrZero(low));
    smallColDuals.setVector(col + 2, finiteOrZero(high));
  }
  for (let col = 0; col < side; col++) open[col] = smallColDuals[col];
}
