// The one judge of layout. It proposes the roles that were not given, and the readers see only roles.
import type { Grid } from '../grids/grid.js';
import type { Reading } from '../reading.js';
import { ColumnNames, columnsWith, isHeadingKey, rolesOf, type Roles } from '../roles.js';
import { findRankWords, implyWords } from '../weights/implied.js';
import { findChoices } from './choices.js';
import { findEdges } from './edges.js';
import { trimmedSample } from './margins.js';
import { findMatrix } from './matrix.js';
import { isTimeColumn } from './naming.js';
import { bodyOf, givenAs, isTextColumn, usedColumns, without, type Plan, type Sample, type Table } from './sample.js';

export function tableOf(sample: Sample, grid: Grid, reading: Reading): Table {
  const { survey } = grid;
  const { rows, known } = sample;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const names = (reading.names = new ColumnNames(reading.givenRoles, rows[0].cells, width, survey?.aliases));
  const strangers = new Set(names.strangers);
  if (strangers.size > 0 && !reading.sharesColumns) reading.doubt = names.complaint();
  if (reading.givenRoles.some(([key]) => isHeadingKey(key) && !strangers.has(key))) known.header = true;
  const aside = [
    ...columnsWith(names.given, 'skip', 'capacity', 'minimum'),
    ...without(survey?.added ?? [], names.given.keys()),
  ];
  const isForm = rows[0].cells.some((heading, col) => isTimeColumn(bodyOf(rows), heading, col));
  return { ...sample, names, used: without(usedColumns(rows), aside), isForm, grid };
}

function propose(table: Table, reading: Reading): Plan {
  if (table.used.length === 0) return { hasHeader: table.known.header ?? false };
  if (reading.noun !== 'weight') return findMatrix(table, reading);
  const { format } = reading.options;
  const weights = givenAs(table, 'weight', 'rank').length;
  const isEdges = givenAs(table, 'partner').length > 0 || format === 'edges';
  const ranks = isEdges && givenAs(table, 'rank').length === 0 ? undefined : findRankWords(table, reading);
  const mayBeChoices = givenAs(table, 'choice').length > 0 || (!isEdges && weights === 0 && format !== 'matrix');
  const choices = mayBeChoices ? findChoices(table, ranks !== undefined, reading) : undefined;
  if (choices) return choices;
  implyWords(table, ranks, reading);
  const isMatrix =
    ranks ||
    weights > 1 ||
    givenAs(table, 'rank').length > 0 ||
    (table.names.given.get(table.used[1]) === 'weight' &&
      table.used.length === 3 &&
      !isTextColumn(bodyOf(table.rows), table.used[2])) ||
    format === 'matrix' ||
    format === 'ranked' ||
    table.known.layout === 'matrix';
  return ((isEdges || !isMatrix) && findEdges(table, reading)) || findMatrix(table, reading);
}

/** A column that has no role must stay empty. */
export function judgeLayout(grid: Grid, reading: Reading): { table: Table; hasHeader: boolean; roles: Roles } {
  const table = tableOf(trimmedSample(grid, reading), grid, reading);
  const { hasHeader, ...lists } = propose(table, reading);
  const proposed = [...rolesOf({ skip: grid.survey?.added ?? [] }), ...rolesOf(lists)];
  const roles: Roles = new Map([...proposed, ...table.names.given]);
  // The columns keep the table's order, but for those whose own order matters.
  const cols = [...roles.keys()].sort((a, b) => a - b);
  for (const role of ['choice', 'label'] as const) {
    const own = [...new Set([...(lists[role] ?? []), ...givenAs(table, role)])]
      .filter((col) => roles.get(col) === role)
      .values();
    cols.forEach((col, at) => roles.get(col) === role && (cols[at] = own.next().value!));
  }
  return { table, hasHeader, roles: new Map(cols.map((col) => [col, roles.get(col)!])) };
}
