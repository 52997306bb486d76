// Capacities and variations, each against the plainer problem that a user would otherwise solve.
import type { Case, Kind } from '../inputs.js';
import { figure, ratio, startTable } from '../table.js';
import { bestOf, compareTotals, timePeers, timeSolver, type Solver, type Timing } from '../timing.js';

const HEADINGS = [
  'Problem',
  'First call',
  'Warm',
  'Peak MB',
  'Against',
  'Its first',
  'Its warm',
  'Ratio, first',
  'Ratio, warm',
];

type Print = ReturnType<typeof startTable>;

function time(one: Case, solver: Solver = 'ours'): Timing {
  return timeSolver(solver, one, { processes: 3, seconds: 1.5 })!;
}

/** A ratio is the problem's time over the other's, or with `faster` the other way round. */
function report(
  print: Print,
  name: string,
  own: Timing,
  against: string,
  other: Timing | undefined,
  faster = false,
): void {
  const ratios = (['ms', 'warmMs'] as const).map((key) =>
    !other ? '' : faster ? `${ratio(other[key], own[key])} as fast` : `${ratio(own[key], other[key])} as long`,
  );
  print(
    name,
    figure(own.ms),
    figure(own.warmMs),
    figure(own.peakMegabytes),
    against,
    figure(other?.ms),
    figure(other?.warmMs),
    ...ratios,
  );
}

export function capacities(): void {
  const print = startTable('Capacities, ms', HEADINGS);
  for (const kind of ['uniform to 100 columns', 'ranks of 100 courses'] as const) {
    const one: Case = { kind, n: 10_000, goal: { colCapacity: 100 } };
    const [ours, peers] = [time(one), timePeers(['POT', 'SciPy'], one, { processes: 3, limitSeconds: 20 })];
    compareTotals(one, { ours, ...peers });
    const best = bestOf(peers);
    report(print, `10,000 rows, ${kind}`, ours, best?.peer ?? '', best, true);
  }
  const papers: Case = { kind: 'papers to reviewers', n: 5000 };
  report(
    print,
    '5,000 papers, 2,000 reviewers',
    time({ ...papers, goal: { rowCapacity: 3, colCapacity: 8 } }),
    'one to one',
    time(papers),
  );
  const sites = (n: number): Timing => time({ kind: 'points to 50 sites', n, goal: { colCapacity: n / 50 } });
  report(print, '100,000 points to 50 sites', sites(100_000), '10,000 points', sites(10_000));
}

export function variations(): void {
  const print = startTable('Variations, ms', HEADINGS);
  const some: Case = { kind: 'uniform', n: 100, count: 10 };
  report(
    print,
    'best 200 of 100 × 100, ten times',
    time(some, 'ranking'),
    '2,000 solves',
    time({ ...some, count: 2000 }),
  );
  const fair: [Kind, n: number, colCapacity?: number][] = [
    ['uniform', 2000],
    ['geometric', 2000],
    ['rank-one', 2000],
    ['ranks of 100 courses', 10_000, 100],
    ['uniform points', 10_000],
  ];
  for (const [kind, n, colCapacity] of fair) {
    const [worst, sum] = (['worst', 'sum'] as const).map((criterion) =>
      time({ kind, n, goal: { criterion, colCapacity } }),
    );
    report(print, `best worst pair, ${kind}`, worst, 'best total', sum);
  }
  const changed: Case = { kind: 'geometric', n: 3000 };
  const [warm, cold] = [time(changed, 'changed, from a start'), time(changed, 'changed, from nothing')];
  compareTotals(changed, { warm, cold });
  report(print, 'start, 10 of 3,000 rows changed', warm, 'no start', cold, true);
}
