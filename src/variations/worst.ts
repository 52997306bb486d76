// The best worst pair is found by the solver's search with a path as long as its dearest pair. Dearer pairs are then
// forbidden, and the rest is an ordinary solve.
import { askForMost, checkCounts, checkFull, fillRegardless } from '../engines/cpu/feasibility.js';
import { openChecked, solveOnCpu, withCosts } from '../engines/cpu/solve.js';
import { startFrom, type Aids } from '../engines/cpu/start.js';
import type { Workspace } from '../engines/cpu/workspace.js';
import { costAt, type Costs, type Problem } from '../problem/canonical.js';
import { placesOf } from '../problem/places.js';
import { inChunks, reporting, type Task } from '../problem/task.js';
import type { Matching } from '../problem/types.js';

/** The work, in passes, after which the search from no pairs gives way to one from the best total. */
const PASSES_FROM_BELOW = 2;
/** In `partners`, a slot that is neither filled nor at the exit. */
const UNPLACED = -2;

function* solved(problem: Problem, aids: Aids): Task<Matching> {
  const started = solveOnCpu(problem, aids);
  return 'next' in started ? yield* started : started;
}

/** The cost of each slot's pair, or −∞. */
function* costsOfSlots({ costs, places, partners, rows, slots }: Workspace): Task<Float64Array> {
  const paid = new Float64Array(slots);
  let slot = 0;
  const read = (from: number, to: number): void => {
    for (let row = from; row < to; row++) {
      for (const end = slot + (places.rows.most?.[row] ?? 1); slot < end; slot++) {
        paid[slot] = partners[slot] < 0 ? -Infinity : costAt(costs, row, partners[slot]);
      }
    }
  };
  yield* inChunks(rows, read, (costs.source.effort * slots) / rows);
  return paid;
}

/**
 * Undoes ever more of the dearest pairs in `partners`, and refills their slots. The first time that this needs a pair
 * dearer than those that were kept, no matching does better. `least` is known to be needed.
 */
function* descend(workspace: Workspace, least: number): Task<number> {
  const { core, partners } = workspace;
  for (let undone = 1; ; undone *= 4) {
    const paid = yield* costsOfSlots(workspace);
    const sorted = paid.slice().sort();
    const kept = sorted.subarray(0, -undone).findLast((cost) => cost < sorted.at(-1)!);
    const alike = Math.max(kept ?? least, least);
    paid.forEach((cost, slot) => cost > alike && (partners[slot] = UNPLACED));
    workspace.restart();
    yield* fillRegardless(workspace, { stopAtFirst: true, alike, hasPartners: true });
    if (core.worst.value > alike || alike === least) return core.worst.value;
    core.writePartners();
  }
}

/** Sets the problem's ceiling, and returns a place to start from. */
function* findCeiling(problem: Problem, costs: Costs, aids: Aids): Task<Aids['start']> {
  const workspace = yield* openChecked(problem, costs, yield* placesOf(problem, costs), {
    createProposer: aids.createProposer,
  });
  if (problem.sides) yield* checkCounts(problem, workspace);
  else yield* problem.match === 'most' ? askForMost(workspace) : checkFull(problem, workspace);
  const until = workspace.work + PASSES_FROM_BELOW * workspace.passWork;
  const isKnown = yield* fillRegardless(workspace, { stopAtFirst: true, alike: -Number.MAX_VALUE, until });
  let worst = workspace.core.worst.value;
  const bySum = isKnown ? undefined : yield* reporting(0, solved({ ...problem, criterion: 'sum' }, aids), 1 / 2);
  if (bySum) {
    workspace.partners.set(startFrom(bySum, problem, workspace.places)!.partners);
    worst = yield* descend(workspace, worst);
  }
  workspace.release();
  problem.ceiling = worst / problem.scale;
  return bySum ?? aids.start;
}

function* solveByWorstPair(problem: Problem, aids: Aids): Task<Matching> {
  const start = yield* withCosts(problem, (costs) => findCeiling(problem, costs, aids));
  return yield* solved(problem, { ...aids, start });
}

/** `solveOnCpu`, by either criterion. */
export function solveByCriterion(problem: Problem, aids: Aids, listed = true): Matching | Task<Matching> {
  return problem.criterion === 'worst' ? solveByWorstPair(problem, aids) : solveOnCpu(problem, aids, listed);
}
