// One network in the memory of the solver. Each method is a whole phase, and first brings about what that phase needs, so
// they may be called in any order. Nothing outside this folder calls the solver's phases.
import type { Costs } from '../../../problem/canonical.js';
import { internal } from '../../../errors.js';
import { sumOf, type Network } from '../../../problem/network.js';
import { whichOf, type Block, type Flows, type Solution } from '../../../problem/solution.js';
import { rangeOf, surveyOf, unsurveyed, type CostRange, type Survey } from '../../../problem/survey.js';
import { inChunks, type Task } from '../../../problem/task.js';
import type { Phase } from '../../../problem/types.js';
import type { Instance } from '../../../wasm/instance.js';
import { PathLength, Status, type Core } from '../../../wasm/interface.generated.js';
import { withInstance } from '../../../wasm/pool.js';
import { edgeAuction, listAuction, type Auction } from './auctions.js';
import { Lists, type Lister } from './lists.js';
import { layOut, listByColumns, loadCounts, loadRows, suitsEdgeAuction } from './loading.js';
import { Partition } from './partition.js';
import type { PhaseLog } from './phase-log.js';
import { Runner } from './runner.js';

/** In columns a row. */
const WIDE = 512;
/** In passes. Where nothing else can take over from searches this dear, they give way to sweeps. */
const DEAR_SEARCH = 1 / 16;

/** What all the workspaces of one solve share. */
export interface Context {
  readonly log: PhaseLog;
  /** Absent, or giving nothing, where rows are best read whole. */
  chooseLister?(costs: Costs): Task<Lister | undefined>;
}

interface Opening {
  duals?: Float64Array;
  /** For `Lister.suit`. */
  suitors?: Int32Array;
  isRanking?: boolean;
}

/** How a run of shortest paths ended. `step` is how far a typical one of them moves the duals, which may be 0. */
export type Paths = { kind: 'done' } | { kind: 'too dear'; step: number };

/** When paths by their dearest arc end early. Arcs up to `alike` are all as good. */
export interface BottleneckSearch {
  alike: number;
  /** Whether a row with no path is left with its excess. Otherwise it ends the phase. */
  skipsStuckRows?: boolean;
  /** The excess that may be left. */
  allowed?: number;
  /** It gives up after this much work, but not before it has needed an arc dearer than `alike`. */
  workOnceRisen?: number;
}

export class Workspace {
  readonly costs: Costs;
  readonly rows: number;
  readonly cols: number;
  readonly lists: Lists;
  /** The work of seeing every row once. */
  readonly passWork: number;
  readonly hasEdgeAuction: boolean;
  /** The rows' supply in all, and the dummy row's. */
  supply = 0;
  dummySupply = 0;
  survey!: Survey;
  range!: CostRange;
  private readonly core: Core;
  private readonly runner: Runner;
  /** The searches that the columns' heaps are in order for. */
  private heaps: PathLength | 'any' | 'none' = 'any';
  private areDualsZero = true;

  private constructor(
    private readonly instance: Instance,
    public network: Network,
    readonly context: Context,
    lister: Lister | undefined,
    isRanking: boolean,
  ) {
    const { rows, cols } = (this.costs = network.costs).source;
    [this.core, this.rows, this.cols] = [instance.core, rows, cols];
    this.passWork = layOut(instance, network, lister, isRanking);
    this.hasEdgeAuction = suitsEdgeAuction(network);
    this.runner = new Runner(instance, context.log, rows + cols, () => lister!.catchUp());
    this.lists = new Lists(instance, this.runner, this.costs, lister);
  }

  /** Lists and surveys every row, and lends the workspace for as long as `use` runs. */
  static open<Result>(
    network: Network,
    context: Context,
    use: (workspace: Workspace) => Task<Result>,
    opening?: Opening,
  ): Task<Result> {
    return withInstance(function* (instance) {
      return yield* use(yield* Workspace.load(instance, network, context, opening));
    });
  }

