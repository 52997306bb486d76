// The tests that run alike in Node, Deno and Chrome. They use no runner's interface, only chai's assertions.
import { batch } from './batch.js';
import { capacities } from './capacities.js';
import { certificate } from './certificate.js';
import { computed } from './computed.js';
import { core } from './core.js';
import { cpu } from './cpu.js';
import { device } from './device.js';
import { edges } from './edges.js';
import { failures } from './failures.js';
import { gpuAuction } from './gpu-auction.js';
import { gpuPoints } from './gpu-points.js';
import { kernels } from './kernels.js';
import { modes } from './modes.js';
import { nested } from './nested.js';
import { pram } from './pram.js';
import { proposers } from './proposers.js';
import { cpuRegrets, pramRegrets } from './regrets.js';
import { small } from './small.js';
import { stride } from './stride.js';
import { traps } from './traps.js';
import { unmatched } from './unmatched.js';
import { variations } from './variations.js';

const GROUPS = {
  device,
  proposers,
  'gpu points': gpuPoints,
  'gpu auction': gpuAuction,
  kernels,
  pram,
  nested,
  cpu,
  core,
  edges,
  computed,
  stride,
  capacities,
  variations,
  'cpu regrets': cpuRegrets,
  'pram regrets': pramRegrets,
  modes,
  traps,
  certificate,
  failures,
  batch,
  small,
  unmatched,
};

export const SUITE = Object.entries(GROUPS).flatMap(([group, tests]) =>
  Object.entries(tests).map(([name, run]) => ({ name: `${group}: ${name}`, run })),
);
