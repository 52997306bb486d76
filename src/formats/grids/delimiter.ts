import { offer } from '../notes.js';
import type { Choice } from '../options.js';
import type { Reading } from '../reading.js';
import { kindOf } from '../weights/cell-numbers.js';
import { DELIMITERS, splitBlock } from './delimited.js';

type Delimiter = Choice<'delimiter'>;

/** In order of trust: commas and spaces also stand inside numbers and labels. */
const CANDIDATES = Object.keys(DELIMITERS) as Delimiter[];
const LINES_TO_JUDGE = 50;
const LENGTH_TO_JUDGE = 4096;

/** The start of a line shows as much as all of it. A quote that the cut leaves open is closed. */
function shortened(line: string): string {
  if (line.length <= LENGTH_TO_JUDGE) return line;
  const start = line.slice(0, LENGTH_TO_JUDGE).replace(/[,;]$/, '');
  return start.split('"').length % 2 === 0 ? `${start}"` : start;
}

function looksLikeData(cells: string[]): boolean {
  return !cells.some((cell) => /\d[,;]$/.test(cell)) && cells.some((cell, at) => at > 0 && kindOf(cell) === 'number');
}

/** The number of cells that every line has, or 0. The sample may end inside its last line. */
function evenWidth(table: string[][]): number {
  const lines = table.length > 2 ? table.slice(0, -1) : table;
  return lines.every((cells) => cells.length === lines[0].length) ? (lines[0]?.length ?? 0) : 0;
}

function shareOfNumbers(table: string[][]): number {
  const cells = table.flat();
  return cells.filter((cell) => kindOf(cell) === 'number').length / cells.length;
}

/** Numbers between the marks show most. A table of words, such as a form's, shows only in its even lines. */
function judgeDelimiter(sample: string): Delimiter {
  const splits = CANDIDATES.map((name) => {
    const table = splitBlock(sample, name).data;
    const split = table.filter((cells) => cells.length > 1).length;
    return { name, table, split, width: evenWidth(table), score: table.filter(looksLikeData).length };
  });
  const best = Math.max(...splits.map(({ score }) => score));
  const numeric = splits.find(({ score }) => 2 * score > best);
  const unquoted = sample.replace(/"[^"]*"/g, '');
  const marks = splits.filter(({ name }) => name !== 'space' && unquoted.includes(DELIMITERS[name]));
  const most = Math.max(...marks.map(({ split }) => split));
  const even = marks.find(({ width }) => width > 1);
  const common = marks.find(({ split }) => split > 0 && split === most);
  const spaced = splits.find(({ name, width }) => name === 'space' && width > 2);
  if (!numeric) return (even ?? common ?? spaced)?.name ?? 'comma';
  // A name, a tab and a list such as 3,2,8.
  if (numeric.name === 'comma' && even?.name === 'tab' && !/, *\t|\t *,|^[^\t\n]*,|\t$/m.test(unquoted)) return 'tab';
  if (numeric.name !== 'space') return (numeric.width > 0 ? numeric : (even ?? numeric)).name;
  // "Project 1" has a number after a space.
  const rival = even ?? (common && 2 * most > numeric.table.length && !spaced ? common : undefined);
  return rival && shareOfNumbers(numeric.table) < 0.5 ? rival.name : 'space';
}

export function findDelimiter(head: string, reading: Reading): Delimiter {
  const { delimiter, format, fileName = '' } = reading.options;
  // Excel's own way to say it.
  const declared = /^"?sep=(.)"?\n/i.exec(head)?.[1];
  const known = delimiter ?? (format === 'tsv' ? 'tab' : CANDIDATES.find((name) => DELIMITERS[name] === declared));
  if (known) return known;
  const lines = head.split('\n').filter((line) => line.trim() !== '');
  const found = judgeDelimiter(lines.slice(0, LINES_TO_JUDGE).map(shortened).join('\n'));
  if (found === 'space' && /\.[ct]sv$/i.test(fileName)) {
    reading.assume(
      'delimiter',
      'Spaces were taken to separate the cells.',
      offer('If they do not', 'delimiter', 'comma', 'semicolon', 'tab'),
    );
  }
  return found;
}
