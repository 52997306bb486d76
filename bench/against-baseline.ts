// The pram engine against the plainest squaring kernel on the same adapter, against its own schedules, and against its peers.
import { execFileSync } from 'node:child_process';
import { baselineKernel } from '../shaders/pram/baseline.wgsl.js';
import { generateCosts, seededRandom, type Family } from '../src/bounds/families.js';
import { measure } from '../src/bounds/measure.js';
import { innerStepSize } from '../src/engines/pram/plan.js';
import { chooseTile, squaringTimer } from '../src/engines/pram/tiles.js';
import { sharedDevice } from '../src/gpu/device.js';
import { adapterName } from '../src/gpu/identity.js';
import { Job } from '../src/gpu/job.js';
import { regrets as regretsOf, solve, type Matching, type Options, type Weights } from '../src/index.js';
import { figure, ratio, speedUp, startTable } from './table.js';
import { isInstalled, PYTHON } from './peers.js';
import { compareTotals, timeMunkres, timeSolver } from './timing.js';

const N = 512;
const ROUNDS = 5;
const PRAM = { objective: 'min', engine: 'pram' } as const;

async function elapsed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function seconds(ms?: number): string {
  return ms === undefined ? '' : figure(ms / 1000);
}

function median(times: number[]): number | undefined {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

export async function squaring(): Promise<void> {
  const device = await sharedDevice();
  const weights = generateCosts('uniform', N);
  const cells = Int32Array.from(weights.data);
  const times: Record<'baseline' | 'tuned' | 'solve', number[]> = { baseline: [], tuned: [], solve: [] };
  await Job.run(device, {}, async (job) => {
    const program = await job.compile(baselineKernel(N));
    const buffers = { closure: job.buffer('closure', cells), next: job.buffer('next', N * N) };
    const timeTuned = await squaringTimer(job, await chooseTile(device, N), N, cells);
    // In turns, so that a slow spell of the machine falls on all three.
    for (let round = 0; round < ROUNDS; round++) {
      job.dispatch({ program, buffers, size: [N, N] });
      times.baseline.push(await elapsed(() => job.finish()));
      times.tuned.push(await timeTuned(4));
      times.solve.push(await elapsed(() => solve(weights, PRAM)));
    }
  });
  const [baseline, tuned, whole] = Object.values(times).map((list) => median(list)!);
  const print = startTable(`${N} × ${N} on ${adapterName(device)}`, ['Work', 'Median ms', 'Against the baseline']);
  print('baseline squaring', figure(baseline), '');
  print('tuned squaring', figure(tuned), `${ratio(baseline, tuned)} as fast`);
  print('whole solve', figure(whole), `${(whole / baseline).toFixed(2)}× as long`);
}

/** Throws if the host had to mend the device's answer, whose certificate the engine has checked. */
async function timeSolve(weights: Weights, options?: Partial<Options>): Promise<Matching & { ms: number }> {
  const start = performance.now();
  const matching = await solve(weights, { ...PRAM, ...options });
  if (matching.stats.hostAugmentations !== 0) throw new Error('The host changed the answer of the pram engine.');
  return { ...matching, ms: performance.now() - start };
}

/** `tuned` takes a minute at 1,024, so it runs only at the first size. */
const CASES: [family: Family, n: number][] = [
  ['uniform', N],
  ['uniform', 1024],
  ['geometric', 1024],
  ['ties', 1024],
  ['uniform', 2048],
  ['uniform', 4096],
];

async function schedules(device: GPUDevice): Promise<void> {
  const counts = ['Steps', 'Waits', 'Dispatches', 'Work in n³'];
  const headings = ['Costs', 'n', ...counts, 'Seconds', 'munkres s', 'As long', 'SciPy s', 'Tuned s'];
  const print = startTable(`Nested steps on ${adapterName(device)}, with no host augmentation`, headings);
  for (const [family, n] of CASES) {
    const one = { family, n, k: innerStepSize(n), omegas: [], schedule: 'nested' as const, arrival: 'auto' as const };
    // This solve counts, and compiles the kernels.
    const run = await measure(one, 1, { device, tile: await chooseTile(device, n) });
    const weights = generateCosts(family, n);
    const times: number[] = [];
    while (times.length < (n <= 1024 ? ROUNDS : 0)) times.push((await timeSolve(weights)).ms);
    const ms = median(times) ?? run.wallMs;
    const munkres = timeMunkres({ family, n }, { seconds: 1 });
    const sciPy = timeSolver('SciPy', { family, n }, { seconds: 1 });
    compareTotals({ family, n }, { pram: { total: run.total, ms, warmMs: ms }, munkres, sciPy });
    if (n === N) await timeSolve(generateCosts('ties', 200), { k: Math.log2(n) });
    const tuned = n === N ? await timeSolve(weights, { schedule: 'tuned' }) : undefined;
    const against = [seconds(munkres.warmMs), ratio(ms, munkres.warmMs), seconds(sciPy?.warmMs), seconds(tuned?.ms)];
    print(
      family,
      n,
      run.steps,
      run.roundTrips,
      figure(run.depth),
      (run.work / n ** 3).toFixed(2),
      seconds(ms),
      ...against,
    );
  }
}

async function rankOne(n = 256, k = 8): Promise<void> {
  const random = seededRandom(1);
  const [a, b] = [0, 1].map(() => Array.from({ length: n }, () => random() ** 3));
  const weights = a.map((left) => b.map((right) => Math.round(1e7 * left * right)));
  const print = startTable(`The order of arrival at n = ${n}, k = ${k}`, ['Costs', 'Steps', '⌈n/k⌉']);
  print('skewed rank-one', (await timeSolve(weights, { k })).stats.steps!, Math.ceil(n / k));
}

const FLOYD_WARSHALL = `
import sys, time, numpy
from scipy.sparse.csgraph import floyd_warshall
arcs = numpy.random.default_rng(1).integers(1, 10**6, (int(sys.argv[1]),) * 2).astype(float)
start = time.perf_counter()
floyd_warshall(arcs)
print(1000 * (time.perf_counter() - start))`;

/** The whole table, against only a closure of that size. */
export async function regrets(n = 2048): Promise<void> {
  const weights = generateCosts('uniform', n);
  const matching = await solve(weights, { objective: 'min' });
  const times: Record<'cpu' | 'pram' | 'sciPy', number[]> = { cpu: [], pram: [], sciPy: [] };
  for (let round = 0; round < 3; round++) {
    for (const engine of ['cpu', 'pram'] as const)
      times[engine].push(await elapsed(() => regretsOf(weights, matching, { objective: 'min', engine })));
    if (isInstalled('SciPy')) times.sciPy.push(Number(execFileSync(PYTHON, ['-c', FLOYD_WARSHALL, `${n}`])));
  }
  const title = `Regrets of ${n} × ${n}, with pram on ${adapterName(await sharedDevice())}`;
  const print = startTable(title, ['Engine', 'Seconds', 'floyd_warshall s', 'Speed-up']);
  const sciPy = median(times.sciPy);
  for (const engine of ['cpu', 'pram'] as const) {
    const ms = median(times[engine])!;
    print(engine, seconds(ms), seconds(sciPy), speedUp(sciPy, ms));
  }
}

export async function pram(): Promise<void> {
  await schedules(await sharedDevice());
  await rankOne();
}
