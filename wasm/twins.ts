// Finds the columns that are copies of each other. All start in one group, and each row splits off those whose cell differs.
import { claim, finishLayout, Floats, Ints, startLayout } from './arrays';

/** The host writes a row here. */
export let line = changetype<Floats>(0);
/** For each column, the first of its group. */
export let leaders = changetype<Ints>(0);
/** A hash table of the groups that the present row has split off: their leaders, from 1, and the groups that those left. */
let splitOff = leaders, leftFrom = leaders, mask = 0;
let count = 0;

/** Takes over the memory. Returns the megabytes that could not be had, or 0. */
export function layOutTwins(cols: i32): f64 {
  count = cols;
  mask = -1 >>> clz(2 * cols + 1);
  startLayout();
  line = claim<Floats>(cols, 8);
  leaders = claim<Ints>(cols, 4);
  leftFrom = claim<Ints>(cols, 4);
  splitOff = claim<Ints>(mask + 1, 4);
  const refused = finishLayout();
  if (refused == 0) leaders.clear(cols);
  return refused;
}

/** Returns how many groups the row adds. */
export function splitTwins(): i32 {
  const values = line, leaderOf = leaders;
  let added = 0;
  for (let col = 0, end = count; col < end; col++) {
    const leader = leaderOf[col], value = values[col];
    if (value == values[leader]) continue;
    if (added == 0) splitOff.clear(mask + 1);
    // Adding 0 turns −0 into 0.
    const bits = reinterpret<u64>(value + 0);
    let hash = ((<u32>(bits >> 32) + <u32>leader) * 0x85ebca6b) ^ <u32>bits;
    hash = (hash ^ (hash >> 15)) * 0xc2b2ae35;
    let at = <i32>(hash ^ (hash >> 16)) & mask;
    while (splitOff[at] != 0 && !(leftFrom[splitOff[at] - 1] == leader && values[splitOff[at] - 1] == value)) at = (at + 1) & mask;
    if (splitOff[at] == 0) {
      splitOff[at] = col + 1;
      leftFrom[col] = leader;
      added++;
    }
    leaderOf[col] = splitOff[at] - 1;
  }
  return added;
}
