// Runs each solver in a process of its own, so that none inherits another's heap or compiled code, and none can hang.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Case } from './inputs.js';
import { forPython, isInstalled, isPeer, PYTHON, type Peer } from './peers.js';
import type { Outcome, SOLVERS } from './solvers.js';

export type Solver = keyof typeof SOLVERS | Peer;

/** Up to `runs` runs; none starts after `seconds`. */
export interface Order {
  solver: Solver;
  one: Case;
  runs: number;
  seconds: number;
}

export interface Sample extends Outcome {
  ms: number;
  /** Of the whole process, input included. */
  peakMegabytes?: number;
}

/** The first call in a new process, and the median of the calls after it. */
export interface Timing extends Sample {
  /** The first call's time, if there was no time for another. */
  warmMs: number;
}

export interface Effort {
  /** With several, each figure is the median of theirs. */
  processes?: number;
  /** No run but the first starts after this many seconds. */
  seconds?: number;
  limitSeconds?: number;
}

/** A peer that is slower gets one process. */
const MAX_REPEATED_MS = 2000;

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Gives the function that starts a process. */
function launcher(order: Order, limitSeconds: number): () => SpawnSyncReturns<string> {
  const options = { encoding: 'utf8', timeout: 1000 * limitSeconds } as const;
  const own = [...process.execArgv, '--expose-gc', beside('time-solver.ts'), JSON.stringify(order)];
  if (!isPeer(order.solver)) return () => spawnSync(process.execPath, own, options);
  const { shape, doubles } = forPython(order.one);
  return () =>
    spawnSync(PYTHON, [beside('time_peer.py'), JSON.stringify({ ...order, ...shape })], { ...options, input: doubles });
}

function median<Item>(items: Item[], value: (item: Item) => number): Item {
  return items.toSorted((a, b) => value(a) - value(b))[(items.length - 1) >> 1];
}

/** Nothing if the solver is absent, cannot solve the case or is a peer that crashes, or if no run ended within the limit. */
export function timeSolver(solver: Solver, one: Case, effort: Effort = {}): Timing | undefined {
  const { processes = 1, seconds = 2, limitSeconds = 300 } = effort;
  if (isPeer(solver) && !isInstalled(solver)) return undefined;
  const launch = launcher({ solver, one, runs: 8, seconds }, limitSeconds);
  const timings: Timing[] = [];
  while (timings.length < processes) {
    const { stdout, stderr, status, signal, error } = launch();
    if (status !== 0 && !error && !(signal && isPeer(solver)))
      throw new Error(`${solver} failed on ${JSON.stringify(one)}:\n${stderr}`);
    const [first, ...later]: Sample[] = (stdout.match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
    if (!first) return undefined;
    timings.push({ ...first, warmMs: (median(later, ({ ms }) => ms) ?? first).ms });
    if (isPeer(solver) && first.ms > MAX_REPEATED_MS) break;
  }
  return { ...median(timings, ({ ms }) => ms), warmMs: median(timings, ({ warmMs }) => warmMs).warmMs };
}

/** A peer has nothing to warm, so it gets the better of its two times. */
export function timePeers(peers: Peer[], one: Case, effort: Effort): Partial<Record<Peer, Timing>> {
  const timings: Partial<Record<Peer, Timing>> = {};
  for (const peer of peers) {
    const timing = timeSolver(peer, one, effort);
    if (timing) timings[peer] = { ...timing, ms: Math.min(timing.ms, timing.warmMs) };
  }
  return timings;
}

export function bestOf(timings: Partial<Record<Peer, Timing>>): (Timing & { peer: string }) | undefined {
  return Object.entries(timings)
    .map(([peer, timing]) => ({ peer, ...timing }))
    .sort((a, b) => a.ms - b.ms)[0];
}

/** munkres takes typed rows and plain ones, and neither is always the faster. */
export function timeMunkres(one: Case, effort?: Effort): Timing {
  const [typed, plain] = [timeSolver('munkres', one, effort)!, timeSolver('munkres on arrays', one, effort)!];
  return typed.warmMs < plain.warmMs ? typed : plain;
}

/** Throws unless every solver that finished found the same total, but for the rounding of its sum. */
export function compareTotals(one: Case, timings: Record<string, Timing | undefined>): void {
  const totals = Object.entries(timings).flatMap(([solver, timing]) => (timing ? [{ solver, ...timing }] : []));
  const tolerance = Number.isInteger(totals[0].total) ? 0 : 1e-11 * totals[0].total;
  if (totals.every(({ total }) => Math.abs(total - totals[0].total) <= tolerance)) return;
  const found = totals.map(({ solver, total }) => `${solver} ${total}`).join(', ');
  throw new Error(`The totals differ on ${JSON.stringify(one)}: ${found}.`);
}
