import { arrangeTiles } from '../mosaic/job.js';
import { findSeats, solveInput, writeAnswer } from '../solve/job.js';
import { raceEngines } from '../timing/race-job.js';
import { runSweep } from '../timing/sweep-job.js';
import { traceExample } from '../watch/job.js';
import { findAdapter } from './gpu.js';
import type { JobContext } from './protocol.js';

/** Everything that the page can ask of a worker. */
export const JOBS = {
  findAdapter,
  traceExample,
  solveInput,
  findSeats,
  writeAnswer,
  arrangeTiles,
  runSweep,
  raceEngines,
};

type Jobs = typeof JOBS;
export type JobName = keyof Jobs;
export type RequestOf<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
export type PartOf<Name extends JobName> = Parameters<Jobs[Name]>[1] extends JobContext<infer Part> ? Part : never;

export type ToWorker = { type: 'run'; name: JobName; request: unknown } | { type: 'cancel' };
