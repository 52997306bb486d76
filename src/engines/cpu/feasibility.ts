// Whether the slots can be filled at all. It is the solver's own search, with all allowed pairs alike.
import type { Problem } from '../../problem/canonical.js';
import { transpose } from '../../problem/costs/views.js';
import { countAt } from '../../problem/counts.js';
import { listSome, MatchingError } from '../../problem/errors.js';
import { whichOf, type Block } from '../../problem/parts.js';
import { sidesOf, sumOf } from '../../problem/places.js';
import { weightsChanged } from '../../problem/costs/source.js';
import type { Task } from '../../problem/task.js';
import { DONE, STUCK } from '../../simd/core.js';
import { ENDLESS_PATIENCE } from './paths.js';
import { Workspace } from './workspace.js';

interface Filling {
  /** Whether one row that cannot be filled ends the work. */
  stopAtFirst: boolean;
  /** Pairs up to this cost are all alike, and dearer ones are made only where they must be. Default: all. */
  alike?: number;
  /** Whether to begin from the workspace's `partners`. */
  hasPartners?: boolean;
  /** The count of work at which to give up. */
  until?: number;
}

/** Leaves a large matching of edges, one to one, in the workspace's `partners`. Returns whether it is known to be a largest. */
export function* growLargest(workspace: Workspace): Task<boolean> {
  workspace.core.startLargest(workspace.costs.ceiling < Infinity);
  return (yield* workspace.run(workspace.core.growLargest)) === DONE;
}

/**
 * Returns the rows that it could not fill, or nothing if it gave up. The workspace must be new or restarted, with duals
 * of 0.
 */
export function fillRegardless(workspace: Workspace, filling: Filling & { until: number }): Task<number[] | undefined>;
export function fillRegardless(workspace: Workspace, filling: Filling): Task<number[]>;
export function* fillRegardless(workspace: Workspace, filling: Filling): Task<number[] | undefined> {
  const { core, costs, places } = workspace;
  const { stopAtFirst, alike = Number.MAX_VALUE, hasPartners, until } = filling;
  const stuck: number[] = [];
  const search = (pause: number): number => {
    let status: number;
    while ((status = core.placeBySearch(pause)) === STUCK && stuck.push(core.root.value) && !stopAtFirst)
      core.skipRoot();
    return status;
  };
  core.searchByWorstPair(true, alike);
  const isPlainGraph = costs.source.edges && !places.rows.most && places.pairs === 'all' && alike === Number.MAX_VALUE;
  if (isPlainGraph && !hasPartners) yield* growLargest(workspace);
  if (isPlainGraph || hasPartners) {
    core.adoptPartners();
    yield* workspace.run(core.enrolAll);
  }
  core.startPlacing(ENDLESS_PATIENCE);
  yield* workspace.run(core.placeGreedily);
  let status = yield* workspace.run(search, until);
  // The seats that stay empty must leave every column its minimum.
  if (status === DONE && stopAtFirst && sumOf(places.cols.fewest, 0) > 0) {
    core.chooseSpares();
    yield* workspace.run(core.enrolAll);
    status = yield* workspace.run(search, until);
  }
  core.stopPlacing();
  core.searchByWorstPair(false, core.worst.value);
  return status === DONE || status === STUCK ? stuck : undefined;
}

/** The rows that compete with the `stuck` ones, and all their partners. */
export function* crowdOf(workspace: Workspace, stuck: number[]): Task<Block & { pairs: number }> {
  const { core, partners, places } = workspace;
  const [isCrowded, isPartner] = [new Uint8Array(workspace.rows), new Uint8Array(workspace.cols)];
  let [slot, pairs] = [0, 0];
  for (const row of stuck) isCrowded[row] = 1;
  core.writePartners();
  const rows = yield* whichOf(workspace.rows, (row) => {
    const [first, end] = [slot, (slot += places.rows.most?.[row] ?? 1)];
    for (let at = first; at < end; at++) if (partners[at] >= 0 && core.isClosed(partners[at])) isCrowded[row] = 1;
    for (let at = first; isCrowded[row] && at < end; at++)
      if (partners[at] >= 0) {
        isPartner[partners[at]] = 1;
        pairs++;
      }
    return isCrowded[row];
  });
  return { rows, cols: yield* whichOf(workspace.cols, (col) => isPartner[col] || core.isClosed(col)), pairs };
}

