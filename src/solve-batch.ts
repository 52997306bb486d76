import { solveBatchOnCpu } from './batch/on-cpu.js';
import { readBatch, Results } from './batch/source.js';
import { deviceForAuto } from './engines/gpu/batch/choice.js';
import { solveBatchOnGpu } from './engines/gpu/batch/solve.js';
import { chooseDevice } from './gpu/device.js';
import { isGpuFailure } from './gpu/failures.js';
import type { MatchingError } from './errors.js';
import { checkBatchOptions } from './problem/options.js';
import { progressReporter, runInSlices } from './problem/task.js';
import type { BatchOptions, FlatBatch, Solved, Weights } from './problem/types.js';

type Batch = ArrayLike<Weights> | FlatBatch;

/** Finds a best matching for each problem, in input order. Leave the weights unchanged until the promise settles. */
export function solveBatch(problems: Batch, options: BatchOptions & { errors?: 'throw' }): Promise<Solved[]>;
/** With `errors: 'return'`, a bad problem's error stands in its place. */
export function solveBatch(problems: Batch, options: BatchOptions): Promise<(Solved | MatchingError)[]>;
export async function solveBatch(problems: Batch, options: BatchOptions): Promise<(Solved | MatchingError)[]> {
  checkBatchOptions(options);
  const { engine = 'auto', errors } = options;
  const source = readBatch(problems);
  const report = progressReporter(options, source.count);
  let results = new Results(source.count, errors);
  if (engine === 'gpu') await solveBatchOnGpu(await chooseDevice(options.device), source, options, results, report);
  const device = engine === 'auto' ? await deviceForAuto(source, options, results, report) : undefined;
  if (device) {
    // The sample is solved again, so that all answers are one engine's.
    results = new Results(source.count, errors);
    await solveBatchOnGpu(device, source, options, results, report).catch((error) => {
      // The caller did not ask for a GPU, so its failure costs only time.
      if (!isGpuFailure(error)) throw error;
      results = new Results(source.count, errors);
    });
  }
  if (results.done < source.count) await runInSlices(solveBatchOnCpu(source, options, results), report);
  options.onProgress?.({ matched: source.count, of: source.count });
  return results.list;
}
