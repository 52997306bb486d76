// An invocation scans a run of stripes for one tile of the queue's rows. It computes rough value + term in registers, a
// tile of columns at a time, and keeps each row's best two in a stripe with the third value as a floor. No cost is written.
//
// Nothing here branches. Columns come in random order, so a row's best few seldom share a stripe three at a time.
import type { Kernel } from '../../src/gpu/kernel.js';
import { unroll, wgsl } from '../template.js';
import type { Form } from './forms.js';
import { FORMS_WGSL, withAxis } from './curves.js';
import { BLOCK_ROWS, KEY_WGSL, LINE_TEXELS, NO_KEY, SHORTLIST, type Tile } from './layout.js';

/** Sampling needs no check of bounds, which on SwiftShader is half the cost of a load. */
const GRID_WGSL = `
@group(0) @binding(4) var rowPoints: texture_2d<f32>;
@group(0) @binding(5) var colPoints: texture_2d<f32>;
@group(0) @binding(6) var nearest: sampler;

fn turnAt(quad: i32, lineHeight: f32) -> vec2f {
  let middle = vec2f(vec2i(quad & ${LINE_TEXELS - 1}, quad >> ${Math.log2(LINE_TEXELS)})) + 0.5;
  return middle * vec2f(${1 / LINE_TEXELS}, lineHeight);
}

fn texel(grid: texture_2d<f32>, turn: vec2f, offset: f32) -> vec4f {
  return textureSampleLevel(grid, nearest, vec2f(turn.x + offset * ${1 / LINE_TEXELS}, turn.y), 0);
}`;

