import { roundUp } from '../../problem/limits.js';
import { MAX_FUSED_GROUP } from '../../../shaders/pram/fused/group.wgsl.js';
import { squareSharedKernel } from '../../../shaders/pram/square-shared.wgsl.js';
import { squareKernel } from '../../../shaders/pram/square.wgsl.js';
import { ALWAYS, tileSide, type Tile } from '../../../shaders/pram/squaring.js';
import type { Buffers, Job } from '../../gpu/job.js';
import type { Kernel, Program } from '../../gpu/kernel.js';
import { MAX_SUBMISSION_WORK, type Piece } from './processors.js';

/** A fixed number of groups keeps the depth of a closure logarithmic. */
const MAX_GROUPS = 8;
/** Elimination makes a third of the products, so the groups' own squarings weigh more. */
export const MAX_ELIMINATED_GROUPS = 16;

/** From the first up to but not including the second. */
type Span = [first: number, end: number];

/** Rows are a whole number of the widest tile, and of the 256 bytes by which a grid is copied. */
export function strideFor(n: number): number {
  return roundUp(n, 64);
}

export function squaringsFor(pairs: number): number {
  return Math.ceil(Math.log2(Math.max(pairs, 1)));
}

/** The pairs in a group of the tuned schedule. Groups save work and add depth, so a wide device wants larger ones. */
export function spanFor(pairs: number, software: boolean, groups = MAX_GROUPS): number {
  return Math.max(software ? 64 : 256, roundUp(pairs / groups, 32));
}

export function squaringKernel(tile: Tile): Kernel {
  return tile.memory === 'registers' ? squareKernel(tile) : squareSharedKernel(tile);
}

/** The matrix of shortest paths on the device, and the squarings that close it. */
export class Closure {
  /** The two ways round of using two copies. The first reads the latest. */
  private readonly ways: Record<'square' | 'intoBand' | 'fromBand' | 'bandItself' | 'back' | 'keep', Buffers>[];
  private serial = 0;

  /** `shared` has at least the `tally`, and the `state` or `extent` whose block is squared. */
  constructor(
    job: Job,
    private readonly program: Program,
    private readonly tile: Tile,
    stride: number,
    shared: Buffers,
    rows = stride,
  ) {
    const [one, other, band] = ['closure', 'closure copy', 'band'].map((label) => job.grid(label, stride, rows));
    this.ways = [
      [one, other],
      [other, one],
    ].map(([closure, next]) => {
      const square = { extent: shared.state, ...shared, closure, onward: closure, next };
      return {
        square,
        intoBand: { ...square, next: band },
        fromBand: { ...square, onward: band },
        bandItself: { ...square, closure: band },
        back: { ...square, closure: band, onward: closure },
        keep: { ...square, closure: next, onward: next, next: closure },
      };
    });
  }

  get buffers(): Buffers {
    return this.ways[0].square;
  }

  /**
   * Closes a block of at most `bound` pairs, taking the middle indices in groups of `span`. With one group this is the
   * paper's repeated squaring. With more, only a group's own square of the matrix is squared again and again; the rest
   * of the matrix then needs that group's middle indices just once, as in Floyd and Warshall's method.
   */
  *close(bound: number, span: number): Generator<Piece> {
    const all: Span = [0, roundUp(bound, tileSide(this.tile))];
    this.serial = 0;
    if (bound <= span) return yield* this.squareToFixedPoint(all, squaringsFor(bound));
    for (let first = 0; first < bound; first += span) {
      const group: Span = [first, Math.min(first + span, all[1])];
      // An even number of rounds ends in the copy that holds the rest of the matrix.
      yield* this.squareToFixedPoint(group, roundUp(squaringsFor(Math.min(span, bound - first)), 2));
      yield* this.pieces(this.ways[0].intoBand, group, all, group, ALWAYS);
      yield* this.pieces(this.ways[0].fromBand, [0, first], all, group, ALWAYS);
      yield* this.pieces(this.ways[0].fromBand, [group[1], all[1]], all, group, ALWAYS);
      // With no middle index this is a copy.
      yield* this.pieces(this.ways[0].bandItself, group, all, [0, 0], ALWAYS);
      this.ways.reverse();
    }
  }

  /**
   * Closes the first `border` lines only as far as the rest of the `side` need: it finds the cheapest ways through them
   * from every row to the last columns. The groups are those of `close`, but one that is done drops out of the products
   * as in Gauss's elimination, and a pass back through them fills in their rows. That is a third of the work.
   */
  *eliminate(border: number, side: number, span: number, fused: Program): Generator<Piece> {
    const groups: Span[] = [];
    for (let first = 0; first < border; first += span) groups.push([first, Math.min(first + span, border)]);
    this.serial = 0;
    for (const group of groups) {
      const rest: Span = [group[1], side];
      yield* this.closeGroup(group, fused);
      yield* this.pieces(this.ways[0].intoBand, group, rest, group, ALWAYS);
      yield* this.pieces(this.ways[0].fromBand, rest, rest, group, ALWAYS);
      this.ways.reverse();
    }
    for (const group of groups.reverse()) {
      yield* this.pieces(this.ways[0].back, group, [border, side], [group[1], border], ALWAYS);
      yield* this.pieces(this.ways[0].keep, group, [border, side], [0, 0], ALWAYS);
    }
  }

  /** One whole squaring, from `closure` into `next`. */
  squareOnce(pairs: number): Generator<Piece> {
    const all: Span = [0, roundUp(pairs, tileSide(this.tile))];
    return this.pieces(this.buffers, all, all, all, 0);
  }

  /** Ends in the copy that holds the rest of the matrix. */
  private *closeGroup(group: Span, fused: Program): Generator<Piece> {
    const lines = group[1] - group[0];
    if (lines > MAX_FUSED_GROUP) return yield* this.squareToFixedPoint(group, roundUp(squaringsFor(lines), 2));
    yield {
      program: fused,
      buffers: this.buffers,
      size: fused.workgroup,
      params: group,
      work: lines * MAX_FUSED_GROUP ** 2,
    };
    yield* this.pieces(this.ways[0].keep, group, group, [0, 0], ALWAYS);
  }

  private *squareToFixedPoint(group: Span, rounds: number): Generator<Piece> {
    for (let round = 0; round < rounds; round++) {
      this.serial++;
      yield* this.pieces(this.buffers, group, group, group, round);
      this.ways.reverse();
    }
  }

  /** Cuts the rows into runs that fit a submission. */
  private *pieces(buffers: Buffers, rows: Span, cols: Span, middles: Span, round: number): Generator<Piece> {
    const { program, tile } = this;
    const [across, down] = tile.memory === 'registers' ? [1, 1] : tile.workgroup;
    const width = cols[1] - cols[0];
    const rowWork = width * Math.max(middles[1] - middles[0], 1);
    const most = roundUp(MAX_SUBMISSION_WORK / rowWork, 32);
    for (let top = rows[0]; top < rows[1]; top += most) {
      const height = Math.min(most, rows[1] - top);
      yield {
        program,
        buffers,
        size: [(width / tile.cols) * across, (height / tile.rows) * down],
        params: [top, top + height, ...cols, ...middles, round, this.serial],
        work: height * rowWork,
      };
    }
  }
}
