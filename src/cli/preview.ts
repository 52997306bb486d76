// --preview: the first rows of each input under their roles, and the flag that says the same.
import { flagsOf } from '../formats/notes.js';
import { escapeControls } from '../formats/printable.js';
import { ReadError } from '../formats/reading.js';
import type { PointsFile, Preview, ProblemFile } from '../formats/types.js';
import type { Request } from './arguments.js';
import { alignedLines } from './columns.js';
import { linesOf, tell } from './failure.js';
import { readSide, readWeights } from './read.js';

const MOST_COLUMNS = 30;
const LONGEST_CELL = 24;

function tableLines({ columns, rows }: Preview): string[] {
  const roles = columns.map(({ role, order }) => (order ? `${role} ${order}` : role));
  const headings = columns.map(({ heading, key }) => heading || key);
  const shortened = (cell: string): string => {
    const letters = [...cell];
    // The end of a heading is often what tells it from the next.
    return letters.length > LONGEST_CELL
      ? `${letters.slice(0, 11).join('')}…${letters.slice(12 - LONGEST_CELL).join('')}`
      : cell;
  };
  const cut = (cells: string[]): string[] =>
    cells.length > MOST_COLUMNS ? [...cells.slice(0, MOST_COLUMNS - 2), '…', cells.at(-1)!] : cells;
  return alignedLines(
    [roles, headings, ...rows].map((cells) => cut(cells).map(shortened)),
    'left',
  ).map((line) => line.trimEnd());
}

/** A table that cannot be read is the one that most needs a look. */
async function previewOf(file: Promise<ProblemFile | PointsFile>): Promise<Preview | undefined> {
  try {
    const { assumptions, preview } = await file;
    for (const assumption of assumptions) tell('note', assumption);
    return preview;
  } catch (error) {
    if (!(error instanceof ReadError && error.preview)) throw error;
    const [fault, ...readings] = linesOf(error);
    tell('warning', `As it stands, the file would be refused. ${fault}`, ...readings);
    return error.preview;
  }
}

export async function showPreview(request: Request): Promise<void> {
  const { input, json } = request;
  const previews =
    typeof input === 'string'
      ? { columns: await previewOf(readWeights(input, request)) }
      : {
          columns: await previewOf(readSide('from', input, request)),
          'to-columns': await previewOf(readSide('to', input, request)),
        };
  const { columns: first = null, 'to-columns': to = null } = previews;
  const blocks = Object.entries(previews).map(([flag, preview]) =>
    preview
      ? [...tableLines(preview), '', flagsOf({ [flag]: preview.spelled })].join('\n')
      : 'This file is no table, so it has no columns to give roles to.',
  );
  const text = json
    ? escapeControls(JSON.stringify(typeof input === 'string' ? first : { from: first, to }))
    : blocks.join('\n\n');
  process.stdout.write(`${text}\n`);
}
