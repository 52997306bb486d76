// Apart from `solve`, so that a bundle of this alone holds nothing of the GPU engines.
import { solveOnCpu } from './engines/cpu/solve.js';
import { invalid } from './errors.js';
import { poseAtOnce } from './problem/canonical.js';
import { checkOptions } from './problem/options.js';
import { progressReporter, runToEnd } from './problem/task.js';
import type { Options, Solved, Weights } from './problem/types.js';
import { withUnmatched } from './problem/unmatched.js';

/** Finds a best matching on the cpu engine, and blocks until it has. */
export function solveSync(weights: Weights, options: Options): Solved {
  checkOptions(options);
  const { engine, start } = options;
  if (engine === 'pram' || engine === 'gpu') {
    throw invalid(`solveSync runs the cpu engine only; for engine '${engine}', await solve.`);
  }
  const problem = poseAtOnce(weights, options);
  const started = solveOnCpu(problem, { start });
  const matching = 'next' in started ? runToEnd(started, progressReporter(options, problem.size)) : started;
  options.onProgress?.({ matched: problem.size, of: problem.size });
  return withUnmatched(matching);
}
