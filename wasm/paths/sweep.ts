// The primal–dual step. Where one search crosses most of the network, it may as well start from many sources and go on to
// many sinks. The duals then move once, and flow is sent along every path of its forest that shares no arc with an earlier one.
// Sinks end with unlike duals, so every column must be due to be filled, if only by the dummy row.
import { cheapestOther, dummyValue } from '../candidates/lists';
import { lesser } from '../memory/arithmetic';
import { recordAt, unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';
import { spend, Status, work } from '../memory/work';
import { dummyExcess, dummySupply, isDummyActive } from '../network/dummy-row';
import { cols, dummyCol, impliedDual, residual, rowAt, rows } from '../network/network';
import { Amount, Arc, ARC_BYTES } from '../network/records';
import { augment } from './augment';
import { addDummyRoot, addRoot, continueSearch, dummyEntry, openSearch } from './dijkstra';
import { endAt, level, limit, movers, passed, passedAt, passedCount } from './frontier';
import { ENDLESS_PATIENCE, SearchMode } from './mode';

const MAX_ROOTS = 4096;
/** Duals that moved to a sink so many times further than the one before would round away what tells the nearer ones apart. */
const MAX_LEAP: f64 = 1048576;
/** Stands for the arc into a column that is used up. */
const SPENT = changetype<Arc>(8);

/** An arc of no column for each root, as `origin` is for a single search. */
let origins = unclaimed<u64>();
let pathCols = unclaimed<i32>();
let pathLength = 0;

/** What a sink is worth in work, or 0 until the first has shown that. A sweep pays for at most `mostSinks`. */
let sinkWork: f64 = 0;
let mostSinks: f64 = 0;
let startWork: f64 = 0;
let seenCount = 0;
let sinkCount: f64 = 0;
let lastSinkDistance: f64 = 0;
let isWary = false;
/** The excess of the sources, less the capacity of the sinks so far. */
let wanted: f64 = 0;

export function layOutSweeps(): void {
  origins = claim<u64>(min(rows, MAX_ROOTS), ARC_BYTES >> 3);
  pathCols = claim<i32>(cols + 1);
  mostSinks = 8;
}

@inline export function isBalanced(): bool {
  return isDummyActive || dummySupply == 0;
}

function start(mode: SearchMode, worth: f64): void {
  startWork = work;
  sinkWork = worth;
  sinkCount = wanted = 0;
  seenCount = 0;
  isWary = mode.patience == ENDLESS_PATIENCE;
  openSearch(mode, true);
}

/** The dummy row has an arc to nearly every column, so even its search for one sink crosses the network. */
export function sweepFromDummy(mode: SearchMode): void {
  start(mode, 0);
  wanted = dummyExcess;
  addDummyRoot();
}

/** Every root starts at a distance of 0. `searchWork` is what a single search takes. */
export function sweepFromRows(mode: SearchMode, searchWork: f64): void {
  start(mode, searchWork);
  for (let index = 0, roots = 0; index < rows && roots < MAX_ROOTS; index++) {
    const row = rowAt(index);
    if (row.excess == 0) continue;
    const dual = row.excess < row.supply ? impliedDual(row) : lesser(cheapestOther(row, dummyCol), dummyValue(row));
    wanted += <f64>row.excess;
    addRoot(recordAt<Arc>(origins, roots++, ARC_BYTES), row, isFinite(dual) ? -dual : 0);
  }
  spend(rows >> 1);
}

/** It looks for sinks each time that its work has grown by an eighth, and ends once they have come to cost too much. */
export function continueSweep(until: f64): Status {
  while (true) {
    const status = continueSearch(min(until, work + 16 + (work - startWork) / 8));
    for (; seenCount < passedCount; seenCount++) {
      if (residual[passed[seenCount]] == 0) continue;
      if (isWary && sinkCount > 0 && passedAt[seenCount] > MAX_LEAP * abs(lastSinkDistance)) {
        endAt(lastSinkDistance);
        return Status.Done;
      }
      lastSinkDistance = passedAt[seenCount];
      if (sinkWork == 0) sinkWork = work - startWork + 1;
      sinkCount++;
      wanted -= <f64>residual[passed[seenCount]];
    }
    if (status == Status.Waiting) return status;
    const isTooDear = sinkCount > 0 && work - startWork >= sinkWork * min(mostSinks, sinkCount + 1);
    if (status == Status.Stuck && limit < Infinity) break;
    if (status == Status.Stuck || isTooDear || wanted <= 0) {
      endAt(isWary && sinkCount > 0 ? lastSinkDistance : level);
      break;
    }
    if (work >= until) return Status.Paused;
  }
  return sinkCount > 0 ? Status.Done : Status.Stuck;
}

/** Notes the columns of the path to a sink, as far back as it is intact. Returns whether that is all the way. */
function notePath(sinkCol: i32): bool {
  pathLength = 0;
  for (let col = sinkCol; col >= 0;) {
    const mover = movers[col];
    if (mover == SPENT || (mover && mover.col >= 0 && mover.flow == 0)) return false;
    if (mover) pathCols[pathLength++] = col;
    // If the arc's record has been used again since, that was for a column which is now spent.
    col = mover ? mover.col : dummyEntry;
  }
  return true;
}

/** Returns the flow that it has sent. */
export function augmentSweep(): Amount {
  let sent: Amount = 0;
  let paths: f64 = 0;
  for (let at = 0; at < seenCount; at++) {
    if (residual[passed[at]] == 0) continue;
    const amount = notePath(passed[at]) ? augment(passed[at]) : 0;
    for (let step = 0; step < pathLength; step++) movers[pathCols[step]] = SPENT;
    spend(pathLength);
    sent += amount;
    paths += <f64>(amount > 0);
  }
  mostSinks = 2 * paths;
  return sent;
}
