// The words that stand for weights: those of --values, and those that a table was seen to use.
import { describe, type Remedy } from '../errors.js';
import { folded, listed } from './labels.js';
import { badOption, type Note } from './notes.js';
import { parseNumber } from './numbers.js';
import type { ReadOptions } from './options.js';

/** `null` forbids the pair. */
type Weight = number | null;

const MAX_UNKNOWN = 12;
/** Programs spell these differently, and users need not know which spelling a file has. */
const NOT_AVAILABLE = /^(?:[+-]?nan|#?n\/?a|<na>)$/;
/** What programs and people write where a number is missing. Such a cell is a bad weight, not a label. */
const NO_VALUE = /^(?:[+-]?nan|#?n\/?a|<na>|null|none|#[a-z/0]+[!?]|[-–—?]+)$/i;
/** A word may have commas and equals signs in it, so an entry ends only where a weight does. */
const ENTRY = /([^]*?)=\s*(forbidden|\?|[+-]?[\d.]+(?:e[+-]?\d+)?|)\s*(?:[,;]\s*|$)/iy;

export function meansNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

export function meansNoLimit(text: string): boolean {
  return /^(?:unlimited|no limit)$/i.test(text);
}

export function yesOrNo(text: string): Weight | undefined {
  if (/^(?:y|yes|true|ja|oui|s[ií]|sim|[✓✔✅☑]\uFE0F?)$/i.test(text)) return 1;
  return /^(?:n|no|false|nein|nee|non|não|[✗✘❌☐]\uFE0F?)$/i.test(text) ? null : undefined;
}

/** The seconds in 1:01.23 or 2:05:00. */
export function secondsIn(text: string): number | undefined {
  const [, hours = 0, minutes, seconds, fraction = '0'] =
    /^(?:(\d{1,6}):(?=[0-5]\d:))?(\d{1,6}):([0-5]\d)(?:[.,](\d+))?$/.exec(text) ?? [];
  if (minutes === undefined) return undefined;
  return Number(`${3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)}.${fraction}`);
}

function entriesOf(values: ReadOptions['values'] = {}): [string, unknown][] {
  if (typeof values === 'object' && values !== null) return Object.entries(values);
  const entries: [string, unknown][] = [];
  const text = String(values).trim();
  for (ENTRY.lastIndex = 0; ENTRY.lastIndex < text.length || entries.length === 0;) {
    const rest = text.slice(ENTRY.lastIndex);
    const [, word, weight] = ENTRY.exec(text) ?? [];
    if (word === undefined || /=.*,/.test(word)) {
      throw badOption(
        'values',
        `has ${describe(rest)}; write each as WORD=NUMBER or WORD=forbidden, with commas between.`,
      );
    }
    if (weight === '?')
      throw badOption('values', `has a blank for ${describe(word)}. In place of the ?, put a number or forbidden.`);
    entries.push([word, /^(?:forbidden)?$/i.test(weight) ? null : parseNumber(weight)]);
  }
  return entries;
}

export class Vocabulary {
  /** Words that need no flag in this table, such as yes and no. */
  implied?: (word: string) => Weight | undefined;
  /** Whether they are ranks. */
  areRanks = false;
  private readonly words = new Map<string, Weight>();
  private readonly numbers = new Map<number, Weight>();
  private readonly hasNumbers: boolean;
  private readonly unknown = new Map<string, string>();
  private first?: Note;

  constructor(values: ReadOptions['values']) {
    for (const [word, given] of entriesOf(values)) {
      const weight = (given === 'forbidden' ? null : given) as Weight;
      if (weight !== null && !Number.isFinite(weight)) {
        throw badOption(
          'values',
          `gives ${describe(word)} ${describe(weight)}; it must be a finite number, or forbidden.`,
        );
      }
      const key = folded(word);
      if (this.words.has(key)) throw badOption('values', `names ${describe(word)} twice.`);
      this.words.set(key, weight);
      if (!Number.isNaN(parseNumber(key))) this.numbers.set(parseNumber(key), weight);
    }
    this.hasNumbers = this.numbers.size > 0;
  }

  /** Whether `--values` gives a number another weight, as in 0=forbidden. */
  changes(value: number): boolean {
    return this.hasNumbers && this.numbers.has(value);
  }

  /** `value` is the number that the word spells, if any. */
  weightOf(word: string, value = NaN): Weight | undefined {
    if (this.numbers.has(value)) return this.numbers.get(value);
    if (this.words.size > 0) {
      const key = folded(word);
      if (this.words.has(key)) return this.words.get(key);
      if (NOT_AVAILABLE.test(key))
        for (const [other, weight] of this.words) if (NOT_AVAILABLE.test(other)) return weight;
    }
    return this.implied?.(word);
  }

  /** Returns whether there are so many that the rest of the file need not be read. */
  addUnknown(word: string, reason: string, remedies: Remedy[]): boolean {
    this.first ??= { reason, remedies };
    const offered = new Set(remedies.map((remedy) => JSON.stringify(remedy)));
    this.first.remedies = this.first.remedies.filter((remedy) => offered.has(JSON.stringify(remedy)));
    if (!this.unknown.has(folded(word))) this.unknown.set(folded(word), word);
    return this.unknown.size > MAX_UNKNOWN;
  }

  /** Only the user knows what a word is worth, so the flag has blanks. */
  complaint(): Note | undefined {
    if (!this.first) return undefined;
    const { reason, remedies } = this.first;
    const blanks = [...this.unknown.values()];
    if (blanks.length > MAX_UNKNOWN || blanks.some((word) => word.length > 80)) {
      return { reason: `${reason}${blanks.length > 1 ? ` Nor are ${listed(blanks.slice(1), 3)}.` : ''}`, remedies };
    }
    const given = [...this.words].map(([word, weight]) => `${word}=${weight ?? 'forbidden'}`);
    const options = { values: [...given, ...blanks.map((word) => `${word}=?`)].join(',') };
    const [more, which] =
      blanks.length === 1
        ? ['Correct it, or say what it is worth.', 'it']
        : [`The words in place of weights are ${listed(blanks, MAX_UNKNOWN)}.`, 'each'];
    const when = `To give ${which} a number, or forbidden, in place of the ?`;
    return { reason: `${reason} ${more}`, remedies: [{ when, options, blanks }, ...remedies] };
  }
}
