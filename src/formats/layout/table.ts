// The top of a table as columns, with what the user has said of them.
import { describe, type Remedy } from '../../errors.js';
import type { Grid } from '../grids/grid.js';
import { listed } from '../labels.js';
import type { Role } from '../options.js';
import type { Reading } from '../reading.js';
import { ColumnNames, isHeadingKey, type Roles } from '../roles.js';
import type { Kind } from '../weights/cell-numbers.js';
import { HEADINGS } from './headings.js';
import { cellsIn, hasKind, isTextColumn, usedColumns, type Sample, type SampleRow } from './sample.js';

const MOMENT = /^\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}\D{1,5}\d{1,2}[:.]\d\d/;

/** Columns by their roles. A later role overrules an earlier. */
export type Plan = Partial<Record<Role, Column[]>>;

export function rolesOf(plan: Plan): Roles {
  return new Map(Object.entries(plan).flatMap(([role, columns]) => columns.map(({ at }) => [at, role as Role])));
}

/** Its cells are those of the table's `body`. */
export class Column {
  constructor(
    private readonly table: Table,
    readonly at: number,
    readonly given?: Role,
  ) {}

  get heading(): string {
    return (this.table.hasHeader && this.table.first.cells[this.at]) || '';
  }
  get cells(): string[] {
    return cellsIn(this.table.body, this.at);
  }
  get isText(): boolean {
    return isTextColumn(this.table.body, this.at);
  }
  get isTime(): boolean {
    return this.is('time') || (this.table.body.length > 0 && this.cells.every((cell) => MOMENT.test(cell)));
  }
  get isEmail(): boolean {
    return this.is('email') || this.cells.every((cell) => /^[^\s@]+@\S+$/.test(cell));
  }
  get numbers(): number[] {
    return this.cellsOf('number').map((cell) => parseFloat(cell.normalize('NFKC').replace(',', '.')));
  }
  cellsOf(...kinds: Kind[]): string[] {
    return this.table.body.flatMap((row) => (kinds.includes(row.kinds[this.at]) ? row.cells[this.at] : []));
  }
  has(...kinds: Kind[]): boolean {
    return kinds.some((kind) => hasKind(this.table.body, this.at, kind));
  }
  /** Whether its heading is of one of these sorts. */
  is(...sorts: (keyof typeof HEADINGS)[]): boolean {
    return sorts.some((sort) => HEADINGS[sort](this.heading));
  }
}

export class Table {
  readonly first: SampleRow;
  readonly names: ColumnNames;
  readonly all: Column[];
  /** Those that have anything in them, unless they were given a role outside the pairs, or a survey added them. */
  readonly used: Column[];
  /** Whether the rows are people's answers, with the time of each. */
  readonly isForm: boolean;
  /** Until it is settled, the first row is taken for a header, and an only row for the body too. */
  hasHeader = true;
  body: SampleRow[];

  constructor(
    readonly sample: Sample,
    readonly grid: Grid,
    readonly reading: Reading,
  ) {
    const { rows, known } = sample;
    [this.first, this.body] = [rows[0], rows.length > 1 ? rows.slice(1) : rows];
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const names = new ColumnNames(reading.givenRoles, rows[0].cells, width, grid.survey?.aliases);
    this.names = reading.names = names;
    if (names.strangers.size > 0 && !reading.sharesColumns) reading.doubt = names.complaint();
    if (reading.givenRoles.some(([key]) => isHeadingKey(key) && !names.strangers.has(key))) known.header = true;
    const added = new Set(grid.survey?.added);
    this.all = Array.from(
      { length: width },
      (_, at) => new Column(this, at, names.given.get(at) ?? (added.has(at) ? 'skip' : undefined)),
    );
    this.used = usedColumns(rows)
      .map((at) => this.all[at])
      .filter(takesPart);
    this.isForm = grid.survey !== undefined || this.all.some((column) => column.isTime);
  }

  settleHeader(hasHeader: boolean): void {
    [this.hasHeader, this.body] = [hasHeader, this.sample.rows.slice(Number(hasHeader))];
  }

  /** In the order in which they were given. */
  given(...roles: Role[]): Column[] {
    return [...this.names.given].flatMap(([at, role]) => (roles.includes(role) ? this.all[at] : []));
  }

  /** The cells of these columns, row by row. */
  rowsOf(columns: Column[]): string[][] {
    return this.body.map(({ cells }) => columns.map(({ at }) => cells[at] ?? ''));
  }

  /** The number of different rows that these columns show. */
  variety(...columns: Column[]): number {
    return new Set(this.rowsOf(columns).map((cells) => cells.join('\n'))).size;
  }

  show(columns: Column[], most = 3): string {
    return listed(columns, most, ({ heading, at }) => (heading ? describe(heading) : this.reading.column(at)));
  }

  offer(when: string, plan: Plan): Remedy[] {
    return this.names.offer(when, rolesOf(plan), this.hasHeader);
  }

  /** Each reading is when it applies, and its roles. */
  ask(sentence: string, ...readings: [string, Plan][]): void {
    this.reading.ask(
      sentence,
      readings.flatMap(([when, plan]) => this.offer(when, plan)),
    );
  }
}

export function takesPart({ given }: Column): boolean {
  return given !== 'skip' && given !== 'capacity' && given !== 'minimum';
}
