import { checkCount, checkList, describe, invalid, isList } from '../../errors.js';
import { allocateValues, checkSides } from '../limits.js';
import { inChunks, type Task } from '../task.js';
import type { Metric, Points, PointWeights } from '../types.js';
import { METRICS, type Coordinates, type Definition, type PointSet } from './metrics.js';
import { toValue } from './values.js';

/** Squares of larger coordinates, summed over a point and then along a path, could overflow. */
const MAX_COORDINATE = 1e140;
/** The squares of a shorter vector underflow, so its direction is taken from a longer copy. */
const MIN_LENGTH = 1e-140;

/** Two sets of points under a metric, as a source of costs. */
export class PointPair {
  readonly rows: number;
  readonly cols: number;
  readonly effort: number;
  readonly from: Coordinates;
  readonly to: Coordinates;
  readonly points: PointPair = this;
  private readonly between: Definition['between'];

  /** `whole` says that every value is an integer. */
  constructor(
    readonly metric: Metric,
    readonly dims: number,
    private readonly fromSet: PointSet,
    private readonly toSet: PointSet,
    readonly whole: boolean,
  ) {
    this.rows = fromSet.count;
    this.cols = toSet.count;
    this.from = fromSet.data;
    this.to = toSet.data;
    this.effort = metric === 'haversine' ? 64 : 4 + dims;
    this.between = METRICS[metric].between;
  }

  at(row: number, col: number): number {
    return this.between(this.fromSet, row, this.toSet, col, this.dims);
  }

  read(first: number, count: number, cells: Float64Array, offset: number): void {
    const { between, fromSet, toSet, dims, cols } = this;
    for (let row = first; row < first + count; row++) {
      for (let col = 0; col < cols; col++) cells[offset++] = between(fromSet, row, toSet, col, dims);
    }
  }

  /** Every metric is symmetric, to the last bit. */
  transposed(): PointPair {
    return new PointPair(this.metric, this.dims, this.toSet, this.fromSet, this.whole);
  }

  *select(rows: Int32Array, cols: Int32Array): Task<PointPair> {
    const [from, to] = [yield* gather(this.fromSet, rows, this.dims), yield* gather(this.toSet, cols, this.dims)];
    return new PointPair(this.metric, this.dims, from, to, this.whole);
  }
}

function* gather(set: PointSet, members: Int32Array, dims: number): Task<PointSet> {
  const count = members.length;
  if (count === set.count && members.every((member, at) => member === at)) return set;
  // Code that meets only one kind of array runs faster.
  const data = set.data instanceof Float32Array ? new Float32Array(count * dims) : allocateValues(count * dims);
  const term = new Float64Array(count);
  const copy = (from: number, to: number): void => {
    for (let point = from; point < to; point++) {
      for (let axis = 0; axis < dims; axis++) data[point * dims + axis] = set.data[members[point] * dims + axis];
      term[point] = set.term[members[point]];
    }
  };
  yield* inChunks(count, copy, dims + 1);
  return { count, data, term };
}

/** A list of points has the dimensions of its first, and an empty one has none. */
function measure(name: string, points: Points): { count: number; dims: number | undefined } {
  if (isList(points)) {
    const [count, first] = [points.length, points[0] as unknown];
    if (count > 0 && !isList(first)) {
      throw invalid(`Point ${name}[0] is ${describe(first)}; pass a list of points, or { dims, data } for a flat one.`);
    }
    return { count, dims: (first as ArrayLike<number> | undefined)?.length };
  }
  if (points?.data === undefined)
    throw invalid(`${name} is ${describe(points)}; pass a list of points or { dims, data }.`);
  const { dims, data, stride = dims } = points;
  checkCount(`${name}.dims`, dims);
  checkList(`${name}.data`, data);
  if (!(Number.isInteger(stride) && stride >= dims)) {
    throw invalid(`${name}.stride is ${describe(stride)}; it must be a whole number, at least dims, which is ${dims}.`);
  }
  // The last point needs its coordinates, but not its padding.
  const rest = data.length % stride;
  if (dims === 0 || (rest > 0 && rest < dims)) {
    const spacing = stride > dims ? ` at a stride of ${stride}` : '';
    throw invalid(`${name}.data has ${data.length} numbers, which do not make whole points of ${dims}${spacing}.`);
  }
  return { count: Math.ceil(data.length / stride), dims };
}

