// The questions of a form that ask for choices: a column for each choice, or one cell with them all.
import { folded } from '../labels.js';
import { yesOrNo } from '../vocabulary.js';
import { isPerson } from './columns.js';
import { GRID_HEADING } from './headings.js';
import { ANY_CHOICE, choiceRank, stemOf } from './ranks.js';
import { areDistinct, without } from './sample.js';
import type { Column, Table } from './table.js';

const MOST_QUESTIONS = 10;
const MOST_POOLED = 500;
/** No scale from best to worst has more words. */
const MOST_GRADES = 7;

const wordsIn = ({ heading }: Column): number => heading.split(' ').length;

/** Such a word answers a question about an option, and is none itself. */
export const isGrade = (word: string): boolean =>
  word.length > 1 && (yesOrNo(word) !== undefined || /^conflict$/i.test(word));

export function answersIn({ body }: Table, columns: Column[]): string[][] {
  return body.map(({ cells, kinds }) =>
    columns.flatMap(({ at }) => (/^(?:text|number)/.test(kinds[at]) ? folded(cells[at]) : [])),
  );
}

/** How many of the answers in `column` are also given in `others`. */
export function overlap(column: Column | undefined, others: Column[]): number {
  const words = new Set(others.flatMap((other) => other.cellsOf('text', 'number').map(folded)));
  return column?.cellsOf('text', 'number').filter((cell) => words.has(folded(cell))).length ?? 0;
}

/** Nobody means to choose an option twice, but a few do. */
export function differInRows(table: Table, columns: Column[], share = 0.76): boolean {
  const lists = answersIn(table, columns).filter((list) => list.length > 0);
  return lists.length > 0 && lists.filter(areDistinct).length >= share * lists.length;
}

/** Whether the headings begin or end alike, as "First choice" and "Last choice" do. */
function areAlike(...columns: Column[]): boolean {
  const words = columns.map(({ heading }) => heading.toLowerCase().match(/\p{sc=Han}|\p{L}{3,}/gu) ?? []);
  // A language may write the two words as one.
  const isCompound = words.every(
    ([own = '', more]) => !more && own.length > 8 && own.slice(-6) === words[0][0]!.slice(-6),
  );
  return isCompound || [0, -1].some((end) => words.every((own) => own.length > 1 && own.at(end) === words[0].at(end)));
}

/** Columns headed first, second and so on: the best question, and then any that could as well be meant. */
export function findHeaded(table: Table, open: Column[]): Column[][] {
  const byRank: Column[][] = [];
  for (const column of open) (byRank[Math.min(choiceRank(column.heading), open.length + 1)] ??= []).push(column);
  const questions = (byRank[1] ?? []).slice(0, MOST_QUESTIONS).map((first) => {
    const found = [first];
    const isKin = ({ heading }: Column): boolean => stemOf(heading) === stemOf(first.heading);
    const fit = (one: Column): number => 4 * Math.sign(overlap(one, found)) + 2 * +isKin(one) + +(one.at > first.at);
    for (let rivals; (rivals = byRank[found.length + 1]);)
      found.push(rivals.reduce((a, b) => (fit(b) > fit(a) ? b : a)));
    const last = found.at(-1)!;
    const next = byRank[0]?.find(({ at }) => at === last.at + Math.sign(last.at - first.at));
    if (!next || !areAlike(last, next) || wordsIn(next) !== wordsIn(last)) return found;
    const isLast = overlap(next, found) > 0 || (next.isText && /\b(?:last|final)\b/i.test(next.heading));
    return isLast && differInRows(table, [...found, next]) ? [...found, next] : found;
  });
  const shared = ([first, ...rest]: Column[]): number => overlap(first, rest);
  const [best, ...others] = questions.sort((a, b) => shared(b) - shared(a));
  const isRival = (other: Column[]): boolean => shared(other) > 0 && !other.some((one) => best.includes(one));
  return best ? [best, ...others.filter((other) => isRival(other) && differInRows(table, other))] : [];
}

/** The columns from the first of `free` on that may be one question: numbered from 1, or side by side and akin. */
function findSeries(free: Column[], stems: Map<Column, string>): { columns: Column[]; isNumbered: boolean } {
  const numberOf = ({ heading }: Column): number => Number(/\d+(?=\D*$)/.exec(heading.normalize('NFKC'))?.[0]);
  const series = free.filter((one) => stems.get(one) === stems.get(free[0])).sort((a, b) => numberOf(a) - numberOf(b));
  if (series.length > 1 && series.every((one, at) => numberOf(one) === at + 1))
    return { columns: series, isNumbered: true };
  const columns = [free[0]];
  for (let next; (next = free[columns.length])?.at === free[0].at + columns.length; columns.push(next)) {
    const [isAlike, longer] = [areAlike(...columns, next), wordsIn(next) - wordsIn(free[0])];
    // The option that someone does not want has a heading unlike those of their choices.
    const fits = columns.length < 2 || isAlike || (!areAlike(...columns) && longer <= 1);
    const isShared = overlap(next, columns) + overlap(free[columns.length + 1], columns) > 0;
    if (!(isAlike && longer === 0) && !(fits && isShared)) break;
  }
  return { columns, isNumbered: false };
}

