// An export from Qualtrics, whose header has a row of ids, a row of questions and, in CSV, a row of JSON.
import type { Reading } from '../reading.js';
import { isFilled, textOf, type Grid, type Row } from './grid.js';

/** What Qualtrics records of every answer, but for the time, the response's id and the recipient. */
const ADDED =
  /^(?:Status|IPAddress|Progress|Duration.*|Finished|ResponseSet|External\w*Reference|Location\w+|DistributionChannel|UserLanguage|Q_\w+|.*_\d+_GROUP|.*_DO(?:_\w+)?)$/i;

function topOf(grid: Grid): Row[] {
  const top: Row[] = [];
  for (const row of grid.rows()) if (row.cells.some(isFilled) && top.push(row) === 3) break;
  return top;
}

/** The columns Q2_1, Q2_2 and so on are one question, whose text is what their headings share. */
function asGridHeadings(ids: string[], questions: string[]): string[] {
  const stems = ids.map((id) => /^(.+)_\d+(?:_RANK)?$/.exec(id)?.[1]);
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
  const top = topOf(grid);
  const [ids, questions = [], third = []] = top.map(({ cells }) => cells.map(textOf));
  const hasJson = third.some((cell) => /^\{["']ImportId["']/.test(cell));
  const response = ids?.findIndex((id) => /^ResponseId$/i.test(id));
  if (!hasJson && !(response >= 0 && /^\p{L}[^_]*$/u.test(questions[response] ?? '') && ids.includes('StartDate')))
    return grid;
  const last = top[hasJson ? 2 : 1].line;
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
  const status = ids.indexOf('Status');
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
