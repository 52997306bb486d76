import { CommanderError } from 'commander';
import type { LabelledProblem, Remedies } from '../answer/question.js';
import { sentencesOf } from '../formats/notes.js';
import { escapeControls } from '../formats/printable.js';
import { MatchingError, type MatchingErrorCode } from '../index.js';
import { describe, messageOf } from '../errors.js';
import { Interrupted } from './interruption.js';

const EXIT_CODES: Record<MatchingErrorCode | 'INTERRUPTED' | 'OTHER', number> = {
  OTHER: 1,
  INTERNAL: 1,
  INVALID_INPUT: 2,
  TOO_LARGE: 2,
  INFEASIBLE: 3,
  NO_GPU: 4,
  GPU_FAILED: 4,
  INTERRUPTED: 130,
};

export const REMEDIES: Remedies = {
  matchMost: 'pass --match most',
  costUnlisted: 'pass a cost such as --unlisted 10',
  raiseUnlisted: 'Raise --unlisted',
  giveSeats: 'use --col-capacity',
  useEngine: (name) => `pass --engine ${name}`,
};

export function tell(kind: 'note' | 'warning' | 'error', ...lines: string[]): void {
  process.stderr.write(`${kind}: ${lines.map((line) => escapeControls(line)).join('\n  ')}\n`);
}

/** Where there are several readings to choose from, each has a line. */
export function linesOf(error: unknown): string[] {
  const { reason, remedies = [] } = error instanceof MatchingError ? error : ({} as MatchingError);
  const readings = remedies.filter(({ options }) => options.columns ?? options['to-columns']);
  return reason && readings.length > 1 ? sentencesOf({ reason, remedies }) : [messageOf(error)];
}

/** Says again with flags and labels what the library said with options and indices. `INFEASIBLE` has been reworded. */
export function inFlags(error: unknown, { rowLabels, colLabels }: LabelledProblem): unknown {
  if (!(error instanceof MatchingError) || error.code === 'INFEASIBLE') return error;
  const message = error.message
    .replace(/\b(match|engine|metric):? '(\w+)'/g, '--$1 $2')
    .replace(
      /\b(from|to)\[(\d+)\]/g,
      (_, side, at) => `${describe((side === 'from' ? rowLabels : colLabels)[at])} of --${side}`,
    );
  return new MatchingError(error.code, message);
}

/** Returns the exit code. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.INVALID_INPUT;
  if (error instanceof Interrupted) {
    process.stderr.write('Interrupted.\n');
    return EXIT_CODES.INTERRUPTED;
  }
  tell('error', ...linesOf(error));
  return EXIT_CODES[error instanceof MatchingError ? error.code : 'OTHER'];
}
