import { describe, invalid } from '../errors.js';
import { checkChoice, checkObjectiveAndMatch, checkThreshold } from './goal.js';
import { MAX_K } from './limits.js';
import type { BatchOptions, Goal, Options, RunOptions } from './types.js';

function checkCallback(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') {
    throw invalid(`Option ${name} is ${describe(value)}; it must be a function.`);
  }
}

const KNOWN = new Set(
  `objective match threshold criterion rowCapacity colCapacity rowMinimum colMinimum start
  engine k omega arrival schedule onStep trace device signal onProgress errors`.split(/\s+/),
);

/** The name in lower case, whole and with each letter left out. */
function withoutOne(name: string): string[] {
  const word = name.toLowerCase();
  return [word, ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1))];
}

/** A caller's own `star` or `stats` is no slip, and no misspelling of these changes an answer. */
const UNGUARDED = ['k', 'start'];
const SPELLINGS = [...KNOWN]
  .filter((known) => !UNGUARDED.includes(known))
  .map((known) => ({ known, parts: withoutOne(known) }));

/** A name that is nearly an option's would otherwise change the problem in silence. Other names are the caller's own. */
function checkSpelling(options: object): void {
  for (const name in options) {
    if (KNOWN.has(name)) continue;
    const parts = new Set(withoutOne(name));
    const count = /^(row|col)(?:umn)?s?_?(?:(capacit)(?:y|ies)|minimums?)$/i.exec(name);
    const meant = count
      ? `${count[1].toLowerCase()}${count[2] ? 'Capacity' : 'Minimum'}`
      : SPELLINGS.find((spelling) => spelling.parts.some((part) => parts.has(part)))?.known;
    if (meant) throw invalid(`There is no option ${describe(name)}; did you mean ${meant}?`);
  }
}

export function checkGoal(goal: Goal): void {
  checkObjectiveAndMatch(goal);
  const { match, criterion } = goal;
  if (criterion !== undefined) checkChoice('criterion', criterion, ['sum', 'worst']);
  if (criterion === 'worst' && match === 'any') {
    throw invalid(`Option criterion 'worst' needs match 'full' or 'most': with 'any', the fewest pairs would be best.`);
  }
  checkThreshold(goal);
}

export function checkRunOptions(options: Pick<RunOptions, 'device' | 'signal'> & { onProgress?: unknown }): void {
  const { device, signal } = options;
  checkCallback('onProgress', options.onProgress);
  if (device !== undefined && typeof device?.createBuffer !== 'function') {
    throw invalid(`Option device is ${describe(device)}; it must be a GPUDevice.`);
  }
  if (signal === undefined) return;
  if (typeof signal?.throwIfAborted !== 'function') {
    throw invalid(`Option signal is ${describe(signal)}; it must be an AbortSignal.`);
  }
  signal.throwIfAborted();
}

export function checkOptions(options: Options): void {
  checkGoal(options);
  checkSpelling(options);
  checkRunOptions(options);
  const { engine, k, omega, arrival, schedule, trace } = options;
  if (engine !== undefined) checkChoice('engine', engine, ['auto', 'pram', 'cpu', 'gpu']);
  if (arrival !== undefined) checkChoice('arrival', arrival, ['auto', 'given']);
  if (schedule !== undefined) checkChoice('schedule', schedule, ['nested', 'tuned', 'plain']);
  if (trace !== undefined) checkChoice('trace', trace, ['summary', 'detailed']);
  checkCallback('onStep', options.onStep);
  if (k !== undefined && !(Number.isInteger(k) && k >= 1 && k <= MAX_K)) {
    throw invalid(`Option k is ${describe(k)}; it must be a whole number from 1 to ${MAX_K}.`);
  }
  if (omega === undefined) return;
  if (!(Number.isFinite(omega) && omega > 0))
    throw invalid(`Option omega is ${describe(omega)}; it must be a positive number.`);
  if (k !== undefined) throw invalid('Options k and omega both set the size of a step; pass only one.');
}

export function checkBatchOptions(options: BatchOptions): void {
  checkGoal(options);
  checkSpelling(options);
  checkRunOptions(options);
  checkChoice('engine', options.engine, ['auto', 'gpu', 'cpu']);
  checkChoice('errors', options.errors, ['throw', 'return']);
}
