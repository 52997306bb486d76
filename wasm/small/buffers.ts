// The memory of a small problem. src/small/buffers.ts is its twin in typed arrays.
import { unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';

export const SMALL_MAX_COLS = 2048;
/** Past 512 × 512 a matrix leaves the cache, and lists of candidates win. */
export const SMALL_MAX_CELLS = 1 << 18;
/** A scan takes this many columns at a time, and so may run into the next row. */
export const STEP = 4;

/** The host writes a matrix into `smallCosts`, or into `smallInput` if it is to be transposed. */
export let smallCosts = unclaimed<f64>();
export let smallInput = unclaimed<f64>();
export let smallRowDuals = unclaimed<f64>();
export let smallColDuals = unclaimed<f64>();
export let smallPartners = unclaimed<i32>();
export let distances = unclaimed<f64>();
/** The column duals, with −∞ for padding and for columns that this search has passed. */
export let open = unclaimed<f64>();
export let rowOfCol = unclaimed<i32>();
/** Whether a row took its cheapest column, and no search has passed it since. */
export let isUntouched = unclaimed<i32>();
export let freeBits = unclaimed<u64>();
// Scan s of a search read row scanRow[s] from scanBase[s], and then reached scanCol[s] at scanDistance[s].
export let scanRow = unclaimed<i32>();
export let scanBase = unclaimed<f64>();
export let scanCol = unclaimed<i32>();
export let scanDistance = unclaimed<f64>();

export function layOutSmall(): void {
  smallRowDuals = claim<f64>(SMALL_MAX_COLS);
  smallColDuals = claim<f64>(SMALL_MAX_COLS);
  smallPartners = claim<i32>(SMALL_MAX_COLS);
  distances = claim<f64>(SMALL_MAX_COLS);
  open = claim<f64>(SMALL_MAX_COLS + STEP);
  rowOfCol = claim<i32>(SMALL_MAX_COLS);
  isUntouched = claim<i32>(SMALL_MAX_COLS);
  freeBits = claim<u64>(SMALL_MAX_COLS >> 6);
  scanRow = claim<i32>(SMALL_MAX_COLS);
  scanCol = claim<i32>(SMALL_MAX_COLS);
  scanBase = claim<f64>(SMALL_MAX_COLS);
  scanDistance = claim<f64>(SMALL_MAX_COLS);
  smallCosts = claim<f64>(SMALL_MAX_CELLS + STEP);
  smallInput = claim<f64>(SMALL_MAX_CELLS);
}
