// Whether a table lists people's choices in order: a column for each choice, or one cell with them all.
import { describe, type Remedy } from '../../errors.js';
import { folded, listed } from '../labels.js';
import { offer } from '../notes.js';
import type { Reading } from '../reading.js';
import { yesOrNo } from '../vocabulary.js';
import { findCountColumns } from '../weights/count-cells.js';
import { GRID_HEADING, isLabelHeading, isNameHeading, isPersonHeading, isWeightHeading } from './headings.js';
import { recurs } from './margins.js';
import { chooseLabels, isEmailColumn, isTimeColumn } from './naming.js';
import { ANY_CHOICE, CHOICE, choiceRank, rankWord, stemOf } from './ranks.js';
import {
  areDistinct,
  cellsIn,
  countKind,
  givenAs,
  hasKind,
  isTextColumn,
  numbersIn,
  statedHeader,
  variety,
  without,
  type Plan,
  type SampleRow,
  type Table,
} from './sample.js';

const MOST_QUESTIONS = 10;
/** No scale from best to worst has more words. */
const MOST_GRADES = 7;

const wordsIn = (heading: string): number => heading.split(' ').length;

function answersIn(body: SampleRow[], columns: number[]): string[][] {
  return body.map(({ cells, kinds }) =>
    columns.flatMap((col) => (kinds[col] === 'text' || kinds[col] === 'number' ? folded(cells[col]) : [])),
  );
}

/** How many of the answers in `col` are also given in `others`. */
function overlap(body: SampleRow[], col: number, others: number[]): number {
  const words = new Set(answersIn(body, others).flat());
  return answersIn(body, [col]).filter(([word]) => words.has(word)).length;
}

/** Nobody means to choose an option twice. */
function shareDistinct(lists: string[][]): number {
  const given = lists.filter((list) => list.length > 0);
  return given.filter(areDistinct).length / given.length;
}

/** Whether the headings begin or end alike, as "First choice" and "Last choice" do. */
function areAlike(headings: string[]): boolean {
  const words = headings.map((heading) => heading.toLowerCase().match(/\p{sc=Han}|\p{L}{3,}/gu) ?? []);
  return [0, -1].some((end) => words.every((own) => own.length > 1 && own.at(end) === words[0].at(end)));
}

/** Columns headed first, second and so on; the best question first. */
function findHeaded(header: string[], body: SampleRow[], open: number[]): number[][] {
  const byRank: number[][] = [];
  for (const col of open) (byRank[Math.min(choiceRank(header[col] ?? ''), header.length + 1)] ??= []).push(col);
  const questions = (byRank[1] ?? []).slice(0, MOST_QUESTIONS).map((first) => {
    const columns = [first];
    const fit = (col: number): number =>
      4 * Number(overlap(body, col, columns) > 0) +
      2 * Number(stemOf(header[col]) === stemOf(header[first])) +
      Number(col > first);
    for (let rivals; (rivals = byRank[columns.length + 1]);)
      columns.push(rivals.reduce((best, col) => (fit(col) > fit(best) ? col : best)));
    const next = columns.at(-1)! + 1;
    const [before, heading] = [header[next - 1], header[next] ?? ''];
    const isOptions =
      overlap(body, next, columns) > 0 ||
      (isTextColumn(body, next) && 2 * variety(body, [next]) <= body.length && wordsIn(heading) === wordsIn(before));
    const isLast = columns.length > 1 && byRank[0]?.includes(next) && areAlike([before, heading]) && isOptions;
    return isLast && shareDistinct(answersIn(body, [...columns, next])) > 0.75 ? [...columns, next] : columns;
  });
  const shared = ([first, ...rest]: number[]): number => overlap(body, first, rest);
  const [best, ...others] = questions.toSorted((a, b) => shared(b) - shared(a));
  const isRival = (other: number[]): boolean =>
    shared(other) > 0 && without(other, best).length === other.length && shareDistinct(answersIn(body, other)) > 0.75;
  return best ? [best, ...others.filter(isRival)] : [];
}

/** Whether the cells under such headings are options, and not weights or words for them. */
function holdOptions(header: string[], body: SampleRow[], columns: number[], open: number[]): boolean {
  const lists = answersIn(body, columns);
  const cells = lists.flat();
  const headed = (words: string): boolean => columns.every((col) => new RegExp(words, 'i').test(header[col]));
  if (cells.every((cell) => yesOrNo(cell) !== undefined)) return false;
  if (!columns.some((col) => isTextColumn(body, col)))
    return (
      columns.length > 1 && headed(CHOICE) && cells.every((cell) => /^\d+$/.test(cell)) && shareDistinct(lists) > 0.75
    );
  if (columns.length === 1)
    return headed(CHOICE) && !open.some((col) => col > columns[0] && hasKind(body, col, 'number'));
  return (
    shareDistinct(lists) >= 0.5 &&
    (headed(ANY_CHOICE) || new Set(cells).size > columns.length || columns.every((col) => rankWord(header[col])))
  );
}

