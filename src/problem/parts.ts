// For `most`, the rows that compete for too few columns are split off (Dulmage and Mendelsohn). No largest matching
// crosses that split, so each part has a full matching, and no penalty has to blur the costs.
import type { Costs, Solution } from './canonical.js';
import { select, transpose } from './costs/views.js';
import { inChunks, type Task } from './task.js';

/** Some of a problem's rows and columns, in rising order. */
export interface Block {
  rows: Int32Array;
  cols: Int32Array;
}

/** A piece of a problem in which every row can be matched. */
export interface Part<Held = Costs> {
  costs: Held;
  /** Present if the problem was split. A flipped part has the block's columns as its rows. */
  block?: Block & { flipped: boolean };
}

export function* whichOf(count: number, test: (vertex: number) => unknown): Task<Int32Array> {
  const members = new Int32Array(count);
  let length = 0;
  yield* inChunks(count, (from, to) => {
    for (let vertex = from; vertex < to; vertex++) if (test(vertex)) members[length++] = vertex;
  });
  return members.subarray(0, length);
}

function marked(members: Int32Array, count: number): Uint8Array {
  const marks = new Uint8Array(count);
  for (let at = 0; at < members.length; at++) marks[members[at]] = 1;
  return marks;
}

/** The vertices that are not `members`. A member of −1 is none. */
export function others(members: Int32Array, count: number): Task<Int32Array> {
  const marks = marked(members, count);
  return whichOf(count, (vertex) => !marks[vertex]);
}

/** The roomy part, and then the crowded one. */
export function* split(costs: Costs, crowded: Block): Task<Part[]> {
  const { source } = costs;
  const rows = yield* others(crowded.rows, source.rows);
  const cols = yield* others(crowded.cols, source.cols);
  const flipped = yield* select(yield* transpose(source), crowded.cols, crowded.rows);
  return [
    { costs: { ...costs, source: yield* select(source, rows, cols) }, block: { rows, cols, flipped: false } },
    { costs: { ...costs, source: flipped }, block: { ...crowded, flipped: true } },
  ];
}

/** Copies the solution of a part into that of the whole. */
export function* spread(block: Block, flipped: boolean, part: Solution, whole: Solution): Task<void> {
  const { rows, cols } = block;
  const [rowDuals, colDuals] = flipped ? [part.colDuals, part.rowDuals] : [part.rowDuals, part.colDuals];
  yield* inChunks(Math.max(rows.length, cols.length), (from, to) => {
    for (let at = from; at < to; at++) {
      if (at < rows.length) whole.rowDuals[rows[at]] = rowDuals[at];
      if (at < cols.length) whole.colDuals[cols[at]] = colDuals[at];
      const partner = at < part.partners.length ? part.partners[at] : -1;
      if (partner >= 0) whole.partners[rows[flipped ? partner : at]] = cols[flipped ? at : partner];
    }
  });
}

/** No pairs, and every row at one dual. */
export function* emptySolution(rows: number, cols: number, rowDual = 0): Task<Solution> {
  const solution = {
    partners: new Int32Array(rows),
    rowDuals: new Float64Array(rows),
    colDuals: new Float64Array(cols),
  };
  yield* inChunks(rows, (from, to) => {
    solution.partners.fill(-1, from, to);
    if (rowDual !== 0) solution.rowDuals.fill(rowDual, from, to);
  });
  return solution;
}

/** The most by which the duals exceed a cell between the roomy rows and the crowded columns. */
function* excessBetween(costs: Costs, { rows, cols }: Block, { rowDuals, colDuals }: Solution): Task<number> {
  const { factor, offset, ceiling } = costs;
  const source = yield* select(costs.source, rows, cols);
  const { edges } = source;
  const cells = edges?.value ?? new Float64Array(cols.length);
  let excess = 0;
  const measure = (from: number, to: number): void => {
    let most = excess;
    for (let row = from; row < to; row++) {
      if (!edges) source.read(row, 1, cells, 0);
      for (let at = edges?.start[row] ?? 0, end = edges?.start[row + 1] ?? cols.length; at < end; at++) {
        const cost = cells[at] * factor - offset;
        if (cost <= ceiling)
          most = Math.max(most, rowDuals[rows[row]] + colDuals[cols[edges ? edges.col[at] : at]] - cost);
      }
    }
    excess = most;
  };
  yield* inChunks(rows.length, measure, edges ? cells.length / rows.length : cols.length * source.effort);
  return excess;
}

/** One solution from those of the parts. Rows may stay unmatched in it, at the largest row dual. */
export function* joinParts(costs: Costs, unit: number, parts: Part<unknown>[], solutions: Solution[]): Task<Solution> {
  if (parts.length === 1) return solutions[0];
  const [roomy, crowded] = parts.map((part) => part.block!);
  const whole = yield* emptySolution(costs.source.rows, costs.source.cols);
  const { rowDuals, colDuals } = whole;
  yield* spread(roomy, false, solutions[0], whole);
  yield* spread(crowded, true, solutions[1], whole);

  // Moving dual from the crowded columns to their rows changes nothing inside that part. Move enough that its unmatched
  // rows hold the largest row dual, its columns fall to 0 or below, and the cells between the parts hold.
  let shift = yield* excessBetween(costs, { rows: roomy.rows, cols: crowded.cols }, whole);
  for (const row of roomy.rows) shift = Math.max(shift, rowDuals[row]);
  for (const col of crowded.cols) shift = Math.max(shift, colDuals[col]);
  // A dual that the shift all but cancelled would keep the rounding error of its former size.
  const rounded = unit === 0 || shift > unit * 2 ** 52;
  if (rounded && shift > 0) shift = 2 * solutions[1].colDuals.reduce((most, dual) => Math.max(most, -dual), shift);
  for (const row of crowded.rows) rowDuals[row] += shift;
  for (const col of crowded.cols) colDuals[col] -= shift;
  return whole;
}
