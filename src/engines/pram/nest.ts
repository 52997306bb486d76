import { roundUp } from '../../problem/limits.js';
import { groupKernel } from '../../../shaders/pram/fused/group.wgsl.js';
import { MAX_FUSED_K, MAX_FUSED_SIZE } from '../../../shaders/pram/fused/step.wgsl.js';
import { STATE, TALLY } from '../../../shaders/pram/layout.js';
import { claimKernel } from '../../../shaders/pram/nested/claim.wgsl.js';
import { contractKernel } from '../../../shaders/pram/nested/contract.wgsl.js';
import { dijkstraKernel } from '../../../shaders/pram/nested/dijkstra.wgsl.js';
import { dualsKernel } from '../../../shaders/pram/nested/duals.wgsl.js';
import { edgesKernel } from '../../../shaders/pram/nested/edges.wgsl.js';
import { expandKernel } from '../../../shaders/pram/nested/expand.wgsl.js';
import { PATH } from '../../../shaders/pram/nested/layout.js';
import { settleKernel } from '../../../shaders/pram/nested/settle.wgsl.js';
import { tileSide } from '../../../shaders/pram/squaring.js';
import { isSoftware } from '../../gpu/identity.js';
import type { Buffers } from '../../gpu/job.js';
import type { Program } from '../../gpu/kernel.js';
import { maxLanes } from '../../gpu/limits.js';
import { Closure, MAX_ELIMINATED_GROUPS, spanFor, squaringKernel } from './closure.js';
import { FusedMachine } from './fused.js';
import { firstState, lanesFor, Machine, type MachineSetup, type Matrix } from './machine.js';
import { nestedSide } from './plan.js';
import { MAX_SUBMISSION_WORK, type Piece, type Processors } from './processors.js';

export type Level = Nest | Machine | FusedMachine;

type KernelName = 'edges' | 'square' | 'group' | 'contract' | 'expand' | 'duals' | 'claim' | 'settle';

/** Arrivals are few if the block has this many pairs for each. A search for each then costs less than elimination. */
const FEW = 16;
/** The most lines that an invocation of Dijkstra's method keeps on a software adapter, where fewer lanes are quicker. */
const LINES_A_LANE = 80;

/** A level of nested steps: its memory, the dispatches of each phase, and the level below, which solves its C. */
export class Nest {
  readonly stride: number;
  private readonly closure: Closure;
  /** At least the sizes of the step that is being queued. */
  private bounds = { settled: 0, arrived: 0 };

  /** `side` counts the lines of its grids, and `k` the most pairs that arrive in a step. */
  constructor(
    private readonly processors: Processors,
    private readonly programs: Record<KernelName, Program>,
    [size, side]: [size: number, side: number],
    matrix: Matrix,
    readonly inner: Level,
    readonly k: number,
  ) {
    const { job, tile } = processors;
    const stride = (this.stride = roundUp(side, 64));
    const { costs: contracted, rowAt: starts, colAt: ends, duals: endDuals, state } = inner.buffers;
    const own = processors.allocate({
      state: firstState(size, stride, k),
      // The host gives squaring its exact bounds, so this one is never reached.
      extent: STATE.write({ settled: stride }),
      tally: TALLY.words,
      paths: k * PATH.words,
      hops: k * stride,
      queues: k * stride,
      bids: size,
      duals: stride,
    });
    const edges = job.grid('edges', stride, side);
    const shared = { ...matrix, ...own, edges, contracted, starts, ends, endDuals, inner: state };
    this.closure = new Closure(job, programs.square, tile, stride, shared, side);
  }

  get buffers(): Buffers {
    return this.closure.buffers;
  }

  /** The arrivals' first line in the grids. */
  get border(): number {
    return this.padded(this.bounds.settled);
  }

  get few(): boolean {
    return FEW * this.bounds.arrived <= this.bounds.settled;
  }

