// Where places fall short, in the file's own labels. The solver knows rows and columns only by number.
import { offer } from '../formats/notes.js';
import { counted } from '../formats/reading.js';
import { describe, invalid, listSome, MatchingError } from '../errors.js';
import { choicesOf, hasCounts, sidesOf, type Question, type Remedies, type LabelledSide } from './question.js';

function sumOf(vertices: Iterable<number>, count: (at: number) => number): number {
  let sum = 0;
  for (const at of vertices) sum += count(at);
  return sum;
}

export function checkMinimums({ problem, goal }: Question): void {
  if (goal.rowMinimum === undefined && goal.colMinimum === undefined) return;
  for (const { noun, labels, capacity, minimum } of sidesOf(problem, goal)) {
    const at = labels.findIndex((_, at) => minimum(at) > capacity(at));
    if (at < 0) continue;
    const counts = `a minimum of ${minimum(at)} and a capacity of ${capacity(at)}`;
    throw invalid(`The ${noun} ${describe(labels[at])} has ${counts}. Raise its capacity, or lower its minimum.`);
  }
}

/** The solve would simply fill the seats. */
function noteOnSeats({ problem, goal }: Question, { giveSeats }: Remedies): string[] {
  const [rows, cols] = sidesOf(problem, goal);
  const [wanted, seats] = [rows, cols].map(({ labels, capacity }) => sumOf(labels.keys(), capacity));
  if (seats >= wanted) return [];
  const people = counted(rows.labels.length, 'person', 'people');
  const demand = wanted === rows.labels.length ? people : `${people} who can take ${wanted}`;
  const supply = goal.colCapacity === undefined ? 'Each option has one seat, which makes' : 'The options have';
  return [`${supply} ${counted(seats, 'seat')} for ${demand}, so some go without. For more seats, ${giveSeats}.`];
}

/** What in a problem of ranked choices is allowed, but seldom meant. */
export function notesOnChoices(question: Question, remedies: Remedies): string[] {
  const choices = choicesOf(question.problem);
  if (!choices) return [];
  const { lists, unlisted = Infinity } = choices;
  const notes = noteOnSeats(question, remedies);
  if (lists.some(({ length }) => length > unlisted)) {
    notes.push(
      `At a cost of ${unlisted}, an option that someone did not list beats their last choice. ${remedies.raiseUnlisted}.`,
    );
  }
  return notes;
}

/** Restates an `INFEASIBLE` error, and says what would mend it. Any other is returned as it is. */
export function inLabels(error: unknown, { problem, goal }: Question, remedies: Remedies): unknown {
  if (!(error instanceof MatchingError && error.shortage && error.rows && error.cols)) return error;
  const { side, needed, offered } = error.shortage;
  const choices = choicesOf(problem);
  const [rows, cols] = sidesOf(problem, goal);
  const [needy, others] = side === 'rows' ? [rows, cols] : [cols, rows];
  const [short, partners] = side === 'rows' ? [error.rows, error.cols] : [error.cols, error.rows];
  const named = ({ name, noun, labels }: LabelledSide, vertices: number[]): string =>
    listSome(choices ? (name === 'row' ? 'respondent' : 'option') : noun, vertices, (at) => describe(labels[at]));

  let cause = partners.length > 0 ? `can be paired only with ${named(others, partners)}` : 'cannot be paired at all';
  if (choices && choices.unlisted === undefined) {
    const were = short.length === 1 ? 'was' : 'were';
    if (side === 'rows') cause = partners.length > 0 ? `chose only ${named(cols, partners)}` : 'made no choice';
    else cause = `${were} chosen ${partners.length > 0 ? `only by ${named(rows, partners)}` : 'by nobody'}`;
  }
  if (hasCounts(goal)) {
    const supply = partners.length > 0 ? `, ${partners.length === 1 ? 'which offers' : 'which offer'} ${offered}` : '';
    // A partner with room left is not named. It offers a place only to those who are not yet paired with it.
    const allNamed = sumOf(partners, others.capacity) >= offered;
    const lack = allNamed
      ? cause + supply
      : `all possible partners together offer ${offered}, since a pair counts once`;
    const filled = side === 'cols' && choices ? ' filled' : '';
    cause = `${short.length === 1 ? 'needs' : 'need'} ${counted(needed, 'place')}${filled}, but ${lack}`;
  }

  const byMinimums = sumOf(short, needy.minimum) > offered;
  const ways = [
    byMinimums && 'lower the minimums',
    !choices && (hasCounts(goal) ? 'allow more pairs or places' : 'allow more pairs'),
    choices && side === 'rows' && partners.length > 0 && `${remedies.giveSeats} for more seats`,
    choices && choices.unlisted === undefined && `${remedies.costUnlisted} to allow options that people did not list`,
    !byMinimums && `${remedies.matchMost} for as many as possible`,
  ];
  const advice = ways
    .filter(Boolean)
    .join(', or ')
    .replace(/^./, (letter) => letter.toUpperCase());
  const lacking = byMinimums ? 'The minimums cannot be met' : 'No full matching exists';
  const where = error.index === undefined ? '' : ` for problem ${error.index}`;
  const mends = [
    ...(choices && choices.unlisted === undefined ? offer('To allow other options', 'unlisted', 10) : []),
    ...(byMinimums ? [] : offer('To leave some out', 'match', 'most')),
  ];
  return new MatchingError('INFEASIBLE', `${lacking}${where}: ${named(needy, short)} ${cause}. ${advice}.`, {
    remedies: mends,
  });
}
