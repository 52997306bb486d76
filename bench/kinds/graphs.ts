// Kinds of sparse problem, as docs/benchmarks.md defines them. Every row can have a partner, unless the name says `most`.
import { shuffle } from '../../src/bounds/families.js';
import { nearestTo } from './neighbours.js';
import { below, listOf, uniformPoints, type Random } from './random.js';

export interface Graph {
  rows: number;
  cols: number;
  edges: { row: Int32Array; col: Int32Array; weight: Float64Array };
}

type Kind = (n: number, random: Random) => Graph;
type Shape = (rows: number, random: Random, cols: number) => (row: number) => Iterable<number>;
type Weight = (row: number, col: number, random: Random) => number;

function kind(shape: Shape, weigh: Weight, colsARow = 1): Kind {
  return (n, random) => {
    const count = Math.round(colsARow * n);
    const colsOf = shape(n, random, count);
    const [rows, cols]: number[][] = [[], []];
    for (let row = 0; row < n; row++) {
      const partners = [...colsOf(row)].filter((col) => col >= 0 && col < count);
      rows.push(...partners.map(() => row));
      cols.push(...partners);
    }
    const weight = Float64Array.from(rows, (row, edge) => weigh(row, cols[edge], random));
    return { rows: n, cols: count, edges: { row: Int32Array.from(rows), col: Int32Array.from(cols), weight } };
  };
}

function permutation(count: number, random: Random): number[] {
  return shuffle(
    listOf(count, (at) => at),
    random,
  );
}

/** With a `skew` above 1, the first columns are the popular ones. */
function scattered(count: number, planted: boolean, skew = 1): Shape {
  return (_rows, random, colCount) => {
    const partners = permutation(colCount, random);
    return (row) => {
      const cols = new Set(planted ? [partners[row]] : []);
      while (cols.size < count) cols.add(Math.floor(random() ** skew * colCount));
      return cols;
    };
  };
}

/** Each cell with itself and those beside it. */
function grid(dims: number): Shape {
  return (n) => {
    const side = Math.round(n ** (1 / dims));
    const steps = listOf(dims, (axis) => side ** axis);
    const beside = (row: number, step: number, by: number): number => {
      const place = (Math.floor(row / step) % side) + by;
      return place < 0 || place >= side ? -1 : row + by * step;
    };
    return (row) => [row, ...steps.flatMap((step) => [beside(row, step, -1), beside(row, step, 1)])];
  };
}

function band(reach: number): Shape {
  return () => (row) => listOf(2 * reach + 1, (at) => row + at - reach);
}

/** Each point with its 16 nearest of the other set, and one at random. `unit` is what a distance is rounded to. */
function nearest(dims: number, unit = 0, colsARow = 1): Kind {
  return (n, random) => {
    const [from, to] = [n, Math.round(colsARow * n)].map((count) => uniformPoints(random, count, dims));
    const [near, partners] = [nearestTo(to, 16), permutation(to.length, random)];
    const weigh: Weight = (row, col) => {
      const distance = Math.hypot(...from[row].map((x, axis) => x - to[col][axis]));
      return unit > 0 ? Math.round(distance / unit) : distance;
    };
    return kind(() => (row) => new Set([...near(from[row]), partners[row]]), weigh, colsARow)(n, random);
  };
}

/** A cost that is made of one number for the row and one for the column. */
function ofNumbers(shape: Shape, cost: (a: number, b: number) => number): Kind {
  return (n, random) => {
    const [a, b] = [0, 1].map(() => listOf(n, () => below(random, 1e6)));
    return kind(shape, (row, col) => cost(a[row], b[col]))(n, random);
  };
}

function wholeBelow(limit: number): Weight {
  return (_row, _col, random) => below(random, limit);
}

const float: Weight = (_row, _col, random) => random();
const byColumn: Weight = (_, col) => col + 1;
const byProduct: Weight = (row, col) => (row + 1) * (col + 1);

export const GRAPHS = {
  'random, high costs': kind(scattered(17, true), wholeBelow(1e8)),
  'random, low costs': kind(scattered(17, true), wholeBelow(100)),
  'random, two costs': kind(scattered(17, true), (_row, _col, random) => (random() < 0.5 ? 100 : 1e8)),
  'random, i·j': kind(scattered(60, true), byProduct),
  'random, larger': ofNumbers(scattered(7, true), Math.max),
  'random, 4 edges': kind(scattered(4, true), wholeBelow(1e6)),
  'popular columns': kind(scattered(17, true, 3), wholeBelow(1e6)),
  'nearest in 2-D': nearest(2, 1e-6),
  'nearest in 3-D': nearest(3, 1e-6),
  grid: kind(grid(2), wholeBelow(256)),
  'grid in 3-D': kind(grid(3), wholeBelow(1e4)),
  'grid, i·j': kind(grid(2), byProduct),
  band: kind(band(10), wholeBelow(1e6)),
  'band, j': kind(band(5), byColumn),
  'random, floats': kind(scattered(17, true), float),
  'random, 1% more columns': kind(scattered(17, true), wholeBelow(1e8), 1.01),
  'random, twice the columns': kind(scattered(17, true), wholeBelow(1e8), 2),
  'nearest, floats': nearest(2),
  'nearest, 1% more columns': nearest(2, 1e-6, 1.01),
  'most, random': kind(scattered(10, false), wholeBelow(1e8)),
  'most, popular columns': kind(scattered(17, false, 3), wholeBelow(1e6)),
  'most, 3 equal edges': kind(scattered(3, false), () => 1),
  'most, 10 equal edges': kind(scattered(10, false), () => 1),
};
