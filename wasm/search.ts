// Dijkstra's search over cost − dual, from a row with an empty slot to the nearest vacant seat. It can pause anywhere.
// Searching `byWorstPair`, a path is as long as its dearest pair, which makes it Prim's search, and duals stay at 0.
import { claim, greater, Ints } from './arrays';
import { advanceTo, BLOCK, clearFrontier, COLUMN, distances, events, FLOOR, hasReached, isCurrent, level, limit, MEMBER, movers } from './frontier';
import { pass, passBlock, passed, passedAt, passedCount, reach, reachAll, schedule, sink, sinkDistance, SPARES, startFrontier, watchReach } from './frontier';
import { cells, cheapestOther, costOf, growList, listedCols, listedCosts, mayRelist, readCosts, relist, scanWork } from './lists';
import { cols, DONE, duals, hideHeld, nextTurn, Pair, PAUSED, repeatable, roomIn, Row, seats, showHeld, spend } from './market';
import { STUCK, take, turn, vacant, WAITING, work } from './market';
import { addMember, evict, firstMember, removeFirstMember } from './members';
import { bestOffer, offer, spare, spareRoom, sparesChosen, sparesWanted, takeSpares, withdrawBestOffer } from './spares';

/** After a new list has failed a row, it is read whole this many times before another is tried. */
const WHOLE_READS = 3;
/** A row that led off a plateau where others did not is unlike them. It is not passed over until this many reads have failed. */
const CREDIT: u8 = 4;

export let byWorstPair = false;
/** With `byWorstPair`: the dearest pair so far, up to which all pairs are alike. */
export let worst: f64 = 0;

/** Stands for the empty slot from which the search starts. */
const origin = changetype<Pair>(memory.data(offsetof<Pair>(), 8));
export let barred = changetype<Ints>(0);
let barredCount = 0, firstMovable = 0;
/** How many of the passed columns have been expanded, and the work at which that gives way to an event. */
let expandedCount = 0, eventDue: f64 = 0;
/** The pairs that were taken off their columns' heaps, or are new. */
let setAside = barred, setAsideCount = 0;
/** The distance of the row that holds the spare seats, the column that leads to it, and the offers that it has seen. */
let spareBase: f64 = 0, spareEntry = -1, spareEventAt: f64 = 0;
let seenOffers = barred, seenOfferCount = 0, haveSparesReached = false;
/**
 * On a plateau of ties, row after row is read to no effect. After this many in a row the others at that distance are
 * passed over. That is seldom wrong, and the proof then drops the pairs which it has spoilt.
 */
let patience = 0;
/** How many rows have been passed over. */
export let passedOver: f64 = 0;
let idleReads = 0, idleLevel: f64 = 0;
let ticket: f64 = 0;

export function layOutSearch(slots: i32): void {
  setAside = claim<Ints>(slots + cols + 2, 4);
  seenOffers = claim<Ints>(cols + 1, 4);
  barred = claim<Ints>(cols + 2, 4);
  barredCount = firstMovable = 0;
  passedOver = 0;
  byWorstPair = false;
}

export function searchByWorstPair(enabled: bool, from: f64): void {
  byWorstPair = enabled;
  worst = from;
}

@inline export function allowUpTo(cost: f64): void {
  worst = cost;
}

export function setPatience(reads: i32): void {
  patience = reads;
}

/** Rows before `firstRow` stay where they are, and the starting row may not take the first `count` of `barred`. */
export function narrowSearch(firstRow: i32, count: i32): void {
  firstMovable = firstRow;
  barredCount = count;
}

/**
 * Puts a pair among its column's members. Its key, plus the column's dual, bounds what leaving would cost the row, so
 * that a search looks only at the members near a crowded column's edge.
 */
export function enrol(pair: Pair): void {
  const row = pair.row;
  let key = -duals[pair.col];
  // By the worst pair no such bound lasts, so members take turns.
  if (byWorstPair) key = ++ticket;
  else if (seats[pair.col] > 1 && !(repeatable && pair.amount < row.slots)) {
    hideHeld(row);
    key = cheapestOther(row, pair.col) - pair.cost;
    showHeld(row);
  }
  addMember(pair, key);
}

