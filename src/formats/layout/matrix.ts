// What each column of a matrix holds: weights, labels, counts, or nothing that belongs to the problem.
import { describe } from '../../errors.js';
import { reach } from '../grids/grid.js';
import { listed } from '../labels.js';
import { offer } from '../notes.js';
import type { Reading } from '../reading.js';
import { noteLeftOut } from '../weights/body.js';
import { findCountColumns } from '../weights/count-cells.js';
import { offerChoices } from './choices.js';
import { findLabelColumn, findLabelColumns, findTextColumns } from './columns.js';
import {
  GRID_HEADING,
  isLabelHeading,
  isLatitudeHeading,
  isLongitudeHeading,
  isRemarkHeading,
  isSummaryHeading,
  isUnit,
} from './headings.js';
import { judgeLabels } from './labels.js';
import { chooseLabels } from './naming.js';
import { rankWord } from './ranks.js';
import {
  areDistinct,
  cellsIn,
  givenAs,
  hasKind,
  isRun,
  numbersIn,
  usedColumns,
  without,
  type Plan,
  type SampleRow,
  type Table,
} from './sample.js';

const ASKS_FOR_RANKS = /\brank|order of preference|\b1 ?(?:=|is|being) ?(?:your )?(?:first|top|best|most)/i;

/** A form's grid questions: the columns of each, and the item that each asks about. */
export function findGrids(
  header: string[],
  open: number[],
): { question: string; columns: number[]; items: string[] }[] {
  const grids = new Map<string, ReturnType<typeof findGrids>[number]>();
  for (const col of open) {
    const [, question, item] = GRID_HEADING.exec(header[col] ?? '') ?? [];
    if (item === undefined) continue;
    if (!grids.has(question)) grids.set(question, { question, columns: [], items: [] });
    grids.get(question)!.columns.push(col);
    grids.get(question)!.items.push(item);
  }
  return [...grids.values()].filter(({ items }) => items.length > 1 && areDistinct(items) && !items.every(isUnit));
}

/** The columns of a form that hold ranks. Several questions are one ranking if nobody answers two of them. */
function findRankedGrid(
  table: Table,
  body: SampleRow[],
  grids: ReturnType<typeof findGrids>,
  reading: Reading,
): number[] {
  const answers = ({ cells }: SampleRow, columns: number[]): string[] =>
    columns.map((col) => cells[col]).filter(Boolean);
  const isRanking = (list: string[]): boolean =>
    list
      .map(Number)
      .sort((a, b) => a - b)
      .every((rank, at) => rank === at + 1);
  const ranked = grids.filter(({ question, columns }) => {
    const cells = body.flatMap((row) => answers(row, columns));
    if (columns.some((col) => hasKind(body, col, 'text')) || cells.length === 0) return false;
    if (
      reading.vocabulary.areRanks &&
      cells.some((cell) => Number.isNaN(Number(cell)) && (rankWord(cell) ?? reading.vocabulary.implied!(cell)))
    )
      return true;
    return (
      !reading.options.values &&
      (ASKS_FOR_RANKS.test(question) || (table.grid.survey && body.every((row) => isRanking(answers(row, columns)))))
    );
  });
  const given = givenAs(table, 'rank');
  if (given.length > 0)
    return ranked.flatMap(({ columns }) => (columns.some((col) => given.includes(col)) ? columns : []));
  const all = ranked.flatMap(({ columns }) => columns);
  if (body.some((row) => ranked.filter(({ columns }) => answers(row, columns).length > 0).length > 1)) {
    reading.ask('More than one question could be the ranking.', [
      ...ranked.flatMap(({ question, columns }) =>
        table.names.offer(`For ${describe(question.trim())}`, { rank: columns }),
      ),
      ...table.names.offer('For all as one', { rank: all }),
    ]);
  }
  return all;
}

/** Numbers that stand among the columns of text are left out. If they look like the weights, that is too much of a guess. */
function askIfDropped(
  { names }: Table,
  header: string[] | undefined,
  body: SampleRow[],
  dropped: number[],
  columns: number[],
  reading: Reading,
): void {
  const weights = dropped.length > 0 ? columns.flatMap((col) => numbersIn(body, col)).sort((a, b) => a - b) : [];
  const doubtful = dropped.filter((col) => {
    const isLike = numbersIn(body, col).every((value) => value >= weights[0] && value <= weights.at(-1)!);
    return (
      hasKind(body, col, 'number') &&
      !isLabelHeading(header?.[col] ?? '') &&
      !isRun(cellsIn(body, col)) &&
      (isLike || (!header && reading.noun !== 'weight'))
    );
  });
  if (doubtful.length === 0) return;
  const where = listed(doubtful, 5, (col) => (header?.[col] ? describe(header[col]) : reading.column(col)));
  reading.ask(`The numbers in ${where} could be ${reading.noun}s, or only describe the row.`, [
    ...names.offer('To use them', { [reading.noun]: doubtful }, !!header),
    ...names.offer('To leave them out', { skip: doubtful }, !!header),
  ]);
}

/** Only a latitude and a longitude, in that order, if the headings name one of each. */
export function findGlobe(header: string[], columns: number[]): number[] | undefined {
  const found = [isLatitudeHeading, isLongitudeHeading].map((names) =>
    columns.filter((col) => names(header[col] ?? '')),
  );
  return found.every((cols) => cols.length === 1) && found[0][0] !== found[1][0] ? found.flat() : undefined;
}

