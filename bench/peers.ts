// The peers that run in Python, as far as they are installed.
import { spawnSync } from 'node:child_process';
import { inputsOf, type Case } from './inputs.js';

const MODULES = { SciPy: 'scipy', 'OR-Tools': 'ortools', POT: 'ot', lap: 'lap' };

export type Peer = keyof typeof MODULES;
export const PEERS = Object.keys(MODULES) as Peer[];
export const PYTHON = process.env.BENCH_PYTHON ?? (process.platform === 'win32' ? 'python' : 'python3');

function versionOf(module: string): string | undefined {
  const code = `import numpy, ${module}; print(${module}.__version__)`;
  const { status, stdout } = spawnSync(PYTHON, ['-c', code], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

const versions = new Map(PEERS.map((peer) => [peer, versionOf(MODULES[peer])]));

export function isPeer(solver: string): solver is Peer {
  return solver in MODULES;
}

export function isInstalled(peer: Peer): boolean {
  return versions.get(peer) !== undefined;
}

export function describePeers(): string {
  const found = PEERS.filter(isInstalled).map((peer) => `${peer} ${versions.get(peer)}`);
  const absent = PEERS.filter((peer) => !isInstalled(peer)).join(', ');
  const hint = absent && ` Not found by ${PYTHON}: ${absent}. BENCH_PYTHON names another Python.`;
  return `${found.join(', ') || 'no peer in Python'}.${hint}`;
}

/** The doubles for time_peer.py, and what they are. */
export function forPython(one: Case): { shape: object; doubles: Buffer } {
  const [input] = inputsOf(one);
  const join = (...lists: ArrayLike<number>[]): Buffer =>
    Buffer.concat(lists.map((list) => new Uint8Array(new Float64Array(list).buffer)));
  if ('metric' in input) {
    const { metric, from, to } = input;
    const shape = { metric, dims: from.dims, rows: one.n, cols: to.data.length / to.dims, sparse: false };
    return { shape, doubles: join(from.data, to.data) };
  }
  const doubles = 'edges' in input ? join(input.edges.row, input.edges.col, input.edges.weight) : join(input.data);
  return { shape: { rows: input.rows, cols: input.cols, sparse: 'edges' in input }, doubles };
}
