// From the roles of a table's columns to what its reader needs, and to what the user is shown.
import type { Remedy } from '../../errors.js';
import { reach, type Grid } from '../grids/grid.js';
import { listed } from '../labels.js';
import type { CountKind } from '../layout/headings.js';
import { judgeRoles } from '../layout/judge.js';
import { trimmedSample } from '../layout/margins.js';
import { findGlobe, IF_CHOICES, modelOf } from '../layout/matrix.js';
import { sortLabels } from '../layout/naming.js';
import { differInRows, findPooled, isGrade, listIn } from '../layout/questions.js';
import { findGrids } from '../layout/ranks.js';
import type { SampleRow } from '../layout/sample.js';
import { Table, type Column } from '../layout/table.js';
import { offer, refusal } from '../notes.js';
import type { Role } from '../options.js';
import type { Reading } from '../reading.js';
import { columnsWith, type Roles } from '../roles.js';

const PREVIEW_ROWS = 5;
const CELL_ROLES = ['weight', 'rank', 'choice', 'coordinate'] as const;

export interface Layout {
  /** What the `columns` hold. With `partners`, the table is an edge list. */
  role: (typeof CELL_ROLES)[number];
  columns: number[];
  /** The cells of each, joined, are a row's label and an edge's second end. With no labels, rows are numbered. */
  labels: number[];
  partners: number[];
  counts: { col: number; kind: CountKind; heading: string }[];
  /** Columns, such as an e-mail address, that tell namesakes apart or stand in for a missing name. */
  keys: number[];
  /** The columns that must stay empty. */
  blank: number[];
  header?: SampleRow;
  colLabels?: string[];
  firstLine: number;
  /** The lines that are no part of the table. */
  skipped: Set<number>;
  /** The row that shows how many cells a row has, and that number. Any more must be empty. */
  model: { line: number; length: number };
  /** Whether each row is one person's answer. */
  isForm: boolean;
  /** Whether the `columns` are a latitude and a longitude. */
  isGlobe: boolean;
  /** What stands between the choices, if one cell has them all. */
  separator?: string;
  /** What to suggest if the cells turn out to be words. */
  remedies: () => Remedy[];
}

function report({ all, body, names, hasHeader, reading }: Table, roles: Roles): void {
  const cols = [...roles.keys()].sort((a, b) => a - b);
  const orders = new Map(columnsWith(roles, 'choice').map((col, at) => [col, at + 1]));
  const columns = cols.map((col) => ({
    key: names.keyOf(col, hasHeader),
    heading: all[col].heading,
    role: roles.get(col)!,
    ...(orders.has(col) && { order: orders.get(col) }),
  }));
  const top = body.slice(0, PREVIEW_ROWS);
  const preview = {
    columns,
    rows: top.map(({ cells }) => cols.map((col) => cells[col] ?? '')),
    spelled: names.spell(roles, hasHeader),
  };
  reading.table = { columns: names.record(roles, hasHeader), preview };
}

/** The one role that the cells of the problem have. */
function checkRoles(roles: Roles, reading: Reading): Layout['role'] {
  const has = (role: Role): boolean => columnsWith(roles, role).length > 0;
  const isPoints = reading.noun === 'coordinate';
  const [odd] = (isPoints ? (['weight', 'rank', 'choice', 'partner'] as const) : (['coordinate'] as const)).filter(has);
  if (odd) throw refusal(`No column of ${isPoints ? 'a list of points' : 'a table of weights'} has the role ${odd}.`);
  const found = CELL_ROLES.filter(has);
  if (found.length > 1)
    throw refusal(`The columns have the roles ${listed(found)}, but a table has only one of them. Skip the others.`);
  const weights = columnsWith(roles, 'weight', 'rank').length;
  if (has('partner') && weights !== 1)
    throw refusal(`An edge list has one column of weights, but this has ${weights}. Skip any others.`);
  return found[0] ?? (isPoints ? 'coordinate' : 'weight');
}

/** Words that differ along each row, under headings that form a series, may be people's choices in order. */
function remediesFor(table: Table, choice: Column[]): Remedy[] {
  const { reading, hasHeader, body } = table;
  if (reading.noun !== 'weight' || reading.options.values || choice.length < 2) return [];
  const share = (part: (heading: string) => string): boolean =>
    new Set(choice.map(({ heading }) => part(heading))).size === 1;
  const isSeries = share((heading) => heading.slice(0, 4).replace(/\d/, '')) || share((heading) => heading.slice(-4));
  const areWords = !choice.some((column) => column.has('number', 'word') || column.cells.some(isGrade));
  if (isSeries && areWords && differInRows(table, choice, 1))
    return hasHeader ? table.offer(IF_CHOICES, { choice }) : offer(IF_CHOICES, 'format', 'ranked');
  const [pool] = hasHeader && body.length > 3 ? findPooled(table) : [];
  return pool ? table.offer(IF_CHOICES, { choice: pool.columns }) : [];
}

export function findLayout(grid: Grid, reading: Reading): Layout {
  const table = new Table(trimmedSample(grid, reading), grid, reading);
  const roles = judgeRoles(table);
  report(table, roles);
  if (reading.doubt) throw reading.doubt;
  const role = checkRoles(roles, reading);
  const { first, all, hasHeader } = table;
  const having = (...wanted: Role[]): Column[] => columnsWith(roles, ...wanted).map((col) => all[col]);
  const [labels, partners] = [columnsWith(roles, 'label'), columnsWith(roles, 'partner')];
  const globe = role === 'coordinate' && having(role).length === 2 ? findGlobe(having(role)) : undefined;
  const columns = globe ?? having(role);
  // A cell past the header's end is a slip, unless the user has named its column.
  const last = all.findLastIndex(({ at, given }) => given ?? (roles.get(at) ?? 'skip') !== 'skip');
  const model =
    partners.length > 0 ? { line: first.line, length: Math.max(last + 1, reach(first.cells)) } : modelOf(table, last);
  const { emails, ownIds } = sortLabels(table, labels.length > 0 ? having('skip') : [], columns[0]?.at);
  const isForm = having('skip').some(({ isTime }) => isTime) || grid.survey !== undefined;
  const [question] = findGrids(columns);
  const isGrid =
    question?.columns.length === columns.length && (isForm || role === 'rank' || reading.vocabulary.implied);
  let remedies: Remedy[] | undefined;
  return {
    ...{ role, labels, partners, model, isForm, firstLine: first.line, isGlobe: globe !== undefined },
    columns: columns.map(({ at }) => at),
    counts: having('capacity', 'minimum').map(({ at, heading }) => ({
      col: at,
      kind: roles.get(at) as CountKind,
      heading,
    })),
    keys: [...emails, ...ownIds.filter((column) => column.is('id'))].map(({ at }) => at),
    blank: all.slice(0, model.length).flatMap(({ at }) => (roles.has(at) ? [] : at)),
    header: hasHeader ? first : undefined,
    colLabels: hasHeader ? (isGrid ? question.items : columns.map(({ heading }) => heading)) : undefined,
    skipped: table.sample.skipped,
    separator: role === 'choice' && columns.length === 1 ? listIn(columns[0], true)?.mark : undefined,
    remedies: () => (remedies ??= remediesFor(table, columns)),
  };
}
