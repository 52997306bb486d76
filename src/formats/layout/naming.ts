// Which of the columns that hold no weights name the rows, and which tell one person's answer from another's.
import { describe } from '../../errors.js';
import { folded, listed } from '../labels.js';
import type { Reading } from '../reading.js';
import { isEmailHeading, isIdHeading, isNameHeading, isOwnNameHeading } from './headings.js';
import {
  cellsIn,
  countsUp,
  givenAs,
  isRun,
  isTextColumn,
  variety,
  without,
  type SampleRow,
  type Table,
} from './sample.js';

const MOMENT = /^\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}\D{1,5}\d{1,2}[:.]\d\d/;
/** For times that were saved as dates alone, or as numbers. */
const TIME_HEADING =
  /^(?:time ?stamp|(?:start|completion|last modified|submission) time|submitted at|zeitstempel|horodateur|marca temporal)$/i;
/** How pandas heads its index. */
export const INDEX = /^(?:index|unnamed: 0)?$/i;
const NAME_PARTS = [/first|given|fore|vor/i, /last|sur|family|nach/i];

export function isTimeColumn(body: SampleRow[], heading: string, col: number): boolean {
  return TIME_HEADING.test(heading) || (body.length > 0 && body.every(({ cells }) => MOMENT.test(cells[col] ?? '')));
}

export function isEmailColumn(body: SampleRow[], heading: string, col: number): boolean {
  return isEmailHeading(heading) || body.every(({ cells }) => /^[^\s@]+@\S+$/.test(cells[col] ?? ''));
}

/** The numbers from 0 that pandas puts before a table's own first column. */
export function isIndexColumn(body: SampleRow[], heading: string, col: number): boolean {
  return INDEX.test(heading) && countsUp(cellsIn(body, col), 0);
}

/** Sorts the columns that could say who a row is. The weights or choices begin at column `start`. */
export function sortLabels(
  body: SampleRow[],
  header: string[],
  candidates: number[],
  start: number,
): Record<'emails' | 'texts' | 'ids' | 'ownIds', number[]> {
  const heading = (col: number): string => header[col] ?? '';
  // An anonymous form leaves its own columns empty, or writes the same word in each.
  const telling = candidates.filter(
    (col) =>
      !isTimeColumn(body, heading(col), col) &&
      2 * cellsIn(body, col).filter((cell) => cell !== '' && !/^anonym/i.test(cell)).length > body.length,
  );
  const emails = telling.filter((col) => isEmailColumn(body, heading(col), col));
  const texts = without(telling, emails).filter((col) => isTextColumn(body, col) && !isIdHeading(heading(col)));
  const ids = without(telling, [...emails, ...texts])
    .filter((col) => col < start || isIdHeading(heading(col)))
    .sort((a, b) => Number(INDEX.test(heading(a))) - Number(INDEX.test(heading(b))));
  // A form numbers the answers, not the people.
  const ownIds = ids.filter((col) => !isRun(cellsIn(body, col)) && 2 * variety(body, [col]) > body.length);
  return { emails, texts, ids, ownIds };
}

function proposeLabels(
  table: Table,
  body: SampleRow[],
  header: string[],
  candidates: number[],
  start: number,
  reading: Reading,
): number[] {
  const { emails, texts, ids, ownIds } = sortLabels(body, header, candidates, start);
  const ifVaried = (cols: number[]): number[] => (2 * variety(body, cols) > body.length ? cols : []);
  const mostVaried = (cols: number[]): number[] =>
    cols.toSorted((a, b) => variety(body, [b]) - variety(body, [a])).slice(0, 1);
  const share = (col: number, test: (cell: string) => boolean): number =>
    cellsIn(body, col).filter(test).length / body.length;
  const leading = texts.filter((col) => col < start);
  const people = leading.filter(
    (col) => ifVaried([col]).length > 0 && share(col, (cell) => /\d|(?:\S+ ){4}/.test(cell)) < 0.5,
  );
  const names = texts.filter((col) => isNameHeading(header[col] ?? ''));
  const own = names.filter((col) => isOwnNameHeading(header[col]));
  const parts = NAME_PARTS.flatMap((part) => names.find((col) => part.test(header[col])) ?? []);
  const name = new Set(parts).size === 2 ? parts : mostVaried(names);
  // A question about someone else may have the word in it too. A friend is one of those who answer.
  const [rival] = name.length === 1 && !own.includes(name[0]) ? [...own, ...people.filter((col) => col < name[0])] : [];
  const isNamed = table.isForm || variety(body, name) >= variety(body, leading);
  if (rival !== undefined && ifVaried([rival]).length > 0) {
    const known = new Set(cellsIn(body, rival).map(folded));
    const lead = variety(body, [rival]) - variety(body, name);
    if ((isNamed && lead > 0) || share(name[0], (cell) => cell !== '' && known.has(folded(cell))) >= 0.25)
      return [rival];
    if (isNamed && lead === 0) {
      const readings = [rival, name[0]].flatMap((col) =>
        table.names.offer(`For ${describe(header[col])}`, { label: [col] }),
      );
      reading.ask(`${listed([header[rival], header[name[0]]])} could each say who a row is.`, readings);
    }
  }
  // People who share a first name differ in the next column.
  const [first, next] = people;
  const isSplit =
    next === first + 1 &&
    variety(body, [first, next]) > variety(body, [first]) &&
    share(next, (cell) => cell.includes(' ')) < 0.5;
  return [
    isNamed ? name : [],
    ifVaried(!table.isForm ? leading : isSplit ? [first, next] : mostVaried(leading)),
    emails.slice(0, 1),
    ownIds.slice(0, 1),
    ifVaried(leading.length > 0 || table.isForm ? [] : texts),
    ids.slice(0, 1),
    leading,
    candidates.slice(0, 1),
  ].find((cols) => cols.length > 0)!;
}

/** The labels among `candidates`, with a note on the others. */
export function chooseLabels(
  table: Table,
  hasHeader: boolean,
  candidates: number[],
  start: number,
  reading: Reading,
): number[] {
  const [header, body] = hasHeader ? [table.rows[0].cells, table.rows.slice(1)] : [[], table.rows];
  const given = givenAs(table, 'label');
  const free = without(candidates, table.names.given.keys());
  const labels =
    given.length > 0 ? given : free.length < 2 ? free : proposeLabels(table, body, header, free, start, reading);
  const others = without(free, labels);
  const show = (cols: number[]): string =>
    listed(cols, 10, (col) => (header[col] ? describe(header[col]) : reading.column(col)));
  const rest = others.length > 0 ? `, and ${show(others)} ${others.length > 1 ? 'were' : 'was'} left out` : '';
  if (rest || (given.length === 0 && (labels.length > 1 || labels[0] > start)))
    reading.assume('naming', `The labels were taken from ${show(labels)}${rest}.`);
  return labels;
}
