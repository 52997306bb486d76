// --best: the matchings that come next, and how each differs from the first.
import { labelMatching } from '../formats/label-matching.js';
import { counted } from '../formats/reading.js';
import { rankMatchings, type Matching, type Ranked } from '../index.js';
import { invalid } from '../errors.js';
import { runInSlices, type Task } from '../problem/task.js';
import { hasCounts, type Question } from '../answer/question.js';
import { alignedLines, shownNumber } from './columns.js';

export interface Best {
  /** It starts with the matching that was solved for and checked. */
  list: Ranked[];
  /** The one that the list stops short of, unless it holds them all. */
  next?: Ranked;
}

export function checkRankable({ problem, goal }: Question): void {
  if (problem.batch) throw invalid('--best lists the matchings of one problem, and this file is a batch.');
  if (hasCounts(goal)) {
    throw invalid(
      '--best lists one-to-one matchings, so it cannot be used with the capacities or minimums in this file.',
    );
  }
}

function* ranking({ problem, goal }: Question, first: Matching, count: number): Task<Best> {
  const list: Ranked[] = [first];
  for (const ranked of rankMatchings(problem.weights!, goal)) {
    // Among equals, the ranking need not start with the solver's choice.
    if (ranked.rowToCol.every((col, row) => col === first.rowToCol[row])) continue;
    if (list.length === count) return { list, next: ranked };
    yield list.push(ranked);
  }
  return { list };
}

export function findBest(
  question: Question,
  first: Matching,
  count: number,
  report: (found: number) => void,
): Promise<Best> {
  return runInSlices(ranking(question, first, count), report);
}

/** How much worse than the first a matching is: 0 where only the rounding of decimals parts them, as 0.1 + 0.2 and 0.3. */
function gapOf({ problem, goal }: Question, first: Ranked, other: Ranked): { gap: number; changes: string[][] } {
  const [before, after] = [first, other].map((matching) => {
    const { labelledPairs } = labelMatching(problem, matching);
    return new Map(matching.pairs.map(([row], at) => [row, labelledPairs[at]]));
  });
  const { threshold = 0 } = goal;
  const changes: string[][] = [];
  let [gap, rounding] = [0, 0];
  problem.rowLabels.forEach((label, row) => {
    if (first.rowToCol[row] === other.rowToCol[row]) return;
    const [was, is] = [before.get(row), after.get(row)];
    changes.push([label, is?.col ?? 'unmatched', `instead of ${was?.col ?? 'unmatched'}`]);
    const [old, now] = [was?.weight ?? threshold, is?.weight ?? threshold];
    gap += now - old;
    if (!Number.isInteger(old) || !Number.isInteger(now))
      rounding += (Math.abs(old) + Math.abs(now)) * 2 * Number.EPSILON;
  });
  return { gap: Math.abs(gap) <= rounding ? 0 : Math.abs(gap), changes };
}

export function bestLines(question: Question, { list: [first, ...others], next }: Best): string[] {
  const worseBy = (gap: number): string => `worse by ${Number.isInteger(gap) ? gap : Number(gap.toPrecision(12))}`;
  const compared = others.map((other) => ({ total: other.total, ...gapOf(question, first, other) }));
  const lines = compared.flatMap(({ total, gap, changes }, at) => [
    '',
    `Matching ${at + 2}: total ${shownNumber(total)} (${gap === 0 ? 'as good as the first' : worseBy(gap)})`,
    ...alignedLines(changes, 'left').map((line) => `  ${line}`),
  ]);
  const gaps = [...compared, ...(next ? [gapOf(question, first, next)] : [])].map(({ gap }) => gap);
  const equals = 1 + gaps.filter((gap) => gap === 0).length;
  lines.push('');
  if (equals > 1) {
    const atLeast = next && gaps.at(-1) === 0 ? 'at least ' : '';
    lines.push(`The optimum is not unique: ${atLeast}${counted(equals, 'matching')} are equally good.`);
  } else lines.push(`The optimum is unique${gaps.length > 0 ? `: the next best is ${worseBy(gaps[0])}` : ''}.`);
  if (!next) lines.push('There is no other matching.');
  return lines;
}
