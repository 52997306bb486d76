// Capacities and minimums that stand in a table beside its weights.
import { describe, type Remedy } from '../../errors.js';
import { textOf, type Cell } from '../grids/grid.js';
import { countKindOf, type CountKind } from '../layout/headings.js';
import type { Column, Table } from '../layout/table.js';
import { offer, refusal } from '../notes.js';
import { parseNumber } from '../numbers.js';
import { checkCalculated, type Reading } from '../reading.js';
import type { CountName, Found } from '../types.js';
import { meansNoLimit } from '../vocabulary.js';

export const NO_COUNTS = offer('If these are no counts', 'counts', 'none');
export const USUAL_COUNT = { capacity: 1, minimum: 0 };

/** Infinity for a capacity without limit. */
export function readCountCell(
  cell: Cell | undefined,
  kind: CountKind,
  place: string,
  reading: Reading,
  remedies: Remedy[] = [],
): number {
  const text = textOf(cell).normalize('NFKC');
  if (text === '') {
    reading.assume(`empty ${kind}`, `${place} is empty, and was read as a ${kind} of ${USUAL_COUNT[kind]}.`);
    return USUAL_COUNT[kind];
  }
  checkCalculated(text, () => place);
  const count = meansNoLimit(text) ? Infinity : parseNumber(text.replace(/^(\d{1,3}),(\d{3})$|,00?$/, '$1$2'));
  if (count >= 0 && (Number.isInteger(count) || (count === Infinity && kind === 'capacity'))) return count;
  throw refusal(`${place}: ${describe(text)} is not a ${kind}; it must be a whole number, 0 or more.`, remedies);
}

/** Max and Min are names, unless both head a column and every row has a range under them. */
export function findCountColumns(table: Table, columns: Column[], oneOfEach = true): Record<CountKind, Column[]> {
  const candidates = table.reading.options.counts === 'none' ? [] : columns.filter(({ given }) => !given);
  const [least, most] = [/^min\.?$/i, /^max\.?$/i].map((word) => candidates.find(({ heading }) => word.test(heading)));
  const isRange = ([low, high]: string[]): boolean => /^\d*$/.test(low + high) && (high === '' || +low <= +high);
  const hasRange = least && most && table.rowsOf([least, most]).every(isRange);
  const kindOf = (column: Column): CountKind | undefined =>
    hasRange && column === least ? 'minimum' : hasRange && column === most ? 'capacity' : countKindOf(column.heading);
  // A table of nothing but such columns has them as its weights.
  const areWeights = oneOfEach && table.names.given.size === 0 && candidates.length > 1 && candidates.every(kindOf);
  const having = (kind: CountKind): Column[] => (areWeights ? [] : candidates.filter((one) => kindOf(one) === kind));
  return { capacity: having('capacity'), minimum: having('minimum') };
}

/** Gathers a table's counts, and says where each list came from. */
export class CountLists {
  private readonly lists: NonNullable<Found['counts']> = {};
  private readonly sources = new Map<CountName, string>();

  constructor(private readonly reading: Reading) {}

  read(cell: Cell | undefined, kind: CountKind, line: number, col: number): number {
    return readCountCell(
      cell,
      kind,
      this.reading.cell(line, col),
      this.reading,
      this.reading.names?.given.has(col) ? [] : NO_COUNTS,
    );
  }

  /** `from` is the column that gives the counts, or the place of the row. */
  start(
    side: 'row' | 'col',
    kind: CountKind,
    from: number | string,
    heading: string,
    list: number[] = [],
    whose = side === 'row' ? 'row' : 'column',
  ): number[] {
    const name = `${side}${kind === 'capacity' ? 'Capacity' : 'Minimum'}` as const;
    const isGiven = typeof from === 'number' && this.reading.names?.given.has(from);
    const source = `${typeof from === 'number' ? this.reading.column(from) : from}, ${describe(heading)},`;
    const rival = this.sources.get(name);
    if (rival)
      throw refusal(`${rival} and ${source} both give a ${kind}. Rename or skip one.`, isGiven ? [] : NO_COUNTS);
    this.sources.set(name, source);
    const meaning = `the ${kind === 'capacity' ? 'most' : 'fewest'} partners that each ${whose} takes`;
    const once = /supply|demand/i.test(heading) ? ' A pair is used at most once.' : '';
    if (!isGiven)
      this.reading.assume(
        name,
        `${source} was read as a ${kind}: ${meaning}.${once}`,
        offer('If it is none', 'counts', 'none'),
      );
    return (this.lists[name] = list);
  }

  /** No vertex can have more partners than the other side has vertices. */
  finish(rows: number, cols: number): Found['counts'] {
    const { rowCapacity, colCapacity } = this.lists;
    rowCapacity?.forEach((count, at) => count === Infinity && (rowCapacity[at] = cols));
    colCapacity?.forEach((count, at) => count === Infinity && (colCapacity[at] = rows));
    return this.lists;
  }
}