  /** For a user that holds the instance itself, and gives it to nothing else. */
  static *load(instance: Instance, network: Network, context: Context, opening: Opening = {}): Task<Workspace> {
    const { costs } = network;
    const { points, turned } = costs.source;
    const lister = points && context.chooseLister && (yield* context.chooseLister(costs));
    const workspace = new Workspace(instance, network, context, lister, opening.isRanking ?? false);
    const { core, runner } = workspace;
    if (opening.suitors) lister?.suit?.(opening.suitors);
    yield* loadRows(instance, costs);
    if (opening.duals) workspace.lists.duals.set(opening.duals);
    if (opening.duals && lister?.longRoom) core.setListRoom(lister.longRoom);
    workspace.areDualsZero = !opening.duals;
    workspace.restart();
    yield 0;
    if (turned) yield* listByColumns(instance, turned);
    else core.startListing(!lister);
    yield* runner.phase('candidates', turned ? () => Status.Done : core.continueListing);
    workspace.survey = lister ? unsurveyed(points.whole) : surveyOf(core);
    workspace.setRange(rangeOf(workspace.survey, costs));
    return workspace;
  }

  get work(): number {
    return this.runner.work;
  }

  /** How many rows searches have passed over, which only the proof can make up for. */
  get passedOver(): number {
    return this.core.passedOver.value;
  }

  get excess(): number {
    return this.core.countExcess();
  }

  get widestDual(): number {
    return this.core.widestDual();
  }

  /** What honest duals stay within. */
  get scaleOfFlow(): number {
    return this.core.scaleOfFlow();
  }

  /** What follows stands for this share of the progress that is left, and is expected to take about so much work. */
  expect(share: number, work: number): void {
    const start = this.work;
    this.runner.startStage(share, () => 1 - Math.exp((start - this.work) / work));
  }

  setRange(range: CostRange): void {
    this.range = range;
    this.core.setUnit(range.unit);
  }

  /** Forgets the flow, and may change the counts. No supply may be above what it was at first. */
  restart(counts?: Partial<Pick<Network, 'rows' | 'cols' | 'size'>>): void {
    this.network = { ...this.network, ...counts };
    this.supply = sumOf(this.network.rows.capacity, this.rows);
    this.dummySupply = loadCounts(this.instance, this.network);
    this.heaps = 'any';
  }

  /** Forgets the flow, and lists every row afresh under other duals, or under duals of 0. Given ones may first be normalised. */
  *startFrom(duals?: Float64Array, normalises = false): Task<void> {
    const { core, lists } = this;
    this.restart();
    if (!duals && this.areDualsZero) return;
    if (duals) lists.duals.set(duals);
    else lists.duals.fill(0);
    this.areDualsZero = !duals;
    if (normalises) this.normaliseDuals();
    if (lists.lister?.longRoom) core.setListRoom(lists.lister.longRoom);
    lists.lister?.forget?.();
    core.startListing(false);
    yield* this.runner.phase('candidates', core.continueListing);
  }

  /** Back to a network's own counts, with no flow. It keeps the lists if it has had no other duals than these. */
  *startOver(counts: Pick<Network, 'rows' | 'cols' | 'size'>, duals?: Float64Array): Task<void> {
    this.restart(counts);
    if (!duals || this.areDualsZero) yield* this.startFrom(duals);
    else this.lists.duals[this.cols] = duals[this.cols];
  }

  /** Adds as much of some flows as is allowed and fits. */
  *adopt({ partners, owners, amounts }: Flows): Task<void> {
    const { core, instance } = this;
    const [rows, cols, sent] = [core.flowRows, core.flowCols, core.flowAmounts].map((buffer) => instance.view(buffer));
    const some = (from: number, to: number): void => {
      let count = 0;
      for (let at = from; at < to; at++) {
        if (partners[at] < 0) continue;
        [rows[count], cols[count], sent[count]] = [owners ? owners[at] : at, partners[at], amounts ? amounts[at] : 1];
        if (++count === rows.length) count = (core.adoptFlows(count), 0);
      }
      core.adoptFlows(count);
    };
    this.heaps = 'none';
    yield* inChunks(partners.length, some, 16);
  }

