import { describe, invalid } from '../errors.js';
import { checkGoal } from '../problem/options.js';
import type { Goal } from '../problem/types.js';

/** The values that each option of `readProblem` takes, for a menu or a command line. */
export const READ_CHOICES = {
  format: ['csv', 'tsv', 'matrix', 'edges', 'json', 'npy', 'mtx', 'asn', 'orlib', 'ranked', 'tsplib', 'preflib'],
  labels: ['none', 'rows', 'columns', 'both'],
  delimiter: ['comma', 'semicolon', 'tab', 'pipe', 'space'],
  decimal: ['point', 'comma'],
  repeats: ['sum', 'max', 'min', 'first', 'last'],
  counts: ['auto', 'none'],
  hidden: ['skip', 'read'],
} as const;

export type Choice<Name extends keyof typeof READ_CHOICES> = (typeof READ_CHOICES)[Name][number];

export const ROLES = [
  'label',
  'partner',
  'weight',
  'rank',
  'choice',
  'coordinate',
  'capacity',
  'minimum',
  'skip',
] as const;
export type Role = (typeof ROLES)[number];

/** Roles by heading, or by a column's number from 1. Choices count in the order of their keys. */
export type Columns = Record<string, Role>;

/** Messages name an option by its flag: `--labels both` is `{ labels: 'both' }`. What is left out is detected. */
export interface ReadOptions {
  /** Forbidden pairs are stored as the losing infinity, so read the file again to solve for the other objective. */
  objective: Goal['objective'];
  /** The user named no objective, so a file of ranked choices is read for `min`. See `goal` in the result. */
  objectiveIsDefault?: boolean;
  /** A hint for files whose content does not show their format. */
  fileName?: string;
  /** `csv` and `tsv` leave the table's layout to be detected; `matrix`, `edges` and `ranked` settle it. */
  format?: Choice<'format'>;
  /** Tables: what columns are for, as `{ Pupil: 'label', 7: 'skip' }` or `'Pupil=label,7=skip'`. Others are judged. */
  columns?: Columns | string;
  /** Tables: `rows` are labelled by the first column, and `columns` by the first line. */
  labels?: Choice<'labels'>;
  /** Tables: what stands between cells. */
  delimiter?: Choice<'delimiter'>;
  /** Tables: the decimal mark. The other mark then separates thousands. */
  decimal?: Choice<'decimal'>;
  /** The weight of a pair that is listed more than once, or which of a person's answers counts. Default: such a file is refused. */
  repeats?: Choice<'repeats'>;
  /** Any name that `TextDecoder` knows. A byte-order mark overrules it. */
  encoding?: string;
  /** A workbook's sheet, an archive's member or a JSON object's key: its name, or its number from 1. */
  sheet?: string | number;
  /** The weights of words, as `'Best=2,Busy=forbidden'` or `{ Best: 2, Busy: null }`. */
  values?: string | Record<string, number | null>;
  /** Ranked choices: the cost of an option that someone did not list. Default: it is forbidden. */
  unlisted?: number;
  /** `none` reads a row or column headed `Capacity` or the like as weights. */
  counts?: Choice<'counts'>;
  /** A workbook's hidden rows and columns. Default: `skip`. */
  hidden?: Choice<'hidden'>;
  /** Leaves the numbers of a .npy file in a typed array of their own type, where they would become doubles. */
  keepType?: boolean;
}

/** For files of points and of counts. */
export type TableOptions = Pick<
  ReadOptions,
  'fileName' | 'labels' | 'delimiter' | 'decimal' | 'encoding' | 'sheet' | 'counts' | 'keepType' | 'columns' | 'hidden'
>;

export function checkReadOptions(options: ReadOptions): void {
  checkGoal({ objective: options?.objective });
  for (const [name, choices] of Object.entries<readonly unknown[]>(READ_CHOICES)) {
    const value = options[name as keyof ReadOptions];
    if (value === undefined || choices.includes(value)) continue;
    throw invalid(`Option ${name} is ${describe(value)}; it must be one of ${choices.join(', ')}.`);
  }
  const { fileName, sheet, unlisted } = options;
  const check = (name: keyof ReadOptions, holds: boolean, demand: string): void => {
    if (holds || options[name] === undefined) return;
    throw invalid(`Option ${name} is ${describe(options[name])}; it must be ${demand}.`);
  };
  check('fileName', typeof fileName === 'string', 'a string');
  check('sheet', typeof sheet === 'string' || Number.isInteger(sheet), 'a name, or a number from 1');
  check('unlisted', Number.isFinite(unlisted), 'a finite number');
}

/** Only those that apply, so that one set of options may serve for a problem's file and for these. */
export function tableOptions(options: TableOptions): ReadOptions {
  const { fileName, labels, delimiter, decimal, encoding, sheet, counts, keepType, columns, hidden } = options ?? {};
  return { objective: 'min', fileName, labels, delimiter, decimal, encoding, sheet, counts, keepType, columns, hidden };
}
