import { poseAtOnce, type Problem } from '../../../problem/canonical.js';
import { invalid } from '../../../errors.js';
import { networkOf, pairsIn, type Posed } from '../../../problem/network.js';
import { checkOptions } from '../../../problem/options.js';
import { checkPartners, checkSize } from '../../../problem/proof/result.js';
import { newIndices } from '../../../problem/small-arrays.js';
import { atSafeScale, overflows } from '../../../problem/survey.js';
import { runToEnd, type Task } from '../../../problem/task.js';
import type { Goal, Options, Ranked, Unmatched, Weights } from '../../../problem/types.js';
import { withUnmatched } from '../../../problem/unmatched.js';
import type { Instance } from '../../../wasm/instance.js';
import { withInstance } from '../../../wasm/pool.js';
import { checkNeeds, settleSize } from '../feasibility/needs.js';
import { contextFor } from '../points/lister.js';
import { optimise } from '../strategy/optimise.js';
import { Workspace } from '../workspace/workspace.js';
import { Branches } from './branches.js';

function toRanked({ problem, block }: Posed, { context, cols }: Workspace, partners: Int32Array): Ranked {
  const { input, transposed, scale } = problem;
  const [rowToCol, colToRow] = [newIndices(input.rows).fill(-1), newIndices(input.cols).fill(-1)];
  const [own, other] = transposed ? [colToRow, rowToCol] : [rowToCol, colToRow];
  for (let at = 0; at < partners.length; at++) {
    if (partners[at] === cols) continue;
    const [row, col] = block ? [block.rows[at], block.cols[partners[at]]] : [at, partners[at]];
    own[row] = col;
    other[col] = row;
  }
  const pairs: Ranked['pairs'] = [];
  let sum = 0;
  for (let row = 0; row < rowToCol.length; row++) {
    if (rowToCol[row] < 0) continue;
    pairs.push([row, rowToCol[row]]);
    sum += input.at(row, rowToCol[row]) * scale;
  }
  const phases = context.log.phases.map((phase) => ({ ...phase }));
  return { total: sum / scale, pairs, rowToCol, colToRow, stats: { engine: 'cpu', phases } };
}

function* solveBest(instance: Instance, problem: Problem): Task<{ posed: Posed; workspace: Workspace } | undefined> {
  const posed = yield* networkOf(problem);
  const workspace = yield* Workspace.load(instance, posed.network, contextFor(), { isRanking: true });
  if (yield* overflows(problem, workspace.survey)) return undefined;
  yield* checkNeeds(posed, workspace);
  yield* workspace.startOver({ ...posed.network, size: (yield* settleSize(posed, workspace)).size });
  yield* optimise(workspace);
  return { posed, workspace };
}

function* rank(
  instance: Instance,
  problem: Problem,
  signal: AbortSignal | undefined,
): Generator<Ranked & Unmatched, void, void> {
  const solving = atSafeScale(problem, (scaled) => solveBest(instance, scaled));
  const { posed, workspace } = runToEnd(solving, () => signal?.throwIfAborted());
  const partition = workspace.partition();
  const branches = new Branches(partition);
  do {
    const ranked = toRanked(posed, workspace, partition.partners);
    checkSize(checkPartners(posed.problem, ranked, 0, problem.input.rows), pairsIn(workspace.network));
    yield withUnmatched(ranked);
    signal?.throwIfAborted();
  } while (branches.advance());
}

/**
 * Yields every matching that the goal allows, best first, and works out each only when it is asked for.
 * Leave the weights unchanged until you have had the last that you want.
 */
export function rankMatchings(
  weights: Weights,
  goal: Goal & Pick<Options, 'signal'>,
): Generator<Ranked & Unmatched, void> {
  checkOptions(goal);
  const problem = poseAtOnce(weights, goal);
  const { engine = 'cpu' } = goal as Options;
  if (problem.sides)
    throw invalid('rankMatchings ranks matchings that are one to one; it takes no capacities or minimums.');
  if (problem.criterion === 'worst')
    throw invalid(`rankMatchings ranks by the total; it does not take criterion 'worst'.`);
  if (engine !== 'cpu' && engine !== 'auto')
    throw invalid(`rankMatchings runs the cpu engine only, not engine '${engine}'.`);
  return withInstance((instance) => rank(instance, problem, goal.signal));
}