/** `needy` and `partners` are the caller's columns and rows if `turned`. Without `counts`, the matching is one to one. */
export function infeasible(
  needy: Int32Array,
  partners: Int32Array,
  turned: boolean,
  counts?: { needed: number; offered: number; isFull: boolean },
): MatchingError {
  const [own, other] = [Array.from(needy), Array.from(partners)];
  const [noun, partner] = turned ? ['column', 'row'] : ['row', 'column'];
  const { needed = own.length, offered = other.length, isFull = true } = counts ?? {};
  const [need, have] = own.length === 1 ? ['needs', 'has'] : ['need', 'have'];
  const demand = counts
    ? `${need} ${needed === Infinity ? 'unlimited' : needed} ${needed === 1 ? 'place' : 'places'}, but `
    : '';
  const supply =
    other.length === 0 ? `${have} no allowed ${partner}` : `can be paired only with ${listSome(partner, other)}`;
  const offer = counts && other.length > 0 ? `, which ${other.length === 1 ? 'offers' : 'offer'} ${offered}` : '';
  const remedy = `Allow more pairs, ${counts ? 'raise capacities, ' : ''}or ${isFull ? `use match: 'most'` : 'lower the minimums'}`;
  return new MatchingError(
    'INFEASIBLE',
    `No ${isFull ? 'full matching exists' : 'matching meets the minimums'}: ${listSome(noun, own)} ${demand}${supply}${offer}. ${remedy}.`,
    {
      rows: turned ? other : own,
      cols: turned ? own : other,
      shortage: { side: turned ? 'cols' : 'rows', needed, offered },
    },
  );
}

/**
 * Says why counts cannot be met. Both sides' needs can be met together if each side's can alone (Mendelsohn and Dulmage),
 * so one side is always to blame.
 */
function* rejectCounts(problem: Problem, failed: Workspace): Task<never> {
  const { costs, places } = failed;
  failed.release();
  const sides = sidesOf(problem);
  const order = sides.filled === 'cols' ? (['cols', 'rows'] as const) : (['rows', 'cols'] as const);
  for (const side of order) {
    const isFull = sides.filled === side;
    const needs = isFull ? places[side].most : places[side].fewest;
    if (sumOf(needs, 0) === 0) continue;
    const source = side === 'rows' ? costs.source : yield* transpose(costs.source);
    const offers = { most: places[side === 'rows' ? 'cols' : 'rows'].most };
    const workspace = yield* Workspace.open(
      { ...costs, source },
      { rows: { most: needs }, cols: offers, pairs: 'all' },
    );
    const stuck = yield* fillRegardless(workspace, { stopAtFirst: false });
    const { rows, cols, pairs } = yield* crowdOf(workspace, stuck);
    workspace.release();
    if (stuck.length === 0) continue;
    const needed = Array.from(rows).reduce(
      (sum, row) => sum + countAt(sides[side][isFull ? 'capacity' : 'minimum'], row),
      0,
    );
    throw infeasible(rows, cols, problem.transposed === (side === 'rows'), { needed, offered: pairs, isFull });
  }
  throw weightsChanged();
}

/** Throws unless every row of a problem that is one to one can be matched. */
export function* checkFull({ transposed }: Problem, workspace: Workspace): Task<void> {
  if (!workspace.range.holes) return;
  const stuck = yield* fillRegardless(workspace, { stopAtFirst: true });
  if (stuck.length > 0) {
    const { rows, cols } = yield* crowdOf(workspace, stuck);
    workspace.release();
    throw infeasible(rows, cols, transposed);
  }
  workspace.restart();
}

/** For `most`, lowers the pairs that the workspace asks for to as many as there can be. */
export function* askForMost(workspace: Workspace): Task<void> {
  const { slots, places, range, cols } = workspace;
  const isComplete = !range.holes && (places.rows.most?.every((most) => most <= 1) ?? true);
  if (isComplete) return workspace.restart(Math.min(slots, sumOf(places.cols.most, cols)));
  yield* fillRegardless(workspace, { stopAtFirst: false });
  workspace.restart(slots - workspace.core.unplaced.value);
}

/** Throws unless the counts of a problem with capacities can be met. The workspace must be new, with duals of 0. */
export function* checkCounts(problem: Problem, workspace: Workspace): Task<void> {
  if (problem.match === 'most') yield* askForMost(workspace);
  const { slots, places, range, spareCount, cols } = workspace;
  const [least, most] = [
    Math.max(sumOf(places.rows.fewest, 0), sumOf(places.cols.fewest, 0)),
    Math.min(slots, sumOf(places.cols.most, cols)),
  ];
  const pairs = typeof places.pairs === 'number' ? places.pairs : least;
  if (spareCount < 0 || pairs < least || pairs > most) yield* rejectCounts(problem, workspace);
  const isComplete = !range.holes && places.rows.most!.every((count) => count <= 1);
  const isKnown = problem.ceiling < Infinity;
  if (isComplete || isKnown || (least === 0 && problem.match !== 'full')) return;
  if ((yield* fillRegardless(workspace, { stopAtFirst: true })).length > 0) yield* rejectCounts(problem, workspace);
  workspace.restart();
}
