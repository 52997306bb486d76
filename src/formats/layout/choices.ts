// Whether a table lists people's choices in order, and which of its questions does.
import { offer } from '../notes.js';
import { yesOrNo } from '../vocabulary.js';
import { findCountColumns } from '../weights/count-cells.js';
import { isPerson } from './columns.js';
import { GRID_HEADING } from './headings.js';
import { recurs } from './margins.js';
import { chooseLabels } from './naming.js';
import { answersIn, differInRows, findHeaded, findPooled, listIn, overlap } from './questions.js';
import { ANY_CHOICE, CHOICE, choiceRank, rankWord } from './ranks.js';
import { areDistinct, countKind, statedHeader, without } from './sample.js';
import type { Column, Plan, Table } from './table.js';

export const RANKS_COST = 'a first choice costs 1, a second 2, and so on.';

const isNumeric = (columns: Column[]): boolean => !columns.some(({ isText }) => isText);

/** Whether the cells under first, second and so on are options, and not weights or words for them. */
function holdOptions(table: Table, columns: Column[]): boolean {
  const cells = answersIn(table, columns).flat();
  const headed = (words: string): boolean => columns.every(({ heading }) => new RegExp(words, 'i').test(heading));
  if (cells.every((cell) => yesOrNo(cell) !== undefined)) return false;
  const areWhole = cells.every((cell) => /^\d+$/.test(cell));
  if (isNumeric(columns)) return columns.length > 1 && headed(CHOICE) && areWhole && differInRows(table, columns);
  if (columns.length === 1)
    return headed(CHOICE) && !table.used.some((one) => one.at > columns[0].at && one.has('number'));
  const areOptions = headed(ANY_CHOICE) || new Set(cells).size > columns.length;
  return differInRows(table, columns, 0.5) && (areOptions || columns.every(({ heading }) => rankWord(heading)));
}

/** Columns of lists; the best first, and then any that could as well be the ranking. */
function findLists({ used: [first, ...others], isForm, reading }: Table, forced: boolean): Column[][] {
  const open = others.filter(({ given }) => given !== 'label');
  const lists = open.flatMap((column) => listIn(column, forced) ?? []);
  // Names may have commas too, so the first column needs a surer sign.
  if (!first.given && first.cells.every((cell) => /;.*;$/.test(cell)))
    lists.push(...[listIn(first, true) ?? []].flat());
  const [best, ...rest] = lists.sort((a, b) => Number(b.isAsked) - Number(a.isAsked) || b.least - a.least);
  if (!best) return [];
  // One column of numbers beside a ranking is an age or the like.
  const isPlain = best.isRanking && (best.column === first || areDistinct(first.cells));
  const weights = open.filter((column) => column.has('number', 'word') && !(isPlain && column.isText));
  const outweighs = isForm && !reading.options.values && (best.isRanking || best.mark === ';');
  if (!forced && !outweighs && weights.length > Number(isPlain || best.mark === ';')) return [];
  const rivals = rest.filter(({ isAsked, isRanking, least }) => isAsked === best.isAsked && isRanking && least > 1);
  return [best, ...rivals].map(({ column }) => [column]);
}

/** What the cells alone show, unless the table has weights that could as well be meant. */
function findByCells(table: Table, forced: boolean): Column[][] {
  const questions = table.hasHeader
    ? findPooled(table).flatMap(({ columns, isSure }) => (isSure ? [columns] : []))
    : [];
  if (forced || questions.length === 0) return questions;
  const weight = table.used.filter((one) => !one.given && one.has('number') && !one.isText && !one.is('label'));
  const ranges = weight.map(({ numbers }) => [Math.min(...numbers), Math.max(...numbers)]);
  const areWeights = ranges.slice(1).some(([least, most], at) => least <= ranges[at][1] && most >= ranges[at][0]);
  const mayBeEdges = !table.isForm && weight.some((column) => column.is('weight') || column.at > questions[0][0].at);
  if (areWeights && table.isForm && !weight.some(({ heading }) => GRID_HEADING.test(heading))) {
    const sentence = 'The table has both choices and numbers that could be weights.';
    table.ask(sentence, ['For the choices', { choice: questions[0] }], ['For the numbers', { weight }]);
  }
  return areWeights || mayBeEdges ? [] : questions;
}

