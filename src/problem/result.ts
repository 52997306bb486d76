// Undoes the canonical form. It takes over the solution's arrays.
import type { Problem } from './canonical.js';
import { countAt } from './counts.js';
import { balancingShift, restore } from './duals.js';
import { newIndices } from './small-arrays.js';
import { eachFlow, type Solution } from './solution.js';
import { inChunks, type Task } from './task.js';
import type { Matching, Stats } from './types.js';

/** Builds a matching in steps, each of which can be done in pieces. */
class Builder {
  readonly matching: Matching;
  private readonly shift: number;
  private sum = 0;

  constructor(
    private readonly problem: Problem,
    private readonly solution: Solution,
    stats: Stats,
  ) {
    const { transposed, scale, match } = problem;
    const { rowDuals, colDuals } = solution;
    const own = problem.sides ? newIndices(rowDuals.length).fill(-1) : solution.partners;
    const other = newIndices(colDuals.length);
    this.shift = scale === 1 || match === 'any' ? 0 : balancingShift(solution, Number.MAX_VALUE * scale);
    this.matching = {
      total: 0,
      pairs: [],
      rowToCol: transposed ? other : own,
      colToRow: transposed ? own : other,
      rowDuals: transposed ? colDuals : rowDuals,
      colDuals: transposed ? rowDuals : colDuals,
      stats,
    };
  }

  /** Over the longer side. */
  restoreDuals(from: number, to: number): void {
    const { problem, matching, solution, shift } = this;
    const other = problem.transposed ? matching.rowToCol : matching.colToRow;
    other.fill(-1, from, to);
    const factor = problem.sign / problem.scale;
    if (factor === 1) return;
    restore(solution.rowDuals, from, to, -shift, factor);
    restore(solution.colDuals, from, to, shift, factor);
  }

  /** Over the engine's rows, one to one. */
  linkPartners(from: number, to: number): void {
    const { problem, matching } = this;
    const { transposed, match } = problem;
    const { partners } = this.solution;
    const other = transposed ? matching.rowToCol : matching.colToRow;
    for (let row = from; row < to; row++) {
      const col = partners[row];
      if (col < 0) continue;
      if (match === 'any' && this.dropsIdle(transposed ? col : row, transposed ? row : col)) partners[row] = -1;
      else other[col] = row;
    }
  }

  /** Over the caller's rows, one to one. */
  addPairs(from: number, to: number): void {
    const { input, scale } = this.problem;
    const { rowToCol, pairs } = this.matching;
    let { sum } = this;
    for (let row = from; row < to; row++) {
      const col = rowToCol[row];
      if (col < 0) continue;
      pairs.push([row, col]);
      sum += input.at(row, col) * scale;
    }
    this.sum = sum;
    this.matching.total = sum / scale;
  }

  *addSeveralPairs(): Task<void> {
    const { input, transposed, sides, match, scale } = this.problem;
    const { matching } = this;
    const keys = new Float64Array(this.solution.partners.length);
    const [rowCounts, colCounts] = [new Int32Array(input.rows), new Int32Array(input.cols)];
    let count = 0;
    yield* eachFlow(this.solution, (own, other) => {
      const row = transposed ? other : own;
      const col = transposed ? own : other;
      keys[count++] = row * input.cols + col;
      rowCounts[row]++;
      colCounts[col]++;
    });
    const ordered = keys.subarray(0, count).sort();
    const isSpared = (row: number, col: number): boolean =>
      rowCounts[row] > countAt(sides!.rows.minimum, row) && colCounts[col] > countAt(sides!.cols.minimum, col);
    const add = (from: number, to: number): void => {
      for (let at = from; at < to; at++) {
        const row = Math.floor(ordered[at] / input.cols);
        const col = ordered[at] - row * input.cols;
        if (match === 'any' && isSpared(row, col) && this.dropsIdle(row, col)) {
          rowCounts[row]--;
          colCounts[col]--;
          continue;
        }
        matching.pairs.push([row, col]);
        if (matching.rowToCol[row] < 0) matching.rowToCol[row] = col;
        if (matching.colToRow[col] < 0) matching.colToRow[col] = row;
        this.sum += input.at(row, col) * scale;
      }
    };
    yield* inChunks(ordered.length, add, 8 * input.effort);
    matching.total = this.sum / scale;
  }

  /** With `any`, a pair that gains nothing is left out. Both its duals are then 0, but for rounding. */
  private dropsIdle(row: number, col: number): boolean {
    const { input, sign, threshold } = this.problem;
    if (sign * input.at(row, col) < sign * threshold) return false;
    this.matching.rowDuals[row] = this.matching.colDuals[col] = 0;
    return true;
  }
}

/** The result has yet to be checked. */
export function* toMatching(problem: Problem, solution: Solution, stats: Stats): Task<Matching> {
  const { rows, cols, effort } = problem.input;
  const builder = new Builder(problem, solution, stats);
  yield* inChunks(Math.max(rows, cols), (from, to) => builder.restoreDuals(from, to));
  if (problem.sides) yield* builder.addSeveralPairs();
  else {
    yield* inChunks(solution.partners.length, (from, to) => builder.linkPartners(from, to), effort);
    yield* inChunks(rows, (from, to) => builder.addPairs(from, to), 4 + effort);
  }
  return builder.matching;
}
