// Bertsekas's auction, used only to bring the duals near their final values. Rows outbid each other by at least ε, so a
// round ends with every row within ε of its cheapest column. A column's dual is that of its cheapest seat.
import { claim, greater, Ints, lesser } from './arrays';
import { found } from './cheapest';
import { cells, listedCols, listedCosts, listExactly, mayRelist, relist, width } from './lists';
import { cols, DONE, duals, forgetPairs, hideHeld, nextTurn, Pair, PAUSED, roomIn, Row, rowAt, rows, seats, showHeld } from './market';
import { repeatable, spend, take, vacant, WAITING, work } from './market';
import { addMember, evict, firstMember, removeFirstMember } from './members';
import { valueOfRank } from './selection';
import { bestOffer, offer, offerAll, releaseSpares, spare, spareRoom, sparesChosen, sparesWanted, startChoosingSpares } from './spares';
import { takeSpares, withdrawBestOffer } from './spares';

const LONG_LIST = 96;

/** A ring of the rows that have empty slots. */
let waiting = changetype<Ints>(0), head = 0, waitingCount = 0;
/** How many rows in a row could not bid for want of a list. */
let blocked = 0;
/** The dual of every spare seat. They are bid for too, or the columns left empty would end with duals that are too low. */
let spareDual: f64 = 0;
let epsilon: f64 = 0, leeway: f64 = 0, cap: f64 = 0;

export function layOutAuction(): void {
  waiting = claim<Ints>(rows, 4);
}

export function startRound(): void {
  releaseSpares();
  forgetPairs();
  startChoosingSpares();
  offerAll();
  head = waitingCount = blocked = 0;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    if (row.slots > 0) waiting[waitingCount++] = index;
    row.base = -Infinity;
    row.cursor = 0;
  }
  spareDual = Infinity;
}

@inline function wait(index: i32): void {
  const at = head + waitingCount++;
  waiting[at < rows ? at : at - rows] = index;
}

@inline function leaveQueue(): void {
  if (++head == rows) head = 0;
  waitingCount--;
}

/** The member with the lowest bid. A bid that was raised in place has left its key too low. */
function lowestBidder(col: i32): Pair | null {
  let first = firstMember(col);
  for (; first && first.key != -first.mark; first = firstMember(col)) addMember(removeFirstMember(col), -first.mark);
  return first;
}

/** Returns whether the column's dual had to fall. */
function reprice(col: i32): bool {
  if (vacant[col] > 0) return false;
  const first = lowestBidder(col);
  const dual = greater(first ? first.mark : -Infinity, sparesChosen && spare[col] > 0 ? spareDual : -Infinity);
  if (dual >= duals[col] || dual == -Infinity) return false;
  duals[col] = dual;
  return true;
}

/** Vacates up to `wanted` seats of the lowest bidder. */
function outbid(first: Pair, wanted: i32): void {
  if (first.row.unplaced == 0) wait(first.row.index);
  evict(first, min(wanted, first.amount));
}

function win(row: Row, col: i32, cost: f64, dual: f64): void {
  const wanted = min(row.unplaced, roomIn(row, col));
  if (vacant[col] == 0) {
    const first = lowestBidder(col);
    if (sparesChosen && spare[col] > 0 && !(first && first.mark > spareDual)) {
      takeSpares(col, -min(wanted, spare[col]));
      offer(col);
    } else if (!first) duals[col] = dual;
    else if (first.row == row) first.mark = dual;
    else outbid(first, wanted);
  }
  if (vacant[col] > 0) {
    const pair = take(row, col, cost, min(wanted, vacant[col]));
    pair.mark = dual;
    if (!pair.isMember) addMember(pair, -dual);
  }
  if (seats[col] == 1) duals[col] = dual;
  else reprice(col);
}

/** The dearest that a row may bid for before it is listed again. One list serves all its slots, so they share the leeway. */
@inline function ceilingOf(row: Row): f64 {
  return row.floor + (repeatable ? leeway / <f64>row.slots : leeway);
}

function countOwnSeats(row: Row, sign: i32): void {
  for (let at = 0; at < row.pairCount; at++) seats[row.pair(at).col] += sign * row.pair(at).amount;
}

/** The highest cost − dual below which the seats of others are no more than the row has empty slots. */
function affordableLevel(row: Row): f64 {
  const values = cells, shuffled = cells.from(width), counts = found;
  let length = 0, least = Infinity;
  countOwnSeats(row, -1);
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const col = listedCols[at];
    least = lesser(least, (values[length] = listedCosts[at] - duals[col]));
    length += <i32>((counts[length] = seats[col]) > 0);
  }
  countOwnSeats(row, 1);
  spend(row.length + row.pairCount);
  let level = lesser(lesser(ceilingOf(row), least + cap), row.exited < row.exits ? -duals[cols] : Infinity);
  while (true) {
    let below = 0, offered: f64 = 0;
    for (let at = 0; at < length; at++) {
      const isBelow = <i32>(values[at] < level);
      shuffled[below] = values[at];
      below += isBelow;
      offered += <f64>(counts[at] * isBelow);
    }
    if (offered <= <f64>row.unplaced) return level;
    level = valueOfRank(shuffled, below, <i32>((<f64>below * <f64>row.unplaced) / offered));
  }
  return level;
}

