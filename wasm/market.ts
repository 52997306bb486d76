// What the search and the auction share: rows with slots to fill, columns with seats, the pairs between them, and the
// columns' duals. A row's dual is implied by its pairs. One more column, the exit, takes at no cost the slots that stay empty.
import { claim, Floats, greater, Ints } from './arrays';

/** How a stretch of work ended. Keep in step with src/simd/core.ts. */
export const DONE = 0, PAUSED = 1, WAITING = 2, STUCK = 3;

/** An eighth of what `verify` allows a float cell, as a share of the cell and its duals. */
export const ROUNDING: f64 = 1.0 / 281474976710656.0;
const EXACT_UNITS: f64 = 9007199254740992.0;
const RECENT_PAIRS = 1 << 14;

/** In memory, a row is followed by room for a pair in each slot. */
@unmanaged
export class Row {
  /** A bound under cost − dual for the columns that are not on the row's list. Duals only fall, so it stays true. */
  floor: f64;
  /** The distance from which search number `expandedIn` went through the row; in an auction, the level at which twins bid. */
  base: f64;
  index: i32;
  /** The list is entries `listAt` up to `listAt + length`, with room for `room`. */
  listAt: i32;
  length: i32;
  room: i32;
  /** Where in the list twins last bid. */
  cursor: i32;
  unplaced: i32;
  slots: i32;
  /** How many slots may take the exit, and how many have. */
  exits: i32;
  exited: i32;
  /** The pairs that have ever been in use, and a chain of those that no longer are. */
  pairCount: i32;
  unused: Pair | null;
  expandedIn: i32;
  /** The search or bid during which the list was made. */
  listedIn: i32;
  /** How many more times the row is read whole, since a new list did not help. */
  wholeReads: u8;
  /** See `CREDIT` in search.ts. */
  credit: u8;
  /** Whether no search has gone through the list yet. */
  isListNew: bool;

  @inline pair(at: i32): Pair {
    return changetype<Pair>(changetype<usize>(this) + ROW_BYTES + <usize>at * PAIR_BYTES);
  }
}

/** `amount` slots of a row in one column. It is above 1 only at the exit, and between merged twins. */
@unmanaged
export class Pair {
  cost: f64;
  /** Orders the column's members: see members.ts. */
  key: f64;
  /** In a search, the distance from which its row was reached; in an auction, the dual that it bid. */
  mark: f64;
  row: Row;
  col: i32;
  amount: i32;
  isMember: bool;
  child: Pair | null;
  sibling: Pair | null;
}

export const ROW_BYTES = (offsetof<Row>() + 7) & ~7;
export const PAIR_BYTES = (offsetof<Pair>() + 7) & ~7;

export let rows = 0, cols = 0;
/** Whether a row may take several seats of one column. */
export let repeatable = false;
/** A power of two that divides every cost, or 0. */
export let unit: f64 = 0;
/** Effort so far, in list entries visited. It decides pauses and strategy, so that no clock can change an answer. */
export let work: f64 = 0;
/** Numbers the searches and bids. */
export let turn = 0;

export let duals = changetype<Floats>(0);
/** For each column, the exit last: its seats, those that nobody holds, and the first of its members. */
export let seats = changetype<Ints>(0), vacant = seats, firstMembers = seats;
let rowAddresses = seats, recentPairs = seats;
let firstRow: usize = 0;
let hiddenDuals = duals;

export function layOutMarket(rowCount: i32, colCount: i32, slots: i32, mayRepeat: bool): void {
  rows = rowCount;
  cols = colCount;
  repeatable = mayRepeat;
  work = 0;
  turn = 1;
  duals = claim<Floats>(cols + 32, 8);
  hiddenDuals = claim<Floats>(slots, 8);
  seats = claim<Ints>(cols + 1, 4);
  vacant = claim<Ints>(cols + 1, 4);
  firstMembers = claim<Ints>(cols + 1, 4);
  rowAddresses = claim<Ints>(rows, 4);
  recentPairs = claim<Ints>(RECENT_PAIRS, 4);
  firstRow = claim<usize>(rows * (<i32>ROW_BYTES >> 3) + slots * (<i32>PAIR_BYTES >> 3), 8);
}

