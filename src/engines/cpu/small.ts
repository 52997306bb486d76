// Shortest augmenting paths that scan whole rows, for a matrix that fits the cache. It spares the general solver's setting up.
import { HUGE, type Problem } from '../../problem/canonical.js';
import { checkPartner, checkSize } from '../../problem/proof/result.js';
import { newFloats, newIndices } from '../../problem/small-arrays.js';
import type { Matching, Phase } from '../../problem/types.js';
import { noFullMatching, violatorOf } from '../../problem/violator.js';
import { SMALL_MAX_CELLS, SMALL_MAX_COLS } from '../../wasm/interface.generated.js';
import { scratch, type Scratch } from '../../wasm/scratch.js';

/** A few milliseconds. Any problem of up to 256 × 256 ends within this. */
const CELLS_A_SLICE = 2 ** 24;
const MAX_READING = 2 ** 22;

/** The search's partners and duals, in the caller's orientation and units. */
function collect({ input, transposed, sign }: Problem, memory: Scratch, phase: Phase): Matching {
  const short = transposed ? input.cols : input.rows;
  const long = transposed ? input.rows : input.cols;
  const own = newIndices(short);
  const other = newIndices(long);
  const ownDuals = newFloats(short);
  const otherDuals = newFloats(long);
  const { partners, rowOfCol, rowDuals, colDuals } = memory;
  // Adding 0 turns −0 into 0.
  for (let row = 0; row < short; row++) {
    own[row] = partners[row];
    ownDuals[row] = sign * rowDuals[row] + 0;
  }
  for (let col = 0; col < long; col++) {
    other[col] = rowOfCol[col];
    otherDuals[col] = sign * colDuals[col] + 0;
  }
  return {
    total: 0,
    pairs: [],
    rowToCol: transposed ? other : own,
    colToRow: transposed ? own : other,
    rowDuals: transposed ? otherDuals : ownDuals,
    colDuals: transposed ? ownDuals : otherDuals,
    stats: { engine: 'cpu', phases: [phase] },
  };
}

/** Sums and checks the pairs. Unless `listed`, `pairs` is left empty. */
function addPairs(problem: Problem, matching: Matching, listed: boolean): void {
  const { input, sign, threshold } = problem;
  const { pairs, rowToCol } = matching;
  const isOptional = problem.match === 'any';
  let total = 0;
  let count = 0;
  for (let row = 0; row < input.rows; row++) {
    const col = rowToCol[row];
    if (col === -1) continue;
    const value = input.at(row, col);
    if (isOptional && !(sign * value < sign * threshold)) {
      // A pair that gains nothing is left out. Both its duals are then 0, but for rounding.
      rowToCol[row] = matching.colToRow[col] = -1;
      matching.rowDuals[row] = matching.colDuals[col] = 0;
      continue;
    }
    checkPartner(problem, matching, row, col, value);
    if (listed) pairs.push([row, col]);
    total += value;
    count++;
  }
  checkSize(count, isOptional ? undefined : problem.size);
  matching.total = total;
}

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
  const matching = collect(problem, memory, { name: 'small', work: (rowsScanned * cols) >> 2, rowsScanned });
  addPairs(problem, matching, listed);
  return matching;
}
