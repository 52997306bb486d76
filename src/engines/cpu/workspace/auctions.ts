// The two auctions, behind one face: on the rows' lists with any counts, and the compact one on edges that are one to one.
import { inChunks, type Task } from '../../../problem/task.js';
import { Status, type Core } from '../../../wasm/interface.generated.js';
import type { Lists } from './lists.js';
import type { Runner } from './runner.js';

/** What rows bid by: see wasm/auction/market.ts. A round may leave `leave` rows with excess. */
export interface Terms {
  epsilon: number;
  leeway: number;
  largestRaise: number;
  leave: number;
}

export interface Auction {
  /** Forgets the pairs, and keeps the duals. */
  startRound(): void;
  /** Bids until a count of work. Returns whether the round has ended. */
  bid(terms: Terms, until: number): Task<boolean>;
  /**
   * After a round, tries until a count of work to make its pairs optimal and its duals exact. If it does, the pairs become the
   * workspace's flow. If not, the duals are as they were.
   */
  refine?(until: number): Task<boolean>;
}

export function listAuction(core: Core, runner: Runner, name: 'auction' | 'row reduction'): Auction {
  return {
    startRound: core.startRound,
    *bid({ epsilon, leeway, largestRaise, leave }, until) {
      core.setTerms(epsilon, leeway, largestRaise);
      return (yield* runner.phase(name, (pause) => core.continueRound(pause, leave), until)) === Status.Done;
    },
  };
}

export function* edgeAuction(core: Core, runner: Runner, { rows, duals }: Lists): Task<Auction> {
  core.startSides();
  yield* runner.phase('auction', core.continueSides);
  return {
    startRound: core.startEdgeRound,
    *bid({ epsilon, leeway, largestRaise }, until) {
      core.setTerms(epsilon, leeway, largestRaise);
      return (yield* runner.phase('auction', core.continueEdgeRound, until)) === Status.Done;
    },
    *refine(until) {
      const unrounded = duals.slice();
      core.startRefinement();
      const isExact = (yield* runner.phase('price refinement', core.continueRefinement, until)) === Status.Done;
      if (isExact) yield* inChunks(rows, core.sendToPartners, 4);
      else duals.set(unrounded);
      return isExact;
    },
  };
}
