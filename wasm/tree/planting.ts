// Halves the columns again and again into boxes. Where it is known which rows they are likely to take, a box is cut between
// two groups of those rows. Its halves are then long in the directions in which one row finds columns alike.
import { claim, Floats, greater, Ints, lesser } from '../arrays';
import { cols, DONE, PAUSED, spend, work } from '../market';
import { divideByKeys } from '../selection';
import { along, Box, boxAt, boxCount, LEAF_POINTS, placeCount, treeOrder } from './boxes';
import { colPlace, costBetween, dims, isSmooth, MAX_DIMS, rowPlace } from './geometry';
import { fitSlants } from './peaks';

const SAMPLED_POINTS = 32, REGROUPINGS = 3;

/** The host writes these: for each column, a row that finds it about as cheap as any, or −1. */
export let suitors = changetype<Ints>(0);
/** For each place, how far it lies across the cut. */
let keys = changetype<Floats>(0);
/** The mean suitor on each side of the cut. */
const lowMean = changetype<Floats>(memory.data(MAX_DIMS * 8, 8)), highMean = changetype<Floats>(memory.data(MAX_DIMS * 8, 8));
let nextBox = 0;

export function layOutPlanting(): void {
  suitors = claim<Ints>(placeCount, 4);
  keys = claim<Floats>(placeCount, 8);
}

export function startPlanting(): void {
  for (let place = 0; place < placeCount; place++) treeOrder[place] = min(place, cols - 1);
  for (let at = 0; at < dims; at++) for (let place = 0; place < placeCount; place++) along(at)[place] = colPlace(treeOrder[place])[at];
  for (let index = 1; index < boxCount; index++) boxAt(index).first = boxAt(index).end = 0;
  boxAt((nextBox = 1)).end = cols;
}

/** Returns the widest axis. */
function measureUpright(box: Box): i32 {
  let widest = 0;
  for (let at = 0; at < dims; at++) {
    const coordinates = along(at), axis = box.axis(at);
    let low = Infinity, high = -Infinity;
    for (let place = box.first, end = box.end; place < end; place++) {
      low = lesser(low, coordinates[place]);
      high = greater(high, coordinates[place]);
    }
    axis.centre = (low + high) / 2;
    axis.half = greater(high - axis.centre, axis.centre - low);
    if (axis.half > box.axis(widest).half) widest = at;
  }
  return widest;
}

const onEdges = changetype<Floats>(memory.data(3 * MAX_DIMS * 8, 8));

function measureSlanted(box: Box): void {
  const lows = onEdges.from(MAX_DIMS), highs = onEdges.from(2 * MAX_DIMS);
  fitSlants(box);
  lows.fill(Infinity, dims);
  highs.fill(-Infinity, dims);
  for (let place = box.first, end = box.end; place < end; place++) {
    for (let at = 0; at < dims; at++) onEdges[at] = along(at)[place] - box.axis(at).centre;
    for (let edge = 0, slant = 0; edge < dims; edge++) {
      const offset = onEdges[edge];
      for (let at = edge + 1; at < dims; at++) onEdges[at] -= box.slants[slant++] * offset;
      if (offset < lows[edge]) lows[edge] = offset;
      if (offset > highs[edge]) highs[edge] = offset;
    }
  }
  box.spread = 0;
  for (let edge = 0, slant = 0; edge < dims; edge++) {
    const axis = box.axis(edge);
    let length: f64 = 1;
    for (let at = edge + 1; at < dims; at++) length += abs(box.slants[slant++]);
    axis.edgeMiddle = (lows[edge] + highs[edge]) / 2;
    axis.edgeHalf = greater(highs[edge] - axis.edgeMiddle, axis.edgeMiddle - lows[edge]);
    box.spread += length * (abs(axis.edgeMiddle) + axis.edgeHalf);
  }
}

/** Splits every `step`th place at the mean key, and finds each side's mean suitor. False if those do not differ. */
function regroup(box: Box, step: i32): bool {
  let mean: f64 = 0, count = 0, highCount = 0;
  for (let place = box.first; place < box.end; place += step, count++) mean += keys[place];
  mean /= <f64>count;
  lowMean.fill(0, dims);
  highMean.fill(0, dims);
  const firstSuitor = suitors[treeOrder[box.first]];
  let differ = false;
  for (let place = box.first; place < box.end; place += step) {
    const col = treeOrder[place], suitor = suitors[col], isHigh = keys[place] > mean;
    if (suitor < 0) return false;
    if (suitor != firstSuitor) differ = true;
    const sum = isHigh ? highMean : lowMean;
    for (let at = 0; at < dims; at++) sum[at] += rowPlace(suitor)[at];
    highCount += <i32>isHigh;
  }
  if (!differ || highCount == 0 || highCount == count) return false;
  for (let at = 0; at < dims; at++) {
    lowMean[at] /= <f64>(count - highCount);
    highMean[at] /= <f64>highCount;
  }
  return true;
}

function keyByMeans(box: Box, step: i32): void {
  for (let place = box.first, end = box.end; place < end; place += step) {
    const point = colPlace(treeOrder[place]);
    keys[place] = costBetween(lowMean, point) - costBetween(highMean, point);
  }
}

/** Lloyd's iteration on a sample turns a cut across the widest axis into one that tells the suitors apart. */
function chooseKeys(box: Box, widest: i32): void {
  const count = box.end - box.first, step = 1 + (count - 1) / SAMPLED_POINTS;
  for (let place = box.first; place < box.end; place += step) keys[place] = along(widest)[place];
  let round = 0;
  for (; isSmooth() && round < REGROUPINGS && regroup(box, step); round++) keyByMeans(box, round + 1 < REGROUPINGS ? step : 1);
  if (round < REGROUPINGS) memory.copy(keys.address(box.first), along(widest).address(box.first), (<usize>count) << 3);
}

function divide(box: Box, middle: i32): void {
  divideByKeys(keys, treeOrder, box.first, box.end, middle);
  const end = box.end == cols ? placeCount : box.end;
  for (let place = box.end; place < end; place++) treeOrder[place] = treeOrder[cols - 1];
  for (let at = 0; at < dims; at++) for (let place = box.first; place < end; place++) along(at)[place] = colPlace(treeOrder[place])[at];
}

export function plant(until: f64): i32 {
  for (; nextBox < boxCount; nextBox++) {
    const box = boxAt(nextBox), count = box.end - box.first;
    if (count == 0) continue;
    if (work >= until) return PAUSED;
    const widest = measureUpright(box);
    measureSlanted(box);
    box.visitsLeft = box.peaksLeft = 0;
    spend(8 * count);
    if (box.isLeaf) continue;
    const low = boxAt(2 * nextBox), high = boxAt(2 * nextBox + 1);
    low.first = box.first;
    low.end = high.first = box.first + (((count + LEAF_POINTS - 1) >> 1) & -LEAF_POINTS);
    high.end = box.end;
    chooseKeys(box, widest);
    divide(box, low.end);
  }
  return DONE;
}
