// What SheetJS does not tell of a sheet, from its XML. Any tag may have a prefix, and any attribute either quote.
import { UNCALCULATED } from '../reading.js';

const MOST_COLUMNS = 16_384;
const FORMULA = /<(?:\w+:)?f[\s/>]/;
const CELL_START = /(?=<(?:\w+:)?c[\s/>])/;
const CELL_END = /<\/(?:\w+:)?c\s*>/;
const VALUE = /<(?:\w+:)?v(?:\s[^<>]*)?(?:\/>|>([^<]*))/;

export type Attributes = Record<string, string | undefined>;

/** The attributes of each tag of that name, without their prefixes. */
export function* tagsIn(xml: string, name: string): Generator<Attributes> {
  for (const [tag] of xml.matchAll(new RegExp(`<(?:\\w+:)?${name}(?=[\\s/>])[^<>]*`, 'g'))) {
    const pairs = [...tag.matchAll(/\s(?:\w+:)?(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
    yield Object.fromEntries(pairs.map(([, key, double, single]) => [key, double ?? single]));
  }
}

export function isOn(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

/** Programs write formulas with no value, or with 0 and a request to recalculate. SheetJS would give 0 or nothing. */
export function markUncalculated(xml: string, recalculates: boolean): string {
  if (!FORMULA.test(xml)) return xml;
  const pieces = xml.split(CELL_START);
  const formulas = pieces.flatMap((piece, at) => {
    const end = piece.search(CELL_END);
    const cell = piece.slice(0, Math.max(0, end));
    if (!FORMULA.test(cell) || /<(?:\w+:)?is[\s>]/.test(cell)) return [];
    const [tag, value = ''] = VALUE.exec(cell) ?? [];
    return { at, end, hasTag: tag !== undefined, value: value.trim() };
  });
  const allZero =
    recalculates && formulas.every(({ value }) => Number(value) === 0) && formulas.some(({ value }) => value);
  for (const { at, end, hasTag, value } of formulas) {
    if (value && !allZero) continue;
    const [{ r, t } = {}] = tagsIn(pieces[at], 'c');
    // A formula may well give the empty text.
    if (hasTag && !value && t === 'str') continue;
    pieces[at] = `<c${r ? ` r="${r.replace(/\W/g, '')}"` : ''} t="str"><v>${UNCALCULATED}</v>${pieces[at].slice(end)}`;
  }
  return pieces.join('');
}

/** Rows by their number from 1, and columns by their index. A filter hides rows in the same way. */
export function findHidden(xml: string): { rows: Set<number>; cols: Set<number> } {
  const [rows, cols] = [new Set<number>(), new Set<number>()];
  if (!xml.includes('hidden')) return { rows, cols };
  let line = 0;
  for (const { r, hidden } of tagsIn(xml, 'row')) {
    line = Number(r ?? line + 1);
    if (isOn(hidden)) rows.add(line);
  }
  const spans = [...tagsIn(xml, 'col')]
    .filter(({ hidden }) => isOn(hidden))
    .sort((a, b) => Number(a.min) - Number(b.min));
  let col = 0;
  for (const { min, max } of spans) {
    for (col = Math.max(col, Number(min) - 1 || 0); col < Math.min(Number(max), MOST_COLUMNS); col++) cols.add(col);
  }
  return { rows, cols };
}
