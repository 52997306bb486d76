// A workbook keeps the value of merged cells in the first of them, where people see it in all.
import type { Range } from '@e965/xlsx';
import { invalid } from '../../errors.js';
import { isFilled, textOf, type Cell, type Row } from '../grids/grid.js';
import type { Reading } from '../reading.js';

const isText = (cell: Cell): boolean => typeof cell === 'string' && isFilled(cell);
const filledCount = ({ cells }: Row): number => cells.filter(isFilled).length;

/** The first two rows of the table, if the upper groups the lower's headings: Mon over AM and PM. */
function findStack(
  rows: Row[],
  merges: Range[],
  firstCol: number,
): { upper: Row; lower: Row; groups: Range[] } | undefined {
  const at = rows.findIndex((row) => filledCount(row) > 1);
  const [upper, lower] = [rows[at], rows[at + 1]];
  if (!upper || lower?.line !== upper.line + 1 || [upper, lower].every(({ cells }) => isFilled(cells[firstCol])))
    return undefined;
  const groups = merges.filter(({ s, e }) => s.r === upper.line - 1 && e.r === s.r && s.c > firstCol && e.c > s.c);
  return groups.some(({ s }) => isFilled(lower.cells[s.c + 1])) ? { upper, lower, groups } : undefined;
}

/** Changes the rows in place. */
export function spreadMerges(rows: Row[], merges: Range[], reading: Reading): void {
  if (merges.length === 0 || rows.length === 0) return;
  const width = rows[0].cells.length;
  // A row with nothing of its own only makes the one above it taller.
  const filled = rows.filter((row) => filledCount(row) > 0);
  const places = new Map(filled.map(({ line }, at) => [line - 1, at]));
  const alone = new Set(filled.filter((row) => filledCount(row) === 1));
  const firstCol = filled.reduce((least, { cells }) => Math.min(least, cells.findIndex(isFilled)), width);
  const stack = findStack(filled, merges, firstCol);
  const spansAll = stack?.groups.length === 1 && filledCount(stack.upper) <= 2;
  let budget = rows.length * width;
  for (const { s: start, e: end } of merges) {
    const top = places.get(start.r);
    const value = top === undefined ? '' : filled[top].cells[start.c];
    if (!isFilled(value)) continue;
    // Text that runs on from the first column, or has its row to itself, is a title or one wide label.
    const isWide = isText(value) && (start.c === firstCol || alone.has(filled[top!]));
    const last = isWide ? start.c : Math.max(start.c, Math.min(end.c, width - 1));
    for (let at = top!; at < filled.length && filled[at].line <= end.r + 1; at++) {
      if ((budget -= last - start.c + 1) < 0)
        throw invalid('The merged cells overlap. Open the workbook and save it again.');
      filled[at].cells.fill(value, start.c, last + 1);
    }
    if (typeof value !== 'number' || filled[top!] === stack?.upper) continue;
    const sentence = `Cells that are merged, as at ${reading.cell(start.r + 1, start.c)}, were each read as having their value.`;
    reading.assume('merged', sentence);
  }
  if (!stack) return;
  const { upper, lower } = stack;
  lower.cells = lower.cells.map((cell, col) => {
    const [group, own] = [textOf(upper.cells[col]), textOf(cell)];
    // One heading over all the others says nothing of any.
    return own === group || (own && spansAll) ? own : `${group} ${own}`.trim();
  });
  upper.cells = upper.cells.map(() => '');
  reading.assume('header', `${reading.lines(upper.line, 'and', lower.line)} were read as one header.`);
}
