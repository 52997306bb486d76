// https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html
import { describe, invalid, MatchingError } from '../../errors.js';
import { allocateValues, checkDenseSize, MAX_CELLS, tooLarge } from '../../problem/limits.js';
import type { Bytes } from '../containers/bytes.js';
import type { Grid } from '../grids/grid.js';
import { numberedLabels } from '../labels.js';
import { findEdges } from '../layout/edges.js';
import { takeSample } from '../layout/sample.js';
import { Table } from '../layout/table.js';
import { counted, cutShort, type Reading } from '../reading.js';
import type { Contents } from '../types.js';
import { readTable } from '../weights/table.js';

export const NPY_SIGNATURE = '\x93NUMPY';
/** NumPy's own reader stops at 10,000. */
const MAX_HEADER = 1 << 16;

type Getter = (view: DataView, at: number, little: boolean) => number | bigint;

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return exponent ? sign * (1024 + fraction) * 2 ** (exponent - 25) : sign * fraction * 2 ** -24;
}

const GETTERS: Record<string, Getter | undefined> = {
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  b1: (view, at) => Math.min(view.getUint8(at), 1),
};

/** The types that have a typed array which the solver reads. */
const LISTS = {
  f4: Float32Array,
  f8: Float64Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
};
const LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export interface NumberArray {
  shape: number[];
  /** In C order. */
  data: InstanceType<(typeof LISTS)[keyof typeof LISTS]> | Float64Array;
}

interface Header {
  dataStart: number;
  shape: number[];
  fortran: boolean;
  little: boolean;
  itemSize: number;
  type: string;
  get: Getter;
}

function headerText(bytes: Bytes): { text: string; dataStart: number } {
  if (!bytes.startsWith(NPY_SIGNATURE)) throw invalid('The file does not start as a .npy file does.');
  const head = bytes.head(MAX_HEADER);
  const ended = 'The file ends inside its .npy header. Is it cut short?';
  if (head.length < 12) throw invalid(ended);
  const [major, minor] = head.subarray(6);
  if (major < 1 || major > 3 || minor !== 0)
    throw invalid(`.npy version ${major}.${minor} is unknown; 1.0 to 3.0 are read.`);
  const view = new DataView(head.buffer);
  const [start, length] = major === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (start + length > MAX_HEADER) throw tooLarge('bytes of .npy header', start + length, MAX_HEADER);
  if (start + length > head.length) throw invalid(ended);
  return { text: new TextDecoder().decode(head.subarray(start, start + length)), dataStart: start + length };
}

