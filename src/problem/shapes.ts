// The checks of a stored matrix's shape.
import { checkCount, checkList, invalid, isList } from '../errors.js';
import { checkDenseSize } from './limits.js';
import type { FlatWeights } from './types.js';

/** A list of rows is as wide as its first. */
export function widthOf(list: ArrayLike<unknown>): number {
  return list.length > 0 && isList(list[0]) ? list[0].length : 0;
}

export function checkRows(list: ArrayLike<unknown>, cols: number, from: number, to: number): void {
  for (let row = from; row < to; row++) {
    const cells = list[row];
    if (!isList(cells)) checkList(`Row ${row}`, cells);
    else if (cells.length !== cols) throw invalid(`Row ${row} has ${cells.length} cells, but row 0 has ${cols}.`);
  }
}

export function checkFlat({ rows, cols, data }: FlatWeights): void {
  checkCount('rows', rows);
  checkCount('cols', cols);
  checkDenseSize(rows, cols);
  checkList('data', data);
  if (data.length !== rows * cols) {
    throw invalid(`data has ${data.length} cells, but ${rows} rows of ${cols} columns need ${rows * cols}.`);
  }
}
