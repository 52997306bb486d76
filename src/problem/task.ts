import type { RunOptions } from './types.js';

/**
 * Long work that pauses every few milliseconds to say how many rows or problems it has finished.
 * Work that waits for a device yields a promise, and only `runInSlices` can run it.
 */
export type Task<Result> = Generator<number | Promise<void>, Result, void>;

/** A task that is stopped early gives back what it has borrowed. */
function close(task: Task<unknown>): void {
  task.return(undefined);
}

/** Waits for a promise inside a task. */
export function* awaited<Result>(promise: Promise<Result>): Task<Result> {
  let outcome!: () => Result;
  yield promise.then(
    (result) => void (outcome = () => result),
    (error) =>
      void (outcome = () => {
        throw error;
      }),
  );
  return outcome();
}

/** Passes on progress that has grown, and stops the work once the signal is aborted. */
export function progressReporter({ onProgress, signal }: RunOptions, of: number): (matched: number) => void {
  let reported = 0;
  return (done) => {
    const matched = Math.floor(done);
    if (matched > reported && matched < of) onProgress?.({ matched: (reported = matched), of });
    signal?.throwIfAborted();
  };
}

/** Runs one task inside another, whose progress is `done` plus `share` times the inner one's. */
export function reporting<Result>(done: number, task: Task<Result>, share = 0): Task<Result> {
  return reportingBy((inner) => done + share * inner, task);
}

export function* reportingBy<Result>(progress: (inner: number) => number, task: Task<Result>): Task<Result> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      yield typeof step.value === 'number' ? progress(step.value) : step.value;
    }
  } finally {
    close(task);
  }
}

const CHUNK = 1 << 16;

/** Does a long loop in pieces. `effort` is what one turn costs, in reads of an array. */
export function* inChunks(count: number, work: (from: number, to: number) => void, effort = 1): Task<void> {
  const chunk = Math.ceil(CHUNK / Math.max(effort, 1));
  for (let from = 0; from < count; from += chunk) {
    if (from > 0) yield 0;
    work(from, Math.min(from + chunk, count));
  }
}

/** The same, a turn at a time. */
export function eachOf(count: number, effort: number, work: (at: number) => void): Task<void> {
  const some = (from: number, to: number): void => {
    for (let at = from; at < to; at++) work(at);
  };
  return inChunks(count, some, effort + 16);
}

/** Runs a task, and does a chore when it first waits, or else after it. */
export function* whileWaiting<Result>(task: Task<Result>, chore: Task<void>): Task<Result> {
  for (;;) {
    const step = task.next();
    if (step.done || typeof step.value !== 'number') yield* chore;
    if (step.done) return step.value;
    yield step.value;
  }
}

export function runToEnd<Result>(task: Task<Result>, report?: (done: number) => void): Result {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      report?.(step.value as number);
    }
  } finally {
    close(task);
  }
}

const SLICE_MS = 16;

function byImmediate(callback: () => void): void {
  // By way of globalThis, since some bundlers answer the bare name with a polyfill or a warning.
  globalThis.setImmediate(callback);
}

function byMessage(callback: () => void): void {
  const { port1, port2 } = new globalThis.MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

/** A timer comes last: it is clamped to 4 ms in a page, and to a second in a hidden tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    for (const schedule of [byImmediate, byMessage]) {
      try {
        return schedule(resolve);
      } catch {
        // jsdom has neither, and edge runtimes define both only to throw.
      }
    }
    setTimeout(resolve);
  });
}

/** Runs a task in slices, so that the event loop can paint and deliver an abort between them. */
export async function runInSlices<Result>(task: Task<Result>, report: (done: number) => void): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS;
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      if (typeof step.value !== 'number') await step.value;
      if (performance.now() >= sliceEnd) {
        await nextTurn();
        sliceEnd = performance.now() + SLICE_MS;
      }
      report(typeof step.value === 'number' ? step.value : 0);
    }
  } finally {
    close(task);
  }
}
