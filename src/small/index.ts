// webgpu-matching/small: the cpu engine's search for small matrices, in plain JavaScript.
import { describe, invalid, isList } from '../errors.js';
import { checkObjectiveAndMatch, checkThreshold } from '../problem/goal.js';
import { checkDenseSize } from '../problem/limits.js';
import { checkFlat, checkRows, widthOf } from '../problem/shapes.js';
import type { FlatWeights, Goal, Solved } from '../problem/types.js';
import { withUnmatched } from '../problem/unmatched.js';
import type { Matrix } from './assign.js';
import { releaseIfLarge } from './buffers.js';
import { solveMatrix } from './solve.js';

export { MatchingError, type MatchingErrorCode } from '../errors.js';
export type { Matching, Solved } from '../problem/types.js';

export type Weights = ArrayLike<ArrayLike<number | null>> | FlatWeights;
export type Options = Pick<Goal, 'objective' | 'match' | 'threshold'>;

function refuse(what: string, taken: string): never {
  throw invalid(`${what}; webgpu-matching/small takes only ${taken}. For more, import from 'webgpu-matching'.`);
}

function readMatrix(weights: Weights): Matrix {
  if (isList(weights)) {
    const rows = weights.length;
    const cols = widthOf(weights);
    checkDenseSize(rows, cols);
    checkRows(weights, cols, 0, rows);
    return { rows, cols, list: weights, data: undefined };
  }
  if (weights?.data === undefined || (weights as { edges?: unknown }).edges !== undefined) {
    refuse(`The weights are ${describe(weights)}`, 'an array of rows or { rows, cols, data }');
  }
  checkFlat(weights);
  return { rows: weights.rows, cols: weights.cols, list: undefined, data: weights.data };
}

/** Finds a best matching, and blocks until it has. */
export function solveSync(weights: Weights, options: Options): Solved {
  checkObjectiveAndMatch(options);
  for (const name in options) {
    if (name !== 'objective' && name !== 'match' && name !== 'threshold' && options[name as never] !== undefined) {
      refuse(`There is no option ${describe(name)}`, 'objective, match and threshold');
    }
  }
  checkThreshold(options);
  try {
    return withUnmatched(solveMatrix(readMatrix(weights), options));
  } finally {
    releaseIfLarge();
  }
}
