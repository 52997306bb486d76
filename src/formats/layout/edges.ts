// Whether a table is an edge list, and which of its columns are which.
import { describe } from '../../errors.js';
import { folded, listed } from '../labels.js';
import { offer, refusal } from '../notes.js';
import { counted, type Reading } from '../reading.js';
import { findCountColumns } from '../weights/count-cells.js';
import { countKindOf, isLabelHeading, isPartnerHeading, isWeightHeading } from './headings.js';
import { isIndexColumn, isTimeColumn } from './naming.js';
import {
  areDistinct,
  bodyOf,
  cellsIn,
  givenAs,
  hasKind,
  isRun,
  isTextColumn,
  statedHeader,
  variety,
  without,
  type Plan,
  type Sample,
  type SampleRow,
  type Table,
} from './sample.js';

function hasRepeatedPair(body: SampleRow[], ends: number[]): boolean {
  return variety(body, ends.slice(0, 2)) < body.length;
}

/** NumPy writes an index as 1.0e+00. */
function areIds(body: SampleRow[], col: number): boolean {
  return cellsIn(body, col).every((cell) => /^\d/.test(cell) && Number.isInteger(Number(cell)));
}

/** Whether three columns, of which the second holds numbers, are edges between numbered vertices. */
function hasNumberedEnds({ rows, known }: Sample, [rowAt, colAt, weightAt]: number[], reading: Reading): boolean {
  const [first] = rows;
  const body = bodyOf(rows);
  const [corner, second, third] = [rowAt, colAt, weightAt].map((col) => first.cells[col] ?? '');
  const named = isPartnerHeading(second)
    ? !isPartnerHeading(third)
    : isWeightHeading(third) && !isWeightHeading(second);
  const labelled = isTextColumn(body, rowAt) || isLabelHeading(corner);
  if (!corner || !second || countKindOf(second) || isTextColumn(body, weightAt)) return false;
  if (!named && !(areIds(body, colAt) && (labelled || areIds(body, rowAt)))) return false;
  const isEdges = named || (labelled && new Set(cellsIn(body, rowAt)).size < body.length);
  const edges = 'an edge list (row, column, weight)';
  const repeats =
    hasRepeatedPair(first.kinds[weightAt] === 'text' || known.header ? body : rows, [rowAt, colAt]) &&
    !reading.options.repeats;
  const [taken, other] = isEdges ? [edges, 'a matrix'] : ['a matrix', edges];
  const options = isEdges ? { format: 'matrix' } : { format: 'edges', ...(repeats && { repeats: 'sum' }) };
  const from = first.line < 0 ? '' : ` from ${reading.line(first.line)} on`;
  reading.assume('layout', `The three columns${from} were read as ${taken}.`, [{ when: `For ${other}`, options }]);
  return isEdges;
}

/** A matrix of two columns in which a mark such as x outnumbers the weights looks like an edge list. */
function noteIfMarks(body: SampleRow[], col: number, reading: Reading): void {
  const mixed = body.some(({ kinds }) => kinds[col] === 'number' || kinds[col] === 'word');
  const uniform = body.length > 1 && body.every(({ cells }) => cells[col] === body[0].cells[col]);
  if (!mixed && !uniform) return;
  const sentence = `${reading.column(col)} was read as the labels of an edge list.`;
  reading.assume('layout', sentence, offer('For a matrix', 'format', 'matrix'));
}

/** Whether the words in the second of three columns stand for weights, as those in the third must. */
function areWordsForWeights(rows: SampleRow[], [rowAt, colAt, weightAt]: number[], reading: Reading): boolean {
  const body = bodyOf(rows);
  if (cellsIn(body, colAt).some((cell) => cell !== '' && reading.vocabulary.weightOf(cell) !== undefined)) return true;
  const words = new Set(cellsIn(rows, colAt).map(folded));
  if (rows.some(({ cells, kinds }) => kinds[weightAt] === 'text' && words.has(folded(cells[weightAt])))) return true;
  const isPairs = isPartnerHeading(rows[0].cells[colAt] ?? '') || !areDistinct(cellsIn(body, rowAt));
  return !isPairs && isTextColumn(body, weightAt);
}

