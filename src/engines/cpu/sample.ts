// Duals from the solved problem of every fourth place. Like vertices are put side by side first, so that the sample has
// nearly the proportions of the whole.
import type { Solution } from '../../problem/canonical.js';
import type { Source } from '../../problem/costs/source.js';
import { FlatMatrix } from '../../problem/costs/stored.js';
import { select, transpose } from '../../problem/costs/views.js';
import type { Block } from '../../problem/parts.js';
import { oneToOne, sumOf } from '../../problem/places.js';
import { hasHoles } from '../../problem/survey.js';
import { inChunks, type Task } from '../../problem/task.js';
import { floatsAt, intsAt } from '../../simd/core.js';
import { orderColumns } from './ordering.js';
import { Workspace } from './workspace.js';

const THINNING = 4;
const MIN_ROWS_A_COLUMN = 32;
const MIN_ROWS = 600;
/** A cost is taken for a stand-in if it is this many times any below it. */
const STAND_IN = 4096;
/** 256 MB. */
const MAX_COPIED_CELLS = 2 ** 25;

/** Whether a sample can be had. It has a matching, since no pair is forbidden. */
export function canSample({ places, rows, slots, survey, isSparse }: Workspace): boolean {
  return (places.repeatable || slots <= rows) && rows >= MIN_ROWS && !isSparse && !hasHoles(survey);
}

/** Whether a sample tells so much that it pays on all but the easiest problems: among points, and for crowded columns. */
export function suitsSample({ isSpatial, isSparse, places, rows, cols, slots, survey }: Workspace): boolean {
  if (places.repeatable && isSpatial) return true;
  const isCrowded = Math.min(slots, sumOf(places.cols.most, 0)) >= MIN_ROWS_A_COLUMN * cols;
  return isCrowded && slots <= rows && !isSparse && !hasHoles(survey);
}

/** Keeps every fourth place of a side. Merged points are in order already, and crowded columns are all kept. */
function* thin(workspace: Workspace, side: 'rows' | 'cols'): Task<{ kept: Int32Array; most: Int32Array }> {
  const { costs, places } = workspace;
  const { source } = costs;
  const order = suitsSample(workspace)
    ? undefined
    : yield* orderColumns(side === 'cols' ? source : yield* transpose(source));
  const counts = places[side].most;
  const [kept, most]: number[][] = [[], []];
  let held = THINNING >> 1;
  yield* inChunks(workspace[side], (from, to) => {
    for (let at = from; at < to; at++) {
      const vertex = order ? order[at] : at;
      if ((held += counts ? counts[vertex] : 1) < THINNING) continue;
      kept.push(vertex);
      most.push(Math.floor(held / THINNING));
      held %= THINNING;
    }
  });
  return { kept: new Int32Array(kept), most: new Int32Array(most) };
}

/** The sample's rows are read again and again, so scattered cells are copied together. */
function* sourceOf(workspace: Workspace, { rows, cols }: Block): Task<Source> {
  const { core, costs } = workspace;
  const { source } = costs;
  if (source.points || cols.length === source.cols || rows.length * cols.length > MAX_COPIED_CELLS) {
    return yield* select(source, rows, cols);
  }
  const data = new Float64Array(rows.length * cols.length);
  const gathered = floatsAt(core, core.cells, source.cols + cols.length).subarray(source.cols);
  intsAt(core, core.found, cols.length).set(cols);
  const copy = (from: number, to: number): void => {
    for (let at = from; at < to; at++) {
      workspace.readRow(rows[at]);
      core.gatherCells(cols.length);
      data.set(gathered, at * cols.length);
    }
  };
  yield* inChunks(rows.length, copy, source.cols * source.effort);
  return new FlatMatrix(rows.length, cols.length, data, 1);
}

/**
 * Whether the sample has had to use large costs that stand for forbidden pairs. The whole may have no need of them, and
 * their duals would then be worse than none.
 */