/** Rows must be added in order. */
@inline export function addRow(index: i32, slots: i32): Row {
  const last = index > 0 ? rowAt(index - 1) : null;
  const row = changetype<Row>(last ? changetype<usize>(last.pair(last.slots)) : firstRow);
  rowAddresses[index] = changetype<i32>(row);
  row.index = index;
  row.slots = slots;
  row.expandedIn = row.listedIn = 0;
  row.wholeReads = row.credit = 0;
  return row;
}

@inline export function rowAt(index: i32): Row {
  return changetype<Row>(rowAddresses[index]);
}

export function setUnit(value: f64): void {
  unit = value;
}

@inline export function spend(effort: i32): void {
  work += <f64>effort;
}

@inline export function nextTurn(): void {
  turn++;
}

/** The rounding that a cell may show. None among multiples of `unit` that a double holds exactly. */
@inline export function slackFor(cost: f64, dual: f64): f64 {
  const size = abs(cost) + abs(dual);
  return size < unit * EXACT_UNITS ? 0 : ROUNDING * size;
}

export function forgetPairs(): void {
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    row.unplaced = row.slots;
    row.exited = row.pairCount = 0;
    row.unused = null;
  }
  memory.copy(vacant.address(0), seats.address(0), (<usize>(cols + 1)) << 2);
  firstMembers.clear(cols + 1);
  if (repeatable) recentPairs.clear(RECENT_PAIRS);
}

/** How many more seats of a column the row may take. A column that it holds is hidden from it, or repeatable. */
@inline export function roomIn(row: Row, col: i32): i32 {
  return col == cols ? row.exits - row.exited : repeatable ? i32.MAX_VALUE : 1;
}

/** Seats must be vacant. Between twins it adds to a recent pair, so that thousands of like slots move as one. */
export function take(row: Row, col: i32, cost: f64, amount: i32): Pair {
  row.unplaced -= amount;
  vacant[col] -= amount;
  if (col == cols) row.exited += amount;
  const mayMerge = repeatable && row.slots > 1;
  const hash = (row.index * 0x9e37 + col) & (RECENT_PAIRS - 1);
  const recent = mayMerge ? changetype<Pair | null>(recentPairs[hash]) : null;
  if (recent && recent.row == row && recent.col == col && recent.amount > 0) {
    recent.amount += amount;
    return recent;
  }
  let pair = row.unused;
  if (pair) row.unused = pair.sibling;
  else pair = row.pair(row.pairCount++);
  pair.row = row;
  pair.col = col;
  pair.cost = cost;
  pair.amount = amount;
  pair.isMember = false;
  if (mayMerge) recentPairs[hash] = changetype<i32>(pair);
  return pair;
}

/** A pair that is given up whole must not be among its column's members. */
export function giveUp(pair: Pair, amount: i32): void {
  const row = pair.row;
  row.unplaced += amount;
  vacant[pair.col] += amount;
  if (pair.col == cols) row.exited -= amount;
  pair.amount -= amount;
  if (pair.amount > 0) return;
  pair.sibling = row.unused;
  row.unused = pair;
}

/** Makes the columns that a row holds look infinitely dear, until `showHeld`: a pair is used only once. */
@inline export function hideHeld(row: Row): void {
  if (row.slots > 1 && !repeatable) swapHeldDuals(row, true);
}

@inline export function showHeld(row: Row): void {
  if (row.slots > 1 && !repeatable) swapHeldDuals(row, false);
}

function swapHeldDuals(row: Row, hide: bool): void {
  for (let at = 0; at < row.pairCount; at++) {
    const pair = row.pair(at);
    if (pair.amount == 0 || pair.col == cols) continue;
    if (hide) hiddenDuals[at] = duals[pair.col];
    duals[pair.col] = hide ? -Infinity : hiddenDuals[at];
  }
  spend(row.pairCount);
}

/** The largest cost − dual among a row's pairs, which is the row's dual. */
export function dearestHeld(row: Row): f64 {
  let dearest = -Infinity;
  for (let at = 0; at < row.pairCount; at++) {
    const pair = row.pair(at);
    if (pair.amount > 0) dearest = greater(dearest, pair.cost - duals[pair.col]);
  }
  return dearest;
}
