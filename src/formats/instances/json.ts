// Which part of a JSON file is the table, and the library's own shapes, which state their sizes and labels.
import { checkCount, describe, invalid } from '../../errors.js';
import { EdgeList } from '../edge-list.js';
import { arrayGrid } from '../grids/arrays.js';
import { featureGrid, featuresOf } from '../grids/geojson.js';
import type { Grid } from '../grids/grid.js';
import { cellOf, isFields, isSplit, jsonGrid, listOf, type Fields } from '../grids/json.js';
import { listed, numberedLabels, toLabel } from '../labels.js';
import { parseNumber } from '../numbers.js';
import { checkClaimedSides, type Reading } from '../reading.js';
import type { Contents, CountName, Found } from '../types.js';
import { readCountCell } from '../weights/count-cells.js';
import { readTable } from '../weights/table.js';

const USUAL_KEYS = ['weights', 'costs', 'matrix', 'data', 'edges', 'links', 'labelledPairs'];
const COUNT_KEYS: CountName[] = ['rowCapacity', 'colCapacity', 'rowMinimum', 'colMinimum'];
const MAX_DEPTH = 3;

function noteUnread(fields: Fields, known: string[], reading: Reading): void {
  const read = [...known, 'rowLabels', 'colLabels', 'schema', ...COUNT_KEYS];
  const unread = Object.keys(fields).filter((key) => !read.includes(key));
  if (unread.length > 0) reading.assume('unread', `These keys were not read: ${listed(unread)}.`);
}

/** Every list of lists or of records, and every object of objects, by its path. */
function findTables(fields: Fields, path: string[] = []): { name: string; value: unknown; holder: Fields }[] {
  return Object.entries(fields).flatMap(([key, value]) => {
    const table = { name: [...path, key].join('.'), value, holder: fields };
    if (Array.isArray(value)) return typeof value[0] === 'object' && value[0] !== null ? [table] : [];
    if (!isFields(value) || key === 'schema') return [];
    const inner = path.length < MAX_DEPTH && !isSplit(value) ? findTables(value, [...path, key]) : [];
    const values = Object.values(value);
    return inner.length === 0 && (isSplit(value) || (values.length > 0 && values.every(isFields))) ? [table] : inner;
  });
}

/** Row-major `data` as rows of the stated width. */
function flatGrid(data: unknown[], width: number, reading: Reading): Grid {
  checkClaimedSides(Math.ceil(data.length / width) || 0, width, data.length);
  const rows = Array.from({ length: Math.ceil(data.length / width) }, (_, line) => ({
    line,
    cells: data.slice(line * width, (line + 1) * width).map((value) => cellOf(value, 'data')),
  }));
  const known = { header: false, rowLabels: false, layout: 'matrix' } as const;
  return arrayGrid(rows, reading, { firstNumber: 0, places: { unit: 'row', column: String }, known });
}

function sizeOf(fields: Fields, name: string): number {
  checkCount(name, fields[name] as number);
  return fields[name] as number;
}

function isSized({ rows, cols }: Fields): boolean {
  return typeof rows === 'number' || typeof cols === 'number';
}

/** A result of `writeJson` as the edge list that its CSV is: the pairs, and then each label that has no partner. */
function resultEdges({ labelledPairs, unmatchedRows = [], unmatchedCols = [] }: Fields): unknown[] {
  return [
    ...listOf('labelledPairs', labelledPairs),
    ...listOf('unmatchedRows', unmatchedRows).map((row) => ({ row, col: '', weight: null })),
    ...listOf('unmatchedCols', unmatchedCols).map((col) => ({ row: '', col, weight: null })),
  ];
}

