// Shortest augmenting paths on a whole matrix, for rows ≤ cols. A scan records no predecessor.
// This file is both AssemblyScript and TypeScript: the build copies it into src/small/, beside twins of its two imports.
import {
  distances,
  isUntouched,
  open,
  rowOfCol,
  scanBase,
  scanCol,
  scanDistance,
  scanRow,
  smallColDuals,
  smallCosts,
  smallPartners,
  smallRowDuals,
} from './buffers';
import { cheapest, leastIn, markAllFree, markTaken, nearest, reduceSquare, relax, ROUNDING } from './scans';

/** The rows scanned since `begin`. */
export let scans: i32 = 0;

/** Each row takes its cheapest column if that is free. The others are left with a partner of −1. */
export function begin(rows: i32, cols: i32, reducesColumns: bool): void {
  markAllFree(cols);
  for (let col = 0; col < cols; col++) {
    smallColDuals[col] = 0;
    open[col] = 0;
    rowOfCol[col] = -1;
  }
  for (let row = 0; row < rows; row++) {
    const col = cheapest(row, cols);
    const cost = smallCosts[row * cols + col];
    smallRowDuals[row] = cost;
    isUntouched[row] = 1;
    if (rowOfCol[col] < 0 && cost < Infinity) {
      rowOfCol[col] = row;
      smallPartners[row] = col;
      markTaken(col);
    } else smallPartners[row] = -1;
  }
  if (reducesColumns) reduceSquare(cols);
  scans = rows;
}

/** Returns false if no path exists. The columns that it reached then stay closed, as no later path can use them. */
export function augment(root: i32, cols: i32): bool {
  const duals = smallColDuals;
  let row = root;
  let base: f64 = 0;
  let least: f64;
  let last = 0;
  for (; ; last++) {
    least = relax(row, cols, base, last == 0);
    scans++;
    if (!(least < Infinity)) return false;
    const col = nearest(least, cols);
    scanRow[last] = row;
    scanBase[last] = base;
    scanCol[last] = col;
    scanDistance[last] = least;
    row = rowOfCol[col];
    if (row < 0) break;
    isUntouched[row] = 0;
    base = least - (smallCosts[row * cols + col] - duals[col]);
    open[col] = -Infinity;
    distances[col] = Infinity;
  }
  isUntouched[root] = last == 0 ? 1 : 0;
  markTaken(scanCol[last]);
  // Repeating a scan's arithmetic finds the scan that set a column's distance.
  for (let reached = last; reached >= 0;) {
    const col = scanCol[reached];
    const dual = duals[col];
    const distance = scanDistance[reached];
    let scan = 0;
    while (scan < reached && smallCosts[scanRow[scan] * cols + col] - dual + scanBase[scan] != distance) scan++;
    rowOfCol[col] = scanRow[scan];
    smallPartners[scanRow[scan]] = col;
    reached = scan - 1;
  }
  for (let scan = 0; scan < last; scan++) {
    const col = scanCol[scan];
    const dual = duals[col] + Math.min(scanDistance[scan] - least, 0);
    duals[col] = dual;
    open[col] = dual;
  }
  return true;
}

/** Whether a row's pair has a reduced cost of 0, but for rounding. */
export function isTight(row: i32, cols: i32): bool {
  const cost = smallCosts[row * cols + smallPartners[row]];
  const dual = smallColDuals[smallPartners[row]];
  return cost - dual - smallRowDuals[row] <= ROUNDING * (Math.abs(cost) - dual);
}

/** Finds the row duals. Returns false if rounding has spoilt the proof. `exact` says that no sum can round. */
export function prove(rows: i32, cols: i32, exact: bool): bool {
  const duals = smallColDuals;
  let top: f64 = rows == cols ? -Infinity : 0;
  if (rows == cols) for (let col = 0; col < cols; col++) top = Math.max(top, duals[col]);
  for (let col = 0; col < cols; col++) {
    const dual = duals[col] - top + 0;
    duals[col] = dual;
    // Each cell is allowed the rounding of its own column's dual, which may be far larger than the pair's.
    open[col] = dual * (1 + ROUNDING);
  }
  let holds = true;
  for (let row = 0; row < rows; row++) {
    const dual = duals[smallPartners[row]];
    const own = smallCosts[row * cols + smallPartners[row]] - dual;
    // An untouched row still has its cheapest column, unless the shift by `top` has rounded much away.
    const isSure = exact || (isUntouched[row] != 0 && (top == 0 || Math.abs(top) - dual <= 8 * Math.abs(own)));
    smallRowDuals[row] = (isSure ? own : leastIn(row, cols, own)) + 0;
    if (!isSure && !isTight(row, cols)) holds = false;
  }
  return holds;
}
