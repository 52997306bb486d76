// Edges that are matched one to one, held compactly and alike from both sides, so that either side can bid.
import { listedCols, listedCosts } from '../../candidates/lists';
import { Buffer, Floats, Ints, recordAt, unclaimed } from '../../memory/buffer';
import { claim } from '../../memory/layout';
import { spend, Status, work } from '../../memory/work';
import { cols, duals, dummyCol, push, rowAt, rows } from '../../network/network';
import { layOutShortlists, Shortlist, SHORTLIST_BYTES, SHORTLISTED } from './shortlists';

@unmanaged
export class Side {
  count: i32;
  /** For each vertex. A partner is −1 where there is none. */
  duals: Floats;
  partners: Ints;
  shortlists: Buffer<u64>;
  /** For each edge. */
  targets: Ints;
  costs: Floats;
  /** Whether a vertex may stay unmatched. Its dual is then 0, and otherwise no higher. */
  isOptional: bool;

  @inline shortlist(vertex: i32): Shortlist {
    return recordAt<Shortlist>(this.shortlists, vertex, SHORTLIST_BYTES);
  }

  /** After the other side's duals have risen. */
  forgetFloors(): void {
    for (let vertex = 0; vertex < this.count; vertex++) {
      const list = this.shortlist(vertex);
      if (list.floor < Infinity) list.floor = -Infinity;
    }
    spend(this.count);
  }

  takePartnersFrom(other: Side): void {
    this.partners.fill(-1, 0, this.count);
    for (let vertex = 0; vertex < other.count; vertex++)
      if (other.partners[vertex] >= 0) this.partners[other.partners[vertex]] = vertex;
    spend(other.count);
  }
}

export const rowSide = changetype<Side>(memory.data(offsetof<Side>(), 8));
export const colSide = changetype<Side>(memory.data(offsetof<Side>(), 8));

enum Stage {
  Rows,
  Counting,
  Transposing,
  Cols,
}

/** While transposing: where each column's next edge goes. */
let nextEdges = unclaimed<i32>();
let stage = Stage.Rows;
let cursor = 0;

/** Unless `isUsed`, it claims nothing. Columns get edges of their own only if some of them may stay unmatched. */
export function layOutSides(isUsed: bool, areRowsOptional: bool, edges: i32): void {
  const colsBid = isUsed && (areRowsOptional || cols > rows);
  rowSide.count = isUsed ? rows : 0;
  rowSide.isOptional = areRowsOptional;
  rowSide.duals = claim<f64>(colsBid ? rows : 0);
  rowSide.partners = claim<i32>(rowSide.count);
  rowSide.shortlists = claim<u64>(rowSide.count, SHORTLIST_BYTES >> 3);
  rowSide.targets = listedCols;
  rowSide.costs = listedCosts;
  colSide.count = isUsed ? cols : 0;
  colSide.isOptional = colsBid;
  colSide.duals = duals;
  colSide.partners = claim<i32>(colSide.count);
  colSide.shortlists = claim<u64>(colsBid ? cols : 0, SHORTLIST_BYTES >> 3);
  colSide.targets = claim<i32>(colsBid ? edges : 0);
  colSide.costs = claim<f64>(colsBid ? edges : 0);
  nextEdges = claim<i32>(colsBid ? cols + 1 : 0);
  layOutShortlists(max(rowSide.count, colSide.count));
}

/** Takes up the network's edges and duals. */
export function startSides(): void {
  stage = Stage.Rows;
  cursor = 0;
  if (!colSide.isOptional) return;
  nextEdges.clear(cols + 1);
  let top = rowSide.isOptional ? duals[dummyCol] : -Infinity;
  for (let col = 0; col < cols && !rowSide.isOptional; col++) top = max(top, duals[col]);
  for (let col = 0; col < cols; col++) duals[col] = min(duals[col] - top, 0);
  duals[dummyCol] = 0;
}

function passRow(index: i32): void {
  const list = rowSide.shortlist(index);
  if (stage == Stage.Rows) list.open(rowAt(index).listAt, rowAt(index).listEnd);
  else if (stage == Stage.Counting)
    for (let edge = list.first; edge < list.end; edge++) nextEdges[listedCols[edge] + 1]++;
  else {
    for (let edge = list.first; edge < list.end; edge++) {
      const col = listedCols[edge];
      const at = nextEdges[col];
      nextEdges[col] = at + 1;
      colSide.targets[at] = index;
      colSide.costs[at] = listedCosts[edge];
    }
  }
  spend(stage == Stage.Rows ? 4 : list.end - list.first + 1);
}

export function continueSides(until: f64): Status {
  for (; stage < Stage.Cols; stage++, cursor = 0) {
    for (; cursor < rows; cursor++) {
      if (work >= until) return Status.Paused;
      passRow(cursor);
    }
    if (!colSide.isOptional) return Status.Done;
    if (stage == Stage.Counting) for (let col = 0; col < cols; col++) nextEdges[col + 1] += nextEdges[col];
  }
  for (; cursor < cols; cursor++) {
    if (work >= until) return Status.Paused;
    colSide.shortlist(cursor).open(cursor > 0 ? nextEdges[cursor - 1] : 0, nextEdges[cursor]);
    spend(4);
  }
  return Status.Done;
}

/** The cost of a row's edge to a column. */
export function costOfEdge(row: i32, col: i32): f64 {
  const list = rowSide.shortlist(row);
  for (let place = 0; place < SHORTLISTED; place++) if (list.target(place) == col) return list.cost(place);
  let edge = list.first;
  while (listedCols[edge] != col) edge++;
  spend(edge - list.first);
  return listedCosts[edge];
}

/** For a network with no flow. Sends each row in a range to its partner, or to the dummy column. */
export function sendToPartners(from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const col = rowSide.partners[index];
    if (col >= 0) push(rowAt(index), col, costOfEdge(index, col), 1);
    else if (rowSide.isOptional) push(rowAt(index), dummyCol, 0, 1);
  }
}
