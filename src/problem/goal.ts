// The checks of the options that every entry point takes.
import { describe, invalid } from '../errors.js';
import type { Goal } from './types.js';

const MATCHES = ['full', 'most', 'any'];

export function checkChoice(name: string, value: unknown, choices: string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw invalid(
    `Option ${name} is ${describe(value)}; it must be ${choices.map((choice) => `'${choice}'`).join(' or ')}.`,
  );
}

export function checkObjectiveAndMatch(goal: Goal): void {
  const objective: unknown = (goal as Goal | undefined)?.objective;
  if (objective !== 'min' && objective !== 'max') {
    throw invalid(`Option objective is ${describe(objective)}; pass { objective: 'max' } or { objective: 'min' }.`);
  }
  checkChoice('match', goal.match, MATCHES);
}

export function checkThreshold({ match, threshold }: Goal): void {
  if (threshold === undefined) return;
  if (!Number.isFinite(threshold))
    throw invalid(`Option threshold is ${describe(threshold)}; it must be a finite number.`);
  if (match !== 'any') throw invalid(`Option threshold applies only with match: 'any'.`);
}
