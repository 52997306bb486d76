// The result as text for a terminal.
import { worstPair, type Allocation } from '../answer/allocation.js';
import { checkingMs, type Certificate } from '../answer/certificate.js';
import { choicesOf, type LabelledProblem, type Question } from '../answer/question.js';
import { labelMatching } from '../formats/label-matching.js';
import { inWords } from '../formats/notes.js';
import { escapeControls } from '../formats/printable.js';
import { counted } from '../formats/reading.js';
import type { Matching, Stats } from '../index.js';
import { bestLines, type Best } from './best.js';
import { alignedLines, shownNumber } from './columns.js';

export interface Answer {
  matchings: Matching[];
  /** All hold. */
  certificates: Certificate[];
  allocation?: Allocation;
  best?: Best;
  /** Of the pairs, in their order. */
  regrets?: number[];
}

function goalInWords({ problem, goal }: Question, objectiveIsDefault: boolean): string {
  const { objective, match, threshold = 0, criterion } = goal;
  const [direction, beating, other] =
    objective === 'max'
      ? ['maximum', 'above', '--min finds the minimum']
      : ['minimum', 'below', '--max finds the maximum'];
  const metric = problem.weights && 'metric' in problem.weights ? problem.weights.metric : undefined;
  const sum = choicesOf(problem) ? ' sum of ranks' : metric ? `, by ${metric}` : '';
  const pairs = match === 'any' ? `, of pairs ${beating} ${threshold}` : '';
  const fair = criterion === 'worst' ? ', given the best worst pair' : '';
  return `${direction}${sum}${pairs}${fair}${objectiveIsDefault && !sum ? `; ${other}` : ''}`;
}

function certificateInWords({ weights, rowLabels, colLabels }: LabelledProblem, { proof }: Certificate): string {
  if (!weights || !('metric' in weights)) return 'optimal';
  const pairs = counted(rowLabels.length * colLabels.length, 'possible pair');
  if (!proof) return `optimal, checked against ${pairs}`;
  const seconds = Number((checkingMs(weights) / 1000).toPrecision(1));
  const wait = seconds < 120 ? counted(seconds, 'second') : counted(Math.round(seconds / 60), 'minute');
  return `optimal, by the solver's own bounds; --verify checks all ${pairs}, in about ${wait}`;
}

function engineInWords({ engine, adapter, k, steps }: Stats): string {
  const details = steps === undefined ? '' : `, k = ${k}, ${counted(steps, 'step')}`;
  return `${engine}${adapter ? ` on ${escapeControls(adapter)}` : ''}${details}`;
}

function pairLines(problem: LabelledProblem, matching: Matching, index: number, regrets?: number[]): string[] {
  const { labelledPairs, unmatchedRows, unmatchedCols } = labelMatching(problem, matching, index);
  const pairs = labelledPairs.map(({ row, col, weight }, at) =>
    [row, col, weight, regrets?.[at] ?? []].flat().map(String),
  );
  const headings = [...problem.headings, ...(regrets ? ['Regret'] : [])];
  const unmatched = Object.entries({ rows: unmatchedRows, columns: unmatchedCols })
    .filter(([, labels]) => labels.length > 0)
    .map(([side, labels]) => `Unmatched ${side}: ${escapeControls(labels.join(', '))}`);
  const table = pairs.length > 0 ? alignedLines([headings, ...pairs], 'right', 2) : ['No pairs.'];
  if (problem.batch) return [`Problem ${index}: total ${shownNumber(matching.total)}`, ...table, ...unmatched, ''];
  return [...table, '', ...(unmatched.length > 0 ? unmatched : ['Unmatched: none'])];
}

function allocationLines({ groups, tally, placesLeft, unplaced, roomLeft }: Allocation, ranked: boolean): string[] {
  const members = groups.flatMap((group) => group.members);
  const cells = members.map(({ label, got, weight, regret }) => [
    label,
    ranked ? got.toLowerCase() : String(weight),
    ...(regret === undefined ? [] : [`regret ${regret}`]),
  ]);
  const aligned = alignedLines(cells, ranked || cells[0]?.length > 2 ? 'left' : 'right').values();
  const listed = (places: Allocation['placesLeft']): string =>
    escapeControls(places.map(({ label, left }) => `${label} (${left})`).join(', ') || 'none');
  return [
    ...groups.flatMap(({ label, capacity, members }) => [
      `${escapeControls(label)}: ${members.length} of ${counted(capacity, 'place')}`,
      ...members.map(() => `  ${aligned.next().value}`),
    ]),
    '',
    ...tally.map(({ got, count }) => `${got}: ${ranked ? count : counted(count, 'pair')}`),
    `Places left: ${listed(placesLeft)}`,
    ...(roomLeft.length > 0 ? [`Placed, with room for more: ${listed(roomLeft)}`] : []),
    `Unplaced: ${unplaced.length || 'none'}`,
    ...unplaced.map(({ label, reason }) => escapeControls(`  ${label}: ${reason}`)),
  ];
}

export function formatReport(question: Question, answer: Answer, objectiveIsDefault: boolean): string {
  const { problem } = question;
  const { matchings, certificates, allocation, best, regrets } = answer;
  const total = matchings.reduce((sum, matching) => sum + matching.total, 0);
  const scope = problem.batch ? ` of ${counted(matchings.length, 'problem')}` : '';
  const worst = worstPair(question, matchings[0]);
  const lines = [
    ...(allocation
      ? allocationLines(allocation, choicesOf(problem) !== undefined)
      : matchings.map((matching, index) => pairLines(problem, matching, index, regrets).join('\n'))),
    ...(worst ? [`Worst pair: ${worst} (the best possible)`] : []),
    `Total${scope}: ${shownNumber(total)} (${goalInWords(question, objectiveIsDefault)})`,
    ...(problem.warning ? [`Warning: ${inWords(problem.warning)}`] : []),
    `Certificate: ${certificateInWords(problem, certificates[0])}`,
    `Engine: ${engineInWords(matchings[0].stats)}`,
    ...(best ? bestLines(question, best) : []),
  ];
  return `${lines.join('\n')}\n`;
}
