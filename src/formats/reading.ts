import { describe, invalid, MatchingError, type Remedy } from '../errors.js';
import { checkSides } from '../problem/limits.js';
import type { Goal } from '../problem/types.js';
import { listed } from './labels.js';
import { inWords, noteOf, offer, refusal, type Note } from './notes.js';
import { checkReadOptions, type ReadOptions, type Role } from './options.js';
import { parseColumns, type ColumnNames } from './roles.js';
import type { Account, Preview } from './types.js';
import { Vocabulary } from './vocabulary.js';

/** The rows or columns that a header may claim beyond what the file's entries can fill. */
const MAX_UNUSED_SIDE = 2 ** 20;
const MAX_OFFERED_SHEETS = 10;

/** How a format's users name a place in it. */
export interface Places {
  unit: 'line' | 'row' | 'entry';
  column(col: number): string;
}

/** A reader's `MatchingError`, with as much as was learned of the file, so that a page can show it. */
export class ReadError extends MatchingError {
  declare readonly preview?: Preview;
  declare readonly sheets?: string[];
  declare readonly sheet?: string;
}

/** What every reader shares while it reads one file. */
export class Reading {
  objective: Goal['objective'];
  /** NaN where nothing can be forbidden. */
  forbidden: number;
  places: Places = { unit: 'line', column: (col) => String(col + 1) };
  /** Set by a container that holds several things. */
  choice?: { sheets: string[]; sheet: string };
  /** Set once the columns of a table are known, and then their roles. */
  names?: ColumnNames;
  table?: Pick<Account, 'columns' | 'preview'>;
  doubt?: MatchingError;
  warning?: Note;
  /** Whether the option `columns` serves another file too, and so may name columns that this one lacks. */
  sharesColumns = false;
  readonly givenRoles: [key: string, role: Role][];
  readonly vocabulary: Vocabulary;
  private readonly assumed = new Map<string, Note>();

  constructor(
    readonly options: ReadOptions,
    /** What the file's numbers are. */
    readonly noun: 'weight' | 'coordinate' | 'count' = 'weight',
  ) {
    checkReadOptions(options);
    this.objective = options.objective;
    this.forbidden = noun !== 'weight' ? NaN : options.objective === 'min' ? Infinity : -Infinity;
    this.vocabulary = new Vocabulary(options.values);
    this.givenRoles = parseColumns(options.columns);
  }

  get account(): Account & { notes: Note[]; assumptions: string[] } {
    const notes = [...this.assumed.values()];
    return { ...this.table, notes, assumptions: notes.map(inWords) };
  }

  /** Keeps the first sentence on each topic, so that a million like cells make one note. */
  assume(topic: string, sentence: string, remedies: Remedy[] = []): void {
    if (!this.assumed.has(topic)) this.assumed.set(topic, noteOf(sentence, remedies));
  }

  noteLeftOut(place: string, label: string): void {
    this.assume(`left out ${place[0]} ${label}`, `${place}, ${describe(label)}, was left out. To match it, rename it.`);
  }

  /** Where a guess would decide the answer. The judge stops once it can show its own proposal. */
  ask(sentence: string, readings: Remedy[]): void {
    this.doubt ??= refusal(sentence, readings);
  }

  /** JSON's keys stand on no line of the table. */
  line(line: number): string {
    return line < 0 ? 'the header' : `${this.places.unit} ${line}`;
  }

  lines(first: number, joint: 'and' | 'to', last: number): string {
    const { unit } = this.places;
    return `${unit === 'entry' ? 'entries' : `${unit}s`} ${first} ${joint} ${last}`;
  }

  column(col: number): string {
    return `column ${this.places.column(col)}`;
  }

  cell(line: number, col: number): string {
    return `${this.line(line)}, ${this.column(col)}`;
  }

  /** Picks one of a container's parts by `--sheet`, or else takes `usual` and says that there are `others`. */
  choose(noun: string, sheets: string[], usual: string, others: string[]): string {
    const wanted = this.options.sheet;
    const named = (fold: (name: string) => string): string | undefined =>
      sheets.find((name) => fold(name) === fold(String(wanted)));
    const sheet =
      wanted === undefined
        ? usual
        : ((typeof wanted === 'string' ? (named(String) ?? named((name) => name.trim().toLowerCase())) : undefined) ??
          sheets[Number(wanted) - 1]);
    this.choice = { sheets, sheet: sheet ?? usual };
    if (sheet === undefined) throw invalid(`There is no ${noun} ${describe(wanted)}. The file has ${listed(sheets)}.`);
    if (wanted === undefined && others.length > 0) {
      const remedies = offer('For another', 'sheet', ...others.slice(0, MAX_OFFERED_SHEETS));
      this.assume('sheet', `The ${noun} ${describe(sheet)} was read, not ${listed(others)}.`, remedies);
    }
    return sheet;
  }

