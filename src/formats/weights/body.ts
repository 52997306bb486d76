// The rows of a table under its header, and what every layout says about them.
import { describe, type MatchingError, type Remedy } from '../../errors.js';
import { isComment, isFilled, textOf, type Grid, type PlainNumbers, type Row } from '../grids/grid.js';
import { folded, listed, toLabel } from '../labels.js';
import { offer, refusal } from '../notes.js';
import { checkCalculated, counted, type Reading } from '../reading.js';
import type { Layout } from './layout.js';

export function* bodyRows(
  grid: Grid,
  { header, skipped, model }: Layout,
  reading: Reading,
  plain?: PlainNumbers,
): Generator<Row> {
  for (const row of grid.rows(plain)) {
    const { line, cells } = row;
    if (line === header?.line || skipped.has(line)) continue;
    if (!isComment(cells, model.length)) yield row;
    else
      reading.assume('comment', `${reading.line(line)} was skipped as a comment: ${describe(cells.find(isFilled))}.`);
  }
}

export function wrongLength(
  { line, cells }: Row,
  { model }: Layout,
  { delimiter }: Grid,
  reading: Reading,
  remedies: Remedy[] = [],
): MatchingError {
  const short = delimiter ? ' Is the file cut short? An empty cell still needs its separator.' : '';
  const long = delimiter ? ' Put quotes round a cell that has the separator in it.' : ' Does a column lack its label?';
  const lengths = `${counted(cells.length, 'cell')}, but ${reading.line(model.line)} has ${model.length}`;
  const advice = remedies.length > 0 ? '' : cells.length < model.length ? short : long;
  return refusal(`${reading.line(line)}: ${lengths}.${advice}`, remedies);
}

export function noWeights({ model }: Layout, reading: Reading): MatchingError {
  return refusal(
    `The table${model.line < 0 ? '' : ` that starts on ${reading.line(model.line)}`} has no ${reading.noun}s.`,
  );
}

/** The text of some cells, joined. */
export function textIn({ line, cells }: Row, columns: number[], reading: Reading): string {
  let joined = '';
  for (const col of columns) {
    const text = textOf(cells[col]);
    checkCalculated(text, () => reading.cell(line, col));
    joined = joined && text ? `${joined} ${text}` : joined || text;
  }
  return joined;
}

/** '' if the row has none. */
export function labelOf(row: Row, { labels, keys }: Layout, reading: Reading): string {
  return toLabel(textIn(row, labels, reading) || (keys.map((col) => textOf(row.cells[col])).find(Boolean) ?? ''));
}

/** Someone who gave no name goes by their line. '' if they answered nothing either. */
function labelOfNameless(row: Row, layout: Layout, grid: Grid, reading: Reading): string {
  const [{ line, cells }, { columns, model }] = [row, layout];
  if (!cells.some(isFilled)) return '';
  if (cells.length < model.length) throw wrongLength(row, layout, grid, reading);
  const place = reading.line(line);
  if (!columns.some((col) => isFilled(cells[col]))) {
    reading.assume('unanswered', `${place} has no name and no answer, and was left out, as is any other like it.`);
    return '';
  }
  const label = `(${place})`;
  reading.assume(
    'nameless',
    `${place} has no name, so it is labelled ${describe(label)}, as is any other by its own number.`,
  );
  return label;
}

interface Answer {
  line: number;
  label: string;
  key: string;
}

function groupsOf(answers: Answer[], keyOf: (answer: Answer) => string): Answer[][] {
  const groups = new Map<string, Answer[]>();
  for (const answer of answers) {
    const key = keyOf(answer);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)!
      .push(answer);
  }
  return [...groups.values()];
}

/** The label of each line that counts, where every row is one person's answer and some may have answered twice. */
export function settleRepeats(grid: Grid, layout: Layout, reading: Reading): Map<number, string> {
  const { repeats } = reading.options;
  let answers: Answer[] = [];
  for (const row of bodyRows(grid, layout, reading)) {
    const label = labelOf(row, layout, reading) || labelOfNameless(row, layout, grid, reading);
    if (label)
      answers.push({
        line: row.line,
        label,
        key: layout.keys.map((col) => textOf(row.cells[col])).find(Boolean) ?? '',
      });
  }
  const names = (groups: Answer[][]): string => listed(groups.map(([{ label }]) => label));
  const repeated = (groups: Answer[][]): Answer[][] => groups.filter((group) => group.length > 1);
  const sameKey = groupsOf(answers, ({ label, key }) => folded(key || label));
  if (repeats === 'first' || repeats === 'last') {
    answers = sameKey.map((group) => group.at(repeats === 'first' ? 0 : -1)!);
    const twice = repeated(sameKey);
    if (twice.length > 0)
      reading.assume('repeats', `${names(twice)} answered more than once, and the ${repeats} answer was kept.`);
  } else {
    const twice = repeated(groupsOf(answers, ({ label, key }) => `${folded(label)} ${folded(key)}`));
    const remedy = (when: string): Remedy[] => offer(when, 'repeats', 'last', 'first');
    if (twice.length > 0) {
      const where = reading.lines(twice[0][0].line, 'and', twice[0][1].line);
      const who =
        twice.length > 1
          ? `${names(twice)} answered more than once (the first on ${where})`
          : `${names(twice)} answered more than once, on ${where}`;
      throw refusal(`${who}. If they are two people, label them differently.`, remedy('To say which answer counts'));
    }
    // Brothers and sisters may share a parent's address.
    const [shared] = repeated(sameKey);
    if (shared) {
      const both = `${listed(shared.map(({ label }) => label))} share ${describe(shared[0].key)}`;
      reading.assume('repeats', `${both}, and were kept apart.`, remedy('If they are one person'));
    }
  }
  for (const namesakes of repeated(groupsOf(answers, ({ label }) => folded(label)))) {
    const sentence = `${counted(namesakes.length, 'row')} are labelled ${describe(namesakes[0].label)}`;
    reading.assume(
      'namesakes',
      `${sentence}, with ${listed(namesakes.map(({ key }) => key))}, and were taken for different people.`,
    );
    for (const answer of namesakes) if (answer.key) answer.label = toLabel(`${answer.label} (${answer.key})`);
  }
  return new Map(answers.map(({ line, label }) => [line, label]));
}
