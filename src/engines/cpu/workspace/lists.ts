// The rows' lists of candidates, as the host sees them, and the means by which the solver reads its costs.
import { costAt, type Costs } from '../../../problem/canonical.js';
import type { Coordinates } from '../../../problem/costs/metrics.js';
import type { CostSource } from '../../../problem/costs/source.js';
import { remembering } from '../../../problem/costs/views.js';
import type { Block } from '../../../problem/solution.js';
import { eachOf, inChunks, type Task } from '../../../problem/task.js';
import type { Instance, Reader } from '../../../wasm/instance.js';
import type { Core, Distance } from '../../../wasm/interface.generated.js';
import type { Runner } from './runner.js';

/** Rows that are slow to read are kept once each has been read this often. A turned matrix's first pass is not counted. */
const READS_BEFORE_KEEPING = { turned: 0.5, other: 3 };

/** How rows of points get their lists without being read whole. */
export interface Lister {
  /** The longest list that it makes. */
  readonly maxCount: number;
  /** The usual work of one list. */
  readonly scanWork: number;
  /** The dimensions of the tree that it may plant, or 0. */
  readonly treeDims: number;
  /** Present if its lists are cheap only many at a time: the room that they get once a problem is known to be hard. */
  readonly longRoom?: number;
  attach(lists: Lists): void;
  /** Gives a row a list of up to `count` columns. Returns false if that must wait for `catchUp`. */
  list(row: number, count: number): boolean;
  catchUp(): Task<void>;
  /** Tells it, for each column, a row that is likely to take it, or −1. */
  suit?(suitors: Int32Array): void;
  /** Called when duals may have risen. */
  forget?(): void;
}

/** A cost is `scale` times the distance between two places, to within `noise`. */
export interface Geometry {
  distance: Distance;
  dims: number;
  scale: number;
  noise: number;
  /** Writes where a point lies. */
  place(data: Coordinates, point: number, to: Float64Array, at: number): void;
}

export class Lists implements Reader {
  readonly rows: number;
  readonly cols: number;
  /** The dummy column's comes last. */
  readonly duals: Float64Array;
  /** Without it, for a scan to read. */
  readonly colDuals: Float64Array;
  private readonly core: Core;
  private readonly rowCosts: Float64Array;
  private readonly rowBlock: Float64Array;
  private readonly listedCols: Int32Array;
  private readonly listedCosts: Float64Array;
  private source: CostSource;
  private readsLeft: number;

  constructor(
    private readonly instance: Instance,
    private readonly runner: Runner,
    private readonly costs: Costs,
    readonly lister: Lister | undefined,
  ) {
    const { rows, cols, edges, turned } = (this.source = costs.source);
    this.readsLeft = Math.ceil(rows * READS_BEFORE_KEEPING[turned ? 'turned' : 'other']) + 16;
    const { core } = instance;
    [this.core, this.rows, this.cols] = [core, rows, cols];
    this.duals = instance.view(core.duals).subarray(0, cols + 1);
    this.colDuals = instance.window(core.duals, cols);
    this.rowCosts = instance.window(core.rowCosts, edges ? 0 : cols);
    this.rowBlock = instance.window(core.rowBlock);
    this.listedCols = instance.view(core.listedCols);
    this.listedCosts = instance.view(core.listedCosts);
    instance.reader = this;
    lister?.attach(this);
  }

  readRow(row: number): void {
    this.readRows(row, 1, this.rowCosts);
  }

  readRows(first: number, count: number, cells = this.rowBlock): void {
    if ((this.readsLeft -= count) <= 0) {
      this.readsLeft = Infinity;
      if (this.source.effort > 2) this.source = remembering(this.source);
    }
    this.source.read(first, count, cells, 0);
  }

  costAt(row: number, col: number): number {
    return costAt(this.costs, row, col);
  }

  auditedCostAt(row: number, col: number): number {
    return this.costs.source.callsBack ? NaN : this.costAt(row, col);
  }

  propose(row: number, count: number): boolean {
    return this.lister!.list(row, count);
  }

  listWhole(row: number): void {
    this.core.listWhole(row);
  }

  /** The most columns that a row's list holds. */
  roomOf(row: number): number {
    return this.core.listRoom(row);
  }

