import { admitKernel } from '../../../shaders/pram/admit.wgsl.js';
import { contractKernel } from '../../../shaders/pram/contract.wgsl.js';
import { dualsKernel } from '../../../shaders/pram/duals.wgsl.js';
import { edgesKernel } from '../../../shaders/pram/edges.wgsl.js';
import { electKernel } from '../../../shaders/pram/elect.wgsl.js';
import { expandKernel } from '../../../shaders/pram/expand.wgsl.js';
import { harvestKernel } from '../../../shaders/pram/harvest.wgsl.js';
import { RECORD, STATE, TALLY } from '../../../shaders/pram/layout.js';
import { reachKernel } from '../../../shaders/pram/reach.wgsl.js';
import { recordKernel } from '../../../shaders/pram/record.wgsl.js';
import { rotateKernel } from '../../../shaders/pram/rotate.wgsl.js';
import { searchKernel } from '../../../shaders/pram/search.wgsl.js';
import { selectKernel } from '../../../shaders/pram/select.wgsl.js';
import { tileSide } from '../../../shaders/pram/squaring.js';
import { isSoftware } from '../../gpu/identity.js';
import type { Buffers } from '../../gpu/job.js';
import type { Program } from '../../gpu/kernel.js';
import { maxLanes } from '../../gpu/limits.js';
import { MAX_K, roundUp } from '../../problem/limits.js';
import { basisRotations, basisSize, packPermutations, subsetsByLevel } from './basis.js';
import { Closure, spanFor, squaringKernel, strideFor } from './closure.js';
import type { Piece, Processors } from './processors.js';

export const MAX_STEPS_A_SUBMISSION = 16;
/** The search takes the rotations in slices whose table fits in this: all of them would need 800 MB at k = 12. */
const MAX_TABLE_WORDS = 2 ** 22;

/** A square matrix on the device, and the rows and columns by position: at first in order of arrival, in the end paired. */
export type Matrix = Record<'costs' | 'rowAt' | 'colAt', GPUBuffer>;

export interface MachineSetup {
  /** The most rows that its matrix has. */
  size: number;
  k: number;
  tuned: boolean;
}

/** The search has a kernel for each of its levels, known by number. */
type KernelName =
  | 'edges'
  | 'square'
  | 'reach'
  | 'contract'
  | 'rotate'
  | 'harvest'
  | 'select'
  | 'elect'
  | 'expand'
  | 'record'
  | 'admit'
  | 'duals';

/**
 * The lanes of a workgroup whose loops may take so many turns together. On a software adapter each lane is a coroutine,
 * so it gets the fewest that keep a lane under the 65,535 turns after which lavapipe ends all its loops.
 */
export function lanesFor(device: GPUDevice, turns: number): number {
  const enough = isSoftware(device) ? [4, 8, 16, 32, 64].find((lanes) => turns / lanes < 65_000) : undefined;
  return Math.min(enough ?? 256, maxLanes(device));
}

/** Steps keep their count from one matrix to the next, since marks are steps' numbers. */
export function firstState(n: number, stride: number, k: number): Int32Array {
  return STATE.write({ n, stride, k, arrived: Math.min(k, n) });
}

/**
 * The level of the paper's steps: its memory, and the dispatches of each phase. The size of the block is kept on the
 * device, so the phases need only a bound on it, and steps can be queued without reading anything back.
 */
export class Machine {
  readonly stride: number;
  private readonly closure: Closure;
  private readonly subsetLevels: number[][];
  private readonly sliceQuads: number;
  /** What the levels of the search bind, in turns. */
  private readonly levelWays: Buffers[];

  private constructor(
    private readonly processors: Processors,
    readonly setup: MachineSetup,
    matrix: Matrix,
    private readonly programs: Record<KernelName | number, Program>,
  ) {
    const { job, tile } = processors;
    const { size, k } = setup;
    const stride = (this.stride = strideFor(size));
    const basis = basisSize(k);
    this.subsetLevels = subsetsByLevel(k);
    const quads = (this.sliceQuads = Math.min(Math.ceil(basis / 4), Math.floor(MAX_TABLE_WORDS / (4 * k * 2 ** k))));
    const contents = {
      state: firstState(size, stride, k),
      tally: TALLY.words,
      records: RECORD.words * MAX_STEPS_A_SUBMISSION,
      movedIn: size,
      edges: stride * stride,
      reach: k * stride,
      contracted: MAX_K * MAX_K,
      rotations: packPermutations(basisRotations(k), roundUp(basis, 4)),
      subsets: Int32Array.from(this.subsetLevels.flat()),
      scores: basis,
      assignments: 2 * basis,
      beaten: basis,
      winner: 4,
      successors: k * stride,
      queues: k * stride,
      duals: stride,
    };
    const [oddChains, evenChains] = ['odd chains', 'even chains'].map((label) =>
      job.grid(label, 4 * k * quads, 2 ** k),
    );
    const shared = {
      ...matrix,
      ...processors.allocate(contents),
      moves: job.grid('moves', 4 * k * quads, k),
      cycles: job.grid('cycles', 4 * quads, 2 ** k),
      oddChains,
      evenChains,
    };
    this.levelWays = [
      { ...shared, chains: oddChains, longer: evenChains },
      { ...shared, chains: evenChains, longer: oddChains },
    ];
    this.closure = new Closure(job, programs.square, tile, stride, shared);
  }