/** In any language: columns whose words recur from one to another, but not within a row. Few rows leave it unsure. */
function findPooled(header: string[], body: SampleRow[], open: number[]): { columns: number[]; isSure: boolean }[] {
  const texts = open
    .filter((col) => isTextColumn(body, col) && !isTimeColumn(body, '', col) && !isPersonHeading(header[col] ?? ''))
    .slice(0, 500);
  const numberOf = (col: number): number => Number(/\d+(?=\D*$)/.exec(header[col]?.normalize('NFKC') ?? '')?.[0]);
  const stems = new Map(texts.map((col) => [col, stemOf(header[col] ?? '')]));
  const found = [];
  for (let free = texts; free.length > 1;) {
    const series = free
      .filter((col) => stems.get(col) === stems.get(free[0]))
      .sort((a, b) => numberOf(a) - numberOf(b));
    const isNumbered = series.length > 1 && series.every((col, at) => numberOf(col) === at + 1);
    const columns = isNumbered ? series : [free[0]];
    for (const col of isNumbered ? [] : free.slice(1)) {
      const headings = [...columns, col].map((own) => header[own] ?? '');
      // The option that someone does not want has a heading unlike those of their choices.
      const isAlike = areAlike(headings) && wordsIn(headings.at(-1)!) === wordsIn(headings[0]);
      const fits =
        columns.length < 2 ||
        areAlike(headings) ||
        (!areAlike(headings.slice(0, -1)) && wordsIn(headings.at(-1)!) <= wordsIn(headings[0]) + 1);
      if (
        col !== columns.at(-1)! + 1 ||
        !(isAlike || (fits && overlap(body, col, columns) + overlap(body, col + 1, columns) > 0))
      )
        break;
      columns.push(col);
    }
    free = without(free, columns);
    const lists = answersIn(body, columns);
    const words = new Set(lists.flat());
    const pooled = columns.some((col, at) => overlap(body, col, columns.slice(0, at)) > 0);
    if (!pooled || shareDistinct(lists) <= 0.75 || [...words].every((word) => yesOrNo(word) !== undefined)) continue;
    // Grades would repeat within about so many rows.
    const repeats = lists.reduce(
      (sum, list) => sum + 1 - list.reduce((chance, _, at) => chance * (1 - at / words.size), 1),
      0,
    );
    const isTelling =
      words.size > MOST_GRADES || (repeats >= 3 && 5 * lists.filter((list) => !areDistinct(list)).length < repeats);
    // With no more words than columns, the words may be ranks, and the headings the options.
    const areMany = words.size > columns.length;
    const isPlain = !/\p{L}/u.test(GRID_HEADING.exec(header[columns[0]] ?? '')?.[2] ?? '');
    const isSeries =
      isPlain && (isNumbered || ((areMany || repeats >= 2) && areAlike(columns.map((col) => header[col] ?? ''))));
    found.push({ columns, isSure: isSeries || (areMany && isTelling) });
  }
  return found;
}

/** How a column holds a whole list in each cell, if it does. `isWanted` says that it holds choices of some kind. */
export function listIn(
  heading: string,
  body: SampleRow[],
  col: number,
  isWanted: boolean,
): { mark: string; isAsked: boolean; isRanking: boolean; least: number } | undefined {
  const cells = cellsIn(body, col).filter(Boolean);
  const mark = [';', '>', ',', '|', '、'].find(
    (sign) => 2 * cells.filter((cell) => cell.slice(0, -1).includes(sign)).length >= cells.length,
  );
  if (
    !mark ||
    cells.length === 0 ||
    !(isWanted || isTextColumn(body, col)) ||
    isNameHeading(heading) ||
    isTimeColumn(body, '', col)
  )
    return undefined;
  const lists = cells.map((cell) => cell.split(mark, 100).map(folded).filter(Boolean));
  const options = new Set(lists.flat()).size;
  const recur = 3 * options <= 2 * lists.flat().length;
  // Tick boxes keep one order, and an essay has none.
  const steps = new Set(
    lists.flatMap((list) => list.flatMap((one, at) => list.slice(at + 1, at + 9).map((other) => `${one} ${other}`))),
  );
  const reordered =
    recur && lists.every(areDistinct) && [...steps].some((step) => steps.has(step.split(' ').reverse().join(' ')));
  const isSure = reordered || cells.every((cell) => cell.endsWith(';'));
  const isFirst = choiceRank(heading) > 0;
  const isAsked = new RegExp(isFirst ? '\\b(?:rank|order)\\b' : `${ANY_CHOICE}|order`, 'i').test(heading);
  if (!isSure && !isAsked && !(isWanted && !isFirst && (mark !== ',' || recur))) return undefined;
  const least = Math.min(...lists.map(({ length }) => length));
  return { mark, isAsked, isRanking: reordered || least === options || (isAsked && recur), least };
}

