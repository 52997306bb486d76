// Which of the columns that hold no weights name the rows, and which tell one person's answer from another's.
import { folded } from '../labels.js';
import { overlap } from './questions.js';
import { isRun, without } from './sample.js';
import type { Column, Plan, Table } from './table.js';

const NAME_PARTS = [/first|given|fore|vor/i, /last|sur|family|nach/i];

function share({ cells }: Column, test: (cell: string) => boolean): number {
  return cells.filter((cell) => cell !== '' && test(cell)).length / cells.length;
}

/** Sorts the columns that could say who a row is. The weights or choices begin at column `start`. */
export function sortLabels(
  table: Table,
  columns: Column[],
  start: number,
): Record<'emails' | 'texts' | 'ids' | 'ownIds', Column[]> {
  // An anonymous form leaves its own columns empty, or writes the same word in each.
  const telling = columns.filter((column) => !column.isTime && share(column, (cell) => !/^anonym/i.test(cell)) > 0.5);
  const emails = telling.filter(({ isEmail }) => isEmail);
  const texts = without(telling, emails).filter((column) => column.isText && !column.is('id'));
  const ids = without(telling, emails, texts).filter((column) => column.at < start || column.is('id'));
  ids.sort((a, b) => Number(a.is('index')) - Number(b.is('index')));
  // A form numbers the answers, not the people.
  const ownIds = ids.filter((column) => !isRun(column.cells) && 2 * table.variety(column) > table.body.length);
  return { emails, texts, ids, ownIds };
}

function proposeLabels(table: Table, candidates: Column[], start: number): Column[] {
  const { isForm, body } = table;
  const { emails, texts, ids, ownIds } = sortLabels(table, candidates, start);
  const ifVaried = (...columns: Column[]): Column[] => (2 * table.variety(...columns) > body.length ? columns : []);
  const mostVaried = (columns: Column[]): Column[] =>
    columns.toSorted((a, b) => table.variety(b) - table.variety(a)).slice(0, 1);
  const leading = texts.filter(({ at }) => at < start);
  const people = leading.flatMap((column) =>
    share(column, (cell) => /\d|(?:\S+ ){4}/.test(cell)) < 0.5 ? ifVaried(column) : [],
  );
  const names = texts.filter((column) => column.is('name'));
  const own = names.filter((column) => column.is('ownName'));
  const parts = NAME_PARTS.flatMap((part) => names.find(({ heading }) => part.test(heading)) ?? []);
  const name = new Set(parts).size === 2 ? parts : mostVaried(names);
  const isNamed = isForm || table.variety(...name) >= table.variety(...leading);
  // A question about someone else may have the word in it too. A friend is one of those who answer.
  const isFriendOf = (other: Column): boolean => overlap(name[0], [other]) >= body.length / 4;
  const others = [...own, ...people.filter(({ at }) => at < name[0]?.at), ...without(texts, name).filter(isFriendOf)];
  const rivals = name.length === 1 && !own.includes(name[0]) ? others : [];
  for (const rival of ifVaried(...rivals.slice(0, 1))) {
    const lead = table.variety(rival) - table.variety(...name);
    if ((isNamed && lead > 0) || isFriendOf(rival)) return [rival];
    const readings = [rival, ...name].map((one): [string, Plan] => [`For ${table.show([one])}`, { label: [one] }]);
    if (isNamed && lead === 0) table.ask(`${table.show([rival, ...name])} could each say who a row is.`, ...readings);
  }
  const areChoices = table.all[start]?.isText && table.variety(...leading.slice(0, 1)) === body.length;
  const friends = areChoices ? leading.slice(1).filter((one) => overlap(one, [leading[0]]) >= body.length / 2) : [];
  // People who share a first name differ in the next column.
  const [first, next] = people;
  const isSplit =
    next && next.at === first.at + 1 && table.variety(first, next) > new Set(first.cells.map(folded)).size;
  const split = isSplit && share(next, (cell) => cell.includes(' ')) < 0.5 ? [first, next] : undefined;
  if (isForm && split && name.length === 1 && name[0] === next && table.variety(...split) > table.variety(next))
    return split;
  return [
    isNamed ? name : [],
    ifVaried(...(isForm ? (split ?? mostVaried(leading)) : without(leading, friends))),
    emails.slice(0, 1),
    ownIds.slice(0, 1),
    leading.length > 0 || isForm ? [] : ifVaried(...texts),
    ids.slice(0, 1),
    leading,
    candidates.slice(0, 1),
  ].find((columns) => columns.length > 0)!;
}

/** The labels among `candidates`, with a note on the others. */
export function chooseLabels(table: Table, candidates: Column[], start = Infinity): Column[] {
  const [given, free] = [table.given('label'), candidates.filter((column) => !column.given)];
  const labels = given.length > 0 ? given : free.length < 2 ? free : proposeLabels(table, free, start);
  const others = without(free, labels);
  const rest =
    others.length > 0 ? `, and ${table.show(others, 10)} ${others.length > 1 ? 'were' : 'was'} left out` : '';
  if (rest || (given.length === 0 && (labels.length > 1 || labels[0]?.at > start)))
    table.reading.assume('naming', `The labels were taken from ${table.show(labels, 10)}${rest}.`);
  return labels;
}