/** In any language: columns whose words recur from one to another, but not within a row. Few rows leave it unsure. */
export function findPooled(table: Table): { columns: Column[]; isSure: boolean }[] {
  const texts = table.used.filter((one) => (one.given ?? 'choice') === 'choice' && one.isText && !one.isTime);
  const [first, second] = texts;
  // The first has the names, which a column of friends shares.
  const isKin =
    second && first.heading !== '' && (stemOf(first.heading) === stemOf(second.heading) || areAlike(first, second));
  if (first && !isKin && (first === table.used[0] || areDistinct(first.cells)) && table.given('label').length === 0)
    texts.shift();
  let free = texts.filter((column) => !isPerson(column)).slice(0, MOST_POOLED);
  const stems = new Map(free.map((column) => [column, stemOf(column.heading)]));
  const found = [];
  while (free.length > 1) {
    const { columns, isNumbered } = findSeries(free, stems);
    free = without(free, columns);
    const lists = answersIn(table, columns);
    const words = [...new Set(lists.flat())];
    const isPool = columns.some((column, at) => overlap(column, columns.slice(0, at)) > 0);
    if (!isPool || !differInRows(table, columns) || words.some(isGrade)) continue;
    // Grades would repeat within about so many rows.
    const chance = (list: string[]): number => 1 - list.reduce((none, _, at) => none * (1 - at / words.length), 1);
    const [expected, seen] = [
      lists.reduce((sum, list) => sum + chance(list), 0),
      without(lists, lists.filter(areDistinct)),
    ];
    const isTelling = words.length > MOST_GRADES || (expected >= 3 && 5 * seen.length < expected);
    // With no more words than columns, the words may be ranks, and the headings the options.
    const areMany = words.length > columns.length;
    const namesItems = /\p{L}/u.test(GRID_HEADING.exec(columns[0].heading)?.[2] ?? '');
    const isSeries = !namesItems && (isNumbered || ((areMany || expected >= 2) && areAlike(...columns)));
    found.push({ columns, isSure: isSeries || (areMany && isTelling) });
  }
  return found;
}

/** `least` is the length of the shortest list, and `isAsked` whether the heading speaks of ranking. */
type List = { column: Column; mark: string; isAsked: boolean; isRanking: boolean; least: number };

/** How a column holds a whole list in each cell, if it does. `isWanted` says that it holds choices of some kind. */
export function listIn(column: Column, isWanted: boolean): List | undefined {
  const cells = column.cells.filter(Boolean);
  const isMark = (mark: string): boolean =>
    2 * cells.filter((cell) => cell.slice(0, -1).includes(mark)).length >= cells.length;
  const mark = cells.length > 0 && (isWanted || column.isText) && [';', '>', ',', '|', '、'].find(isMark);
  if (!mark || column.is('name') || column.isTime) return undefined;
  const lists = cells.map((cell) => cell.split(mark, 100).map(folded).filter(Boolean));
  const options = new Set(lists.flat()).size;
  const recur = 3 * options <= 2 * lists.flat().length;
  // Tick boxes keep one order, and an essay has none.
  const steps = lists.flatMap((list) =>
    list.flatMap((one, at) => list.slice(at + 1, at + 9).map((next) => [one, next])),
  );
  const taken = new Set(steps.map(([one, next]) => `${one} ${next}`));
  const reordered = recur && lists.every(areDistinct) && steps.some(([one, next]) => taken.has(`${next} ${one}`));
  const isFirst = choiceRank(column.heading) > 0;
  const isAsked = new RegExp(isFirst ? '\\b(?:rank|order)\\b' : `${ANY_CHOICE}|order`, 'i').test(column.heading);
  const isList = reordered || isAsked || cells.every((cell) => cell.endsWith(';'));
  if (!isList && !(isWanted && !isFirst && (mark !== ',' || recur))) return undefined;
  const least = Math.min(...lists.map(({ length }) => length));
  return { column, mark, isAsked, isRanking: reordered || least === options || (isAsked && recur), least };
}