/** Columns of lists; the best first, and then any that could as well be the ranking. */
function findLists(
  { isForm }: Table,
  header: string[],
  body: SampleRow[],
  open: number[],
  forced: boolean,
  reading: Reading,
): number[][] {
  const lists = open.slice(1).flatMap((col) => {
    const list = listIn(header[col] ?? '', body, col, forced);
    return list ? { col, ...list } : [];
  });
  const [best, ...others] = lists.sort((a, b) => Number(b.isAsked) - Number(a.isAsked) || b.least - a.least);
  if (!best) return [];
  const weights = open.slice(1).filter((col) => hasKind(body, col, 'number') || hasKind(body, col, 'word'));
  // One column of numbers beside a ranking is an age or the like.
  const isPlain = best.isRanking && areDistinct(cellsIn(body, open[0]));
  const hasWeights =
    (isPlain ? weights.filter((col) => !isTextColumn(body, col)) : weights).length >
    Number(isPlain || best.mark === ';');
  if (!forced && hasWeights && (!isForm || reading.options.values || !(best.isRanking || best.mark === ';'))) return [];
  const rivals = others.filter(({ isAsked, isRanking, least }) => isAsked === best.isAsked && isRanking && least > 1);
  return [best, ...rivals].map(({ col }) => [col]);
}

/** With `--format ranked` and no other sign: whatever follows the columns that name people. */
function columnsAfterNames(
  header: string[],
  body: SampleRow[],
  { used }: Table,
  open: number[],
  reading: Reading,
): number[] {
  const { labels } = reading.options;
  if (
    labels
      ? labels === 'none' || labels === 'columns'
      : header.length === 0 && !used.some((col) => isTextColumn(body, col))
  )
    return open;
  const isPerson = (col: number): boolean =>
    [isTimeColumn, isEmailColumn].some((is) => is(body, header[col] ?? '', col)) || isPersonHeading(header[col] ?? '');
  const rest = open.slice(open.length < used.length ? 0 : 1).filter((col) => !isPerson(col));
  // After a form's time comes the name, whatever it is headed.
  const isNamed = isTimeColumn(body, header[used[0]] ?? '', used[0]) && rest.length > 2 && isTextColumn(body, rest[0]);
  return isNamed && overlap(body, rest[0], rest.slice(1)) === 0 ? rest.slice(1) : rest;
}

/** Ranks start from 1 and do not outnumber their columns. Other whole numbers that differ along each row are options. */
function areNumberedOptions(body: SampleRow[], columns: number[]): boolean {
  const lists = answersIn(body, columns);
  const areWhole = lists.flat().every((cell) => /^\d+$/.test(cell)) && shareDistinct(lists) > 0.75;
  return (
    areWhole &&
    lists.flat().some((cell) => Number(cell) > columns.length) &&
    4 * lists.filter((list) => list.includes('1')).length < 3 * body.length
  );
}

/** For a matrix whose words turn out to be no weights, or would be left out. */
export function offerChoices({ rows, used, names }: Table): Remedy[] {
  const [pool] = findPooled(rows[0].cells, rows.slice(1), without(used.slice(1), names.given.keys()));
  return pool ? names.offer("If each row lists someone's choices, best first", { choice: pool.columns }) : [];
}

/** What the cells alone show, unless the table has weights that could as well be meant. */
function findByCells(
  table: Table,
  header: string[],
  body: SampleRow[],
  open: number[],
  forced: boolean,
  reading: Reading,
): number[][] {
  const questions = findPooled(
    header,
    body,
    open.filter((col) => col !== table.used[0]),
  ).flatMap(({ columns, isSure }) => (isSure ? [columns] : []));
  if (forced || questions.length === 0) return questions;
  const numeric = open.filter(
    (col) => hasKind(body, col, 'number') && !isTextColumn(body, col) && !isLabelHeading(header[col] ?? ''),
  );
  const ranges = numeric.map((col) => numbersIn(body, col)).map((list) => [Math.min(...list), Math.max(...list)]);
  const areWeights = ranges.some(
    ([least, most], at) => at > 0 && least <= ranges[at - 1][1] && most >= ranges[at - 1][0],
  );
  const mayBeEdges =
    !table.isForm &&
    numeric.length > 0 &&
    (numeric.some((col) => isWeightHeading(header[col] ?? '')) || numeric.at(-1)! > questions[0][0]);
  if (areWeights && table.isForm && !numeric.some((col) => GRID_HEADING.test(header[col] ?? ''))) {
    reading.ask('The table has both choices and numbers that could be weights.', [
      ...table.names.offer('For the choices', { choice: questions[0] }),
      ...table.names.offer('For the numbers', { weight: numeric }),
    ]);
  }
  return areWeights || mayBeEdges ? [] : questions;
}

