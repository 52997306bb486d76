// For each metric, single-precision points from which a scanner computes a lower bound on sign × value:
//
//   sign × value(row, col) ≥ row's term + column's term + unit × (gain × curve(sum over the axes))
//
// The bound holds for the right side as a scanner rounds it, in any order and with subnormals flushed, and for the left
// side as its definition rounds it in doubles. Each point's term bears that point's share of the error, so a stray point
// spoils no other's bound.
import type { Form } from '../../../shaders/points/forms.js';
import { EARTH_RADIUS, RADIANS } from '../../problem/costs/metrics.js';
import type { PointPair } from '../../problem/costs/points.js';
import { eachOf, type Task } from '../../problem/task.js';
import { asGiven, centreOf, dot, moved, normalised, onSphere, spreadOf, type Cloud } from './cloud.js';

/** Writes a point's rough coordinates, and returns its term. */
type Writer = (point: number, into: Float32Array) => number;

export interface Recipe extends Form {
  /** The rough coordinates of a point. */
  width: number;
  unit: number;
  gain: number;
  /** For the arc: the half chord is at least, or at most, root × the first + the second. */
  chord?: [number, number];
  from: Writer;
  to: Writer;
}

/** `error` bounds the scanner's relative error in a sum over the axes, with sixteen more roundings. */
interface Order {
  points: PointPair;
  sign: number;
  error: number;
}

/** Up to here, differences cost little more than products, and keep near points apart far better. */
export const FEW_DIMS = 6;
/** Rounding a coordinate to single precision, with room for the doubles before it. */
const NARROWING = 1.01 * 2 ** -24;
/** In units: far more than all that underflows, in either precision. */
const FLUSHED = 2 ** -30;

/** Bounds the relative error of a sum over the axes in doubles, here and in the definition together. */
const doublesError = (dims: number): number => (dims + 8) * 2 ** -50;
const norm = (point: Float64Array): number => Math.sqrt(dot(point, point));

/** `finish` gets the point before it is scaled, may add to what was written, and returns the term. */
function writer(cloud: Cloud, scale: number, finish: (point: Float64Array, into: Float32Array) => number): Writer {
  const point = new Float64Array(cloud.dims);
  const shrink = 1 / scale;
  return (index, into) => {
    cloud.place(index, point);
    for (let axis = 0; axis < point.length; axis++) into[axis] = point[axis] * shrink;
    return finish(point, into);
  };
}

function cloudsOf({ metric, dims, from, to }: PointPair): Cloud[] {
  const see = metric === 'cosine' ? normalised : (cloud: Cloud): Cloud => cloud;
  return [from, to].map((data) => (metric === 'haversine' ? onSphere(data) : see(asGiven(data, dims))));
}

function* aroundOneCentre(points: PointPair): Task<Cloud[]> {
  const clouds = cloudsOf(points);
  const centre = yield* centreOf(clouds[1]);
  return clouds.map((cloud) => moved(cloud, centre));
}

/** Each set moves to a centre of its own, which changes a product only by a term for each point. */
function* products({ points, sign, error }: Order): Task<Recipe> {
  const { metric, dims } = points;
  const clouds = cloudsOf(points);
  const [p, q] = [yield* centreOf(clouds[0]), yield* centreOf(clouds[1])];
  const [from, to] = [moved(clouds[0], p), moved(clouds[1], q)];
  const [fromScale, toScale] = [(yield* spreadOf(from)).typical, (yield* spreadOf(to)).typical];
  const weight = metric === 'dot' ? 1 : metric === 'cosine' ? -1 : -2;
  const unit = Math.abs(weight) * fromScale * toScale;
  const doubles = doublesError(dims);
  const gap = p.map((value, axis) => value - q[axis]);
  const [pSize, qSize, gapSquare, constant] = [norm(p), norm(q), dot(gap, gap), metric === 'cosine' ? 1 : 0];
  const base = constant + weight * dot(p, q);
  // The sum is off by at most error × |a| × |b|, and |a| × |b| ≤ (|a|² + |b|²) / 2.
  const share = (square: number, scale: number): number => unit * ((error / 2) * (square / scale / scale) + FLUSHED);
  const rowTerm = (x: Float64Array, square: number): number =>
    metric === 'sqeuclidean'
      ? sign * (square + 2 * dot(x, gap) + gapSquare) - 3 * doubles * (square + gapSquare)
      : sign * (base + weight * dot(x, q)) - doubles * (constant + (Math.sqrt(square) + pSize) * qSize);
  const colTerm = (y: Float64Array, square: number): number =>
    metric === 'sqeuclidean'
      ? sign * (square - 2 * dot(y, gap)) - 3 * doubles * square
      : sign * weight * dot(y, p) - doubles * Math.sqrt(square) * pSize;
  const side = (cloud: Cloud, scale: number, term: typeof rowTerm): Writer =>
    writer(cloud, scale, (point) => {
      const square = dot(point, point);
      return term(point, square) - share(square, scale);
    });
  const writers = { from: side(from, fromScale, rowTerm), to: side(to, toScale, colTerm) };
  return { sum: 'products', curve: 'none', width: dims, unit, gain: sign * Math.sign(weight), ...writers };
}

