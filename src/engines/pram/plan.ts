// Which schedule a solve takes, and in steps of what size.
import { MAX_FUSED_K, MAX_FUSED_SIZE } from '../../../shaders/pram/fused/step.wgsl.js';
import { maxBufferWords } from '../../gpu/limits.js';
import { invalid } from '../../errors.js';
import { MAX_K, roundUp, tooLarge } from '../../problem/limits.js';
import type { Options } from '../../problem/types.js';

/** The kernels pack a position into 14 bits. */
const MAX_SIDE = 8192;
/** A matrix up to this size takes the paper's steps: nesting would save less closing than its own dispatches cost. */
const MAX_UNNESTED_SIZE = 96;
/** Before collisions. Fewer and larger steps collide more; the time is nearly flat from 4 to 8. */
const STEPS_A_LEVEL = 6;

export function stepSize(n: number, { k, omega = 1 }: Pick<Options, 'k' | 'omega'>): number {
  return k ?? Math.max(1, Math.min(Math.ceil(omega * Math.log2(Math.max(n, 1))), MAX_K));
}

export function innerStepSize(n: number): number {
  return Math.min(stepSize(n, {}), MAX_FUSED_K);
}

/** The lines in the grids of a nested level, where the block and the arrivals are each padded to a tile. */
export function nestedSide(n: number): number {
  return roundUp(n, 32) + 32;
}

/** The most rows that each level's matrix has, from the whole problem down to the level of the paper's steps. */
export function levelSizes(n: number): number[] {
  const sizes = [n];
  for (let size = n; n > MAX_UNNESTED_SIZE && size > MAX_FUSED_SIZE; sizes.push(size)) {
    size = roundUp(size / STEPS_A_LEVEL, 16);
    if (size < 2 * MAX_FUSED_SIZE) size = MAX_FUSED_SIZE;
  }
  return sizes;
}

export function checkSchedule({ schedule, onStep, trace }: Options): void {
  if (schedule !== 'nested' || (onStep ?? trace) === undefined) return;
  throw invalid(
    `Option ${onStep ? 'onStep' : 'trace'} traces steps of k pairs on the whole problem, which schedule 'nested' does ` +
      `not take. Leave schedule out, or pass 'tuned' or 'plain'.`,
  );
}

export function maxSide(device: GPUDevice): number {
  return (
    Math.floor(Math.min(Math.sqrt(maxBufferWords(device)), device.limits.maxTextureDimension2D, MAX_SIDE) / 64) * 64
  );
}

/** Throws unless the device has room for a square of n lines and some spare ones. */
export function checkFits(device: GPUDevice, n: number, spare = 0): void {
  const limit = maxSide(device) - spare;
  const remedy = `The pram engine pads to a square, which must fit one buffer and one texture of this device. Use the cpu engine.`;
  if (n > limit) throw tooLarge('rows or columns', n, limit, remedy);
}

export function planSolve(device: GPUDevice, n: number, options: Options): Required<Pick<Options, 'schedule' | 'k'>> {
  checkFits(device, n);
  const tallest = device.limits.maxTextureDimension2D;
  const sized = (options.k ?? options.omega) !== undefined;
  const fits = nestedSide(n) <= tallest;
  const { schedule = fits && !sized && (options.onStep ?? options.trace) === undefined ? 'nested' : 'tuned' } = options;
  const k = stepSize(n, options);
  if (schedule !== 'nested') return { schedule, k };
  if (!fits) throw tooLarge('rows or columns', n, tallest - 32, `Schedule 'tuned' takes up to ${maxSide(device)}.`);
  return { schedule, k: sized ? k : innerStepSize(n) };
}
