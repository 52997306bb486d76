// A head start for the question whether sparse rows of one slot can all be matched: Pothen and Fan's phases of disjoint
// depth-first searches. One breadth-first search a row would cross the same ground again and again.
import { claim, Ints } from './arrays';
import { listedCols, listedCosts } from './lists';
import { cols, DONE, PAUSED, rows, spend, STUCK, work } from './market';
import { edgeStarts, partners } from './setup';

/** Their number has no good bound. The solver's own search does what is left. */
const MAX_PHASES = 64;
const TAKEN = 1 << 30;

/** Each column's row, from 1, or 0; and the last phase that visited it. */
let owners = changetype<Ints>(0), visitedIn = owners;
/** For each row, the first edge that may still lead to a vacant column. */
let nextLook = owners;
/** The rows on the path, and how many edges of each have been tried. */
let path = owners, tried = owners, depth = -1;
/** For each column, how many of the rows that the greedy phase has yet to see have an edge to it. */
let demand = owners;
let phase = 0, root = 0, hasGrown = false, hasCeiling = false;
/** The rows without a column. */
export let unmatched = 0;

export function layOutLargest(): void {
  owners = claim<Ints>(cols, 4);
  visitedIn = claim<Ints>(cols, 4);
  demand = claim<Ints>(cols, 4);
  nextLook = claim<Ints>(rows, 4);
  path = claim<Ints>(rows + 1, 4);
  tried = claim<Ints>(rows + 1, 4);
}

/** With `ceiling`, some listed edges may be forbidden. */
export function startLargest(ceiling: bool): void {
  owners.clear(cols);
  visitedIn.clear(cols);
  demand.clear(cols);
  memory.fill(partners.address(0), 0xff, (<usize>rows) << 2);
  memory.copy(nextLook.address(0), edgeStarts.address(0), (<usize>rows) << 2);
  phase = -1;
  root = 0;
  unmatched = rows;
  depth = -1;
  hasGrown = true;
  hasCeiling = ceiling;
}

@inline function isAllowed(edge: i32): bool {
  return !hasCeiling || listedCosts[edge] < Infinity;
}

/** Adds a row to the path. If it has a vacant column, every row on the path moves one column on. */
@inline function enter(row: i32): void {
  path[++depth] = row;
  tried[depth] = 0;
  const end = edgeStarts[row + 1];
  let edge = nextLook[row];
  while (edge < end && !(owners[listedCols[edge]] == 0 && isAllowed(edge))) edge++;
  nextLook[row] = edge;
  spend(8);
  if (edge == end) return;
  for (let col = listedCols[edge]; depth >= 0; depth--) {
    const mover = path[depth], vacated = partners[mover];
    partners[mover] = col;
    owners[col] = mover + 1;
    col = vacated;
  }
  unmatched--;
  hasGrown = true;
}

function countDemand(row: i32): void {
  for (let edge = edgeStarts[row], end = edgeStarts[row + 1]; edge < end; edge++) demand[listedCols[edge]]++;
  spend(edgeStarts[row + 1] - edgeStarts[row] + 1);
}

/** Takes the vacant column that the fewest later rows could take. That leaves far less to search for than the first would. */
function takeLeastWanted(row: i32): void {
  let best = -1, least = TAKEN >> 1;
  for (let edge = edgeStarts[row], end = edgeStarts[row + 1]; edge < end; edge++) {
    const col = listedCols[edge], wanted = --demand[col];
    const isBetter = <i32>(wanted < least) & <i32>isAllowed(edge);
    best = select<i32>(col, best, isBetter);
    least = select<i32>(wanted, least, isBetter);
  }
  spend(edgeStarts[row + 1] - edgeStarts[row] + 1);
  if (best < 0) return;
  partners[row] = best;
  owners[best] = row + 1;
  demand[best] = TAKEN;
  unmatched--;
}

/**
 * Grows a matching in `partners`: DONE if it is a largest one, and STUCK if the phases ran out. Phase −1 counts, phase 0 is
 * greedy, and the others go through the edges forwards and backwards in turn.
 */
export function growLargest(until: f64): i32 {
  while (work < until) {
    if (depth >= 0) {
      const row = path[depth], first = edgeStarts[row], count = edgeStarts[row + 1] - first;
      let at = tried[depth], col = -1;
      for (; at < count && col < 0; at++) {
        const edge = first + (phase & 1 ? at : count - 1 - at);
        if (visitedIn[listedCols[edge]] != phase && isAllowed(edge)) col = listedCols[edge];
      }
      tried[depth] = at;
      if (col < 0) depth--;
      else {
        visitedIn[col] = phase;
        enter(owners[col] - 1);
      }
    } else if (root < rows) {
      const row = root++;
      if (phase < 0) countDemand(row);
      else if (phase == 0) takeLeastWanted(row);
      else if (partners[row] < 0) enter(row);
    } else {
      if (unmatched == 0 || !hasGrown) return DONE;
      if (++phase > MAX_PHASES) return STUCK;
      hasGrown = phase == 0;
      root = 0;
    }
  }
  return PAUSED;
}
