import type { Step } from './trace.js';

/** Row-major: cell (i, j) is `data[i * cols + j]`. */
export interface FlatWeights {
  rows: number;
  cols: number;
  data: ArrayLike<number | null>;
}

/** Edge e joins `row[e]` to `col[e]`. A pair that is not listed is forbidden. */
export interface EdgeWeights {
  rows: number;
  cols: number;
  edges: { row: ArrayLike<number>; col: ArrayLike<number>; weight: ArrayLike<number | null> };
}

/** A list of points, or their coordinates in one list. Point i starts at `data[i * stride]`; `stride` defaults to `dims`. */
export type Points = ArrayLike<ArrayLike<number>> | { dims: number; data: ArrayLike<number>; stride?: number };

export type Metric = 'euclidean' | 'sqeuclidean' | 'manhattan' | 'cityblock' | 'cosine' | 'dot' | 'haversine' | 'iou';

/** Row i is `from[i]`, column j is `to[j]`, and the metric gives their weight. No matrix is built. */
export interface PointWeights {
  from: Points;
  to: Points;
  metric: Metric;
}

/** `weight` may be called many times for a pair, and must give the same value each time. */
export interface FunctionWeights {
  rows: number;
  cols: number;
  weight: (row: number, col: number) => number | null;
}

/** `null` and the losing infinity (+∞ for `min`, −∞ for `max`) forbid a pair. Zero is a weight. */
export type Weights = ArrayLike<ArrayLike<number | null>> | FlatWeights | EdgeWeights | PointWeights | FunctionWeights;

/** One whole number for every vertex of a side, or one for each. */
export type Counts = number | ArrayLike<number>;

/** `count` matrices of one shape, one after another. */
export interface FlatBatch extends FlatWeights {
  count: number;
}

/** What makes one matching better than another. */
export interface Goal {
  objective: 'max' | 'min';
  /**
   * `full` (default) fills every place of the side that has fewer. `most` makes as many pairs as it can, and the best
   * of those. `any` optimises the sum of (value − threshold) over matchings of every size.
   */
  match?: 'full' | 'most' | 'any';
  /** With `match: 'any'`: the value that a pair must beat. Default 0. */
  threshold?: number;
  /** `sum` (default) optimises the total. `worst` makes the worst pair as good as it can be, and then the total. */
  criterion?: 'sum' | 'worst';
  /** The most partners that a row takes. Default 1. */
  rowCapacity?: Counts;
  /** The most partners that a column takes. Default 1. */
  colCapacity?: Counts;
  /** The fewest partners that a row takes. Default 0. */
  rowMinimum?: Counts;
  /** The fewest partners that a column takes. Default 0. */
  colMinimum?: Counts;
}

export interface Progress {
  matched: number;
  of: number;
}

export interface RunOptions extends Goal {
  /** The device for a GPU engine. Default: one from `navigator.gpu`, or from the optional `webgpu` package. */
  device?: GPUDevice;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Counts pairs in a single solve, and problems in a batch. */
  onProgress?: (progress: Progress) => void;
}

export interface Options extends RunOptions {
  /** Default `auto`: `cpu`, or `gpu` for points where that is faster. An engine asked for by name runs or throws. */
  engine?: 'auto' | 'pram' | 'cpu' | 'gpu';
  /** An earlier result to begin from. A poor one costs only time. */
  start?: Pick<Matching, 'pairs' | 'rowDuals' | 'colDuals'>;
  /** pram: the pairs that arrive in a step, 1 to 12. */
  k?: number;
  /** pram: sets k = ⌈omega · log2 n⌉, held to 12. Default 1. */
  omega?: number;
  /** pram: the order in which rows and columns join. Default `auto`, which cuts collisions. */
  arrival?: 'auto' | 'given';
  /**
   * pram: `nested` lets hundreds of pairs share a closure, and takes steps of k only at its lowest level. `tuned` and
   * `plain` take steps of k on the whole problem; `plain` squares the whole block every time and reads back after every
   * step. Default `nested`, or `tuned` if `k`, `omega`, `onStep` or `trace` is given.
   */
  schedule?: 'nested' | 'tuned' | 'plain';
  /** pram: receives the trace. */
  onStep?: (step: Step) => void;
  /** pram: `detailed` adds `Step.detail`. Default `summary`. */
  trace?: 'summary' | 'detailed';
}

export interface BatchOptions extends RunOptions {
  /** Default `auto`: `cpu`, or for a long batch whichever engine solves a sample faster. */
  engine?: 'auto' | 'gpu' | 'cpu';
  /** `return` puts a bad problem's `MatchingError` in its place among the results. Default `throw`. */
  errors?: 'throw' | 'return';
}

/** What the host's solver spent on one of its phases, all its runs together. */
export interface Phase {
  name:
    | 'small'
    | 'line'
    | 'candidates'
    | 'maximum flow'
    | 'bottleneck'
    | 'twins'
    | 'multiscale'
    | 'column reduction'
    | 'row reduction'
    | 'greedy'
    | 'shortest paths'
    | 'auction'
    | 'price refinement'
    | 'proof'
    | 'ranking';
  /** In about the time that one listed candidate takes. It is the same on every machine. */
  work: number;
  /** How many times it went through a whole row, or had one scanned. */
  rowsScanned: number;
}

export interface Stats {
  engine: 'cpu' | 'pram' | 'gpu';
  /** cpu, and points on gpu: the phases that ran, in the order of their first runs. */
  phases?: Phase[];
  /** GPU engines: the adapter's vendor and architecture. */
  adapter?: string;
  /** GPU engines: the paths and cycles by which the host changed the GPU's matching. */
  hostAugmentations?: number;
  /** gpu, on points: the pairs scanned on the device, in passes over all of them, and the round trips to it. */
  passes?: number;
  waits?: number;
  /** pram: the schedule that ran. */
  schedule?: 'nested' | 'tuned' | 'plain';
  /** pram: the most pairs that arrive in a step on the whole problem. */
  k?: number;
  /** pram: the steps taken, from ⌈n/k⌉ to n. */
  steps?: number;
  /** pram: the same two for the steps that search the basis. They differ where those lie inside nested steps. */
  innerK?: number;
  innerSteps?: number;
  /** pram: the min-plus squarings of the whole solve. */
  squarings?: number;
}

export interface Matching {
  /** The sum of the caller's own values over the pairs. */
  total: number;
  /** In order of row, then of column. */
  pairs: [row: number, col: number][];
  /** The lowest partner, or −1 where there is none. */
  rowToCol: Int32Array;
  colToRow: Int32Array;
  /** The proof of optimality that `verify` checks, in the caller's units. */
  rowDuals: Float64Array;
  colDuals: Float64Array;
  stats: Stats;
}

/**
 * What a solver's result has besides. The lists are made when they are first read, and are not enumerable: a copy by spread,
 * `JSON.stringify` or `structuredClone` leaves them out.
 */
export interface Unmatched {
  /** The rows without a partner, in rising order. */
  unmatchedRows: number[];
  /** The columns without a partner, in rising order. */
  unmatchedCols: number[];
}

/** A matching as a solver returns it. */
export interface Solved extends Matching, Unmatched {}

/** One of the matchings that `rankMatchings` yields. Only the best has a proof, so none carries duals. */
export type Ranked = Omit<Matching, 'rowDuals' | 'colDuals'>;

export interface Verdict {
  optimal: boolean;
  /** The first thing found wrong. */
  reason?: string;
}
