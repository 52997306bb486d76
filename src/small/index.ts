// webgpu-matching/small: the cpu engine's search for small matrices, in plain JavaScript.
import { describe, invalid, isList } from '../errors.js';
import { checkObjectiveAndMatch, checkThreshold } from '../problem/goal.js';
import { checkDenseSize } from '../problem/limits.js';
import { checkFlat, checkRows, widthOf } from '../problem/shapes.js';
import type { FlatWeights, Goal, Solved } from '../problem/types.js';
import { withUnmatched } from '../problem/unmatched.js';
import { releaseIfLarge } from './buffers.js';
import type { Matrix } from './load.js';
import { solveMatrix } from './solve.js';

export { MatchingError, type MatchingErrorCode } from '../errors.js';
export type { Matching, Solved } from '../problem/types.js';

export type Weights = ArrayLike<ArrayLike<number | null>> | FlatWeights;
export type Options = Pick<Goal, 'objective' | 'match' | 'threshold'>;

const USE_MAIN = `use the main entry, 'webgpu-matching'`;

function readMatrix(weights: Weights): Matrix {
  if (isList(weights)) {
    const rows = weights.length;
    const cols = widthOf(weights);
    checkDenseSize(rows, cols);
    checkRows(weights, cols, 0, rows);
    return { rows, cols, list: weights };
  }
  if (weights?.data === undefined || (weights as { edges?: unknown }).edges !== undefined) {
    throw invalid(
      `The weights are ${describe(weights)}; pass an array of rows or { rows, cols, data }, or ${USE_MAIN}.`,
    );
  }
  checkFlat(weights);
  return { rows: weights.rows, cols: weights.cols, data: weights.data };
}

/** Finds a best matching, and blocks until it has. */
export function solveSync(weights: Weights, options: Options): Solved {
  checkObjectiveAndMatch(options);
  for (const name in options) {
    if (name !== 'objective' && name !== 'match' && name !== 'threshold' && options[name as never] !== undefined) {
      throw invalid(`There is no option ${describe(name)} in /small; ${USE_MAIN}.`);
    }
  }
  checkThreshold(options);
  try {
    return withUnmatched(solveMatrix(readMatrix(weights), options));
  } finally {
    releaseIfLarge();
  }
}
