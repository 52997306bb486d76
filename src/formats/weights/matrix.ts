import { describe, type Remedy } from '../../errors.js';
import { allocateValues, checkDenseSize, MAX_CELLS } from '../../problem/limits.js';
import { isFilled, reach, type Grid, type Row } from '../grids/grid.js';
import { defaultHeadings, findTwins, numbered, toLabel } from '../labels.js';
import { countKindOf, HEADINGS } from '../layout/headings.js';
import { offer, refusal } from '../notes.js';
import type { Reading } from '../reading.js';
import type { Found, Labels } from '../types.js';
import { bodyRows, labelOf, noWeights, settleRepeats, textIn, wrongLength } from './body.js';
import { kindOf, type CellNumbers } from './cell-numbers.js';
import { CountLists } from './count-cells.js';
import type { Layout } from './layout.js';

export type Matrix = Labels & Pick<Found, 'counts'> & { weights: { rows: number; cols: number; data: Float64Array } };

function checkRow(row: Row, layout: Layout, grid: Grid, reading: Reading): void {
  const { line, cells } = row;
  const { length } = layout.model;
  if (cells.length < length || reach(cells) > length) throw wrongLength(row, layout, grid, reading, layout.remedies());
  const stray = layout.blank.find((col) => isFilled(cells[col]));
  if (stray === undefined) return;
  throw refusal(
    `${reading.line(line)}: ${describe(cells[stray])} is in ${reading.column(stray)}, which has no label.`,
    reading.names!.offer('To leave the column out', new Map([[stray, 'skip']])),
  );
}

/** Closes up the rows in place, keeping only the given columns. */
function keepColumns(data: Float64Array, rows: number, stride: number, kept: number[]): Float64Array {
  if (kept.length < stride) {
    let cell = 0;
    for (let row = 0; row < rows; row++) for (const col of kept) data[cell++] = data[row * stride + col];
  }
  return data.subarray(0, rows * kept.length);
}

function noteTwins(side: string, labels: string[], reading: Reading): void {
  const [twin] = findTwins(labels, (label) => label) ?? [];
  if (twin === undefined) return;
  reading.assume(`${side} twins`, `More than one ${side} is labelled ${describe(twin)}. Each is matched on its own.`);
}

function noteGap(side: string, place: string, reading: Reading): void {
  const remedy = reading.noun === 'weight' ? ` For a ${side} with no allowed pair, use ${reading.forbidden}.` : '';
  reading.assume(`empty ${side}`, `${place} is empty and was left out.${remedy}`);
}

/** The corner cell names the rows, or both sides, as in Worker/Shift. */
function headingsFrom({ header, labels }: Layout): Labels['headings'] {
  const [row, col, weight] = defaultHeadings();
  const corner = labels.map((at) => header?.cells[at] ?? '').join(' ');
  const [first, second = '', ...more] = corner.split(/[/\\]/).map(toLabel);
  return more.length > 0 ? [toLabel(corner), col, weight] : [first || row, second || col, weight];
}

/** Text on the first line or in the first column may be labels that the judge did not see. */
function remediesAt({ line, cells }: Row, col: number, isFirst: boolean, layout: Layout): Remedy[] {
  const [hasHeader, hasLabels] = [layout.header !== undefined, layout.labels.length > 0];
  if (layout.remedies().length > 0 || line < 0 || kindOf(String(cells[col])) !== 'text') return layout.remedies();
  if (isFirst && !hasHeader) return offer('If the line holds labels', 'labels', hasLabels ? 'both' : 'columns');
  return col === 0 ? offer('If the column holds labels', 'labels', hasHeader ? 'both' : 'rows') : [];
}

function weigh(value: number, row: Row, col: number, isFirst: boolean, layout: Layout, reading: Reading): number {
  const place = (): string => reading.cell(row.line, col);
  return reading.weigh(value, row.cells[col], place, () => remediesAt(row, col, isFirst, layout));
}

