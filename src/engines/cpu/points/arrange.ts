// Puts points in an order that keeps neighbours together, by halving them along their widest axis again and again.
import type { Coordinates } from '../../../problem/costs/metrics.js';
import type { PointPair } from '../../../problem/costs/points.js';
import { inChunks, type Task } from '../../../problem/task.js';
import type { Groups, Twins } from '../twins.js';

/** With more dimensions than this, halving tells nothing about who is near whom. */
export const FEW_DIMS = 6;
const LEAF_POINTS = 12;
const POINTS_BETWEEN_PAUSES = 1 << 15;

function widestAxis(data: Coordinates, dims: number, order: Int32Array, first: number, end: number): number {
  let [best, widest] = [0, -1];
  for (let axis = 0; axis < dims; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = first; at < end; at++) {
      const value = data[order[at] * dims + axis];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > widest) [best, widest] = [axis, high - low];
  }
  return best;
}

/** Hoare's selection: no point before `middle` is then further along the axis than any after it. */
function divide(data: Coordinates, dims: number, order: Int32Array, first: number, end: number, middle: number): void {
  const axis = widestAxis(data, dims, order, first, end);
  for (let left = first, right = end - 1, turn = 1; left < right; turn++) {
    const pivot = data[order[left + Math.floor(((turn * 0.618) % 1) * (right - left))] * dims + axis];
    let up = left;
    let down = right;
    while (up <= down) {
      while (data[order[up] * dims + axis] < pivot) up++;
      while (pivot < data[order[down] * dims + axis]) down--;
      if (up > down) break;
      const moved = order[up];
      order[up++] = order[down];
      order[down--] = moved;
    }
    if (down < middle) left = up;
    if (middle < up) right = down;
  }
}

/** Sorts `order` so that each half of it, each half of those, and so on down to leaves, lies in a box of its own. */
function* halve(data: Coordinates, dims: number, order: Int32Array): Task<void> {
  const spans = [0, order.length];
  for (let work = 0; spans.length > 0;) {
    const [end, first] = [spans.pop()!, spans.pop()!];
    if (end - first <= LEAF_POINTS) continue;
    const middle = (first + end) >> 1;
    divide(data, dims, order, first, end, middle);
    spans.push(first, middle, middle, end);
    if ((work += end - first) < POINTS_BETWEEN_PAUSES) continue;
    work = 0;
    yield 0;
  }
}

/** For each point, the first that equals it. */
function* findLeaders(data: Coordinates, dims: number): Task<Int32Array> {
  const count = data.length / dims;
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  const leaderOf = new Int32Array(count);
  const double = new Float64Array(1);
  const words = new Int32Array(double.buffer);
  const isEqual = (a: number, b: number): boolean => {
    for (let axis = 0; axis < dims; axis++) if (data[a * dims + axis] !== data[b * dims + axis]) return false;
    return true;
  };
  const look = (from: number, to: number): void => {
    for (let point = from; point < to; point++) {
      let hash = 0;
      for (let at = point * dims; at < (point + 1) * dims; at++) {
        double[0] = data[at] + 0;
        hash = Math.imul(hash ^ (hash >>> 15) ^ words[1], 0x85ebca6b);
        hash = Math.imul(hash ^ (hash >>> 13) ^ words[0], 0xc2b2ae35);
      }
      let at = (hash ^ (hash >>> 16)) & (table.length - 1);
      while (table[at] >= 0 && !isEqual(table[at], point)) at = (at + 1) & (table.length - 1);
      if (table[at] < 0) table[at] = point;
      leaderOf[point] = table[at];
    }
  };
  yield* inChunks(count, look, 2 * dims);
  return leaderOf;
}

function* arrange(data: Coordinates, dims: number): Task<Groups> {
  const leaderOf = yield* findLeaders(data, dims);
  const leaders = leaderOf.filter((leader, point) => leader === point);
  if (dims <= FEW_DIMS) yield* halve(data, dims, leaders);
  const next = new Int32Array(leaderOf.length);
  for (let point = 0; point < leaderOf.length; point++) next[leaderOf[point]]++;
  const sizes = leaders.map((leader) => next[leader]);
  for (let group = 0, first = 0; group < leaders.length; first += sizes[group++]) next[leaders[group]] = first;
  const members = new Int32Array(leaderOf.length);
  for (let point = 0; point < leaderOf.length; point++) members[next[leaderOf[point]]++] = point;
  return { members, sizes };
}

/** Groups the repeated points of each side. */
export function* arrangePoints({ from, to, dims }: PointPair): Task<Twins> {
  return { rows: yield* arrange(from, dims), cols: yield* arrange(to, dims) };
}
