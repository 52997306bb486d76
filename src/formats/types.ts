import type { EdgeWeights, FlatBatch, FlatWeights, Goal, Metric, PointWeights } from '../problem/types.js';
import type { Note } from './notes.js';
import type { Columns, Role } from './options.js';

/** A file's text or bytes. Chunks are gone through more than once, so a large file need never be in memory whole. */
export type Source = string | Uint8Array | ArrayBuffer | Iterable<Uint8Array>;

export interface Labels {
  /** The file's own labels. Where it has none, numbers: from 0 for JSON and .npy, and otherwise from 1. */
  rowLabels: string[];
  colLabels: string[];
  /** What the file calls its rows, columns and weights; `Row`, `Column` and `Weight` where it does not say. */
  headings: [row: string, col: string, weight: string];
}

/** One problem, for `solve`, or the problems of a three-dimensional .npy file, for `solveBatch`. */
export type Contents = Labels &
  ({ weights: FlatWeights | EdgeWeights; batch?: undefined } | { batch: FlatBatch; weights?: undefined });

export type CountName = 'rowCapacity' | 'colCapacity' | 'rowMinimum' | 'colMinimum';

/** What a file says of the goal. Spread it over your own: `solve(file.weights, { ...goal, ...file.goal })`. */
export type FileGoal = Pick<Goal, 'objective'> & Partial<Record<CountName, number[]>>;

/** The top of a table, under the roles that its columns were given. */
export interface Preview {
  /** `key` names the column in the option `columns`. A choice has its place in the `order`, from 1. */
  columns: { key: string; heading: string; role: Role; order?: number }[];
  rows: string[][];
  /** The text of the option `columns` that gives these roles. */
  spelled: string;
}

/** How a file was read. Every reader sets `notes`, and a table has the others. */
export interface Account {
  /** The `assumptions` as data. */
  notes?: Note[];
  columns?: Columns;
  preview?: Preview;
}

export type ProblemFile = Contents &
  Account & {
    /** What the file was read as. A table is a `matrix` or `edges`. */
    format: 'matrix' | 'edges' | 'json' | 'npy' | 'mtx' | 'asn' | 'orlib';
    /** What had to be assumed, in sentences for the user. Show them all: a wrong guess gives a wrong answer. */
    assumptions: string[];
    /** A doubt about the objective, where `objectiveIsDefault` is set. Show it beside the total. */
    warning?: Note;
    /** The objective that the weights were read for, and any capacities and minimums. Every reader sets it. */
    goal?: FileGoal;
    /** Ranked choices: `lists[row][k]` is the column of choice k + 1, or −1. `unlisted` is the cost of any other. */
    ranked?: { lists: number[][]; unlisted?: number };
    /** The sheets of a workbook or the members of an archive, and the one that was read. */
    sheets?: string[];
    sheet?: string;
  };

/** What a reader finds, before the notes and the goal are added. */
export type Found = Contents & Pick<ProblemFile, 'format' | 'ranked'> & { counts?: Omit<FileGoal, 'objective'> };

export interface PointsFile extends Account {
  labels: string[];
  /** What the file calls its labels, or ''. */
  heading: string;
  /** What the file calls the coordinates, if anything. */
  axes: string[];
  points: { dims: number; data: ArrayLike<number> };
  /** Set where headings name a latitude and a longitude. Each point then has them in that order. */
  metric?: Extract<Metric, 'haversine'>;
  capacity?: number[];
  minimum?: number[];
  assumptions: string[];
}

/** Two files of points as one problem, which the writers take as they take a `ProblemFile`. */
export interface PointProblem extends Labels {
  weights: PointWeights;
  goal: FileGoal;
  assumptions: string[];
  batch?: undefined;
  ranked?: undefined;
  warning?: undefined;
  notes?: undefined;
}
