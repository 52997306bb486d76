// The table in a JSON value, in any of the shapes that programs give one, those of pandas' to_json among them.
import { describe, invalid } from '../../errors.js';
import { tooLarge } from '../../problem/limits.js';
import { HEADINGS } from '../layout/headings.js';
import { choiceRank } from '../layout/ranks.js';
import { checkClaimedSides, counted, type Reading } from '../reading.js';
import { kindOf } from '../weights/cell-numbers.js';
import { arrayGrid } from './arrays.js';
import { gridOf, type Cell, type Grid, type Row } from './grid.js';

export type Fields = Record<string, unknown>;
type Layout = 'matrix' | 'edges' | undefined;

const SHAPES =
  'Use an array of rows, an array of records, { weights, rowLabels, colLabels }, ' +
  '{ rows, cols, data }, { rows, cols, edges } or { "row label": { "column label": weight } }.';

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function listOf(name: string, value: unknown, length?: number): unknown[] {
  if (!Array.isArray(value)) throw invalid(`${name} is ${describe(value)}; it must be an array.`);
  if (length === undefined || value.length === length) return value;
  throw invalid(`${name} has ${counted(value.length, 'entry', 'entries')}; it must have ${length}.`);
}

export function cellOf(value: unknown, place: string): Cell {
  if (typeof value === 'string' || Number.isFinite(value)) return value as Cell;
  if (value === null || value === undefined) return '';
  if (typeof value === 'object') throw invalid(`${place} has ${describe(value)} where a number or a label must be.`);
  // JSON has no infinite numbers, so one that parses as such has overflowed.
  return typeof value === 'number' ? '#NUM!' : String(value);
}

function rowOf(values: unknown[], line: number, place: string): Row {
  return { line, cells: values.map((value) => cellOf(value, place)) };
}

const isText = (value: unknown): boolean => typeof value === 'string' && kindOf(value) === 'text';
const isIndex = (keys: unknown[]): boolean => keys.every((key, at) => String(key) === String(at));

/** Rows under a header of keys. An `index` that merely counts from 0 says nothing, and is dropped. */
function headedGrid(header: unknown[], rows: unknown[][], index?: unknown[], layout?: Layout): Grid {
  const labelled = index !== undefined && !isIndex(index);
  const keys = [...(labelled ? [''] : []), ...header.map((key) => [key].flat().join(' '))];
  const body = rows.map((cells, at) =>
    rowOf(labelled ? [[index[at]].flat().join(' '), ...cells] : cells, at, `Entry ${at}`),
  );
  return gridOf([{ line: -1, cells: keys }, ...body], {
    firstNumber: 0,
    places: { unit: 'entry', column: (col) => describe(keys[col] ?? '') },
    known: { header: true, rowLabels: labelled || undefined, decimal: 'point', layout },
  });
}

/** Records need not share their keys, but a few bytes must not be able to ask for a huge table. */
function alignRecords(records: Map<string, unknown>[]): { keys: string[]; isDense: boolean; rows: () => unknown[][] } {
  const keys = new Set<string>();
  let entries = 0;
  for (const record of records) {
    entries += record.size;
    for (const key of record.keys()) keys.add(key);
  }
  const rows = (): unknown[][] => records.map((record) => Array.from(keys, (key) => record.get(key)));
  return { keys: [...keys], isDense: keys.size * records.length <= 8 * entries + 2 ** 18, rows };
}

/** A list or an object inside a record, such as an embedding, gives a column for each of its entries. */
function flattened(record: unknown, at: number): Map<string, unknown> {
  if (!isFields(record)) throw invalid(`Entry ${at} is ${describe(record)}; it must be an object, as entry 0 is.`);
  const cells = new Map<string, unknown>();
  for (const [key, value] of Object.entries(record)) {
    if (typeof value !== 'object' || value === null) cells.set(key, value);
    else {
      for (const [inner, cell] of Object.entries(value)) {
        const name = Array.isArray(value) ? `${key} ${Number(inner) + 1}` : inner;
        cells.set(cells.has(name) || Object.hasOwn(record, name) ? `${key} ${name}` : name, cell);
      }
    }
  }
  return cells;
}

/** The keys of an edge as row, column and weight, if the record is plainly one. */
function edgeKeys(record: Map<string, unknown>): string[] | undefined {
  const keys = [...record.keys()];
  const named = keys.filter(HEADINGS.weight);
  const [weight, ...rivals] = named.length === 1 ? named : keys.filter((key) => typeof record.get(key) !== 'string');
  if (keys.length !== 3 || weight === undefined || rivals.length > 0) return undefined;
  const [one, other] = keys.filter((key) => key !== weight);
  // Writers that sort their keys put the second end of an edge first.
  const swapped = /^row$/i.test(other) || (HEADINGS.partner(one) && !HEADINGS.partner(other));
  return swapped ? [other, one, weight] : [one, other, weight];
}

function recordGrid(list: unknown[], layout: Layout, reading: Reading): Grid {
  const records = list.map(flattened);
  const edge = reading.noun === 'weight' ? edgeKeys(records[0]) : undefined;
  if (edge) {
    const odd = records.findIndex((record) => !edge.every((key) => record.has(key)));
    if (odd >= 0) throw invalid(`Entry ${odd} must have the keys of entry 0: ${edge.map(describe).join(', ')}.`);
    return headedGrid(
      edge,
      records.map((record) => edge.map((key) => record.get(key))),
      undefined,
      'edges',
    );
  }
  const { keys, isDense, rows } = alignRecords(records);
  if (!isDense) throw tooLarge('different keys', keys.length, 8 * records[0].size, 'List the pairs as edges.');
  return headedGrid(keys, rows(), undefined, layout === 'edges' ? layout : undefined);
}

