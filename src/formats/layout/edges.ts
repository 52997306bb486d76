// Whether a table is an edge list, and which of its columns are which.
import { describe } from '../../errors.js';
import { folded } from '../labels.js';
import { offer } from '../notes.js';
import { counted } from '../reading.js';
import { findCountColumns } from '../weights/count-cells.js';
import { isIndex } from './columns.js';
import { countKindOf } from './headings.js';
import { areDistinct, isRun, statedHeader, without } from './sample.js';
import { takesPart, type Column, type Plan, type Table } from './table.js';

const EDGES = 'an edge list (row, column, weight)';

const recurs = ({ cells }: Column): boolean => !areDistinct(cells);
/** NumPy writes an index as 1.0e+00. */
const hasIds = ({ cells }: Column): boolean => cells.every((cell) => /^\d/.test(cell) && Number.isInteger(+cell));
const arePairs = (table: Table, [one, other]: Column[]): boolean => table.variety(one, other) === table.body.length;

/** Whether three columns, of which the second holds numbers, are edges between numbered vertices. */
function hasNumberedEnds(table: Table, [row, col, weight]: Column[]): boolean {
  const { first, sample, reading } = table;
  const named = col.is('partner') ? !weight.is('partner') : weight.is('weight') && !col.is('weight');
  const labelled = row.isText || row.is('label');
  if (!row.heading || !col.heading || countKindOf(col.heading) || weight.isText) return false;
  if (!named && !(hasIds(col) && (labelled || hasIds(row)))) return false;
  const isEdges = named || (labelled && table.variety(row) < table.body.length);
  const lines = first.kinds[weight.at] === 'text' || sample.known.header ? table.body : sample.rows;
  const repeats = new Set(lines.map(({ cells }) => `${cells[row.at]}\n${cells[col.at]}`)).size < lines.length;
  const asEdges = { format: 'edges', ...(repeats && !reading.options.repeats && { repeats: 'sum' }) };
  const rival = isEdges ? offer('For a matrix', 'format', 'matrix') : [{ when: `For ${EDGES}`, options: asEdges }];
  const from = first.line < 0 ? '' : ` from ${reading.line(first.line)} on`;
  reading.assume('layout', `The three columns${from} were read as ${isEdges ? EDGES : 'a matrix'}.`, rival);
  return isEdges;
}

/** Whether the second of three columns, which holds words, has partners and not weights. */
function hasNamedEnds({ first, reading }: Table, [row, col, weight]: Column[]): boolean {
  if (col.cells.some((cell) => cell !== '' && reading.vocabulary.weightOf(cell) !== undefined)) return false;
  const words = new Set([col.heading, ...col.cells].map(folded));
  const third = [...(first.kinds[weight.at] === 'text' ? [weight.heading] : []), ...weight.cellsOf('text')];
  if (third.some((word) => words.has(folded(word))) || (weight.isText && !col.is('partner') && !recurs(row)))
    return false;
  // A matrix of two columns in which a mark such as x outnumbers the weights looks like an edge list.
  const sentence = `${reading.column(col.at)} was read as the labels of an edge list.`;
  if (col.has('number', 'word') || (col.cells.length > 1 && new Set(col.cells).size === 1))
    reading.assume('layout', sentence, offer('For a matrix', 'format', 'matrix'));
  return true;
}

/** Wherever they stand: two columns whose cells recur, though no pair of them does, and the weights. */
function findAnywhere(table: Table, used: Column[], texts: Column[], named: Column[], stated: boolean): Column[] {
  const [recurring, firsts] = [texts.filter(recurs), used.slice(0, 2)];
  // One end may be numbered, if the first column of text cannot label the rows by itself.
  const numbered = without(firsts, texts).filter((one) => recurs(one) && one.numbers.every(Number.isInteger));
  // Both may be, if they list the pairs in order and have no number in common.
  const [from = [], to = []] = numbered.map(({ numbers }) => numbers);
  const areBoth = texts.length > 0 && to.length > 3 && from.every((id, at) => !(id < from[at - 1]) && !to.includes(id));
  const isNumbered = numbered.length > 0 && (firsts.includes(texts[0]) ? recurs(texts[0]) : areBoth);
  const pair = recurring.length > 1 && arePairs(table, recurring) ? recurring.slice(0, 2) : isNumbered ? firsts : [];
  const filled = without(used, pair).filter(({ cells }) => !isNumbered || cells.some(Boolean));
  const numeric = filled.filter(({ isText, heading }) => !isText && !/\bid$/i.test(heading));
  const isPairs =
    pair.length > 0 &&
    arePairs(table, pair) &&
    numeric.every((column) => column.has('number') || (numeric.length === 1 && column.has('word')));
  if (isPairs && numeric.length === 1) return [...pair, ...numeric];
  // Bids in words, if no row has a label of its own.
  const areBids =
    isPairs && numeric.length === 0 && pair[0] === used[0] && 2 * table.variety(pair[0]) <= table.body.length;
  if (areBids && filled.length > 0) return [...pair, filled[0]];
  const partner = used.find((column) => column.is('partner'));
  const owner = used.find(
    (one) => one !== partner && (one === texts[0] || one.is('label') || /^(?:source|from)$/i.test(one.heading)),
  );
  const ends = partner && owner ? [owner, partner] : stated ? without(used, named).slice(0, 2) : [];
  if (named.length === 1 && ends.length === 2 && (stated || arePairs(table, ends))) return [...ends, ...named];
  if (!isPairs || table.first.kinds[numeric[0]?.at] !== 'text') return [];
  const planOf = (weight: Column): Plan => ({ label: [pair[0]], partner: [pair[1]], weight: [weight] });
  const readings = numeric
    .slice(0, 5)
    .map((one): [string, Plan] => [`For pairs weighed by ${table.show([one])}`, planOf(one)]);
  // A matrix whose rows have labels in two parts is about as wide as it is long.
  const isLong = table.body.length > 2 * numeric.length && (numeric.length < 4 || pair[1] === partner);
  if (stated || isLong || named.length > 1) {
    const sentence = `Each row seems to be a pair, but ${table.show(numeric, 10)} could each be its weight.`;
    table.ask(sentence, ...readings, ['For a matrix', { label: pair, weight: numeric }]);
    return [...pair, numeric[0]];
  }
  const rivals = readings.flatMap((rival) => table.offer(...rival));
  if (pair[1] === partner) table.reading.assume('pairs', 'The table was read as a matrix.', rivals);
  return [];
}

