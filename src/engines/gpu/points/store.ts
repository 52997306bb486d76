// Points on the device, one after another.
import type { Job } from '../../../gpu/job.js';
import type { Memory } from '../../../gpu/memory.js';
import { eachOf, type Task } from '../../../problem/task.js';
import { LINE_WORDS, type Plan } from './plan.js';

/** Larger uploads would hold up the event loop. */
const PIECE_LINES = 256;

export function createStore(job: Job, { tile, pointWords }: Plan, label: string, points: number): Memory {
  const lines = Math.ceil((points * pointWords) / LINE_WORDS);
  return tile.memory === 'grid' ? job.grid(label, LINE_WORDS, lines, 'floats') : job.buffer(label, lines * LINE_WORDS);
}

/** `write` is given zeros, and may leave them. */
export function* fillStore(
  job: Job,
  { pointWords }: Plan,
  store: Memory,
  points: number,
  write: (point: number, into: Float32Array) => void,
): Task<void> {
  const lines = Math.ceil((points * pointWords) / LINE_WORDS);
  const pieceWords = LINE_WORDS * Math.min(lines, PIECE_LINES);
  // A point may straddle two pieces.
  const words = new Float32Array(pieceWords + pointWords);
  for (let at = 0, next = 0; at < lines * LINE_WORDS; at += pieceWords) {
    const first = next;
    next = Math.min(points, Math.ceil((at + pieceWords) / pointWords));
    yield* eachOf(next - first, pointWords, (index) => {
      const start = (first + index) * pointWords - at;
      write(first + index, words.subarray(start, start + pointWords));
    });
    job.write(store, words.subarray(0, Math.min(pieceWords, lines * LINE_WORDS - at)), at);
    words.copyWithin(0, pieceWords).fill(0, pointWords);
  }
}
