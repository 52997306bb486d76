// Bertsekas, Castañon and Tsaknakis's reverse auction. A far outlier among the columns gets no bid until every other column
// has fallen as far as it lies. When the columns bid instead, it gets there in one step.
import { transpose } from '../../../problem/costs/views.js';
import { firstPartners, type Solution } from '../../../problem/solution.js';
import type { Task } from '../../../problem/task.js';
import { Workspace } from '../workspace/workspace.js';
import { scaleEpsilon } from './epsilon-scaling.js';
import { isSpatial } from './shape.js';
import { repairAndProve } from './shortest-paths.js';

/** The sides can change places where both are filled and no pair is forbidden. */
export function canReverse(workspace: Workspace): boolean {
  const { network, dummySupply, costs } = workspace;
  return isSpatial(workspace) && dummySupply === 0 && network.size === 'all' && costs.ceiling === Infinity;
}

/** Solves the transposed network from the present duals, and takes over its flow and duals. Returns whether it did. */
export function* bidInReverse(workspace: Workspace, step: number): Task<boolean> {
  const { lists, network, costs, context, cols } = workspace;
  yield* workspace.startFrom(lists.duals.slice());
  const opening = yield* lists.cheapest();

  const source = yield* transpose(costs.source);
  const turned = { ...network, costs: { ...costs, source }, rows: network.cols, cols: network.rows };
  function* solveTurned(other: Workspace): Task<Solution | undefined> {
    const isProved = (yield* scaleEpsilon(other, step)) === 'near' && (yield* repairAndProve(other));
    return isProved ? other.solution() : undefined;
  }
  const solved = yield* Workspace.open(turned, context, solveTurned, opening);
  if (!solved) return false;

  const duals = new Float64Array(cols + 1);
  duals.set(solved.rowDuals);
  const partners = solved.owners ?? new Int32Array(cols).map((_, col) => col);
  lists.lister!.suit?.(firstPartners(solved));
  yield* workspace.startFrom(duals);
  yield* workspace.adopt({ partners, owners: solved.partners, amounts: solved.amounts });
  return true;
}
