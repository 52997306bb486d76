import { describe } from '../errors.js';
import { checkSides, MAX_EDGES, tooLarge } from '../problem/limits.js';
import { offer, refusal } from './notes.js';
import { READ_CHOICES, type Choice } from './options.js';
import type { Reading } from './reading.js';
import type { Contents, Labels } from './types.js';

const MERGES: Record<Choice<'repeats'>, (first: number, second: number) => number> = {
  sum: (first, second) => first + second,
  max: Math.max,
  min: Math.min,
  first: (first) => first,
  last: (_, second) => second,
};

function doubled<List extends Int32Array | Float64Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length);
  longer.set(list);
  return longer;
}

/** Collects edges with their places in the file, and settles pairs that are listed more than once. */
export class EdgeList {
  length = 0;
  private row = new Int32Array(64);
  private col = new Int32Array(64);
  private place = new Int32Array(64);
  private weight = new Float64Array(64);

  constructor(private readonly reading: Reading) {}

  add(row: number, col: number, weight: number, place: number): void {
    const edge = this.length++;
    if (edge === MAX_EDGES) throw tooLarge('edges', this.length, MAX_EDGES);
    if (edge === this.row.length) {
      [this.row, this.col, this.place] = [this.row, this.col, this.place].map(doubled);
      this.weight = doubled(this.weight);
    }
    this.row[edge] = row;
    this.col[edge] = col;
    this.weight[edge] = weight;
    this.place[edge] = place;
  }

  finish(labels: Labels): Contents {
    const [rows, cols] = [labels.rowLabels.length, labels.colLabels.length];
    checkSides(rows, cols);
    const repeated = this.mergeRepeats(labels);
    const { row, col, weight } = this;
    let kept = 0;
    for (let edge = 0; edge < this.length; edge++) {
      if (repeated[edge]) continue;
      row[kept] = row[edge];
      col[kept] = col[edge];
      weight[kept++] = weight[edge];
    }
    const edges = { row: row.subarray(0, kept), col: col.subarray(0, kept), weight: weight.subarray(0, kept) };
    return { ...labels, weights: { rows, cols, edges } };
  }

  /** A counting sort, so each row's edges stay in the file's order. */
  private orderByRow(rows: number): Int32Array {
    const next = new Int32Array(rows + 1);
    for (let edge = 0; edge < this.length; edge++) next[this.row[edge] + 1]++;
    for (let row = 0; row < rows; row++) next[row + 1] += next[row];
    const order = new Int32Array(this.length);
    for (let edge = 0; edge < this.length; edge++) order[next[this.row[edge]]++] = edge;
    return order;
  }

  /** Folds each repeat into the pair's first edge, and marks it. */
  private mergeRepeats({ rowLabels, colLabels }: Labels): Uint8Array {
    const { row, col, weight, place } = this;
    const { repeats } = this.reading.options;
    const repeated = new Uint8Array(this.length);
    const lastInCol = new Int32Array(colLabels.length).fill(-1);
    for (const edge of this.orderByRow(rowLabels.length)) {
      const first = lastInCol[col[edge]];
      if (first < 0 || row[first] !== row[edge]) {
        lastInCol[col[edge]] = edge;
        continue;
      }
      const merged = repeats ? MERGES[repeats](weight[first], weight[edge]) : NaN;
      if (!Number.isFinite(merged) && merged !== weight[first] && merged !== weight[edge]) {
        const pair = `${describe(rowLabels[row[edge]])} with ${describe(colLabels[col[edge]])}`;
        const fault = `${this.reading.lines(place[first], 'and', place[edge])} both pair ${pair}.`;
        if (repeats) throw refusal(`${fault} Their sum overflows.`);
        throw refusal(`${fault} Remove one.`, offer('To make one weight of them', 'repeats', ...READ_CHOICES.repeats));
      }
      weight[first] = merged;
      repeated[edge] = 1;
    }
    return repeated;
  }
}
