// Successive shortest paths, after better duals where the paths alone would be slow. docs/cpu-engine.md goes through it.
import { internal, invalid } from '../../../errors.js';
import { sumOf, type Network } from '../../../problem/network.js';
import type { Flows, Solution } from '../../../problem/solution.js';
import { reporting, type Task } from '../../../problem/task.js';
import { Workspace, type Context, type Paths } from '../workspace/workspace.js';
import { searchColdInBulk, searchWarmInBulk } from './bulk.js';
import { reduceRows, scaleEpsilon } from './epsilon-scaling.js';
import { canSample, dualsFromSample, suitsSample } from './multiscale.js';
import { bidInReverse, canReverse } from './reverse-auction.js';
import { isSparse, isSpatial } from './shape.js';
import { augmentWithin, repairAndProve, sendExcess } from './shortest-paths.js';
import { findTwins, mergeTwins } from './twins.js';
import { dualsOf } from './warm-start.js';

/**
 * Searches give way when the rest of them would cost this many passes. Points and crowded columns have cheap duals from a
 * sample; an auction takes long on chains of edges, on crowded columns and among ties.
 */
const PASSES_ALLOWED = { beforeSample: 0.5, dense: 1, resumed: 16, slowAuction: 30, tied: 40 };
/**
 * The more of the supply is left when searches grow dear, the more rows want the same columns. Where edges leave next to none
 * from the start, the rest has long chains to move, which a search does far sooner than an auction.
 */
const EXCESS = { ofChains: 0.05, beforeSample: 0.1, beforeReduction: 0.5, beforeAnySearch: 0.9 };
/** The sample's share of the progress. */
const SAMPLE_SHARE = 0.2;
/** In bulk, duals are taken to move by at least this part of what a list spans. */
const STEPS_A_LIST = 64;
/** Beyond both, reading rows in doubles costs even more than ties do in bulk. */
const CHEAP_IN_DOUBLES = { dims: 4, pairs: 2 ** 22 };
const CROWDED_SUPPLY = 8;
/** Once searches have passed over this share of the rows, there are many ties. */
const TIED_SHARE = 0.15;

/** The first searches are not even tried if nearly every row wants the same columns. */
type FirstPaths = Paths | { kind: 'untried' };

function isTied({ passedOver, rows }: Workspace): boolean {
  return passedOver > TIED_SHARE * rows;
}

function passesBeforeAuction(workspace: Workspace): number {
  const isNearlySquare = workspace.dummySupply > 0 && workspace.cols < 2 * workspace.rows;
  const isContested = isNearlySquare && workspace.excess > EXCESS.ofChains * workspace.supply;
  if (workspace.hasEdgeAuction && isContested) return PASSES_ALLOWED.dense;
  if (isSparse(workspace) || workspace.supply > CROWDED_SUPPLY * workspace.cols) return PASSES_ALLOWED.slowAuction;
  return isSpatial(workspace) ? PASSES_ALLOWED.beforeSample : PASSES_ALLOWED.dense;
}

/**
 * Guessed duals, or a search that passes over rows, can leave duals far larger than the costs in the answer, when a few huge
 * costs set their scale. Such duals have rounded those costs away.
 */
function dualsDwarfCosts(workspace: Workspace): boolean {
  const { widestDual, range } = workspace;
  return !(widestDual <= range.unit * 2 ** 44 || widestDual <= 4 * workspace.scaleOfFlow);
}

/** Returns whether duals that were guessed have led to an optimal flow. */
function* finishGuess(workspace: Workspace): Task<boolean> {
  return (yield* repairAndProve(workspace)) && !dualsDwarfCosts(workspace);
}

