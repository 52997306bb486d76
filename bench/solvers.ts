// Each solver in the form that it likes best. Preparing is untimed; the function that it returns is timed.
import { createRequire } from 'node:module';
import type * as Package from 'webgpu-matching';
import type * as Small from 'webgpu-matching/small';
import { seededRandom } from '../src/bounds/families.js';
import { inputsOf, type Case } from './inputs.js';
import type { Matrix } from './kinds/matrices.js';
import { below } from './kinds/random.js';

export interface Outcome {
  /** The sum over all the case's problems. */
  total: number;
  /** On the gpu engine, the milliseconds for which the device had work. */
  deviceMs?: number;
  /** For points: the rows scanned, in passes over all of them, and on the gpu engine the waits for the device. */
  passes?: number;
  waits?: number;
}

type Run = () => Outcome | Promise<Outcome>;
type Pairs = [row: number, col: number][];

// The built package, as users run it.
const ours: typeof Package = await import(new URL('../dist/index.js', import.meta.url).href);
const small: typeof Small = await import(new URL('../dist/small.js', import.meta.url).href);

const RANKED = 200;
const CHANGED_ROWS = 10;

const goalOf = (one: Case): Package.Goal => ({ objective: 'min', ...one.goal });
const matricesOf = (one: Case): Matrix[] => inputsOf(one) as Matrix[];

function rowsOf<Row>({ rows, cols, data }: Matrix, toRow: (cells: Float64Array) => Row): Row[] {
  return Array.from({ length: rows }, (_, row) => toRow(data.subarray(row * cols, (row + 1) * cols)));
}

/** Filled one by one, as programs do. */
function toArray(cells: Float64Array): number[] {
  const row: number[] = [];
  for (let col = 0; col < cells.length; col++) row.push(cells[col]);
  return row;
}

function sumOver<Item>(items: Item[], value: (item: Item) => number): Outcome {
  return { total: items.reduce((sum, item) => sum + value(item), 0) };
}

function each(problems: Package.Weights[], options: Package.Options): Run {
  return () => sumOver(problems, (weights) => ours.solveSync(weights, options).total);
}

function peer<Row extends ArrayLike<number>>(
  toRow: (cells: Float64Array) => Row,
  load: () => Promise<(rows: Row[]) => Pairs>,
) {
  return async (one: Case): Promise<Run> => {
    const [solve, matrices] = [await load(), matricesOf(one).map((matrix) => rowsOf(matrix, toRow))];
    return () => sumOver(matrices, (rows) => sumOver(solve(rows), ([row, col]) => rows[row][col]).total);
  };
}

function batch(engine: 'cpu' | 'gpu') {
  return (one: Case): Run => {
    const data = new Float64Array(one.count! * one.n ** 2);
    matricesOf(one).forEach((matrix, at) => data.set(matrix.data, at * one.n ** 2));
    const problems = { count: one.count!, rows: one.n, cols: one.n, data };
    return async () => sumOver(await ours.solveBatch(problems, { ...goalOf(one), engine }), ({ total }) => total);
  };
}

/** A sample's rows count as whole ones, though they are shorter. */
function passesOnHost({ stats, rowDuals }: Package.Matching): number {
  return (stats.phases ?? []).reduce((sum, { rowsScanned }) => sum + rowsScanned, 0) / rowDuals.length;
}

function onCpu(one: Case): Run {
  const [weights] = inputsOf(one);
  return () => {
    const matching = ours.solveSync(weights, goalOf(one));
    return { total: matching.total, passes: passesOnHost(matching) };
  };
}

/** Getting the device and compiling are timed, and are not the device's work. */
async function onGpu(one: Case): Promise<Run> {
  const [[weights], { sharedDevice }] = [inputsOf(one), await import('../src/gpu/device.js')];
  return async () => {
    const device = await sharedDevice();
    const { queue } = device;
    let [deviceMs, pending, since] = [0, 0, 0];
    queue.submit = (commands): undefined => {
      if (pending++ === 0) since = performance.now();
      Object.getPrototypeOf(queue).submit.call(queue, commands);
      void queue.onSubmittedWorkDone().then(() => --pending === 0 && (deviceMs += performance.now() - since));
    };
    const { total, stats } = await ours.solve(weights, { ...goalOf(one), engine: 'gpu', device });
    return { total, deviceMs, passes: stats.passes, waits: stats.waits };
  };
}

function ranking(one: Case): Run {
  const problems = inputsOf(one);
  return () =>
    sumOver(problems, (weights) => {
      const matchings = ours.rankMatchings(weights, goalOf(one));
      const best = matchings.next().value!.total;
      for (let left = RANKED - 1; left > 0; left--) matchings.next();
      matchings.return();
      return best;
    });
}

/** A few rows are swapped for those of another problem with the same columns. */
function afterChange(resume: boolean) {
  return (one: Case): Run => {
    const [{ cols, data }] = matricesOf({ ...one, n: one.n + CHANGED_ROWS });
    const rowAt = (row: number): Float64Array => data.slice(row * cols, row * cols + one.n);
    const rows = Array.from({ length: one.n }, (_, row) => rowAt(row));
    const start = ours.solveSync(rows, goalOf(one));
    const random = seededRandom(1);
    for (let at = 0; at < CHANGED_ROWS; at++) rows[below(random, one.n)] = rowAt(one.n + at);
    return each([rows], { ...goalOf(one), start: resume ? start : undefined });
  };
}

const munkres = async (): Promise<(rows: ArrayLike<number>[]) => Pairs> => (await import('munkres')).munkres;

export const SOLVERS = {
  ours: (one) => each(inputsOf(one), goalOf(one)),
  'ours on arrays': (one) =>
    each(
      matricesOf(one).map((matrix) => rowsOf(matrix, toArray)),
      goalOf(one),
    ),
  'small on arrays': (one) => {
    const matrices = matricesOf(one).map((matrix) => rowsOf(matrix, toArray));
    return () => sumOver(matrices, (rows) => small.solveSync(rows, { objective: 'min' }).total);
  },
  'points on cpu': onCpu,
  'points on gpu': onGpu,
  'batch on cpu': batch('cpu'),
  'batch on gpu': batch('gpu'),
  ranking,
  'changed, from nothing': afterChange(false),
  'changed, from a start': afterChange(true),
  munkres: peer((cells) => cells.slice(), munkres),
  'munkres on arrays': peer(toArray, munkres),
  'linear-sum-assignment': peer(
    (cells) => cells.slice(),
    async () => {
      const { linearSumAssignment } = await import('linear-sum-assignment');
      return (rows) =>
        Array.from(linearSumAssignment(rows, { maximaze: false }).rowAssignments, (col, row) => [row, col]);
    },
  ),
  'munkres-js': peer(toArray, async () => createRequire(import.meta.url)('munkres-js')),
} satisfies Record<string, (one: Case) => Run | Promise<Run>>;
