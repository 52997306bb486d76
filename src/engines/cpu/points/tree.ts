// The host's side of wasm/tree/: it puts the points in order, and works out the costs of what a scan lists.
import { costAt, type Costs } from '../../../problem/canonical.js';
import type { Coordinates } from '../../../problem/costs/metrics.js';
import { inChunks, type Task } from '../../../problem/task.js';
import { floatsAt, intsAt } from '../../../simd/core.js';
import type { Workspace } from '../workspace.js';
import type { Geometry } from './geometry.js';
import type { Lister } from './lister.js';

export class Tree implements Lister {
  readonly maxCount: number;
  readonly scanWork = 600;
  private workspace!: Workspace;
  private suitors: Int32Array | undefined;
  private isPlanted = false;

  constructor(
    private readonly costs: Costs,
    private readonly geometry: Geometry,
  ) {
    this.maxCount = Math.max(64, costs.source.cols >> 3);
  }

  attach(workspace: Workspace): void {
    this.workspace = workspace;
  }

  suit(suitors: Int32Array): void {
    [this.suitors, this.isPlanted] = [suitors, false];
  }

  forget(): void {
    if (this.isPlanted) this.workspace.core.forgetDuals();
  }

  /** Only the first list after new suitors has to wait. */
  *catchUp(): Task<void> {
    const { workspace, geometry } = this;
    const { core, rows, cols } = workspace;
    const { from, to } = this.costs.source.points!;
    const write = (data: Coordinates, places: Float64Array): Task<void> => {
      const some = (first: number, end: number): void => {
        for (let point = first; point < end; point++) geometry.place(data, point, places, point * geometry.dims);
      };
      return inChunks(places.length / geometry.dims, some, 16);
    };
    yield* write(from, floatsAt(core, core.rowPlaces, rows * geometry.dims));
    yield* write(to, floatsAt(core, core.colPlaces, cols * geometry.dims));
    if (this.suitors) intsAt(core, core.suitors, cols).set(this.suitors);
    else intsAt(core, core.suitors, cols).fill(-1);
    core.defineGeometry(geometry.kind, geometry.scale, geometry.noise);
    core.startPlanting();
    yield* workspace.run(core.plant);
    this.isPlanted = true;
  }

  list(row: number): boolean {
    if (!this.isPlanted) return false;
    const { costs } = this;
    const { core, listedCols, listedCosts } = this.workspace;
    const length = core.scanTree(row, costs.offset, costs.ceiling);
    for (let at = core.listStart(row), end = at + length; at < end; at++)
      listedCosts[at] = costAt(costs, row, listedCols[at]);
    core.adoptList(row, length, core.lastTreeFloor(), 2 * length);
    return true;
  }
}
