import { solveOnCpu } from '../engines/cpu/solve.js';
import { pose } from '../problem/canonical.js';
import { reporting, type Task } from '../problem/task.js';
import type { Goal } from '../problem/types.js';
import { isWorthDeferring, withLazyPairs } from './lazy-pairs.js';
import { Pacer } from './pacer.js';
import type { Results, BatchSource } from './source.js';

/** Goes on from the problems that `results` holds, which must be the first ones. */
export function* solveBatchOnCpu(source: BatchSource, goal: Goal, results: Results): Task<void> {
  const pacer = new Pacer();
  for (let index = results.done; index < source.count; index++) {
    try {
      const posed = pose(source.at(index), goal);
      const problem = 'next' in posed ? yield* reporting(index, posed) : posed;
      const { rows, cols, effort } = problem.input;
      const isLazy = isWorthDeferring(problem, source.count);
      const started = solveOnCpu(problem, {}, !isLazy);
      results.set(
        index,
        'next' in started ? yield* reporting(index, started) : isLazy ? withLazyPairs(started) : started,
      );
      pacer.cells += rows * cols * effort;
    } catch (error) {
      results.fail(index, error);
    }
    if (pacer.pauseIsDue()) yield results.done;
  }
}
