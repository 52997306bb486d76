// The exact part of the engine: successive shortest paths, and the proof of their result.
import type { Task } from '../../../problem/task.js';
import { ENDLESS_PATIENCE } from '../../../wasm/interface.generated.js';
import type { Paths, Workspace } from '../workspace/workspace.js';

/** One round is the rule, and a second mends the rounding of the first. */
const MAX_PROOF_ROUNDS = 32;
/** The searches are judged each time that they have done this many passes' worth of work. */
const WINDOW = 0.25;
const MIN_WINDOW_WORK = 50_000;
/** For each round of searches, how many rows they read in vain before they pass over the rest of a plateau. */
const PATIENCE = [2, 8, 32, 128];

/**
 * Sends the excess along shortest paths. It stops early if the rest would take more than `passes` passes' worth of work at
 * the present rate, and about half that has been spent.
 */
export function augmentWithin(workspace: Workspace, passes: number, round = 0): Task<Paths> {
  const { passWork, work: start } = workspace;
  const window = passes === Infinity ? Infinity : Math.max(WINDOW * passWork, MIN_WINDOW_WORK);
  let before = { work: start, excess: workspace.excess };
  return workspace.augment(PATIENCE[round] ?? ENDLESS_PATIENCE, window, (excess) => {
    const { work } = workspace;
    const rate = (work - before.work) / Math.max(before.excess - excess, 1);
    if (excess < before.excess) before = { work, excess };
    return rate * excess > passes * passWork && work - start > (passes / 2 - 1) * passWork;
  });
}

/** The same, after the paths of one arc. */
export function* sendExcess(workspace: Workspace, passes = Infinity, round = 0): Task<Paths> {
  yield* workspace.pushGreedily();
  return yield* augmentWithin(workspace, passes, round);
}

/** From any duals and flow to an optimal flow, unless huge duals round it away. Its searches count their rounds from `firstRound`. */
export function* repairAndProve(workspace: Workspace, firstRound = 1): Task<boolean> {
  for (let round = 0; !(yield* workspace.prove()); round++) {
    if (round === MAX_PROOF_ROUNDS) return false;
    yield* sendExcess(workspace, Infinity, firstRound + round);
  }
  return true;
}