function readWeights(
  row: Row,
  layout: Layout,
  data: Float64Array,
  start: number,
  numbers: CellNumbers,
  reading: Reading,
): void {
  const { columns } = layout;
  const { line, cells } = row;
  for (let at = 0; at < columns.length; at++) {
    const cell = cells[columns[at]];
    const value = typeof cell === 'number' ? cell : numbers.read(cell, line);
    data[start + at] = reading.isWeight(value) ? value : weigh(value, row, columns[at], start === 0, layout, reading);
  }
}

export function readMatrix(grid: Grid, layout: Layout, numbers: CellNumbers, reading: Reading): Matrix {
  const { header, columns } = layout;
  const { firstNumber = 1 } = grid;
  const stride = columns.length;
  const labelled = layout.labels.length > 0;
  const answers =
    labelled && (layout.isForm || layout.role === 'rank') && reading.noun === 'weight'
      ? settleRepeats(grid, layout, reading)
      : undefined;
  const readsCounts = labelled && reading.noun === 'weight' && reading.options.counts !== 'none';
  const counts = new CountLists(reading);
  const rowCounts = layout.counts.map(({ col, kind, heading }) =>
    counts.start('row', kind, col, heading, [], reading.noun === 'weight' ? 'row' : 'point'),
  );
  // Memory that is never written costs nothing.
  const data = allocateValues(Math.min(grid.mostRows(layout.model.length) * stride, MAX_CELLS));
  let unused = header ? [] : columns.map((_, at) => at);
  const colCounts: number[][] = [];
  const rowLabels: string[] = [];
  let emptyLine: number | undefined;
  for (const row of bodyRows(grid, layout, reading, numbers.plain(columns))) {
    const { line, cells } = row;
    if (reach(cells) === 0) {
      if (cells.length > 1 && line > layout.firstLine) emptyLine ??= line;
      continue;
    }
    const own = labelled ? labelOf(row, layout, reading) : String(rowLabels.length + firstNumber);
    const kind = readsCounts ? countKindOf(own) : undefined;
    if (kind || (labelled && HEADINGS.summary(own))) {
      // Where such a row meets such a column, people leave the cell out.
      if (cells.length <= columns[stride - 1]) throw wrongLength(row, layout, grid, reading);
      if (!kind) reading.noteLeftOut(reading.line(line), own);
      else
        colCounts.push(
          counts.start(
            'col',
            kind,
            reading.line(line),
            own,
            columns.map((col) => counts.read(cells[col], kind, line, col)),
          ),
        );
      continue;
    }
    checkRow(row, layout, grid, reading);
    if (own === '' && !answers)
      throw refusal(`${reading.line(line)}: the row has no label in ${reading.column(layout.labels[0])}.`);
    const label = answers ? answers.get(line) : own;
    if (label === undefined) continue;
    if (emptyLine !== undefined && !labelled) noteGap('row', reading.line(emptyLine), reading);
    const start = rowLabels.length * stride;
    checkDenseSize(rowLabels.push(label), stride);
    readWeights(row, layout, data, start, numbers, reading);
    layout.counts.forEach(({ col, kind }, at) => rowCounts[at].push(counts.read(cells[col], kind, line, col)));
    if (unused.length > 0) unused = unused.filter((at) => !isFilled(cells[columns[at]]));
  }
  const gaps = new Set(unused);
  const kept = columns.flatMap((_, at) => (gaps.has(at) ? [] : [at]));
  if (rowLabels.length === 0 || kept.length === 0) throw noWeights(layout, reading);
  if (unused[0] < kept[kept.length - 1]) noteGap('column', reading.column(columns[unused[0]]), reading);
  for (const list of colCounts) for (const at of unused.toReversed()) list.splice(at, 1);
  if (header) textIn(header, columns, reading);
  const colLabels = layout.colLabels?.map(toLabel) ?? numbered(kept.length, firstNumber);
  if (labelled) noteTwins('row', rowLabels, reading);
  noteTwins('column', colLabels, reading);
  const [rows, cols] = [rowLabels.length, kept.length];
  const weights = { rows, cols, data: keepColumns(data, rows, stride, kept) };
  return {
    rowLabels,
    colLabels,
    headings: headingsFrom(layout),
    weights,
    counts: counts.finish(rows, reading.noun === 'weight' ? cols : Infinity),
  };
}
