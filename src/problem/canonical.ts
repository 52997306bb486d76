import type { CostSource } from './costs/source.js';
import type { Sign } from './costs/values.js';
import { transpose } from './costs/views.js';
import { readSides, totalOf, type Side, type Sides } from './counts.js';
import { HEADROOM, HUGE } from './duals.js';
import { readWeights } from './read.js';
import { runToEnd, type Task } from './task.js';
import type { Goal, Weights } from './types.js';

/** The caller's problem, and how it becomes the one that engines solve: a flow of least cost from rows to columns. */
export interface Problem {
  readonly input: CostSource;
  readonly sign: Sign;
  readonly match: NonNullable<Goal['match']>;
  readonly threshold: number;
  readonly criterion: NonNullable<Goal['criterion']>;
  /** Absent if the matching is one to one. */
  readonly sides: Sides | undefined;
  /** The most pairs that there could be. */
  readonly size: number;
  /** Whether the engines' rows are the caller's columns. One to one, they are the shorter side. */
  readonly transposed: boolean;
  /** The power of two by which costs are multiplied. It is below 1 only if they are huge. */
  readonly scale: number;
}

/** What an engine minimises: factor × value − offset, which is +∞ where the pair is forbidden or above the ceiling. */
export interface Costs {
  readonly source: CostSource;
  readonly factor: number;
  readonly offset: number;
  readonly ceiling: number;
}

export { HEADROOM, HUGE };

/** A search through a row passes all its arcs, so the side with the smaller capacities makes the better rows. */
function burden(side: Side, partners: number): number {
  const { count, capacity } = side;
  const squares = (most: number): number => Math.min(most, partners + 1) ** 2;
  return totalOf(
    side,
    typeof capacity === 'number' ? squares(capacity) : Array.from({ length: count }, (_, at) => squares(capacity[at])),
  );
}

function problemOf(input: CostSource, sign: Sign, goal: Goal): Problem {
  const { match = 'full', threshold = 0, criterion = 'sum' } = goal;
  const { rows, cols } = input;
  const sides = readSides(input, goal);
  const size = sides
    ? Math.min(totalOf(sides.rows, sides.rows.capacity), totalOf(sides.cols, sides.cols.capacity), rows * cols)
    : Math.min(rows, cols);
  const transposed = sides ? burden(sides.rows, cols) > burden(sides.cols, rows) : rows > cols;
  const scale = Math.abs(threshold) > HUGE ? HEADROOM : 1;
  return { input, sign, match, threshold, criterion, sides, size, transposed, scale };
}

function* onceRead(reading: Task<CostSource>, sign: Sign, goal: Goal): Task<Problem> {
  return problemOf(yield* reading, sign, goal);
}

/** Checks all but the cells of a matrix: at once if that is quick, and otherwise in a task. */
export function pose(weights: Weights, goal: Goal): Problem | Task<Problem> {
  const sign = goal.objective === 'min' ? 1 : -1;
  const input = readWeights(weights, sign);
  return 'next' in input ? onceRead(input, sign, goal) : problemOf(input, sign, goal);
}

/** `pose`, for callers that do not slice their work. */
export function poseAtOnce(weights: Weights, goal: Goal): Problem {
  const posed = pose(weights, goal);
  return 'next' in posed ? runToEnd(posed) : posed;
}

/** A pair that just meets the threshold costs 0, which is the cost of staying unmatched. */
export function costsFrom(source: CostSource, { sign, scale, threshold }: Problem): Costs {
  return { source, factor: sign * scale, offset: sign * scale * threshold, ceiling: Infinity };
}

export function* costsOf(problem: Problem): Task<Costs> {
  return costsFrom(problem.transposed ? yield* transpose(problem.input) : problem.input, problem);
}

export function costAt({ source, factor, offset, ceiling }: Costs, row: number, col: number): number {
  const cost = source.at(row, col) * factor - offset;
  return cost > ceiling ? Infinity : cost;
}
