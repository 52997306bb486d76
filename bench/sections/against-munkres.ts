import { sharedDevice } from '../../src/gpu/device.js';
import { adapterName } from '../../src/gpu/identity.js';
import type { Case, Kind } from '../inputs.js';
import { figure, ratio, startTable } from '../table.js';
import { compareTotals, timeMunkres, timeSolver, type Timing } from '../timing.js';

/** How long the two slowest peers may take. */
const PATIENCE = { seconds: 1, limitSeconds: 10 };

const SMALL_KINDS: Kind[] = ['uniform', 'ties', 'overlap', 'oblong'];

export function small(): void {
  const headings = ['Kind', 'n', 'munkres', 'Main', 'Speed-up', 'First run', '/small', 'Speed-up', 'First run'];
  const print = startTable('Plain arrays, warm, µs a call', [...headings, 'linear-sum-assignment', 'munkres-js']);
  for (const kind of SMALL_KINDS) {
    for (const n of kind === 'uniform' ? [5, 10, 30, 100, 200, 1000] : [10, 100]) {
      const one: Case = { kind, n, count: Math.ceil(1e6 / n ** 2) };
      const [munkres, main, small] = (['munkres on arrays', 'ours on arrays', 'small on arrays'] as const).map((name) =>
        timeSolver(name, one, { processes: 3 })!,
      );
      const [lsa, js] = (['linear-sum-assignment', 'munkres-js'] as const).map((name) =>
        kind === 'uniform' ? timeSolver(name, one, PATIENCE) : undefined,
      );
      compareTotals(one, { main, small, munkres, lsa, js });
      const each = (timing?: Timing): string => figure(timing && (1000 * timing.warmMs) / one.count!);
      const ours = [main, small].flatMap((own) => [
        each(own),
        ratio(munkres.warmMs, own.warmMs),
        ratio(munkres.ms, own.ms),
      ]);
      print(kind, n, each(munkres), ...ours, each(lsa), each(js));
    }
  }
}

export async function batch(): Promise<void> {
  const title = `Batches of uniform integers, ms (gpu on ${adapterName(await sharedDevice())})`;
  const print = startTable(title, [
    'Batch',
    'munkres',
    'cpu, first',
    'cpu',
    'Speed-up',
    'gpu, first',
    'gpu',
    'gpu ÷ munkres',
  ]);
  for (const [count, n] of [
    [4096, 32],
    [40960, 32],
    [256, 100],
    [16, 300],
  ]) {
    const one: Case = { kind: 'integers', n, count };
    const [munkres, cpu] = [timeMunkres(one, { seconds: 4 }), timeSolver('batch on cpu', one, { seconds: 4 })!];
    const gpu = timeSolver('batch on gpu', one, { seconds: 8 })!;
    compareTotals(one, { munkres, cpu, gpu });
    const onCpu = [figure(cpu.ms), figure(cpu.warmMs), ratio(munkres.warmMs, cpu.warmMs)];
    print(
      `${figure(count)} of ${n} × ${n}`,
      figure(munkres.warmMs),
      ...onCpu,
      figure(gpu.ms),
      figure(gpu.warmMs),
      ratio(gpu.warmMs, munkres.warmMs),
    );
  }
}
