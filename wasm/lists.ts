// Each row lists only its few cheapest columns, above a floor for the rest, and is read again only when that floor is
// reached. A row of a sparse problem lists all its edges, and its floor is +∞.
import { claim, Floats, Ints, lesser } from './arrays';
import { survey, toCosts } from './cells';
import { bound, findCheapest, found, layOutScans } from './cheapest';
import { costAt, propose, readRow } from './host';
import { cols, DONE, duals, Pair, PAUSED, repeatable, Row, rowAt, rows, spend, turn, WAITING, work } from './market';
import { valueOfRank } from './selection';

/** A list holds this many columns beyond the row's slots: at least, and at most. */
const LEAST = 9, ROOM = 23;
const SHORT_LIST = 8, MAX_COLS_FOR_SHORT_LISTS = 512;

/** Room beyond a row, for reading columns several at a time. Keep in step with src/engines/cpu/workspace.ts. */
const COLUMN_CELLS = 2048;

export let listedCols = changetype<Ints>(0), listedCosts = changetype<Floats>(0);
/** The costs of the row last read, padded to `width`. */
export let cells = listedCosts;
export let width = 0;
/** The effort of listing one row. */
export let scanWork = 0;
/** The longest list that the host proposes, or 0 if rows are read here. */
let maxProposed = 0;
/** Lists that have grown lie between `firstGrown` and `nextEntry`. */
let firstGrown = 0, nextEntry = 0, entries = 0;
/** Set while floors must stay true for earlier duals. */
let frozen = false;
let nextRow = 0;

export function layOutLists(entryCount: i32, dense: bool, proposed: i32, effort: i32): void {
  entries = entryCount;
  maxProposed = proposed;
  scanWork = effort;
  width = dense ? (cols + 15) & ~15 : 0;
  frozen = false;
  listedCols = claim<Ints>(entries, 4);
  listedCosts = claim<Floats>(entries, 8);
  cells = claim<Floats>(2 * width + COLUMN_CELLS, 8);
  layOutScans(width);
}

/** Keep in step with `LIST_ROOM` in src/engines/cpu/workspace.ts. */
@inline function firstRoom(row: Row): i32 {
  return min(cols, ROOM + (repeatable ? 2 * row.slots : row.slots));
}

/** Gives every dense row its first room, and a floor that says nothing. */
export function forgetLists(): void {
  if (width == 0) return;
  duals.from(cols + 1).fill(0, 16);
  nextEntry = nextRow = 0;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    row.listAt = nextEntry;
    nextEntry += row.room = firstRoom(row);
    row.length = row.listedIn = 0;
    row.floor = -Infinity;
  }
  firstGrown = nextEntry;
}

/** The host has written all edges into the lists. */
@inline export function listEdges(row: Row, first: i32, end: i32): void {
  row.listAt = first;
  row.length = row.room = end - first;
  row.floor = Infinity;
}

/** From now on rows are read whole. */
export function stopProposing(): void {
  maxProposed = 0;
}

/** The cost − dual of a rank, from 0, in a row's list. `scratch` has room for the list. */
export function valueInList(row: Row, rank: i32, scratch: Floats): f64 {
  for (let at = 0; at < row.length; at++) scratch[at] = listedCosts[row.listAt + at] - duals[listedCols[row.listAt + at]];
  return valueOfRank(scratch, row.length, rank);
}

/** Keeps the listed columns that are below `floor`, and returns it. */
export function thinList(row: Row, floor: f64): f64 {
  let kept = row.listAt;
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const col = listedCols[at], cost = listedCosts[at];
    listedCols[kept] = col;
    listedCosts[kept] = cost;
    kept += <i32>(cost - duals[col] < floor);
  }
  row.length = kept - row.listAt;
  return floor;
}

/** For a ranking. Its searches are many and short, so rows that are cheap to read whole keep only a short list. */
export function freezeLists(): void {
  frozen = true;
  if (width == 0 || cols > MAX_COLS_FOR_SHORT_LISTS) return;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    if (row.length <= SHORT_LIST) continue;
    const floor = lesser(row.floor, valueInList(row, SHORT_LIST, cells));
    if (floor > valueInList(row, SHORT_LIST / 2, cells)) row.floor = thinList(row, floor);
  }
}

@inline function finishRead(): void {
  toCosts(cells, cols);
  for (let col = cols; col < width; col++) cells[col] = Infinity;
}

export function readCosts(row: Row): void {
  readRow(row.index);
  finishRead();
  spend(maxProposed > 0 ? 4 * cols : scanWork);
}