/** Restarts from duals that are better than zeros, where a cheap way to such is known. Returns whether it did. */
function* guessDuals(workspace: Workspace, excess = workspace.excess / workspace.supply): Task<boolean> {
  const { network, lists, context } = workspace;
  let duals: Float64Array | undefined;
  if (suitsSample(workspace) || (excess > EXCESS.beforeSample && canSample(workspace))) {
    const solve = (sample: Network): Task<Solution> => solveNetwork(sample, context);
    duals = yield* reporting(0, context.log.within('multiscale', dualsFromSample(workspace, solve)), SAMPLE_SHARE);
  }
  if (!duals && !lists.lister && network.size === 'all' && excess > EXCESS.beforeReduction) {
    duals = yield* workspace.reduceColumns();
  }
  if (duals) workspace.expect(SAMPLE_SHARE, workspace.passWork);
  if (duals) yield* workspace.startFrom(duals, true);
  return duals !== undefined;
}

/** Goes on with dear searches where an auction would not help: among ties, and while they move no dual. */
function* searchOnPlateaus(workspace: Workspace, dear: Paths): Task<Paths> {
  let paths = isTied(workspace) ? yield* sendExcess(workspace, PASSES_ALLOWED.tied) : dear;
  const movesNothing = (): boolean => paths.kind === 'too dear' && paths.step === 0;
  // Between whole coordinates the first searches move nothing, though the plateaus are small.
  if (movesNothing() && isSpatial(workspace)) paths = { kind: 'too dear', step: workspace.lists.typicalGap() };
  for (let passes = PASSES_ALLOWED.tied; movesNothing(); passes *= 2) paths = yield* sendExcess(workspace, passes);
  return paths;
}

/** Returns whether an auction, by the rows or else by the columns, has brought the duals near their final values. */
function* holdAuction(workspace: Workspace, step: number): Task<boolean> {
  const outcome = yield* scaleEpsilon(workspace, step, canReverse(workspace));
  return outcome === 'stragglers' ? yield* bidInReverse(workspace, step) : outcome === 'near';
}

/** Goes on searching, from guessed duals if there are any, for as long as an auction would be no better. */
function* searchOn(workspace: Workspace, first: FirstPaths): Task<{ paths: Paths; isGuessed: boolean }> {
  if (first.kind === 'done' || (first.kind === 'too dear' && workspace.hasEdgeAuction))
    return { paths: first, isGuessed: false };
  const isGuessed = yield* guessDuals(workspace);
  const triesAgain = isGuessed || first.kind === 'untried' || first.step === 0;
  const paths = triesAgain ? yield* sendExcess(workspace, passesBeforeAuction(workspace)) : first;
  return { paths: paths.kind === 'too dear' ? yield* searchOnPlateaus(workspace, paths) : paths, isGuessed };
}

/** Goes on from the first searches to an optimal flow. */
function* conclude(workspace: Workspace, first: FirstPaths): Task<void> {
  const { costs, network } = workspace;
  const { paths, isGuessed } = yield* searchOn(workspace, first);
  const isCold = paths.kind === 'done' && !isGuessed && !costs.source.edges && workspace.passedOver === 0;
  // This spares the passes over all columns.
  if (isCold && sumOf(network.cols.minimum, 0) === 0 && (yield* workspace.prove(true))) return;
  if (paths.kind === 'done' || (yield* holdAuction(workspace, paths.step))) {
    if (yield* finishGuess(workspace)) return;
  }
  // Searches alone, that pass over no row, move the duals no further than they must.
  yield* workspace.startFrom();
  yield* sendExcess(workspace, Infinity, Infinity);
  if (yield* repairAndProve(workspace, Infinity)) return;
  if (workspace.widestDual <= Number.MAX_SAFE_INTEGER) throw internal('the duals of exact searches prove no flow');
  throw invalid(
    'The best matching needs weights so much larger than the others that its proof rounds those away. ' +
      'Forbid pairs with null instead of a large stand-in.',
  );
}

/** Whether most lists do not prove even their own best, so that single precision cannot tell the columns apart. */
function isBlind(workspace: Workspace): boolean {
  return workspace.lists.typicalSpan() === 0;
}

