// What each column of a matrix holds: weights, labels, counts, or nothing that belongs to the problem.
import { describe } from '../../errors.js';
import { reach } from '../grids/grid.js';
import { offer } from '../notes.js';
import { findCountColumns } from '../weights/count-cells.js';
import { RANKS_COST } from './choices.js';
import { findLabelColumn, findLabelColumns, findTextColumns } from './columns.js';
import { judgeLabels } from './labels.js';
import { chooseLabels } from './naming.js';
import { findPooled } from './questions.js';
import { findGrids, isRanking, type GridQuestion } from './ranks.js';
import { isRun, without } from './sample.js';
import { takesPart, type Column, type Plan, type Table } from './table.js';

const ASKS_FOR_RANKS = /\brank|order of preference|\b1 ?(?:=|is|being) ?(?:your )?(?:first|top|best|most)/i;
export const IF_CHOICES = "If each row lists someone's choices, best first";

/** The columns of a form that hold ranks. Several questions are one ranking if nobody answers two of them. */
function findRankedGrid(table: Table, grids: GridQuestion[]): Column[] {
  const { vocabulary, options } = table.reading;
  const ranked = grids.filter(({ question, columns }) => {
    if (columns.some((column) => column.has('text')) || !columns.some((column) => column.has('number', 'word')))
      return false;
    if (vocabulary.areRanks && columns.some((column) => column.cellsOf('word').some(vocabulary.implied!))) return true;
    const isOrder = table.grid.survey && table.rowsOf(columns).every((cells) => isRanking(cells, Number));
    return !options.values && (isOrder || ASKS_FOR_RANKS.test(question));
  });
  const named = ranked.filter(({ columns }) => columns.some(({ given }) => given === 'rank'));
  if (table.given('rank').length > 0) return named.flatMap(({ columns }) => columns);
  const rank = ranked.flatMap(({ columns }) => columns);
  if (table.body.some(({ cells }) => ranked.filter(({ columns }) => columns.some(({ at }) => cells[at])).length > 1)) {
    const readings = ranked.map((one): [string, Plan] => [
      `For ${describe(one.question.trim())}`,
      { rank: one.columns },
    ]);
    table.ask('More than one question could be the ranking.', ...readings, ['For all as one', { rank }]);
  }
  return rank;
}

/** Numbers among the columns of text are left out. If they look like the weights, that is too much of a guess. */
function askIfDropped(table: Table, dropped: Column[], columns: Column[]): void {
  const { noun } = table.reading;
  const boundsOf = ({ numbers }: Column): number[] => [Math.min(...numbers), Math.max(...numbers)];
  const bounds = dropped.length > 0 ? columns.map(boundsOf) : [];
  // Ages or years keep to a far narrower range than scores do.
  const isLike = ([least, most]: number[]): boolean =>
    bounds.some(([low, high]) => least <= high && most >= low && most - least >= (high - low) / 2);
  const isDoubtful = (one: Column): boolean => isLike(boundsOf(one)) || (!table.hasHeader && noun !== 'weight');
  const skip = dropped.filter((one) => one.has('number') && !one.is('label') && !isRun(one.cells) && isDoubtful(one));
  const sentence = `The numbers in ${table.show(skip)} could be ${noun}s, or only describe the row.`;
  if (skip.length > 0) table.ask(sentence, ['To use them', { [noun]: skip }], ['To leave them out', { skip }]);
}

/** Words that are left out may be the choices, and a lone column of numbers an age. */
function askIfChoices(table: Table, weight: Column[]): void {
  const [{ columns: choice = [] } = {}] = findPooled(table);
  if (choice.length === 0 || weight.length === 0 || weight.some((column) => column.has('text'))) return;
  const numbers = `the numbers under ${table.show(weight)}`;
  const sentence = `The table has words that could be choices, and ${numbers}.`;
  if (weight.length > 1)
    table.reading.assume('choices', `The weights are ${numbers}.`, table.offer(IF_CHOICES, { choice }));
  else table.ask(sentence, [IF_CHOICES, { choice }], ['If the numbers are weights', { weight }]);
}

/** Only a latitude and a longitude, in that order, if the headings name one of each. */
export function findGlobe(columns: Column[]): Column[] | undefined {
  const found = (['latitude', 'longitude'] as const).map((axis) => columns.filter((column) => column.is(axis)));
  return found.every(({ length }) => length === 1) && found[0][0] !== found[1][0] ? found.flat() : undefined;
}

