// Where the shorter side cannot be filled: the error of `full`, and the answer of `most`.
import type { Matching } from '../problem/types.js';
import type { Violator } from '../problem/violator.js';
import { collect, load, matrixOf, search, whichOf, type Matrix } from './assign.js';
import { smallCosts } from './buffers.js';

/**
 * The Dulmage–Mendelsohn decomposition of what was loaded. Every largest matching fills the violator's columns from its own
 * rows, and all other rows from the other columns, so each part is solved in full.
 */
export function solveInParts(matrix: Matrix, violator: Violator): Matching {
  const [needy, filled] = violator;
  const [rows, cols] = [Math.min(matrix.rows, matrix.cols), Math.max(matrix.rows, matrix.cols)];
  const costs = smallCosts.slice(0, rows * cols);
  const others = (members: number[], count: number, set = new Set(members)): number[] =>
    whichOf(count, (vertex) => !set.has(vertex));
  const roomy = others(needy, rows);
  const [own, other] = [new Int32Array(rows).fill(-1), new Int32Array(cols).fill(-1)];
  const [ownDuals, otherDuals] = [new Float64Array(rows), new Float64Array(cols)];
  let whole!: Matching;
  for (const [partRows, partCols] of [violator, [roomy, others(filled, cols)]]) {
    const part = matrixOf(partRows.length, partCols.length, (row, col) => costs[partRows[row] * cols + partCols[col]]);
    load(part, 1);
    search(part);
    whole = collect(part);
    partRows.forEach((row, at) => ([own[row], ownDuals[row]] = [partCols[whole.rowToCol[at]] ?? -1, whole.rowDuals[at]]));
    partCols.forEach((col, at) => ([other[col], otherDuals[col]] = [partRows[whole.colToRow[at]] ?? -1, whole.colDuals[at]]));
  }
  let shift = 0;
  for (const row of roomy) {
    shift = Math.max(shift, ownDuals[row]);
    for (const col of filled) shift = Math.max(shift, ownDuals[row] + otherDuals[col] - costs[row * cols + col]);
  }
  for (const col of filled) shift = Math.max(shift, otherDuals[col]);
  if (shift > 0 && ![shift, ...ownDuals, ...otherDuals].every(Number.isSafeInteger))
    shift = 2 * needy.reduce((most, row) => Math.max(most, -ownDuals[row]), shift);
  for (const row of needy) ownDuals[row] += shift;
  for (const col of filled) otherDuals[col] -= shift;
  const turned = matrix.rows > rows;
  return {
    ...whole,
    rowToCol: turned ? other : own,
    colToRow: turned ? own : other,
    rowDuals: turned ? otherDuals : ownDuals,
    colDuals: turned ? ownDuals : otherDuals,
  };
}
