// What a person asks of the command or the demo: a file's problem, a goal, and how to go about it.
import type { PointProblem, ProblemFile } from '../formats/index.js';
import type { CountName } from '../formats/types.js';
import type { Goal, Options } from '../problem/types.js';

export type LabelledProblem = ProblemFile | PointProblem;

export interface Question {
  problem: LabelledProblem;
  goal: Goal;
  tuning: Pick<Options, 'engine' | 'k' | 'omega' | 'schedule'>;
}

export const COUNT_NAMES = ['rowCapacity', 'colCapacity', 'rowMinimum', 'colMinimum'] as const;

/** The rows or the columns, with the places that a goal gives each. */
export interface LabelledSide {
  name: 'row' | 'col';
  noun: 'row' | 'column';
  /** Its place in a pair. */
  end: 0 | 1;
  labels: string[];
  capacity: (at: number) => number;
  minimum: (at: number) => number;
}

export function sidesOf(
  { rowLabels, colLabels }: LabelledProblem,
  goal: Goal,
): [rows: LabelledSide, cols: LabelledSide] {
  const reader = (name: CountName, usual: number): LabelledSide['capacity'] => {
    const counts = goal[name] ?? usual;
    return (at) => (typeof counts === 'number' ? counts : counts[at]);
  };
  const places = (name: LabelledSide['name']): Pick<LabelledSide, 'name' | 'capacity' | 'minimum'> => ({
    name,
    capacity: reader(`${name}Capacity`, 1),
    minimum: reader(`${name}Minimum`, 0),
  });
  return [
    { noun: 'row', end: 0, labels: rowLabels, ...places('row') },
    { noun: 'column', end: 1, labels: colLabels, ...places('col') },
  ];
}

export function hasCounts(goal: Goal): boolean {
  return COUNT_NAMES.some((name) => goal[name] !== undefined);
}

/** Whoever maximises ranks takes them for scores. */
export function choicesOf({ ranked, goal }: LabelledProblem): ProblemFile['ranked'] {
  return goal?.objective === 'min' ? ranked : undefined;
}

/** What to tell someone to do, in the terms of the command's flags or of the demo's fields. */
export interface Remedies {
  matchMost: string;
  costUnlisted: string;
  raiseUnlisted: string;
  giveSeats: string;
  useEngine: (name: string) => string;
}
