// `unmatchedRows` and `unmatchedCols` are made when they are first read. They are a result's own but not enumerable, so that it
// compares, copies and serialises as a plain object without them. A prototype would be quicker, and fail a strict comparison.
import type { Ranked, Unmatched } from './types.js';

function listOnDemand(name: keyof Unmatched, partners: 'rowToCol' | 'colToRow'): PropertyDescriptor & ThisType<Ranked> {
  return {
    configurable: true,
    get() {
      const value: number[] = [];
      this[partners].forEach((partner, vertex) => partner < 0 && value.push(vertex));
      // A frozen result cannot keep it.
      Reflect.defineProperty(this, name, { value, writable: true });
      return value;
    },
    // A program may give a result its own field of this name.
    set(value) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true });
    },
  };
}

const ROWS = listOnDemand('unmatchedRows', 'rowToCol');
const COLS = listOnDemand('unmatchedCols', 'colToRow');

export function withUnmatched<Result extends Ranked>(result: Result): Result & Unmatched {
  Object.defineProperty(result, 'unmatchedRows', ROWS);
  return Object.defineProperty(result, 'unmatchedCols', COLS) as Result & Unmatched;
}
