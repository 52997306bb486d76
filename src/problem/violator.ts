// What the small search leaves when it is stuck, and the error for that.
import { listSome, MatchingError } from '../errors.js';

/** Vertices of the shorter side that are too many for their partners: a Hall violator. */
export type Violator = [needy: number[], partners: number[]];

/** From the rows that found no path, and the columns that their searches closed. */
export function violatorOf(stuck: number[], cols: number, open: Float64Array, rowOfCol: Int32Array): Violator {
  const partners: number[] = [];
  for (let col = 0; col < cols; col++) if (open[col] === -Infinity) partners.push(col);
  return [[...stuck, ...partners.map((col) => rowOfCol[col])].sort((a, b) => a - b), partners];
}

export function noFullMatching([own, other]: Violator, transposed: boolean): MatchingError {
  const [noun, partner] = transposed ? ['column', 'row'] : ['row', 'column'];
  const supply = other.length ? `can be paired only with ${listSome(partner, other)}` : `has no allowed ${partner}`;
  return new MatchingError(
    'INFEASIBLE',
    `No full matching exists: ${listSome(noun, own)} ${supply}. Allow more pairs, or use match: 'most'.`,
    {
      rows: transposed ? other : own,
      cols: transposed ? own : other,
      shortage: { side: transposed ? 'cols' : 'rows', needed: own.length, offered: other.length },
    },
  );
}
