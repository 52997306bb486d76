// Two sets of points, one to one. Repeated points are merged, and the rest put in an order that keeps neighbours together.
import { costsOf, type Costs, type Problem, type Solution } from '../../../problem/canonical.js';
import { others } from '../../../problem/parts.js';
import { oneToOne } from '../../../problem/places.js';
import type { Task } from '../../../problem/task.js';
import { solveIn } from '../engine.js';
import { startFrom, type Aids } from '../start.js';
import { mergeTwins, type Groups } from '../twins.js';
import { Workspace } from '../workspace.js';
import { arrangePoints } from './arrange.js';

function crowding({ sizes }: Groups): number {
  return sizes.reduce((sum, size) => sum + size * size, 0);
}

/** No pair of boxes is worse than none. Those that overlap nothing can be paired last, where a search would visit them all. */
function mayPairRestLast({ match }: Problem, { source, factor, ceiling }: Costs): boolean {
  return source.points!.metric === 'iou' && factor < 0 && match !== 'any' && ceiling >= 0;
}

function* pairRest({ partners, colDuals }: Solution): Task<void> {
  const vacant = yield* others(partners, colDuals.length);
  for (let row = 0, next = 0; row < partners.length; row++) if (partners[row] < 0) partners[row] = vacant[next++];
}

/** It may turn the problem over. */
export function* solvePoints(problem: Problem, costs: Costs, aids: Aids): Task<Solution> {
  const pairsRestLast = mayPairRestLast(problem, costs);
  const places = oneToOne(pairsRestLast ? 'any' : problem.match);
  let twins = yield* arrangePoints(costs.source.points!);
  // A crowded column costs less than a row with many slots, and a square can be solved either way round.
  if (costs.source.rows === costs.source.cols && crowding(twins.rows) > crowding(twins.cols)) {
    problem.transposed = !problem.transposed;
    [costs, twins] = [yield* costsOf(problem), { rows: twins.cols, cols: twins.rows }];
  }
  const merged = yield* mergeTwins(costs, places, twins);
  const given = startFrom(aids.start, problem, places);
  const start = given && merged.merge(given);
  const opening = { createProposer: aids.createProposer, duals: start?.duals };
  const workspace = yield* Workspace.open(merged.costs, merged.places, opening);
  const solution = yield* merged.expand(yield* solveIn(workspace, start?.partners));
  if (pairsRestLast) yield* pairRest(solution);
  return solution;
}
