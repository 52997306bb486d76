import { solveOnCpu, type Aids } from './engines/cpu/solve.js';
import { solveOnEither, solveOnGpu } from './engines/gpu/points/solve.js';
import { solveOnPram } from './engines/pram/solve.js';
import { pose, type Problem } from './problem/canonical.js';
import { checkOptions } from './problem/options.js';
import { progressReporter, runInSlices } from './problem/task.js';
import type { Matching, Options, Solved, Weights } from './problem/types.js';
import { withUnmatched } from './problem/unmatched.js';

const ENGINES = {
  auto: solveOnEither,
  gpu: solveOnGpu,
  pram: (problem: Problem, options: Options) => solveOnPram(problem, options),
};

/** Finds a best matching without holding up the event loop. Leave the weights unchanged until the promise settles. */
export async function solve(weights: Weights, options: Options): Promise<Solved> {
  checkOptions(options);
  const { engine = 'auto', start } = options;
  const posed = pose(weights, options);
  const problem = 'next' in posed ? await runInSlices(posed, progressReporter(options, 0)) : posed;
  const report = progressReporter(options, problem.size);
  const solver = async (aids: Aids = { start }): Promise<Matching> => {
    const started = solveOnCpu(problem, aids);
    return 'next' in started ? runInSlices(started, report) : started;
  };
  const matching = await (engine === 'cpu' ? solver() : ENGINES[engine](problem, options, solver));
  options.onProgress?.({ matched: problem.size, of: problem.size });
  return withUnmatched(matching);
}