  /** Gives a row a list of those `cols` that are not −1. */
  adopt(
    row: number,
    cols: Int32Array,
    costOf: (row: number, col: number) => number,
    floor: number,
    work: number,
  ): void {
    const { listedCols, listedCosts } = this;
    const first = this.core.listStart(row);
    let end = first;
    for (let at = 0; at < cols.length; at++) {
      if (cols[at] < 0) continue;
      listedCols[end] = cols[at];
      listedCosts[end++] = costOf(row, cols[at]);
    }
    this.core.adoptList(row, end - first, floor, work);
  }

  *plantTree(geometry: Geometry, suitors: Int32Array | undefined): Task<void> {
    const { core, instance } = this;
    const { from, to } = this.costs.source.points!;
    const write = (data: Coordinates, places: Float64Array): Task<void> => {
      const some = (first: number, end: number): void => {
        for (let point = first; point < end; point++) geometry.place(data, point, places, point * geometry.dims);
      };
      return inChunks(places.length / geometry.dims, some, 16);
    };
    yield* write(from, instance.view(core.rowPlaces));
    yield* write(to, instance.view(core.colPlaces));
    if (suitors) instance.view(core.suitors).set(suitors);
    else instance.view(core.suitors).fill(-1);
    core.defineGeometry(geometry.distance, geometry.scale, geometry.noise);
    core.startPlanting();
    yield* this.runner.run(core.continuePlanting);
  }

  /** The tree finds the columns, and the metric's one definition gives their costs. */
  listFromTree(row: number): void {
    const { core, costs, listedCols, listedCosts } = this;
    const length = core.scanTree(row, costs.offset, costs.ceiling);
    for (let at = core.listStart(row), end = at + length; at < end; at++)
      listedCosts[at] = costAt(costs, row, listedCols[at]);
    core.adoptList(row, length, core.treeFloor.value, 2 * length);
  }

  forgetPeaks(): void {
    this.core.forgetPeaks();
  }

  /** The values of a block, row after row. It may have up to `MAX_GATHERED` columns. */
  *gather({ rows, cols }: Block): Task<Float64Array> {
    const { core, instance, source } = this;
    const data = new Float64Array(rows.length * cols.length);
    const gathered = instance.window(core.gatheredValues, cols.length);
    instance.view(core.gatheredCols).set(cols);
    const copy = (from: number, to: number): void => {
      for (let at = from; at < to; at++) {
        core.gatherRow(rows[at], cols.length);
        data.set(gathered, at * cols.length);
      }
    };
    yield* inChunks(rows.length, copy, source.cols * source.effort);
    return data;
  }

  /** For each row: a bound under its least cost − dual, and the listed column that comes nearest to it, or −1. */
  *cheapest(): Task<{ duals: Float64Array; suitors: Int32Array }> {
    const [duals, suitors] = [new Float64Array(this.rows), new Int32Array(this.rows)];
    yield* eachOf(this.rows, 16, (row) => {
      duals[row] = this.least(row);
      suitors[row] = this.core.cheapestListed(row);
    });
    return { duals, suitors };
  }

  /** A bound under the row's least cost − dual. */
  least(row: number): number {
    return this.core.leastListed(row);
  }

  /** How far the row's dual is below its floor: −∞ if it has no list, and +∞ if a new one would not help. */
  marginOf(row: number): number {
    return this.core.marginOf(row);
  }

  /** The median, over some rows, of the gap between a row's cheapest and its third cheapest candidate. */
  typicalGap(): number {
    return this.typical(this.core.gapOf);
  }

  /** The same for the gap between its cheapest candidate and its floor. */
  typicalSpan(): number {
    return this.typical(this.core.spanOf);
  }

  /** The share, among some rows, of those whose least cost − dual is 0. */
  shareAtZero(): number {
    const leasts = this.ofSomeRows(this.core.leastListed);
    return leasts.filter((least) => least === 0).length / leasts.length;
  }

  private typical(gapOf: (row: number) => number): number {
    const finite = this.ofSomeRows(gapOf)
      .filter((gap) => gap < Infinity)
      .sort((a, b) => a - b);
    return finite[finite.length >> 1] ?? Infinity;
  }

  private ofSomeRows(measure: (row: number) => number): number[] {
    const values: number[] = [];
    for (let row = 0; row < this.rows; row += 1 + (this.rows >> 6)) values.push(measure(row));
    return values;
  }
}
