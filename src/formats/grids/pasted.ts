// Tables as they are copied from a chat or a page: in a code fence, in Markdown, or in a drawn box.
import { refusal } from '../notes.js';
import type { Reading } from '../reading.js';
import { kindOf } from '../weights/cell-numbers.js';
import { gridOf, type Grid } from './grid.js';

const FENCE = /^\s*(?:```|~~~)[\w+ -]*$/;
const BAR = /(?<!\\)[|│┃║┆]/;
const RULE = /^[\s|+:=\-\u2500-\u257F]+$/;

/** Says which of the lines outside `from` to `to` was the first to be passed over. */
function noteSkipped(lines: string[], from: number, to: number, what: string, reading: Reading): void {
  const outside = lines.findIndex((line, at) => (at < from || at > to) && line.trim() !== '');
  if (outside >= 0) reading.assume('outside', `Only the ${what} on lines ${from + 1} to ${to + 1} was read.`);
}

/** What the first code fence holds, on its own lines, with the commas of an East Asian keyboard as ours. */
export function unwrapped(text: string, reading: Reading): string {
  const plain = /[,;\t|]/.test(text) ? text : text.replaceAll('，', ',').replaceAll('；', ';');
  if (!plain.includes('```') && !plain.includes('~~~')) return plain;
  const lines = plain.split('\n');
  const open = lines.findIndex((line) => FENCE.test(line));
  if (open < 0) return plain;
  const close = lines.findIndex((line, at) => at > open && FENCE.test(line));
  if (close < 0) throw refusal(`Line ${open + 1}: a code fence is never closed. Is the file cut short?`);
  noteSkipped(lines, open, close, 'code fence', reading);
  return '\n'.repeat(open + 1) + lines.slice(open + 1, close).join('\n');
}

function cellsOf(line: string, closed: boolean): string[] {
  const cells = line.trim().split(BAR);
  if (closed && cells[0] === '') cells.shift();
  if (closed && cells.at(-1) === '') cells.pop();
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^(\*\*|__|[*`])(.+)\1$/, '$2')
      .replace(/\\([|*_])/g, '$1'),
  );
}

/** A table with bars between its cells and a rule under its header. */
export function barredGrid(text: string, reading: Reading): Grid | undefined {
  if (!BAR.test(text)) return undefined;
  const lines = text.split('\n');
  const hasBar = (at: number): boolean => BAR.test(lines[at] ?? '');
  const isDrawn = (at: number): boolean => RULE.test(lines[at] ?? '') && /[-=─━═╌]/.test(lines[at]);
  const rule = lines.findIndex((_, at) => isDrawn(at) && hasBar(at - 1) && !isDrawn(at - 1));
  // Lower down, | - | - | is a row of dashes.
  const isRule = (at: number): boolean => isDrawn(at) && (/[-=─━═╌]{3}/.test(lines[at]) || !hasBar(at - 2));
  if (rule < 0 || !isRule(rule)) return undefined;
  let [from, to] = [rule, rule];
  while (hasBar(from - 1) || isRule(from - 1)) from--;
  while (hasBar(to + 1) || isRule(to + 1)) to++;
  noteSkipped(lines, from, to, 'table', reading);
  const closed = /^\s*[|+\u2500-\u257F]/.test(lines[rule]);
  const rows = lines
    .map((line, at) => ({ line: at + 1, cells: at < from || at > to || isRule(at) ? [] : cellsOf(line, closed) }))
    .filter(({ cells }) => cells.length > 0);
  // Markdown cannot do without a header, so people put a first row there, or nothing.
  const [{ line, cells }] = rows;
  const header = line === rule && cells.some(Boolean) && kindOf(cells[0]) !== 'number';
  return gridOf(rows, { known: header ? { header } : undefined });
}