/** Checks the points of one side. Flat floats with no padding are read in place. */
class SetReader {
  /** Whether all coordinates so far are integers. */
  whole = true;
  private data: Coordinates;
  private inPlace: boolean;
  /** From one point's first coordinate to the next one's, or 0 where each point is a list of its own. */
  private readonly stride: number;

  constructor(
    private readonly name: string,
    private readonly points: Points,
    private readonly count: number,
    private readonly dims: number,
    private readonly metric: Metric,
  ) {
    const flat = isList(points) ? undefined : points.data;
    this.stride = isList(points) ? 0 : (points.stride ?? dims);
    this.inPlace = this.stride === dims && (flat instanceof Float64Array || flat instanceof Float32Array);
    this.data = this.inPlace ? (flat as Coordinates) : allocateValues(count * dims);
  }

  *read(): Task<PointSet> {
    const { count, dims } = this;
    const definition = METRICS[this.metric];
    const term = new Float64Array(count);
    const read = (from: number, to: number): void => {
      for (let point = from; point < to; point++) {
        this.readCoordinates(point);
        term[point] = definition.term?.(this.data, point * dims, dims) ?? 0;
        if (this.metric === 'cosine' && term[point] < MIN_LENGTH) term[point] = this.lengthen(point);
        const fault = definition.fault?.(this.data, point * dims, term[point]);
        if (fault) throw this.error(point, fault);
      }
    };
    yield* inChunks(count, read, dims + 1);
    return { count, data: this.data, term };
  }

  private error(point: number, fault: string): Error {
    return invalid(`Point ${this.name}[${point}] ${fault}.`);
  }

  private readCoordinates(point: number): void {
    const { points, dims, data, inPlace } = this;
    const listed = isList(points);
    const numbers: unknown = listed ? points[point] : points.data;
    if (!isList(numbers)) throw this.error(point, `is ${describe(numbers)}; it must be an array or a typed array`);
    if (listed && numbers.length !== dims) {
      throw this.error(point, `has ${numbers.length} coordinates, but ${this.name}[0] has ${dims}`);
    }
    for (let axis = 0, first = point * this.stride; axis < dims; axis++) {
      const value = toValue(numbers[first + axis], 1);
      if (!(Math.abs(value) <= MAX_COORDINATE)) {
        const rule = Number.isFinite(value) ? `within ±${MAX_COORDINATE}` : 'a finite number';
        throw this.error(point, `has ${describe(numbers[first + axis])} as coordinate ${axis}; it must be ${rule}`);
      }
      if (!inPlace) data[point * dims + axis] = value;
      this.whole &&= Number.isInteger(value);
    }
  }

  /** Returns the new length. A power of two changes no direction. */
  private lengthen(point: number): number {
    const { dims } = this;
    if (this.inPlace) [this.data, this.inPlace] = [Float64Array.from(this.data), false];
    for (let at = point * dims; at < (point + 1) * dims; at++) this.data[at] *= 2 ** 700;
    return METRICS.cosine.term!(this.data, point * dims, dims);
  }
}

export function* readPoints({ from, to, metric }: PointWeights): Task<PointPair> {
  if (typeof metric !== 'string' || !Object.hasOwn(METRICS, metric)) {
    throw invalid(`The metric is ${describe(metric)}; it must be one of ${Object.keys(METRICS).join(', ')}.`);
  }
  const { shape, whole = false } = METRICS[metric];
  const [rows, cols] = [measure('from', from), measure('to', to)];
  checkSides(rows.count, cols.count);
  const dims = rows.dims ?? cols.dims ?? shape?.length ?? 1;
  const first = `Point ${rows.dims === undefined ? 'to' : 'from'}[0] has ${dims} coordinates`;
  if (shape && dims !== shape.length) throw invalid(`${first}, but ${metric} needs [${shape.join(', ')}].`);
  if (dims === 0) throw invalid(`${first}; it needs at least one.`);
  if ((cols.dims ?? dims) !== dims) throw invalid(`Point to[0] has ${cols.dims} coordinates, but from[0] has ${dims}.`);
  const readers = [
    new SetReader('from', from, rows.count, dims, metric),
    new SetReader('to', to, cols.count, dims, metric),
  ];
  const [fromSet, toSet] = [yield* readers[0].read(), yield* readers[1].read()];
  const keepsWhole = whole || (metric === 'euclidean' && dims === 1);
  const name = metric === 'cityblock' ? 'manhattan' : metric;
  return new PointPair(name, dims, fromSet, toSet, keepsWhole && readers.every((reader) => reader.whole));
}
