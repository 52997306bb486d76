// What bids do to the network. A column's dual is that of its lowest bid, and a row that is outbid joins the queue.
import { greater, lesser } from '../memory/arithmetic';
import { unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';
import {
  activateDummy,
  bestOffer,
  dummyExcess,
  dummyHolds,
  dummyResidual,
  dummySupply,
  fromDummy,
  offer,
  offerAll,
  pushFromDummy,
  restDummy,
  withdrawBestOffer,
} from '../network/dummy-row';
import { addInflow, evict, removeFirstInflow } from '../network/inflows';
import {
  arcResidual,
  capacity,
  clearFlow,
  duals,
  firstInflows,
  push,
  residual,
  rowAt,
  rows,
  uncapacitated,
} from '../network/network';
import { Amount, Arc, Row } from '../network/records';

/** A ring of the rows that have excess. */
let queue = unclaimed<i32>();
let head = 0;
export let queueLength = 0;
/** The dummy row's bid. It bids too, or the columns left empty would end with duals that are too low. */
let dummyBid: f64 = 0;

/** A bid outdoes the one before by at least `epsilon`, and by at most that plus `largestRaise`. */
export let epsilon: f64 = 0;
export let largestRaise: f64 = 0;
/** How far above its floor a row may bid before it is listed again. */
export let leeway: f64 = 0;

export function layOutMarket(): void {
  queue = claim<i32>(rows);
}

export function setTerms(step: f64, aboveFloor: f64, largest: f64): void {
  epsilon = step;
  leeway = aboveFloor;
  largestRaise = largest;
}

/** Every row joins the queue with all its supply. */
export function openMarket(): void {
  restDummy(dummySupply);
  clearFlow();
  activateDummy();
  offerAll();
  head = queueLength = 0;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    if (row.supply > 0) queue[queueLength++] = index;
    row.label = -Infinity;
    row.cursor = 0;
  }
  dummyBid = Infinity;
}

@inline export function nextBidder(): Row {
  return rowAt(queue[head]);
}

@inline export function joinQueue(row: Row): void {
  const at = head + queueLength++;
  queue[at < rows ? at : at - rows] = row.index;
}

@inline export function leaveQueue(): void {
  if (++head == rows) head = 0;
  queueLength--;
}

/** The dearest that a row may bid for before it is listed again. One list serves all its twins, so they share the leeway. */
@inline export function ceilingOf(row: Row): f64 {
  return row.floor + (uncapacitated ? leeway / <f64>row.supply : leeway);
}

/** A bid that was raised in place has left its key too low. */
function lowestBid(col: i32): Arc | null {
  let first = firstInflows[col];
  for (; first && first.key != -first.label; first = firstInflows[col]) addInflow(removeFirstInflow(col), -first.label);
  return first;
}

/** Returns whether the column's dual had to fall. */
export function reprice(col: i32): bool {
  if (residual[col] > 0) return false;
  const first = lowestBid(col);
  const dual = greater(first ? first.label : -Infinity, dummyHolds(col) ? dummyBid : -Infinity);
  if (dual >= duals[col] || dual == -Infinity) return false;
  duals[col] = dual;
  return true;
}

/** The dummy row raises its bid for all its columns at once, and their duals follow only when they are asked for. */
@inline export function wasOutOfDate(col: i32): bool {
  return dummyHolds(col) && reprice(col);
}

function outbid(first: Arc, wanted: Amount): void {
  if (first.row.excess == 0) joinQueue(first.row);
  evict(first, min(wanted, first.flow));
}

export function win(row: Row, col: i32, cost: f64, dual: f64): void {
  const wanted = min(row.excess, arcResidual(row, col));
  if (residual[col] == 0) {
    const first = lowestBid(col);
    if (dummyHolds(col) && !(first && first.label > dummyBid)) {
      pushFromDummy(col, -min(wanted, fromDummy[col]));
      offer(col);
    } else if (!first) duals[col] = dual;
    else if (first.row == row) first.label = dual;
    else outbid(first, wanted);
  }
  if (residual[col] > 0) {
    const arc = push(row, col, cost, min(wanted, residual[col]));
    arc.label = dual;
    if (!arc.isInflow) addInflow(arc, -dual);
  }
  if (capacity[col] == 1) duals[col] = dual;
  else reprice(col);
}

export function bidForDummy(): void {
  bestOffer();
  const col = withdrawBestOffer();
  const first: Arc | null = residual[col] > 0 ? null : lowestBid(col);
  const dual = first ? first.label : duals[col];
  const next = bestOffer();
  if (next >= 0 && dual < duals[next]) dummyBid = lesser(dummyBid, duals[next] - epsilon);
  else {
    const wanted = <Amount>min(<f64>dummyResidual(col), dummyExcess);
    dummyBid = lesser(dummyBid, dual - epsilon);
    if (first) outbid(first, wanted);
    pushFromDummy(col, min(wanted, residual[col]));
  }
  reprice(col);
  offer(col);
}
