// Shortest augmenting paths, after a warm start where the paths alone would be slow.
import type { Costs, Solution } from '../../problem/canonical.js';
import { oneToOne, sumOf } from '../../problem/places.js';
import { reporting, type Task } from '../../problem/task.js';
import { dropUnproved, fillGreedily, fillSlots, isProvedAsItIs, prove, solutionOf } from './paths.js';
import { canSample, suitsSample, takeDualsFromSample } from './sample.js';
import { bidExactly, runAuction, typicalGap } from './scaling.js';
import { findTwins, mergeTwins } from './twins.js';
import { Workspace } from './workspace.js';

/**
 * Searches give way to a warm start when the rest of them would cost this many passes. Points and crowded columns have a
 * cheap one in the sample; an auction takes long on edges, on crowded columns and among ties.
 */
const PASSES_ALLOWED = { beforeSample: 0.5, dense: 1, resumed: 16, slowAuction: 30, tied: 40 };
/** The more slots are empty when searches grow dear, the more rows want the same columns. */
const UNPLACED = { beforeSample: 0.1, beforeReduction: 0.5, beforeAnySearch: 0.9 };
/** The sample's share of the progress. */
const SAMPLE_SHARE = 0.25;
const CROWDED_SLOTS = 8;
/** Once searches have passed over this share of the rows, there are many ties. */
const TIED_SHARE = 0.15;

function isTied({ core, rows }: Workspace): boolean {
  return core.passedOver.value > TIED_SHARE * rows;
}

function passesBeforeAuction(workspace: Workspace): number {
  const { isSparse, isSpatial, slots, cols } = workspace;
  if (isSparse || slots > CROWDED_SLOTS * cols) return PASSES_ALLOWED.slowAuction;
  return isSpatial ? PASSES_ALLOWED.beforeSample : PASSES_ALLOWED.dense;
}

/**
 * A warm start, or a search that passes over rows, can leave duals far larger than the costs in the answer, when a few huge
 * costs set its scale. Such duals have rounded those costs away.
 */
function dualsDwarfCosts({ core, range }: Workspace): boolean {
  const widest = core.widestDual();
  return !(widest <= range.unit * 2 ** 44 || widest <= 4 * core.scaleOfPairs());
}

function* startAfresh(workspace: Workspace): Task<void> {
  workspace.restart();
  yield* workspace.relist();
}

function* reduceColumns(workspace: Workspace): Task<void> {
  workspace.restart();
  yield* workspace.run((until) => workspace.core.reduceColumns(until, false));
}

/** Sets duals that are better than zeros, where a cheap way to such is known. Returns whether it did. */
function* guessDuals(workspace: Workspace): Task<boolean> {
  const { core, places, slots, lister } = workspace;
  const unplaced = core.unplaced.value / slots;
  const isSampled =
    (suitsSample(workspace) || (unplaced > UNPLACED.beforeSample && canSample(workspace))) &&
    (yield* reporting(0, takeDualsFromSample(workspace, solveIn), SAMPLE_SHARE));
  if (!isSampled) {
    if (lister || places.pairs !== 'all' || unplaced <= UNPLACED.beforeReduction) return false;
    yield* reduceColumns(workspace);
  }
  core.startProof(false);
  core.offerAll();
  yield* workspace.relist(workspace.duals);
  return true;
}

/** Goes on with dear searches where an auction would not help: among ties, and while they move no dual. */
function* searchOnPlateaus(workspace: Workspace, move: number): Task<number | undefined> {
  let next = isTied(workspace) ? yield* fillSlots(workspace, PASSES_ALLOWED.tied) : move;
  // Between whole coordinates the first searches move nothing, though the plateaus are small.
  if (next === 0 && workspace.isSpatial) next = typicalGap(workspace);
  for (let passes = PASSES_ALLOWED.tied; next === 0; passes *= 2) next = yield* fillSlots(workspace, passes);
  return next;
}

