// The closure that regrets need, by min-plus squaring.
import { STATE, TALLY } from '../../../shaders/pram/layout.js';
import { gpuFailed } from '../../gpu/failures.js';
import { isSoftware } from '../../gpu/identity.js';
import { Job } from '../../gpu/job.js';
import { awaited, eachOf, type Task } from '../../problem/task.js';
import type { Graph } from '../cpu/regrets/residual.js';
import { Closure, spanFor, squaringKernel, strideFor } from './closure.js';
import { Processors } from './processors.js';
import { chooseTile } from './tiles.js';

/** Two of these still add up in 32 bits, and the lesser of a sum and a cell never passes it. */
const NO_WAY = 2 ** 30 - 1;

/** Twice those of a step's closure: on lavapipe that saves a fifth of the time. */
const GROUPS = 16;

export interface Scale {
  /** The power of two that is one level. Arcs are rounded up, so only a tie costs 0. */
  quantum: number;
  exact: boolean;
}

interface Oversight {
  signal?: AbortSignal;
  /** Counts vertices. */
  report(done: number): void;
}

/** The finest scale on which every shortest path fits. */
export function* scaleOf({ side, ways }: Graph): Task<Scale> {
  let [longest, isWhole, isComplete] = [0, true, true];
  yield* eachOf(side, side, (from) => {
    for (let to = 0; to < side; to++) {
      const arc = ways[from * side + to];
      if (arc === Infinity) isComplete &&= Math.max(from, to) >= side - 2;
      else if (arc > longest) longest = arc;
      if (arc !== Math.floor(arc)) isWhole = false;
    }
  });
  // In a complete graph, one arc would do between those from and to the hubs.
  const levels = Math.floor(NO_WAY / (isComplete ? 3 : side)) - 1;
  if (isWhole && longest <= levels) return { quantum: 1, exact: true };
  return { quantum: Math.max(2 ** Math.ceil(Math.log2(longest / levels)), Number.MIN_VALUE), exact: false };
}

/** Throws unless Dijkstra's method finds the same paths from the first vertex, which a reset device would not give. */
function* audit(arcs: Int32Array, paths: Int32Array, side: number, stride: number): Task<void> {
  const reached = arcs.slice(0, side);
  const isDone = new Uint8Array(side);
  for (let nearest = 0, round = 1; nearest >= 0; round++) {
    const from = nearest;
    if (paths[from] !== reached[from])
      throw gpuFailed('its paths are not the shortest, which points to a fault in the driver or a reset.');
    isDone[from] = 1;
    nearest = -1;
    for (let to = 0; to < side; to++) {
      reached[to] = Math.min(reached[to], reached[from] + arcs[from * stride + to]);
      if (!isDone[to] && (nearest < 0 || reached[to] < reached[nearest])) nearest = to;
    }
    if (round % 64 === 0) yield 0;
  }
}

async function closeLevels(
  job: Job,
  arcs: Int32Array,
  side: number,
  { signal, report }: Oversight,
): Promise<Int32Array> {
  const stride = strideFor(side);
  const tile = await chooseTile(job.device, side, signal);
  const processors = new Processors(job, tile);
  const shared = processors.allocate({ state: STATE.write({ settled: side }), tally: TALLY.words });
  const closure = new Closure(job, await job.compile(squaringKernel(tile)), tile, stride, shared);
  job.write(closure.buffers.closure, arcs);
  for (const piece of closure.close(side, spanFor(side, isSoftware(job.device), GROUPS))) {
    await processors.run(piece);
    report(processors.work.square / side ** 2);
  }
  return (await processors.read(closure.buffers, { closure: side * stride })).closure;
}

/** Turns a graph's arcs into its shortest paths, each too long by less than a quantum an arc. If it throws, they are unchanged. */
export function* closeOnPram(
  { side, ways }: Graph,
  { quantum }: Scale,
  device: GPUDevice,
  watch: Oversight,
): Task<void> {
  const stride = strideFor(side);
  const arcs = new Int32Array(stride * stride).fill(NO_WAY);
  yield* eachOf(side, side, (from) => {
    for (let to = 0; to < side; to++) {
      const arc = ways[from * side + to];
      // A tiny arc may underflow.
      arcs[from * stride + to] = arc === 0 ? 0 : Math.min(Math.ceil(arc / quantum) || 1, NO_WAY);
    }
  });
  const paths = yield* awaited(Job.run(device, watch, (job) => closeLevels(job, arcs, side, watch)));
  yield* audit(arcs, paths, side, stride);
  yield* eachOf(side, side, (from) => {
    for (let to = 0; to < side; to++) {
      const level = paths[from * stride + to];
      ways[from * side + to] = level === NO_WAY ? Infinity : level * quantum;
    }
  });
}
