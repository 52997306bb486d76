// Sums up a matching in which places have several seats, or people have ranked their choices.
import { labelMatching } from '../formats/label-matching.js';
import type { Matching, Weights } from '../problem/types.js';
import { choicesOf, hasCounts, sidesOf, type Question, type LabelledSide } from './question.js';

export interface Member {
  label: string;
  weight: number;
  /** As in "Second choice" or "Weight 7": its line of the tally, where there is one. */
  got: string;
  regret?: number;
}

export interface Group {
  label: string;
  capacity: number;
  members: Member[];
}

export interface Allocation {
  /** Each column and who is in it; or each row, where only rows have several places. */
  groups: Group[];
  /** How many pairs there are of each choice or weight, best first. Empty where the weights are many. */
  tally: { got: string; count: number }[];
  placesLeft: { label: string; left: number }[];
  /** Those who are in no group. */
  unplaced: { label: string; reason: string }[];
  /** Those who are in a group, and have room for more. */
  roomLeft: { label: string; left: number }[];
}

const ORDINALS = 'First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth'.split(' ');
const NOT_CHOSEN = 'Not among their choices';
const MOST_TALLIED = 10;
const MOST_NAMED = 5;

function choiceName(rank: number): string {
  return ORDINALS[rank - 1] ? `${ORDINALS[rank - 1]} choice` : `Choice ${rank}`;
}

/** The name of what a pair is to the person in it. */
function whatWasGot({ problem }: Question, [row, col]: [number, number], weight: number): string {
  const choices = choicesOf(problem);
  if (!choices) return `Weight ${weight}`;
  return weight === choices.unlisted && !choices.lists[row].includes(col) ? NOT_CHOSEN : choiceName(weight);
}

function tallyOf({ problem, goal }: Question, members: Member[]): Allocation['tally'] {
  const choices = choicesOf(problem);
  const counts = new Map<string, number>();
  if (choices) {
    const longest = choices.lists.reduce((most, list) => Math.max(most, list.length), 0);
    // Down to the third even if nobody got it, since that is good news too.
    const lowest = members.reduce((most, { got, weight }) => (got === NOT_CHOSEN ? most : Math.max(most, weight)), 3);
    for (let rank = 1; rank <= Math.min(longest, lowest); rank++) counts.set(choiceName(rank), 0);
  }
  const sign = goal.objective === 'min' ? 1 : -1;
  for (const { got } of members.toSorted((one, other) => sign * (one.weight - other.weight))) {
    counts.set(got, (counts.get(got) ?? 0) + 1);
  }
  const telling = choices || (counts.size <= MOST_TALLIED && members.every(({ weight }) => Number.isInteger(weight)));
  return telling ? Array.from(counts, ([got, count]) => ({ got, count })) : [];
}

/** The partners that each of `vertices` may have. Nothing where every pair is allowed, as between points. */
function allowedPartners(weights: Weights, side: LabelledSide, vertices: number[]): Map<number, number[]> | undefined {
  const allowed = new Map(vertices.map((vertex) => [vertex, [] as number[]]));
  if ('edges' in weights) {
    const { row, col, weight } = weights.edges;
    const [own, other] = side.name === 'row' ? [row, col] : [col, row];
    for (let at = 0; at < own.length; at++) if (Number.isFinite(weight[at])) allowed.get(own[at])?.push(other[at]);
  } else if ('data' in weights) {
    const { rows, cols, data } = weights;
    const [others, ownStep, otherStep] = side.name === 'row' ? [cols, cols, 1] : [rows, 1, cols];
    for (const [vertex, partners] of allowed) {
      for (let at = 0; at < others; at++)
        if (Number.isFinite(data[vertex * ownStep + at * otherStep])) partners.push(at);
    }
  } else return undefined;
  return allowed;
}

