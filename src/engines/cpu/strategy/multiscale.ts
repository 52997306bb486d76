// The multiscale start: duals from the solved problem of every fourth place. Like vertices are put side by side first, so that the sample has
// nearly the proportions of the whole.
import type { CostSource } from '../../../problem/costs/source.js';
import { FlatMatrix } from '../../../problem/costs/stored.js';
import { select, transpose } from '../../../problem/costs/views.js';
import { oneToOne, sumOf, type Degrees, type Network } from '../../../problem/network.js';
import { firstPartners, type Block, type Solution } from '../../../problem/solution.js';
import { hasHoles } from '../../../problem/survey.js';
import { inChunks, type Task } from '../../../problem/task.js';
import { MAX_GATHERED } from '../../../wasm/interface.generated.js';
import { Workspace } from '../workspace/workspace.js';
import { orderColumns } from './ordering.js';
import { isSparse, isSpatial } from './shape.js';

const THINNING = 4;
const MIN_ROWS_A_COLUMN = 32;
const MIN_ROWS = 600;
/** A cost is taken for a stand-in if it is this many times any below it. */
const STAND_IN = 4096;
/** 256 MB. */
const MAX_COPIED_CELLS = 2 ** 25;

/** Whether a sample can be had. It has a matching, since no pair is forbidden. */
function hasSample(workspace: Workspace): boolean {
  const { network, rows, supply, survey } = workspace;
  return (network.uncapacitated || supply <= rows) && !isSparse(workspace) && !hasHoles(survey);
}

export function canSample(workspace: Workspace): boolean {
  return workspace.rows >= MIN_ROWS && hasSample(workspace);
}

/** Whether a sample tells so much that it pays on all but the easiest problems: among points, and for crowded columns. */
export function suitsSample(workspace: Workspace): boolean {
  const { network, rows, cols, supply } = workspace;
  if (network.uncapacitated && isSpatial(workspace)) return true;
  const isCrowded = Math.min(supply, sumOf(network.cols.capacity, 0)) >= MIN_ROWS_A_COLUMN * cols;
  return isCrowded && supply <= rows && hasSample(workspace);
}

/** Keeps every fourth place of a side. Merged points are in order already, and crowded columns are all kept. */
function* thin(workspace: Workspace, side: 'rows' | 'cols'): Task<Required<Degrees> & { kept: Int32Array }> {
  const { source } = workspace.costs;
  const order = suitsSample(workspace)
    ? undefined
    : yield* orderColumns(side === 'cols' ? source : yield* transpose(source));
  const whole = workspace.network[side];
  const [kept, capacity, minimum]: number[][] = [[], [], []];
  let [held, needed] = [THINNING >> 1, 0];
  yield* inChunks(workspace[side], (from, to) => {
    for (let at = from; at < to; at++) {
      const vertex = order ? order[at] : at;
      needed += whole.minimum ? whole.minimum[vertex] : 0;
      if ((held += whole.capacity ? whole.capacity[vertex] : 1) < THINNING) continue;
      kept.push(vertex);
      capacity.push(Math.floor(held / THINNING));
      minimum.push(Math.floor(Math.min(needed, held) / THINNING));
      held %= THINNING;
      needed -= THINNING * minimum[minimum.length - 1];
    }
  });
  return { kept: new Int32Array(kept), capacity: new Int32Array(capacity), minimum: new Int32Array(minimum) };
}

/** The sample's rows are read again and again, so scattered cells are copied together. */
function* sourceOf({ costs: { source }, lists }: Workspace, kept: Block): Task<CostSource> {
  const [rows, cols] = [kept.rows.length, kept.cols.length];
  const isCopied = !source.points && cols < source.cols && cols <= MAX_GATHERED && rows * cols <= MAX_COPIED_CELLS;
  return isCopied
    ? new FlatMatrix(rows, cols, yield* lists.gather(kept), 1)
    : yield* select(source, kept.rows, kept.cols);
}

/**
 * Whether the sample has had to use large costs that stand for forbidden pairs. The whole may have no need of them, and
 * their duals would then be worse than none.
 */
function usesStandIns({ lists, range }: Workspace, kept: Block, sample: Solution): boolean {
  const count = kept.rows.length;
  const costs = new Float64Array(2 * count);
  firstPartners(sample).forEach((col, at) => {
    costs[at] = lists.least(kept.rows[at]) - range.min;
    costs[count + at] = col < 0 ? 0 : sample.rowDuals[at] + sample.colDuals[col] - range.min;
  });
  costs.sort();
  const least = Math.max(Math.abs(range.min), range.unit);
  for (let at = count >> 1; at + 1 < costs.length; at++) {
    const below = Math.max(costs[at], least);
    if (below > 0 && costs[at + 1] > STAND_IN * below) return true;
  }
  return false;
}

/** Gives each column the largest dual that the sample's rows allow. */
function* extendByRows(workspace: Workspace, kept: Block, sample: Solution, duals: Float64Array): Task<void> {
  const rowDuals = new Float64Array(workspace.rows).fill(-Infinity);
  kept.rows.forEach((row, at) => (rowDuals[row] = sample.rowDuals[at]));
  duals.set(yield* workspace.reduceColumns(rowDuals));
}

/** The same without reading rows. It also tells the lister each column's suitor: a row that finds it as cheap as any. */
function* extendByLists(workspace: Workspace, kept: Block, sample: Solution, duals: Float64Array): Task<void> {
  const { costs, cols, context } = workspace;
  const everyCol = new Int32Array(cols).map((_, col) => col);
  const source = yield* transpose(yield* select(costs.source, kept.rows, everyCol));
  const opening = { duals: sample.rowDuals, suitors: firstPartners(sample).map((col) => kept.cols[col] ?? -1) };
  const turned = oneToOne({ ...costs, source, ceiling: Infinity });
  const cheapest = yield* Workspace.open(turned, context, ({ lists }) => lists.cheapest(), opening);
  duals.set(cheapest.duals);
  workspace.lists.lister!.suit?.(cheapest.suitors.map((at) => kept.rows[at] ?? -1));
}

/**
 * Duals for the workspace's columns and the dummy, or nothing. The sample has no ceiling, its arcs have no capacities,
 * and its minimums are rounded down, so that it is always feasible.
 */
export function* dualsFromSample(
  workspace: Workspace,
  solve: (sample: Network) => Task<Solution>,
): Task<Float64Array | undefined> {
  const { costs, network } = workspace;
  const { lister } = workspace.lists;
  const [rows, cols] = [yield* thin(workspace, 'rows'), yield* thin(workspace, 'cols')];
  const kept = { rows: rows.kept, cols: cols.kept };
  const most = Math.min(sumOf(rows.capacity, 0), sumOf(cols.capacity, 0));
  const sample = yield* solve({
    costs: { ...costs, source: yield* sourceOf(workspace, kept), ceiling: Infinity },
    rows,
    cols,
    size: typeof network.size === 'number' ? most : network.size,
    uncapacitated: true,
  });
  if (!lister && usesStandIns(workspace, kept, sample)) return undefined;
  const duals = new Float64Array(workspace.cols + 1);
  if (cols.kept.length === workspace.cols) cols.kept.forEach((col, at) => (duals[col] = sample.colDuals[at]));
  else yield* (lister ? extendByLists : extendByRows)(workspace, kept, sample, duals);
  const level = sample.rowDuals.reduce((a, b) => Math.max(a, b), -Number.MAX_VALUE);
  duals[workspace.cols] = typeof network.size === 'number' ? -level : 0;
  return duals;
}
