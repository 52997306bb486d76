// A matrix that fits the cache, from the caller's values to a proved answer in one call.
import { greater } from '../memory/arithmetic';
import { defineCosts, highestValue, lowestValue, survey, SurveyFlag, surveyFlags, toCosts } from '../preprocess/survey';
import { smallCosts, smallInput, smallPartners, STEP } from './buffers';
import { augment, begin, prove, scans } from './search';

/** The row for which the last solve found no path, or −1. */
export let stuckRow = -1;

const SAFE_INTEGERS: f64 = 9007199254740992;

/** Surveys the values that the host has written, and makes them costs. */
export function surveySmall(count: i32, transposed: bool): void {
  const values = transposed ? smallInput : smallCosts;
  survey(values, 0, count);
  toCosts(values, 0, count);
}

/**
 * For rows ≤ cols. A cost is sign × value − offset. With `optional` none is above 0, the cost of staying unmatched. Returns the
 * rows scanned; or −1 if a value is faulty or beyond `huge`, a row cannot be matched, `maxScans` are spent, or the proof fails.
 */
export function solveSmall(
  rows: i32,
  cols: i32,
  transposed: bool,
  optional: bool,
  sign: f64,
  offset: f64,
  huge: f64,
  maxScans: i32,
): i32 {
  if (ASC_FEATURE_SIMD) {
    stuckRow = -1;
    defineCosts(sign, offset, Infinity);
    surveySmall(rows * cols, transposed);
    const widest = greater(-lowestValue, highestValue);
    if (surveyFlags & SurveyFlag.NotANumber || widest > huge) return -1;
    const isWhole = !(surveyFlags & SurveyFlag.Fractions) && offset == floor(offset);
    const exact = isWhole && <f64>(4 * rows + 4) * (widest + abs(offset)) <= SAFE_INTEGERS;
    if (transposed) {
      for (let row = 0; row < rows; row++)
        for (let col = 0; col < cols; col++) smallCosts[row * cols + col] = smallInput[col * rows + row];
    }
    if (optional) {
      for (let at = 0; at < rows * cols; at += 2) {
        smallCosts.setVector(at, f64x2.pmin(f64x2.splat(0), smallCosts.vector(at)));
      }
    }
    smallCosts.fill(0, rows * cols, rows * cols + STEP);
    begin(rows, cols, rows == cols);
    for (let row = 0; row < rows; row++) {
      if (smallPartners[row] >= 0) continue;
      if (scans >= maxScans) return -1;
      if (augment(row, cols)) continue;
      stuckRow = row;
      return -1;
    }
    return prove(rows, cols, exact) ? scans : -1;
  } else return -1;
}
