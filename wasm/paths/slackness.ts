// The proof: from duals that are nearly right, it finds each row's dual, and withdraws the flow that breaks complementary
// slackness. So nothing that came before it can spoil an answer.
import { maxProposed, readCosts, relist, rowCosts } from '../candidates/by-rows';
import { cheapestOther, dummyValue, growList, listedCols, listedCosts, mayRelist } from '../candidates/lists';
import { greater, lesser, ROUNDING } from '../memory/arithmetic';
import { unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';
import { spend, Status, work } from '../memory/work';
import { dummyHasExcess, placeDummy } from '../network/dummy-row';
import {
  cols,
  duals,
  dummyCol,
  hideHeld,
  impliedDual,
  nextTurn,
  rowAt,
  rows,
  showHeld,
  toleranceOf,
  unit,
  withdraw,
} from '../network/network';
import { Row } from '../network/records';
import { countExcess } from './successive';

export let rowDuals = unclaimed<f64>();
let nextRow = 0;
let someRowWaits = false;

export function layOutProof(): void {
  rowDuals = claim<f64>(rows);
}

/** A dual whose count of units overflows is whole already. */
@inline function wholeUnits(dual: f64): f64 {
  return isFinite(dual / unit) ? floor(dual / unit) * unit : dual;
}

/** Integer costs get integer duals. */
export function roundDuals(): void {
  if (unit > 0) for (let col = 0; col <= cols; col++) duals[col] = wholeUnits(duals[col]);
}

/** Rounds the duals, places the dummy row and makes its dual 0. Searches alone, from duals of 0, need none of this. */
export function normaliseDuals(): void {
  roundDuals();
  const top = placeDummy();
  // Adding 0 turns −0 into 0.
  for (let col = 0; col <= cols; col++) duals[col] = duals[col] - top + 0;
  if (top == 0) return;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    const margin = ROUNDING * (abs(row.floor) + abs(top));
    if (margin < Infinity) row.floor += top - (margin < unit / 16 ? 0 : margin);
  }
}

export function startProof(): void {
  nextTurn();
  nextRow = 0;
  someRowWaits = false;
}

@inline function allowedBy(cost: f64, dual: f64, allowed: f64): f64 {
  return cost - dual < allowed ? lesser(allowed, cost - dual + toleranceOf(cost, dual)) : allowed;
}

/** The largest dual, up to `own`, that the row's list allows. */
function allowedByList(row: Row, own: f64): f64 {
  let allowed = row.mayUseDummy ? allowedBy(0, duals[dummyCol], own) : own;
  hideHeld(row);
  for (let at = row.listAt, end = row.listEnd; at < end; at++)
    allowed = allowedBy(listedCosts[at], duals[listedCols[at]], allowed);
  showHeld(row);
  spend(row.length + 4);
  return allowed;
}

/** For a row with more near-ties than its list holds: each cell has an allowance of its own. */
function allowedByWholeRow(row: Row, own: f64): f64 {
  let allowed = own;
  readCosts(row);
  hideHeld(row);
  for (let col = 0; col < cols; col++) allowed = allowedBy(rowCosts[col], duals[col], allowed);
  showHeld(row);
  spend(cols >> 1);
  return allowed;
}

@inline function floorAllows(row: Row, dual: f64): bool {
  const tolerance = toleranceOf(dual, 0);
  return row.floor + tolerance >= dual || (tolerance == 0 && row.floor > dual - unit);
}

/** Returns false if the row must wait for a list. */
function proveRow(row: Row): bool {
  if (row.supply == 0) {
    // Any dual that is low enough will do, but an old floor may be too low by far.
    const least = cheapestOther(row, dummyCol);
    if (least == row.floor && least < Infinity && mayRelist(row)) return relist(row) && proveRow(row);
    rowDuals[row.index] = least < Infinity ? least - toleranceOf(least, 0) + 0 : 0;
    return true;
  }
  const own = impliedDual(row);
  let allowed = own == -Infinity ? own : allowedByList(row, own);
  while (!floorAllows(row, allowed)) {
    if (!mayRelist(row) && !growList(row, maxProposed)) {
      allowed = allowedByWholeRow(row, allowed);
      break;
    }
    if (!relist(row)) return false;
    allowed = allowedByList(row, own);
  }
  for (let arc = row.arcs; arc; arc = arc!.next) {
    const dual = duals[arc.col];
    if (arc.flow > 0 && arc.cost - dual - allowed > toleranceOf(arc.cost, dual)) withdraw(arc, arc.flow);
  }
  // Rounding must not put a row on the wrong side of the dummy column's dual.
  if (row.toDummy > 0) allowed = greater(allowed, -duals[dummyCol]);
  rowDuals[row.index] = lesser(allowed, dummyValue(row)) + 0;
  return true;
}

export function continueProof(until: f64): Status {
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return Status.Paused;
    if (!proveRow(rowAt(nextRow))) someRowWaits = true;
  }
  const status = someRowWaits ? Status.Waiting : Status.Done;
  nextRow = 0;
  someRowWaits = false;
  return status;
}

/** Whether all supply has been sent. */
export function isFeasible(): bool {
  return countExcess() == 0 && !dummyHasExcess();
}
