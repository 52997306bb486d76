// A cell's stored value, not the shown one: 85% is 0.85, and nothing is rounded.
import type { CellObject } from '@e965/xlsx';
import type { Cell } from '../grids/grid.js';
import type { WorkbookLibrary } from './library.js';

const DAY_MS = 86_400_000;
const ERRORS: Record<number, string> = {
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** Whether a format of time shows no day. A moment may be shown by its hour alone, and is no duration for that. */
function isDuration(days: number, format: string): boolean {
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '');
  return days >= 0 && days < 1e5 && !/[dy]/i.test(codes) && (codes.includes('[') || (days < 1 && /[hs]/i.test(codes)));
}

/** As in 26:01:01.23. It stays text, since a time may as well be a label. */
function durationOf(days: number): string {
  const ms = Math.round(days * DAY_MS);
  const rest = new Date(ms).toJSON().slice(13, -1);
  return String(Math.floor(ms / 3_600_000)).padStart(2, '0') + rest.replace(/\.?0{1,3}$/, '');
}

function dateOf(days: number, is1904: boolean): string {
  // Spreadsheets count a 29 February 1900, so that earlier days are one out.
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days > 60 ? 30 : 31);
  const time = new Date(start + Math.round(days * 86_400) * 1000).toJSON() ?? '#NUM!';
  return time
    .slice(0, 19)
    .replace('T', ' ')
    .replace(/^1899-12-3\d | 00:00:00$/, '');
}

export function cellOf(cell: CellObject | undefined, is1904: boolean, { SSF }: ReturnType<WorkbookLibrary>): Cell {
  const { t: type, v: value = '', z: format = 'General' } = cell ?? {};
  if (type === 'e') return ERRORS[value as number] ?? '#ERROR!';
  if (typeof value !== 'number') return String(value);
  if (format === 'General' || !SSF.is_date(format)) return value;
  return isDuration(value, String(format)) ? durationOf(value) : dateOf(value, is1904);
}
