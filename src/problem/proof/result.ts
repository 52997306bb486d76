// The check that every answer of the cpu engine passes on its way out, in time proportional to the answer: its counts, its
// pairs, and their tightness. `verify` adds the cells that were left out.
import type { Problem } from '../canonical.js';
import { countAt, type Side, type Sides } from '../counts.js';
import { internal } from '../../errors.js';
import { newIndices } from '../small-arrays.js';
import { inChunks, type Task } from '../task.js';
import type { Matching, Ranked } from '../types.js';
import { ROUNDING } from './cells.js';

type Checked = Omit<Ranked, 'stats'> & Partial<Pick<Matching, 'rowDuals' | 'colDuals'>>;

function checkPair(
  { sign, threshold, sides, scale }: Problem,
  result: Checked,
  row: number,
  col: number,
  value: number,
): void {
  if (!Number.isFinite(value)) throw internal(`row ${row} and column ${col} are a forbidden pair`);
  // Scaled duals may overflow, and go through all of `verify` instead.
  if (!result.rowDuals || scale !== 1) return;
  const rowDual = result.rowDuals[row];
  const colDual = result.colDuals![col];
  const reduced = sign * (value - threshold - (rowDual + colDual));
  const size = Math.abs(value - threshold) + Math.abs(rowDual) + Math.abs(colDual);
  if (Math.abs(reduced) <= ROUNDING * size + 16 * Number.MIN_VALUE || (sides && reduced < 0)) return;
  throw internal(`the pair of row ${row} and column ${col} has a reduced cost of ${reduced}`);
}

/** For a pair of a matching that is one to one, whose cell holds `value`. */
export function checkPartner(problem: Problem, result: Checked, row: number, col: number, value: number): void {
  if (result.colToRow[col] !== row) throw internal(`row ${row} has no column of its own`);
  checkPair(problem, result, row, col, value);
}

/** For some rows of a matching that is one to one. Returns how many have a partner. */
export function checkPartners(problem: Problem, result: Checked, from: number, to: number): number {
  let count = 0;
  for (let row = from; row < to; row++) {
    const col = result.rowToCol[row];
    if (col === -1) continue;
    checkPartner(problem, result, row, col, problem.input.at(row, col));
    count++;
  }
  return count;
}

/** `size` is absent where any number of pairs will do. */
export function checkSize(count: number, size: number | undefined): void {
  if (count !== (size ?? count)) throw internal(`it made ${count} pairs, where there must be ${size}`);
}

function checkDegree(noun: string, { capacity, minimum }: Side, vertex: number, degree: number): void {
  if (degree >= countAt(minimum, vertex) && degree <= countAt(capacity, vertex)) return;
  throw internal(`${noun} ${vertex} is in ${degree} pairs, which its counts do not allow`);
}

function* checkSeveralPartners(problem: Problem, result: Checked, sides: Sides): Task<void> {
  const { pairs } = result;
  const [rowDegrees, colDegrees] = [newIndices(sides.rows.count), newIndices(sides.cols.count)];
  const check = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      const row = pairs[at][0];
      const col = pairs[at][1];
      const rises = at === 0 || (row - pairs[at - 1][0] || col - pairs[at - 1][1]) > 0;
      if (!rises) throw internal(`row ${row} and column ${col} are paired twice`);
      if (!(++rowDegrees[row] <= countAt(sides.rows.capacity, row)))
        checkDegree('row', sides.rows, row, rowDegrees[row]);
      if (!(++colDegrees[col] <= countAt(sides.cols.capacity, col)))
        checkDegree('column', sides.cols, col, colDegrees[col]);
      checkPair(problem, result, row, col, problem.input.at(row, col));
    }
  };
  yield* inChunks(pairs.length, check, 8 + problem.input.effort);
  for (const [noun, side, degrees] of [
    ['row', sides.rows, rowDegrees],
    ['column', sides.cols, colDegrees],
  ] as const) {
    yield* inChunks(side.minimum === 0 ? 0 : side.count, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) checkDegree(noun, side, vertex, degrees[vertex]);
    });
  }
}

/** Throws `INTERNAL` unless the result holds. */
export function* checkResult(problem: Problem, result: Checked, size: number | undefined): Task<void> {
  const { input, sides } = problem;
  checkSize(result.pairs.length, size);
  if (sides) return yield* checkSeveralPartners(problem, result, sides);
  let count = 0;
  yield* inChunks(input.rows, (from, to) => void (count += checkPartners(problem, result, from, to)), 4 + input.effort);
  checkSize(result.pairs.length, count);
}
