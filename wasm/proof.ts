// From duals that are nearly right to duals that prove the pairs which remain.
import { claim, Floats, greater, lesser } from './arrays';
import { cells, cheapestOther, growList, listedCols, listedCosts, mayRelist, readCosts, relist } from './lists';
import { cols, dearestHeld, DONE, duals, firstMembers, giveUp, hideHeld, nextTurn, PAUSED, ROUNDING, Row, rowAt, rows } from './market';
import { showHeld, slackFor, spend, unit, WAITING, work } from './market';
import { enrol } from './search';
import { chooseSpares, offerAll, sparesChosen, sparesWanted } from './spares';

export let rowDuals = changetype<Floats>(0);
let nextRow = 0;
let someRowWaits = false;

export function layOutProof(): void {
  rowDuals = claim<Floats>(rows, 8);
}

/** A dual whose count of units overflows is whole already. */
@inline function wholeUnits(dual: f64): f64 {
  return isFinite(dual / unit) ? floor(dual / unit) * unit : dual;
}

/** Chooses the spare seats and makes their dual 0. Integer costs get integer duals. Searches alone, from duals of 0, leave all that so. */
export function startProof(isLevel: bool): void {
  if (unit > 0 && !isLevel) for (let col = 0; col <= cols; col++) duals[col] = wholeUnits(duals[col]);
  const top = isLevel ? 0 : chooseSpares();
  nextTurn();
  nextRow = 0;
  someRowWaits = false;
  if (isLevel) return;
  // Adding 0 turns −0 into 0.
  for (let col = 0; col <= cols; col++) duals[col] = duals[col] - top + 0;
  if (top == 0) return;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    const margin = ROUNDING * (abs(row.floor) + abs(top));
    if (margin < Infinity) row.floor += top - (margin < unit / 16 ? 0 : margin);
  }
}

@inline function allowedBy(cost: f64, dual: f64, allowed: f64): f64 {
  return cost - dual < allowed ? lesser(allowed, cost - dual + slackFor(cost, dual)) : allowed;
}

/** The largest dual, up to `own`, that the row's list allows. */
function allowedByList(row: Row, own: f64): f64 {
  let allowed = row.exited < row.exits ? allowedBy(0, duals[cols], own) : own;
  hideHeld(row);
  for (let at = row.listAt, end = at + row.length; at < end; at++) allowed = allowedBy(listedCosts[at], duals[listedCols[at]], allowed);
  showHeld(row);
  spend(row.length + 4);
  return allowed;
}

/** For a row with more near-ties than its list holds: each cell has an allowance of its own. */
function allowedByWholeRow(row: Row, own: f64): f64 {
  let allowed = own;
  readCosts(row);
  hideHeld(row);
  for (let col = 0; col < cols; col++) allowed = allowedBy(cells[col], duals[col], allowed);
  showHeld(row);
  spend(cols >> 1);
  return allowed;
}

@inline function floorAllows(row: Row, dual: f64): bool {
  const slack = slackFor(dual, 0);
  return row.floor + slack >= dual || (slack == 0 && row.floor > dual - unit);
}

/** Finds a row's dual, and gives up the pairs that it does not prove. Returns false if it must wait for a list. */
function proveRow(row: Row): bool {
  if (row.slots == 0) {
    // Any dual that is low enough will do, but an old floor may be too low by far.
    const least = cheapestOther(row, cols);
    if (least == row.floor && least < Infinity && mayRelist(row)) return relist(row) && proveRow(row);
    rowDuals[row.index] = least < Infinity ? least - slackFor(least, 0) + 0 : 0;
    return true;
  }
  const own = dearestHeld(row);
  let allowed = own == -Infinity ? own : allowedByList(row, own);
  while (!floorAllows(row, allowed)) {
    if (!mayRelist(row) && !growList(row)) {
      allowed = allowedByWholeRow(row, allowed);
      break;
    }
    if (!relist(row)) return false;
    allowed = allowedByList(row, own);
  }
  for (let at = 0; at < row.pairCount; at++) {
    const pair = row.pair(at), dual = duals[pair.col];
    if (pair.amount > 0 && pair.cost - dual - allowed > slackFor(pair.cost, dual)) giveUp(pair, pair.amount);
  }
  // Rounding must not put a row on the wrong side of the exit's dual.
  if (row.exited > 0) allowed = greater(allowed, -duals[cols]);
  if (row.exited < row.exits) allowed = lesser(allowed, -duals[cols]);
  rowDuals[row.index] = allowed + 0;
  return true;
}

export function proveRows(until: f64): i32 {
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return PAUSED;
    if (!proveRow(rowAt(nextRow))) someRowWaits = true;
  }
  const status = someRowWaits ? WAITING : DONE;
  nextRow = 0;
  someRowWaits = false;
  return status;
}

export function isFilled(): bool {
  for (let index = 0; index < rows; index++) if (rowAt(index).unplaced > 0) return false;
  return !(sparesChosen && sparesWanted > 0);
}

/** Makes ready for searches again, after pairs or duals have changed wholesale. */
export function enrolAll(until: f64): i32 {
  if (nextRow == 0) firstMembers.clear(cols + 1);
  while (nextRow < rows) {
    const row = rowAt(nextRow++);
    for (let at = 0; at < row.pairCount; at++) if (row.pair(at).amount > 0) enrol(row.pair(at));
    spend(8);
    if (work >= until && nextRow < rows) return PAUSED;
  }
  offerAll();
  nextRow = 0;
  return DONE;
}
