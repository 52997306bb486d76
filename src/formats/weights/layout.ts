// From the roles of a table's columns to what its reader needs, and to what the user is shown.
import type { Remedy } from '../../errors.js';
import { reach, type Grid } from '../grids/grid.js';
import { listed } from '../labels.js';
import { listIn, offerChoices } from '../layout/choices.js';
import { isIdHeading, type CountKind } from '../layout/headings.js';
import { judgeLayout } from '../layout/judge.js';
import { findGlobe, findGrids, modelOf } from '../layout/matrix.js';
import { isTimeColumn, sortLabels } from '../layout/naming.js';
import { areDistinct, type SampleRow, type Table } from '../layout/sample.js';
import { offer, refusal } from '../notes.js';
import type { Reading } from '../reading.js';
import { columnsWith, type Role, type Roles } from '../roles.js';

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

function report({ rows, names }: Table, hasHeader: boolean, roles: Roles, reading: Reading): void {
  const cols = [...roles.keys()].sort((a, b) => a - b);
  const orders = new Map(columnsWith(roles, 'choice').map((col, at) => [col, at + 1]));
  const columns = cols.map((col) => ({
    key: names.keyOf(col, hasHeader),
    heading: (hasHeader && rows[0].cells[col]) || '',
    role: roles.get(col)!,
    ...(orders.has(col) && { order: orders.get(col) }),
  }));
  const top = rows.slice(Number(hasHeader)).slice(0, PREVIEW_ROWS);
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
function remediesFor(table: Table, hasHeader: boolean, columns: number[], reading: Reading): Remedy[] {
  if (reading.noun !== 'weight' || reading.options.values || columns.length < 2) return [];
  const isList = ({ cells, kinds }: SampleRow): boolean =>
    columns.every((col) => kinds[col] !== 'number' && kinds[col] !== 'word') &&
    areDistinct(columns.map((col) => cells[col]).filter(Boolean));
  const headings = columns.map((col) => (hasHeader && table.rows[0].cells[col]) || '');
  const share = (part: (heading: string) => string): boolean => new Set(headings.map(part)).size === 1;
  const isSeries = share((heading) => heading.slice(0, 4).replace(/\d/, '')) || share((heading) => heading.slice(-4));
  if (isSeries && table.rows.slice(Number(hasHeader)).every(isList)) {
    const when = "If each row lists someone's choices, best first";
    return hasHeader ? table.names.offer(when, { choice: columns }) : offer(when, 'format', 'ranked');
  }
  return hasHeader && table.rows.length > 4 ? offerChoices(table) : [];
}

export function findLayout(grid: Grid, reading: Reading): Layout {
  const { table, hasHeader, roles } = judgeLayout(grid, reading);
  report(table, hasHeader, roles, reading);
  if (reading.doubt) throw reading.doubt;
  const role = checkRoles(roles, reading);
  const { rows, skipped } = table;
  const [first] = rows;
  const [header, body] = hasHeader ? [first.cells, rows.slice(1)] : [[], rows];
  const heading = (col: number): string => header[col] ?? '';
  const [own, labels, partners, skips] = ([role, 'label', 'partner', 'skip'] as const).map((each) =>
    columnsWith(roles, each),
  );
  const globe = role === 'coordinate' && own.length === 2 ? findGlobe(header, own) : undefined;
  const columns = globe ?? own;
  // A cell past the header's end is a slip, unless the user has named its column.
  const last = [...roles].reduce(
    (most, [col, own]) => (own !== 'skip' || table.names.given.has(col) ? Math.max(most, col) : most),
    -1,
  );
  let model = modelOf(rows, hasHeader, last);
  if (partners.length > 0) model = { line: first.line, length: Math.max(last + 1, reach(first.cells)) };
  const { emails, ownIds } = sortLabels(body, header, labels.length > 0 ? skips : [], columns[0]);
  const isForm = skips.some((col) => isTimeColumn(body, heading(col), col)) || grid.survey !== undefined;
  const [question] = findGrids(header, columns);
  const isGrid =
    question?.columns.length === columns.length && (isForm || role === 'rank' || reading.vocabulary.implied);
  let remedies: Remedy[] | undefined;
  return {
    ...{ role, columns, labels, partners, skipped, model, isForm, firstLine: first.line, isGlobe: globe !== undefined },
    counts: columnsWith(roles, 'capacity', 'minimum').map((col) => ({
      col,
      kind: roles.get(col) as CountKind,
      heading: heading(col),
    })),
    keys: [...emails, ...ownIds.filter((col) => isIdHeading(heading(col)))],
    blank: Array.from({ length: model.length }, (_, col) => col).filter((col) => !roles.has(col)),
    header: hasHeader ? first : undefined,
    colLabels: hasHeader ? (isGrid ? question.items : columns.map(heading)) : undefined,
    separator:
      role === 'choice' && columns.length === 1 ? listIn(heading(columns[0]), body, columns[0], true)?.mark : undefined,
    remedies: () => (remedies ??= remediesFor(table, hasHeader, columns, reading)),
  };
}