  static async create(processors: Processors, setup: MachineSetup, matrix: Matrix): Promise<Machine> {
    const { job, tile } = processors;
    const levels = Array.from({ length: setup.k }, (_, level) => searchKernel(level + 1));
    const programs = await processors.compile<KernelName | number>({
      ...Object.fromEntries(levels.entries()),
      edges: edgesKernel(tileSide(tile)),
      square: squaringKernel(tile),
      reach: reachKernel(setup.k),
      contract: contractKernel,
      rotate: rotateKernel,
      harvest: harvestKernel,
      select: selectKernel,
      elect: electKernel,
      expand: expandKernel(lanesFor(job.device, 3 * setup.size ** 2)),
      record: recordKernel,
      admit: admitKernel,
      duals: dualsKernel,
    });
    return new Machine(processors, setup, matrix, programs);
  }

  get k(): number {
    return this.setup.k;
  }

  /** `closure` among these is the latest copy. */
  get buffers(): Buffers {
    return this.closure.buffers;
  }

  /** All shortest alternating paths in the block. `bound` is at least its size. */
  async close(bound: number): Promise<void> {
    const { k, processors } = this;
    const side = Math.max(Math.min(bound + k, this.setup.size), roundUp(bound, tileSide(processors.tile)));
    this.run('edges', [Math.ceil(side / 4), side]);
    const span = this.setup.tuned ? spanFor(bound, isSoftware(processors.job.device)) : bound;
    for (const piece of this.closure.close(bound, span)) await processors.run(piece);
  }

  /** The k × k matrix C of cheapest ways from arriving rows to arriving columns. */
  contract(bound: number): void {
    const { k } = this.setup;
    this.run('reach', [Math.ceil(bound / 4)]);
    this.run('contract', [k, k]);
  }

  /** Each rotation's best simple alternating cycle in C. `arrivals` is at least their number. */
  async search(arrivals: number): Promise<void> {
    const { sliceQuads, setup } = this;
    for (let first = 0; first < basisSize(arrivals); first += 4 * sliceQuads) {
      const rotations = Math.min(4 * sliceQuads, basisSize(arrivals) - first);
      const quads = Math.ceil(rotations / 4);
      this.run('rotate', [quads, setup.k ** 2], [first, sliceQuads]);
      let firstSubset = 0;
      for (const [index, level] of this.subsetLevels.entries()) {
        const subsets = level.filter((subset) => subset < 2 ** arrivals).length;
        await this.processors.run({
          program: this.programs[index],
          size: [quads, subsets],
          params: [first, sliceQuads, firstSubset],
          buffers: this.levelWays[index % 2],
          work: rotations * subsets * arrivals ** 2,
        });
        firstSubset += level.length;
      }
      this.run('harvest', [quads], [first, sliceQuads]);
    }
  }

  /** The best of the basis, in constant depth. */
  select(arrivals: number): void {
    const basis = basisSize(arrivals);
    this.run('select', [basis, basis]);
    this.run('elect', [basis]);
  }

  /** Expands the winner's paths, applies those that do not collide, and leaves the step's record in `slot`. */
  admit(slot: number): void {
    const { k } = this.setup;
    this.run('expand', [this.programs.expand.workgroup[0], k]);
    this.run('record', [k], [slot]);
    this.run('admit', [1], [slot]);
  }

  /** Column duals by position, from the closure of a block of at most `n` pairs. */
  async findDuals(n: number): Promise<void> {
    await this.close(n);
    this.run('duals', [Math.ceil(n / 4)]);
  }

  read<Name extends string>(words: Record<Name, number>): Promise<Record<Name, Int32Array>> {
    return this.processors.read(this.buffers, words);
  }

  private run(kernel: KernelName, size: Piece['size'], params?: number[]): void {
    this.processors.job.dispatch({ program: this.programs[kernel], buffers: this.buffers, size, params });
  }
}
