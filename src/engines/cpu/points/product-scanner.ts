// Points of many dimensions: a scan is a matrix product, so many rows are scanned at once, in single precision.
import { roundUp } from '../../../problem/limits.js';
import { MatchingError } from '../../../errors.js';
import type { PointPair } from '../../../problem/costs/points.js';
import { eachOf, type Task } from '../../../problem/task.js';
import { Instance } from '../../../wasm/instance.js';
import { GROUP_ROWS, PANEL_COLS, RUN_AXES, type Core } from '../../../wasm/interface.generated.js';
import type { Proposals, Proposer } from '../../scan/proposer.js';
import { MAX_ROUGH_DIMS, RoughPoints } from '../../scan/rough-points.js';

const ROUNDING = 2 ** -24;

const MAX_COUNT = 512;
/** A block's rows stay in the second cache while the columns pass. */
const BLOCK_WORDS = 2 ** 15;
const MAX_BLOCK_ROWS = 64;
const MAX_SCRATCH_WORDS = 2 ** 22;
/** For the sums of rows that are asked for again: hard inputs ask dozens of times. */
const MAX_KEPT_WORDS = 2 ** 26;
/** So few sums are kept from the first scan, if they are dear. */
const FEW_WORDS = 2 ** 24;
const WORK_BETWEEN_PAUSES = 2 ** 24;

/** The length of a line of sums, the rows that are summed at once, and those whose lines may be kept. */
interface Sizes {
  length: number;
  blockRows: number;
  keptRows: number;
}

class ProductScanner implements Proposer {
  readonly maxCount = MAX_COUNT;
  /** One row alone waits for memory as long as these take to compute. */
  readonly batch = 2 * GROUP_ROWS;
  private readonly core: Core;
  private readonly point: Float32Array;
  private readonly leastPlaces: Int32Array;
  /** For each row: the line in which its sums are kept, or 0. The first lines are the block's. */
  private readonly keptIn: Uint32Array;
  /** For each row: whether its next scan is kept. */
  private readonly keepsNext: Uint8Array;
  private kept = 0;

  constructor(
    private readonly instance: Instance,
    private readonly rough: RoughPoints,
    private readonly sizes: Sizes,
    rows: number,
  ) {
    this.core = instance.core;
    this.point = new Float32Array(rough.recipe.width);
    this.leastPlaces = instance.view(this.core.leastPlaces);
    this.keptIn = new Uint32Array(rows);
    this.keepsNext = new Uint8Array(rows).fill(+(rows * sizes.length <= FEW_WORDS && this.point.length >= RUN_AXES));
  }

  *writeColumns(): Task<void> {
    const { rough, point, instance, core } = this;
    const panels = instance.view(core.colPanels);
    instance.view(core.colTerms).fill(Infinity);
    yield* eachOf(rough.colAt.length, point.length, (place) => {
      rough.writeColumn(place, point);
      interleave(point, panels, place, PANEL_COLS);
    });
  }

  isAtHand(row: number): boolean {
    return this.keptIn[row] !== 0;
  }

  *propose(rows: Int32Array, duals: Float64Array, count: number): Task<Proposals> {
    const { rough, keptIn, sizes } = this;
    yield* rough.writeTerms(duals, this.instance.window(this.core.colTerms, rough.colAt.length));
    const proposals = { cols: new Int32Array(rows.length * count), floors: new Float64Array(rows.length) };
    let block: number[] = [];
    let work = 0;
    for (let index = 0; index < rows.length; index++) {
      if (keptIn[rows[index]] === 0) block.push(index);
      else this.list(rows[index], keptIn[rows[index]], count, proposals, index);
      if (block.length === sizes.blockRows || (block.length > 0 && index === rows.length - 1)) {
        const lines = yield* this.sum(block.map((member) => rows[member]));
        block.forEach((member, inBlock) => this.list(rows[member], lines[inBlock], count, proposals, member));
        block = [];
      }
      work += 4 * sizes.length + 256 * count;
      if (work >= WORK_BETWEEN_PAUSES) work = (yield 0, 0);
    }
    return proposals;
  }

