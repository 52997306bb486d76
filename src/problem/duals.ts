// Takes duals from an engine's costs back to the caller's units.
import type { Matching } from './types.js';

/** Past this, sums along a path could overflow, so the costs are scaled down first. */
export const HUGE = 2 ** 990;
export const HEADROOM = 2 ** -32;

/** The shift from rows to columns that leaves the widest dual narrowest, or 0 if all fit as they are. */
export function balancingShift({ rowDuals, colDuals }: Pick<Matching, 'rowDuals' | 'colDuals'>, limit: number): number {
  let low = 0;
  let high = 0;
  for (const dual of rowDuals) [low, high] = [Math.min(low, dual), Math.max(high, dual)];
  for (const dual of colDuals) [low, high] = [Math.min(low, -dual), Math.max(high, -dual)];
  return high > limit || -low > limit ? (low + high) / 2 : 0;
}

/** A dual of 0 is left alone, so that it never becomes −0 and its memory stays untouched. */
export function restore(duals: Float64Array, from: number, to: number, shift: number, factor: number): void {
  for (let at = from, end = Math.min(to, duals.length); at < end; at++) {
    if (duals[at] !== 0 || shift !== 0) duals[at] = (duals[at] + shift) * factor + 0;
  }
}
