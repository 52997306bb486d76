// From the caller's cells to the search's costs.
import { toValue, type Sign } from '../problem/costs/values.js';
import { HUGE } from '../problem/duals.js';
import { makeRoom, pinned, smallPartners } from './buffers.js';

/** It has a list of rows, or else all cells in `data`. */
export interface Matrix {
  rows: number;
  cols: number;
  list?: ArrayLike<ArrayLike<unknown>>;
  data?: ArrayLike<unknown>;
}

export function cellAt({ cols, list, data }: Matrix, row: number, col: number): unknown {
  return list ? list[row][col] : data![row * cols + col];
}

export function matrixOf(
  rows: number,
  cols: number,
  cell: (row: number, col: number) => number,
): Matrix & { data: Float64Array } {
  return { rows, cols, data: new Float64Array(rows * cols).map((_, at) => cell(Math.floor(at / cols), at % cols)) };
}

/**
 * Gives the search its costs, sign × value − offset, with the shorter side as rows, and each row's first cheapest column as its
 * partner. With `optional` none is above 0, the cost of staying unmatched. Returns false if a cell is huge or no weight.
 */
export function load(matrix: Matrix, sign: Sign, offset = 0, optional = false): boolean {
  const { rows, cols, list, data } = matrix;
  const short = Math.min(rows, cols);
  const long = Math.max(rows, cols);
  makeRoom(rows * cols, long);
  const { costs } = pinned();
  // Unary plus lets the compiler keep these in registers as doubles.
  const factor = +sign;
  const less = +offset;
  const most = optional ? 0 : +HUGE;
  const transposed = rows > cols;
  let fits = true;
  for (let row = 0, at = 0; row < short; row++) {
    const cells = list ? list[row] : data!;
    const first = list ? 0 : at;
    let least = Infinity;
    let best = 0;
    for (let col = 0; col < long; col++, at = (at + 1) | 0) {
      const given = transposed ? cellAt(matrix, col, row) : cells[(first + col) | 0];
      let cost = (typeof given === 'number' ? factor * given : factor * toValue(given, sign)) - less;
      if (!(cost <= most)) {
        if (optional && cost > 0) cost = 0;
        else if (cost !== Infinity) fits = false;
      }
      if (cost < least) {
        least = cost;
        best = col;
      }
      costs[at] = cost;
    }
    if (least < -HUGE) fits = false;
    smallPartners[row] = best;
  }
  return fits;
}