/** |a − b|² is the product of (a, |a|², 1) and (−2b, 1, |b|²), and is off by at most 2 × error × (|a|² + |b|²). */
function* rootOfProducts({ points, sign, error }: Order): Task<Recipe> {
  const { dims } = points;
  const clouds = yield* aroundOneCentre(points);
  const unit = (yield* spreadOf(...clouds)).typical;
  const [from, to] = clouds.map((cloud, side) =>
    writer(cloud, side === 0 ? unit : -unit / 2, (point, into) => {
      into[dims + side] = (dot(point, point) / unit / unit) * (1 - 2 * sign * error);
      into[dims + 1 - side] = 1;
      return -unit * FLUSHED;
    }),
  );
  return { sum: 'products', curve: 'root', width: dims + 2, unit, gain: sign - error, from, to };
}

/** Narrowing moves a distance by at most NARROWING × (|a| + |b|). The rest of the error is in proportion to it. */
function* differences({ points, sign, error }: Order): Task<Recipe> {
  const { metric, dims: width } = points;
  const clouds = yield* aroundOneCentre(points);
  const scale = (yield* spreadOf(...clouds)).typical;
  const sides = (unit: number, share: (point: Float64Array) => number): Pick<Recipe, 'unit' | 'from' | 'to'> => {
    const [from, to] = clouds.map((cloud) => writer(cloud, scale, (point) => -share(point) - unit * FLUSHED));
    return { unit, from, to };
  };
  if (metric === 'sqeuclidean') {
    // A distance d that is off by e has a square that is off by 2de + e², and 2de ≤ part × d² + e² / part.
    const part = 2 ** -18;
    const share = (point: Float64Array): number => 2.1 * (NARROWING ** 2 / part) * dot(point, point);
    return { sum: 'squares', curve: 'none', width, gain: sign - error - part, ...sides(scale * scale, share) };
  }
  const isRoot = metric === 'euclidean';
  const size = isRoot ? norm : (point: Float64Array): number => point.reduce((sum, x) => sum + Math.abs(x), 0);
  const form: Form = isRoot ? { sum: 'squares', curve: 'root' } : { sum: 'gaps', curve: 'none' };
  return { ...form, width, gain: sign - error, ...sides(scale, (point) => NARROWING * size(point)) };
}

/** The arc is steep near the antipode, so the chord is bounded before the arc is taken. */
function* arcs({ points, sign, error }: Order): Task<Recipe> {
  const clouds = yield* aroundOneCentre(points);
  const scale = Math.max((yield* spreadOf(...clouds)).largest, 2 ** -40);
  let turn = Math.PI;
  for (const data of [points.from, points.to]) {
    yield* eachOf(data.length / 2, 2, (at) => void (turn = Math.max(turn, Math.abs(data[2 * at + 1]) * RADIANS)));
  }
  const off = Math.min(2 * NARROWING * scale + 2 ** -48 * turn, 2);
  const [from, to] = clouds.map((cloud) => writer(cloud, scale, () => -(2 ** -80)));
  const chord: Recipe['chord'] = [(scale / 2) * (1 - sign * error), -sign * off];
  return { sum: 'squares', curve: 'arc', width: 3, unit: 2 * EARTH_RADIUS, gain: sign - 4 * error, chord, from, to };
}

/** Boxes grow, or shrink, by more than narrowing moves them. Those that are clearly apart give exactly 0. */
function* overlaps({ points, sign, error }: Order): Task<Recipe> {
  const clouds = cloudsOf(points);
  const [x, y] = yield* centreOf(clouds[1]);
  const centre = Float64Array.of(x, y, x, y);
  const scale = (yield* spreadOf(...clouds.map((cloud) => moved(cloud, centre)))).largest;
  const [from, to] = clouds.map((cloud) =>
    writer(cloud, scale, (box, into) => {
      for (let axis = 0; axis < 4; axis++) {
        const edge = (box[axis] - centre[axis]) / scale;
        into[axis] = edge + (axis < 2 ? sign : -sign) * (2 * NARROWING * Math.abs(edge) + 2 ** -40);
      }
      into[4] = ((box[2] - box[0]) / scale) * ((box[3] - box[1]) / scale);
      return 0;
    }),
  );
  return { sum: 'overlap', curve: 'none', width: 5, unit: 1, gain: sign - 2 * error, from, to };
}

/** Whether the sets lie so far apart that the distance between them would swamp the differences within them. */
function* areApart(points: PointPair): Task<boolean> {
  const [from, to] = yield* aroundOneCentre(points);
  return norm(yield* centreOf(from)) > 4 * (yield* spreadOf(to)).typical;
}

export function* recipeFor(points: PointPair, sign: number, error: number): Task<Recipe> {
  const { metric, dims } = points;
  const order = { points, sign, error };
  const isFew = dims <= FEW_DIMS;
  if (metric === 'haversine') return yield* arcs(order);
  if (metric === 'iou') return yield* overlaps(order);
  if (metric === 'manhattan') return yield* differences(order);
  if (metric === 'euclidean') return yield* isFew ? differences(order) : rootOfProducts(order);
  return yield* metric === 'sqeuclidean' && isFew && !(yield* areApart(points)) ? differences(order) : products(order);
}