function listGrid(list: unknown[], layout: Layout, reading: Reading): Grid {
  if (isFields(list[0])) return recordGrid(list, layout, reading);
  const lists =
    list.length > 0 && !Array.isArray(list[0]) && reading.noun !== 'weight' ? list.map((cell) => [cell]) : list;
  const first = listOf('Row 0', lists[0] ?? []);
  checkClaimedSides(lists.length, first.length, Infinity);
  const isEdges =
    layout === 'edges' || (first.length === 3 && isText(first[0]) && isText(first[1]) && !isText(first[2]));
  const name = isEdges ? 'Entry' : 'Row';
  const rows = lists.map((row, at) => rowOf(listOf(`${name} ${at}`, row, first.length), at, `${name} ${at}`));
  const places = { unit: isEdges ? 'entry' : 'row', column: String } as const;
  const known = isEdges ? ({ header: false, layout: 'edges' } as const) : { layout };
  return arrayGrid(rows, reading, { firstNumber: 0, places, known });
}

/** `{ "x": { "A": 1 } }` is rows of weights, unless its keys or its text show it to be a table's columns. */
function nestedGrid(outer: string[], inner: Fields[], reading: Reading): Grid {
  const asEdges = (): Grid => {
    const pairs = outer.flatMap((row, at) => Object.entries(inner[at]).map((pair) => [row, ...pair]));
    const rows = [...pairs.map((pair, at) => rowOf(pair, at, `The key ${describe(pair[0])}`))];
    return gridOf([...outer.map((label) => ({ line: 0, cells: [label, '', ''] })), ...rows], {
      places: { unit: 'entry', column: String },
      known: { header: false, layout: 'edges', decimal: 'point' },
    });
  };
  const { keys, isDense, rows } = alignRecords(inner.map((fields) => new Map(Object.entries(fields))));
  if (!isDense || keys.length === 0) return asEdges();
  const table = rows();
  const isLabels = (key: string, at: number): boolean => HEADINGS.label(key) && new Set(table[at]).size === keys.length;
  const asColumns =
    (isIndex(keys) && !isIndex(outer)) ||
    (keys.every((key) => kindOf(key) === 'number') && outer.some(isLabels)) ||
    (table.some((cells) => cells.every(isText)) && !table.every((cells) => cells.some(isText)));
  const grid = asColumns ? headedGrid(outer, transposed(table), keys) : headedGrid(keys, table, outer);
  const isPlain = reading.noun === 'weight' && !(asColumns ? keys : outer).some(HEADINGS.apart);
  return { ...grid, ifOnlyWeights: isPlain ? asEdges : undefined };
}

function transposed(table: unknown[][]): unknown[][] {
  return table[0].map((_, col) => table.map((cells) => cells[col]));
}

/** `{ "x": [1, 2] }` likewise. */
function listsGrid(keys: string[], lists: unknown[][], reading: Reading): Grid {
  const allText = lists.every((list) => list.every(isText));
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const asRows = (): Grid => {
    const rows = lists.map((list, at) => rowOf([keys[at], ...list], at, `The key ${describe(keys[at])}`));
    const known = { header: false, rowLabels: true, layout: 'matrix', decimal: 'point' } as const;
    return gridOf(rows, { firstNumber: 0, places: { unit: 'entry', column: (col) => String(col - 1) }, known });
  };
  const headed = keys.some((key) => HEADINGS.label(key) || choiceRank(key) > 0);
  if (allText && !headed) return asRows();
  lists.forEach((list, at) => listOf(`The key ${describe(keys[at])}`, list, length));
  checkClaimedSides(keys.length, length, Infinity);
  if (reading.noun !== 'weight' && !headed && !keys.every(HEADINGS.axis) && !lists.some((list) => list.some(isText))) {
    return asRows();
  }
  return { ...headedGrid(keys, transposed(lists)), ifOnlyWeights: reading.noun === 'weight' ? asRows : undefined };
}

/** `layout` is what the key that holds the value says of it. */
export function jsonGrid(value: unknown, layout: Layout, reading: Reading): Grid {
  if (Array.isArray(value)) return listGrid(value, layout, reading);
  if (!isFields(value)) throw invalid(`The JSON is ${describe(value)}. ${SHAPES}`);
  if (isSplit(value)) {
    const [columns, data] = [value.columns, value.data] as unknown[][];
    const rows = data.map((row, at) => listOf(`Entry ${at}`, row, columns.length));
    return headedGrid(columns, rows, value.index === undefined ? undefined : listOf('index', value.index, rows.length));
  }
  const [keys, values] = [Object.keys(value), Object.values(value)];
  if (keys.length === 0) throw invalid('The JSON object is empty, so there is nothing to match.');
  if (values.every(isFields)) return nestedGrid(keys, values, reading);
  if (values.every(Array.isArray)) return listsGrid(keys, values, reading);
  if (reading.noun === 'count') return listGrid(Object.entries(value), undefined, reading);
  const odd = Math.max(
    0,
    values.findIndex((other) => typeof other !== 'object' || other === null),
  );
  throw invalid(`The key ${describe(keys[odd])} holds ${describe(values[odd])}. ${SHAPES}`);
}

/** pandas' `split` and `tight`. */
export function isSplit({ columns, data }: Fields): boolean {
  return Array.isArray(columns) && Array.isArray(data) && Array.isArray(data[0]);
}
