import Papa from 'papaparse';
import { tooLarge } from '../problem/limits.js';
import type { Counts, Goal, Matching, Ranked, Verdict } from '../problem/types.js';
import { verify } from '../problem/verify.js';
import type { Cell } from './grids/grid.js';
import { labelMatching, weightsAt } from './label-matching.js';
import { inWords } from './notes.js';
import { escapeControls } from './printable.js';
import type { PointProblem, ProblemFile } from './types.js';
import type { WorkbookLibrary } from './workbook/library.js';

type File = ProblemFile | PointProblem;

/** A table gets a column for `regrets`, which are in the order of the pairs. */
type Regretted = Matching & { regrets?: number[] };

/** One matching, those of a batch, or the best few of one problem. */
export type Result = Regretted | Regretted[] | { best: (Matching | Ranked)[] };

const SIGNS = '=+\\-@＝＋－＠';
/** What a spreadsheet would take for a formula. A negative number is none. */
const FORMULA = new RegExp(`^(?!-\\d+(?:\\.\\d+)?$)\\s*[${SIGNS}]`);
/** Where the semicolon is the separator, our quotes go unseen, and a label could start a new cell with a formula. */
const INNER_FORMULA = new RegExp(`[;\\n](?=(?:[^\\S\\n]|")*[${SIGNS}])`, 'g');
/** Excel's limits. */
const MAX_SHEET_ROWS = 2 ** 20;
const MAX_CELL_LENGTH = 32_767;

function listOf(result: Result): (Regretted | Ranked)[] {
  return Array.isArray(result) ? result : 'best' in result ? result.best : [result];
}

/** A line for each pair, then one for each row and column left unmatched. Several matchings get a first column. */
function tableOf(file: File, result: Result, asText: (label: string) => string): Cell[][] {
  const [heading, first] = file.batch ? ['Problem', 0] : 'best' in result ? ['Matching', 1] : ['', 0];
  const lines: Cell[][] = [];
  const regrets = listOf(result).map((matching) => (matching as Regretted).regrets);
  const hasRegrets = regrets.some(Boolean);
  const add = (number: Cell, cells: Cell[], regret: Cell = ''): void => {
    // A workbook has no infinite number.
    const line = [
      ...(heading ? [number] : []),
      ...cells,
      ...(hasRegrets ? [regret === Infinity ? 'Infinity' : regret] : []),
    ];
    lines.push(line.map((cell) => (typeof cell === 'string' ? asText(cell) : cell)));
  };
  add(heading, file.headings, 'Regret');
  listOf(result).forEach((matching, index) => {
    const { labelledPairs, unmatchedRows, unmatchedCols } = labelMatching(file, matching, file.batch ? index : 0);
    labelledPairs.forEach(({ row, col, weight }, at) => add(first + index, [row, col, weight], regrets[index]?.[at]));
    for (const row of unmatchedRows) add(first + index, [row, '', '']);
    for (const col of unmatchedCols) add(first + index, ['', col, '']);
  });
  return lines;
}

export function writeCsv(file: File, result: Result): string {
  const table = tableOf(file, result, (label) => escapeControls(label, '\n').replace(INNER_FORMULA, "$&'"));
  // Excel takes a file that starts with ID for SYLK.
  const text = `${Papa.unparse(table, { escapeFormulae: FORMULA, newline: '\n' })}\n`.replace(/^ID[^,]*/, '"$&"');
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** A label is a cell of text, so it is never a formula. */
export function writeWorkbook(file: File, result: Result, library: WorkbookLibrary): Uint8Array {
  const { utils, writeXLSX } = library();
  const table = tableOf(file, result, (label) => escapeControls(label, '\n'));
  if (table.length > MAX_SHEET_ROWS) throw tooLarge('rows of a sheet', table.length, MAX_SHEET_ROWS, 'Write CSV.');
  const widths = table[0].map((_, col) => table.reduce((most, cells) => Math.max(most, String(cells[col]).length), 0));
  const widest = Math.max(...widths);
  if (widest > MAX_CELL_LENGTH) throw tooLarge('characters in a cell', widest, MAX_CELL_LENGTH, 'Write CSV.');
  // A workbook reads _x0041_ as A, unless its underscore is escaped in the same way.
  const stored = (cell: Cell): Cell | null =>
    typeof cell === 'number' ? cell : cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_') || null;
  const sheet = utils.aoa_to_sheet(
    table.map((cells) => cells.map(stored)),
    { dense: true },
  );
  sheet['!cols'] = widths.map((width) => ({ wch: Math.min(width, 60) + 2 }));
  return new Uint8Array(
    writeXLSX(utils.book_new(sheet, 'Matching'), { type: 'array', bookSST: true, compression: true }),
  );
}

/**
 * One object: the goal, the labels, and the `Matching` with its certificate. A batch has them in `problems`, and the
 * best few are in `best`. The certificate is checked here unless `certificates` has the verdict already.
 */
export function writeJson(file: File, result: Result, goal: Goal, certificates: Verdict | Verdict[] = []): string {
  const { objective, match = 'full', threshold, criterion } = goal;
  const { rowLabels, colLabels, assumptions, weights } = file;
  const verdicts = [certificates].flat();
  const entries = listOf(result).map((matching, at) => {
    const index = file.batch ? at : 0;
    const labelled = labelMatching(file, matching, index);
    const isProved = 'rowDuals' in matching && (at === 0 || !('best' in result));
    const certificate = verdicts[at] ?? (isProved ? verify(weightsAt(file, index), matching, goal) : undefined);
    const partners = { rowToCol: Array.from(matching.rowToCol), colToRow: Array.from(matching.colToRow) };
    const duals = 'rowDuals' in matching && {
      rowDuals: Array.from(matching.rowDuals),
      colDuals: Array.from(matching.colDuals),
    };
    return { ...matching, ...partners, ...duals, ...labelled, certificate };
  });
  const total = entries.reduce((sum, entry) => sum + entry.total, 0);
  const answer = file.batch
    ? { total, problems: entries }
    : { ...entries[0], best: 'best' in result ? entries : undefined };
  const plain = (counts?: Counts): Counts | undefined => (typeof counts === 'object' ? Array.from(counts) : counts);
  const terms = {
    ...{ objective, match, threshold, criterion, metric: weights && 'metric' in weights ? weights.metric : undefined },
    ...{ rowCapacity: plain(goal.rowCapacity), colCapacity: plain(goal.colCapacity) },
    ...{ rowMinimum: plain(goal.rowMinimum), colMinimum: plain(goal.colMinimum) },
  };
  const warning = file.warning && inWords(file.warning);
  return `${escapeControls(JSON.stringify({ ...terms, ...answer, rowLabels, colLabels, assumptions, warning }))}\n`;
}
