// Puts points in an order that keeps neighbours together, by halving them along their widest axis again and again.
import { claim, finishLayout, Floats, greater, Ints, lesser, startLayout } from './arrays';
import { DONE, PAUSED } from './market';
import { divideByKeys } from './selection';

const POINTS_BETWEEN_PAUSES = 1 << 16, MAX_DEPTH = 32;

/** The host writes the points' coordinates, axis after axis, and reads their order. */
export let unordered = changetype<Floats>(0), order = changetype<Ints>(0);
let keys = unordered, dims = 0, pointCount = 0;
/** The span that is being halved starts at `first`. Where it ends is on top of a stack. */
const ends = changetype<Ints>(memory.data(MAX_DEPTH * 4, 4));
let first = 0, depth = 0;

/** Takes over the memory. Returns the megabytes that could not be had, or 0. */
export function layOutOrdering(count: i32, dimCount: i32): f64 {
  dims = dimCount;
  pointCount = count;
  startLayout();
  unordered = claim<Floats>(count, 8 * dims);
  keys = claim<Floats>(count, 8);
  order = claim<Ints>(count, 4);
  const refused = finishLayout();
  for (let at = 0; at < count && refused == 0; at++) order[at] = at;
  first = depth = 0;
  ends[0] = count;
  return refused;
}

/** Takes the last axis off all the others, and drops it. */
export function levelPoints(): void {
  const last = unordered.from(--dims * pointCount);
  for (let axis = 0; axis < dims; axis++) for (let at = 0; at < pointCount; at++) unordered[axis * pointCount + at] -= last[at];
}

function widestAxis(end: i32): i32 {
  let widest = 0, width: f64 = 0;
  for (let axis = 0; axis < dims; axis++) {
    let low = Infinity, high = -Infinity;
    for (let at = first; at < end; at++) {
      const value = unordered[axis * pointCount + order[at]];
      low = lesser(low, value);
      high = greater(high, value);
    }
    if (high - low > width) widest = axis;
    width = greater(width, high - low);
  }
  return widest;
}

export function orderPoints(): i32 {
  for (let points = 0; depth >= 0; ) {
    const end = ends[depth], count = end - first;
    if (count <= 2) {
      first = ends[depth--];
      continue;
    }
    if (points > POINTS_BETWEEN_PAUSES) return PAUSED;
    points += count;
    for (let at = first, axis = widestAxis(end); at < end; at++) keys[at] = unordered[axis * pointCount + order[at]];
    // A sample takes one of every four points, so no cut parts those.
    const middle = first + (count > 4 ? ((count + 4) >> 3) << 2 : 2);
    divideByKeys(keys, order, first, end, middle);
    ends[++depth] = middle;
  }
  return DONE;
}