/** With scans in bulk alone. */
function* optimiseInBulk(workspace: Workspace, start?: Flows): Task<'optimal' | 'blind' | 'given up'> {
  const judged = (): 'optimal' | 'given up' => (dualsDwarfCosts(workspace) ? 'given up' : 'optimal');
  if (start) yield* workspace.adopt(start);
  else if (isBlind(workspace)) return 'blind';
  if (yield* start ? searchWarmInBulk(workspace) : searchColdInBulk(workspace)) return judged();
  if (!start) yield* guessDuals(workspace, 1);
  // Good duals can show whole regions to be tied.
  const { rows, cols, dims } = workspace.costs.source.points!;
  if ((dims <= CHEAP_IN_DOUBLES.dims || rows * cols <= CHEAP_IN_DOUBLES.pairs) && isBlind(workspace)) return 'blind';
  // Among near-duplicates the gaps are tiny, though the duals have far to go.
  const [gap, span] = [workspace.lists.typicalGap(), workspace.lists.typicalSpan()];
  const step = Math.max(gap, span < Infinity ? span / STEPS_A_LIST : 0);
  if (!(step > 0 && step < Infinity && (yield* holdAuction(workspace, step)))) return 'given up';
  return (yield* searchWarmInBulk(workspace)) || (yield* repairAndProve(workspace)) ? judged() : 'given up';
}

/** Takes up earlier flows under the workspace's duals. Returns whether they led to the answer. */
function* resume(workspace: Workspace, start: Flows): Task<boolean> {
  yield* workspace.adopt(start);
  const isDone = (yield* workspace.prove()) || (yield* sendExcess(workspace, PASSES_ALLOWED.resumed)).kind === 'done';
  if (isDone && (yield* finishGuess(workspace))) return true;
  yield* workspace.startFrom();
  return false;
}

/** From no flow, for as long as searches are cheap. */
function* begin(workspace: Workspace): Task<FirstPaths> {
  // On edges this costs next to nothing. In a square every column is filled, so duals may differ from the start.
  if (workspace.costs.source.edges && workspace.dummySupply === 0) {
    yield* workspace.reduceColumns();
    if (workspace.hasEdgeAuction && workspace.lists.shareAtZero() < 1 - EXCESS.ofChains)
      return { kind: 'too dear', step: 0 };
    if (!workspace.network.rows.capacity) yield* reduceRows(workspace);
  }
  yield* workspace.pushGreedily();
  if (canSample(workspace) && workspace.excess > EXCESS.beforeAnySearch * workspace.supply) return { kind: 'untried' };
  return yield* augmentWithin(
    workspace,
    suitsSample(workspace) ? PASSES_ALLOWED.beforeSample : passesBeforeAuction(workspace),
  );
}

/** Leaves an optimal flow in a workspace whose network is known to be feasible. It must have no flow, and duals of 0. */
export function* optimise(workspace: Workspace): Task<void> {
  yield* conclude(workspace, yield* begin(workspace));
}

/** The same, with twins merged where that pays. With a `start`, the workspace must have that one's duals. */
export function* solveIn(workspace: Workspace, start?: Flows): Task<Solution> {
  const { network, context } = workspace;
  if (workspace.lists.lister?.longRoom) {
    const outcome = yield* optimiseInBulk(workspace, start);
    if (outcome === 'optimal') return workspace.solution();
    if (outcome === 'blind') return yield* solveNetwork(network, { log: context.log });
    yield* workspace.startFrom();
  } else if (start && (yield* resume(workspace, start))) return workspace.solution();
  const first = yield* begin(workspace);
  const { source } = workspace.costs;
  const isHard = first.kind !== 'done' || isTied(workspace);
  const twins =
    isHard && !source.edges && !source.points && !network.rows.capacity && (yield* findTwins(source, context.log));
  if (twins) {
    const merged = yield* mergeTwins(network, twins);
    return yield* merged.expand(yield* solveNetwork(merged.network, context));
  }
  yield* conclude(workspace, first);
  return workspace.solution();
}

/** For a network that is known to be feasible, and whose costs have been checked. */
export function solveNetwork(network: Network, context: Context, start?: Solution): Task<Solution> {
  const duals = start && dualsOf(start, network);
  return Workspace.open(network, context, (workspace) => solveIn(workspace, start), { duals });
}
