// `most` where neither side can be filled: the Dulmage–Mendelsohn decomposition. Every largest matching fills the violator's
// columns from its own rows, and all other rows from the other columns, so each part is solved in full.
import type { Violator } from '../problem/violator.js';
import { collect, search } from './assign.js';
import { rowOfCol, smallColDuals, smallCosts, smallPartners, smallRowDuals } from './buffers.js';
import { load, matrixOf } from './load.js';

function others(members: number[], count: number): number[] {
  const set = new Set(members);
  return [...Array(count).keys()].filter((vertex) => !set.has(vertex));
}

/** For costs that are loaded, with rows ≤ cols. It leaves the answer in the buffers, as a search does. */
export function solveInParts(rows: number, cols: number, violator: Violator): void {
  const [needy, filled] = violator;
  const roomy = others(needy, rows);
  const costs = smallCosts.slice(0, rows * cols);
  const solved = [violator, [roomy, others(filled, cols)]].map(([partRows, partCols]) => {
    const part = matrixOf(partRows.length, partCols.length, (row, col) => costs[partRows[row] * cols + partCols[col]]);
    load(part, 1);
    search(part);
    return [partRows, partCols, collect(part)] as const;
  });
  for (const [partRows, partCols, { rowToCol, colToRow, rowDuals, colDuals }] of solved) {
    partRows.forEach((row, at) => {
      smallPartners[row] = partCols[rowToCol[at]] ?? -1;
      smallRowDuals[row] = rowDuals[at];
    });
    partCols.forEach((col, at) => {
      rowOfCol[col] = partRows[colToRow[at]] ?? -1;
      smallColDuals[col] = colDuals[at];
    });
  }
  // Move dual from the violator's columns to its rows, until the unmatched hold the largest and the cells between hold.
  let shift = 0;
  for (const col of filled) shift = Math.max(shift, smallColDuals[col]);
  for (const row of roomy) {
    shift = Math.max(shift, smallRowDuals[row]);
    for (const col of filled)
      shift = Math.max(shift, smallRowDuals[row] + smallColDuals[col] - costs[row * cols + col]);
  }
  // A dual that the shift all but cancelled would keep the rounding error of its former size.
  if (shift && !costs.every((cost) => cost === Math.floor(cost) && shift <= 2 ** 52)) {
    for (const row of needy) shift = Math.max(shift, -smallRowDuals[row]);
    shift *= 2;
  }
  for (const row of needy) smallRowDuals[row] += shift;
  for (const col of filled) smallColDuals[col] -= shift;
}
