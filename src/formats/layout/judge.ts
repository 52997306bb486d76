// The one judge of layout. It proposes the roles that were not given, and the readers see only roles.
import type { Roles } from '../roles.js';
import { findRankWords, implyWords } from '../weights/implied.js';
import { findChoices } from './choices.js';
import { findEdges } from './edges.js';
import { findMatrix } from './matrix.js';
import { rolesOf, type Plan, type Table } from './table.js';

function propose(table: Table): Plan {
  const { noun, options } = table.reading;
  if (table.used.length === 0) return {};
  if (noun !== 'weight') return findMatrix(table);
  const [weights, ranks, choices] = (['weight', 'rank', 'choice'] as const).map((role) => table.given(role).length);
  const layout = /^(?:matrix|edges|ranked)$/.exec(options.format ?? '')?.[0] ?? table.sample.known.layout;
  const isEdges = table.given('partner').length > 0 || options.format === 'edges';
  const words = (isEdges || layout === 'edges') && ranks === 0 ? undefined : findRankWords(table);
  const mayBeChoices = choices > 0 || (!isEdges && weights + ranks === 0 && options.format !== 'matrix');
  const plan = mayBeChoices && findChoices(table, words !== undefined);
  if (plan) return plan;
  implyWords(table, words);
  const isMatrix = words || ranks > 0 || weights > 1 || (layout ?? 'edges') !== 'edges';
  return ((isEdges || !isMatrix) && findEdges(table)) || findMatrix(table);
}

/** Settles the header too. A column that has no role must stay empty. */
export function judgeRoles(table: Table): Roles {
  const plan = propose(table);
  const roles = rolesOf(plan);
  for (const { at, given } of table.all) if (given) roles.set(at, given);
  // The columns keep the table's order, but for those whose own order matters.
  const cols = [...roles.keys()].sort((a, b) => a - b);
  for (const role of ['choice', 'label'] as const) {
    const own = [...new Set([...(plan[role] ?? []), ...table.given(role)])].filter(({ at }) => roles.get(at) === role);
    cols.forEach((col, place) => roles.get(col) === role && (cols[place] = own.shift()!.at));
  }
  return new Map(cols.map((col) => [col, roles.get(col)!]));
}
