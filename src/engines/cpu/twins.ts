// Rows or columns that are copies of each other make the worst ties. Merged, they are one vertex with a capacity.
import type { Costs, Solution } from '../../problem/canonical.js';
import type { Source } from '../../problem/costs/source.js';
import { select, transpose } from '../../problem/costs/views.js';
import type { Places } from '../../problem/places.js';
import { inChunks, type Task } from '../../problem/task.js';
import { checkLayout, floatsAt, intsAt } from '../../simd/core.js';
import { borrowInstance, returnInstance } from '../../simd/instances.js';
import type { Start } from './start.js';

/** Merging pays if it leaves no more than this share of a side. */
const MAX_DISTINCT = 0.7;
/** Rows from all over come first, since neighbours are often alike. */
const SAMPLED_ROWS = 64;

/** The vertices of one side, group after group. */
export interface Groups {
  members: Int32Array;
  sizes: Int32Array;
}

export interface Twins {
  rows: Groups;
  cols: Groups;
}

function singles(count: number): Groups {
  return { members: new Int32Array(count).map((_, at) => at), sizes: new Int32Array(count).fill(1) };
}

/** Lists the members of each group in turn. `leaders` are the groups' first members, and `leaderOf` each vertex's. */
export function groupsOf(leaders: Int32Array, leaderOf: Int32Array): Groups {
  const next = new Int32Array(leaderOf.length);
  for (let vertex = 0; vertex < leaderOf.length; vertex++) next[leaderOf[vertex]]++;
  const sizes = leaders.map((leader) => next[leader]);
  for (let group = 0, first = 0; group < leaders.length; first += sizes[group++]) next[leaders[group]] = first;
  const members = new Int32Array(leaderOf.length);
  for (let vertex = 0; vertex < leaderOf.length; vertex++) members[next[leaderOf[vertex]]++] = vertex;
  return { members, sizes };
}

/** Judged by all rows, or by the `chosen` ones. Nothing once too many columns differ, which the first rows mostly show. */
function* equalColumns(source: Source, chosen?: Int32Array): Task<Groups | undefined> {
  const { cols, effort } = source;
  const rows = chosen?.length ?? source.rows;
  const sampled = Math.min(SAMPLED_ROWS, rows >> 4);
  const instance = borrowInstance();
  const { core } = instance;
  checkLayout(() => core.layOutTwins(cols));
  const line = floatsAt(core, core.line, cols);
  let distinct = 1;
  const compare = (from: number, to: number): void => {
    for (let turn = from; turn < to && distinct <= MAX_DISTINCT * cols; turn++) {
      const at = turn < sampled ? Math.floor((((turn + 1) * 0.618) % 1) * rows) : turn - sampled;
      source.read(chosen?.[at] ?? at, 1, line, 0);
      distinct += core.splitTwins();
    }
  };
  yield* inChunks(sampled + rows, compare, cols * effort);
  const leaderOf = intsAt(core, core.leaders, cols).slice();
  returnInstance(instance);
  if (distinct > MAX_DISTINCT * cols) return undefined;
  const leaders = leaderOf.filter((leader, col) => leader === col);
  return groupsOf(leaders, leaderOf);
}

function leadersOf({ members, sizes }: Groups): Int32Array {
  let first = 0;
  return sizes.map((size) => members[(first += size) - size]);
}

export function* findTwins(source: Source): Task<Twins | undefined> {
  const cols = yield* equalColumns(source);
  const rows = yield* equalColumns(yield* transpose(source), cols && leadersOf(cols));
  return (rows ?? cols) && { rows: rows ?? singles(source.rows), cols: cols ?? singles(source.cols) };
}

function spreadDuals({ members, sizes }: Groups, merged: Float64Array): Float64Array {
  const duals = new Float64Array(members.length);
  for (let group = 0, at = 0; group < sizes.length; group++) {
    for (const end = at + sizes[group]; at < end; at++) duals[members[at]] = merged[group];
  }
  return duals;
}

export interface Merged {
  costs: Costs;
  places: Places;
  merge(start: Start): Start;
  expand(solution: Solution): Task<Solution>;
}

/** For a problem that is one to one. The slots of the merged rows are in the order of `twins.rows.members`. */
export function* mergeTwins(costs: Costs, { pairs }: Places, { rows, cols }: Twins): Task<Merged> {
  const colLeaders = leadersOf(cols);
  return {
    costs: { ...costs, source: yield* select(costs.source, leadersOf(rows), colLeaders) },
    places: { rows: { most: rows.sizes }, cols: { most: cols.sizes }, pairs, repeatable: true },
    merge({ partners, duals }) {
      const groupOf = spreadDuals(cols, Float64Array.from(colLeaders.keys()));
      return {
        partners: rows.members.map((row) => (partners[row] < 0 ? -1 : groupOf[partners[row]])),
        duals: Float64Array.from(
          { length: colLeaders.length + 1 },
          (_, group) => duals[colLeaders[group] ?? groupOf.length],
        ),
      };
    },
    *expand(merged) {
      let first = 0;
      const nextMember = cols.sizes.map((size) => (first += size) - size);
      const partners = new Int32Array(rows.members.length);
      yield* inChunks(partners.length, (from, to) => {
        for (let slot = from; slot < to; slot++) {
          const group = merged.partners[slot];
          partners[rows.members[slot]] = group < 0 ? -1 : cols.members[nextMember[group]++];
        }
      });
      return { partners, rowDuals: spreadDuals(rows, merged.rowDuals), colDuals: spreadDuals(cols, merged.colDuals) };
    },
  };
}
