// ε-scaling, the auction's schedule: ε rises until a round ends quickly, then falls until the path search can finish cheaply.
import type { Task } from '../../../problem/task.js';
import type { Terms } from '../workspace/auctions.js';
import type { Workspace } from '../workspace/workspace.js';
import { isSpatial } from './shape.js';

interface Scaling {
  /** The first ε, in typical steps of the path search. */
  first: number;
  /** The passes that the first round may take at each ε. */
  patience: number;
  /** From try to try, the factor by which ε rises is multiplied by this. */
  haste: number;
  /** What ε is divided by from round to round. */
  fall: number;
  /** The last ε is this many times below the gap between a row's best candidates. */
  fineness: number;
  /** The share of rows that a round may leave. The last few bid longest, and teach the duals least. */
  leave: number;
  /**
   * How far above its floor a row may bid before it is listed again, since the unlisted columns have mostly fallen too: at
   * most so many first εs, and so many of the present one.
   */
  leeway: [number, number];
}

const DENSE: Scaling = { first: 8, patience: 1, haste: 1, fall: 8, fineness: 16, leave: 0.002, leeway: [6, 6] };
/** For edges with capacities. Rounds are cheap here beside a search, which waits on memory. */
const SPARSE: Scaling = { first: 1, patience: 24, haste: 1, fall: 8, fineness: 4096, leave: 0.001, leeway: [0, 0] };
/** For edges that are one to one. Fine rounds are cheap, and leave the refinement few cycles to cancel. */
const EDGES: Scaling = { first: 0.25, patience: 4, haste: 2, fall: 6, fineness: 4096, leave: 0, leeway: [Infinity, 2] };
/** A sample has set the duals, but for offsets between clusters, which the last few bidders do teach. */
const SPATIAL: Scaling = { first: 4, patience: 3, haste: 1, fall: 8, fineness: 4, leave: 0, leeway: [24, 24] };
/** A list costs as much as a thousand bids. The last bidders move whole clusters, which would take searches many scans. */
const BULK: Scaling = { first: 4, patience: 1, haste: 1, fall: 8, fineness: 8, leave: 0, leeway: [2, 12] };

/** The last ε among integers, as a share of their unit: before searches, and before a refinement. */
const FINEST = { searched: 1 / 4, refined: 1 / 32 };
/** The passes after which a refinement gives way to another round. */
const REFINEMENT_PASSES = 6;
/** What `reduceRows` may take. */
const EXACT_PASSES = 2;
/** From one try of the first round to the next: ε, and the passes allowed, since a round may be long at any ε. */
const [RISE, GROWTH] = [4, 1.1];
/** Among points a round is only slow, and ε may stay, while each try leaves less than this share of the excess before it. */
const HEADWAY = 0.4;
/** A first round that stalls on less than this share of the supply has stragglers. */
const STRAGGLERS = 0.02;
/** The largest bid, in first εs. A row with one allowed column would bid without end. */
const CAP = 64;
/** The same among points with no pair forbidden, where an outlier's bid must be as large as it lies far. */
const OUTLIER_CAP = 2 ** 48;
/** Bids of this size can still be added up. */
const MAX_RAISE = Number.MAX_VALUE * 2 ** -24;
/** Whatever is left then goes to the path search, whose time is bounded. */
const MAX_PASSES = 400;
/** The auction ends if this many rounds have not told the candidates further apart. */
const TIED_ROUNDS = 3;
/** With ε this many times the span of the costs, it is the forbidden pairs that keep rows bidding. */
const MAX_SPANS = 64;
/** What the first round stands for in the progress, and usually takes. */
const FIRST_ROUND = { share: 0.3, passes: 8 };
/** A smaller ε, as a share of the duals, would be rounded away. */
const RESOLUTION = 2 ** -49;
/** A quarter of the next one is still above 0. */
const MIN_EPSILON = 2 ** -1068;

/**
 * Jonker and Volgenant's row reduction, for a square that is one to one: bids with an ε of 0, which keep every pair proved.
 * They move a chain of rows along for far less than a search would, but may go round in circles.
 */
export function* reduceRows(workspace: Workspace): Task<void> {
  const largestRaise = CAP * workspace.lists.typicalGap();
  if (largestRaise === 0 || largestRaise === Infinity) return;
  const auction = yield* workspace.openAuction('row reduction');
  auction.startRound();
  const terms = { epsilon: 0, leeway: 0, largestRaise, leave: 0 };
  yield* auction.bid(terms, workspace.work + EXACT_PASSES * workspace.passWork);
}

