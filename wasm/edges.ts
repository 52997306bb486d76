// One pass that accepts a tidy list of edges: in order of row, with ends in range, finite weights and no pair twice.
import { claim, finishLayout, Floats, Ints, startLayout } from './arrays';

/** The host writes some of the edges here at a time. */
export let edgeRows = changetype<Ints>(0), edgeCols = edgeRows, edgeWeights = changetype<Floats>(0);
/** Where each row's edges start, up to the row of the last edge. */
export let rowStarts = edgeRows;
/** For each column, the last row that had it, from 1. */
let lastRows = edgeRows;
let rowCount = 0, colCount = 0, lastRow = 0;

/** Takes over the memory. Returns the megabytes that could not be had, or 0. */
export function layOutEdges(rows: i32, cols: i32, chunk: i32): f64 {
  rowCount = rows;
  colCount = cols;
  lastRow = -1;
  startLayout();
  edgeRows = claim<Ints>(chunk, 4);
  edgeCols = claim<Ints>(chunk, 4);
  edgeWeights = claim<Floats>(chunk, 8);
  rowStarts = claim<Ints>(rows + 1, 4);
  lastRows = claim<Ints>(cols, 4);
  const refused = finishLayout();
  if (refused == 0) lastRows.clear(cols);
  return refused;
}

/** Returns whether `count` more edges, the first of which has the number `first`, are tidy. */
export function acceptEdges(first: i32, count: i32): bool {
  let last = lastRow;
  for (let at = 0; at < count; at++) {
    const row = edgeRows[at], col = edgeCols[at];
    if (<u32>row >= <u32>rowCount || <u32>col >= <u32>colCount || row < last || !isFinite(edgeWeights[at])) return false;
    while (last < row) rowStarts[++last] = first + at;
    if (lastRows[col] > row) return false;
    lastRows[col] = row + 1;
  }
  lastRow = last;
  return true;
}
