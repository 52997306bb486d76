import { describe } from '../../errors.js';
import { EdgeList } from '../edge-list.js';
import { isFilled, reach, type Grid } from '../grids/grid.js';
import { defaultHeadings, LabelIndex, toLabel } from '../labels.js';
import { HEADINGS } from '../layout/headings.js';
import { refusal } from '../notes.js';
import { counted, type Reading } from '../reading.js';
import type { Found, Labels } from '../types.js';
import { bodyRows, noWeights, textIn, wrongLength } from './body.js';
import type { CellNumbers } from './cell-numbers.js';
import { CountLists, NO_COUNTS, USUAL_COUNT } from './count-cells.js';
import type { Layout } from './layout.js';

/** A column of counts beside the edges. It belongs to the end for which it never changes. */
class EndCounts {
  private readonly lists: number[][] = [[], []];
  private readonly clashes: (number | undefined)[] = [];

  constructor(readonly column: Layout['counts'][number]) {}

  add(count: number, ends: number[], line: number): void {
    ends.forEach((vertex, end) => {
      if (vertex >= 0 && (this.lists[end][vertex] ??= count) !== count) this.clashes[end] ??= line;
    });
  }

  settle(counts: CountLists, { rowLabels, colLabels, headings }: Labels, reading: Reading): void {
    const { col, kind, heading } = this.column;
    const named = [0, 1].filter((end) => heading.toLowerCase().includes(headings[end].toLowerCase()));
    const end = (named.length === 1 ? named : [1, 0]).find((other) => this.clashes[other] === undefined);
    if (end === undefined) {
      const place = reading.cell(this.clashes[named[0] ?? 1]!, col);
      throw refusal(`${place}: the ${kind} differs from the label's earlier one.`, NO_COUNTS);
    }
    const list = [rowLabels, colLabels][end].map((_, vertex) => this.lists[end][vertex] ?? USUAL_COUNT[kind]);
    const partners = [colLabels, rowLabels][end].length;
    // A demand may be for people or goods, and have nothing to do with partners.
    if (
      /supply|demand/i.test(heading) &&
      !reading.names!.given.has(col) &&
      2 * list.filter((count) => count > partners).length > list.length
    ) {
      const fault = `${reading.column(col)}, ${describe(heading)}, could be a ${kind}, but it counts more than the ${counted(partners, 'partner')} that there are.`;
      throw refusal(fault, [
        ...reading.names!.offer('To leave it out', new Map([[col, 'skip']])),
        ...reading.names!.offer(`For a ${kind}`, new Map([[col, kind]])),
      ]);
    }
    counts.start(end === 0 ? 'row' : 'col', kind, col, heading, list, describe(headings[end]));
  }
}

export function readEdges(grid: Grid, layout: Layout, numbers: CellNumbers, reading: Reading): Found {
  const { labels: owners, partners, header, model } = layout;
  const columns = [owners[0], partners[0], layout.columns[0]];
  const [rowAt, colAt, weightAt] = columns;
  const needed = Math.max(...columns) + 1;
  const [rowIndex, colIndex] = [new LabelIndex(), new LabelIndex()];
  const edges = new EdgeList(reading);
  const counts = new CountLists(reading);
  const endCounts = layout.counts.map((column) => new EndCounts(column));
  for (const row of bodyRows(grid, layout, reading, numbers.plain([weightAt]))) {
    const { line, cells } = row;
    const filled = reach(cells);
    if (filled === 0) continue;
    if (cells.length < needed || filled > model.length) throw wrongLength(row, layout, grid, reading);
    const [rowLabel, colLabel, cell] = [textIn(row, owners, reading), textIn(row, partners, reading), cells[weightAt]];
    if (!rowLabel || !colLabel) {
      if (HEADINGS.summary(rowLabel || colLabel)) {
        reading.noteLeftOut(reading.line(line), rowLabel || colLabel);
        continue;
      }
      // A label alone is a row or a column that has no partner yet.
      if (!(rowLabel || colLabel) || isFilled(cell)) {
        throw refusal(`${reading.line(line)}: the edge has no label in ${reading.column(rowLabel ? colAt : rowAt)}.`);
      }
    }
    const [from, to] = [rowLabel ? rowIndex.indexOf(rowLabel) : -1, colLabel ? colIndex.indexOf(colLabel) : -1];
    if (from >= 0 && to >= 0) {
      const value = typeof cell === 'number' ? cell : numbers.read(cell, line);
      edges.add(
        from,
        to,
        reading.isWeight(value) ? value : reading.weigh(value, cell, () => reading.cell(line, weightAt)),
        line,
      );
    }
    for (const ends of endCounts) {
      const { col, kind } = ends.column;
      if (isFilled(cells[col])) ends.add(counts.read(cells[col], kind, line, col), [from, to], line);
    }
  }
  if (edges.length === 0) throw noWeights(layout, reading);
  reading.checkWords();
  rowIndex.noteLookalikes(reading);
  colIndex.noteLookalikes(reading);
  const headings = defaultHeadings().map((name, at) =>
    toLabel(header?.cells[columns[at]] || name),
  ) as Labels['headings'];
  const labels = { rowLabels: rowIndex.labels, colLabels: colIndex.labels, headings };
  for (const ends of endCounts) ends.settle(counts, labels, reading);
  return {
    format: 'edges',
    ...edges.finish(labels),
    counts: counts.finish(labels.rowLabels.length, labels.colLabels.length),
  };
}
