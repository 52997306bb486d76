// Single precision keeps 24 bits of a coordinate, so points are first moved to the origin and scaled to about 1.
import { RADIANS, type Coordinates } from '../../problem/costs/metrics.js';
import { eachOf, type Task } from '../../problem/task.js';

/** A set of points, as a metric sees them. */
export interface Cloud {
  count: number;
  dims: number;
  /** Writes a point's coordinates. */
  place(point: number, into: Float64Array): void;
}

/** How far a cloud's points are from a centre. */
export interface Spread {
  typical: number;
  largest: number;
}

const SAMPLE = 31;
/** The square of a scale must not underflow. */
const MIN_SCALE = 2 ** -400;
/** Nor may the square of a scaled coordinate overflow single precision. */
const MAX_SCALED = 2 ** 40;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += a[axis] * b[axis];
  return sum;
}

export function asGiven(data: Coordinates, dims: number): Cloud {
  const place: Cloud['place'] = (point, into) => {
    for (let axis = 0, at = point * dims; axis < dims; axis++) into[axis] = data[at++];
  };
  return { count: data.length / dims, dims, place };
}

export function normalised(cloud: Cloud): Cloud {
  const place: Cloud['place'] = (point, into) => {
    cloud.place(point, into);
    const shrink = 1 / Math.sqrt(dot(into, into));
    for (let axis = 0; axis < into.length; axis++) into[axis] *= shrink;
  };
  return { ...cloud, place };
}

/** Latitudes and longitudes as points of the unit sphere. */
export function onSphere(data: Coordinates): Cloud {
  const place: Cloud['place'] = (point, into) => {
    const [north, east] = [data[2 * point] * RADIANS, data[2 * point + 1] * RADIANS];
    into[0] = Math.cos(north) * Math.cos(east);
    into[1] = Math.cos(north) * Math.sin(east);
    into[2] = Math.sin(north);
  };
  return { count: data.length / 2, dims: 3, place };
}

export function moved(cloud: Cloud, centre: Float64Array): Cloud {
  const place: Cloud['place'] = (point, into) => {
    cloud.place(point, into);
    for (let axis = 0; axis < into.length; axis++) into[axis] -= centre[axis];
  };
  return { ...cloud, place };
}

/** The median of some evenly spaced members of a list. Unlike a mean, it ignores a stray one. */
export function roughMedian(length: number, value: (index: number) => number): number {
  const sample = new Float64Array(Math.min(length, SAMPLE));
  for (let at = 0; at < sample.length; at++) sample[at] = value(Math.floor((at * length) / sample.length));
  return sample.sort()[sample.length >> 1] ?? 0;
}

export function* centreOf({ count, dims, place }: Cloud): Task<Float64Array> {
  const sample = Array.from({ length: Math.min(count, SAMPLE) }, () => new Float64Array(dims));
  sample.forEach((into, at) => place(Math.floor((at * count) / sample.length), into));
  const centre = new Float64Array(dims);
  for (let axis = 0; axis < dims; axis++) {
    centre[axis] = roughMedian(sample.length, (at) => sample[at][axis]);
    if (axis % 1024 === 1023) yield 0;
  }
  return centre;
}

/** The distances of the clouds' points from the origin. Either figure may serve as a scale. */
export function* spreadOf(...clouds: Cloud[]): Task<Spread> {
  let [typical, largest] = [MIN_SCALE, MIN_SCALE];
  for (const { count, dims, place } of clouds) {
    const into = new Float64Array(dims);
    const length = (point: number): number => (place(point, into), Math.sqrt(dot(into, into)));
    yield* eachOf(count, dims, (point) => void (largest = Math.max(largest, length(point))));
    typical = Math.max(typical, roughMedian(count, length));
  }
  return { typical: Math.max(typical, largest / MAX_SCALED), largest };
}
