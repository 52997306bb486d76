import { checkCount, describe, invalid, isList } from '../errors.js';
import { readEdges } from './costs/edges.js';
import { WeightFunction } from './costs/function.js';
import { readPoints } from './costs/points.js';
import type { CostSource } from './costs/source.js';
import { FlatMatrix, ListOfRows } from './costs/stored.js';
import type { Sign } from './costs/values.js';
import { checkDenseSize, checkSides } from './limits.js';
import { checkFlat, checkRows } from './shapes.js';
import { inChunks, type Task } from './task.js';
import type { EdgeWeights, FlatWeights, FunctionWeights, PointWeights, Weights } from './types.js';

const FEW_ROWS = 4096;

function* checked(list: ArrayLike<unknown>, matrix: ListOfRows): Task<CostSource> {
  yield* inChunks(matrix.rows, (from, to) => checkRows(list, matrix.cols, from, to), 8);
  return matrix;
}

function readRows(weights: ArrayLike<ArrayLike<unknown>>, sign: Sign): CostSource | Task<CostSource> {
  const matrix = new ListOfRows(weights, sign);
  checkDenseSize(matrix.rows, matrix.cols);
  if (matrix.rows > FEW_ROWS) return checked(weights, matrix);
  checkRows(weights, matrix.cols, 0, matrix.rows);
  return matrix;
}

/** Checks the shape of any kind of weights: at once if that is quick, and otherwise in a task. */
export function readWeights(weights: Weights, sign: Sign): CostSource | Task<CostSource> {
  if (isList(weights)) return readRows(weights, sign);
  const given = (weights ?? {}) as FlatWeights & EdgeWeights & PointWeights & FunctionWeights;
  const { rows, cols, data, edges, weight } = given;
  const isStored = data !== undefined || edges !== undefined;
  if (!isStored && (given.from !== undefined || given.to !== undefined)) return readPoints(given);
  if (isStored ? data !== undefined && edges !== undefined : weight === undefined) {
    throw invalid(
      `The weights are ${describe(weights)}; pass an array of rows, { rows, cols, data }, { rows, cols, edges }, ` +
        '{ rows, cols, weight } or { from, to, metric }.',
    );
  }
  if (data !== undefined) {
    checkFlat(given);
    return new FlatMatrix(rows, cols, data, sign);
  }
  checkCount('rows', rows);
  checkCount('cols', cols);
  checkSides(rows, cols);
  if (edges !== undefined) return readEdges(given, sign);
  if (typeof weight !== 'function')
    throw invalid(`weight is ${describe(weight)}; it must be a function of row and column.`);
  return new WeightFunction(given, sign);
}
