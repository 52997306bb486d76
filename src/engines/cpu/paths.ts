// The exact part of the engine: shortest augmenting paths, and the proof of their result.
import type { Solution } from '../../problem/canonical.js';
import { weightsChanged } from '../../problem/costs/source.js';
import type { Task } from '../../problem/task.js';
import { DONE, floatsAt, STUCK } from '../../simd/core.js';
import type { Workspace } from './workspace.js';

/** One round is the rule, and a second mends the rounding of the first. */
const MAX_PROOF_ROUNDS = 32;
/** The searches are judged each time that they have done this many passes' worth of work. */
const WINDOW = 0.25;
const MIN_WINDOW_WORK = 50_000;
/** In columns a slot. */
const WIDE = 512;
const MOVES_KEPT = 64;
/** For each round of searches, how many rows they read in vain before they pass over the rest of a plateau. */
const PATIENCE = [2, 8, 32, 128];
export const ENDLESS_PATIENCE = 2 ** 30;

function* searchUntil(workspace: Workspace, until: number): Task<boolean> {
  const { core, slots } = workspace;
  const step = (pause: number): number => {
    const status = core.placeBySearch(pause);
    workspace.progress = 1 - core.unplaced.value / slots;
    return status;
  };
  const status = yield* workspace.run(step, until);
  // Feasibility was checked beforehand.
  if (status === STUCK) throw weightsChanged();
  return status === DONE;
}

/** How far a typical search has lately moved the duals, among those that moved them at all. */
function typicalMove({ core }: Workspace): number {
  const recent = [...floatsAt(core, core.moves, Math.min(core.searches.value, MOVES_KEPT)), core.currentMove()];
  const moves = recent.filter((move) => move > 0).sort((a, b) => a - b);
  return moves[moves.length >> 1] ?? 0;
}

/** Fills the slots whose cheapest column is vacant, and returns the share that is still empty. */
export function* fillGreedily(workspace: Workspace, round = 0): Task<number> {
  const { core, slots } = workspace;
  core.startPlacing(PATIENCE[round] ?? ENDLESS_PATIENCE);
  yield* workspace.run(core.placeGreedily);
  return core.unplaced.value / slots;
}

/**
 * Fills the empty slots, and returns nothing. It stops early if the rest would take more than `passes` passes' worth of work at
 * the present rate, and about half that has been spent. It then returns how far a typical search moves the duals.
 */
export function* fillSlots(workspace: Workspace, passes = Infinity, round = 0): Task<number | undefined> {
  const { core, passWork } = workspace;
  const window = passes === Infinity ? Infinity : Math.max(WINDOW * passWork, MIN_WINDOW_WORK);
  yield* fillGreedily(workspace, round);
  const start = workspace.work;
  for (let [workBefore, unplacedBefore] = [workspace.work, core.unplaced.value]; ;) {
    if (yield* searchUntil(workspace, workspace.work + window)) return undefined;
    const unplaced = core.unplaced.value;
    const rate = (workspace.work - workBefore) / Math.max(unplacedBefore - unplaced, 1);
    if (rate * unplaced > passes * passWork && workspace.work - start > (passes / 2 - 1) * passWork) {
      const move = typicalMove(workspace);
      core.stopPlacing();
      return move;
    }
    if (unplaced < unplacedBefore) [workBefore, unplacedBefore] = [workspace.work, unplaced];
  }
}

/** Gives up the pairs that the duals do not prove. Returns whether anything is left to fill. */
export function* dropUnproved(workspace: Workspace): Task<boolean> {
  const { core } = workspace;
  core.startProof(false);
  workspace.lister?.forget?.();
  yield* workspace.run(core.proveRows);
  if (core.isFilled()) return false;
  yield* workspace.run(core.enrolAll);
  return true;
}

/** After searches alone, from duals of 0 and with no minimum to meet. It spares the passes over all columns. */
export function* isProvedAsItIs(workspace: Workspace): Task<boolean> {
  workspace.core.startProof(true);
  yield* workspace.run(workspace.core.proveRows);
  return Boolean(workspace.core.isFilled());
}

/** From any duals and pairs to an optimal matching. Its searches count their rounds from `firstRound`. */
export function* prove(workspace: Workspace, firstRound = 1): Task<void> {
  for (let round = 0; yield* dropUnproved(workspace); round++) {
    if (round === MAX_PROOF_ROUNDS) throw weightsChanged();
    yield* fillSlots(workspace, Infinity, firstRound + round);
  }
}

export function solutionOf({ core, rows, cols, duals, partners, places }: Workspace): Solution {
  core.writePartners();
  const rowDuals = floatsAt(core, core.rowDuals, rows).slice();
  // Vacant columns have duals of 0, and where they are nearly all, their memory is best left untouched.
  const isWide = !places.cols.most && cols > WIDE * partners.length;
  const colDuals = isWide ? new Float64Array(cols) : duals.slice(0, cols);
  if (isWide) for (const col of partners) if (col >= 0) colDuals[col] = duals[col];
  return { partners: partners.slice(), slots: places.rows.most, rowDuals, colDuals };
}
