// Fills the rows' empty slots: first those whose cheapest column is vacant, and then the rest, by a search each.
import { Floats, greater } from './arrays';
import { blankDistances, distances, passedCount } from './frontier';
import { listedCols, listedCosts, reclaimLists } from './lists';
import { cols, DONE, duals, hideHeld, PAUSED, roomIn, Row, rowAt, rows, showHeld, spend, STUCK, take, vacant, work } from './market';
import { allowUpTo, byWorstPair, continueSearch, endSearch, enrol, flipPath, moveDuals, searchMove, setPatience, startSearch, worst } from './search';
import { sparesChosen, sparesWanted } from './spares';

const MOVES_KEPT = 64;

/** How far the last searches moved the duals, in a ring. */
export const moves = changetype<Floats>(memory.data(MOVES_KEPT * 8, 16));
export let searches = 0;
/** The slots that are still empty. */
export let unplaced = 0;
/** The row that the search started from. */
export let root = 0;
let searching = false;
let nextGreedy = 0, rowsLeft = 0, stride = 1;

function divisor(a: i32, b: i32): i32 {
  return b == 0 ? a : divisor(b, a % b);
}

/** Taken in order, the rows of a chain or a grid would each search through all those before. */
function scatteringStride(): i32 {
  let step = <i32>(0.618 * <f64>rows) + 1;
  while (divisor(rows, step) > 1) step++;
  return step;
}

export function startPlacing(patience: i32): void {
  setPatience(patience);
  unplaced = nextGreedy = root = searches = 0;
  for (let index = 0; index < rows; index++) unplaced += rowAt(index).unplaced;
  rowsLeft = rows;
  stride = rows > 0 ? scatteringStride() : 1;
  searching = false;
}

/** Gives up a search that was paused. */
export function stopPlacing(): void {
  if (searching) endSearch(false);
  searching = false;
}

export function currentMove(): f64 {
  return searching ? searchMove() : 0;
}

/** Returns whether the row had a vacant column that is as cheap as any. */
function takeCheapest(row: Row): bool {
  const alike = byWorstPair ? worst : -Infinity;
  let least = greater(alike, row.floor), open = Infinity, best = -1, cost: f64 = 0;
  if (row.exited < row.exits) {
    const value = byWorstPair ? alike : -duals[cols];
    least = min(least, value);
    if (vacant[cols] > 0) {
      open = value;
      best = cols;
    }
  }
  hideHeld(row);
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const col = listedCols[at];
    const value = greater(listedCosts[at] - duals[col], alike);
    if (value > least) continue;
    least = value;
    if (value < open && vacant[col] > 0) {
      open = value;
      best = col;
      cost = listedCosts[at];
    }
  }
  showHeld(row);
  spend(row.length + 4);
  if (best < 0 || open > least) return false;
  if (byWorstPair) allowUpTo(open);
  const amount = min(min(row.unplaced, vacant[best]), roomIn(row, best));
  const pair = take(row, best, cost, amount);
  if (!pair.isMember) enrol(pair);
  unplaced -= amount;
  return true;
}

export function placeGreedily(until: f64): i32 {
  for (; nextGreedy < rows; nextGreedy++) {
    const row = rowAt(nextGreedy);
    while (row.unplaced > 0 && takeCheapest(row)) if (work >= until) return PAUSED;
    if (work >= until) return PAUSED;
  }
  return DONE;
}

@inline function nextRoot(): void {
  root = (root + stride) % rows;
  rowsLeft--;
}

/**
 * STUCK if a slot cannot be filled. What that search reached is then closed, since it can never lead to a vacant seat,
 * and a further call goes on with the next row.
 */
export function placeBySearch(until: f64): i32 {
  while (true) {
    if (!searching) {
      while (rowsLeft > 0 && rowAt(root).unplaced == 0) nextRoot();
      if (rowsLeft == 0 && !(sparesChosen && sparesWanted > 0)) return DONE;
      if (work >= until) return PAUSED;
      reclaimLists();
      startSearch(rowsLeft > 0 ? rowAt(root) : null, Infinity);
      searching = true;
    }
    const status = continueSearch(until);
    if (status != DONE && status != STUCK) return status;
    searching = false;
    if (status == STUCK) {
      endSearch(true);
      return STUCK;
    }
    moves[searches++ % MOVES_KEPT] = searchMove();
    spend(passedCount);
    moveDuals();
    const moved = flipPath();
    if (rowsLeft > 0) unplaced -= moved;
    endSearch(false);
  }
}

/** Leaves the row that was stuck with its empty slots. */
export function skipRoot(): void {
  nextRoot();
}

/** Whether a search that was stuck has closed the column. */
export function isClosed(col: i32): bool {
  blankDistances();
  return isNaN(distances[col]);
}
