// From loaded costs, through the search, to partners and duals in the caller's orientation.
import { newFloats, newIndices } from '../problem/small-arrays.js';
import type { Matching } from '../problem/types.js';
import { violatorOf, type Violator } from '../problem/violator.js';
import { open, rowOfCol, smallColDuals, smallPartners, smallRowDuals } from './buffers.js';
import type { Matrix } from './load.js';
import { proveOrRefine } from './refine.js';
import { augment, begin, scans } from './search.generated.js';

/** Matches the shorter side of what was loaded. Or gives the violator around the first vertex that fails, or around all. */
export function search({ rows, cols }: Matrix, wantsAll?: boolean): Violator | undefined {
  const short = Math.min(rows, cols);
  const long = Math.max(rows, cols);
  let stuck: number[] | undefined;
  begin(short, long, rows === cols);
  for (let row = 0; row < short && (wantsAll || !stuck); row++)
    if (smallPartners[row] < 0 && !augment(row, long)) (stuck ??= []).push(row);
  if (stuck) return violatorOf(stuck, long, open, rowOfCol);
  proveOrRefine(short, long);
}

/** A matching of these partners and duals, whose pairs have yet to be listed. */
export function collect({ rows, cols }: Matrix): Matching {
  const short = Math.min(rows, cols);
  const long = Math.max(rows, cols);
  const own = newIndices(short);
  const other = newIndices(long);
  const ownDuals = newFloats(short);
  const otherDuals = newFloats(long);
  for (let row = 0; row < short; row++) {
    own[row] = smallPartners[row];
    ownDuals[row] = smallRowDuals[row];
  }
  for (let col = 0; col < long; col++) {
    other[col] = rowOfCol[col];
    otherDuals[col] = smallColDuals[col];
  }
  const transposed = rows > cols;
  return {
    total: 0,
    pairs: [],
    rowToCol: transposed ? other : own,
    colToRow: transposed ? own : other,
    rowDuals: transposed ? otherDuals : ownDuals,
    colDuals: transposed ? ownDuals : otherDuals,
    stats: { engine: 'cpu', phases: [{ name: 'small', work: Math.floor((scans * long) / 4), rowsScanned: scans }] },
  };
}