function reachListed(mover: Pair): void {
  const row = mover.row, base = mover.mark;
  const colAt = listedCols, costs = listedCosts, dualOf = duals, distanceOf = distances;
  hideHeld(row);
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const col = colAt[at];
    const distance = costs[at] - dualOf[col] + base;
    if (<i32>(distance < limit) & <i32>(distance < distanceOf[col])) reach(col, distance, changetype<usize>(mover), costs[at]);
  }
  showHeld(row);
  spend(row.length + 4);
  row.isListNew = false;
  if (row.floor + base < limit) schedule(row.floor + base, changetype<i32>(mover) | FLOOR);
}

/** Goes on through a pair's row, which the search comes to at `base`. */
function expand(mover: Pair, base: f64): void {
  const row = mover.row;
  if (row.index < firstMovable) return;
  if (row.slots > 1) {
    if (row.expandedIn == turn && (repeatable || base >= row.base)) return;
    row.expandedIn = turn;
    row.base = base;
  }
  mover.mark = base;
  if (row.exited < row.exits) {
    const distance = byWorstPair ? -f64.MAX_VALUE : base - duals[cols];
    if (distance < limit && distance < distances[cols]) reach(cols, distance, changetype<usize>(mover), 0);
  }
  reachListed(mover);
}

@inline function expandMember(pair: Pair, distance: f64): void {
  expand(pair, byWorstPair ? 0 : distance - (pair.cost - duals[pair.col]));
}

function scheduleMember(passedIndex: i32): void {
  const col = passed[passedIndex];
  const next = firstMember(col);
  if (!next) return;
  const distance = byWorstPair ? level : passedAt[passedIndex] + (next.key + duals[col]);
  if (distance < limit) schedule(distance, (passedIndex << 3) | MEMBER);
}

function scheduleSpares(): void {
  let col = bestOffer();
  for (; col >= 0 && isNaN(distances[col]); col = bestOffer()) seenOffers[seenOfferCount++] = withdrawBestOffer();
  if (col < 0) return;
  spareEventAt = byWorstPair ? level : spareBase - duals[col];
  if (spareEventAt < limit) schedule(spareEventAt, SPARES);
}

function reachFromSpares(): void {
  const col = withdrawBestOffer();
  seenOffers[seenOfferCount++] = col;
  haveSparesReached = true;
  if (spareEventAt < distances[col]) reach(col, spareEventAt, 0, 0);
  scheduleSpares();
}

function expandColumn(passedIndex: i32): void {
  const col = passed[passedIndex], distance = passedAt[passedIndex];
  if (sparesChosen && spare[col] > 0 && !haveSparesReached && distance + duals[col] < spareBase) {
    spareBase = distance + duals[col];
    spareEntry = col;
    scheduleSpares();
  }
  const first = firstMember(col);
  if (!first) return;
  if (first.child || first.amount > 1 || col == cols) scheduleMember(passedIndex);
  else expandMember(first, distance);
}

/** The search has come to a row's floor. Returns false if it must wait for a list. */
function seeMore(mover: Pair): bool {
  const row = mover.row;
  if (idleLevel != level) idleReads = 0;
  idleLevel = level;
  if (idleReads >= patience && limit < Infinity && row.credit == 0) {
    passedOver++;
    return true;
  }
  const wantsList = mayRelist(row) && (row.floor == -Infinity || (row.wholeReads == 0 && idleReads == 0 && !byWorstPair));
  if (!row.isListNew && (wantsList || growList(row)) && !relist(row)) return false;
  const isFirstList = row.isListNew && wantsList;
  watchReach();
  if (row.isListNew) reachListed(mover);
  else {
    row.wholeReads = <u8>(row.listedIn == turn ? WHOLE_READS : max(<i32>row.wholeReads - 1, 0));
    readCosts(row);
    if (mover == origin) for (let at = 0; at < barredCount; at++) cells[barred[at]] = Infinity;
    hideHeld(row);
    reachAll(cells, mover.mark, changetype<usize>(mover));
    showHeld(row);
  }
  if (hasReached && idleReads > 0) row.credit = CREDIT;
  else if (!hasReached && row.credit > 0) row.credit--;
  if (hasReached) idleReads = 0;
  else if (!isFirstList) idleReads++;
  return true;
}

