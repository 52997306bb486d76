import { describe, invalid, MatchingError } from '../errors.js';
import { checkDenseSize, MAX_BATCH, tooLarge } from '../problem/limits.js';
import { checkCount, checkList, isList } from '../errors.js';
import type { BatchOptions, FlatBatch, Matching, Solved, Weights } from '../problem/types.js';
import { withUnmatched } from '../problem/unmatched.js';

/** The problems of a batch, each read only when its turn comes. */
export interface BatchSource {
  count: number;
  at(index: number): Weights;
}

function flatSource({ count, rows, cols, data }: FlatBatch): BatchSource {
  checkCount('count', count);
  checkCount('rows', rows);
  checkCount('cols', cols);
  checkDenseSize(rows, cols);
  checkList('data', data);
  const cells = rows * cols;
  if (data.length !== count * cells) {
    throw invalid(`data has ${data.length} cells, but ${count} problems of ${rows} × ${cols} need ${count * cells}.`);
  }
  const cut = (from: number, to: number): FlatBatch['data'] =>
    ArrayBuffer.isView(data) ? (data as Float64Array).subarray(from, to) : Array.prototype.slice.call(data, from, to);
  return { count, at: (index) => ({ rows, cols, data: cut(index * cells, (index + 1) * cells) }) };
}

export function readBatch(problems: ArrayLike<Weights> | FlatBatch): BatchSource {
  let source: BatchSource;
  if (isList(problems)) source = { count: problems.length, at: (index) => problems[index] as Weights };
  else if (problems?.data !== undefined) source = flatSource(problems);
  else throw invalid(`The batch is ${describe(problems)}; pass an array of problems or { count, rows, cols, data }.`);
  if (source.count > MAX_BATCH) throw tooLarge('problems', source.count, MAX_BATCH, 'Solve them in several calls.');
  return source;
}

/** A batch's answers, in input order. */
export class Results {
  readonly list: (Solved | MatchingError)[];
  done = 0;

  constructor(
    count: number,
    private readonly errors: BatchOptions['errors'],
  ) {
    this.list = new Array(count).fill(undefined);
  }

  set(index: number, result: Matching | MatchingError): void {
    this.list[index] = result instanceof MatchingError ? result : withUnmatched(result);
    this.done++;
  }

  /** Keeps or throws an error that is one problem's own. Any other ends the batch as it is. */
  fail(index: number, error: unknown): void {
    if (!(error instanceof MatchingError)) throw error;
    const { code, message, rows, cols, shortage, cause } = error;
    const placed = new MatchingError(code, `Problem ${index}: ${message}`, {
      index,
      cause,
      ...(rows && { rows, cols, shortage }),
    });
    if (this.errors !== 'return' || code === 'GPU_FAILED') throw placed;
    this.set(index, placed);
  }
}
