import { MAX_TERM } from '../../../shaders/points/forms.js';
import type { PointPair } from '../../problem/costs/points.js';
import { eachOf, inChunks, type Task } from '../../problem/task.js';
import { roughMedian } from './cloud.js';
import { recipeFor, type Recipe } from './recipes.js';

/** With more, single precision proves too little. */
export const MAX_ROUGH_DIMS = 2 ** 17;

/** A few roundings in doubles. */
const DOUBLES = 2 ** -50;
/** Well above what a device may flush to 0. */
const TINY = 2 ** -100;

/** Scanners meet the columns in a fixed random order, so that a sorted input is no worse than any other. */
export function* shuffled(count: number): Task<Int32Array> {
  const order = new Int32Array(count);
  let state = 1;
  yield* eachOf(count, 0, (at) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (at + 1));
    order[at] = order[other];
    order[other] = at;
  });
  return order;
}

/**
 * A problem of points in single precision, for both the SIMD and the WebGPU scanner. A scanner adds a column's term to
 * its rough value, and `floor` turns any such sum into a proven bound under factor × value − dual.
 */
export class RoughPoints {
  private readonly rowTerms: Float64Array;
  private readonly colTerms: Float64Array;
  /** Term − dual, by place. */
  private readonly sums: Float64Array;
  private offset = 0;

  /** A column's place is its index in `colAt`. */
  private constructor(
    readonly recipe: Recipe,
    readonly colAt: Int32Array,
    rows: number,
    private readonly size: number,
    private readonly error: number,
  ) {
    this.rowTerms = new Float64Array(rows);
    this.sums = new Float64Array(colAt.length);
    this.colTerms = new Float64Array(colAt.length);
  }

  /** No term of the scanner's sum over the axes meets more than `roundings` additions, each off by `step` at most. */
  static *create(points: PointPair, factor: number, roundings: number, step: number): Task<RoughPoints> {
    const error = 1.05 * (roundings + 16) * step;
    const recipe = yield* recipeFor(points, Math.sign(factor), error);
    return new RoughPoints(recipe, yield* shuffled(points.cols), points.rows, Math.abs(factor), error);
  }

  /** The cost that a rough value of 1 stands for. */
  get unit(): number {
    return this.size * this.recipe.unit;
  }

  writeRow(row: number, into: Float32Array): void {
    this.rowTerms[row] = this.size * this.recipe.from(row, into);
  }

  /** Every column must be written before `writeTerms`. */
  writeColumn(place: number, into: Float32Array): void {
    const term = this.size * this.recipe.to(this.colAt[place], into);
    this.colTerms[place] = term - DOUBLES * Math.abs(term);
  }

  /** The columns' terms under these duals, by place. */
  *writeTerms(duals: Float64Array, into: Float32Array): Task<void> {
    const { sums, unit } = this;
    let least = Infinity;
    yield* inChunks(sums.length, (from, to) => void (least = Math.min(least, this.subtract(duals, from, to))));
    // Terms may be cut off above and stay a bound, but not below.
    const median = roughMedian(sums.length, (place) => sums[place]);
    this.offset = Math.min(median, least + (unit * MAX_TERM) / 4);
    yield* inChunks(sums.length, (from, to) => this.narrow(1 / unit, into, from, to));
  }

  /** For a row that has been written, under the latest terms. */
  floor(row: number, rough: number): number {
    if (rough > 2 * MAX_TERM) return Infinity;
    const [term, rest] = [this.rowTerms[row], this.unit * rough];
    return term + this.offset + rest - DOUBLES * (Math.abs(term) + Math.abs(this.offset) + Math.abs(rest));
  }

  /** Returns the least of these sums. */
  private subtract(duals: Float64Array, from: number, to: number): number {
    const { colAt, colTerms, sums } = this;
    let least = Infinity;
    for (let place = from; place < to; place++) {
      const dual = duals[colAt[place]];
      const sum = (sums[place] = colTerms[place] - dual - DOUBLES * Math.abs(dual));
      if (sum < least) least = sum;
    }
    return least;
  }

  private narrow(shrink: number, into: Float32Array, from: number, to: number): void {
    const { sums, offset, error } = this;
    for (let place = from; place < to; place++) {
      const term = (sums[place] - offset) * shrink;
      const size = Math.abs(term);
      into[place] = size < TINY ? (term < 0 ? -2 * TINY : 0) : term > MAX_TERM ? MAX_TERM / 2 : term - error * size;
    }
  }
}
