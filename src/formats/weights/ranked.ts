// People's choices as weights: the cost of an option is its rank.
import { describe } from '../../errors.js';
import { allocateValues, checkDenseSize } from '../../problem/limits.js';
import { EdgeList } from '../edge-list.js';
import { reach, textOf, type Grid, type Row } from '../grids/grid.js';
import { findTwins, folded, listed, toLabel } from '../labels.js';
import type { Reading } from '../reading.js';
import type { Found, Labels } from '../types.js';
import { meansNoValue } from '../vocabulary.js';
import { bodyRows, noWeights, settleRepeats, textIn, wrongLength } from './body.js';
import { CountLists } from './count-cells.js';
import type { Layout } from './layout.js';
import type { Matrix } from './matrix.js';

const NO_CHOICE = /^(?:no (?:\w+ )?(?:choice|preference)|\(?(?:blank|empty)\)?|-?Infinity)$/i;

/** Numbers the options as they come, whatever their case and spacing. Each goes by its commonest spelling. */
class Options {
  private readonly indices = new Map<string, number>();
  private readonly spellings: Map<string, number>[] = [];

  indexOf(text: string): number {
    const key = folded(text);
    if (!this.indices.has(key)) this.indices.set(key, this.spellings.push(new Map()) - 1);
    const index = this.indices.get(key)!;
    const spelling = toLabel(text);
    this.spellings[index].set(spelling, (this.spellings[index].get(spelling) ?? 0) + 1);
    return index;
  }

  labels(reading: Reading): string[] {
    const sorted = this.spellings.map((counts) => [...counts].sort((a, b) => b[1] - a[1]).map(([text]) => text));
    const merged = sorted.filter((texts) => texts.length > 1).slice(0, 5);
    const groups = merged.map(([label, ...others]) => `${listed(others, 3)} as ${describe(label)}`);
    if (merged.length > 0)
      reading.assume(
        'spellings',
        `Choices that differ only in case or spacing were read as one: ${groups.join('; ')}.`,
      );
    const labels = sorted.map(([label]) => label);
    const twins = findTwins(labels, (label) =>
      folded(label)
        .normalize('NFD')
        .replace(/[\p{P}\p{M}]/gu, ''),
    );
    if (twins) reading.assume('lookalikes', `${listed(twins)} were kept apart. If they are one, spell them the same.`);
    return labels;
  }
}

function choicesIn(row: Row, { columns, separator, model, header }: Layout, reading: Reading): string[] {
  // With no header, a row is as long as its list.
  const own = header || separator ? columns : columns.filter((col) => col < row.cells.length);
  const texts = [
    ...own.map((col) => textIn(row, [col], reading)),
    ...(header ? [] : row.cells.slice(model.length).map(textOf)),
  ];
  return separator ? texts[0].split(separator).map(textOf).filter(Boolean) : texts;
}

/** `tiers[row][k]` has the options that are someone's choice k + 1. `costOf` gives that choice its cost. */
export function rankedWeights(
  tiers: number[][][],
  labels: Labels,
  costOf: (rank: number) => number,
  reading: Reading,
): Found {
  const { unlisted } = reading.options;
  const [rows, cols] = [labels.rowLabels.length, labels.colLabels.length];
  const lists = tiers.map((list) => list.map(([col = -1]) => col));
  const visit = (put: (row: number, col: number, cost: number) => void): void =>
    tiers.forEach((list, row) => list.forEach((tier, at) => tier.forEach((col) => put(row, col, costOf(at + 1)))));
  if (unlisted === undefined) {
    const edges = new EdgeList(reading);
    visit((row, col, cost) => edges.add(row, col, cost, row));
    return { format: 'edges', ...edges.finish(labels), ranked: { lists } };
  }
  checkDenseSize(rows, cols);
  const data = allocateValues(rows * cols).fill(unlisted);
  visit((row, col, cost) => (data[row * cols + col] = cost));
  return { format: 'matrix', ...labels, weights: { rows, cols, data }, ranked: { lists, unlisted } };
}

/** A rank is its own cost, unless the option `values` gives it another. */
export function costOfRank(rank: number, reading: Reading): number {
  return reading.isWeight(rank) ? rank : reading.weigh(rank, rank, () => '');
}

export function readRanked(grid: Grid, layout: Layout, reading: Reading): Found {
  const { header, labels, model, columns } = layout;
  const answers = labels.length > 0 ? settleRepeats(grid, layout, reading) : undefined;
  const counts = new CountLists(reading);
  const rowCounts = layout.counts.map(({ col, kind, heading }) => counts.start('row', kind, col, heading));
  const options = new Options();
  const rowLabels: string[] = [];
  const lists: number[][] = [];
  for (const row of bodyRows(grid, layout, reading)) {
    const { line, cells } = row;
    if (reach(cells) === 0) continue;
    if (header && reach(cells) > model.length) throw wrongLength(row, layout, grid, reading);
    const label = answers ? answers.get(line) : String(rowLabels.length + (grid.firstNumber ?? 1));
    if (label === undefined) continue;
    const seen = new Set<number>();
    const list = choicesIn(row, layout, reading).map((text) => {
      if (
        text === '' ||
        meansNoValue(text) ||
        NO_CHOICE.test(text) ||
        (/\D/.test(text) && reading.vocabulary.weightOf(text) === null)
      )
        return -1;
      const col = options.indexOf(text);
      if (seen.size < seen.add(col).size) return col;
      reading.assume(
        'twice',
        `${reading.line(line)}: ${describe(label)} chose ${describe(text)} twice. Only the better rank counts.`,
      );
      return -1;
    });
    rowLabels.push(label);
    lists.push(list);
    layout.counts.forEach(({ col, kind }, at) => rowCounts[at].push(counts.read(cells[col], kind, line, col)));
  }
  const colLabels = options.labels(reading);
  if (colLabels.length === 0 || columns.length === 0) throw noWeights(layout, reading);
  const tiers = lists.map((list) => list.map((col) => (col < 0 ? [] : [col])));
  const person = labels.length === 1 ? header?.cells[labels[0]] : undefined;
  const headings: Labels['headings'] = [person && person.length <= 20 ? toLabel(person) : 'Name', 'Choice', 'Rank'];
  return {
    ...rankedWeights(tiers, { rowLabels, colLabels, headings }, (rank) => costOfRank(rank, reading), reading),
    counts: counts.finish(lists.length, colLabels.length),
  };
}

/** A matrix of ranks, with a column for each option. Of two with one rank, the lists have only the first. */
export function withRanks(matrix: Matrix, reading: Reading): Found {
  const { unlisted } = reading.options;
  const { rows, cols, data } = matrix.weights;
  const lists = Array.from({ length: rows }, (_, row) => {
    const list: number[] = [];
    data.subarray(row * cols, (row + 1) * cols).forEach((rank, col) => {
      if (rank === reading.forbidden) data[row * cols + col] = unlisted ?? rank;
      else if (Number.isInteger(rank) && rank >= 1 && rank <= 2 * cols + 10) list[rank - 1] ??= col;
    });
    return Array.from(list, (col) => col ?? -1);
  });
  const headings: Labels['headings'] = [matrix.headings[0], 'Choice', 'Rank'];
  return { format: 'matrix', ...matrix, headings, ranked: { lists, unlisted } };
}