export function findChoices(table: Table, hasRanks: boolean, reading: Reading): Plan | undefined {
  const { rows, used, names } = table;
  const given = givenAs(table, 'choice');
  const forced = reading.options.format === 'ranked' || given.length > 0;
  if (!forced && (table.known.layout || rows.length < 2)) return undefined;
  const [first, ...below] = rows;
  const stated = statedHeader(table, reading);
  const hasHeader =
    stated ??
    (!first.kinds.includes('number') &&
      !first.cells.some((cell) => /^\d+(?:[,;] ?\d+)+$/.test(cell)) &&
      (first.cells.some((cell) => choiceRank(cell) > 0) ||
        (countKind(first.kinds, 'text') > 1 && !recurs(first, below))));
  const [header, body] = hasHeader ? [first.cells, below] : [[], rows];
  if (!hasHeader && !forced) return undefined;
  const open = without(used, givenAs(table, 'label'));
  const holdsGiven = (columns: number[]): boolean => without(given, columns).length === 0;
  const isOneCell = (columns: number[]): boolean =>
    columns.length === 1 && (hasRanks || !!listIn(header[columns[0]], body, columns[0], false));
  let questions = findHeaded(header, body, open).filter(
    (columns) => !isOneCell(columns) && (forced || holdOptions(header, body, columns, open)),
  );
  if (questions.length === 0 && hasRanks && given.length === 0) return undefined;
  if (questions.length === 0 && hasHeader && forced && stated === undefined)
    reading.assume('header', `${reading.line(first.line)} was read as a header.`, offer('If not', 'labels', 'rows'));
  if (questions.length === 0)
    questions = findLists(
      table,
      header,
      body,
      used.filter((col, at) => at === 0 || open.includes(col)),
      forced,
      reading,
    );
  if (questions.length === 0 && hasHeader) questions = findByCells(table, header, body, open, forced, reading);
  if (questions.length === 0 && given.length === 0) {
    questions = [forced ? columnsAfterNames(header, body, table, open, reading) : []];
    const areRanks =
      hasHeader && !questions[0].some((col) => isTextColumn(body, col)) && !areNumberedOptions(body, questions[0]);
    if (!forced || areRanks) return undefined;
  }
  // The judge completes a question of which the user named a part, unless they gave it another order.
  const [proposed = [], ...rivals] = questions.filter(holdsGiven);
  const choice =
    proposed.filter((col) => given.includes(col)).join() === given.join() && proposed.length > 0
      ? proposed
      : [...given, ...without(proposed, given)];
  const show = (columns: number[]): string =>
    listed(
      columns.map((col) => header[col] ?? ''),
      3,
    );
  if (rivals.length > 0) {
    const readings = [proposed, ...rivals].flatMap((columns) =>
      names.offer(`For ${show(columns)}`, { choice: columns }),
    );
    reading.ask('More than one question could be the ranking.', readings);
  }
  if (choice.length > given.length) {
    const isList = choice.length === 1 && listIn(header[choice[0]] ?? '', body, choice[0], true);
    const taken = !hasHeader
      ? 'The cells after the labels were'
      : isList
        ? `The lists under ${describe(header[choice[0]])} were`
        : `${show(choice)} ${choice.length > 1 ? 'were' : 'was'}`;
    const mayBeWeights = !forced && !choice.some((col) => isTextColumn(body, col));
    const rival = mayBeWeights ? offer('If the numbers are weights', 'format', 'matrix') : [];
    reading.assume('layout', `${taken} read as ranked choices: a first choice costs 1, a second 2, and so on.`, rival);
  }
  const counts = hasHeader
    ? findCountColumns(
        table,
        without(open, choice).filter((col) => !isTextColumn(body, col)),
        reading,
      )
    : {};
  const rest = without(used, [...choice, ...Object.values(counts).flat()]);
  // Answers that have only their times are numbered.
  const candidates = rest.every((col) => isTimeColumn(body, header[col] ?? '', col)) ? [] : rest;
  const start = choice.reduce((least, col) => Math.min(least, col), Infinity);
  return {
    hasHeader,
    skip: rest,
    ...counts,
    label: chooseLabels(table, hasHeader, candidates, start, reading),
    choice,
  };
}
