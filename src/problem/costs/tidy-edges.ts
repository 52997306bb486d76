// Loops in JavaScript are slow on a first call, so WebAssembly checks the commonest form of edges: typed arrays in order of row.
import { checkLayout, floatsAt, intsAt } from '../../simd/core.js';
import { borrowInstance, returnInstance } from '../../simd/instances.js';
import { inChunks, type Task } from '../task.js';
import type { EdgeWeights } from '../types.js';
import type { EdgeLists } from './source.js';

const CHUNK = 4096;

function isIndices(list: unknown): list is Int32Array {
  return list instanceof Int32Array || list instanceof Uint32Array || list instanceof Uint16Array;
}

function isNumbers(list: unknown): list is Float64Array {
  return list instanceof Float64Array || list instanceof Float32Array || isIndices(list);
}

/** Nothing if the edges are in another form, are few, or have a fault or a forbidden pair among them. */
export function* readTidyEdges(rows: number, cols: number, edges: EdgeWeights['edges']): Task<EdgeLists | undefined> {
  const { row, col, weight } = edges;
  const count = row.length;
  if (!isIndices(row) || !isIndices(col) || !isNumbers(weight) || 2 * count < Math.max(rows + cols, CHUNK))
    return undefined;
  const instance = borrowInstance();
  const { core } = instance;
  checkLayout(() => core.layOutEdges(rows, cols, CHUNK));
  const [rowsIn, colsIn] = [intsAt(core, core.edgeRows, CHUNK), intsAt(core, core.edgeCols, CHUNK)];
  const weightsIn = floatsAt(core, core.edgeWeights, CHUNK);
  const start = intsAt(core, core.rowStarts, rows + 1).fill(count);
  let isTidy = true;
  const accept = (from: number, to: number): void => {
    for (let first = from; first < to && isTidy; first += CHUNK) {
      const end = Math.min(first + CHUNK, to);
      rowsIn.set(row.subarray(first, end));
      colsIn.set(col.subarray(first, end));
      weightsIn.set(weight.subarray(first, end));
      isTidy = Boolean(core.acceptEdges(first, end - first));
    }
  };
  yield* inChunks(count, accept);
  const lists = isTidy && {
    start: start.slice(),
    col: col instanceof Int32Array ? col : new Int32Array(col),
    value: weight instanceof Float64Array ? weight : new Float64Array(weight),
  };
  returnInstance(instance);
  return lists || undefined;
}
