// Murty's partition, for one slot a row. A branch is a matching whose first rows are fixed; its child k also fixes the
// rows before k, and bars row k from its column. The parent's duals hold for the child, so one search solves it.
import { claim, Floats, greater, Ints, lesser } from './arrays';
import { blankDistances, distances, limit, sink } from './frontier';
import { listedCols, listedCosts } from './lists';
import { cols, duals, firstMembers, giveUp, rowAt, rows, take, vacant } from './market';
import { barred, continueSearch, endSearch, enrol, flipPath, moveDuals, narrowSearch, setPatience, startSearch } from './search';
import { partners, restart } from './setup';
import { chooseSpares, offerAll, spare, spareRoom, sparesChosen } from './spares';

/** The cost of each row's pair, beside `partners`, which here names the exit by its number. */
export let paid = changetype<Floats>(0);
/** For each child, a bound under what it costs more than its parent. */
export let childBounds = paid;
export let isChildExact = changetype<Ints>(0);
let cheapestInto = paid, isReachable = isChildExact;

export function layOutRanking(): void {
  paid = claim<Floats>(rows, 8);
  childBounds = claim<Floats>(rows, 8);
  isChildExact = claim<Ints>(rows, 4);
  cheapestInto = claim<Floats>(cols + 1, 8);
  isReachable = claim<Ints>(cols + 1, 4);
}

/** Writes `partners` and `paid`, and returns the sum of the costs. */
export function writeBranch(): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index), pair = row.pair(0);
    partners[index] = pair.col;
    sum += paid[index] = pair.cost;
  }
  return sum;
}

/** Takes up the branch whose `partners`, `paid` and duals the host has written. */
export function loadBranch(firstChild: i32): void {
  restart();
  for (let index = 0; index < rows; index++) {
    const pair = take(rowAt(index), partners[index], paid[index], 1);
    if (index < firstChild) fix(index);
    else enrol(pair);
  }
  chooseSpares();
  offerAll();
  setPatience(i32.MAX_VALUE);
}

@inline function fix(index: i32): void {
  blankDistances();
  if (partners[index] != cols) distances[partners[index]] = NaN;
}

/**
 * Returns what a child costs more than its parent, or +∞ if that is not below `cutoff`. The host has written the
 * columns that the parent's first row may not take into `barred`, from its second entry on.
 */
function searchChild(child: i32, barredCount: i32, cutoff: f64): f64 {
  const own = (barred[0] = partners[child]), dual = paid[child] - duals[own];
  narrowSearch(child, barredCount + 1);
  vacant[own]++;
  startSearch(rowAt(child), dual + cutoff);
  continueSearch(Infinity);
  vacant[own]--;
  return sink < 0 ? Infinity : greater(0, limit - dual);
}

/** Raises the children's bounds to their true values or to `cutoff`. It stops at one that is no more than `enough`. */
export function refineChildren(firstChild: i32, barredCount: i32, cutoff: f64, enough: f64): void {
  for (let child = firstChild; child < rows; fix(child++)) {
    if (isChildExact[child] || childBounds[child] >= cutoff) continue;
    const excess = searchChild(child, child == firstChild ? barredCount : 0, cutoff);
    endSearch(false);
    childBounds[child] = lesser(excess, cutoff);
    isChildExact[child] = <i32>(excess < Infinity);
    if (excess <= enough) return;
  }
}

/** Makes a child, which is known to exist, the branch at hand. Returns its cost. */
export function moveToChild(firstChild: i32, child: i32, barredCount: i32): f64 {
  for (let index = firstChild; index < child; index++) fix(index);
  searchChild(child, barredCount, Infinity);
  moveDuals();
  // A pair cannot leave the middle of a heap, so the exit's is built again.
  const pair = rowAt(child).pair(0);
  firstMembers[pair.col] = 0;
  const isAtExit = pair.col == cols;
  giveUp(pair, 1);
  if (isAtExit) for (let index = child + 1; index < rows; index++) if (partners[index] == cols) enrol(rowAt(index).pair(0));
  flipPath();
  endSearch(false);
  return writeBranch();
}

/** A child's path leaves its row by one pair and comes back to its column by another, through later rows only. */
export function boundChildren(firstChild: i32, barredCount: i32): void {
  blankDistances();
  let spareDual = -Infinity, leastMargin = Infinity;
  for (let col = 0; col <= cols; col++) {
    cheapestInto[col] = Infinity;
    isReachable[col] = <i32>(sparesChosen && spare[col] > 0);
    if (sparesChosen && spareRoom(col) > 0 && !isNaN(distances[col])) spareDual = greater(spareDual, duals[col]);
  }
  for (let index = rows - 1; index >= firstChild; index--) {
    if (index == firstChild) for (let at = 1; at <= barredCount; at++) isReachable[barred[at]] = 0;
    const row = rowAt(index), own = partners[index];
    const dual = paid[index] - duals[own];
    const back = lesser(lesser(cheapestInto[own], leastMargin), spareDual - duals[own]);
    let away = row.floor - dual;
    leastMargin = lesser(leastMargin, away);
    isReachable[own] = 0;
    if (row.exits > 0) {
      if (isReachable[cols]) away = lesser(away, -duals[cols] - dual);
      cheapestInto[cols] = lesser(cheapestInto[cols], own == cols ? Infinity : -duals[cols] - dual);
    }
    for (let at = row.listAt, end = at + row.length; at < end; at++) {
      const col = listedCols[at];
      const excess = listedCosts[at] - duals[col] - dual;
      cheapestInto[col] = select<f64>(excess, cheapestInto[col], excess < cheapestInto[col]);
      away = select<f64>(excess, away, <i32>(excess < away) & isReachable[col]);
    }
    isReachable[own] = 1;
    isChildExact[index] = 0;
    childBounds[index] = greater(0, away) + greater(0, back);
  }
}
