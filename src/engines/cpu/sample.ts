// Duals from the solved problem of every fourth place, for points in few dimensions and for columns with many seats.
import type { Costs, Solution } from '../../problem/canonical.js';
import { select, transpose } from '../../problem/costs/views.js';
import type { Block } from '../../problem/parts.js';
import { oneToOne, sumOf } from '../../problem/places.js';
import { hasHoles } from '../../problem/survey.js';
import { inChunks, type Task } from '../../problem/task.js';
import { Workspace } from './workspace.js';

const THINNING = 4;
const MIN_ROWS_A_COLUMN = 32;

/** Whether a sample tells much of the whole, and is sure to have a matching. */
export function suitsSample({ isSpatial, places, rows, cols, slots, survey, costs }: Workspace): boolean {
  if (places.repeatable && isSpatial) return true;
  return (
    slots >= MIN_ROWS_A_COLUMN * cols &&
    slots <= rows &&
    sumOf(places.cols.most, 0) >= MIN_ROWS_A_COLUMN * cols &&
    !costs.source.edges &&
    !hasHoles(survey)
  );
}

/** Merged points lie in spatial order, so every fourth place of them has nearly the density of all. */
function thin(counts: Int32Array): { kept: Int32Array; most: Int32Array } {
  let places = THINNING >> 1;
  const thinned = counts.map((count) => -Math.floor(places / THINNING) + Math.floor((places += count) / THINNING));
  const kept = Int32Array.from(counts.keys()).filter((at) => thinned[at] > 0);
  return { kept, most: thinned.filter((count) => count > 0) };
}

/** The exit's dual comes last. A column's suitor is a row that finds it as cheap as any. */
interface Guess {
  duals: Float64Array;
  suitors?: Int32Array;
}

/** Gives each column the largest dual that the sample's rows allow. */
function* extend(costs: Costs, kept: Block, { partners, slots, rowDuals }: Solution): Task<Guess> {
  const { cols } = costs.source;
  const everyCol = new Int32Array(cols).map((_, col) => col);
  const source = yield* transpose(yield* select(costs.source, kept.rows, everyCol));
  let slot = 0;
  const firstPartners = slots!.map((count) => kept.cols[partners[(slot += count) - count]] ?? -1);
  const workspace = yield* Workspace.open({ ...costs, source }, oneToOne('full'), undefined, rowDuals, firstPartners);
  const [duals, suitors] = [new Float64Array(cols + 1), new Int32Array(cols)];
  const read = (from: number, to: number): void => {
    for (let col = from; col < to; col++) {
      duals[col] = workspace.core.leastListed(col);
      suitors[col] = kept.rows[workspace.core.cheapestListed(col)] ?? -1;
    }
  };
  yield* inChunks(cols, read, 32);
  workspace.release();
  return { duals, suitors };
}

/** The sample has no minimums and no ceiling, which it might not be able to meet. */
export function* dualsFromSample(
  { costs, places }: Workspace,
  solve: (workspace: Workspace) => Task<Solution>,
): Task<Guess> {
  const [rows, cols] = [thin(places.rows.most!), thin(places.cols.most!)];
  const open = { ...costs, ceiling: Infinity };
  const sample = { ...open, source: yield* select(costs.source, rows.kept, cols.kept) };
  const pairs = typeof places.pairs === 'number' ? Math.min(sumOf(rows.most, 0), sumOf(cols.most, 0)) : places.pairs;
  const thinned = { rows: { most: rows.most }, cols: { most: cols.most }, pairs, repeatable: places.repeatable };
  const solution = yield* solve(yield* Workspace.open(sample, thinned));
  const guess: Guess =
    cols.kept.length === costs.source.cols
      ? { duals: Float64Array.from([...solution.colDuals, 0]) }
      : yield* extend(open, { rows: rows.kept, cols: cols.kept }, solution);
  if (typeof pairs === 'number')
    guess.duals[costs.source.cols] = -solution.rowDuals.reduce((a, b) => Math.max(a, b), -Number.MAX_VALUE);
  return guess;
}
