import { eachOf, type Task } from '../../../problem/task.js';
import { withInstance } from '../../../wasm/pool.js';
import type { Graph } from './residual.js';

/** Turns a graph's arcs into its shortest paths. `report` counts vertices. */
export function closeOnCpu({ side, ways }: Graph, report: (done: number) => void): Task<void> {
  return withInstance(function* (instance) {
    const { core } = instance;
    const stride = 8 * Math.ceil(side / 8);
    instance.layOut(() => core.layOutClosure(stride));
    const padded = instance.window(core.ways);
    yield* eachOf(stride, side, (row) => {
      padded.fill(Infinity, row * stride, (row + 1) * stride);
      padded.set(ways.subarray(row * side, (row + 1) * side), row * stride);
    });
    for (let first = 0, end = 0; first < side; first = end) {
      report(first);
      end = core.closeGroup(first);
      yield* eachOf(side, side, (row) => core.relaxRow(row, first, end));
    }
    yield* eachOf(side, side, (row) => ways.set(padded.subarray(row * stride, row * stride + side), row * side));
  });
}