/** The table, and the object that holds it, whose other keys may give labels and counts. */
export function findJsonTable(root: unknown, reading: Reading): { grid: Grid; holder?: Fields } {
  const features = featuresOf(root);
  if (features && reading.noun !== 'weight') return { grid: featureGrid(root, features, reading) };
  if (features) throw invalid('This is GeoJSON, which is not read as weights. It is one side of a problem of points.');
  if (!isFields(root) || isSplit(root)) return { grid: jsonGrid(root, undefined, reading) };
  if ((isSized(root) || 'dims' in root) && Array.isArray(root.data) && !Array.isArray(root.data[0])) {
    noteUnread(root, ['rows', 'cols', 'dims', 'data'], reading);
    const width = sizeOf(root, isSized(root) ? 'cols' : 'dims');
    const data = listOf('data', root.data, isSized(root) ? sizeOf(root, 'rows') * width : undefined);
    return { grid: flatGrid(data, width, reading), holder: root };
  }
  const tables = findTables(root);
  if (tables.length === 0) return { grid: jsonGrid(root, undefined, reading) };
  const names = tables.map(({ name }) => name);
  const usual =
    USUAL_KEYS.find((key) => names.includes(key)) ?? names.find((name) => /cost|weight|matri|score|dist/i.test(name));
  const others = names.filter((name) => name !== (usual ?? names[0]));
  const { name, value, holder } = tables[names.indexOf(reading.choose('key', names, usual ?? names[0], others))];
  noteUnread(
    root,
    names.map((other) => other.split('.')[0]),
    reading,
  );
  const isMatrix = /matri[^.]*$/i.test(name) || 'rowLabels' in holder || 'colLabels' in holder;
  const layout = /(?:edges|links)$/i.test(name) ? 'edges' : isMatrix ? 'matrix' : undefined;
  return { grid: jsonGrid(name === 'labelledPairs' ? resultEdges(holder) : value, layout, reading), holder };
}

/** The library's own `{ rows, cols, edges: { row, col, weight } }`. */
function readSizedEdges(fields: Fields, lists: Fields, reading: Reading): Contents {
  noteUnread(fields, ['rows', 'cols', 'edges'], reading);
  if ('data' in fields) throw invalid('Beside rows and cols there must be either data or edges.');
  const [rows, cols] = [sizeOf(fields, 'rows'), sizeOf(fields, 'cols')];
  const weights = listOf('edges.weight', lists.weight);
  checkClaimedSides(rows, cols, weights.length);
  const ends = (name: string, count: number): number[] =>
    listOf(`edges.${name}`, lists[name], weights.length).map((end, at) => {
      if (typeof end === 'number' && Number.isInteger(end) && end >= 0 && end < count) return end;
      throw invalid(`edges.${name}[${at}] is ${describe(end)}; it must be a whole number from 0 to ${count - 1}.`);
    });
  const [row, col] = [ends('row', rows), ends('col', cols)];
  reading.places = { unit: 'entry', column: String };
  const edges = new EdgeList(reading);
  weights.forEach((written, at) => {
    const cell = written === null ? reading.forbidden : cellOf(written, 'edges.weight');
    const value = typeof cell === 'number' ? cell : parseNumber(cell.trim(), reading);
    edges.add(row[at], col[at], reading.isWeight(value) ? value : reading.weigh(value, cell, () => `Entry ${at}`), at);
  });
  return edges.finish(numberedLabels(rows, cols, 0));
}

function labelsOf(name: string, given: unknown, labels: string[]): string[] {
  if (given === undefined) return labels;
  return listOf(name, given, labels.length).map((label, at) => {
    if (typeof label === 'string' || typeof label === 'number') return toLabel(String(label));
    throw invalid(`${name}[${at}] is ${describe(label)}; a label must be a string or a number.`);
  });
}

function withStated(found: Found, fields: Fields, isNumbered: boolean, reading: Reading): Found {
  if (!isNumbered) return found;
  const rowLabels = labelsOf('rowLabels', fields.rowLabels, found.rowLabels);
  const colLabels = labelsOf('colLabels', fields.colLabels, found.colLabels);
  const counts = { ...found.counts };
  for (const name of COUNT_KEYS.filter((key) => key in fields && reading.options.counts !== 'none')) {
    const [own, other] = name.startsWith('row') ? [rowLabels, colLabels] : [colLabels, rowLabels];
    const given =
      typeof fields[name] === 'number' ? own.map(() => fields[name]) : listOf(name, fields[name], own.length);
    const kind = name.endsWith('Capacity') ? 'capacity' : 'minimum';
    counts[name] = given.map((value, at) =>
      readCountCell(cellOf(value, name), kind, `The key ${name}, entry ${at}`, reading),
    );
    counts[name] = counts[name].map((count) => (count === Infinity ? other.length : count));
  }
  return { ...found, rowLabels, colLabels, counts };
}

export function readJson(root: unknown, reading: Reading): Found {
  if (isFields(root) && isSized(root) && isFields(root.edges)) {
    return withStated({ format: 'json', ...readSizedEdges(root, root.edges, reading) }, root, true, reading);
  }
  const { grid, holder = {} } = findJsonTable(root, reading);
  const found = readTable(grid, reading);
  // An edge list numbers its labels as they come, so lists beside it would not line up.
  return withStated({ ...found, format: 'json' }, holder, found.format === 'matrix', reading);
}
