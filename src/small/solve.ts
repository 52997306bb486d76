// One solve, in the caller's units.
import { invalid } from '../errors.js';
import { badValue, toValue, type Sign } from '../problem/costs/values.js';
import { balancingShift, HEADROOM, HUGE, restore } from '../problem/duals.js';
import type { Goal, Matching } from '../problem/types.js';
import { noFullMatching } from '../problem/violator.js';
import { collect, search } from './assign.js';
import { cellAt, load, matrixOf, type Matrix } from './load.js';
import { ROUNDING } from './scans.js';
import { solveInParts } from './parts.js';

/** Solves what was loaded, which are the matrix's costs times `scale`. */
function solveLoaded(matrix: Matrix, sign: Sign, match: Goal['match'], threshold: number, scale: number): Matching {
  const { rows, cols } = matrix;
  const violator = search(matrix, match === 'most');
  if (violator) {
    if (match !== 'most') throw noFullMatching(violator, rows > cols);
    solveInParts(Math.min(rows, cols), Math.max(rows, cols), violator);
  }
  const matching = collect(matrix);
  const { pairs, rowToCol, colToRow, rowDuals, colDuals } = matching;
  if (sign !== scale) {
    const shift = scale === 1 || match === 'any' ? 0 : balancingShift(matching, Number.MAX_VALUE * scale);
    restore(rowDuals, 0, Infinity, -shift, sign / scale);
    restore(colDuals, 0, Infinity, shift, sign / scale);
  }
  let sum = 0;
  let scaledSum = 0;
  for (let row = 0; row < rows; row++) {
    const col = rowToCol[row];
    if (col < 0) continue;
    const value = toValue(cellAt(matrix, row, col), sign);
    if (match !== 'any' || sign * value < sign * threshold) {
      pairs.push([row, col]);
      sum += value;
      scaledSum += value * scale;
    } else {
      // A pair that gains nothing is left out.
      rowToCol[row] = colToRow[col] = -1;
      rowDuals[row] = colDuals[col] = 0;
    }
  }
  matching.total = Number.isFinite(sum) ? sum : scaledSum / scale;
  return matching;
}

export function solveMatrix(matrix: Matrix, { objective, match, threshold = 0 }: Goal): Matching {
  const sign = objective === 'min' ? 1 : -1;
  const fits = load(matrix, sign, sign * threshold, match === 'any') && Math.abs(threshold) <= HUGE;
  return fits ? solveLoaded(matrix, sign, match, threshold, 1) : solveHuge(matrix, sign, match, threshold);
}

/**
 * Refuses the first cell that is no weight. Huge weights are clamped, which changes nothing unless the answer needs them. If it does, all are scaled down, which rounds
 * away those near the least double. Either way every cell is then checked, as `verify` would.
 */
function solveHuge(matrix: Matrix, sign: Sign, match: Goal['match'], threshold: number): Matching {
  const { rows, cols } = matrix;
  const valueAt = (row: number, col: number): number => {
    const given = cellAt(matrix, row, col);
    const value = toValue(given, sign);
    if (sign * value > -Infinity) return value;
    throw badValue(`The weight at row ${row}, column ${col}`, given, sign);
  };
  for (const scale of [1, HEADROOM]) {
    const costAt = (row: number, col: number): number => {
      const cost = sign * (valueAt(row, col) * scale - threshold * scale);
      return cost < Infinity ? Math.max(-HUGE / scale, Math.min(cost, HUGE / scale)) : cost;
    };
    load(matrixOf(rows, cols, costAt), 1, 0, match === 'any');
    const matching = solveLoaded(matrix, sign, match, threshold, scale);
    const { pairs, rowToCol, rowDuals, colDuals } = matching;
    const isScaled = Math.abs(threshold) > HUGE || pairs.some(([row, col]) => Math.abs(valueAt(row, col)) > HUGE);
    const underflow = 2 ** (isScaled ? -1040 : -1072);
    const breaches = matrixOf(rows, cols, (row, col) => {
      // Quarters cannot overflow.
      const [value, rowDual, colDual] = [(valueAt(row, col) - threshold) / 4, rowDuals[row] / 4, colDuals[col] / 4];
      const slack = sign * (value - (rowDual + colDual));
      const error = rowToCol[row] === col ? Math.abs(slack) : -slack;
      return +!((error - underflow) / (8 * ROUNDING) - Math.abs(value) <= Math.abs(rowDual) + Math.abs(colDual));
    });
    if (!breaches.data.includes(1) && [...rowDuals, ...colDuals].every(Number.isFinite)) return matching;
  }
  throw invalid(
    'The best matching needs weights so near the largest double that its proof overflows. ' +
      'Forbid pairs with null instead of a large stand-in.',
  );
}
