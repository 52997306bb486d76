// Where the points lie, and what a pair of them costs.
import { claim, Floats, greater, lesser } from '../arrays';
import { cols, rows } from '../market';

/** The one further kind is the overlap of rectangles. Keep in step with src/engines/cpu/points/geometry.ts. */
export const SQUARES = 0, PRODUCT = 1, LINE = 2, ARC = 3, ABSOLUTES = 4;
export const MAX_DIMS = 6;
/** Near the antipode an arc's slope is infinite, so longer chords count as this. */
export const LONGEST_CHORD = 1.99;

export let dims = 0;
/** A cost is `scale` times the kind's value, to within `noise`. */
export let kind = 0, scale: f64 = 0, noise: f64 = 0;
/** The host writes these, point after point. */
export let colPlaces = changetype<Floats>(0), rowPlaces = colPlaces;

export function layOutGeometry(dimCount: i32): void {
  dims = dimCount;
  colPlaces = claim<Floats>(cols, 8 * dims);
  rowPlaces = claim<Floats>(rows, 8 * dims);
}

export function defineGeometry(newKind: i32, newScale: f64, newNoise: f64): void {
  kind = newKind;
  scale = newScale;
  noise = newNoise;
}

@inline export function colPlace(col: i32): Floats {
  return colPlaces.from(col * dims);
}

@inline export function rowPlace(index: i32): Floats {
  return rowPlaces.from(index * dims);
}

/** Whether costs have a slope everywhere, which a box of any shape can bound. */
@inline export function isSmooth(): bool {
  return kind < ABSOLUTES;
}

@inline export function arc(chord: f64): f64 {
  return 2 * Math.asin(lesser(chord, LONGEST_CHORD) / 2);
}

/** What `costBetween` takes off, where the places are not the caller's own coordinates. */
@inline export function placingError(): f64 {
  return kind == ARC || (kind == SQUARES && noise > 1e-200) ? noise : 0;
}

/** A bound under the cost between two points. Without noise it is the arithmetic of metrics.ts, so that ties stay ties. */
export function costBetween(a: Floats, b: Floats): f64 {
  let sum: f64 = 0;
  if (kind == SQUARES || kind == LINE || kind == ARC) {
    for (let at = 0; at < dims; at++) sum += (a[at] - b[at]) * (a[at] - b[at]);
    if (kind != SQUARES) sum = kind == LINE ? sqrt(sum) : arc(sqrt(sum));
  } else if (kind == PRODUCT) {
    for (let at = 0; at < dims; at++) sum += a[at] * b[at];
  } else if (kind == ABSOLUTES) {
    for (let at = 0; at < dims; at++) sum += abs(a[at] - b[at]);
  } else {
    const width = lesser(a[2], b[2]) - greater(a[0], b[0]), shared = width * (lesser(a[3], b[3]) - greater(a[1], b[1]));
    if (width > 0 && shared > 0) sum = shared / ((a[2] - a[0]) * (a[3] - a[1]) + (b[2] - b[0]) * (b[3] - b[1]) - shared);
  }
  return scale * sum - placingError();
}
