// Times one solver on one case, in a process of its own. It prints a line of JSON after every run.
import { SOLVERS } from './solvers.js';
import type { Order, Sample } from './timing.js';

const { solver, one, runs, seconds }: Order = JSON.parse(process.argv[2]);
const run = await SOLVERS[solver as keyof typeof SOLVERS](one);
// What making the input has left behind is not the solver's to collect.
gc!();
const end = performance.now() + 1000 * seconds;
for (let done = 0; done === 0 || (done < runs && performance.now() < end); done++) {
  const start = performance.now();
  const outcome = await run();
  const sample: Sample = {
    ms: performance.now() - start,
    ...outcome,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
  console.log(JSON.stringify(sample));
}
