// Shortest augmenting paths that scan whole rows, for a matrix that fits the cache. It spares the general solver's setting up.
import { HUGE, type Problem } from '../../problem/canonical.js';
import { toMatchingAtOnce } from '../../problem/result.js';
import { newFloats, newIndices } from '../../problem/small-arrays.js';
import type { Matching, Phase } from '../../problem/types.js';
import { noFullMatching, violatorOf } from '../../problem/violator.js';
import { SMALL_MAX_CELLS, SMALL_MAX_COLS } from '../../wasm/interface.generated.js';
import { scratch } from '../../wasm/scratch.js';

/** A few milliseconds. Any problem of up to 256 × 256 ends within this. */
const CELLS_A_SLICE = 2 ** 24;
const MAX_READING = 2 ** 22;

/** Solves a small dense problem in one slice, or returns nothing and leaves it, and any bad cell in it, to the general solver. */
export function solveSmall(problem: Problem, listed: boolean): Matching | undefined {
  const { input, transposed, match, sides, scale, criterion, sign, threshold } = problem;
  const rows = transposed ? input.cols : input.rows;
  const cols = transposed ? input.rows : input.cols;
  const cells = rows * cols;
  // The caller's function could solve something else in the same scratch memory.
  const isPlain = input.points !== undefined || input.readColumns !== undefined;
  if (!isPlain || sides || scale !== 1 || criterion !== 'sum') return undefined;
  if (cols > SMALL_MAX_COLS || cells > SMALL_MAX_CELLS || cells * input.effort > MAX_READING) return undefined;
  const memory = scratch();
  const { core, hasSimd } = memory;
  if (!hasSimd) return undefined;
  input.read(0, input.rows, transposed ? memory.input : memory.costs, 0);
  const maxScans = CELLS_A_SLICE / (cols || 1);
  const rowsScanned = core.solveSmall(rows, cols, transposed, match === 'any', sign, sign * threshold, HUGE, maxScans);
  if (rowsScanned < 0) {
    const stuck = core.smallStuckRow.value;
    if (stuck < 0 || match !== 'full') return undefined;
    throw noFullMatching(violatorOf([stuck], cols, memory.open, memory.rowOfCol), transposed);
  }
  const solution = { partners: newIndices(rows), rowDuals: newFloats(rows), colDuals: newFloats(cols) };
  for (let row = 0; row < rows; row++) {
    solution.partners[row] = memory.partners[row];
    solution.rowDuals[row] = memory.rowDuals[row];
  }
  for (let col = 0; col < cols; col++) solution.colDuals[col] = memory.colDuals[col];
  const phases: Phase[] = [{ name: 'small', work: (rowsScanned * cols) >> 2, rowsScanned }];
  return toMatchingAtOnce(problem, solution, { engine: 'cpu', phases }, listed);
}