function scalingFor(workspace: Workspace): Scaling {
  if (workspace.costs.source.edges) return workspace.hasEdgeAuction ? EDGES : SPARSE;
  if (workspace.lists.lister?.longRoom) return BULK;
  return isSpatial(workspace) ? SPATIAL : DENSE;
}

/** Edges may come to the auction before any search has moved a dual. */
function firstStep({ hasEdgeAuction, lists, range }: Workspace, step: number): number {
  const gap = hasEdgeAuction ? lists.typicalGap() : 0;
  return Math.max(step, gap < Infinity ? gap : 0) || (range.max - range.min) / 16 || Math.abs(range.max) || 1;
}

type Outcome = 'near' | 'stragglers' | 'given up';

/** Brings the duals near their final values, if it can. `step` is how far a search has lately moved them. */
export function* scaleEpsilon(workspace: Workspace, step: number, stopsForStragglers = false): Task<Outcome> {
  const { range, lists, network, supply, hasEdgeAuction } = workspace;
  const isAnyPairOpen = network.costs.ceiling === Infinity && (network.uncapacitated || !network.rows.capacity);
  const cap = isSpatial(workspace) && isAnyPairOpen ? OUTLIER_CAP : CAP;
  const { first, patience, haste, fall, fineness, leave, leeway } = scalingFor(workspace);
  const span = range.max - range.min;
  const pass =
    workspace.passWork + 16 * (hasEdgeAuction ? workspace.rows : Math.min(workspace.dummySupply, workspace.cols));
  const giveUp = workspace.work + MAX_PASSES * pass;
  let epsilon = Math.max(2 ** Math.round(Math.log2(firstStep(workspace, step) * first)), MIN_EPSILON);
  let firstEpsilon = epsilon;
  const terms = (): Terms => ({
    epsilon,
    leeway: Math.min(firstEpsilon * leeway[0], epsilon * leeway[1]),
    largestRaise: Math.min(cap * firstEpsilon, MAX_RAISE),
    leave: Math.floor(workspace.rows * leave),
  });

  const start = workspace.work;
  workspace.expect(FIRST_ROUND.share, FIRST_ROUND.passes * pass);
  const auction = yield* workspace.openAuction('auction');
  auction.startRound();
  let [passes, excess, rise] = [patience, supply, RISE];
  while (!(yield* auction.bid(terms(), workspace.work + passes * pass))) {
    const before = excess;
    excess = workspace.excess;
    if (isSpatial(workspace) && excess < HEADWAY * before) continue;
    if (stopsForStragglers && excess < STRAGGLERS * supply) return 'stragglers';
    if (workspace.work >= giveUp || epsilon > MAX_SPANS * span || CAP * epsilon > MAX_RAISE) return 'given up';
    passes *= GROWTH;
    firstEpsilon = epsilon = Math.min(rise * epsilon, Math.max(RISE * epsilon, span));
    rise *= haste;
  }
  for (const gaps: number[] = []; ;) {
    const gap = lists.typicalGap();
    // Among ties the gap is only ε's own noise, and falls with it.
    const isTied =
      gaps.push(gap / epsilon) > TIED_ROUNDS && gaps.at(-1)! <= 2 * Math.min(...gaps.slice(-1 - TIED_ROUNDS, -1));
    const isLast = epsilon < RESOLUTION * workspace.widestDual || epsilon <= MIN_EPSILON;
    const isFine = epsilon * fineness <= gap || epsilon <= range.unit * FINEST[auction.refine ? 'refined' : 'searched'];
    if (isLast || isFine || isTied) {
      const until = isLast ? giveUp : workspace.work + REFINEMENT_PASSES * pass;
      if (!auction.refine || (yield* auction.refine(until)) || isLast) return 'near';
    }
    epsilon /= fall;
    const roundsLeft = Math.log((epsilon * fineness) / Math.max(gap, epsilon / 256)) / Math.log(fall);
    workspace.expect(1 / (2 + Math.max(roundsLeft, 0)), (workspace.work - start) / gaps.length);
    auction.startRound();
    if (!(yield* auction.bid(terms(), giveUp))) return 'near';
  }
}