/** Where one turn takes every axis, `holdsRows` loads the rows once for the whole run. */
export function scanKernel(form: Form, { rows, cols, depth, memory, lanes }: Tile, holdsRows: boolean): Kernel {
  const quads = depth / 4;
  const inGrid = memory === 'grid';
  const eachRowQuad = (line: (r: number) => string): string => unroll(rows / 4, line);
  const locate = (side: string, name: number, point: string): string => {
    const turn = holdsRows ? point : `(${point}) * turns + turn`;
    return `let ${side}At${name} = ${inGrid ? `turnAt((${turn}) * ${quads}, ${side}Scale)` : turn};`;
  };
  const load = (side: string, name: number, q: number): string =>
    inGrid ? `texel(${side}Points, ${side}At${name}, ${q})` : `${side}Points[${side}At${name}][${q}]`;
  const loadRows =
    unroll(rows, (row) => locate('row', row, `row${row}`)) +
    eachRowQuad((r) =>
      unroll(quads, (q) => {
        const four = unroll(4, (row) => load('row', 4 * r + row, q), ', ');
        return `let rows${r}_${q} = transpose(mat4x4f(${four}));`;
      }),
    );
  const addQuad = (r: number, c: number, q: number): string => {
    const sum = `sum${r}_${c}`;
    if (form.sum !== 'overlap') {
      const add = (total: string, axis: number): string =>
        withAxis(form, total, `rows${r}_${q}[${axis}]`, `col${c}_${q}[${axis}]`);
      return `${sum} = ${[0, 1, 2, 3].reduce(add, sum)};`;
    }
    return q === 1 ? `${sum} = overlap(rows${r}_0, rows${r}_1[0], col${c}_0, col${c}_1.x);` : '';
  };
  const addColumn = (c: number, q: number): string =>
    `let col${c}_${q} = ${load('col', c, q)};\n${eachRowQuad((r) => addQuad(r, c, q))}`;
  // What does not fit the registers should be fetched once: held rows, or else the sums.
  const addColumns =
    unroll(cols, (c) => locate('col', c, `tile * ${cols} + ${c}`)) +
    (holdsRows
      ? unroll(quads, (q) => unroll(cols, (c) => addColumn(c, q)))
      : unroll(cols, (c) => unroll(quads, (q) => addColumn(c, q))));
  // A key's last bits say which column of its tile it is, so only the tile is noted, once all its keys are in.
  const keepColumn = (r: number, c: number): string => `
        let key${c} = (keysOf(gain * ${form.curve}(sum${r}_${c}, chord) + term${c}) & ~IN_TILE) | vec4i(${c});
        third${r} = min(third${r}, max(second${r}, key${c}));
        second${r} = min(second${r}, max(first${r}, key${c}));
        first${r} = min(first${r}, key${c});`;
  const keep = (r: number): string => `{
        let oldFirst = first${r};
        let oldSecond = second${r};
        ${unroll(cols, (c) => keepColumn(r, c))}
        let isNew = first${r} != oldFirst;
        secondSlot${r} = select(secondSlot${r}, vec4i(slot), second${r} != oldSecond);
        secondSlot${r} = select(secondSlot${r}, firstSlot${r}, isNew & (second${r} == oldFirst));
        firstSlot${r} = select(firstSlot${r}, vec4i(slot), isNew);
      }`;
  const eachField = (line: (name: string, field: number) => string): string => SHORTLIST.map(line).join('\n');
  return {
    name: 'scan',
    workgroup: [lanes, 1],
    code: wgsl`
// The columns are one slab of all, which begins at \`firstSlot\` and \`firstStripe\`.
struct Params {
  gain: f32, chordGain: f32, chordShift: f32, turns: i32, stripeTiles: i32, runStripes: i32, allStripes: i32,
  tiles: i32, stripes: i32, firstSlot: i32, firstStripe: i32,
}
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> queue: array<i32>;
@group(0) @binding(2) var<storage, read> terms: array<i32>;
@group(0) @binding(3) var<storage, read_write> shortlists: array<vec4i>;
#if ${inGrid}
${GRID_WGSL}
#else
@group(0) @binding(4) var<storage, read> rowPoints: array<array<vec4f, ${quads}>>;
@group(0) @binding(5) var<storage, read> colPoints: array<array<vec4f, ${quads}>>;
#endif

const IN_TILE = vec4i(${cols - 1});
${KEY_WGSL}
${FORMS_WGSL}

@compute @workgroup_size(${lanes})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
  let place = i32(id.x) * ${rows};
  let count = queue[0];
#if ${inGrid}
  // Returning would make SwiftShader mask every statement of the loops once more.
  let stripes = select(params.stripes, 0, place >= count);
#else
  // A bound of its own would make lavapipe load every column once for each invocation.
  if (place >= count) { return; }
  let stripes = params.stripes;
#endif
  ${unroll(rows, (row) => `let row${row} = queue[min(place + ${row + 1}, count)];`)}
  let turns = params.turns;
  let firstSlot = params.firstSlot;
  let gain = params.gain;
  let chord = vec2f(params.chordGain, params.chordShift);
#if ${inGrid}
  let rowScale = 1 / f32(textureDimensions(rowPoints).y);
  let colScale = 1 / f32(textureDimensions(colPoints).y);
#endif
#if ${holdsRows}
  ${loadRows}
#endif

  // From the workgroup's number, a compiler can see that a column is one load for all invocations.
  let start = i32(group.y) * params.runStripes;
  for (var stripe = start; stripe < min(start + params.runStripes, stripes); stripe++) {
    ${eachRowQuad((r) => eachField((name, field) => `var ${name}${r} = vec4i(${field < 3 ? NO_KEY : -1});`))}
    let end = min((stripe + 1) * params.stripeTiles, params.tiles);
    for (var tile = stripe * params.stripeTiles; tile < end; tile++) {
      ${unroll(cols, (c) => eachRowQuad((r) => `var sum${r}_${c} = ZERO;`))}
#if ${holdsRows}
      ${addColumns}
#else
      for (var turn = 0; turn < turns; turn++) {
        ${loadRows}
        ${addColumns}
      }
#endif
      let slot = firstSlot + tile * ${cols};
      ${unroll(cols, (c) => `let term${c} = valueOf(terms[slot + ${c}]);`)}
      ${eachRowQuad(keep)}
    }
    ${eachRowQuad((r) => `firstSlot${r} |= first${r} & IN_TILE; secondSlot${r} |= second${r} & IN_TILE;`)}
    let block = (place / ${BLOCK_ROWS}) * params.allStripes + params.firstStripe + stripe;
    let at = (block * ${SHORTLIST.length * BLOCK_ROWS} + place % ${BLOCK_ROWS}) / 4;
    ${eachRowQuad((r) => eachField((name, field) => `shortlists[at + ${(field * BLOCK_ROWS) / 4 + r}] = ${name}${r};`))}
  }
}`,
  };
}