/** Starts from a row, or with none from the spare seats. It looks no further than `cutoff`. */
export function startSearch(row: Row | null, cutoff: f64): void {
  nextTurn();
  startFrontier(byWorstPair ? worst : -Infinity, cutoff, byWorstPair);
  expandedCount = setAsideCount = seenOfferCount = 0;
  eventDue = work + <f64>scanWork;
  spareEntry = -1;
  haveSparesReached = false;
  idleReads = 0;
  spareBase = row ? Infinity : 0;
  if (!row) return scheduleSpares();
  origin.row = row;
  for (let at = 0; at < barredCount; at++) passedAt[at] = distances[barred[at]];
  for (let at = 0; at < barredCount; at++) distances[barred[at]] = NaN;
  expand(origin, 0);
  for (let at = 0; at < barredCount; at++) distances[barred[at]] = passedAt[at];
}

/** DONE once the nearest vacant seat is known, and STUCK if there is none. */
export function continueSearch(until: f64): i32 {
  while (limit > level) {
    if (work >= until) return PAUSED;
    const distance = events.leastKey;
    // On a plateau, lists and whole rows take turns: either may be the short way off it.
    if (expandedCount < passedCount && (distance > level || work < eventDue)) {
      expandColumn(expandedCount++);
      continue;
    }
    if (distance >= limit) break;
    const event = events.pop(), kind = event & 7, index = event >> 3;
    spend(8);
    if (!isCurrent(distance, event)) continue;
    advanceTo(distance);
    if (kind == COLUMN) pass(index);
    else if (kind == BLOCK) passBlock(index);
    else if (kind == MEMBER) {
      const pair = removeFirstMember(passed[index]);
      setAside[setAsideCount++] = changetype<i32>(pair);
      expandMember(pair, passedAt[index]);
      scheduleMember(index);
    } else if (kind == SPARES) {
      if (distance == spareEventAt && bestOffer() >= 0) reachFromSpares();
    } else {
      const workBefore = work;
      if (!seeMore(changetype<Pair>(event & ~7))) {
        schedule(distance, event);
        return WAITING;
      }
      eventDue = 2 * work - workBefore;
    }
  }
  return sink < 0 ? STUCK : DONE;
}

/** The column that the path leaves to reach `col`, or −1 at its start. */
@inline function columnBefore(col: i32): i32 {
  const mover = changetype<Pair | null>(movers[col]);
  return !mover ? spareEntry : mover == origin ? -1 : mover.col;
}

function pathWidth(): i32 {
  let amount = vacant[sink];
  for (let col = sink; col >= 0 && amount > 1; col = columnBefore(col)) {
    const mover = changetype<Pair | null>(movers[col]);
    if (mover) amount = min(min(amount, roomIn(mover.row, col)), mover == origin ? mover.row.unplaced : mover.amount);
    else amount = min(min(amount, spareRoom(col)), spareEntry < 0 ? <i32>min(sparesWanted, <f64>amount) : spare[spareEntry]);
  }
  return amount;
}

/** Moves every row on the path one column on. Returns how many slots it moved. */
export function flipPath(): i32 {
  const amount = pathWidth();
  for (let col = sink; col >= 0; ) {
    const before = columnBefore(col);
    const mover = changetype<Pair | null>(movers[col]);
    if (mover) {
      const row = mover.row;
      if (mover != origin) evict(mover, amount);
      setAside[setAsideCount++] = changetype<i32>(take(row, col, costOf(row, col), amount));
    } else {
      takeSpares(col, amount);
      if (before >= 0) takeSpares(before, -amount);
    }
    col = before;
  }
  return amount;
}

/** Lowers the passed columns' duals, so that every row on the path is as well off in its next column. */
export function moveDuals(): void {
  if (byWorstPair) allowUpTo(greater(level, limit));
  else for (let at = 0; at < passedCount; at++) if (passedAt[at] < limit) duals[passed[at]] += passedAt[at] - sinkDistance;
}

/** How far the duals of this search move, or would if it ended here. */
export function searchMove(): f64 {
  return passedCount == 0 ? 0 : greater(0, (sink < 0 ? level : limit) - passedAt[0]);
}

export function endSearch(keepClosed: bool): void {
  clearFrontier(keepClosed);
  for (let at = 0; at < setAsideCount; at++) {
    const pair = changetype<Pair>(setAside[at]);
    if (pair.amount > 0 && !pair.isMember) enrol(pair);
  }
  for (let at = 0; at < seenOfferCount; at++) offer(seenOffers[at]);
  if (spareEntry >= 0) offer(spareEntry);
}
