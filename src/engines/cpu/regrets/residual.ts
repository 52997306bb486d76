// The changes that are open to an optimal matching, as a graph whose arcs have their reduced costs.
//
// A row leads to each column that it could take, and a column to each of its partners. Each side has a hub, through which
// one of its vertices gains a partner and another loses one. The best change that makes or undoes a pair is the pair's own
// arc and a shortest path back. Paths are kept only among the hubs and the vertices of the smaller side, which are called
// columns here: turning the problem over only reverses every arc.
import type { Problem } from '../../../problem/canonical.js';
import { countAt, type Side } from '../../../problem/counts.js';
import { allocateValues } from '../../../problem/limits.js';
import { ROUNDING } from '../../../problem/proof/cells.js';
import type { SoundClaim } from '../../../problem/proof/claim.js';
import { eachOf, type Task } from '../../../problem/task.js';

/** `ways[from * side + to]` is never negative, and is infinite where there is no way. The last two vertices are the hubs. */
export interface Graph {
  side: number;
  ways: Float64Array;
}

interface Vertices {
  count: number;
  /** From one vertex's cell of the table to the next one's. */
  step: number;
  /** The reduced costs of a partner more, and of one fewer. */
  gain: Float64Array;
  lose: Float64Array;
}

/** The size of cost − one − other. What only rounding parts from 0 is a tie. */
function reduced(cost: number, one: number, other: number): number {
  const rest = Math.abs(cost - (one + other));
  // Quarters cannot overflow.
  if (rest === Infinity) return 4 * Math.abs(cost / 4 - one / 4 - other / 4);
  const allowance = ROUNDING * Math.abs(cost) + ROUNDING * Math.abs(one) + ROUNDING * Math.abs(other);
  return rest <= allowance && !(Number.isSafeInteger(cost) && Number.isSafeInteger(one) && Number.isSafeInteger(other))
    ? 0
    : rest;
}

function verticesOf(
  { sign, match }: Problem,
  side: Side,
  degrees: Int32Array,
  given: Float64Array,
  step: number,
): Vertices {
  const duals = Float64Array.from(given, (dual) => sign * dual);
  const canLose = (at: number): boolean => degrees[at] > countAt(side.minimum, at);
  const canGain = (at: number): boolean => degrees[at] < countAt(side.capacity, at);
  const level =
    match === 'any' ? 0 : duals.reduce((most, dual, at) => (canLose(at) ? Math.max(most, dual) : most), -Infinity);
  const arcs = (can: (at: number) => boolean): Float64Array =>
    duals.map((dual, at) => (can(at) ? reduced(dual, level, 0) : Infinity));
  return { count: side.count, step, gain: arcs(canGain), lose: arcs(canLose) };
}

export class ResidualGraph implements Graph {
  readonly side: number;
  readonly ways: Float64Array;
  /** In the caller's order: at first each cell's reduced cost, and in the end its regret. */
  private readonly table: Float64Array;
  private readonly isPair: Uint8Array;
  private readonly rows: Vertices;
  private readonly cols: Vertices;
  private readonly rowHub: number;

  constructor(
    private readonly problem: Problem,
    private readonly claim: SoundClaim,
  ) {
    const { sides, rowCounts, colCounts, matching } = claim;
    const { rows, cols } = problem.input;
    const both = [
      verticesOf(problem, sides.rows, rowCounts, matching.rowDuals, cols),
      verticesOf(problem, sides.cols, colCounts, matching.colDuals, 1),
    ];
    [this.rows, this.cols] = rows < cols ? both.reverse() : both;
    this.rowHub = this.cols.count;
    this.side = this.cols.count + 2;
    this.ways = allocateValues(this.side ** 2);
    this.table = allocateValues(rows * cols);
    this.isPair = new Uint8Array(rows * cols);
    for (const [row, col] of matching.pairs) this.isPair[row * cols + col] = 1;
  }

  /** Fills `ways` with the arcs, each of which passes one row at most. */
  *findArcs(): Task<void> {
    const { ways, side, cols, rowHub } = this;
    yield* this.reduceCosts();
    ways.fill(Infinity);
    for (let vertex = 0; vertex < side; vertex++) ways[vertex * side + vertex] = 0;
    // Where the number of pairs is free, the two hubs are one.
    const colHub = this.problem.match === 'any' ? rowHub : rowHub + 1;
    for (let col = 0; col < cols.count; col++) {
      ways[col * side + colHub] = cols.gain[col];
      ways[colHub * side + col] = cols.lose[col];
    }
    yield* this.eachWayThroughRows((_, from, entry, exits) => {
      for (let to = 0, at = from * side; to < side; to++, at++) {
        if (entry + exits[to] < ways[at]) ways[at] = entry + exits[to];
      }
    });
  }

  /** Once `ways` holds the shortest paths. */
  *findRegrets(): Task<Float64Array> {
    const { ways, side, table, isPair, rows, cols } = this;
    const toRow = new Float64Array(side).fill(Infinity);
    const addWay = (row: number, last: number, entry: number, exits: Float64Array): void => {
      let back = Infinity;
      for (let vertex = 0; vertex < side; vertex++) {
        const way = ways[vertex * side + last] + entry;
        if (way < toRow[vertex]) toRow[vertex] = way;
        if (exits[vertex] + way < back) back = exits[vertex] + way;
      }
      if (last < cols.count) table[row * rows.step + last * cols.step] = back;
    };
    yield* this.eachWayThroughRows(addWay, (row) => {
      for (let col = 0, cell = row * rows.step; col < cols.count; col++, cell += cols.step) {
        if (!isPair[cell]) table[cell] += toRow[col];
      }
      toRow.fill(Infinity);
    });
    return table;
  }

  private reduceCosts(): Task<void> {
    const { input, threshold } = this.problem;
    const { table, claim } = this;
    const { rowDuals, colDuals } = claim.matching;
    return eachOf(input.rows, input.cols * input.effort, (row) => {
      input.read(row, 1, table, row * input.cols);
      for (let col = 0, cell = row * input.cols; col < input.cols; col++, cell++)
        table[cell] = reduced(table[cell] - threshold, rowDuals[row], colDuals[col]);
    });
  }

  /** Visits each arc into a row, with the costs of that row's arcs to every vertex. */
  private eachWayThroughRows(
    visit: (row: number, from: number, entry: number, exits: Float64Array) => void,
    afterRow?: (row: number) => void,
  ): Task<void> {
    const { table, isPair, rows, cols, rowHub, side } = this;
    const exits = new Float64Array(side).fill(Infinity);
    return eachOf(rows.count, side * (2 + this.claim.values.length / rows.count), (row) => {
      const partners: number[] = [];
      for (let col = 0, cell = row * rows.step; col < cols.count; col++, cell += cols.step) {
        exits[col] = isPair[cell] ? Infinity : table[cell];
        if (isPair[cell]) partners.push(col);
      }
      exits[rowHub] = rows.lose[row];
      for (const col of partners) visit(row, col, table[row * rows.step + col * cols.step], exits);
      if (rows.gain[row] < Infinity) visit(row, rowHub, rows.gain[row], exits);
      afterRow?.(row);
    });
  }
}
