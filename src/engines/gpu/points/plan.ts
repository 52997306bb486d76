// How a scan is cut up for an adapter and its limits.
import { LINE_TEXELS, type Tile } from '../../../../shaders/points/layout.js';
import { isSoftware } from '../../../gpu/identity.js';
import { maxBufferWords } from '../../../gpu/limits.js';

export const LINE_WORDS = 4 * LINE_TEXELS;

export const TILES = {
  /** Few registers and many invocations. It also compiles fastest. */
  hardware: { rows: 4, cols: 8, depth: 4, workgroup: [8, 8] },
  /** On a software adapter a load costs as much as a hundred multiplications, so a large tile wins. */
  software: { rows: 16, cols: 16, depth: 16, workgroup: [4, 1] },
} satisfies Record<string, Tile>;

/** In less work than this, no large tile wins back its time to compile. */
const LARGE_TILE_FROM = 2 ** 32;
/** Windows resets a GPU that spends two seconds on a submission. These take some tenths on a slow adapter of the kind. */
const SUBMISSION_WORK = { hardware: 2 ** 33, software: 2 ** 30 };
/** Keeping a cell's value costs about as much as this many axes. */
const WORK_OF_KEEPING = 16;
/** Larger uploads would hold up the event loop. */
const MAX_GRID_WORDS = 2 ** 23;

export interface Plan {
  tile: Tile;
  /** The turns that take all axes of a point, and the words that it then has. */
  turns: number;
  pointWords: number;
  /** The work of one cell, and of one submission. */
  cellWork: number;
  submissionWork: number;
  /** The most words in a grid or a buffer. */
  maxWords: number;
}

/** Writes a point into a tile of `count` points, in which its axes lie `step` apart within each turn. */
export function writeInTile(
  point: Float32Array,
  words: Float32Array,
  first: number,
  depth: number,
  count: number,
  step: number,
): void {
  for (let axis = 0, at = first; axis < point.length; at += (count - step) * depth) {
    for (const end = axis + depth; axis < end; axis++, at += step) words[at] = point[axis];
  }
}

export function planFor(device: GPUDevice, width: number, cells: number, chosen?: Tile): Plan {
  const software = isSoftware(device);
  const cellWork = width + WORK_OF_KEEPING;
  const maxLines = Math.floor(Math.min(MAX_GRID_WORDS, maxBufferWords(device)) / LINE_WORDS);
  const isLarge = software && width > 8 && cells * cellWork >= LARGE_TILE_FROM;
  const shape = chosen ?? (isLarge ? TILES.software : TILES.hardware);
  // Up to eight axes come in one turn, as the five numbers of a box must.
  const tile = width > 4 && width <= 8 ? { ...shape, depth: 8 } : shape;
  const turns = Math.ceil(width / tile.depth);
  return {
    tile,
    turns,
    pointWords: turns * tile.depth,
    cellWork,
    submissionWork: SUBMISSION_WORK[software ? 'software' : 'hardware'],
    maxWords: LINE_WORDS * Math.min(maxLines, device.limits.maxTextureDimension2D),
  };
}
