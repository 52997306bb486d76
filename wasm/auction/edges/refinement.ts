// Price refinement: makes an auction's duals exact, by Bellman and Ford's method with Tarjan's subtree disassembly. A row that
// finds another column cheaper than its own lowers that column's dual. If this comes back round to its own column, it has
// found a negative cycle, and the rows on it move on by one.
// The dummy column stands for all that is unmatched. Its dual is that of every free column, and it holds the free rows.
import { listedCols, listedCosts } from '../../candidates/lists';
import { recordAt, unclaimed } from '../../memory/buffer';
import { claim } from '../../memory/layout';
import { spend, Status, work } from '../../memory/work';
import { cols, duals, dummyCol, rows, toleranceOf } from '../../network/network';
import { roundDuals } from '../../paths/slackness';
import { SHORTLISTED } from './shortlists';
import { colSide, costOfEdge, rowSide } from './sides';

const NONE = -1;

/** A column in the forest of shortest paths. Each tree is a list in preorder. */
@unmanaged
class Node {
  /** Of its pair. */
  cost: f64;
  previous: i32;
  next: i32;
  /** `NONE` once an ancestor's dual has fallen: its own will too, so it waits for that. */
  depth: i32;
  /** The row that lowered its dual, or `NONE` for the dummy row. */
  mover: i32;
  /** Whether its row has yet to see its present dual. */
  isDue: bool;
  isQueued: bool;
}

const NODE_BYTES = (<i32>offsetof<Node>() + 7) & ~7;

let nodes = unclaimed<u64>();
/** A ring of columns. */
let queue = unclaimed<i32>();
let head = 0;
let waiting = 0;
/** The free column, or the dummy itself, that the dummy column's mover would take. */
let dummyEntry = 0;
let nextRow = 0;

export function layOutRefinement(): void {
  const count = colSide.count > 0 ? cols + 1 : 0;
  nodes = claim<u64>(count, NODE_BYTES >> 3);
  queue = claim<i32>(count);
}

@inline function nodeAt(col: i32): Node {
  return recordAt<Node>(nodes, col, NODE_BYTES);
}

@inline function enqueue(col: i32): void {
  const node = nodeAt(col);
  node.isDue = true;
  if (node.isQueued) return;
  node.isQueued = true;
  const at = head + waiting++;
  queue[at <= cols ? at : at - cols - 1] = col;
}

function plant(col: i32): void {
  const node = nodeAt(col);
  node.previous = node.next = NONE;
  node.depth = 0;
  enqueue(col);
}

@inline function columnOf(row: i32): i32 {
  return row == NONE || rowSide.partners[row] < 0 ? dummyCol : rowSide.partners[row];
}

/** For the pairs of a round that has ended. */
export function startRefinement(): void {
  roundDuals();
  nodes.clear(nodes.length);
  head = waiting = nextRow = 0;
  if (colSide.isOptional) plant(dummyCol);
}

/** Takes a column and all below it out of the forest. Returns whether `sought` was among them. */
function uproot(col: i32, sought: i32): bool {
  const top = nodeAt(col);
  const depth = top.depth;
  let isFound = col == sought;
  if (depth == NONE) return isFound;
  let after = top.next;
  for (; after != NONE && nodeAt(after).depth > depth; after = nodeAt(after).next) {
    nodeAt(after).depth = NONE;
    isFound = isFound || after == sought;
    spend(4);
  }
  if (top.previous != NONE) nodeAt(top.previous).next = after;
  if (after != NONE) nodeAt(after).previous = top.previous;
  top.depth = NONE;
  return isFound;
}

/** `row` takes `target`, which is the column `last` or one that it stands for. Each column that is left goes to its mover. */
function cancelCycle(row: i32, target: i32, last: i32): void {
  for (let left = NONE; left != last; row = nodeAt(left).mover, target = left == dummyCol ? dummyEntry : left) {
    left = columnOf(row);
    if (row != NONE) rowSide.partners[row] = target == dummyCol ? NONE : target;
    if (target != dummyCol) colSide.partners[target] = row;
    if (row != NONE && target != dummyCol) nodeAt(target).cost = costOfEdge(row, target);
    if (target != dummyCol) plant(target);
    if (left == dummyCol) plant(dummyCol);
    spend(16);
  }
}

/** The row of column `from` lowers the dual of `target`. Returns false if that has moved the row. */
function lower(from: i32, row: i32, target: i32, dual: f64): bool {
  const col = target == dummyCol || colSide.partners[target] < 0 ? dummyCol : target;
  if (col == dummyCol && dual >= duals[col] - toleranceOf(dual, duals[col]) / 4) return true;
  if (uproot(col, from)) {
    cancelCycle(row, target, col);
    return false;
  }
  const parent = nodeAt(from);
  const node = nodeAt(col);
  duals[col] = dual;
  if (col == dummyCol) dummyEntry = target;
  node.mover = row;
  node.depth = parent.depth + 1;
  node.previous = from;
  node.next = parent.next;
  if (parent.next != NONE) nodeAt(parent.next).previous = col;
  parent.next = col;
  enqueue(col);
  spend(8);
  return true;
}

@inline function relax(from: i32, row: i32, rowDual: f64, target: i32, cost: f64): bool {
  const dual = duals[target];
  const gain = rowDual - (cost - dual);
  return gain <= 0 || gain <= toleranceOf(cost, dual) / 4 || lower(from, row, target, cost - rowDual);
}

function scanRow(from: i32, row: i32, rowDual: f64): bool {
  const list = rowSide.shortlist(row);
  spend(8);
  if (rowSide.isOptional && !relax(from, row, rowDual, dummyCol, 0)) return false;
  if (rowDual <= list.floor) {
    for (let place = 0; place < SHORTLISTED; place++)
      if (!relax(from, row, rowDual, list.target(place), list.cost(place))) return false;
    return true;
  }
  spend(list.end - list.first);
  for (let edge = list.first, end = list.end; edge < end; edge++)
    if (!relax(from, row, rowDual, listedCols[edge], listedCosts[edge])) return false;
  return true;
}

function scanDummy(): void {
  const level = duals[dummyCol];
  spend(cols);
  for (let col = 0; col < cols; col++) {
    if (colSide.partners[col] < 0) duals[col] = level;
    else if (duals[col] > level && !lower(dummyCol, NONE, col, level)) return;
  }
  for (let row = 0; row < rows && rowSide.isOptional; row++)
    if (rowSide.partners[row] < 0 && !scanRow(dummyCol, row, -level)) return;
}

export function continueRefinement(until: f64): Status {
  for (; nextRow < rows; nextRow++) {
    if (work >= until) return Status.Paused;
    const col = rowSide.partners[nextRow];
    if (col < 0) continue;
    nodeAt(col).cost = costOfEdge(nextRow, col);
    plant(col);
    spend(4);
  }
  while (waiting > 0) {
    if (work >= until) return Status.Paused;
    const col = queue[head];
    const node = nodeAt(col);
    head = head == cols ? 0 : head + 1;
    waiting--;
    node.isQueued = false;
    if (node.depth != NONE) {
      node.isDue = false;
      if (col == dummyCol) scanDummy();
      else if (colSide.partners[col] >= 0) scanRow(col, colSide.partners[col], node.cost - duals[col]);
    }
    if (waiting > 0) continue;
    // A cycle or rounding may have spared the ancestors' fall to some that were waiting for it.
    for (let left = 0; left <= cols; left++) if (nodeAt(left).isDue) plant(left);
    spend(cols);
  }
  return Status.Done;
}