function usesStandIns(
  { core, range }: Workspace,
  kept: Block,
  { partners, slots, rowDuals, colDuals }: Solution,
): boolean {
  const count = kept.rows.length;
  const costs = new Float64Array(2 * count);
  for (let at = 0, slot = 0; at < count; slot += slots![at++]) {
    costs[at] = core.leastListed(kept.rows[at]) - range.min;
    costs[count + at] = partners[slot] < 0 ? 0 : rowDuals[at] + colDuals[partners[slot]] - range.min;
  }
  costs.sort();
  const least = Math.max(Math.abs(range.min), range.unit);
  for (let at = count >> 1; at + 1 < costs.length; at++) {
    const below = Math.max(costs[at], least);
    if (below > 0 && costs[at + 1] > STAND_IN * below) return true;
  }
  return false;
}

/** Gives each column the largest dual that the sample's rows allow. */
function* extendByRows(workspace: Workspace, kept: Block, sample: Solution): Task<void> {
  const { core, rows } = workspace;
  const levels = floatsAt(core, core.rowDuals, rows).fill(-Infinity);
  kept.rows.forEach((row, at) => (levels[row] = sample.rowDuals[at]));
  yield* workspace.run((until) => core.reduceColumns(until, true));
}

/** The same without reading rows. It also tells the lister each column's suitor: a row that finds it as cheap as any. */
function* extendByLists(workspace: Workspace, kept: Block, { partners, slots, rowDuals }: Solution): Task<void> {
  const { costs, cols, duals, lister } = workspace;
  const everyCol = new Int32Array(cols).map((_, col) => col);
  const source = yield* transpose(yield* select(costs.source, kept.rows, everyCol));
  let slot = 0;
  const firstPartners = slots!.map((count) => kept.cols[partners[(slot += count) - count]] ?? -1);
  const open = { ...costs, source, ceiling: Infinity };
  const turned = yield* Workspace.open(open, oneToOne('full'), { duals: rowDuals, suitors: firstPartners });
  const suitors = new Int32Array(cols);
  const read = (from: number, to: number): void => {
    for (let col = from; col < to; col++) {
      duals[col] = turned.core.leastListed(col);
      suitors[col] = kept.rows[turned.core.cheapestListed(col)] ?? -1;
    }
  };
  yield* inChunks(cols, read, 32);
  turned.release();
  lister!.suit?.(suitors);
}

/**
 * Restarts a workspace with the sample's duals, or returns false. The sample has no minimums and no ceiling, and its rows
 * may repeat a column, so that it always has a matching.
 */
export function* takeDualsFromSample(
  workspace: Workspace,
  solve: (sample: Workspace) => Task<Solution>,
): Task<boolean> {
  const { costs, places, duals, lister } = workspace;
  const [rows, cols] = [yield* thin(workspace, 'rows'), yield* thin(workspace, 'cols')];
  const kept = { rows: rows.kept, cols: cols.kept };
  const source = yield* sourceOf(workspace, kept);
  const pairs = typeof places.pairs === 'number' ? Math.min(sumOf(rows.most, 0), sumOf(cols.most, 0)) : places.pairs;
  const thinned = { rows: { most: rows.most }, cols: { most: cols.most }, pairs, repeatable: true };
  const solution = yield* solve(yield* Workspace.open({ ...costs, source, ceiling: Infinity }, thinned));
  if (!lister && usesStandIns(workspace, kept, solution)) return false;
  workspace.restart();
  if (cols.kept.length === workspace.cols) cols.kept.forEach((col, at) => (duals[col] = solution.colDuals[at]));
  else yield* (lister ? extendByLists : extendByRows)(workspace, kept, solution);
  duals[workspace.cols] =
    typeof pairs === 'number' ? -solution.rowDuals.reduce((a, b) => Math.max(a, b), -Number.MAX_VALUE) : 0;
  return true;
}
