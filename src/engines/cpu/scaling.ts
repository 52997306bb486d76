// The auction's schedule: ε rises until a round ends quickly, then falls until the path search can finish cheaply.
import type { Task } from '../../problem/task.js';
import { DONE } from '../../simd/core.js';
import type { Workspace } from './workspace.js';

interface Schedule {
  /** The first ε, in typical moves of the path search. */
  first: number;
  /** The passes that the first round may take at each ε. */
  patience: number;
  /** What ε is divided by from round to round. */
  fall: number;
  /** The last ε is this many times below the gap between a row's best candidates. */
  fineness: number;
  /** The share of rows that a round may leave. The last few bid longest, and teach the duals least. */
  leave: number;
  /** How many εs above its floor a row may bid before it is listed again. The unlisted columns have mostly fallen too. */
  leeway: number;
}

const DENSE: Schedule = { first: 8, patience: 1, fall: 8, fineness: 16, leave: 0.002, leeway: 6 };
/** Rounds are cheap here beside a search, which waits on memory. */
const SPARSE: Schedule = { first: 1, patience: 24, fall: 8, fineness: 4096, leave: 0.001, leeway: 0 };
/** A sample has set the duals, but for offsets between clusters, which the last few bidders do teach. */
const SPATIAL: Schedule = { first: 4, patience: 3, fall: 8, fineness: 4, leave: 0, leeway: 24 };

/** What `bidExactly` may take. */
const EXACT_PASSES = 2;
/** From one try of the first round to the next: ε, and the passes allowed, since a round may be long at any ε. */
const [RISE, GROWTH] = [4, 1.1];
/** The largest bid, in first εs. A row with one allowed column would bid without end. */
const CAP = 64;
/** Whatever is left then goes to the path search, whose time is bounded. */
const MAX_PASSES = 400;
/** The auction ends if this many rounds have not told the candidates further apart. */
const TIED_ROUNDS = 3;
/** With ε this many times the span of the costs, it is the forbidden pairs that keep rows bidding. */
const MAX_SPANS = 64;
/** A smaller ε, as a share of the duals, would be rounded away. */
const RESOLUTION = 2 ** -49;

/** The median, over some rows, of the gap between a row's cheapest and its third cheapest candidate. */
export function typicalGap({ core, rows }: Workspace): number {
  const gaps: number[] = [];
  for (let row = 0; row < rows; row += 1 + (rows >> 6)) gaps.push(core.gapOf(row));
  const finite = gaps.filter((gap) => gap < Infinity).sort((a, b) => a - b);
  return finite[finite.length >> 1] ?? Infinity;
}

/**
 * Jonker and Volgenant's row reduction, for a square that is one to one: bids with an ε of 0, which keep every pair proved.
 * They move a chain of rows along for far less than a search would, but may go round in circles.
 */
export function* bidExactly(workspace: Workspace): Task<void> {
  const { core, passWork } = workspace;
  const cap = CAP * typicalGap(workspace);
  if (cap === 0 || cap === Infinity) return;
  core.startRound();
  yield* workspace.run((until) => core.runAuction(until, 0, 0, cap, 0), workspace.work + EXACT_PASSES * passWork);
}

function scheduleFor({ costs, isSpatial }: Workspace): Schedule {
  if (costs.source.edges) return SPARSE;
  return isSpatial ? SPATIAL : DENSE;
}

/** Brings the duals near their final values, or returns false. `move` is how far a search has lately moved them. */
export function* runAuction(workspace: Workspace, move: number): Task<boolean> {
  const { core, range } = workspace;
  const { first, patience, fall, fineness, leave, leeway } = scheduleFor(workspace);
  const pass = workspace.passWork + 16 * Math.min(workspace.spareCount, workspace.cols);
  const left = Math.floor(workspace.rows * leave);
  const giveUp = workspace.work + MAX_PASSES * pass;
  let epsilon = 2 ** Math.round(Math.log2(move * first));
  let cap = CAP * epsilon;

  /** Returns whether the round is over. */
  function* bidUntil(work: number): Task<boolean> {
    const status = yield* workspace.run((until) => core.runAuction(until, epsilon, epsilon * leeway, cap, left), work);
    return status === DONE;
  }

  core.startRound();
  for (let passes = patience; !(yield* bidUntil(workspace.work + passes * pass)); passes *= GROWTH) {
    if (workspace.work >= giveUp || epsilon > MAX_SPANS * (range.max - range.min) || cap > Number.MAX_VALUE * 2 ** -24)
      return false;
    epsilon *= RISE;
    cap *= RISE;
  }
  for (const gaps: number[] = []; ;) {
    const gap = typicalGap(workspace);
    if (epsilon * fineness <= gap || epsilon <= range.unit / 4 || epsilon < RESOLUTION * core.widestDual()) return true;
    // Among ties the gap is only ε's own noise, and falls with it.
    if (gaps.push(gap / epsilon) > TIED_ROUNDS && gaps.at(-1)! <= 2 * Math.min(...gaps.slice(-1 - TIED_ROUNDS, -1)))
      return true;
    epsilon /= fall;
    workspace.progress += (0.95 - workspace.progress) / 6;
    core.startRound();
    if (!(yield* bidUntil(giveUp))) return true;
  }
}
