// Lays a problem out in memory, and passes matchings in and out. The host writes and reads the arrays exported here.
import { claim, finishLayout, Floats, Ints, leastLane, lesser, startLayout } from './arrays';
import { layOutAuction } from './auction';
import { blankDistances, distances, layOutFrontier, openAllColumns } from './frontier';
import { layOutLargest } from './largest';
import { cells, costOf, layOutLists, listedCols, listedCosts, listEdges, readCosts, width } from './lists';
import { addRow, cols, DONE, duals, forgetPairs, layOutMarket, PAUSED, roomIn, rowAt, rows, spend, take, vacant, work } from './market';
import { layOutProof, rowDuals } from './proof';
import { layOutRanking } from './ranking';
import { layOutSearch } from './search';
import { layOutSpares, releaseSpares } from './spares';
import { layOutBoxes } from './tree/boxes';
import { layOutGeometry } from './tree/geometry';
import { layOutPlanting } from './tree/planting';

/** For each row: its slots, how many of them may stay empty, and where its edges start. */
export let rowSlots = changetype<Ints>(0), rowExits = rowSlots, edgeStarts = rowSlots;
/** The column of each slot, row after row, or −1 for the exit. */
export let partners = rowSlots;
let nextRow = 0;

/** `entries` is the room for all lists. Returns the megabytes that could not be had, or 0. */
export function layOut(rowCount: i32, colCount: i32, slots: i32, repeatable: bool, entries: i32, dense: bool, proposed: i32, scanWork: i32, treeDims: i32): f64 {
  startLayout();
  layOutMarket(rowCount, colCount, slots, repeatable);
  layOutLists(entries, dense, proposed, scanWork);
  layOutSpares();
  layOutFrontier(2 * slots);
  layOutSearch(slots);
  layOutAuction();
  layOutProof();
  layOutRanking();
  layOutLargest();
  layOutGeometry(treeDims);
  layOutBoxes();
  layOutPlanting();
  rowSlots = claim<Ints>(rows, 4);
  rowExits = claim<Ints>(rows, 4);
  edgeStarts = claim<Ints>(rows + 1, 4);
  partners = claim<Ints>(slots, 4);
  return finishLayout();
}

/** In order, once the host has written the counts, and the edges if there are any. */
export function addRows(from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const row = addRow(index, rowSlots[index]);
    if (width == 0) listEdges(row, edgeStarts[index], edgeStarts[index + 1]);
  }
}

/** Forgets the matching, and keeps the duals and lists. The host may have changed `rowExits`. */
export function restart(): void {
  for (let index = 0; index < rows; index++) rowAt(index).exits = rowExits[index];
  releaseSpares();
  forgetPairs();
  openAllColumns();
  nextRow = 0;
}

/** Takes the pairs in `partners` that are allowed and have a seat. A row must not name a column twice, but for twins. */
export function adoptPartners(): void {
  for (let index = 0, slot = 0; index < rows; index++) {
    const row = rowAt(index);
    for (let end = slot + row.slots; slot < end; slot++) {
      const col = partners[slot] == -1 ? cols : partners[slot];
      if (col < 0 || vacant[col] == 0 || roomIn(row, col) == 0) continue;
      const cost = costOf(row, col);
      if (cost < Infinity) take(row, col, cost, 1);
    }
  }
}

export function writePartners(): void {
  for (let index = 0, slot = 0; index < rows; index++) {
    const row = rowAt(index);
    const end = slot + row.slots;
    for (let at = 0; at < row.pairCount; at++) {
      const pair = row.pair(at);
      if (pair.amount == 0 || pair.col == cols) continue;
      for (let left = pair.amount; left > 0; left--) partners[slot++] = pair.col;
    }
    while (slot < end) partners[slot++] = -1;
  }
}

/** What honest duals stay within: the size of the least listed cost, and the pairs' excess over it. */
export function scaleOfPairs(): f64 {
  let least = Infinity, excess: f64 = 0;
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    for (let at = row.listAt; at < row.listAt + row.length; at++) least = lesser(least, listedCosts[at]);
  }
  for (let index = 0; index < rows; index++) {
    const row = rowAt(index);
    for (let at = 0; at < row.pairCount; at++) {
      const pair = row.pair(at);
      if (pair.amount > 0 && pair.col != cols) excess += <f64>pair.amount * max(0, pair.cost - least);
    }
  }
  return least < Infinity ? abs(least) + excess : 0;
}

export function widestDual(): f64 {
  let widest: f64 = 0;
  for (let col = 0; col < cols; col++) widest = max(widest, abs(duals[col]));
  return widest;
}

function leastCell(): f64 {
  let least = Infinity;
  if (ASC_FEATURE_SIMD) {
    let leasts = f64x2.splat(least);
    for (let at = 0; at < cols; at += 2) leasts = f64x2.pmin(leasts, v128.load(cells.address(at)));
    least = leastLane(leasts);
  } else {
    for (let at = 0; at < cols; at++) least = lesser(least, cells[at]);
  }
  return least;
}

function lowerToRow(minima: Floats, level: f64): void {
  if (ASC_FEATURE_SIMD) {
    for (let at = 0, levels = f64x2.splat(level); at < cols; at += 2) {
      v128.store(minima.address(at), f64x2.pmin(v128.load(minima.address(at)), f64x2.sub(v128.load(cells.address(at)), levels)));
    }
  } else {
    for (let at = 0; at < cols; at++) minima[at] = lesser(minima[at], cells[at] - level);
  }
}

/**
 * After `restart`, gives each column its least cost as its dual. Rows must then be listed afresh. A dense row may have a
 * large offset of its own, so its least cost is taken off; or `byRowDuals` its dual, where −∞ leaves the row out.
 */
export function reduceColumns(until: f64, byRowDuals: bool): i32 {
  blankDistances();
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return PAUSED;
    if (byRowDuals && rowDuals[nextRow] == -Infinity) continue;
    const row = rowAt(nextRow);
    spend(row.length);
    if (width > 0) {
      readCosts(row);
      lowerToRow(distances, byRowDuals ? rowDuals[nextRow] : leastCell());
      continue;
    }
    for (let at = row.listAt, end = at + row.length; at < end; at++) {
      distances[listedCols[at]] = lesser(distances[listedCols[at]], listedCosts[at]);
    }
  }
  for (let col = 0; col < cols; col++) duals[col] = distances[col] < Infinity ? distances[col] : 0;
  openAllColumns();
  return DONE;
}
