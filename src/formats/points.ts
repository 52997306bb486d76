// Lists of points: a table or an array with a point on each row.
import { invalid } from '../errors.js';
import type { Metric } from '../problem/types.js';
import { withCorners } from './boxes.js';
import type { Grid } from './grids/grid.js';
import { findJsonTable } from './instances/json.js';
import { gridOfArray, readArray } from './instances/npy.js';
import { folded, listed, numbered } from './labels.js';
import { withFile, type Opened } from './open.js';
import type { Reading } from './reading.js';
import { isHeadingKey } from './roles.js';
import type { FileGoal, PointProblem, PointsFile, Source } from './types.js';
import { withOneMark } from './weights/cell-numbers.js';
import { findLayout } from './weights/layout.js';
import { readMatrix } from './weights/matrix.js';
import type { WorkbookLibrary } from './workbook/library.js';

type Found = Omit<PointsFile, 'assumptions'>;

function readGrid(grid: Grid, reading: Reading): Found {
  const layout = findLayout(grid, reading);
  const { rowLabels, headings, weights, counts } = withOneMark(grid, reading, (numbers) =>
    readMatrix(grid, layout, numbers, reading),
  );
  return {
    labels: rowLabels,
    heading: layout.labels.some((col) => layout.header?.cells[col]) ? headings[0] : '',
    axes: layout.colLabels ?? [],
    points: { dims: weights.cols, data: weights.data },
    metric: layout.isGlobe ? 'haversine' : undefined,
    capacity: counts?.rowCapacity,
    minimum: counts?.rowMinimum,
  };
}

function readOpened(opened: Opened, reading: Reading): Found {
  if (opened.kind === 'grid') return readGrid(opened.grid, reading);
  if (opened.kind === 'json') return readGrid(findJsonTable(opened.root, reading).grid, reading);
  if (opened.kind !== 'npy') throw invalid('This file holds a matrix of weights, not a list of points.');
  const array = readArray(opened.bytes, reading, [1, 2], '2: a row for each point');
  if (reading.givenRoles.some(([key]) => !isHeadingKey(key))) return readGrid(gridOfArray(array), reading);
  const { shape, data } = array;
  return { labels: numbered(shape[0], 0), heading: '', axes: [], points: { dims: shape[1] ?? 1, data } };
}

export function readPointsFile(source: Source, reading: Reading, library: WorkbookLibrary): PointsFile {
  return { ...withFile(source, library, reading, readOpened), ...reading.account };
}

/** `to` with its coordinates in the order of `from`'s headings, where it has the same ones in another order. */
function aligned(from: PointsFile, to: PointsFile, notes: string[]): PointsFile['points'] {
  const { dims, data } = to.points;
  const places = new Map(to.axes.map((axis, at) => [folded(axis), at]));
  const order = from.axes.map((axis) => places.get(folded(axis)) ?? -1);
  if (new Set(order).size < dims || order.includes(-1) || order.every((place, at) => place === at)) return to.points;
  notes.push(`The coordinates of --to were put in the order of --from: ${listed(from.axes)}.`);
  return {
    dims,
    data: Float64Array.from({ length: data.length }, (_, at) => data[at - (at % dims) + order[at % dims]]),
  };
}

/** Two lists of points as one problem. With no `metric`, headings may suggest `haversine`; otherwise it is `euclidean`. */
export function pairPoints(from: PointsFile, to: PointsFile, metric?: Metric): PointProblem {
  const notes = [
    ...from.assumptions.map((note) => `--from: ${note}`),
    ...to.assumptions.map((note) => `--to: ${note}`),
  ];
  if (metric === 'iou') {
    from = withCorners(from, (note) => notes.push(`--from: ${note}`));
    to = withCorners(to, (note) => notes.push(`--to: ${note}`));
  }
  if (from.points.dims !== to.points.dims) {
    const [one, other] = [from, to].map(
      ({ points, axes }) => `${points.dims}${axes.length > 0 ? ` (${listed(axes, 5)})` : ''}`,
    );
    throw invalid(`The points differ in their number of coordinates: --from has ${one}, and --to has ${other}.`);
  }
  const named = [from, to].find((side) => side.metric);
  const used = metric ?? named?.metric ?? 'euclidean';
  if (named && used !== 'haversine') {
    notes.push(`${listed(named.axes)} look like degrees. For kilometres over the Earth, pass --metric haversine.`);
  } else if (named && !metric) {
    notes.push(
      `${listed(named.axes)} were read as degrees, and the metric is haversine, in kilometres. For a plane, pass --metric euclidean.`,
    );
  }
  if (named && !(from.metric && to.metric)) {
    notes.push(
      `The points of ${from.metric ? '--to' : '--from'} were taken to have their latitude first. If not, head the columns.`,
    );
  }
  const isLikeness = used === 'dot' || used === 'iou';
  const goal: FileGoal = { objective: isLikeness ? 'max' : 'min' };
  for (const [side, own, other] of [
    ['row', from, to],
    ['col', to, from],
  ] as const) {
    if (own.capacity)
      goal[`${side}Capacity`] = own.capacity.map((count) => (count === Infinity ? other.labels.length : count));
    if (own.minimum) goal[`${side}Minimum`] = own.minimum;
  }
  const sides = from.heading !== to.heading ? [from.heading, to.heading] : [];
  return {
    weights: { from: from.points, to: aligned(from, to, notes), metric: used },
    rowLabels: from.labels,
    colLabels: to.labels,
    headings: [
      sides[0] || 'From',
      sides[1] || 'To',
      isLikeness ? 'Similarity' : used === 'haversine' ? 'Distance (km)' : 'Distance',
    ],
    goal,
    assumptions: notes,
  };
}
