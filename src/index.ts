export { MatchingError, type MatchingErrorCode } from './errors.js';
export type { Step, StepDetail, StepPath } from './problem/trace.js';
export type {
  BatchOptions,
  Counts,
  FlatBatch,
  Goal,
  Matching,
  Metric,
  Options,
  Phase,
  Points,
  Progress,
  Ranked,
  Solved,
  Stats,
  Unmatched,
  Verdict,
  Weights,
} from './problem/types.js';
export { verify } from './problem/verify.js';
export { rankMatchings } from './engines/cpu/ranking/rank.js';
export { regrets, regretsSync } from './regrets.js';
export { solveBatch } from './solve-batch.js';
export { solveSync } from './solve-sync.js';
export { solve } from './solve.js';
