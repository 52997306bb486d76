import { MatchingError } from '../errors.js';

export const MAX_SIDE = 2 ** 24;
export const MAX_CELLS = 2 ** 29;
export const MAX_EDGES = 2 ** 27;
export const MAX_BATCH = 2 ** 22;
export const MAX_K = 12;

export function tooLarge(what: string, size: number, limit: number, remedy = ''): MatchingError {
  const [had, allowed] = [size, limit].map((count) => count.toLocaleString('en-US'));
  return new MatchingError('TOO_LARGE', `${had} ${what} is past the limit of ${allowed}.${remedy && ` ${remedy}`}`);
}

export function checkSides(rows: number, cols: number): void {
  if (rows > MAX_SIDE) throw tooLarge('rows', rows, MAX_SIDE);
  if (cols > MAX_SIDE) throw tooLarge('columns', cols, MAX_SIDE);
}

export function checkDenseSize(rows: number, cols: number): void {
  checkSides(rows, cols);
  if (rows * cols > MAX_CELLS) throw tooLarge('cells', rows * cols, MAX_CELLS, 'Pass the allowed pairs as edges.');
}

/** A runtime may have less memory to give than the limits allow. */
export function allocateValues(length: number): Float64Array {
  try {
    return new Float64Array(length);
  } catch (cause) {
    const megabytes = Math.ceil((length * 8) / 1e6);
    throw new MatchingError('TOO_LARGE', `This runtime could not allocate ${megabytes} MB for the weights.`, { cause });
  }
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