  /** The cheapest way from each row, settled or arriving, through the block to each arriving column. */
  async close(settled: number, arrived: number): Promise<void> {
    this.bounds = { settled, arrived };
    const { processors, programs, border, buffers, stride } = this;
    const { device } = processors.job;
    const side = border + this.padded(arrived);
    const closure = this.few ? buffers.next : buffers.closure;
    await processors.run({
      ...this.piece(programs.edges, [side / 4, side / 4], side ** 2),
      buffers: { ...buffers, closure },
    });
    if (this.few) {
      const lanes = Math.min(isSoftware(device) ? roundUp(stride / LINES_A_LANE, 8) : 256, maxLanes(device));
      return this.forEachArrival(await processors.job.compile(dijkstraKernel(lanes, stride)));
    }
    const span = spanFor(settled, isSoftware(device), MAX_ELIMINATED_GROUPS);
    for (const piece of this.closure.eliminate(border, side, span, programs.group)) await processors.run(piece);
  }

  /** Makes the arrivals' part of that, C, the matrix of the level below. */
  contract(): Promise<void> {
    const { arrived } = this.bounds;
    return this.run('contract', [arrived, arrived], arrived ** 2);
  }

  /** Expands the paths of C's solution, and applies those that win all their pairs. The grown block gets its duals. */
  async admit(): Promise<void> {
    const { settled, arrived } = this.bounds;
    await this.forEachArrival(this.programs.expand);
    await this.run('duals', [settled], settled * arrived);
    await this.run('claim', this.programs.claim.workgroup, settled + arrived);
    await this.run('settle', [1], arrived);
  }

  read<Name extends string>(words: Record<Name, number>): Promise<Record<Name, Int32Array>> {
    return this.processors.read(this.buffers, words);
  }

  /** A workgroup for each, which may try every edge. */
  private async forEachArrival(program: Program): Promise<void> {
    const { settled, arrived } = this.bounds;
    const most = Math.ceil(MAX_SUBMISSION_WORK / (settled ** 2 + 1));
    for (let first = 0; first < arrived; first += most) {
      const count = Math.min(most, arrived - first);
      await this.processors.run(this.piece(program, [program.workgroup[0], count], count * settled ** 2, first));
    }
  }

  private padded(pairs: number): number {
    return roundUp(pairs, tileSide(this.processors.tile));
  }

  private piece(program: Program, size: Piece['size'], work: number, first = 0): Piece {
    return { program, buffers: this.buffers, size, params: [this.border, Number(this.few), first], work };
  }

  private run(kernel: KernelName, size: Piece['size'], work: number): Promise<void> {
    return this.processors.run(this.piece(this.programs[kernel], size, work));
  }
}

/** The first of the levels whose matrices have these sizes. The last takes the paper's steps. */
export async function createLevels(
  processors: Processors,
  [size, ...below]: number[],
  bottom: Omit<MachineSetup, 'size'>,
  matrix: Matrix,
  side = nestedSide(size),
): Promise<Nest | Machine> {
  if (below.length === 0) return Machine.create(processors, { ...bottom, size, k: Math.min(bottom.k, size) }, matrix);
  const [k, innerK] = below;
  const contracted = processors.allocate({ costs: k * k, rowAt: k, colAt: k });
  // Below the whole problem, the bounds on a block and on its arrivals may add up to more than the matrix.
  const inner =
    below.length === 1 && k <= MAX_FUSED_SIZE && bottom.k <= MAX_FUSED_K
      ? await FusedMachine.create(processors, k, bottom.k, contracted)
      : await createLevels(processors, below, bottom, contracted, roundUp(k, 32) + roundUp(innerK, 32));
  const lanes = lanesFor(processors.job.device, size ** 2);
  const programs = await processors.compile({
    edges: edgesKernel,
    square: squaringKernel(processors.tile),
    group: groupKernel,
    contract: contractKernel,
    expand: expandKernel(lanes),
    duals: dualsKernel,
    claim: claimKernel(lanes),
    settle: settleKernel,
  });
  return new Nest(processors, programs, [size, side], matrix, inner, k);
}
