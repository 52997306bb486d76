// A large flow along the listed arcs, whatever they cost: Pothen and Fan's phases of depth-first searches with a lookahead,
// here with capacities. A phase visits each arc once, where a search for each unit would cross the same ground again and again.
import { listedCols, listedCosts } from '../candidates/lists';
import { Buffer, recordAt, unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';
import { spend, Status, work } from '../memory/work';
import { cols, push, residual, rowAt, rows } from '../network/network';
import { Amount } from '../network/records';
import { closeColumn } from './frontier';

/** Their number has no good bound. Shortest paths do what is left. */
const MAX_PHASES = 256;
/** Where rows have arcs beyond their lists, a search soon finds room along one of those. */
const MAX_PHASES_ON_PARTIAL_LISTS = 1;
const COUNTING = -2;
const GREEDY = -1;
const SENDING = MAX_PHASES + 1;
const FULL = 1 << 30;

/** A row, apart from the network's large record of it. Its fields are entries of the lists. */
@unmanaged
class Visit {
  first: i32;
  end: i32;
  /** No column before this one has room. */
  lookahead: i32;
  /** How many entries this phase has tried. */
  tried: i32;
}

/** An arc with flow into a column, or on the path one that is to get flow. */
@unmanaged
class Link {
  row: i32;
  entry: i32;
}

let visits = unclaimed<u64>();
let excesses = unclaimed<Amount>();
/** For each entry: whether it has flow, is on the path, or is forbidden. */
let isBlocked = unclaimed<bool>();
/** For each column: how much more it takes, and where its links start. */
let room = unclaimed<Amount>();
let firstLinks = unclaimed<i32>();
let links = unclaimed<u64>();
/** For each column, the links that this phase has yet to follow. */
let untried = unclaimed<i32>();
/** For each column, how many of the rows that the greedy phase has yet to see have an arc to it. */
let demand = unclaimed<i32>();
let path = unclaimed<u64>();
/** For each row of the path but the first: the link that led to it. */
let pathLinks = unclaimed<i32>();

/** Whether a phase through complete lists has found no path. The columns of a minimum cut are then closed. */
export let isMaximum = false;
let wantsCut = false;
let phase = 0;
let lastPhase = 0;
/** The next row, or while sending the next column. */
let cursor = 0;
let depth = -1;
let hasGrown = false;
let wanted = 0;

/** `maxFlow` bounds the flow, and `maxLinks` the capacity that listed arcs can use. */
export function layOutPothenFan(maxFlow: i32, maxLinks: i32, entries: i32): void {
  visits = claim<u64>(rows, offsetof<Visit>() >> 3);
  excesses = claim<Amount>(rows);
  isBlocked = claim<bool>(entries);
  room = claim<Amount>(cols);
  firstLinks = claim<i32>(cols + 1);
  links = claim<u64>(maxLinks);
  untried = claim<i32>(cols);
  demand = claim<i32>(cols);
  path = claim<u64>(maxFlow + 1);
  pathLinks = claim<i32>(maxFlow + 1);
}

@inline function visitOf(row: i32): Visit {
  return recordAt<Visit>(visits, row, offsetof<Visit>());
}

@inline function linkAt(records: Buffer<u64>, at: i32): Link {
  return recordAt<Link>(records, at, offsetof<Link>());
}

/** For a network with no flow. It sends at most `amount`, and with `findsCut` may set `isMaximum`. */
export function startPothenFan(amount: i32, findsCut: bool): void {
  demand.clear(cols);
  wanted = amount;
  wantsCut = findsCut;
  phase = COUNTING;
  lastPhase = MAX_PHASES;
  cursor = 0;
  depth = -1;
}

function countDemand(index: i32): void {
  const row = rowAt(index);
  const visit = visitOf(index);
  visit.first = visit.lookahead = row.listAt;
  visit.end = row.listEnd;
  excesses[index] = row.excess;
  if (row.floor < Infinity) lastPhase = MAX_PHASES_ON_PARTIAL_LISTS;
  for (let entry = row.listAt, end = row.listEnd; entry < end; entry++) {
    const isForbidden = !(listedCosts[entry] < Infinity);
    isBlocked[entry] = isForbidden;
    demand[listedCols[entry]] += <i32>!isForbidden;
  }
  spend(row.length + 1);
}

function placeLinks(): void {
  firstLinks[0] = 0;
  for (let col = 0; col < cols; col++) {
    room[col] = min(residual[col], demand[col]);
    firstLinks[col + 1] = firstLinks[col] + room[col];
    demand[col] = room[col] > 0 ? demand[col] - room[col] : FULL;
  }
}

@inline function useRoom(row: i32, entry: i32): void {
  const col = listedCols[entry];
  const link = linkAt(links, firstLinks[col] + --room[col]);
  link.row = row;
  link.entry = entry;
  isBlocked[entry] = true;
  wanted--;
}

/** Takes the column with room that the fewest later rows could take. That leaves far less to search for than the first would. */
function takeLeastWanted(row: i32): void {
  const visit = visitOf(row);
  let best = -1;
  let least = FULL >> 1;
  for (let entry = visit.first, end = visit.end; entry < end; entry++) {
    const isOpen = <i32>!isBlocked[entry];
    const rivals = (demand[listedCols[entry]] -= isOpen);
    const isBetter = (<i32>(rivals < least)) & isOpen;
    best = select<i32>(entry, best, isBetter);
    least = select<i32>(rivals, least, isBetter);
  }
  spend(visit.end - visit.first + 1);
  if (best < 0 || excesses[row] == 0) return;
  useRoom(row, best);
  excesses[row]--;
  demand[listedCols[best]] = room[listedCols[best]] > 0 ? least + 1 : FULL;
}

/** Each link that the path has followed is handed to the arc by which the path came to its column. */
function shiftPath(): void {
  for (; depth > 0; depth--) {
    const mover = linkAt(path, depth - 1);
    const link = linkAt(links, pathLinks[depth]);
    isBlocked[link.entry] = false;
    link.row = mover.row;
    link.entry = mover.entry;
  }
  excesses[linkAt(path, 0).row]--;
  depth = -1;
  hasGrown = true;
}

/** Adds a row to the path, and augments if it has an arc to a column with room. */
@inline function enter(row: i32): void {
  const step = linkAt(path, ++depth);
  const visit = visitOf(row);
  step.row = row;
  step.entry = -1;
  let entry = visit.lookahead;
  while (entry < visit.end && (room[listedCols[entry]] == 0 || isBlocked[entry])) entry++;
  visit.lookahead = entry;
  spend(8);
  if (entry == visit.end) return;
  useRoom(row, entry);
  shiftPath();
}

/** Follows one more link from the last row of the path, or steps back. Phases go forwards and backwards in turn. */
@inline function advance(): void {
  const step = linkAt(path, depth);
  if (step.entry < 0 || untried[listedCols[step.entry]] == 0) {
    if (step.entry >= 0) isBlocked[step.entry] = false;
    const visit = visitOf(step.row);
    let entry = -1;
    let tried = visit.tried;
    for (const count = visit.end - visit.first; tried < count && entry < 0; tried++) {
      const next = phase & 1 ? visit.end - 1 - tried : visit.first + tried;
      if (untried[listedCols[next]] > 0 && !isBlocked[next]) entry = next;
    }
    visit.tried = tried;
    step.entry = entry;
    if (entry < 0) {
      depth--;
      return;
    }
    isBlocked[entry] = true;
  }
  const col = listedCols[step.entry];
  const at = (pathLinks[depth + 1] = firstLinks[col] + --untried[col]);
  enter(linkAt(links, at).row);
}

@inline function isExhausted(row: i32): bool {
  const visit = visitOf(row);
  return visit.tried == visit.end - visit.first;
}

/** What the last phase has reached, in vain. */
function closeReached(): void {
  for (let row = 0; row < rows; row++) {
    const visit = visitOf(row);
    for (let entry = visit.first, end = entry + visit.tried; entry < end; entry++)
      if (!isBlocked[entry]) closeColumn(listedCols[entry]);
    spend(visit.tried);
  }
}

function nextPhase(): void {
  isMaximum = wantsCut && phase >= 0 && !hasGrown && lastPhase == MAX_PHASES;
  if (isMaximum) closeReached();
  if (phase == COUNTING) placeLinks();
  const isOver = phase >= 0 && (!hasGrown || phase == lastPhase);
  phase = wanted == 0 || isOver ? SENDING : phase + 1;
  cursor = 0;
  hasGrown = false;
  if (phase < 0 || phase == SENDING) return;
  for (let col = 0; col < cols; col++) untried[col] = firstLinks[col + 1] - firstLinks[col];
  for (let row = 0; row < rows; row++) visitOf(row).tried = 0;
  spend((rows + cols) >> 2);
}

/** It leaves the flow in the network, and out of the heaps. */
export function continuePothenFan(until: f64): Status {
  while (work < until) {
    if (phase == SENDING) {
      if (cursor == cols) return Status.Done;
      const col = cursor++;
      for (let at = firstLinks[col] + room[col]; at < firstLinks[col + 1]; at++) {
        const link = linkAt(links, at);
        push(rowAt(link.row), col, listedCosts[link.entry], 1);
        spend(4);
      }
    } else if (depth >= 0) advance();
    else if (cursor == rows || (wanted == 0 && phase != COUNTING)) nextPhase();
    else if (phase == COUNTING) countDemand(cursor++);
    else if (phase == GREEDY) takeLeastWanted(cursor++);
    else {
      let row = cursor;
      for (const excessOf = excesses, end = rows; row < end && (excessOf[row] == 0 || isExhausted(row));) row++;
      cursor = row;
      if (row < rows) enter(row);
    }
  }
  return Status.Paused;
}
