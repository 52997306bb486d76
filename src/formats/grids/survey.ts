// An export from Qualtrics, whose header has a row of ids, a row of questions and, in CSV, a row of JSON.
import type { Reading } from '../reading.js';
import { isFilled, textOf, type Grid, type Row } from './grid.js';

/** What Qualtrics records of every answer, but for the time, the response's id and the recipient. */
const ADDED =
  /^(?:Status|IPAddress|Progress|Duration.*|Finished|ResponseSet|External\w*Reference|Location\w+|DistributionChannel|UserLanguage|Q_\w+|.*_\d+_GROUP|.*_DO(?:_\w+)?)$/i;

/** The rows of the header, which a title may stand above; or none, in any other table. */
function findHeader(grid: Grid): Row[] {
  const top: Row[] = [];
  for (const row of grid.rows())
    if (row.cells.some(isFilled) && (top.push(row) === 10 || row.cells.length > 5000)) break;
  const find = (row: Row | undefined, pattern: RegExp): number =>
    row?.cells.findIndex((cell) => pattern.test(textOf(cell))) ?? -1;
  const json = top.findIndex((row) => find(row, /^\{["']ImportId["']/) >= 0);
  if (json >= 2) return top.slice(json - 2, json + 1);
  const ids = top.findIndex((row) => find(row, /^StartDate$/i) >= 0);
  // Under the id of the responses stands its name, where a response would have R_ and a code.
  const under = textOf(top[ids + 1]?.cells[find(top[ids], /^ResponseId$/i)]);
  return /^\p{L}[^_]*$/u.test(under) ? top.slice(ids, ids + 2) : [];
}

/** The columns Q2_1, Q2_2 and so on are one question, whose text is what their headings share. */
function asGridHeadings(ids: string[], questions: string[]): string[] {
  const stems = ids.map((id) => /^(.+)_\d+(?:_RANK)?$/i.exec(id)?.[1]);
  const shared = new Map<string | undefined, string[]>();
  const partsOf = (col: number): string[] => questions[col].replace(/ - Rank$/, '').split(' - ');
  stems.forEach((stem, col) => {
    const own = partsOf(col).slice(0, -1);
    const before = shared.get(stem) ?? own;
    const differs = before.findIndex((part, at) => part !== own[at]);
    shared.set(stem, differs < 0 ? before : before.slice(0, differs));
  });
  return questions.map((question, col) => {
    const start = (stems[col] && shared.get(stems[col])) || [];
    const item = partsOf(col).slice(start.length).join(' - ');
    return start.length > 0
      ? `${start.join(' - ')} [${item.replaceAll('[', '(').replaceAll(']', ')')}]`
      : question || ids[col];
  });
}

/** The same table under one header, in which a question's parts are headed as Google Forms heads a grid. */
export function withSurveyHeader(grid: Grid, reading: Reading): Grid {
  const top = findHeader(grid);
  if (top.length === 0) return grid;
  const [ids, questions] = top.map(({ cells }) => cells.map(textOf));
  const last = top.at(-1)!.line;
  const header = {
    line: top[1].line,
    cells: asGridHeadings(
      ids,
      ids.map((_, col) => questions[col] ?? ''),
    ),
  };
  reading.assume(
    'survey',
    `This is an export from Qualtrics, so ${reading.lines(top[0].line, 'to', last)} were read as its header.`,
  );
  const status = ids.findIndex((id) => /^Status$/i.test(id));
  function* rows(...[plain]: Parameters<Grid['rows']>): Generator<Row> {
    yield header;
    for (const row of grid.rows(plain)) {
      if (row.line <= last) continue;
      // An export of numbers has 1 and 2 for these.
      if (!/^(?:Survey (?:Preview|Test)|1|2)$/.test(textOf(row.cells[status]))) yield row;
      else
        reading.assume(
          'trial',
          `${reading.line(row.line)} is a preview or a test of the survey, and was left out, as is any other.`,
        );
    }
  }
  const added = ids.flatMap((id, col) => (ADDED.test(id) ? col : []));
  return { ...grid, rows, known: { ...grid.known, header: true }, survey: { aliases: [ids, questions], added } };
}
