// What each column of a table is for, and how the option `columns` says so.
import { describe, type MatchingError, type Remedy } from '../errors.js';
import { folded, listed } from './labels.js';
import { badOption, offer } from './notes.js';
import { ROLES, type Columns, type Role } from './options.js';

/** By a column's index. Choices count in the order of the entries. */
export type Roles = Map<number, Role>;

/** A heading may have commas and equals signs in it, so an entry ends only where a role does. */
const ENTRY = new RegExp(`([^]*?)=\\s*(${ROLES.join('|')})\\s*(?:,\\s*|$)`, 'iy');
const NUMBERS = /^(\d+)(?:-(\d+))?$/;
/** A heading that would be hard to type, or be taken for something else, goes by its number. */
const UNFIT_KEY = new RegExp(`^[\\d-]*$|\\p{C}|=\\s*(?:${ROLES.join('|')})|^.{61}`, 'iu');
const LONGEST_SPELLED_RUN = 12;

export function parseColumns(columns: unknown = {}): [key: string, role: Role][] {
  const demand = `write each as HEADING=ROLE or NUMBER=ROLE, with commas between. The roles are ${ROLES.join(', ')}.`;
  if (typeof columns === 'object' && columns !== null) {
    const entries = Object.entries(columns);
    const odd = entries.find(([, role]) => !ROLES.includes(role));
    if (odd) throw badOption('columns', `gives ${describe(odd[0])} ${describe(odd[1])}; ${demand}`);
    return entries;
  }
  const entries: [string, Role][] = [];
  const text = String(columns).trim();
  for (ENTRY.lastIndex = 0; ENTRY.lastIndex < text.length || entries.length === 0;) {
    const rest = text.slice(ENTRY.lastIndex);
    const [, key, role] = ENTRY.exec(text) ?? [];
    if (key === undefined) throw badOption('columns', `has ${describe(rest)}; ${demand}`);
    entries.push([key.trim(), role.toLowerCase() as Role]);
  }
  return entries;
}

export function isHeadingKey(key: string): boolean {
  return !NUMBERS.test(key);
}

export function columnsWith(roles: Roles, ...wanted: Role[]): number[] {
  return [...roles].flatMap(([col, role]) => (wanted.includes(role) ? col : []));
}

/** Turns the keys of `columns` into a table's columns, and back. */
export class ColumnNames {
  readonly given: Roles = new Map();
  /** The keys that name no column of this table. */
  readonly strangers = new Set<string>();
  private readonly named = new Map<string, number[]>();

  /** `aliases` are further rows of names for the same columns. */
  constructor(
    entries: [string, Role][],
    private readonly firstRow: string[],
    private readonly width: number,
    aliases: string[][] = [],
  ) {
    for (const names of [firstRow, ...aliases]) {
      names.forEach((name, col) => {
        const cols = this.named.get(folded(name)) ?? [];
        // Two are enough to show that a name is not unique.
        if (name !== '' && cols.length < 2 && !cols.includes(col)) this.named.set(folded(name), [...cols, col]);
      });
    }
    for (const [key, role] of entries) {
      for (const col of this.find(key)) {
        if (this.given.has(col)) throw badOption('columns', `names column ${col + 1} twice.`);
        this.given.set(col, role);
      }
    }
  }

  /** What to say of the first of `strangers`. */
  complaint(): MatchingError {
    const [key] = this.strangers;
    const hint = key.includes('=') ? ` The roles are ${ROLES.join(', ')}.` : '';
    const own = `The table has columns 1 to ${this.width}, and its first row is ${listed(this.firstRow, 20)}.`;
    return badOption('columns', `names ${describe(key)}, but there is no such column. ${own}${hint}`);
  }

  keyOf(col: number, hasHeader: boolean): string {
    const heading = (hasHeader && this.firstRow[col]) || '';
    return UNFIT_KEY.test(heading) || this.named.get(folded(heading))?.length !== 1 ? String(col + 1) : heading;
  }

  /** As the option's object. */
  record(roles: Roles, hasHeader: boolean): Columns {
    const choices = columnsWith(roles, 'choice').map((col) => this.keyOf(col, hasHeader));
    const reordered = Object.keys(Object.fromEntries(choices.map((key) => [key, 0])));
    const keepsOrder = reordered.every((key, at) => key === choices[at]);
    return Object.fromEntries(
      [...roles].map(([col, role]) => {
        const key = this.keyOf(col, hasHeader);
        // An object sorts the keys that are plain numbers, but not those with a leading zero.
        return [role === 'choice' && !keepsOrder && !isHeadingKey(key) ? `0${key}` : key, role];
      }),
    );
  }

  /** As the flag's text, with a range for a long run of one role. */
  spell(roles: Roles, hasHeader: boolean): string {
    const runs: { cols: number[]; role: Role }[] = [];
    for (const [col, role] of roles) {
      const last = runs.at(-1);
      if (last?.role === role && last.cols.at(-1) === col - 1) last.cols.push(col);
      else runs.push({ cols: [col], role });
    }
    const keys = (cols: number[]): string[] =>
      cols.length > LONGEST_SPELLED_RUN
        ? [`${cols[0] + 1}-${cols[0] + cols.length}`]
        : cols.map((col) => this.keyOf(col, hasHeader));
    return runs.flatMap(({ cols, role }) => keys(cols).map((key) => `${key}=${role}`)).join(',');
  }

  /** The flag replaces the one that was given, so it repeats what that said. */
  offer(when: string, roles: Roles, hasHeader = true): Remedy[] {
    const kept = [...this.given].filter(([col]) => !roles.has(col));
    return offer(when, 'columns', this.spell(new Map([...kept, ...roles]), hasHeader));
  }

  private find(key: string): number[] {
    const [, from, to = from] = NUMBERS.exec(key) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (first >= 1 && first <= last && last <= this.width) {
      return Array.from({ length: last - first + 1 }, (_, at) => first - 1 + at);
    }
    const cols = this.named.get(folded(key)) ?? [];
    if (cols.length === 0) this.strangers.add(key);
    if (cols.length < 2) return cols;
    const both = `${describe(key)}, which heads columns ${cols[0] + 1} and ${cols[1] + 1}`;
    throw badOption('columns', `names ${both}. Give the number instead.`);
  }
}