/** With `--format ranked` and no other sign: whatever follows the columns that name people, unless it holds ranks. */
function findAfterNames(table: Table, open: Column[]): Column[][] {
  const { used, hasHeader, body } = table;
  const { labels } = table.reading.options;
  const isBare = labels ? labels === 'none' || labels === 'columns' : !hasHeader && isNumeric(used);
  let rest = open
    .slice(open.length < used.length ? 0 : 1)
    .filter((one) => !isPerson(one) && !one.isTime && !one.isEmail);
  if (isBare) rest = open;
  // After a form's time comes the name, whatever it is headed.
  else if (used[0].isTime && rest.length > 2 && rest[0].isText && overlap(rest[0], rest.slice(1)) === 0) rest.shift();
  if (!hasHeader || !isNumeric(rest)) return [rest];
  // Ranks start from 1 and do not outnumber their columns. Other whole numbers that differ along each row are options.
  const cells = answersIn(table, rest).flat();
  const areWhole = cells.every((cell) => /^\d+$/.test(cell)) && differInRows(table, rest);
  const areRanks =
    cells.every((cell) => +cell <= rest.length) || 4 * cells.filter((cell) => cell === '1').length >= 3 * body.length;
  return areWhole && !areRanks ? [rest] : [];
}

function isHeader({ first, sample }: Table): boolean {
  if (first.kinds.includes('number') || first.cells.some((cell) => /^\d+(?:[,;] ?\d+)+$/.test(cell))) return false;
  return (
    first.cells.some((cell) => choiceRank(cell) > 0) ||
    (countKind(first.kinds, 'text') > 1 && !recurs(first, sample.rows.slice(1)))
  );
}

function findQuestions(table: Table, forced: boolean, hasRanks: boolean): Column[][] {
  const { sample, reading } = table;
  const [open, isGiven] = [without(table.used, table.given('label')), table.given('choice').length > 0];
  const isOneCell = ([one, next]: Column[]): boolean => !next && (hasRanks || listIn(one, false) !== undefined);
  const headed = findHeaded(table, open).filter((one) => !isOneCell(one) && (forced || holdOptions(table, one)));
  if (headed.length > 0 || (hasRanks && !isGiven)) return headed;
  if (table.hasHeader && forced && statedHeader(sample, reading) === undefined)
    reading.assume(
      'header',
      `${reading.line(table.first.line)} was read as a header.`,
      offer('If not', 'labels', 'rows'),
    );
  const lists = findLists(table, forced);
  const found = lists.length > 0 ? lists : findByCells(table, forced);
  return found.length === 0 && forced && !isGiven ? findAfterNames(table, open) : found;
}

export function findChoices(table: Table, hasRanks: boolean): Plan | undefined {
  const { sample, reading, used } = table;
  const given = table.given('choice');
  const forced = reading.options.format === 'ranked' || given.length > 0;
  const hasHeader = statedHeader(sample, reading) ?? isHeader(table);
  if (!forced && (sample.known.layout || sample.rows.length < 2 || !hasHeader)) return undefined;
  table.settleHeader(hasHeader);
  const questions = findQuestions(table, forced, hasRanks).filter((columns) => without(given, columns).length === 0);
  if (questions.length === 0 && given.length === 0) return undefined;
  const readings = questions.map((choice): [string, Plan] => [`For ${table.show(choice)}`, { choice }]);
  if (readings.length > 1) table.ask('More than one question could be the ranking.', ...readings);
  // The judge completes a question of which the user named a part, unless they gave it another order.
  const [proposed = given] = questions;
  const keepsOrder = proposed.filter((column) => column.given).every((column, at) => column === given[at]);
  const choice = keepsOrder ? proposed : [...given, ...without(proposed, given)];
  if (choice.length > given.length) {
    const isList = choice.length === 1 && listIn(choice[0], true) !== undefined;
    const where = hasHeader ? `${isList ? 'The lists under ' : ''}${table.show(choice)}` : 'The cells after the labels';
    const verb = choice.length === 1 && hasHeader && !isList ? 'was' : 'were';
    const rival = !forced && isNumeric(choice) ? offer('If the numbers are weights', 'format', 'matrix') : [];
    reading.assume('layout', `${where} ${verb} read as ranked choices: ${RANKS_COST}`, rival);
  }
  const counts = findCountColumns(
    table,
    without(used, choice).filter(({ isText }) => !isText),
  );
  const skip = without(used, choice, ...Object.values(counts));
  // Answers that have only their times are numbered.
  const candidates = skip.every(({ isTime }) => isTime) ? [] : skip;
  const start = choice.reduce((least, { at }) => Math.min(least, at), Infinity);
  return { skip, ...counts, label: chooseLabels(table, candidates, start), choice };
}
