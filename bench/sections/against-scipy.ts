import { sharedDevice } from '../../src/gpu/device.js';
import { adapterName } from '../../src/gpu/identity.js';
import type { Case, Kind } from '../inputs.js';
import { GRAPHS } from '../kinds/graphs.js';
import { MATRICES } from '../kinds/matrices.js';
import { figure, speedUp, startTable } from '../table.js';
import { compareTotals, SCIPY, timeSolver } from '../timing.js';

const HEADINGS = ['First call', 'Warm', 'SciPy', 'Speed-up, first', 'Speed-up, warm'];

/** Returns the speed-ups. SciPy has nothing to warm, so it gets the better of its two times. */
function race(one: Case, print: (...cells: string[]) => void): number[] {
  const ours = timeSolver('ours', one, { processes: 3, seconds: 0.5 })!;
  const peer = timeSolver('SciPy', one, { seconds: 1 });
  compareTotals(one, { ours, peer });
  const peerMs = peer && Math.min(peer.ms, peer.warmMs);
  print(figure(ours.ms), figure(ours.warmMs), figure(peerMs), speedUp(peerMs, ours.ms), speedUp(peerMs, ours.warmMs));
  return [ours.ms, ours.warmMs].map((ms) => (peerMs ?? NaN) / ms);
}

export function dense(): void {
  const print = startTable('One matrix of 4 million cells, ms', ['Kind', ...HEADINGS]);
  const all = (Object.keys(MATRICES) as Kind[]).map((kind) =>
    race({ kind, n: 2000 }, (...cells) => print(kind, ...cells)),
  );
  const mean = (at: number): number =>
    Math.exp(all.reduce((sum, ratios) => sum + Math.log(ratios[at]), 0) / all.length);
  if (SCIPY) print('geometric mean', '', '', '', speedUp(mean(0), 1), speedUp(mean(1), 1));
}

export function sparse(): void {
  const print = startTable('Edges, ms', ['Kind', 'Rows', ...HEADINGS]);
  for (const kind of Object.keys(GRAPHS) as Kind[]) {
    const n = kind.includes('edges') ? 100_000 : 19_600;
    race({ kind, n, goal: { match: kind.startsWith('most') ? 'most' : 'full' } }, (...cells) =>
      print(kind, figure(n), ...cells),
    );
  }
}

export async function points(): Promise<void> {
  const title = `Points, first call, ms (gpu on ${adapterName(await sharedDevice())})`;
  const print = startTable(title, ['Kind', 'n', 'Engine', 'Ours', 'Peak MB', 'SciPy', 'Speed-up', 'On the device']);
  const once = { seconds: 0 };
  // SciPy takes many minutes on the other kinds at 10,000, and 80 GB at 100,000.
  const cases: [Kind, n: number, raced?: boolean][] = [
    ['uniform points', 10_000, true],
    ['uniform points', 100_000],
    ['clustered points', 10_000],
    ['clustered points', 100_000],
    ['far-apart points', 10_000],
    ['far-apart points', 100_000],
    ['pixel colours', 10_000],
    ['pixel colours', 65_536],
    ['embeddings', 10_000, true],
  ];
  for (const [kind, n, raced] of cases) {
    const one: Case = { kind, n };
    const peer = raced ? timeSolver('SciPy', one, once) : undefined;
    for (const engine of kind === 'embeddings' ? ['cpu', 'gpu'] : ['cpu']) {
      const ours = timeSolver(engine === 'cpu' ? 'ours' : 'ours on gpu', one, once)!;
      compareTotals(one, { ours, peer });
      const share = ours.deviceMs === undefined ? '' : `${Math.round((100 * ours.deviceMs) / ours.ms)}%`;
      print(
        kind,
        figure(n),
        engine,
        figure(ours.ms),
        figure(ours.peakMegabytes),
        figure(peer?.ms),
        speedUp(peer?.ms, ours.ms),
        share,
      );
    }
  }
}