function whyUnplaced({ problem, goal }: Question, people: LabelledSide, groups: Group[], who: number[]): string[] {
  const ranked = choicesOf(problem) !== undefined;
  const allowed = allowedPartners(problem.weights!, people, who);
  const isOpen = ({ members, capacity }: Group): boolean => members.length < capacity;
  const someOpen = groups.some(isOpen);
  return who.map((person) => {
    if (people.capacity(person) === 0) return 'has a capacity of 0';
    const options = allowed?.get(person)!.map((at) => groups[at]) ?? groups;
    if (options.length === 0) return ranked ? 'made no choice' : 'has no allowed pair';
    const all = options.length === groups.length;
    // Only `match: 'any'` leaves someone out beside a free place.
    if (all ? someOpen : options.some(isOpen))
      return `no place that is left beats the threshold of ${goal.threshold ?? 0}`;
    if (all) return 'every place is taken';
    if (options.length > MOST_NAMED) return `all ${options.length} ${ranked ? 'choices' : 'allowed partners'} are full`;
    const names = new Intl.ListFormat('en-GB').format(options.map(({ label }) => label));
    return `${ranked ? 'chose' : 'can have only'} ${names}, which ${options.length === 1 ? 'is' : 'are'} full`;
  });
}

/** Nothing for a plain one-to-one problem or a batch, whose table of pairs says it all. */
export function allocationOf(question: Question, matching: Matching, regrets?: number[]): Allocation | undefined {
  const { problem, goal } = question;
  const choices = choicesOf(problem);
  if (problem.batch || !(choices || hasCounts(goal))) return undefined;
  const [rows, cols] = sidesOf(problem, goal);
  const hasSeats = ({ labels, capacity }: LabelledSide): boolean => labels.some((_, at) => capacity(at) > 1);
  const [people, places] = !choices && hasSeats(rows) && !hasSeats(cols) ? [cols, rows] : [rows, cols];

  const groups = places.labels.map((label, at): Group => ({ label, capacity: places.capacity(at), members: [] }));
  const partners = new Int32Array(people.labels.length);
  labelMatching(problem, matching).labelledPairs.forEach(({ weight }, at) => {
    const pair = matching.pairs[at];
    const person = pair[people.end];
    partners[person]++;
    groups[pair[places.end]].members.push({
      label: people.labels[person],
      weight,
      got: whatWasGot(question, pair, weight),
      ...(regrets && { regret: regrets[at] }),
    });
  });
  const without = people.labels.flatMap((_, person) => (partners[person] === 0 ? person : []));
  const reasons = whyUnplaced(question, people, groups, without);
  // Options come in whatever order people first named them.
  if (choices) {
    const { compare } = new Intl.Collator('en', { numeric: true });
    groups.sort((one, other) => compare(one.label, other.label));
  }
  return {
    groups,
    tally: tallyOf(
      question,
      groups.flatMap(({ members }) => members),
    ),
    placesLeft: groups
      .map(({ label, capacity, members }) => ({ label, left: capacity - members.length }))
      .filter(({ left }) => left > 0),
    unplaced: without.map((person, at) => ({ label: people.labels[person], reason: reasons[at] })),
    roomLeft: people.labels
      .map((label, person) => ({ label, left: people.capacity(person) - partners[person] }))
      .filter(({ left }, person) => left > 0 && partners[person] > 0),
  };
}

/** The pair that a fair matching makes as good as it can be: "third choice", or a weight. */
export function worstPair(question: Question, matching: Matching): string | undefined {
  const { problem, goal } = question;
  if (goal.criterion !== 'worst' || problem.batch || matching.pairs.length === 0) return undefined;
  const weights = labelMatching(problem, matching).labelledPairs.map(({ weight }) => weight);
  const sign = goal.objective === 'min' ? 1 : -1;
  const worst = weights.reduce((found, weight, at) => (sign * weight > sign * weights[found] ? at : found), 0);
  if (!choicesOf(problem)) return String(weights[worst]);
  return whatWasGot(question, matching.pairs[worst], weights[worst]).toLowerCase();
}