  /**
   * Forgets the flow, and gives each column the largest dual that the rows allow: all of them, or those whose own dual is not
   * −∞. Returns the duals. Dense rows are left without lists.
   */
  *reduceColumns(rowDuals?: Float64Array): Task<Float64Array> {
    const { core } = this;
    this.restart();
    if (rowDuals) this.instance.view(core.givenRowDuals).set(rowDuals);
    core.startReduction(rowDuals !== undefined);
    this.areDualsZero = false;
    yield* this.runner.phase('column reduction', core.continueReduction);
    return this.lists.duals;
  }

  /** Sends flow to the columns that are their rows' cheapest. */
  *pushGreedily(): Task<void> {
    yield* this.enrol(PathLength.Sum, 'greedy');
    this.core.startGreedy(PathLength.Sum, -Infinity);
    yield* this.runner.phase('greedy', this.core.continueGreedy);
  }

  /** Augments along shortest paths. After each `window` of work, `isTooDear` hears the excess that is left. */
  *augment(patience: number, window: number, isTooDear: (excess: number) => boolean): Task<Paths> {
    const { core, runner } = this;
    yield* this.enrol(PathLength.Sum, 'shortest paths');
    this.areDualsZero = false;
    core.startShortestPaths(patience, window === Infinity ? DEAR_SEARCH * this.passWork : Infinity);
    const first = core.totalExcess.value;
    runner.startStage(window === Infinity ? 0.8 : 0.1, () => 1 - core.totalExcess.value / (first + 1));
    for (;;) {
      const status = yield* runner.phase('shortest paths', core.continuePaths, this.work + window);
      if (status === Status.Stuck)
        throw internal(`row ${core.root.value} of a feasible network has no augmenting path`);
      if (status === Status.Done) return (core.checkInflows(), { kind: 'done' });
      if (isTooDear(core.totalExcess.value)) break;
    }
    const recent = [...this.instance.view(core.dualSteps).slice(0, core.searches.value), core.abandonSearch()];
    const steps = recent.filter((step) => step > 0).sort((a, b) => a - b);
    return { kind: 'too dear', step: steps[steps.length >> 1] ?? 0 };
  }

  /** The same with no row read, up to a count of work. Rows whose searches come `leeway` past a floor keep their excess. */
  *augmentOnLists(leeway: number, until: number): Task<void> {
    const { core, runner } = this;
    yield* this.enrol(PathLength.Sum, 'shortest paths');
    this.areDualsZero = false;
    core.startPathsOnLists(leeway, DEAR_SEARCH * this.passWork);
    const status = yield* runner.phase('shortest paths', core.continuePaths, until);
    if (status === Status.Stuck) throw internal(`row ${core.root.value} of a feasible network has no augmenting path`);
    core.abandonSearch();
  }

  /** Forgets the flow, and opens an auction from the present duals. */
  *openAuction(name: 'auction' | 'row reduction'): Task<Auction> {
    const { core, runner } = this;
    this.restart();
    [this.heaps, this.areDualsZero] = ['none', false];
    const isCompact = this.hasEdgeAuction && name === 'auction';
    return isCompact ? yield* edgeAuction(core, runner, this.lists) : listAuction(core, runner, name);
  }

  /**
   * Withdraws the flow that breaks complementary slackness, and returns whether what is left is optimal. Duals that only
   * searches have moved from 0 `areNormal`, unless a column has a minimum.
   */
  *prove(areNormal = false): Task<boolean> {
    const { core } = this;
    if (!areNormal) this.normaliseDuals();
    this.heaps = 'none';
    core.startProof();
    yield* this.runner.phase('proof', core.continueProof);
    if (this.lists.lister?.longRoom) yield* this.lists.lister.catchUp();
    core.checkSlackness();
    return Boolean(core.isFeasible());
  }