function readHeader(bytes: Bytes): Header {
  const { text, dataStart } = headerText(bytes);
  const field = (key: string, value: RegExp): string => {
    const match = new RegExp(`['"]${key}['"]\\s*:\\s*${value.source}`).exec(text);
    if (!match) throw invalid(`The .npy header has no valid ${key}.`);
    return match[1];
  };
  const descr = field('descr', /(\[|['"][^'"]*)/).replace(/^['"]/, '');
  const [, order, type = ''] = /^([<>|=]?)([a-z]\d)$/.exec(descr) ?? [];
  const get = GETTERS[type];
  if (!get) {
    const held = descr === '[' ? 'records' : `type ${describe(descr)}`;
    throw invalid(`The array holds ${held}; it must hold integers, booleans, or floats of up to 64 bits.`);
  }
  // Python 2 wrote an L after each size.
  const sizes = field('shape', /\(((?:\s*\d{1,30}L?\s*,)*(?:\s*\d{1,30}L?)?)\s*\)/);
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const fortran = field('fortran_order', /(True|False)/) === 'True';
  return { dataStart, shape, fortran, little: order !== '>', itemSize: Number(type[1]), type, get };
}

/** Runs of whole items, wherever the pieces of the file happen to break. */
function* itemRuns(bytes: Bytes, { dataStart, itemSize }: Header): Generator<DataView> {
  let skip = dataStart;
  let rest = new Uint8Array(0);
  for (const piece of bytes.pieces()) {
    const fresh = piece.subarray(skip);
    skip = Math.max(0, skip - piece.length);
    const run = new Uint8Array(rest.length + fresh.length);
    run.set(rest);
    run.set(fresh, rest.length);
    const end = run.length - (run.length % itemSize);
    rest = run.subarray(end);
    yield new DataView(run.buffer, 0, end);
  }
}

/** The place in C order of the item that Fortran order, in which the first index varies fastest, stores at `item`. */
function fromFortran(item: number, shape: number[]): number {
  let cell = 0;
  for (const size of shape) [cell, item] = [cell * size + (item % size), Math.floor(item / size)];
  return cell;
}

function readItems(bytes: Bytes, header: Header, cells: number, reading: Reading): NumberArray['data'] {
  const { get, little, itemSize, fortran, shape, type } = header;
  const { keepType, values } = reading.options;
  const List = (keepType && !values && LISTS[type as keyof typeof LISTS]) || Float64Array;
  const data = List === Float64Array ? allocateValues(cells) : new List(cells);
  const asStored = List === LISTS[type as keyof typeof LISTS] && little === LITTLE_ENDIAN && !fortran;
  let item = 0;
  for (const view of itemRuns(bytes, header)) {
    if (asStored) {
      new Uint8Array(data.buffer).set(new Uint8Array(view.buffer, 0, view.byteLength), item * itemSize);
      item += view.byteLength / itemSize;
      continue;
    }
    for (let at = 0; at < view.byteLength; at += itemSize, item++) {
      const stored = get(view, at, little);
      const value = Number(stored);
      if (typeof stored === 'bigint' && !Number.isSafeInteger(value)) reading.noteRounding(stored, value);
      data[fortran ? fromFortran(item, shape) : item] = value;
    }
  }
  return data;
}

/** Nothing for an array that holds no numbers. */
export function shapeOf(bytes: Bytes): number[] | undefined {
  try {
    return readHeader(bytes).shape;
  } catch (error) {
    if (error instanceof MatchingError) return undefined;
    throw error;
  }
}

/** `demand` says which numbers of dimensions are `allowed`. */
export function readArray(bytes: Bytes, reading: Reading, allowed: number[], demand: string): NumberArray {
  const header = readHeader(bytes);
  const { shape, itemSize, dataStart } = header;
  if (!allowed.includes(shape.length))
    throw invalid(`The array has ${counted(shape.length, 'dimension')}; it must have ${demand}.`);
  const cells = shape.reduce((product, size) => product * size, 1);
  if (cells === 0) throw invalid(`The array's shape is (${shape.join(', ')}), so there is nothing to match.`);
  if (shape.length > 1) checkDenseSize(shape.at(-2)!, shape.at(-1)!);
  if (cells > MAX_CELLS) throw tooLarge('cells', cells, MAX_CELLS, 'Split the batch.');
  const held = bytes.size() - dataStart;
  const promised = `${counted(cells * itemSize, 'byte')} of data`;
  if (held < cells * itemSize) throw cutShort(promised, held);
  if (held > cells * itemSize)
    throw invalid(`The header promises only ${promised}, but more follow. Save one array to a file.`);
  const data = readItems(bytes, header, cells, reading);
  for (let cell = 0; cell < cells; cell++) {
    if (reading.isWeight(data[cell])) continue;
    const indexOf = (axis: number): number =>
      Math.floor(cell / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % shape[axis];
    data[cell] = reading.weigh(
      data[cell],
      data[cell],
      () => `Element [${shape.map((_, axis) => indexOf(axis)).join(', ')}]`,
    );
  }
  return { shape, data };
}

/** An array as a table, for the judge of layout. */
export function gridOfArray({ shape: [rows, cols = 1], data }: NumberArray): Grid {
  return {
    *rows() {
      for (let line = 0; line < rows; line++)
        yield { line, cells: Array.from(data.subarray(line * cols, (line + 1) * cols)) };
    },
    mostRows: () => rows,
    firstNumber: 0,
    places: { unit: 'row', column: String },
    known: { header: false, rowLabels: false },
  };
}

export function readNpy(bytes: Bytes, reading: Reading): Contents {
  const array = readArray(bytes, reading, [2, 3], '2, or 3 for a batch');
  const { shape, data } = array;
  const [count, rows, cols] = [1, ...shape].slice(-3);
  const labels = numberedLabels(rows, cols, 0);
  if (shape.length === 3) return { ...labels, batch: { count, rows, cols, data } };
  // A tall array of three columns may be a list of edges.
  const { format } = reading.options;
  const mayBeEdges = format === 'edges' || (cols === 3 && rows > 3 && format !== 'matrix' && format !== 'ranked');
  const grid = gridOfArray(array);
  const isEdges = (): boolean => findEdges(new Table(takeSample(grid, reading), grid, reading)) !== undefined;
  if (reading.givenRoles.length > 0 || (mayBeEdges && isEdges())) return readTable(grid, reading);
  return { ...labels, weights: { rows, cols, data } };
}
