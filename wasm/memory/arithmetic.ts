/** An eighth of what `verify` allows a float cell, as a share of the cell and its duals. */
export const ROUNDING: f64 = 1.0 / 281474976710656.0;

/** Quicker than `min`, which must order zeros and pass NaN on. This passes over a NaN in second place. */
@inline export function lesser(a: f64, b: f64): f64 {
  return b < a ? b : a;
}

/** The same where a branch could not be predicted. */
@inline export function lesserUnpredictably(a: f64, b: f64): f64 {
  if (ASC_FEATURE_SIMD) return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
  return lesser(a, b);
}

@inline export function greater(a: f64, b: f64): f64 {
  return b > a ? b : a;
}

@inline export function leastLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, v128.shuffle<f64>(pair, pair, 1, 0)), 0);
}

/** Four bits from two comparisons of two doubles each. */
@inline export function fourBits(low: v128, high: v128): i32 {
  return i64x2.bitmask(low) | (i64x2.bitmask(high) << 2);
}
