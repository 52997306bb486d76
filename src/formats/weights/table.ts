import type { Grid } from '../grids/grid.js';
import { noteOf, offer } from '../notes.js';
import type { Reading } from '../reading.js';
import type { Found } from '../types.js';
import { withOneMark } from './cell-numbers.js';
import { readEdges } from './edges.js';
import { findLayout } from './layout.js';
import { readMatrix, type Matrix } from './matrix.js';
import { readRanked, withRanks } from './ranked.js';

/** Whether the cells are small whole numbers, and nearly every row has a 1, or nearly every column. */
function looksLikeRanks({ rows, cols, data }: Matrix['weights']): boolean {
  const firsts = [new Set<number>(), new Set<number>()];
  let worst = 0;
  for (let cell = 0; cell < data.length; cell++) {
    const rank = data[cell];
    if (!Number.isFinite(rank)) continue;
    if (!Number.isInteger(rank) || rank < 1 || rank > Math.max(rows, cols)) return false;
    worst = Math.max(worst, rank);
    if (rank === 1) [Math.floor(cell / cols), cell % cols].forEach((at, side) => firsts[side].add(at));
  }
  const [byRows, byCols] = [worst <= cols && firsts[0].size >= 0.8 * rows, worst <= rows && firsts[1].size === cols];
  return worst > 1 && (byRows || byCols);
}

/** Settles the roles of the columns from the top of the table, and then reads every row. */
export function readTable(grid: Grid, reading: Reading): Found {
  const layout = findLayout(grid, reading);
  const { role, columns, model } = layout;
  const { labels, format, values, objectiveIsDefault } = reading.options;
  if (role !== 'weight') reading.expectCosts('Ranks are costs', true);
  if (layout.partners.length > 0)
    return withOneMark(grid, reading, (numbers) => readEdges(grid, layout, numbers, reading));
  if (role === 'choice') return readRanked(grid, layout, reading);
  const onlyWeights = role === 'weight' && columns.length + Number(grid.known?.rowLabels ?? false) === model.length;
  if (grid.ifOnlyWeights && onlyWeights && !labels && format !== 'matrix' && reading.givenRoles.length === 0) {
    const found = readTable(grid.ifOnlyWeights(), reading);
    // Those are not the columns that the option would name.
    reading.table = undefined;
    return found;
  }
  const matrix = withOneMark(grid, reading, (numbers) => readMatrix(grid, layout, numbers, reading));
  if (role === 'rank') return withRanks(matrix, reading);
  if (objectiveIsDefault && reading.objective === 'max' && !values && looksLikeRanks(matrix.weights)) {
    const sentence = 'The numbers look like ranks, but were read as scores, so people get their highest.';
    reading.warning = noteOf(sentence, offer('If 1 is the best', 'objective', 'min'));
  }
  return { format: 'matrix', ...matrix };
}
