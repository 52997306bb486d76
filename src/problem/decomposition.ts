// The Dulmage–Mendelsohn decomposition, for `most`. Every maximum flow saturates a minimum cut, so on one side of the cut all
// columns are filled, and on the other all rows. Each side is then solved in full, and no penalty has to blur the costs.
import { costAt, type Costs } from './canonical.js';
import type { CostSource } from './costs/source.js';
import { select, transpose } from './costs/views.js';
import { Assembly, eachFlow, others, type Block, type Flows, type Solution } from './solution.js';
import { inChunks, type Task } from './task.js';

/** A piece of a problem that has a full matching. */
export interface Part<Held = Costs> {
  costs: Held;
  /** Present if the problem was split. */
  block?: Block;
}

/** Edges are copied when they are turned, so only the chosen ones are. A matrix is read faster if it is turned first. */
function* selectTurned(source: CostSource, rows: Int32Array, cols: Int32Array): Task<CostSource> {
  return yield* source.edges
    ? transpose(yield* select(source, rows, cols))
    : select(yield* transpose(source), cols, rows);
}

/** The part whose rows are filled, and then the Hall violator with the columns that it fills. */
export function* split(costs: Costs, violator: Block): Task<Required<Part>[]> {
  const { source } = costs;
  const rows = yield* others(violator.rows, source.rows);
  const cols = yield* others(violator.cols, source.cols);
  const crowded = yield* (violator.flipped ? selectTurned : select)(source, violator.rows, violator.cols);
  return [
    { costs: { ...costs, source: yield* select(source, rows, cols) }, block: { rows, cols } },
    { costs: { ...costs, source: crowded }, block: violator },
  ];
}

/** The most by which the duals exceed a cell of a block. */
function* largestBreach(costs: Costs, { rows, cols }: Block, { rowDuals, colDuals }: Solution): Task<number> {
  const { factor, offset, ceiling } = costs;
  const source = yield* select(costs.source, rows, cols);
  const { edges } = source;
  const cells = edges?.value ?? new Float64Array(cols.length);
  let breach = 0;
  const measure = (from: number, to: number): void => {
    let most = breach;
    for (let row = from; row < to; row++) {
      if (!edges) source.read(row, 1, cells, 0);
      for (let at = edges?.start[row] ?? 0, end = edges?.start[row + 1] ?? cols.length; at < end; at++) {
        const cost = cells[at] * factor - offset;
        if (cost <= ceiling)
          most = Math.max(most, rowDuals[rows[row]] + colDuals[cols[edges ? edges.col[at] : at]] - cost);
      }
    }
    breach = most;
  };
  yield* inChunks(rows.length, measure, edges ? cells.length / rows.length : cols.length * source.effort);
  return breach;
}

/** One solution from those of the parts. With capacities, `crossing` are the saturated arcs of the cut. */
export function* joinParts(
  costs: Costs,
  unit: number,
  parts: Part<unknown>[],
  solutions: Solution[],
  crossing?: Flows,
): Task<Solution> {
  if (parts.length === 1) return solutions[0];
  const [roomy, violator] = parts.map((part) => part.block!);
  const whole = new Assembly(costs.source.rows, costs.source.cols, crossing && [...solutions, crossing]);
  const { rowDuals, colDuals } = whole;
  yield* whole.include(roomy, solutions[0]);
  yield* whole.include(violator, solutions[1]);

  // Moving dual from the violator's columns to its rows changes nothing inside that part. Move enough that its rows with
  // excess hold the largest row dual, its columns fall to 0 or below, and the cells and arcs between the parts hold.
  const level = violator.flipped ? 0 : (solutions[1].rowLevel ?? 0);
  let shift = yield* largestBreach(costs, { rows: roomy.rows, cols: violator.cols }, whole);
  for (const row of roomy.rows) shift = Math.max(shift, rowDuals[row] - level);
  for (const col of violator.cols) shift = Math.max(shift, colDuals[col]);
  const cross = (row: number, col: number): void => {
    whole.add(row, col);
    shift = Math.max(shift, costAt(costs, row, col) - rowDuals[row] - colDuals[col]);
  };
  if (crossing) yield* eachFlow(crossing, cross, 4 + costs.source.effort);
  // A dual that the shift all but cancelled would keep the rounding error of its former size.
  const rounded = unit === 0 || shift > unit * 2 ** 52;
  if (rounded && shift > 0) shift = 2 * violator.rows.reduce((most, row) => Math.max(most, -rowDuals[row]), shift);
  for (const row of violator.rows) rowDuals[row] += shift;
  for (const col of violator.cols) colDuals[col] -= shift;
  return whole;
}