/** Goes on from searches that are done, or have grown dear. `move` is then how far they move the duals. */
function* conclude(workspace: Workspace, move: number | undefined): Task<void> {
  const { core, costs, places } = workspace;
  const isGuessed = move !== undefined && (yield* guessDuals(workspace));
  if (isGuessed || move === 0) move = yield* fillSlots(workspace, passesBeforeAuction(workspace));
  if (move !== undefined) move = yield* searchOnPlateaus(workspace, move);
  const isCold = move === undefined && !isGuessed && !costs.source.edges && core.passedOver.value === 0;
  if (isCold && sumOf(places.cols.fewest, 0) === 0 && (yield* isProvedAsItIs(workspace))) return;
  if (move === undefined || (yield* runAuction(workspace, move))) {
    yield* prove(workspace);
    if (!dualsDwarfCosts(workspace)) return;
  }
  // Searches alone, that pass over no row, move the duals no further than they must.
  yield* startAfresh(workspace);
  yield* fillSlots(workspace, Infinity, Infinity);
  yield* prove(workspace, Infinity);
}

/** Takes up the pairs in `partners` and the duals that the workspace was opened with. Returns whether they led to the answer. */
function* resume(workspace: Workspace, partners: Int32Array): Task<boolean> {
  workspace.partners.set(partners);
  workspace.core.adoptPartners();
  const move = (yield* dropUnproved(workspace)) ? yield* fillSlots(workspace, PASSES_ALLOWED.resumed) : undefined;
  if (move === undefined) yield* prove(workspace);
  if (move === undefined && !dualsDwarfCosts(workspace)) return true;
  yield* startAfresh(workspace);
  return false;
}

/** Fills the slots from nothing, while that is cheap. Returns as `fillSlots` does, or 0 if searches are not worth trying yet. */
function* begin(workspace: Workspace): Task<number | undefined> {
  // On edges this costs next to nothing. In a square no seat stays vacant, so duals may differ from the start.
  if (workspace.costs.source.edges && workspace.spareCount === 0) {
    yield* reduceColumns(workspace);
    if (!workspace.places.rows.most) yield* bidExactly(workspace);
  }
  if (canSample(workspace) && (yield* fillGreedily(workspace)) > UNPLACED.beforeAnySearch) return 0;
  const passes = suitsSample(workspace) ? PASSES_ALLOWED.beforeSample : passesBeforeAuction(workspace);
  return yield* fillSlots(workspace, passes);
}

/** Leaves an optimal matching in a workspace whose slots are known to be fillable. */
export function* optimise(workspace: Workspace): Task<void> {
  yield* conclude(workspace, yield* begin(workspace));
}

/** The same, from an earlier answer if there is one, and with twins merged where that pays. It releases the workspace. */
export function* solveIn(workspace: Workspace, partners?: Int32Array): Task<Solution> {
  const { costs, places } = workspace;
  if (!(partners && (yield* resume(workspace, partners)))) {
    const move = yield* begin(workspace);
    const { edges, points } = costs.source;
    const isHard = move !== undefined || isTied(workspace);
    const twins = isHard && !edges && !points && !places.rows.most && (yield* findTwins(costs.source));
    if (twins) {
      workspace.release();
      const merged = yield* mergeTwins(costs, places, twins);
      return yield* merged.expand(yield* solveIn(yield* Workspace.open(merged.costs, merged.places)));
    }
    yield* conclude(workspace, move);
  }
  const solution = solutionOf(workspace);
  workspace.release();
  return solution;
}

/** Makes exact what another engine found on rounded costs. `unit` divides every cost, or is 0. */
export function* finish(costs: Costs, unit: number, { partners, colDuals }: Solution): Task<Solution> {
  const workspace = yield* Workspace.open(costs, oneToOne('full'), { duals: colDuals });
  workspace.core.setUnit((workspace.range.unit = unit));
  return yield* solveIn(workspace, partners);
}
