// OR-Library's assignment files: n, then n·n costs wrapped over lines (assign*), or lines of "i j cost" (assignp*).
import { invalid } from '../../errors.js';
import { allocateValues, checkDenseSize } from '../../problem/limits.js';
import { EdgeList } from '../edge-list.js';
import { numberedLabels } from '../labels.js';
import { offer } from '../notes.js';
import { checkWordCount, readCount, readIndex, readWeight } from './words.js';
import { checkClaimedSides, counted, cutShort, type Reading } from '../reading.js';
import type { Text } from '../containers/text.js';
import type { Contents } from '../types.js';
import { kindOf } from '../weights/cell-numbers.js';

/** The lines of words that follow n. */
function* body(text: Text): ReturnType<Text['words']> {
  let skip = 1;
  for (const { line, words } of text.words()) {
    if (words.length > skip) yield { line, words: skip ? words.slice(1) : words };
    skip = 0;
  }
}

function readDense(text: Text, n: number, count: number, reading: Reading): Contents {
  checkDenseSize(n, n);
  const promised = `${n} × ${n} = ${counted(n * n, 'cost')}`;
  if (count < n * n) throw cutShort(promised, count);
  if (count > n * n)
    throw invalid(`The header promises only ${promised}, but the file holds ${counted(count, 'cost')}.`);
  const data = allocateValues(count);
  let cell = 0;
  for (const { line, words } of body(text)) for (const word of words) data[cell++] = readWeight(word, line, reading);
  return { ...numberedLabels(n, n, 1), weights: { rows: n, cols: n, data } };
}

function readSparse(text: Text, n: number, reading: Reading): Contents {
  const edges = new EdgeList(reading);
  let lastRow = 0;
  for (const { line, words } of body(text)) {
    checkWordCount(words, line, 'ROW COLUMN COST');
    const row = readIndex(words[0], line, 'the row', n);
    edges.add(row, readIndex(words[1], line, 'the column', n), readWeight(words[2], line, reading), line);
    lastRow = Math.max(lastRow, row + 1);
  }
  // This form has no count of its entries, so rows missing at the end are the only sign of a cut.
  if (lastRow < n) throw cutShort(counted(n, 'row'), lastRow);
  checkClaimedSides(n, n, edges.length);
  return edges.finish(numberedLabels(n, n, 1));
}

/** `areEnds`: every line is a triple that starts with two numbers from 1 to n. */
function survey(text: Text, n: number): { count: number; lines: number; widths: Set<number>; areEnds: boolean } {
  const found = { count: 0, lines: 0, widths: new Set<number>(), areEnds: true };
  const isEnd = (word: string): boolean => /^[1-9]\d*$/.test(word) && Number(word) <= n;
  for (const { words } of body(text)) {
    found.count += words.length;
    found.lines++;
    found.widths.add(words.length);
    found.areEnds &&= words.length === 3 && isEnd(words[0]) && isEnd(words[1]);
  }
  return found;
}

/** Whether a lone number and the lines under it are such a file, and not a table under its size. */
export function isOrLibrary(text: Text, fileName: string): boolean {
  const [size, next] = text.words();
  if (/assignp?\d[^/\\]*$/i.test(fileName)) return true;
  if (!next || next.words.some((word) => kindOf(word) === 'text')) return false;
  const n = Number(size.words[0]);
  const { count, lines, widths, areEnds } = survey(text, n);
  if (count === n * n) return n > 2 || count > lines;
  const isTable = next.words.length === 1 ? lines === n + 1 && widths.size === 2 : lines === n && widths.size === 1;
  return count > lines && (areEnds || !isTable);
}

export function readOrLibrary(text: Text, reading: Reading): Contents {
  const [{ line, words } = { line: 1, words: [''] }] = text.words();
  const { format, fileName = '' } = reading.options;
  const n = readCount(words[0], line, 'the size');
  checkClaimedSides(n, n, Infinity);
  const { count, lines, widths, areEnds } = survey(text, n);
  reading.expectCosts('OR-Library files hold costs');
  if (format === 'matrix') return readDense(text, n, count, reading);
  if (format === 'edges' || /assignp\d/i.test(fileName)) return readSparse(text, n, reading);
  const sparse = widths.size === 1 && widths.has(3) && count !== n * n && (n !== 3 || count > 9);
  if (sparse) reading.assume('layout', `The lines after the size, ${n}, were read as "row column cost".`);
  else if (areEnds) {
    reading.assume(
      'layout',
      'The numbers were read as a full matrix.',
      offer('For "row column cost"', 'format', 'edges'),
    );
  } else if (count === lines && format !== 'orlib' && !/assign\d/i.test(fileName)) {
    reading.assume(
      'layout',
      `Line ${line} was read as the size of a matrix.`,
      offer('For a single column', 'format', 'csv'),
    );
  }
  return sparse ? readSparse(text, n, reading) : readDense(text, n, count, reading);
}
