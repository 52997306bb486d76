// Duals from the solved problem of every fourth place. Like vertices are put side by side first, so that the sample has
// nearly the proportions of the whole.
import type { Costs, Solution } from '../../problem/canonical.js';
import type { Source } from '../../problem/costs/source.js';
import { remembering, select, transpose } from '../../problem/costs/views.js';
import type { Block } from '../../problem/parts.js';
import { oneToOne, sumOf } from '../../problem/places.js';
import { hasHoles } from '../../problem/survey.js';
import { inChunks, type Task } from '../../problem/task.js';
import { floatsAt } from '../../simd/core.js';
import { orderOf } from './ordering.js';
import { Workspace } from './workspace.js';

const THINNING = 4;
const MIN_ROWS_A_COLUMN = 32;
const MIN_ROWS = 600;
/** A vertex is known by its costs to this many of the other side, less its cost to one more. */
const LANDMARKS = 4;

/** Whether a sample can be had, and is sure to have a matching. */
export function canSample({ places, rows, slots, survey, costs }: Workspace): boolean {
  return (places.repeatable || slots <= rows) && rows >= MIN_ROWS && !costs.source.edges && !hasHoles(survey);
}

/** Whether a sample tells so much that it pays on all but the easiest problems: among points, and for crowded columns. */
export function suitsSample(workspace: Workspace): boolean {
  const { isSpatial, places, rows, cols, slots, survey, costs } = workspace;
  if (places.repeatable && isSpatial) return true;
  const isCrowded = Math.min(slots, sumOf(places.cols.most, 0)) >= MIN_ROWS_A_COLUMN * cols;
  return isCrowded && slots <= rows && !costs.source.edges && !hasHoles(survey);
}

function orderByCosts(source: Source, side: 'rows' | 'cols'): Task<Int32Array> {
  const [count, others] = side === 'rows' ? [source.rows, source.cols] : [source.cols, source.rows];
  const landmarks = Int32Array.from({ length: LANDMARKS + 1 }, (_, at) => (((at + 0.5) * 0.618) % 1) * others);
  const valueAt = (own: number, at: number): number =>
    side === 'rows' ? source.at(own, landmarks[at]) : source.at(landmarks[at], own);
  return orderOf(count, LANDMARKS, (places) => {
    const write = (from: number, to: number): void => {
      for (let own = from; own < to; own++) {
        const base = valueAt(own, LANDMARKS);
        for (let at = 0; at < LANDMARKS; at++) places[own * LANDMARKS + at] = valueAt(own, at) - base;
      }
    };
    return inChunks(count, write, 8 * LANDMARKS * source.effort);
  });
}

/** Keeps every fourth place of a side. Merged points are in order already. */
function* thin(workspace: Workspace, side: 'rows' | 'cols'): Task<{ kept: Int32Array; most: Int32Array }> {
  const { costs, places } = workspace;
  const order = suitsSample(workspace) ? undefined : yield* orderByCosts(costs.source, side);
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
 * Restarts a workspace with the sample's duals. The sample has no minimums and no ceiling, and its rows may repeat a
 * column, so that it always has a matching.
 */
export function* takeDualsFromSample(workspace: Workspace, solve: (sample: Workspace) => Task<Solution>): Task<void> {
  const { costs, places, duals, lister } = workspace;
  const [rows, cols] = [yield* thin(workspace, 'rows'), yield* thin(workspace, 'cols')];
  const chosen = yield* select(costs.source, rows.kept, cols.kept);
  const keepsColumns = cols.kept.length === workspace.cols;
  const source = lister || keepsColumns ? chosen : remembering(chosen);
  const pairs = typeof places.pairs === 'number' ? Math.min(sumOf(rows.most, 0), sumOf(cols.most, 0)) : places.pairs;
  const thinned = { rows: { most: rows.most }, cols: { most: cols.most }, pairs, repeatable: true };
  const solution = yield* solve(yield* Workspace.open({ ...costs, source, ceiling: Infinity }, thinned));
  workspace.restart();
  if (keepsColumns) cols.kept.forEach((col, at) => (duals[col] = solution.colDuals[at]));
  else yield* (lister ? extendByLists : extendByRows)(workspace, { rows: rows.kept, cols: cols.kept }, solution);
  duals[workspace.cols] =
    typeof pairs === 'number' ? -solution.rowDuals.reduce((a, b) => Math.max(a, b), -Number.MAX_VALUE) : 0;
}
