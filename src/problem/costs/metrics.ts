// The one definition of each metric, in doubles. An answer is optimal for exactly this arithmetic.
import type { Metric } from '../types.js';

export type Coordinates = Float32Array | Float64Array;

/** Checked points. `term` is what the metric needs of each alone: its length, its area, or the cosine of its latitude. */
export interface PointSet {
  count: number;
  data: Coordinates;
  term: Float64Array;
}

export interface Definition {
  /** What a point must hold, if the metric says. */
  shape?: string[];
  term?(data: Coordinates, at: number, dims: number): number;
  /** What is wrong with a point, if anything. */
  fault?(data: Coordinates, at: number, term: number): string | undefined;
  /** Whether whole coordinates give whole values. */
  whole?: boolean;
  between(from: PointSet, row: number, to: PointSet, col: number, dims: number): number;
}

export const EARTH_RADIUS = 6371.0088;
export const RADIANS = Math.PI / 180;

/** Long sums run in four strands, which the processor can add side by side. */
const STRANDED_DIMS = 8;

function dot({ data: a }: PointSet, row: number, { data: b }: PointSet, col: number, dims: number): number {
  let at = row * dims;
  let other = col * dims;
  const end = at + dims;
  let sum = 0;
  if (dims >= STRANDED_DIMS) {
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (; at + 4 <= end; at += 4, other += 4) {
      sum += a[at] * b[other];
      second += a[at + 1] * b[other + 1];
      third += a[at + 2] * b[other + 2];
      fourth += a[at + 3] * b[other + 3];
    }
    sum += second + (third + fourth);
  }
  for (; at < end; at++, other++) sum += a[at] * b[other];
  return sum;
}

function squares({ data: a }: PointSet, row: number, { data: b }: PointSet, col: number, dims: number): number {
  let sum = 0;
  for (let at = row * dims, other = col * dims, end = at + dims; at < end; at++, other++) {
    const gap = a[at] - b[other];
    sum += gap * gap;
  }
  return sum;
}

function absolutes({ data: a }: PointSet, row: number, { data: b }: PointSet, col: number, dims: number): number {
  let sum = 0;
  for (let at = row * dims, other = col * dims, end = at + dims; at < end; at++, other++)
    sum += Math.abs(a[at] - b[other]);
  return sum;
}

function length(data: Coordinates, first: number, dims: number): number {
  let sum = 0;
  for (let at = first; at < first + dims; at++) sum += data[at] * data[at];
  return Math.sqrt(sum);
}

function haversine(from: PointSet, row: number, to: PointSet, col: number): number {
  const north = Math.sin((from.data[2 * row] - to.data[2 * col]) * (RADIANS / 2));
  const east = Math.sin((from.data[2 * row + 1] - to.data[2 * col + 1]) * (RADIANS / 2));
  const halfChord = Math.sqrt(north * north + from.term[row] * to.term[col] * (east * east));
  return 2 * EARTH_RADIUS * Math.asin(Math.min(halfChord, 1));
}

function iou({ data: a, term: areas }: PointSet, row: number, { data: b, term }: PointSet, col: number): number {
  const width = Math.min(a[4 * row + 2], b[4 * col + 2]) - Math.max(a[4 * row], b[4 * col]);
  const height = Math.min(a[4 * row + 3], b[4 * col + 3]) - Math.max(a[4 * row + 1], b[4 * col + 1]);
  const shared = width * height;
  return width > 0 && shared > 0 ? shared / (areas[row] + term[col] - shared) : 0;
}

/** `cityblock` is SciPy's name for `manhattan`. Past the reading of points, only the latter is used. */
export const METRICS: Record<Metric, Definition> = {
  euclidean: { between: (from, row, to, col, dims) => Math.sqrt(squares(from, row, to, col, dims)) },
  sqeuclidean: { whole: true, between: squares },
  manhattan: { whole: true, between: absolutes },
  cityblock: { whole: true, between: absolutes },
  cosine: {
    term: length,
    fault: (_data, _at, size) => (size === 0 ? 'is a zero vector, which has no cosine distance' : undefined),
    between: (from, row, to, col, dims) =>
      1 - Math.max(-1, Math.min(1, dot(from, row, to, col, dims) / (from.term[row] * to.term[col]))),
  },
  dot: { whole: true, between: dot },
  haversine: {
    shape: ['latitude', 'longitude'],
    term: (data, at) => Math.cos(data[at] * RADIANS),
    fault: (data, at) =>
      Math.abs(data[at]) > 90
        ? `has latitude ${data[at]}, outside −90 to 90; a point is [latitude, longitude] in degrees`
        : undefined,
    between: haversine,
  },
  iou: {
    shape: ['x1', 'y1', 'x2', 'y2'],
    term: (data, at) => (data[at + 2] - data[at]) * (data[at + 3] - data[at + 1]),
    fault: (data, at) =>
      data[at + 2] < data[at] || data[at + 3] < data[at + 1]
        ? 'ends before it starts; a box is [x1, y1, x2, y2], not a corner and a size'
        : undefined,
    between: iou,
  },
};
