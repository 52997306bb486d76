// Puts a network into an instance: the sizes of its buffers, its counts, and the first pass over its costs.
import type { Costs } from '../../../problem/canonical.js';
import type { CostSource } from '../../../problem/costs/source.js';
import { sumOf, type Network } from '../../../problem/network.js';
import { inChunks, type Task } from '../../../problem/task.js';
import type { Instance } from '../../../wasm/instance.js';
import { LIST_ROOM } from '../../../wasm/interface.generated.js';
import type { Lister } from './lists.js';

/** Lists of points may grow to this many times their first room, all together. */
const GROWTH = 4;
/** A matrix that is stored the other way round is read in blocks of about so many cells. */
const BLOCK_CELLS = 2048;
/** Among so many edges a row, a shortlist of four is too often stale. */
const LONG_ROW = 128;
/** Above every count of blocks, so that its multiples visit them all. */
const LARGE_PRIME = 179_424_673;

const colsABlock = (rows: number): number => Math.max(1, Math.floor(BLOCK_CELLS / Math.max(rows, 1)));

/** Whether a network has short rows of edges, one to one. Their auction holds them twice, which memory must have room for. */
export function suitsEdgeAuction({ costs: { source }, rows, cols, size }: Network): boolean {
  const edges = source.edges?.col.length ?? Infinity;
  const bytes = 25 * edges + 400 * (source.rows + source.cols);
  return (
    edges < LONG_ROW * source.rows && !rows.capacity && !cols.capacity && typeof size === 'string' && bytes < 2 ** 31
  );
}

/** Returns the work of seeing every row once. */
export function layOut(instance: Instance, network: Network, lister: Lister | undefined, isRanking: boolean): number {
  const { rows, cols, edges, effort, turned } = network.costs.source;
  const { uncapacitated = false } = network;
  const supplies = network.rows.capacity;
  let [supply, largest, extraArcs] = [supplies ? 0 : rows, 1, 0];
  for (let row = 0; supplies && row < rows; row++) {
    supply += supplies[row];
    largest = Math.max(largest, supplies[row]);
    extraArcs += Math.max(supplies[row] - 1, 0);
  }
  const roomAUnit = uncapacitated ? 2 : 1;
  const rooms = Math.min(rows * cols, rows * LIST_ROOM + roomAUnit * supply);
  const proposed = GROWTH * (rooms + rows * (lister?.longRoom ?? 0)) + 4 * cols;
  const entries = Math.min(edges?.col.length ?? (lister ? proposed : rooms), 2 ** 30);
  const longest = Math.min(
    cols,
    edges ? entries : Math.max((lister?.longRoom ?? LIST_ROOM) + roomAUnit * largest, lister?.maxCount ?? 0),
  );
  const scanWork = edges ? 0 : Math.min(lister?.scanWork ?? 100 + Math.ceil((cols * effort) / 4), 2 ** 30);
  instance.layOut((core) => {
    core.layOutNetwork(rows, cols, extraArcs, uncapacitated);
    core.layOutLists(entries, longest, edges !== undefined);
    core.layOutRows(scanWork, lister?.maxCount ?? 0);
    core.layOutColumns(turned ? colsABlock(rows) : 0);
    core.layOutTree(lister?.treeDims ?? 0);
    core.layOutPothenFan(supply, Math.min(entries, sumOf(network.cols.capacity, cols)), entries);
    core.layOutPhases(rows + extraArcs, isRanking);
    core.layOutSides(suitsEdgeAuction(network), network.size === 'any', entries);
    core.layOutBids();
    core.layOutRefinement();
    core.layOutInvariants();
  });
  return (edges ? entries : rooms) + rows * scanWork + cols;
}

/** Writes the counts, and forgets the flow. Returns the dummy row's supply, which is below 0 if the rows' cannot be sent. */
export function loadCounts(instance: Instance, network: Network): number {
  const { core } = instance;
  const { rows, cols } = network.costs.source;
  const write = (to: Int32Array, counts: Int32Array | undefined, less?: Int32Array): void => {
    if (counts) to.set(counts);
    else to.fill(1);
    if (less) for (let at = 0; at < less.length; at++) to[at] -= less[at];
  };
  const supply = sumOf(network.rows.capacity, rows);
  const size = network.size === 'all' ? supply : network.size;
  // With any size the dummy column is never full, so that its dual stays that of the others with residual capacity.
  const dummyCapacity = size === 'any' ? supply + 1 : Math.max(supply - size, 0);
  const [capacity, maxFromDummy] = [instance.view(core.capacity), instance.view(core.maxFromDummy)];
  write(instance.view(core.rowSupply), network.rows.capacity);
  if (dummyCapacity > 0) write(instance.view(core.rowMaxToDummy), network.rows.capacity, network.rows.minimum);
  else instance.view(core.rowMaxToDummy).fill(0);
  write(capacity, network.cols.capacity);
  write(maxFromDummy, network.cols.capacity, network.cols.minimum);
  capacity[cols] = dummyCapacity;
  maxFromDummy[cols] = size === 'any' ? dummyCapacity : 0;
  const dummySupply = sumOf(network.cols.capacity, cols) + dummyCapacity - supply;
  core.restart(dummySupply);
  return dummySupply;
}

/** Makes the rows, with their edges if they have any, and duals of 0. */
export function* loadRows(instance: Instance, { source, factor, offset, ceiling }: Costs): Task<void> {
  const { core } = instance;
  const { edges } = source;
  core.defineCosts(factor, offset, ceiling);
  if (edges) {
    const [listedCols, listedCosts] = [instance.view(core.listedCols), instance.view(core.listedCosts)];
    instance.view(core.edgeStarts).set(edges.start);
    yield* inChunks(edges.col.length, (from, to) => {
      listedCols.set(edges.col.subarray(from, to), from);
      listedCosts.set(edges.value.subarray(from, to), from);
      core.addEdges(from, to - from);
    });
    yield 0;
  }
  const duals = instance.view(core.duals);
  yield* inChunks(source.rows, (from, to) => core.addRows(from, to));
  yield* inChunks(duals.length, (from, to) => duals.fill(0, from, Math.min(to, duals.length)));
}

/** Blocks of columns come in no order, since falling costs would otherwise put every cell on a list. */
export function* listByColumns(instance: Instance, turned: CostSource): Task<void> {
  const { core } = instance;
  const [rows, cols] = [turned.cols, turned.rows];
  const each = colsABlock(rows);
  const cells = instance.window(core.columnBlock, each * rows);
  const blocks = Math.ceil(cols / each);
  const offer = (from: number, to: number): void => {
    for (let turn = from; turn < to; turn++) {
      const first = each * ((turn * LARGE_PRIME) % blocks);
      const count = Math.min(each, cols - first);
      turned.read(first, count, cells, 0);
      core.offerColumns(first, count);
    }
  };
  core.startColumns();
  yield* inChunks(rows === 0 ? 0 : blocks, offer, (each * rows) / 4);
  core.finishColumns();
}