  /**
   * Forgets the flow and the duals, and sends up to `amount` along listed arcs. With `wantsCut`, returns whether no more
   * can be sent, in which case `cut` is ready.
   */
  *growFlow(amount: number, wantsCut: boolean): Task<boolean> {
    yield* this.startFrom();
    this.heaps = 'none';
    this.core.startPothenFan(amount, wantsCut);
    yield* this.runner.phase('maximum flow', this.core.continuePothenFan);
    return Boolean(this.core.isMaximum.value);
  }

  /** Augments along the paths whose dearest arc is cheapest. Duals must be 0. Returns how it ended, and the dearest arc so far. */
  *augmentByBottleneck(name: Phase['name'], search: BottleneckSearch): Task<{ status: Status; dearest: number }> {
    const { core, runner } = this;
    const { alike, skipsStuckRows = false, allowed = 0, workOnceRisen = Infinity } = search;
    if (!this.areDualsZero) throw internal('a search for a bottleneck under duals');
    yield* this.enrol(PathLength.Bottleneck, name);
    core.startGreedy(PathLength.Bottleneck, alike);
    yield* runner.phase(name, core.continueGreedy);
    core.startBottleneckPaths(core.greedyAlike.value, skipsStuckRows, allowed);
    let status: Status;
    do status = yield* runner.phase(name, core.continuePaths, this.work + workOnceRisen);
    while (status !== Status.Done && status !== Status.Stuck && core.bottleneck() === alike);
    core.abandonSearch();
    core.checkInflows();
    return { status, dearest: core.bottleneck() };
  }

  /** What those searches reached where they were stuck: from all rows with excess, or only from the one that ended the phase. */
  *cut(ofAllRows: boolean): Task<Block> {
    const { core, instance } = this;
    core.writeCut(ofAllRows ? -1 : core.root.value);
    const [rows, cols] = [instance.view(core.cutRows), instance.view(core.cutCols)];
    return { rows: yield* whichOf(this.rows, (row) => rows[row]), cols: yield* whichOf(this.cols, (col) => cols[col]) };
  }

  flows(): Flows {
    const { core, instance, network } = this;
    const count = core.writeFlows();
    const copy = (buffer: Core['flowRows']): Int32Array => instance.window(buffer, count).slice();
    const partners = copy(core.flowCols);
    if (!network.rows.capacity) return { partners };
    return {
      partners,
      owners: copy(core.flowRows),
      amounts: network.uncapacitated ? copy(core.flowAmounts) : undefined,
    };
  }

  /** After a proof that has held. */
  solution(): Solution {
    const { cols, network } = this;
    const { duals } = this.lists;
    const flows = this.flows();
    // Unmatched columns have duals of 0, and where they are nearly all, their memory is best left untouched.
    const isWide = !network.cols.capacity && cols > WIDE * flows.partners.length;
    const colDuals = isWide ? new Float64Array(cols) : duals.slice(0, cols);
    if (isWide) for (const col of flows.partners) if (col >= 0) colDuals[col] = duals[col];
    return { ...flows, rowDuals: this.instance.view(this.core.rowDuals).slice(), colDuals, rowLevel: -duals[cols] };
  }

  /** After a proof that has held, in a workspace that was opened for ranking. It is then good for nothing else. */
  partition(): Partition {
    return new Partition(this.instance, this.runner, this.lists.duals);
  }

  private normaliseDuals(): void {
    this.core.normaliseDuals();
    this.lists.lister?.forget?.();
    this.heaps = 'none';
  }

  private *enrol(length: PathLength, name: Phase['name']): Task<void> {
    const isInOrder = this.heaps === length || this.heaps === 'any';
    this.heaps = length;
    if (isInOrder) return;
    this.core.startEnrolling(length);
    yield* this.runner.phase(name, this.core.continueEnrolling);
  }
}
