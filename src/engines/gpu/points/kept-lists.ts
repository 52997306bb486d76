// The auction's last lists, which spare the exact solver its first pass over all pairs.
//
// The auction only raised terms, so a floor from any of its scans holds under its last terms. Under other terms it holds
// once it is moved by the least change of any.
import { eachOf, type Task } from '../../../problem/task.js';
import type { Proposals } from '../../scan/proposer.js';
import type { Lists } from './lists.js';

/** Allows for the rounding of the scan's addition. */
const ROUNDING = 2 ** -22;

export class KeptLists {
  /** `listOf` gives each row's list. */
  constructor(
    private readonly lists: Lists,
    private readonly terms: Float32Array,
    private readonly listOf: Int32Array,
  ) {}

  /**
   * Writes slots and rough floors, and returns the requests that need a scan. A list serves once: whoever asks again
   * needs more than it holds.
   */
  *answer(rows: Int32Array, terms: Float32Array, { cols, floors }: Proposals): Task<number[]> {
    const { lists, listOf } = this;
    const count = cols.length / rows.length;
    const shift = this.leastChange(terms);
    const ranked = new Float64Array(lists.count);
    const left: number[] = [];
    yield* eachOf(rows.length, 8 * lists.count, (index) => {
      const list = listOf[rows[index]];
      listOf[rows[index]] = -1;
      if (list < 0 || count > lists.count || !lists.has(list)) return void left.push(index);
      const floor = lists.floor(list) + shift - ROUNDING * (Math.abs(lists.floor(list)) + Math.abs(shift));
      lists.ranked(list, terms, ranked);
      if (Number.isNaN(ranked.at(-1)) || !(ranked[0] <= floor)) return void left.push(index);
      const limit = ranked[count] ?? Infinity;
      let [at, ties] = [index * count, count - ranked.indexOf(limit)];
      for (let entry = 0; entry < lists.count; entry++) {
        const value = lists.value(list, entry, terms);
        if (value < limit || (value === limit && ties-- > 0)) cols[at++] = lists.slot(list, entry);
      }
      floors[index] = Math.min(floor, limit);
    });
    return left;
  }

  private leastChange(terms: Float32Array): number {
    let least = Infinity;
    for (let slot = 0; slot < this.terms.length; slot++) least = Math.min(least, terms[slot] - this.terms[slot]);
    return least;
  }
}
