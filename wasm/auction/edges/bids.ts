// A round of the auction on edges that are matched one to one. The rows bid until none is left. Columns that may stay
// unmatched, and did, then bid their duals back up to 0: Bertsekas, Castañon and Tsaknakis's reverse auction.
import { lesser, lesserUnpredictably } from '../../memory/arithmetic';
import { unclaimed } from '../../memory/buffer';
import { claim } from '../../memory/layout';
import { spend, Status, work } from '../../memory/work';
import { epsilon, largestRaise, leeway } from '../market';
import { bestValue, cheapestPlace, renewShortlist, secondValue, Shortlist } from './shortlists';
import { colSide, rowSide, Side } from './sides';

/** So many bid at once, step by step, so that their waits for memory overlap. */
const BATCH = 64;

let bidders = changetype<Side>(0);
let goods = changetype<Side>(0);
/** A ring of the bidders without a partner. */
let queue = unclaimed<i32>();
let head = 0;
let waiting = 0;

/** For each bidder of the batch: what it wants, or −1 for nothing, and the duals that the two would then have. */
let wanted = unclaimed<i32>();
let offers = unclaimed<f64>();
let levels = unclaimed<f64>();
/** Those of the batch that have come to their floors. */
let stale = unclaimed<i32>();
/** WebAssembly cannot prefetch, so memory is loaded early and added up here, where no compiler may drop it. */
export let preloaded = 0;

export function layOutBids(): void {
  queue = claim<i32>(max(rowSide.count, colSide.count) + 1);
  wanted = claim<i32>(BATCH);
  offers = claim<f64>(BATCH);
  levels = claim<f64>(BATCH);
  stale = claim<i32>(BATCH);
}

/** Forgets the pairs, and keeps the duals. */
export function startEdgeRound(): void {
  bidders = rowSide;
  goods = colSide;
  colSide.partners.fill(-1, 0, colSide.count);
  for (head = waiting = 0; waiting < rowSide.count; waiting++) queue[waiting] = waiting;
}

function startReverse(): void {
  bidders = colSide;
  goods = rowSide;
  colSide.forgetFloors();
  head = 0;
  for (let col = 0; col < colSide.count; col++)
    if (colSide.partners[col] < 0 && colSide.duals[col] < 0) queue[waiting++] = col;
}

/** Returns whether the shortlist was too stale to tell. */
@inline function prepareBid(list: Shortlist, at: i32): bool {
  const place = cheapestPlace(list, goods.duals);
  const ceiling = list.floor + leeway;
  let level = lesserUnpredictably(lesserUnpredictably(secondValue, ceiling), bestValue + largestRaise) + epsilon;
  let best = bestValue;
  let target = list.target(place);
  if (bidders.isOptional) {
    if (best > -epsilon / 2) {
      target = -1;
      best = level = 0;
    }
    level = lesser(level, 0);
  }
  wanted[at] = target;
  offers[at] = list.cost(place) - level;
  levels[at] = level;
  return best > ceiling;
}

@inline function preloadEdges(list: Shortlist): i32 {
  const last = list.end - 1;
  if (last < list.first) return 0;
  const costs = bidders.costs;
  const middle = load<i32>(costs.span((list.first + last) >> 1, 1));
  const ends = load<i32>(costs.span(list.first, 1)) + load<i32>(costs.span(last, 1));
  return bidders.targets[list.first] + bidders.targets[last] + middle + ends;
}

function prepareBids(count: i32): void {
  const side = bidders;
  let sum = 0;
  let staleCount = 0;
  for (let at = 0; at < count; at++) sum += side.shortlist(queue[head + at]).first;
  for (let at = 0; at < count; at++) {
    stale[staleCount] = at;
    staleCount += <i32>prepareBid(side.shortlist(queue[head + at]), at);
  }
  for (let at = 0; at < staleCount; at++) sum += preloadEdges(side.shortlist(queue[head + stale[at]]));
  for (let at = 0; at < staleCount; at++) {
    const list = side.shortlist(queue[head + stale[at]]);
    renewShortlist(list, side.targets, side.costs, goods.duals, epsilon);
    prepareBid(list, stale[at]);
  }
  for (let at = 0; at < count; at++) sum += goods.partners[max(wanted[at], 0)];
  preloaded = sum;
}

/** A bidder that another of its batch has forestalled bids again. */
function placeBids(count: i32): void {
  const ring = queue;
  const size = ring.length;
  const duals = goods.duals;
  const partners = goods.partners;
  const leastRaise = epsilon / 4;
  const keepsLevels = colSide.isOptional;
  let tail = head + waiting - (head + waiting < size ? 0 : size);
  let left = waiting - count;
  for (let at = 0; at < count; at++) {
    const bidder = ring[head + at];
    const target = wanted[at];
    let loser = target < 0 ? -1 : bidder;
    if (keepsLevels) bidders.duals[bidder] = levels[at];
    if (target >= 0 && offers[at] <= duals[target] - leastRaise) {
      duals[target] = offers[at];
      loser = partners[target];
      partners[target] = bidder;
    }
    ring[tail] = loser;
    left += <i32>(loser >= 0);
    tail += <i32>(loser >= 0);
    if (tail == size) tail = 0;
  }
  waiting = left;
  head = head + count == size ? 0 : head + count;
  spend(8 * count);
}

export function continueEdgeRound(until: f64): Status {
  while (true) {
    while (waiting > 0) {
      if (work >= until) return Status.Paused;
      const count = min(min(waiting, BATCH), queue.length - head);
      prepareBids(count);
      placeBids(count);
    }
    bidders.takePartnersFrom(goods);
    if (bidders == colSide) rowSide.forgetFloors();
    if (bidders == colSide || !colSide.isOptional) return Status.Done;
    startReverse();
    if (waiting == 0) return Status.Done;
  }
}