  /** An error in the wrong sheet is mended by reading the right one. */
  explain(error: unknown): unknown {
    if (!(error instanceof MatchingError)) return error;
    const { code, message, cause, reason = message, remedies = [] } = error;
    const sheets = this.assumed.get('sheet');
    const note = sheets
      ? { reason: `${reason} ${sheets.reason}`, remedies: [...remedies, ...sheets.remedies] }
      : { reason, remedies };
    const explained = new ReadError(code, sheets ? `${message} ${inWords(sheets)}` : message, { cause, ...note });
    return Object.assign(explained, this.choice, { preview: this.table?.preview });
  }

  /** For files of costs. Call it before any weight is read. */
  expectCosts(what: string, overrulesDefault = false): void {
    if (overrulesDefault && this.options.objectiveIsDefault) [this.objective, this.forbidden] = ['min', Infinity];
    if (this.objective === 'min') return;
    this.assume('costs', `${what}, but they were read to be maximised.`, offer('', 'objective', 'min'));
  }

  /** Whether a number stands as it is. Any other goes to `weigh`. */
  isWeight(value: number): boolean {
    return (Number.isFinite(value) || value === this.forbidden) && !this.vocabulary.changes(value);
  }

  /**
   * The weight of a `value` that `isWeight` refused, which the file gave as `written`. Unknown words are gathered, so
   * that one error can list them: call `checkWords` after the last weight.
   */
  weigh(value: number, written: string | number, place: () => string, remedies = (): Remedy[] => []): number {
    const word = String(written).trim();
    const known = this.vocabulary.weightOf(word, value);
    if (known !== undefined) return known ?? this.forbidden;
    const cell = `${place()}: ${word === '' ? 'an empty cell' : describe(typeof written === 'string' ? word : written)}`;
    checkCalculated(word, place);
    if (this.noun !== 'weight') throw refusal(`${cell} is not a ${this.noun}.`, remedies());
    if (Number.isNaN(value)) {
      if (this.vocabulary.addUnknown(word, `${cell} is not a weight.`, remedies())) this.checkWords();
      return this.forbidden;
    }
    const [used, other, losing] = this.forbidden > 0 ? ['min', 'max', 'inf'] : ['max', 'min', '-inf'];
    const remedy = offer(`To ${other}imise`, 'objective', other);
    const fault = (goal: string): string => `${cell} would beat every total ${goal}. To forbid a pair, use ${losing}.`;
    const { message } = refusal(fault(`with --${used}`), remedy);
    throw new MatchingError('INVALID_INPUT', message, noteOf(fault(`when ${used}imising`), remedy));
  }

  checkWords(): void {
    const complaint = this.vocabulary.complaint();
    if (complaint) throw refusal(complaint.reason, complaint.remedies);
  }

  noteRounding(written: string | bigint, value: number): void {
    if (this.assumed.has('rounding') || BigInt(written) === BigInt(value)) return;
    this.assume('rounding', `Integers past 2^53 were rounded: ${written} became ${BigInt(value)}.`);
  }
}

/** Stands in a grid for a formula that no spreadsheet has yet worked out. */
export const UNCALCULATED = '#UNCALCULATED!';

export function checkCalculated(text: string, place: () => string): void {
  if (text !== UNCALCULATED) return;
  throw refusal(`${place()}: the formula has no stored value. Open the workbook in a spreadsheet and save it.`);
}

export function atLine(line: number, message: string): MatchingError {
  return invalid(`Line ${line}: ${message}`);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;
}

export function cutShort(claimed: string, held: number): MatchingError {
  return invalid(
    `The header promises ${claimed}, but the file holds ${held.toLocaleString('en-US')}. Is it cut short?`,
  );
}

/** A few bytes of header must not be able to ask for gigabytes of labels and duals. */
export function checkClaimedSides(rows: number, cols: number, entries: number): void {
  checkSides(rows, cols);
  if (rows === 0 || cols === 0) throw invalid(`The matrix is ${rows} × ${cols}, so there is nothing to match.`);
  if (Math.max(rows, cols) <= 2 * entries + MAX_UNUSED_SIDE) return;
  const claim = `${counted(rows, 'row')} and ${counted(cols, 'column')} for ${counted(entries, 'entry', 'entries')}`;
  throw new MatchingError('TOO_LARGE', `The header claims ${claim}. Leave out the rows and columns that have none.`);
}