/** In a table of other than three columns: two whose cells recur, though no pair of them does, and the weights. */
function findAmongMany(
  table: Table,
  used: number[],
  texts: number[],
  named: number[],
  stated: boolean,
  reading: Reading,
): number[] | undefined {
  const body = bodyOf(table.rows);
  const heading = (col: number): string => table.rows[0].cells[col] ?? '';
  const recurs = (col: number): boolean => !areDistinct(cellsIn(body, col));
  const recurring = texts.filter(recurs);
  // One end may be numbered, if the first column of text cannot label the rows by itself.
  const numbered =
    recurring[0] === texts[0] && used.slice(0, 2).includes(texts[0])
      ? without(used.slice(0, 2), texts).filter((col) => recurs(col) && areIds(body, col))
      : [];
  const pair =
    recurring.length > 1 && !hasRepeatedPair(body, recurring)
      ? recurring.slice(0, 2)
      : numbered.length > 0
        ? used.slice(0, 2)
        : [];
  const numeric = without(used, pair).filter((col) => !isTextColumn(body, col) && !/\bid$/i.test(heading(col)));
  const isPairs =
    pair.length > 0 && !hasRepeatedPair(body, pair) && numeric.every((col) => hasKind(body, col, 'number'));
  if (isPairs && numeric.length === 1) return [...pair, numeric[0]];
  const partner = used.find((col) => isPartnerHeading(heading(col)));
  const owner = used.find(
    (col) =>
      col !== partner && (col === texts[0] || isLabelHeading(heading(col)) || /^(?:source|from)$/i.test(heading(col))),
  );
  const ends =
    partner !== undefined && owner !== undefined ? [owner, partner] : stated ? without(used, named).slice(0, 2) : [];
  if (named.length === 1 && ends.length === 2 && (stated || !hasRepeatedPair(body, ends))) return [...ends, named[0]];
  if (!isPairs || numeric.length === 0 || table.rows[0].kinds[numeric[0]] !== 'text') return undefined;
  const readings = numeric.slice(0, 5).flatMap((col) =>
    table.names.offer(`For pairs weighed by ${describe(heading(col))}`, {
      label: [pair[0]],
      partner: [pair[1]],
      weight: [col],
    }),
  );
  // A matrix whose rows have labels in two parts is about as wide as it is long.
  const isLong = body.length > 2 * numeric.length && (numeric.length < 4 || pair[1] === partner);
  if (stated || isLong || named.length > 1) {
    const matrix = table.names.offer('For a matrix', { label: pair, weight: numeric });
    reading.ask(`Each row seems to be a pair, but ${listed(numeric.map(heading))} could each be its weight.`, [
      ...readings,
      ...matrix,
    ]);
    return [...pair, numeric[0]];
  }
  if (pair[1] === partner) reading.assume('pairs', 'The table was read as a matrix.', readings);
  return undefined;
}

function findColumns(sample: Table, stated: boolean, reading: Reading): number[] | undefined {
  const { labels } = reading.options;
  const { rows } = sample;
  const [first] = rows;
  const body = bodyOf(rows);
  const heading = (col: number): string => first.cells[col] ?? '';
  // An array has all its columns, even one that is empty.
  const all =
    stated && rows.length > 1 && sample.known.decimal
      ? without([...first.cells.keys()], givenAs(sample, 'skip', 'capacity', 'minimum'))
      : sample.used;
  const hasIndex =
    (isIndexColumn(body, heading(all[0]), all[0]) || (heading(all[0]) === '' && isRun(cellsIn(body, all[0])))) &&
    first.kinds[all[1]] === 'text' &&
    !(stated && all.length === 3);
  const own = hasIndex ? all.slice(1) : all;
  const used = own.length > 3 ? own.filter((col) => isTextColumn(body, col) || !countKindOf(heading(col))) : own;
  const texts = used.filter(
    (col) => isTextColumn(body, col) && !(used.length > 3 && isTimeColumn(body, heading(col), col)),
  );
  const given = givenAs(sample, 'weight', 'rank');
  const named = used.filter((col) =>
    given.length > 0 ? stated && given.includes(col) : isWeightHeading(heading(col)) && !isTextColumn(body, col),
  );

  if (texts.length >= 2 && named.length === 1) return [texts[0], texts[1], named[0]];
  if (
    used.length !== 3 ||
    (!stated &&
      texts.length === 2 &&
      texts[0] === used[1] &&
      isTextColumn([first], used[0]) &&
      !areDistinct(cellsIn(body, used[1])) &&
      !areDistinct(cellsIn(body, used[2])))
  )
    return findAmongMany(sample, used, texts, named, stated, reading);
  if (stated) return named.length === 1 ? [...used.filter((col) => col !== named[0]), named[0]] : used;
  if (texts.includes(used[1])) {
    if (named.length === 0 && areWordsForWeights(rows, used, reading)) return undefined;
    if (named.length === 0) noteIfMarks(body, used[1], reading);
    return named.length === 1 ? [...used.filter((col) => col !== named[0]), named[0]] : used;
  }
  // Labels on the rows are a matter of matrices, so whoever speaks of them has one.
  if (labels === 'rows' || labels === 'both' || (sample.known.rowLabels && !hasIndex)) return undefined;
  if (used.length < all.length && !isPartnerHeading(heading(used[1])) && !isWeightHeading(heading(used[2])))
    return undefined;
  return hasNumberedEnds(sample, used, reading) ? used : undefined;
}

