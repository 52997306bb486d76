// The words and the grids in which people give ranks.
import { GRID_HEADING, isUnit } from './headings.js';
import { areDistinct } from './sample.js';
import type { Column } from './table.js';

const ORDINALS = [
  'first|top(?! \\d)|erst(?:e|er|wunsch|wahl)|premi[eè]re?|primera|primeira|eerste',
  'second|zweit(?:e|er|wunsch|wahl)|deuxième|segunda|tweede',
  'third|dritt(?:e|er|wunsch|wahl)|troisième|tercera|terceira|derde',
  ...'fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' '),
];
const CARDINALS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
/** Numbers under these are options. Under the weaker words they are more likely weights. */
export const CHOICE =
  'choice|preference|pref|pick|wish|wahl|wunsch|voeu|vœu|choix|preferencia|escolha|scelta|keuze|志望|希望|志愿';
export const ANY_CHOICE = `${CHOICE}|option|opci[oó]n|opção|rank|ranking|priority|prio`;
const ORDINAL = `\\b(${ORDINALS.join('|')})\\b(?! ?name)|\\b(\\d+)(?:st|nd|rd|th)\\b`;
const NUMBERED = `(?:${ANY_CHOICE})e?s?[ #:(-]*(?:no\\.? ?|number )?(\\d+|${CARDINALS.join('|')})\\b|(\\d+)[.)ºª°]?(?:e|er|re|ème)? ?(?:${ANY_CHOICE})`;
const RANK = new RegExp(`${ORDINAL}|${NUMBERED}`, 'i');
const RANK_PART = new RegExp(`${ORDINAL}|\\d+`, 'gi');
const RANK_ALONE = new RegExp(`^(?:${ORDINAL})(?: (?:${ANY_CHOICE}))?$|^(?:${NUMBERED})$`, 'i');

function rankIn(text: string, pattern: RegExp): number {
  const word = pattern.exec(text.normalize('NFKC').replaceAll('_', ' '))?.slice(1).find(Boolean)?.toLowerCase() ?? '';
  if (word === '' || /^\d/.test(word)) return Number(word);
  return CARDINALS.indexOf(word) + 1 || ORDINALS.findIndex((words) => new RegExp(`^(?:${words})$`).test(word)) + 1;
}

/** 2 for a heading such as "Your second choice", "Choice 2" or "Rank the projects [2]"; 0 for any other. */
export function choiceRank(heading: string): number {
  if (heading.length > 1000 || /^(?:why|reasons?|explain)\b/i.test(heading)) return 0;
  const [, question, item] = GRID_HEADING.exec(heading) ?? [];
  if (item === undefined) return rankIn(heading, RANK);
  return /^#?\d+$/.test(item) && new RegExp(ANY_CHOICE, 'i').test(question)
    ? Number(item.replace('#', ''))
    : rankIn(item, RANK);
}

/** What is left of a heading without its rank, and so is shared by the columns of one question. */
export function stemOf(heading: string): string {
  return heading.slice(0, 1000).normalize('NFKC').replace(RANK_PART, '').trim().toLowerCase();
}

/** 2 for a cell such as "2nd" or "Second choice". */
export function rankWord(cell: string): number | undefined {
  return rankIn(cell, RANK_ALONE) || undefined;
}

/** Whether the cells that are filled count 1, 2, 3, in any order. */
export function isRanking(cells: string[], rankOf: (cell: string) => number | undefined): boolean {
  const ranks = cells.filter(Boolean).map((cell) => rankOf(cell) ?? 0);
  return ranks.sort((a, b) => a - b).every((rank, at) => rank === at + 1);
}

/** A form's grid: its columns, and the item that each asks about. */
export type GridQuestion = { question: string; columns: Column[]; items: string[] };

export function findGrids(columns: Column[]): GridQuestion[] {
  const grids = new Map<string, GridQuestion>();
  for (const column of columns) {
    const [, question, item] = GRID_HEADING.exec(column.heading) ?? [];
    if (item === undefined) continue;
    if (!grids.has(question)) grids.set(question, { question, columns: [], items: [] });
    grids.get(question)!.columns.push(column);
    grids.get(question)!.items.push(item);
  }
  return [...grids.values()].filter(({ items }) => items.length > 1 && areDistinct(items) && !items.every(isUnit));
}