  /** Returns the line of each row's sums. */
  private *sum(rows: number[]): Task<number[]> {
    const { instance, core, rough, point } = this;
    const { length } = this.sizes;
    const { width, sum, curve } = rough.recipe;
    const count = roundUp(rows.length, GROUP_ROWS);
    const lines = Array.from(
      { length: count },
      (_, inBlock) => (inBlock < rows.length && this.keep(rows[inBlock])) || inBlock,
    );
    instance.view(core.sumLines).set(lines);
    const groups = instance.view(core.rowGroups);
    rows.forEach((row, inBlock) => {
      rough.writeRow(row, point);
      interleave(point, groups, inBlock, GROUP_ROWS);
    });
    const run = roundUp(WORK_BETWEEN_PAUSES / (count * width), PANEL_COLS);
    for (let from = 0; from < length; from += run) {
      core.sumTiles(sum === 'gaps', count, from, Math.min(from + run, length));
      yield 0;
    }
    if (curve === 'root') for (const line of lines) core.takeRoots(line);
    return lines;
  }

  /** Finds a row a lasting line while there is room. */
  private keep(row: number): number {
    const { blockRows, keptRows } = this.sizes;
    const keeps = this.keepsNext[row] === 1;
    this.keepsNext[row] = 1;
    return keeps && this.kept < keptRows ? (this.keptIn[row] = blockRows + this.kept++) : 0;
  }

  private list(row: number, line: number, count: number, { cols, floors }: Proposals, index: number): void {
    const { rough, leastPlaces } = this;
    floors[index] = rough.floor(row, this.core.keepLeast(line, rough.recipe.gain, count));
    for (let entry = 0; entry < count; entry++) {
      const place = leastPlaces[entry];
      cols[index * count + entry] = place < 0 ? -1 : rough.colAt[place];
    }
  }
}

/** Writes point `index` of a list in which every `ways` points lie axis by axis. */
function interleave(point: Float32Array, words: Float32Array, index: number, ways: number): void {
  const start = (index - (index % ways)) * point.length + (index % ways);
  for (let axis = 0; axis < point.length; axis++) words[start + ways * axis] = point[axis];
}

/** Pages cost nothing until they are touched, so the room for kept rows comes at once, where the runtime grants it. */
function layOut(instance: Instance, { rows, cols }: PointPair, width: number): Sizes | undefined {
  const length = roundUp(cols, PANEL_COLS);
  const blockRows = roundUp(
    Math.min(BLOCK_WORDS / width, MAX_SCRATCH_WORDS / length, MAX_BLOCK_ROWS, rows),
    GROUP_ROWS,
  );
  for (const keptRows of [Math.min(rows, Math.floor(MAX_KEPT_WORDS / length)), 0]) {
    try {
      instance.layOut((core) => core.layOutProducts(blockRows, length, width, blockRows + keptRows, MAX_COUNT));
      return { length, blockRows, keptRows };
    } catch (error) {
      if (!(error instanceof MatchingError && error.code === 'TOO_LARGE')) throw error;
    }
  }
  return undefined;
}

/** Gives nothing without WebAssembly SIMD or memory for it, and for the metrics of few dimensions. */
export function* simdProposer(points: PointPair, factor: number): Task<Proposer | undefined> {
  const { rows, dims } = points;
  const instance = new Instance();
  if (dims > MAX_ROUGH_DIMS || !instance.hasSimd) return undefined;
  const rough = yield* RoughPoints.create(points, factor, Math.min(dims, RUN_AXES) + dims / RUN_AXES, ROUNDING);
  const { width, sum } = rough.recipe;
  const sizes = (sum === 'products' || sum === 'gaps') && layOut(instance, points, width);
  if (!sizes) return undefined;
  const scanner = new ProductScanner(instance, rough, sizes, rows);
  yield* scanner.writeColumns();
  return scanner;
}
