// The seats that are to stay empty. They are held as if by one more row, whose costs are all 0 and which may swap any of
// them for another. So no rectangle is padded, and a column's minimum is just a limit on its spare seats.
import { claim, Ints } from './arrays';
import { Heap } from './heap';
import { cols, duals, seats, spend, vacant } from './market';

/** For each column: the spare seats that it has, and the most that it may have. */
export let spare = changetype<Ints>(0), maxSpare = spare;
/** How many seats are spare in the end, and how many of them are still to be chosen. Doubles, since they can be many. */
export let spareCount: f64 = 0, sparesWanted: f64 = 0;
/** False while every vacant seat has the largest dual: any will then do, and the choice can wait. */
export let sparesChosen = false;

/** The columns that could have another spare seat, by falling dual. A key that is out of date is too low. */
const offers = changetype<Heap>(memory.data(offsetof<Heap>(), 8));
let offered = spare;

export function layOutSpares(): void {
  spare = claim<Ints>(cols + 1, 4);
  maxSpare = claim<Ints>(cols + 1, 4);
  offered = claim<Ints>(cols + 1, 4);
  offers.layOut(cols + 1);
  sparesChosen = false;
}

export function setSpareCount(count: f64): void {
  spareCount = count;
}

/** Makes every spare seat vacant. */
export function releaseSpares(): void {
  if (sparesChosen) for (let col = 0; col <= cols; col++) vacant[col] += spare[col];
  sparesChosen = false;
}

export function startChoosingSpares(): void {
  releaseSpares();
  sparesWanted = spareCount;
  sparesChosen = spareCount > 0;
  if (!sparesChosen) return;
  spare.clear(cols + 1);
  offered.clear(cols + 1);
  offers.size = 0;
}

/** Negative to give seats back. */
@inline export function takeSpares(col: i32, amount: i32): void {
  spare[col] += amount;
  vacant[col] -= amount;
  sparesWanted -= <f64>amount;
}

@inline export function spareRoom(col: i32): i32 {
  return maxSpare[col] - spare[col];
}

/** Among equal duals a vacant seat comes first, since it ends a search. */
@inline function keyOf(col: i32): f64 {
  const dual = duals[col];
  return vacant[col] > 0 ? -dual - abs(dual) * f64.EPSILON - f64.MIN_VALUE : -dual;
}

export function offer(col: i32): void {
  if (offered[col] || spareRoom(col) <= 0) return;
  offered[col] = 1;
  offers.push(keyOf(col), col);
}

export function offerAll(): void {
  if (sparesChosen) for (let col = 0; col <= cols; col++) offer(col);
}

/** The column of highest dual that could have another spare seat, or −1. */
export function bestOffer(): i32 {
  while (offers.size > 0) {
    const col = offers.items[0];
    if (spareRoom(col) > 0 && offers.leastKey >= keyOf(col)) return col;
    offer(withdrawBestOffer());
  }
  return -1;
}

export function withdrawBestOffer(): i32 {
  const col = offers.pop();
  offered[col] = 0;
  spend(16);
  return col;
}

@inline function takeVacantSpares(col: i32): void {
  takeSpares(col, <i32>min(<f64>min(vacant[col], spareRoom(col)), sparesWanted));
}

/**
 * Makes spare the vacant seats of highest dual, and lowers to the least of those duals every column that could still
 * have more, or holds nothing else. Returns that dual, or the highest if there are no spares.
 */
export function chooseSpares(): f64 {
  startChoosingSpares();
  let candidates: f64 = 0;
  let level = -Infinity;
  for (let col = 0; col <= cols; col++) {
    if (sparesChosen) candidates += <f64>min(vacant[col], maxSpare[col]);
    if (col < cols || maxSpare[col] > 0) level = max(level, duals[col]);
  }
  if (!sparesChosen) return level > -Infinity ? level : 0;
  for (let col = 0; col <= cols; col++) {
    if (min(vacant[col], maxSpare[col]) <= 0) continue;
    if (candidates > spareCount) offer(col);
    else {
      takeVacantSpares(col);
      level = min(level, duals[col]);
    }
  }
  while (offers.size > 0) {
    if (sparesWanted == 0) offered[offers.items[--offers.size]] = 0;
    else {
      const col = withdrawBestOffer();
      takeVacantSpares(col);
      level = duals[col];
    }
  }
  for (let col = 0; col <= cols; col++) {
    const holdsNothingElse = spare[col] == seats[col] && (col < cols || spare[col] > 0);
    if (duals[col] > level && (spareRoom(col) > 0 || holdsNothingElse)) duals[col] = level;
  }
  return level;
}
