import { MatchingError } from '../problem/errors.js';
import { SIMD_BASE64 } from './binary.generated.js';
import { compileModule } from './modules.js';
import { instantiatePlainly } from './plain.generated.js';

/** How a stretch of work ended. */
export const [DONE, PAUSED, WAITING, STUCK] = [0, 1, 2, 3];

/** Goes on until the count of work reaches `until`, and returns how it ended. */
export type Step = (until: number) => number;

type Flag = boolean | number;

/** The byte addresses of arrays, and a few counts. */
type Variables = Record<
  | `small${'Costs' | 'Input' | 'Partners' | 'RowDuals' | 'ColDuals'}`
  | `row${'Slots' | 'Exits' | 'Duals' | 'Starts'}`
  | `edge${'Rows' | 'Cols' | 'Weights'}`
  | ('cells' | 'listedCols' | 'listedCosts' | 'edgeStarts' | 'duals' | 'seats' | 'maxSpare' | 'partners' | 'moves')
  | (
      | 'barred'
      | 'paid'
      | 'childBounds'
      | 'isChildExact'
      | 'work'
      | 'found'
      | 'line'
      | 'leaders'
      | 'order'
      | 'unordered'
      | 'suitors'
      | 'colPlaces'
      | 'rowPlaces'
      | 'searches'
      | 'passedOver'
      | 'unplaced'
      | 'unmatched'
      | 'root'
      | 'worst'
    ),
  { value: number }
>;

/** The exports of wasm/index.ts, which are described where they are defined. */
export interface Core extends Variables {
  memory: { buffer: ArrayBuffer };

  defineCosts(factor: number, offset: number, ceiling: number): void;
  survey(cells: number, count: number): void;
  lowestValue(): number;
  highestValue(): number;
  surveyFlags(): number;
  toCosts(cells: number, count: number): void;

  layOutSmall(maxCols: number, maxCells: number): number;
  solveSmall(rows: number, cols: number, transposed: Flag, optional: Flag, exact: Flag, scans: number): Flag;

  layOutEdges(rows: number, cols: number, chunk: number): number;
  acceptEdges(first: number, count: number): Flag;
  layOutTwins(cols: number): number;
  splitTwins(): number;
  layOutOrdering(count: number, dims: number): number;
  levelPoints(): void;
  orderPoints(): number;

  layOut(
    rows: number,
    cols: number,
    slots: number,
    repeatable: Flag,
    entries: number,
    dense: Flag,
    maxProposed: number,
    scanWork: number,
    treeDims: number,
  ): number;
  addRows(from: number, to: number): void;
  setUnit(unit: number): void;
  setSpareCount(count: number): void;
  restart(): void;
  adoptPartners(): void;
  writePartners(): void;
  widestDual(): number;
  scaleOfPairs(): number;
  reduceColumns(until: number, byRowDuals: Flag): number;

  listRows(until: number, surveying: Flag): number;
  startColumns(): void;
  offerColumns(first: number, count: number): void;
  finishColumns(): void;
  forgetLists(): void;
  freezeLists(): void;
  stopProposing(): void;
  listStart(row: number): number;
  listRoom(row: number): number;
  adoptList(row: number, length: number, floor: number, work: number): void;
  gatherCells(count: number): void;
  listWhole(row: number): void;
  marginOf(row: number): number;
  cheapestListed(row: number): number;
  leastListed(row: number): number;

  defineGeometry(kind: number, scale: number, noise: number): void;
  startPlanting(): void;
  plant: Step;
  forgetDuals(): void;
  scanTree(row: number, offset: number, ceiling: number): number;
  lastTreeFloor(): number;

  startLargest(hasCeiling: Flag): void;
  growLargest: Step;
  searchByWorstPair(enabled: Flag, from: number): void;
  startPlacing(patience: number): void;
  placeGreedily: Step;
  placeBySearch: Step;
  stopPlacing(): void;
  currentMove(): number;
  skipRoot(): void;
  isClosed(col: number): Flag;

  startRound(): void;
  runAuction(until: number, epsilon: number, leeway: number, largestBid: number, leave: number): number;
  gapOf(row: number): number;

  chooseSpares(): number;
  offerAll(): void;
  startProof(isLevel: Flag): void;
  isFilled(): Flag;
  proveRows: Step;
  enrolAll: Step;

  writeBranch(): number;
  boundChildren(firstChild: number, barredCount: number): void;
  loadBranch(firstChild: number): void;
  refineChildren(firstChild: number, barredCount: number, cutoff: number, enough: number): void;
  moveToChild(firstChild: number, child: number, barredCount: number): number;
}

/** What wasm/host.ts declares. */
export interface Host {
  readRow(row: number): void;
  costAt(row: number, col: number): number;
  propose(row: number, count: number): boolean;
}

let compiled: WebAssembly.Module | null | undefined;

export function hasSimd(): boolean {
  if (compiled === undefined) compiled = compileModule(SIMD_BASE64) ?? null;
  return compiled !== null;
}

/** A solver with memory of its own. Where WebAssembly is refused, it is the same solver translated to JavaScript. */
export function instantiateCore(host: Host): Core {
  const imports = { host: { ...host } };
  try {
    if (hasSimd()) return new WebAssembly.Instance(compiled!, imports).exports as unknown as Core;
  } catch {
    // A browser has room for only about a hundred live instances.
  }
  return instantiatePlainly(imports) as Core;
}

/** Throws unless the megabytes that a layout was refused are 0. */
export function checkLayout(layOut: () => number): void {
  let refused = NaN;
  try {
    refused = layOut();
  } catch {
    // The translation to JavaScript throws where WebAssembly says no.
  }
  if (refused === 0) return;
  const amount = refused > 0 ? `${refused.toLocaleString('en-US')} MB` : 'memory';
  throw new MatchingError('TOO_LARGE', `This runtime could not allocate the ${amount} that the solver needs.`);
}

export function floatsAt(core: Core, address: { value: number }, length: number): Float64Array {
  return new Float64Array(core.memory.buffer, address.value >>> 0, length);
}

export function intsAt(core: Core, address: { value: number }, length: number): Int32Array {
  return new Int32Array(core.memory.buffer, address.value >>> 0, length);
}