function isHeader(sample: Sample, [rowAt, colAt, weightAt]: number[], reading: Reading): boolean {
  const stated = statedHeader(sample, reading);
  const [first, ...body] = sample.rows;
  if (stated !== undefined) return stated;
  if (first.kinds[weightAt] !== 'text' || cellsIn(body, weightAt).includes(first.cells[weightAt])) return false;
  const recurs = (col: number): boolean => cellsIn(body, col).includes(first.cells[col]);
  if (/\d/.test(first.cells[weightAt]) || recurs(rowAt) || recurs(colAt)) {
    const cause = `${describe(first.cells[weightAt])} is not a number`;
    reading.assume(
      'labels',
      `${reading.line(first.line)} was read as a header, since ${cause}. If it is an edge, correct it.`,
    );
  }
  return true;
}

export function findEdges(table: Table, reading: Reading): Plan | undefined {
  const { rows, used, names } = table;
  const { format } = reading.options;
  const stated = format === 'edges' || givenAs(table, 'partner').length > 0 || table.known.layout === 'edges';
  const given = [givenAs(table, 'label'), givenAs(table, 'partner'), givenAs(table, 'weight', 'rank')];
  const proposed = given.every((cols) => cols.length > 0) ? [] : findColumns(table, stated, reading);
  if (!proposed && !stated) return undefined;
  // The judge's columns fill the roles that were not given, or else the next that could.
  const numeric = without(used, names.given.keys()).filter((col) => !isTextColumn(bodyOf(rows), col));
  const [weighed] = without(proposed?.slice(2) ?? [], names.given.keys());
  const weight =
    given[2].length > 0
      ? given[2]
      : weighed !== undefined
        ? [weighed]
        : numeric.length === 1 && names.given.size > 0
          ? numeric
          : [];
  const free = without(
    [...new Set([...(proposed ?? []), ...(stated && names.given.size > 0 ? without(used, numeric) : [])])],
    [...names.given.keys(), ...weight],
  );
  const [label, partner] = given.slice(0, 2).map((cols) => (cols.length > 0 ? cols : free.splice(0, 1)));
  if ([label, partner, weight].some((cols) => cols.length === 0)) {
    if (!stated) return undefined;
    const fault = `an edge list has three columns (row, column, weight), but this has ${used.length}.`;
    const sentence =
      names.given.size > 0
        ? 'An edge list needs a label, a partner and a weight. Give a column each of these roles.'
        : `${reading.line(rows[0].line)}: ${fault}`;
    reading.doubt ??= refusal(sentence);
    return { hasHeader: statedHeader(table, reading) ?? !rows[0].kinds.includes('number'), skip: used };
  }
  const hasHeader = isHeader(table, [label[0], partner[0], weight[0]], reading);
  const others = without(used, [...label, ...partner, ...weight]);
  const counts = hasHeader
    ? findCountColumns(
        table,
        numeric.filter((col) => others.includes(col)),
        reading,
        false,
      )
    : {};
  const skip = without(others, Object.values(counts).flat());
  if (skip.length > 0) {
    const [row, col, third] = [label[0], partner[0], weight[0]].map(reading.places.column);
    const sentence = `Columns ${row}, ${col} and ${third} were read as an edge list (row, column, weight)`;
    reading.assume('layout', `${sentence}, and ${counted(skip.length, 'other')} left out.`);
  }
  return { hasHeader, skip, ...counts, label, partner, weight };
}