export function findMatrix(table: Table, reading: Reading): Plan {
  const { rows, used, known, names, isForm } = table;
  const { noun, options, vocabulary } = reading;
  const [first] = rows;
  const told = givenAs(table, 'weight', 'rank', 'coordinate');
  const texts = new Set(without([...findTextColumns(table, reading)], told));
  const proposed = known.rowLabels ? used[0] : findLabelColumn(first, used, texts);
  const [labelCol = proposed] = givenAs(table, 'label');
  const beside = without(used, [labelCol]);
  const numeric = without(beside, texts);
  const { hasHeader, hasLabels } = judgeLabels(table, labelCol, numeric.length > 0 ? numeric : beside, reading);
  const [header, body] = hasHeader ? [first.cells, rows.slice(1)] : [undefined, rows];
  const heading = (col: number): string => header?.[col] ?? '';

  const all = Array.from({ length: modelOf(rows, hasHeader, hasLabels ? labelCol : -1).length }, (_, col) => col);
  const aside = without(usedColumns(rows), used);
  const others = without(all, [...(hasLabels ? [labelCol] : []), ...aside, ...names.given.keys()]);
  const counts = header ? findCountColumns(table, without(others, texts), reading) : {};
  const remarks = others.filter((col) => isSummaryHeading(heading(col)) || isRemarkHeading(heading(col)));
  for (const col of remarks) noteLeftOut(reading.column(col), heading(col), reading);
  const blank = header
    ? without(others, texts).filter((col) => heading(col) === '' && col !== used[0])
    : without(others, used).filter((col) => (hasLabels && col < used[0]) || noun !== 'weight');
  const open = without(all, [
    ...Object.values(counts).flat(),
    ...remarks,
    ...blank,
    ...aside,
    ...givenAs(table, 'skip', 'capacity', 'minimum'),
  ]);

  const grids = header && noun === 'weight' ? findGrids(header, open) : [];
  const isScored = options.format === 'matrix' || givenAs(table, 'weight').length > 0;
  const ranks = isScored ? [] : findRankedGrid(table, body, grids, reading);
  const asked =
    ranks.length > 0 && (isForm || grids.length > 1)
      ? ranks
      : isForm && grids.length === 1 && texts.size > 1
        ? grids[0].columns
        : undefined;
  const described = !hasLabels
    ? []
    : asked
      ? without(open, asked)
      : findLabelColumns({ body, header, open, labelCol, texts }, reading);
  const labels = without([...described, ...givenAs(table, 'label')], told);
  let columns = without(open, labels);
  const label = chooseLabels(table, hasHeader, labels, columns[0] ?? Infinity, reading);
  const axes = table.grid.axes?.map((axis) => header!.indexOf(axis));
  const globe = noun === 'coordinate' && told.length === 0 ? (axes ?? findGlobe(header ?? [], columns)) : undefined;
  const dropped = without(labels, [...label, ...texts]).filter((col) => col > label[0]);
  if (!asked && !globe && !isForm) askIfDropped(table, header, body, dropped, columns, reading);
  const skip = [...labels, ...remarks, ...(globe ? without(columns, globe) : [])];
  if (globe && columns.length > 2) {
    const rest = listed(without(columns, globe).map(heading));
    reading.assume('axes', `The coordinates are ${listed(globe.map(heading))}, so ${rest} was left out.`);
  }
  columns = globe ?? columns;
  if (noun === 'coordinate') return { hasHeader, skip, ...counts, label, coordinate: columns };

  const choices = hasHeader && labels.length > 2 && !isScored ? offerChoices(table) : [];
  if (choices.length > 0 && columns.length > 0 && !asked && !columns.some((col) => hasKind(body, col, 'text'))) {
    const numbers = `the numbers under ${listed(columns.map(heading), 3)}`;
    if (columns.length > 1) reading.assume('choices', `The weights are ${numbers}.`, choices);
    else
      reading.ask(`The table has words that could be choices, and ${numbers}.`, [
        ...choices,
        ...names.offer('If the numbers are weights', { weight: columns }),
      ]);
  }
  const bound = without(columns, told).find((col) => /^(?:max|min)\.?$/i.test(heading(col)));
  if (bound !== undefined && options.counts !== 'none') {
    const remedy = names.offer('If it counts partners', {
      [/max/i.test(heading(bound)) ? 'capacity' : 'minimum']: [bound],
    });
    reading.assume('max', `${reading.column(bound)}, ${describe(heading(bound))}, was read as weights.`, remedy);
  }
  const isTold = options.format === 'ranked' || givenAs(table, 'rank').length > 0;
  const isRanked =
    isTold ||
    (vocabulary.areRanks && givenAs(table, 'weight').length === 0) ||
    (ranks.length > 0 && ranks.length === columns.length);
  if (isRanked && !isTold) {
    const rival = vocabulary.areRanks ? [] : offer('If they are scores', 'format', 'matrix');
    reading.assume('layout', 'The cells were read as ranks: a first choice costs 1, a second 2, and so on.', rival);
  }
  return { hasHeader, skip, ...counts, label, [isRanked ? 'rank' : 'weight']: columns };
}

/** The row that shows how many cells a row of a matrix has, and that number. */
export function modelOf(rows: SampleRow[], hasHeader: boolean, lastCol: number): { line: number; length: number } {
  if (hasHeader) return { line: rows[0].line, length: Math.max(reach(rows[0].cells), lastCol + 1) };
  const widest = rows.reduce((best, row) => (reach(row.cells) > reach(best.cells) ? row : best));
  return {
    line: widest.line,
    length: Math.max(reach(widest.cells), Math.min(...rows.map(({ cells }) => cells.length))),
  };
}
