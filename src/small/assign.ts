// From the caller's cells, through the search, to partners and duals in the caller's orientation.
import { badValue, toValue, type Sign } from '../problem/costs/values.js';
import { HUGE } from '../problem/duals.js';
import { newFloats, newIndices } from '../problem/small-arrays.js';
import type { Matching } from '../problem/types.js';
import { violatorOf, type Violator } from '../problem/violator.js';
import { makeRoom, open, rowOfCol, smallColDuals, smallCosts, smallPartners, smallRowDuals } from './buffers.js';
import { proveOrRefine } from './refine.js';
import { augment, begin, scans } from './search.generated.js';

/** It has a list of rows, or else all cells in `data`. */
export interface Matrix {
  rows: number;
  cols: number;
  list?: ArrayLike<ArrayLike<unknown>>;
  data?: ArrayLike<unknown>;
}

export function valueAt({ cols, list, data }: Matrix, row: number, col: number, sign: Sign): number {
  return toValue(list ? list[row][col] : data![row * cols + col], sign);
}

export function matrixOf(
  rows: number,
  cols: number,
  cell: (row: number, col: number) => number,
): Matrix & { data: Float64Array } {
  return { rows, cols, data: new Float64Array(rows * cols).map((_, at) => cell(Math.floor(at / cols), at % cols)) };
}

/**
 * Checks the cells, and gives the search their costs, min(sign × value − offset, ceiling), with the shorter side as rows.
 * Returns false if one is huge.
 */
export function load({ rows, cols, list, data }: Matrix, sign: Sign, offset = 0, ceiling = Infinity): boolean {
  makeRoom(rows * cols, Math.max(rows, cols));
  const costs = smallCosts;
  // Unary plus lets the compiler keep these in registers as doubles.
  const huge = +HUGE;
  const factor = +sign;
  const less = +offset;
  const most = +ceiling;
  const step = rows > cols ? rows : 1;
  let fits = true;
  for (let row = 0; row < rows; row++) {
    const cells = list ? list[row] : data!;
    const first = list ? 0 : row * cols;
    for (let col = 0, at = rows > cols ? row : row * cols; col < cols; col++, at = (at + step) | 0) {
      const given = cells[(first + col) | 0];
      let cost = typeof given === 'number' ? factor * given : NaN;
      if (!(Math.abs(cost) <= huge)) {
        cost = factor * toValue(cells[first + col], sign);
        if (!(cost > -Infinity)) throw badValue(`The weight at row ${row}, column ${col}`, cells[first + col], sign);
        if (Math.abs(cost) > huge && cost < Infinity) fits = false;
      }
      cost -= less;
      if (cost > most) cost = most;
      costs[at] = cost;
    }
  }
  return fits;
}

/** Matches the shorter side of what was loaded. Or gives the violator around the first vertex that fails, or around all. */
export function search({ rows, cols }: Matrix, wantsAll?: boolean): Violator | undefined {
  const short = Math.min(rows, cols);
  const long = Math.max(rows, cols);
  let stuck: number[] | undefined;
  begin(long, rows === cols);
  for (let row = 0; row < short && (wantsAll || !stuck); row++) if (!augment(row, long)) (stuck ??= []).push(row);
  if (stuck) return violatorOf(stuck, long, open, rowOfCol);
  proveOrRefine(short, long);
}

/** A matching of these partners and duals, whose pairs have yet to be listed. */
export function collect({ rows, cols }: Matrix): Matching {
  const short = Math.min(rows, cols);
  const long = Math.max(rows, cols);
  const own = newIndices(short);
  const other = newIndices(long);
  const ownDuals = newFloats(short);
  const otherDuals = newFloats(long);
  for (let row = 0; row < short; row++) {
    own[row] = smallPartners[row];
    ownDuals[row] = smallRowDuals[row];
  }
  for (let col = 0; col < long; col++) {
    other[col] = rowOfCol[col];
    otherDuals[col] = smallColDuals[col];
  }
  const transposed = rows > cols;
  return {
    total: 0,
    pairs: [],
    rowToCol: transposed ? other : own,
    colToRow: transposed ? own : other,
    rowDuals: transposed ? otherDuals : ownDuals,
    colDuals: transposed ? ownDuals : otherDuals,
    stats: { engine: 'cpu', phases: [{ name: 'small', work: Math.floor((scans * long) / 4), rowsScanned: scans }] },
  };
}