/** The row that shows how many cells a row of a matrix has, and that number. */
export function modelOf({ first, hasHeader, body }: Table, lastCol: number): { line: number; length: number } {
  if (hasHeader) return { line: first.line, length: Math.max(reach(first.cells), lastCol + 1) };
  const widest = body.reduce((best, row) => (reach(row.cells) > reach(best.cells) ? row : best));
  return { line: widest.line, length: Math.max(reach(widest.cells), Math.min(...body.map((row) => row.cells.length))) };
}

/** Settles the header. The `open` columns are those that may hold weights or labels. */
function frame(table: Table): { plan: Plan; open: Column[]; label?: Column; texts: Column[] } {
  const { used, reading } = table;
  const texts = findTextColumns(table);
  const first = findLabelColumn(table, texts);
  const numeric = without(used, [first], texts);
  const label = judgeLabels(table, first, numeric.length > 0 ? numeric : without(used, [first])) ? first : undefined;
  const all = table.all.slice(0, modelOf(table, label?.at ?? -1).length).filter(takesPart);
  const others = all.filter((column) => column !== label && !column.given);
  const counts = findCountColumns(table, without(others, texts));
  const skip = others.filter((column) => column.is('summary', 'remark'));
  for (const { at, heading } of skip) reading.noteLeftOut(reading.column(at), heading);
  const blank = table.hasHeader
    ? without(others, texts, [used[0]]).filter(({ heading }) => heading === '')
    : without(others, used).filter(({ at }) => (label && at < used[0].at) || reading.noun !== 'weight');
  return { plan: { skip, ...counts }, open: without(all, skip, blank, ...Object.values(counts)), label, texts };
}

export function findMatrix(table: Table): Plan {
  const { isForm, reading } = table;
  const { noun, options, vocabulary } = reading;
  const { plan, open, label, texts } = frame(table);
  const told = table.given('weight', 'rank', 'coordinate');
  const grids = noun === 'weight' ? findGrids(open) : [];
  const isScored = options.format === 'matrix' || table.given('weight').length > 0;
  const ranks = isScored ? [] : findRankedGrid(table, grids);
  const lone = isForm && grids.length === 1 && texts.length > 1 ? grids[0].columns : undefined;
  const asked = ranks.length > 0 && (isForm || grids.length > 1) ? ranks : lone;
  const described = label && (asked ? without(open, asked) : findLabelColumns(table, open, label, new Set(texts)));
  const labels = without([...new Set([...(described ?? []), ...table.given('label')])], told);
  const columns = without(open, labels);
  plan.skip!.push(...labels);
  const [first] = (plan.label = chooseLabels(table, labels, columns[0]?.at));
  const axes = table.grid.axes?.flatMap((axis) => table.all.filter(({ heading }) => heading === axis));
  const globe = noun === 'coordinate' && told.length === 0 ? (axes ?? findGlobe(columns)) : undefined;
  const dropped = without(labels, plan.label, texts).filter(({ at }) => at > first.at);
  if (!asked && !globe && !isForm) askIfDropped(table, dropped, columns);
  const rest = globe ? without(columns, globe) : [];
  if (rest.length > 0)
    reading.assume('axes', `The coordinates are ${table.show(globe!)}, so ${table.show(rest, 10)} was left out.`);
  if (noun === 'coordinate') return { ...plan, skip: [...plan.skip!, ...rest], coordinate: globe ?? columns };

  if (table.hasHeader && labels.length > 2 && !isScored && !asked) askIfChoices(table, columns);
  const bound = columns.find(({ heading, given }) => !given && /^(?:max|min)\.?$/i.test(heading));
  if (bound && options.counts !== 'none') {
    const remedy = table.offer('If it counts partners', {
      [/x/i.test(bound.heading) ? 'capacity' : 'minimum']: [bound],
    });
    reading.assume('max', `${reading.column(bound.at)}, ${table.show([bound])}, was read as weights.`, remedy);
  }
  if (options.format === 'ranked' || table.given('rank').length > 0) return { ...plan, rank: columns };
  const areRanks = vocabulary.areRanks ? told.length === 0 : ranks.length > 0 && ranks.length === columns.length;
  const rival = vocabulary.areRanks ? [] : offer('If they are scores', 'format', 'matrix');
  if (areRanks) reading.assume('layout', `The cells were read as ranks: ${RANKS_COST}`, rival);
  return { ...plan, [areRanks ? 'rank' : 'weight']: columns };
}