/** An edge's row, column and weight; or none. */
function findColumns(table: Table, stated: boolean): Column[] {
  const { first, sample, reading } = table;
  // An array has all its columns, even one that is empty.
  const all = stated && sample.rows.length > 1 && sample.known.decimal ? table.all.filter(takesPart) : table.used;
  const isCounted = isIndex(all[0]) || (all[0].heading === '' && isRun(all[0].cells));
  const hasIndex = isCounted && first.kinds[all[1]?.at] === 'text' && !(stated && all.length === 3);
  const own = all.slice(Number(hasIndex));
  const used = own.length > 3 ? own.filter(({ isText, heading }) => isText || !countKindOf(heading)) : own;
  const texts = used.filter((column) => column.isText && !(used.length > 3 && column.isTime));
  const given = table.given('weight', 'rank');
  const named = given.length > 0 ? given.filter(() => stated) : used.filter((one) => one.is('weight') && !one.isText);
  if (texts.length >= 2 && named.length === 1) return [texts[0], texts[1], named[0]];
  const startsWithWeights =
    !stated && texts[0] === used[1] && texts.filter(recurs).length === 2 && first.kinds[used[0].at] === 'text';
  if (used.length !== 3 || startsWithWeights) return findAnywhere(table, used, texts, named, stated);
  const ordered = named.length === 1 ? [...without(used, named), ...named] : used;
  if (stated || texts.includes(used[1])) return stated || named.length > 0 || hasNamedEnds(table, used) ? ordered : [];
  // Labels on the rows are a matter of matrices, so whoever speaks of them has one.
  if (/rows|both/.test(reading.options.labels ?? '') || (sample.known.rowLabels && !hasIndex) || used[1].given)
    return [];
  const isCut = used.length < all.length && !used[1].is('partner') && !used[2].is('weight');
  return !isCut && hasNumberedEnds(table, used) ? used : [];
}

function isHeader(table: Table, row: Column, col: Column, weight: Column): boolean {
  const { first, reading } = table;
  const comesAgain = ({ heading, cells }: Column): boolean => cells.includes(heading);
  table.settleHeader(true);
  if (first.kinds[weight.at] !== 'text' || comesAgain(weight)) return false;
  const sentence = `${reading.line(first.line)} was read as a header, since ${describe(weight.heading)} is not a number.`;
  if (/\d/.test(weight.heading) || [row, col].some(comesAgain))
    reading.assume('labels', `${sentence} If it is an edge, correct it.`);
  return true;
}

export function findEdges(table: Table): Plan | undefined {
  const { used, sample, reading } = table;
  const given = [table.given('label'), table.given('partner'), table.given('weight', 'rank')];
  const stated = reading.options.format === 'edges' || given[1].length > 0 || sample.known.layout === 'edges';
  const proposed = given.every(({ length }) => length > 0) ? [] : findColumns(table, stated);
  // The judge's columns fill the roles that were not given, or else the next that could.
  const isTold = stated && table.names.given.size > 0;
  const numeric = used.filter((column) => !column.given && !column.isText);
  const weights = [...proposed.slice(2), ...(isTold && numeric.length === 1 ? numeric : [])].filter(
    (one) => !one.given,
  );
  const weight = given[2].length > 0 ? given[2] : weights.slice(0, 1);
  const free = without([...new Set([...proposed, ...(isTold ? without(used, numeric) : [])])], weight).filter(
    (one) => !one.given,
  );
  const [label, partner] = given.slice(0, 2).map((columns) => (columns.length > 0 ? columns : free.splice(0, 1)));
  if (!label[0] || !partner[0] || !weight[0]) {
    if (!stated) return undefined;
    const fault = `${reading.line(table.first.line)}: an edge list has three columns (row, column, weight), but this has ${used.length}.`;
    table.ask(
      isTold ? 'An edge list needs a label, a partner and a weight. Give a column each of these roles.' : fault,
    );
    return { skip: used };
  }
  table.settleHeader(statedHeader(sample, reading) ?? isHeader(table, label[0], partner[0], weight[0]));
  const counts = findCountColumns(table, without(numeric, label, partner, weight), false);
  const skip = without(used, label, partner, weight, ...Object.values(counts));
  const [row, col, third] = [label, partner, weight].map(([{ at }]) => reading.places.column(at));
  const sentence = `Columns ${row}, ${col} and ${third} were read as ${EDGES}, and ${counted(skip.length, 'other')} left out.`;
  if (skip.length > 0) reading.assume('layout', sentence);
  return { skip, ...counts, label, partner, weight };
}
