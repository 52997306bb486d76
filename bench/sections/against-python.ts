import type { Case, Kind } from '../inputs.js';
import { GRAPHS } from '../kinds/graphs.js';
import { MATRICES } from '../kinds/matrices.js';
import { PEERS, type Peer } from '../peers.js';
import { figure, ratio, speedUp, startTable } from '../table.js';
import { bestOf, compareTotals, timePeers, timeSolver } from '../timing.js';

const EFFORT = { processes: 3, seconds: 0.5 };
const SIZES: Partial<Record<Kind, number>> = {
  'random, i·j': 20_000,
  grid: 316 ** 2,
  'grid in 3-D': 46 ** 3,
  'grid, i·j': 316 ** 2,
};

function geometricMean(ratios: number[]): string {
  const mean = Math.exp(ratios.reduce((sum, each) => sum + Math.log(each), 0) / ratios.length);
  return ratios.length > 0 ? ratio(mean, 1) : '';
}

/** The last row gives the mean speed-up of a first call on each peer, over the kinds that it solved in time. */
function race(title: string, cases: (Case & { kind: Kind })[], peers: Peer[], limitSeconds: number): void {
  const print = startTable(title, ['Kind', 'First', 'Warm', ...peers, 'Speed-up on the best', 'Warm']);
  const columns: number[][] = [...peers, 'first', 'warm'].map(() => []);
  for (const one of cases) {
    const ours = timeSolver('ours', one, EFFORT)!;
    const others = timePeers(peers, one, { ...EFFORT, limitSeconds });
    compareTotals(one, { ours, ...others });
    const best = bestOf(others)?.ms;
    const times = peers.map((peer) => others[peer]?.ms);
    [...times, best].forEach((ms, at) => ms && columns[at].push(ms / ours.ms));
    if (best) columns.at(-1)!.push(best / ours.warmMs);
    print(
      one.kind,
      ...[ours.ms, ours.warmMs, ...times].map(figure),
      speedUp(best, ours.ms),
      speedUp(best, ours.warmMs),
    );
  }
  print('mean speed-up', '', '', ...columns.map(geometricMean));
}

export function dense(): void {
  const cases = (Object.keys(MATRICES) as Kind[]).map((kind) => ({ kind, n: 2000 }));
  race('One matrix of 4 million cells, ms', cases, PEERS, 20);
}

export function sparse(): void {
  const cases = (Object.keys(GRAPHS) as Kind[]).map((kind) => {
    const goal = { match: kind.startsWith('most') ? 'most' : 'full' } as const;
    return { kind, n: SIZES[kind] ?? 100_000, goal };
  });
  race('Edges, ms', cases, ['OR-Tools', 'SciPy', 'lap'], 10);
}

export function millionRows(): void {
  const cases = [100_000, 1_000_000].map((n) => ({ kind: 'random, high costs' as const, n }));
  race('100,000 rows, and a million, ms', cases, ['OR-Tools'], 300);
}
