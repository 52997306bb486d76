// Kinds of dense matrix, as docs/benchmarks.md defines them. All are minimised.
import { generateCosts, shuffle, type Family } from '../../src/bounds/families.js';
import { below, clusteredPoints, gaussian, gaussianPoints, listOf, uniformPoints, type Random } from './random.js';

export interface Matrix {
  rows: number;
  cols: number;
  data: Float64Array;
}

type Kind = (n: number, random: Random) => Matrix;

export function matrixOf(rows: number, cols: number, cell: (row: number, col: number) => number): Matrix {
  const data = new Float64Array(rows * cols);
  for (let row = 0; row < rows; row++) for (let col = 0; col < cols; col++) data[row * cols + col] = cell(row, col);
  return { rows, cols, data };
}

function between<A, B>(from: A[], to: B[], cell: (a: A, b: B) => number): Matrix {
  return matrixOf(from.length, to.length, (row, col) => cell(from[row], to[col]));
}

function ofNumbers(cell: (a: number, b: number, random: Random) => number): Kind {
  return (n, random) => between(listOf(n, random), listOf(n, random), (a, b) => cell(a, b, random));
}

function family(name: Family): Kind {
  return (n, random) => generateCosts(name, n, 1 + below(random, 1e9));
}

const squared = ([x, y]: number[], [u, v]: number[]): number => (x - u) ** 2 + (y - v) ** 2;
const distance = (a: number[], b: number[]): number => Math.sqrt(squared(a, b));

function cosine(n: number, random: Random): Matrix {
  const unit = (point: number[]): number[] => point.map((x) => x / Math.hypot(...point));
  const [from, to] = [0, 1].map(() => gaussianPoints(random, n, 64).map(unit));
  return between(from, to, (a, b) => {
    let sum = 0;
    for (let axis = 0; axis < a.length; axis++) sum += a[axis] * b[axis];
    return 1 - sum;
  });
}

function overlap(n: number, random: Random): Matrix {
  const from = uniformPoints(random, n).map((point) => point.map((x) => 40 * x));
  const to = shuffle([...from], random).map((point) => point.map((x) => x + 0.3 * gaussian(random)));
  return between(from, to, ([x, y], [u, v]) => {
    const shared = Math.max(0, 1 - Math.abs(x - u)) * Math.max(0, 1 - Math.abs(y - v));
    return 1 - shared / (2 - shared);
  });
}

/** Each student's rank of each course, from 1. Course c is liked in proportion to 1 / (c + 1). */
export function rankings(students: number, courses: number, random: Random): number[][] {
  return listOf(students, () => {
    const keys = listOf(courses, (course) => -Math.log(1 - random()) * (course + 1));
    const order = listOf(courses, (course) => course).sort((a, b) => keys[a] - keys[b]);
    return order.reduce((ranks, course, at) => ((ranks[course] = at + 1), ranks), keys);
  });
}

function seats(n: number, random: Random): Matrix {
  const ranks = rankings(n, 100, random);
  return matrixOf(n, n, (row, col) => Math.min(ranks[row][Math.floor((100 * col) / n)], 10) ** 2);
}

function twoSites(n: number, random: Random): Matrix {
  const sites = uniformPoints(random, 2);
  return between(
    uniformPoints(random, n),
    listOf(n, (col) => sites[+(2 * col >= n)]),
    squared,
  );
}

function blocks(n: number, random: Random): Matrix {
  const levels = uniformPoints(random, 10, 10);
  const [from, to] = [0, 1].map(() => listOf(n, () => below(random, 10)));
  return between(from, to, (a, b) => levels[a][b] + random() / 100);
}

function lateness(n: number, random: Random): Matrix {
  const jobs = listOf(n, () => ({ weight: 1 + below(random, 10), due: below(random, n) }));
  return matrixOf(n, n, (job, slot) => jobs[job].weight * Math.max(0, slot - jobs[job].due));
}

export const MATRICES = {
  uniform: (n, random) => matrixOf(n, n, random),
  integers: family('uniform'),
  ties: family('ties'),
  geometric: family('geometric'),
  tracking: family('tracking'),
  'machol-wien': family('machol-wien'),
  gap: ofNumbers((a, b) => Math.abs(a - b)),
  larger: ofNumbers((a, b) => Math.max(a, b)),
  'line-squared': ofNumbers((a, b) => (a - b) ** 2),
  sum: ofNumbers((a, b) => a + b),
  'rank-one': ofNumbers((a, b) => a ** 3 * b ** 3),
  squared: (n, random) => between(uniformPoints(random, n), uniformPoints(random, n), squared),
  clusters: (n, random) => between(clusteredPoints(random, n), clusteredPoints(random, n), distance),
  cosine,
  overlap,
  seats,
  'two-sites': twoSites,
  blocks,
  plateau: (n, random) =>
    between(uniformPoints(random, n), uniformPoints(random, n), (a, b) => Math.min(distance(a, b), 0.03)),
  lateness,
  residues: (n) => matrixOf(n, n, (row, col) => (row * col) % 97),
  constant: (n) => matrixOf(n, n, () => 1),
  forbidden: (n, random) => matrixOf(n, n, (row, col) => (row === col || random() < 0.1 ? random() : Infinity)),
  oblong: (n, random) => between(uniformPoints(random, 0.9 * n), uniformPoints(random, 1.1 * n), distance),
  wide: (n, random) => matrixOf(10, (n * n) / 10, random),
  tall: (n, random) => matrixOf((n * n) / 100, 100, random),
} satisfies Record<string, Kind>;
