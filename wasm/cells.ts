// Passes over the caller's values: the check of their range and kind, and the change into costs.
import { Floats, greater, leastLane, lesser } from './arrays';

/** What the surveyed values hold. `low` is above `high` if every one is forbidden. */
let low: f64 = 0, high: f64 = 0;
let fractions = false, holes = false, notANumber = false;

let forbidden: f64 = Infinity;
let factor: f64 = 1, offset: f64 = 0, ceiling: f64 = Infinity;

/** From now on a cost is factor × value − offset, and forbidden above the ceiling. Starts a new survey. */
export function defineCosts(newFactor: f64, newOffset: f64, newCeiling: f64): void {
  factor = newFactor;
  offset = newOffset;
  ceiling = newCeiling;
  forbidden = factor * Infinity;
  low = Infinity;
  high = -Infinity;
  fractions = holes = notANumber = false;
}

/** All zeros for whole numbers. */
@inline function fractionOf(values: v128): v128 {
  return v128.xor(values, f64x2.trunc(values));
}

function noteRange(lows: v128, highs: v128, inexact: v128): void {
  low = leastLane(lows);
  high = -leastLane(f64x2.neg(highs));
  if (v128.any_true(inexact)) fractions = true;
}

/** The quick way, for values that are all finite. Returns false, and notes nothing, if they may not be. */
function surveyFinite(cells: Floats, count: i32): bool {
  let lows = f64x2.splat(low), highs = f64x2.splat(high), sums = f64x2.splat(0), inexact = sums;
  const end = cells.address(count), checksFractions = !fractions;
  for (let at = cells.address(0); at < end; at += 64) {
    const a = v128.load(at), b = v128.load(at, 16), c = v128.load(at, 32), d = v128.load(at, 48);
    lows = f64x2.pmin(lows, f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)));
    highs = f64x2.pmax(highs, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    sums = f64x2.add(sums, f64x2.add(f64x2.add(a, b), f64x2.add(c, d)));
    if (!checksFractions) continue;
    inexact = v128.or(inexact, v128.or(v128.or(fractionOf(a), fractionOf(b)), v128.or(fractionOf(c), fractionOf(d))));
  }
  if (!isFinite(f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1))) return false;
  noteRange(lows, highs, inexact);
  return true;
}

function surveyWithHoles(cells: Floats, count: i32): void {
  const banned = f64x2.splat(forbidden);
  let lows = f64x2.splat(low), highs = f64x2.splat(high), gaps = i64x2.splat(0), faults = gaps, inexact = gaps;
  for (let at = cells.address(0), end = cells.address(count); at < end; at += 32) {
    const a = v128.load(at), b = v128.load(at, 16);
    const holeA = f64x2.eq(a, banned), holeB = f64x2.eq(b, banned);
    // A mask of ones is a NaN, which pmin and pmax pass over in second place.
    const allowedA = v128.or(a, holeA), allowedB = v128.or(b, holeB);
    lows = f64x2.pmin(f64x2.pmin(lows, allowedA), allowedB);
    highs = f64x2.pmax(f64x2.pmax(highs, allowedA), allowedB);
    gaps = v128.or(gaps, v128.or(holeA, holeB));
    faults = v128.or(faults, v128.or(f64x2.ne(a, a), f64x2.ne(b, b)));
    inexact = v128.or(inexact, v128.or(fractionOf(a), fractionOf(b)));
  }
  noteRange(lows, highs, inexact);
  if (v128.any_true(gaps)) holes = true;
  if (v128.any_true(faults)) notANumber = true;
}

export function survey(cells: Floats, count: i32): void {
  const inVectors = ASC_FEATURE_SIMD ? count & ~7 : 0;
  if (ASC_FEATURE_SIMD) {
    if (holes || !surveyFinite(cells, inVectors)) surveyWithHoles(cells, inVectors);
  }
  for (let at = inVectors; at < count; at++) {
    const value = cells[at];
    if (value == forbidden) holes = true;
    if (value == forbidden) continue;
    low = lesser(low, value);
    high = greater(high, value);
    if (value != floor(value)) fractions = true;
    if (value != value) notANumber = true;
  }
}

export function lowestValue(): f64 {
  return low;
}

export function highestValue(): f64 {
  return high;
}

/** What else the survey found, as bits. Keep in step with src/problem/survey.ts. */
export function surveyFlags(): i32 {
  return <i32>fractions | (<i32>holes << 1) | (<i32>notANumber << 2);
}

/** In place. It may also change one value past the last. */
export function toCosts(cells: Floats, count: i32): void {
  if (factor == 1 && offset == 0 && ceiling == Infinity) return;
  if (ASC_FEATURE_SIMD) {
    const factors = f64x2.splat(factor), offsets = f64x2.splat(offset);
    const ceilings = f64x2.splat(ceiling), infinities = f64x2.splat(Infinity);
    for (let at = cells.address(0), end = cells.address(count); at < end; at += 16) {
      const cost = f64x2.sub(f64x2.mul(v128.load(at), factors), offsets);
      v128.store(at, v128.bitselect(infinities, cost, f64x2.gt(cost, ceilings)));
    }
  } else {
    for (let at = 0; at < count; at++) {
      const cost = cells[at] * factor - offset;
      cells[at] = cost > ceiling ? Infinity : cost;
    }
  }
}
