// Problems of points, each as the first call in a new process.
import { sharedDevice } from '../../src/gpu/device.js';
import { adapterName } from '../../src/gpu/identity.js';
import type { Case, Kind } from '../inputs.js';
import { EMBEDDINGS } from '../kinds/embeddings.js';
import { figure, speedUp, startTable } from '../table.js';
import { bestOf, compareTotals, timePeers, timeSolver, type Timing } from '../timing.js';

type Engine = 'cpu' | 'gpu';

const ONCE = { seconds: 0, limitSeconds: 3600 };
const SEEDS = [1, 2, 3, 4, 5];
const HEADINGS = ['Kind', 'n', 'Engine', 'Seconds', 'Passes', 'Waits', 'On the device', 'Peak MB'];

const timeOn = (engine: Engine, one: Case): Timing => timeSolver(`points on ${engine}`, one, ONCE)!;
const titled = async (title: string): Promise<string> => `${title} (gpu on ${adapterName(await sharedDevice())})`;

function cellsOf(one: Case, engine: Engine, { ms, passes, waits, deviceMs, peakMegabytes }: Timing): string[] {
  const name = 'kind' in one ? one.kind : 'embeddings' in one ? one.embeddings : one.family;
  const share = deviceMs === undefined ? '' : `${Math.round((100 * deviceMs) / ms)}%`;
  return [name, figure(one.n), engine, ...[ms / 1000, passes, waits].map(figure), share, figure(peakMegabytes)];
}

export async function points(): Promise<void> {
  const print = startTable(await titled('Points'), [...HEADINGS, 'Best peer', 'Its seconds', 'Speed-up']);
  // The peers take minutes on the other kinds at 10,000, and 80 GB at 100,000.
  const cases: [Kind, n: number, raced?: boolean][] = [
    ['uniform points', 10_000, true],
    ['uniform points', 100_000],
    ['clustered points', 10_000],
    ['clustered points', 100_000],
    ['far-apart points', 10_000],
    ['far-apart points', 100_000],
    ['pixel colours', 10_000],
    ['pixel colours', 65_536],
    ['points with far outliers', 20_000],
    ['points on a line', 100_000],
    ['unequal sets on a line', 100_000],
    ['embeddings', 10_000, true],
  ];
  for (const [kind, n, raced] of cases) {
    const one: Case = { kind, n };
    const peers = timePeers(raced ? ['SciPy', 'POT', 'lap'] : [], one, { seconds: 0, limitSeconds: 60 });
    const best = bestOf(peers);
    for (const engine of kind === 'embeddings' ? (['cpu', 'gpu'] as const) : (['cpu'] as const)) {
      const ours = timeOn(engine, one);
      compareTotals(one, { ours, ...peers });
      print(
        ...cellsOf(one, engine, ours),
        best?.peer ?? '',
        figure(best && best.ms / 1000),
        speedUp(best?.ms, ours.ms),
      );
    }
  }
}

export async function embeddings(): Promise<void> {
  const print = startTable(await titled('Embeddings of 128, the slowest seed'), [...HEADINGS, 'Median seconds']);
  const race = (cases: Case[]): void => {
    const runs = cases.map((one) => ({ cpu: timeOn('cpu', one), gpu: timeOn('gpu', one) }));
    cases.forEach((one, at) => compareTotals(one, runs[at]));
    for (const engine of ['cpu', 'gpu'] as const) {
      const sorted = runs.map((run) => run[engine]).sort((a, b) => a.ms - b.ms);
      print(...cellsOf(cases[0], engine, sorted.at(-1)!), figure(sorted[sorted.length >> 1].ms / 1000));
    }
  };
  for (const kind of Object.keys(EMBEDDINGS) as (keyof typeof EMBEDDINGS)[]) {
    race(SEEDS.map((firstSeed) => ({ embeddings: kind, n: 10_000, firstSeed })));
  }
  race([{ embeddings: 'gaussian', n: 30_000 }]);
}

export async function long(): Promise<void> {
  const print = startTable(await titled('Long runs'), HEADINGS);
  const cases: [Case, Engine][] = [
    [{ embeddings: '30 topics', n: 100_000 }, 'gpu'],
    [{ kind: 'uniform points', n: 1_000_000 }, 'cpu'],
  ];
  for (const [one, engine] of cases) print(...cellsOf(one, engine, timeOn(engine, one)));
}