/** Takes seats whose cost − dual is below `level`, and raises the row's own. It goes round the list from where it last stopped. */
function bidUpTo(row: Row, level: f64): void {
  let left = row.length;
  for (; left > 0; left--) {
    if (++row.cursor >= row.length) row.cursor = 0;
    const col = listedCols[row.listAt + row.cursor], cost = listedCosts[row.listAt + row.cursor];
    for (let tries = seats[col] + 1; tries > 0 && row.unplaced > 0 && cost - duals[col] < level; tries--) {
      if (!(sparesChosen && spare[col] > 0 && reprice(col))) win(row, col, cost, cost - level - epsilon);
      nextTurn();
      spend(8);
    }
    if (row.unplaced == 0) break;
  }
  spend(row.length - left);
}

/**
 * Merged twins bid as one, after Bertsekas and Castañon, where slot by slot they would outbid each other. A row with a long
 * list stays at a level for as long as there is anything within ε of it.
 */
function bidTogether(row: Row): void {
  if (row.length > LONG_LIST) bidUpTo(row, row.base + epsilon / 2);
  if (row.unplaced > 0) bidUpTo(row, (row.base = affordableLevel(row)));
}

/** Returns false if the row must wait for a list. */
function bid(row: Row): bool {
  if (repeatable && row.slots > 1) bidTogether(row);
  if (row.unplaced == 0) {
    leaveQueue();
    return true;
  }
  const colAt = listedCols, costs = listedCosts, dualOf = duals;
  let best = row.exited < row.exits ? -duals[cols] : Infinity, second = Infinity, bestAt = -1;
  hideHeld(row);
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const value = costs[at] - dualOf[colAt[at]];
    // Minima and selections, since a branch here could not be predicted.
    if (ASC_FEATURE_SIMD) {
      const values = f64x2.splat(value), bests = f64x2.splat(best);
      bestAt = select<i32>(at, bestAt, value < best);
      second = f64x2.extract_lane(f64x2.pmin(f64x2.splat(second), f64x2.pmax(bests, values)), 0);
      best = f64x2.extract_lane(f64x2.pmin(bests, values), 0);
    } else {
      if (value < best) bestAt = at;
      second = lesser(second, greater(best, value));
      best = lesser(best, value);
    }
  }
  showHeld(row);
  spend(row.length + 8);
  const floor = ceilingOf(row);
  if (best > floor) {
    if (mayRelist(row)) return relist(row);
    // A proposed list that does not prove its own best.
    listExactly(row);
    return true;
  }
  const col = bestAt < 0 ? cols : colAt[bestAt];
  if (sparesChosen && spare[col] > 0 && reprice(col)) return true;
  win(row, col, bestAt < 0 ? 0 : costs[bestAt], duals[col] - (lesser(lesser(second, floor) - best, cap) + epsilon));
  nextTurn();
  if (row.unplaced == 0) leaveQueue();
  return true;
}

function bidForSpares(): void {
  bestOffer();
  const col = withdrawBestOffer();
  const first: Pair | null = vacant[col] > 0 ? null : lowestBidder(col);
  const dual = first ? first.mark : duals[col];
  const next = bestOffer();
  if (next >= 0 && dual < duals[next]) spareDual = lesser(spareDual, duals[next] - epsilon);
  else {
    const wanted = <i32>min(<f64>spareRoom(col), sparesWanted);
    spareDual = lesser(spareDual, dual - epsilon);
    if (first) outbid(first, wanted);
    takeSpares(col, min(wanted, vacant[col]));
  }
  reprice(col);
  offer(col);
}

/** Bids until at most `leave` rows have empty slots. No bid exceeds `largestBid`. */
export function runAuction(until: f64, step: f64, aboveFloor: f64, largestBid: f64, leave: i32): i32 {
  epsilon = step;
  leeway = aboveFloor;
  cap = largestBid;
  blocked = 0;
  while (waitingCount > leave || (sparesChosen && sparesWanted > 0)) {
    if (work >= until) return PAUSED;
    if (sparesChosen && sparesWanted > 0) bidForSpares();
    else if (bid(rowAt(waiting[head]))) blocked = 0;
    else {
      const index = waiting[head];
      leaveQueue();
      wait(index);
      if (++blocked >= waitingCount) return WAITING;
    }
  }
  if (sparesChosen) for (let col = 0; col <= cols; col++) if (spare[col] > 0) reprice(col);
  return DONE;
}

/** The gap between a row's cheapest and its third cheapest listed column. */
export function gapOf(index: i32): f64 {
  const row = rowAt(index);
  let first = Infinity, second = Infinity, third = Infinity;
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const value = listedCosts[at] - duals[listedCols[at]];
    third = lesser(third, greater(second, value));
    second = lesser(second, greater(first, value));
    first = lesser(first, value);
  }
  return third - first;
}
