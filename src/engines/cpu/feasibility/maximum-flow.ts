// The one routine that answers every question of feasibility: a maximum flow, with its Hall violator.
import { sumOf } from '../../../problem/network.js';
import type { Block } from '../../../problem/solution.js';
import type { Task } from '../../../problem/task.js';
import type { Workspace } from '../workspace/workspace.js';

interface FlowQuery {
  /** Each vertex's count is 1 where a list is absent. */
  supply: Int32Array | undefined;
  capacity: Int32Array | undefined;
  /** What is wanted if not all the supply can be sent: only the size, the violator around one row, or the one around all. */
  wanted: 'size' | 'some violator' | 'whole violator';
}

interface MaximumFlow {
  /** With `some violator` the flow may stop short of the maximum, but is then below the supply too. */
  size: number;
  /** Rows that supply more than they can send, and the columns that they fill. Their arcs to other columns are saturated. */
  violator?: Block;
}

/** Whether every row may send to every column, and one side's counts make sure that no pair is wanted twice. */
export function isComplete({ range }: Workspace, supply?: Int32Array, capacity?: Int32Array): boolean {
  return !range.holes && [supply, capacity].some((counts) => counts?.every((count) => count <= 1) ?? true);
}

/** It leaves the workspace with these counts and that flow. */
export function* maximumFlow(workspace: Workspace, { supply, capacity, wanted }: FlowQuery): Task<MaximumFlow> {
  workspace.restart({ rows: { capacity: supply }, cols: { capacity }, size: 'all' });
  const most = wanted === 'size' ? Math.min(workspace.supply, sumOf(capacity, workspace.cols)) : workspace.supply;
  const allowed = workspace.supply - most;
  const skipsStuckRows = wanted !== 'some violator';
  const isMaximum = yield* workspace.growFlow(most, skipsStuckRows);
  if (!isMaximum && workspace.excess > allowed)
    yield* workspace.augmentByBottleneck('maximum flow', { alike: Number.MAX_VALUE, skipsStuckRows, allowed });
  const size = workspace.supply - workspace.excess;
  if (size === workspace.supply || wanted === 'size') return { size };
  return { size, violator: yield* workspace.cut(wanted === 'whole violator') };
}
