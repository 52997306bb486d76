// Goldberg and Kennedy's k-th best heuristic. A bid waits on memory, so all that it needs lies in one line of the cache: the
// bidder's few cheapest edges, and a floor under the others. Only a bid that comes to that floor reads the edges again.
import { greater, lesser, lesserUnpredictably } from '../../memory/arithmetic';
import { Floats, Ints, unclaimed } from '../../memory/buffer';
import { claim } from '../../memory/layout';
import { spend } from '../../memory/work';

export const SHORTLISTED = 4;
export const SHORTLIST_BYTES = 64;
/** Takes off what single precision may have rounded up. */
const ROUNDED_DOWN: f64 = 1 - 1.0 / 4194304.0;

/** It begins with the costs and the targets of its edges. A place with no edge costs +∞. */
@unmanaged
export class Shortlist {
  private cost0: f64;
  private cost1: f64;
  private cost2: f64;
  private cost3: f64;
  private targets01: u64;
  private targets23: u64;
  floor: f64;
  /** All the bidder's edges. */
  first: i32;
  end: i32;

  @inline cost(place: i32): f64 {
    assert(<u32>place < <u32>SHORTLISTED, 'a place beyond a shortlist');
    return load<f64>(changetype<usize>(this) + ((<usize>place) << 3));
  }

  @inline target(place: i32): i32 {
    assert(<u32>place < <u32>SHORTLISTED, 'a place beyond a shortlist');
    return load<i32>(changetype<usize>(this) + ((<usize>place) << 2), 8 * SHORTLISTED);
  }

  @inline put(place: i32, target: i32, cost: f64): void {
    assert(<u32>place < <u32>SHORTLISTED, 'a place beyond a shortlist');
    store<f64>(changetype<usize>(this) + ((<usize>place) << 3), cost);
    store<i32>(changetype<usize>(this) + ((<usize>place) << 2), target, 8 * SHORTLISTED);
  }

  /** Its first bid will make it. */
  @inline open(first: i32, end: i32): void {
    for (let place = 0; place < SHORTLISTED; place++) this.put(place, 0, Infinity);
    this.floor = -Infinity;
    this.first = first;
    this.end = end;
  }
}

/** cost − dual for each edge of one bidder. */
let values = unclaimed<f64>();
/** The least keys, in rising order. */
let leastKeys = unclaimed<i32>();

export function layOutShortlists(longest: i32): void {
  values = claim<f64>(longest);
  leastKeys = claim<i32>(2 * SHORTLISTED);
}

/** Floats that are not negative are ordered as their bits are, so the low bits can carry the edge's number. */
@inline function keyOf(above: f64, mask: i32, edge: i32): i32 {
  return (reinterpret<i32>(<f32>above) & ~mask & i32.MAX_VALUE) | edge;
}

/** An insertion sort with no branch. */
@inline function findLeastKeys(count: i32, least: f64, scale: f64, mask: i32): void {
  const valueOf = values;
  if (ASC_FEATURE_SIMD) {
    const zeros = i32x4.splat(0);
    let four = i32x4.splat(i32.MAX_VALUE);
    let fifth = four;
    for (let edge = 0; edge < count; edge++) {
      const key = i32x4.splat(keyOf((valueOf[edge] - least) * scale, mask, edge));
      fifth = i32x4.min_s(fifth, i32x4.max_s(four, key));
      four = i32x4.min_s(four, i32x4.max_s(v128.shuffle<i32>(zeros, four, 3, 4, 5, 6), key));
    }
    leastKeys.setVector(0, four);
    leastKeys[SHORTLISTED] = i32x4.extract_lane(fifth, 3);
  } else {
    leastKeys.fill(i32.MAX_VALUE, 0, SHORTLISTED + 1);
    for (let edge = 0; edge < count; edge++) {
      const key = keyOf((valueOf[edge] - least) * scale, mask, edge);
      for (let at = SHORTLISTED; at >= 0; at--)
        leastKeys[at] = min(leastKeys[at], max(at > 0 ? leastKeys[at - 1] : 0, key));
    }
  }
}

/** Differences of about `grain` must be told apart. */
export function renewShortlist(list: Shortlist, targets: Ints, costs: Floats, duals: Floats, grain: f64): void {
  const first = list.first;
  const count = list.end - first;
  const valueOf = values;
  list.floor = Infinity;
  spend(count + 8);
  if (count <= SHORTLISTED) {
    for (let edge = 0; edge < count; edge++) list.put(edge, targets[first + edge], costs[first + edge]);
    return;
  }
  let least = f64.MAX_VALUE;
  for (let edge = 0; edge < count; edge++)
    least = lesserUnpredictably(least, (valueOf[edge] = costs[first + edge] - duals[targets[first + edge]]));
  const mask = -1 >>> clz(count);
  const unit = greater(grain, f64.MIN_NORMAL_VALUE);
  findLeastKeys(count, least, 1 / unit, mask);
  for (let place = 0; place < SHORTLISTED; place++) {
    const edge = first + (leastKeys[place] & mask);
    list.put(place, targets[edge], costs[edge]);
  }
  const above = <f64>reinterpret<f32>(min(leastKeys[SHORTLISTED] & ~mask, reinterpret<i32>(f32.MAX_VALUE)));
  list.floor = least + above * unit * ROUNDED_DOWN;
}

/** Left by `cheapestPlace`: the least and the next cost − dual on the list. */
export let bestValue: f64 = 0;
export let secondValue: f64 = 0;

@inline export function cheapestPlace(list: Shortlist, duals: Floats): i32 {
  let cheapest = 0;
  if (ASC_FEATURE_SIMD) {
    const costs = changetype<usize>(list);
    const a = f64x2.sub(v128.load(costs), f64x2(duals[list.target(0)], duals[list.target(1)]));
    const b = f64x2.sub(v128.load(costs, 16), f64x2(duals[list.target(2)], duals[list.target(3)]));
    const low = f64x2.pmin(a, b);
    const high = f64x2.pmax(a, b);
    const otherLow = v128.shuffle<f64>(low, low, 1, 0);
    const best = f64x2.pmin(low, otherLow);
    const leastHigh = f64x2.pmin(high, v128.shuffle<f64>(high, high, 1, 0));
    bestValue = f64x2.extract_lane(best, 0);
    secondValue = f64x2.extract_lane(f64x2.pmin(f64x2.pmax(low, otherLow), leastHigh), 0);
    cheapest = ctz(i64x2.bitmask(f64x2.eq(a, best)) | (i64x2.bitmask(f64x2.eq(b, best)) << 2)) & 3;
  } else {
    bestValue = secondValue = Infinity;
    for (let place = 0; place < SHORTLISTED; place++) {
      const value = list.cost(place) - duals[list.target(place)];
      if (value < bestValue) cheapest = place;
      secondValue = lesser(secondValue, greater(bestValue, value));
      bestValue = lesser(bestValue, value);
    }
  }
  return cheapest;
}
