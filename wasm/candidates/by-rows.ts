// Reads rows whole through the host, and lists them. Rows of points have their lists proposed instead.
import { propose, readRow, readRows } from '../host';
import { unclaimed } from '../memory/buffer';
import { claim } from '../memory/layout';
import { countScans, spend, Status, work } from '../memory/work';
import { cols, duals, rowAt, rows } from '../network/network';
import { Row } from '../network/records';
import { survey, toCosts } from '../preprocess/survey';
import { findCheapest, found, foundFloor, layOutCheapest } from './cheapest';
import { forgetLists, hasEdges, listedCols, listedCosts, longestList, renewList } from './lists';

/** What a list holds beyond the row's supply, at least. */
const LEAST_ROOM = 9;
/** The most columns of a sample that are gathered from a row. */
export const MAX_GATHERED = 1 << 18;
/** A call of the host costs as much as a short row, so a pass reads about this many cells at once. */
const BLOCK_CELLS = 1 << 14;

/** The costs of the row last read, padded with +∞ to a multiple of 16. */
export let rowCosts = unclaimed<f64>();
export let rowBlock = unclaimed<f64>();
let blockRows = 0;
/** For a sample: the host writes its columns, and reads their values. */
export let gatheredCols = unclaimed<i32>();
export let gatheredValues = unclaimed<f64>();
/** The effort of listing one row. */
export let scanWork = 0;
/** The longest list that the host proposes, or 0 if rows are read here. */
export let maxProposed = 0;

let nextRow = 0;
let isSurveying = false;

export function layOutRows(effort: i32, proposed: i32): void {
  const width = hasEdges ? 0 : (cols + 15) & ~15;
  scanWork = effort;
  maxProposed = proposed;
  rowCosts = claim<f64>(width);
  blockRows = hasEdges || proposed > 0 ? 0 : BLOCK_CELLS / max(cols, 1);
  rowBlock = claim<f64>(blockRows, cols);
  gatheredCols = claim<i32>(min(width, MAX_GATHERED));
  gatheredValues = claim<f64>(min(width, MAX_GATHERED));
  layOutCheapest(width, longestList);
}

@inline function finishRead(): void {
  toCosts(rowCosts, 0, cols);
  rowCosts.fill(Infinity, cols, rowCosts.length);
  countScans(1);
}

export function readCosts(row: Row): void {
  readRow(row.index);
  finishRead();
  spend(maxProposed > 0 ? 4 * cols : scanWork);
}

export function gatherRow(index: i32, count: i32): void {
  readRow(index);
  for (let at = 0; at < count; at++) gatheredValues[at] = rowCosts[gatheredCols[at]];
}

function listFromCosts(row: Row): void {
  // Rows start at different columns, so that rows full of ties do not all list the same ones.
  const from = (<i32>((<f64>row.index / <f64>rows) * <f64>cols)) & ~15;
  const length = findCheapest(rowCosts, duals, rowCosts.length, from, min(row.room, LEAST_ROOM + row.supply), row.room);
  for (let at = 0; at < length; at++) {
    listedCols[row.listAt + at] = found[at];
    listedCosts[row.listAt + at] = rowCosts[found[at]];
  }
  renewList(row, length, foundFloor);
}

export function listWhole(index: i32): void {
  readCosts(rowAt(index));
  listFromCosts(rowAt(index));
}

/** Returns false if the list has yet to come. */
export function relist(row: Row): bool {
  if (maxProposed > 0 && row.room <= maxProposed) return propose(row.index, row.room);
  listWhole(row.index);
  return true;
}

/** Lists every row afresh, and with `surveying` checks its values on the way. */
export function startListing(surveying: bool): void {
  forgetLists();
  nextRow = hasEdges ? rows : 0;
  isSurveying = surveying;
}

function readInPass(index: i32): void {
  if (blockRows < 2) return readRow(index);
  const inBlock = index % blockRows;
  if (inBlock == 0) readRows(index, min(blockRows, rows - index));
  rowCosts.copy(0, rowBlock, inBlock * cols, cols);
}

export function continueListing(until: f64): Status {
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return Status.Paused;
    const row = rowAt(nextRow);
    if (maxProposed == 0) {
      readInPass(nextRow);
      if (isSurveying) survey(rowCosts, 0, cols);
      finishRead();
      listFromCosts(row);
      spend(scanWork);
    } else if (row.listedIn == 0 && !relist(row)) return Status.Waiting;
  }
  return Status.Done;
}
