import { Ints } from '../memory/buffer';

export enum PathLength {
  /** The sum of reduced costs: Dijkstra's search. */
  Sum,
  /** The cost of the dearest arc: Prim's search. Duals stay at 0. */
  Bottleneck,
}

/** The patience of the searches that are the last resort, and take no risk. */
export const ENDLESS_PATIENCE = 1 << 30;

/** What a search is for. Each phase that searches has one of its own. */
@unmanaged
export class SearchMode {
  /** The search begins at this distance, so shorter paths are all alike. */
  alike: f64;
  /** It looks no further than this. */
  cutoff: f64;
  /** If this is not negative, no row is read. The search ends where it is this far past a row's floor. */
  leeway: f64;
  length: PathLength;
  /**
   * On a plateau of ties, row after row is read to no effect. After this many in a row the others at that distance are
   * passed over. That is seldom wrong, and the proof then withdraws the flow which it has spoilt.
   */
  patience: i32;
  /** Rows before this one stay where they are. */
  firstMovableRow: i32;
  /** The root may not take the first `barredCount` columns of `barred`. */
  barred: Ints;
  barredCount: i32;

  /** A search with no restriction. */
  reset(length: PathLength, alike: f64, patience: i32): void {
    this.length = length;
    this.alike = alike;
    this.patience = patience;
    this.cutoff = Infinity;
    this.leeway = -1;
    this.firstMovableRow = this.barredCount = 0;
  }
}