/** For a sample: puts the cells of the first `count` columns in `found` after the row in `cells`. */
export function gatherCells(count: i32): void {
  for (let at = 0; at < count; at++) cells[cols + at] = cells[found[at]];
}

function listFromCells(row: Row): void {
  // Rows start at different columns, so that rows full of ties do not all list the same ones.
  const from = <i32>((<f64>row.index / <f64>rows) * <f64>cols) & ~15;
  const length = findCheapest(cells, duals, width, from, min(row.room, LEAST + row.slots), row.room);
  for (let at = 0; at < length; at++) {
    listedCols[row.listAt + at] = found[at];
    listedCosts[row.listAt + at] = cells[found[at]];
  }
  row.length = length;
  row.floor = bound;
  row.listedIn = turn;
  row.isListNew = true;
}

export function listExactly(row: Row): void {
  readCosts(row);
  listFromCells(row);
}

export function listWhole(index: i32): void {
  listExactly(rowAt(index));
}

/** Where the host writes a row's proposed list, and the room that it has. */
export function listStart(index: i32): i32 {
  return rowAt(index).listAt;
}

export function listRoom(index: i32): i32 {
  return rowAt(index).room;
}

export function adoptList(index: i32, length: i32, floor: f64, effort: i32): void {
  const row = rowAt(index);
  row.length = length;
  row.floor = floor;
  row.listedIn = turn;
  row.isListNew = true;
  spend(effort);
}

@inline export function mayRelist(row: Row): bool {
  return row.listedIn != turn && !frozen;
}

/** Returns false if the list has yet to come. */
export function relist(row: Row): bool {
  if (maxProposed > 0 && row.room <= maxProposed) return propose(row.index, row.room);
  listExactly(row);
  return true;
}

/** For points, where a whole row is far dearer than a longer list. The row must then be listed again. */
export function growList(row: Row): bool {
  const room = min(cols, 3 * row.room);
  if (frozen || room > maxProposed || room == row.room || room > entries - nextEntry) return false;
  row.listAt = nextEntry;
  row.room = room;
  nextEntry += room;
  row.length = row.listedIn = 0;
  row.floor = -Infinity;
  return true;
}

/** Between searches, makes room for lists to grow again. */
@inline export function reclaimLists(): void {
  if (maxProposed > 0 && !frozen && 8 * <f64>(nextEntry - firstGrown) > 7 * <f64>(entries - firstGrown)) forgetLists();
}

/** Lists every row in turn, and with `surveying` checks its values on the way. */
export function listRows(until: f64, surveying: bool): i32 {
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return PAUSED;
    const row = rowAt(nextRow);
    if (surveying) {
      readRow(nextRow);
      survey(cells, cols);
      finishRead();
      listFromCells(row);
      spend(scanWork);
    } else if (row.listedIn == 0 && !relist(row)) return WAITING;
  }
  return DONE;
}

export function costOf(row: Row, col: i32): f64 {
  if (col == cols) return 0;
  for (let at = row.listAt, end = at + row.length; at < end; at++) if (listedCols[at] == col) return listedCosts[at];
  return row.floor == Infinity ? Infinity : costAt(row.index, col);
}

/** A bound under cost − dual for the columns other than `col` that a row could take. Held ones must be hidden. */
export function cheapestOther(row: Row, col: i32): f64 {
  let least = col != cols && row.exited < row.exits ? lesser(row.floor, -duals[cols]) : row.floor;
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const other = listedCols[at];
    least = lesser(least, select<f64>(Infinity, listedCosts[at] - duals[other], other == col));
  }
  spend(row.length);
  return least;
}

/** The listed column of least cost − dual, or −1. */
export function cheapestListed(index: i32): i32 {
  const row = rowAt(index);
  let least = Infinity, cheapest = -1;
  for (let at = row.listAt, end = at + row.length; at < end; at++) {
    const value = listedCosts[at] - duals[listedCols[at]];
    cheapest = select<i32>(listedCols[at], cheapest, value < least);
    least = lesser(least, value);
  }
  return cheapest;
}

export function leastListed(index: i32): f64 {
  return cheapestOther(rowAt(index), cols);
}

/** How far the value of a pair is below its row's floor. Rows with little to spare will soon need a new list. */
export function marginOf(index: i32): f64 {
  const row = rowAt(index);
  if (row.listedIn == turn || row.floor == Infinity) return Infinity;
  const pair: Pair = row.pair(0);
  if (row.pairCount > 0 && pair.amount > 0) return row.floor - (pair.cost - duals[pair.col]);
  return row.floor == -Infinity ? -Infinity : row.floor - leastListed(index);
}
