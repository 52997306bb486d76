// What a reader tells its user, as data for a page and as a sentence with flags for a terminal.
import { MatchingError, type Remedy } from '../errors.js';
import { shellWord } from './printable.js';

export interface Note {
  /** It names no flag. */
  reason: string;
  remedies: Remedy[];
}

/** A remedy for each of the values that an option could be given. */
export function offer(when: string, name: string, ...values: unknown[]): Remedy[] {
  return values.map((value) => ({ when, options: { [name]: value } }));
}

export function flagsOf(options: Remedy['options']): string {
  return Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (name === 'objective' ? `--${value}` : `--${name} ${shellWord(String(value))}`))
    .join(' ');
}

/** The reason, and then a sentence for each case in which a flag helps. */
export function sentencesOf({ reason, remedies }: Note): string[] {
  const cases = [...new Set(remedies.map(({ when }) => when))].map((when) => {
    const flags = remedies.filter((remedy) => remedy.when === when).map(({ options }) => flagsOf(options));
    return `${when ? `${when}, pass` : 'Pass'} ${flags.join(' or ')}`;
  });
  return [reason, ...cases];
}

export function inWords(note: Note): string {
  const [reason, ...cases] = sentencesOf(note);
  return [reason, ...cases.map((sentence) => `${sentence}.`)].join(' ');
}

export function noteOf(sentence: string, remedies: Remedy[] = []): Note {
  return { reason: sentence[0].toUpperCase() + sentence.slice(1), remedies };
}

export function refusal(sentence: string, remedies: Remedy[] = []): MatchingError {
  const note = noteOf(sentence, remedies);
  return new MatchingError('INVALID_INPUT', inWords(note), note);
}

/** `fault` follows the option's name. */
export function badOption(name: string, fault: string, remedies: Remedy[] = []): MatchingError {
  const message = inWords({ reason: `--${name} ${fault}`, remedies });
  return new MatchingError('INVALID_INPUT', message, { reason: `The setting “${name}” ${fault}`, remedies });
}
