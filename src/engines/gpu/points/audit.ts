// The floors are the proof, so what a device returns is checked as far as that is cheap.
import { gpuFailed } from '../../../gpu/failures.js';
import type { PointPair } from '../../../problem/costs/points.js';
import { eachOf, type Task } from '../../../problem/task.js';
import type { Proposals } from '../../scan/proposer.js';

/** The first row, and then one in this many, is read whole in doubles. */
const ROWS_BETWEEN_AUDITS = 4096;

export function wrongScan(row: number, fault: string): Error {
  return gpuFailed(`its scan of row ${row} ${fault}, which points to a fault in the driver or a reset.`);
}

export class Auditor {
  private rowsSeen = 0;
  /** For each column: the number of the last list that had it. */
  private readonly listedIn: Float64Array;

  constructor(
    private readonly points: PointPair,
    private readonly factor: number,
  ) {
    this.listedIn = new Float64Array(points.cols);
  }

  *check(rows: Int32Array, duals: Float64Array, { cols, floors }: Proposals): Task<void> {
    const { points, factor, listedIn } = this;
    const count = cols.length / rows.length;
    for (let index = 0; index < rows.length; index++) {
      const [row, list] = [rows[index], ++this.rowsSeen];
      if (cols[index * count] < 0) throw wrongScan(row, 'lists no column');
      for (let entry = index * count; entry < (index + 1) * count && cols[entry] >= 0; entry++) {
        if (listedIn[cols[entry]] === list) throw wrongScan(row, 'lists a column twice');
        listedIn[cols[entry]] = list;
      }
      if (list % ROWS_BETWEEN_AUDITS !== 1) continue;
      yield* eachOf(points.cols, points.dims, (col) => {
        const isCovered = listedIn[col] === list || floors[index] <= factor * points.at(row, col) - duals[col];
        if (!isCovered) throw wrongScan(row, `missed column ${col}`);
      });
    }
  }
}
