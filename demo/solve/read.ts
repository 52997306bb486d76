// Runs in the worker: from a visitor's table or file, and their settings, to the question that they ask.
import type { Goal } from 'webgpu-matching';
import { addCounts, findCounts, ReadError, readProblem, type Note, type ProblemFile } from 'webgpu-matching/formats';
import { sidesOf, type Question } from '../../src/answer/question.js';
import { describe, messageOf } from '../../src/errors.js';
import { withOptions, type Sides } from '../../src/formats/counts.js';
import { folded, listed } from '../../src/formats/labels.js';
import { noteOf, offer } from '../../src/formats/notes.js';
import type { CountName } from '../../src/formats/types.js';
import type { Settings } from './settings.js';

export interface SolveRequest extends Settings {
  source: string | File;
  /** Without an objective, the input chooses. */
  goal: Partial<Pick<Goal, 'objective' | 'match' | 'threshold' | 'criterion'>>;
  tuning: Question['tuning'];
}

/** Past this, a file is no list of seats, nor a workbook to read once for each sheet. */
const SMALL_FILE = 2 ** 20;

async function contentsOf(source: SolveRequest['source']): Promise<string | ArrayBuffer> {
  if (typeof source === 'string') return source;
  return source.arrayBuffer().catch(() => {
    throw new Error(`“${source.name}” could not be read. If it has changed since you chose it, choose it again.`);
  });
}

function otherSheets(read: ProblemFile | ReadError): string[] {
  const remedies = read instanceof ReadError ? read.remedies! : read.notes!.flatMap((note) => note.remedies);
  return remedies.flatMap(({ options }) => (options.sheet as string | undefined) ?? []);
}

/** A list of seats or of staff gives no row a choice of partners. */
function merit(read: ProblemFile | ReadError): number {
  const columns = read.preview?.columns ?? [];
  const cells = columns.filter(
    ({ role, heading }) => /weight|rank|partner/.test(role) && !/^(?:min|max)\b/i.test(heading),
  );
  const isRanked = columns.some(({ role }) => role === 'choice' || role === 'rank');
  if (read instanceof ReadError) return isRanked ? 3 : Number(cells.length > 1);
  const hasChoice =
    read.weights && 'edges' in read.weights ? read.weights.edges.row.length > read.weights.rows : cells.length > 1;
  return isRanked ? 4 : hasChoice ? 2 : 0;
}

/** Where no sheet is named: the first that reads cleanly, but a form's answers before any other. */
export async function readInput({ source, reading, goal }: SolveRequest): Promise<ProblemFile> {
  const contents = await contentsOf(source);
  const options = {
    ...reading,
    objective: goal.objective ?? 'max',
    objectiveIsDefault: !goal.objective,
    keepType: true,
  };
  const attempt = (sheet = reading.sheet): ProblemFile | ReadError => {
    try {
      return readProblem(contents, { ...options, sheet });
    } catch (error) {
      if (error instanceof ReadError) return error;
      throw error;
    }
  };
  const first = attempt();
  const isBook = source instanceof File && source.size <= SMALL_FILE && /\.xls[xm]$/i.test(source.name);
  const isDoubtful = isBook && (first instanceof ReadError || merit(first) === 0);
  const best = (isDoubtful ? otherSheets(first) : [])
    .map(attempt)
    .reduce((one, other) => (merit(other) > merit(one) ? other : one), first);
  if (best instanceof ReadError) throw best;
  if (best === first) return best;
  const why = first instanceof ReadError ? 'cannot be read as it stands' : 'looks like a list';
  const note = noteOf(`The sheet ${describe(best.sheet)} was read, since ${describe(first.sheet)} ${why}.`);
  return withNotes(best, [note]);
}

export function withNotes(problem: ProblemFile, notes: Note[]): ProblemFile {
  const assumptions = [...problem.assumptions, ...notes.map(({ reason }) => reason)];
  return { ...problem, assumptions, notes: [...problem.notes!, ...notes] };
}

/** The counts of `problem` that a file gives. */
export async function countsIn(problem: Sides, file: File, sheet?: string): Promise<CountName[]> {
  return file.size > SMALL_FILE
    ? []
    : findCounts(problem, await contentsOf(file), { fileName: file.name, sheet }).names;
}

async function withFileOfCounts(
  problem: ProblemFile,
  name: CountName,
  file: File,
  sheet?: string,
): Promise<ProblemFile> {
  const contents = await contentsOf(file);
  const { names, columns } = findCounts(problem, contents, { fileName: file.name, sheet });
  const own = names.filter((other) => other.startsWith(name.slice(0, 3)));
  const place = `In “${sheet ?? file.name}”`;
  let result = problem;
  try {
    for (const each of own.length > 0 ? own : [name])
      result = addCounts(result, each, contents, { fileName: file.name, sheet, columns });
  } catch (cause) {
    throw new Error(`${place}: ${cause instanceof ReadError ? cause.reason : messageOf(cause)}`, { cause });
  }
  // Their remedies are options of that file, which the page has no fields for.
  const reasons = new Set(result.notes!.slice(problem.notes!.length).map(({ reason }) => `${place}: ${reason}`));
  return { ...result, notes: [...problem.notes!, ...[...reasons].map((reason) => noteOf(reason))] };
}

/** A sheet of seats beside the answers is offered, and never taken unasked. */
async function noteSeats(problem: ProblemFile, { source, counts }: SolveRequest): Promise<Note[]> {
  if (!(source instanceof File) || counts.colCapacity.file) return [];
  for (const sheet of problem.sheets?.filter((name) => name !== problem.sheet).slice(0, 10) ?? []) {
    if (!(await countsIn(problem, source, sheet)).includes('colCapacity')) continue;
    return [noteOf(`The sheet ${describe(sheet)} seems to give the seats.`, offer('', 'seatsSheet', sheet))];
  }
  return [];
}

export async function questionOf(
  input: ProblemFile,
  request: SolveRequest,
): Promise<Question & { problem: ProblemFile }> {
  const { counts, tuning } = request;
  let problem = withNotes(input, await noteSeats(input, request));
  for (const name of ['colCapacity', 'rowCapacity'] as const) {
    const { file, sheet } = counts[name];
    if (file) problem = await withFileOfCounts(problem, name, file, sheet);
  }
  const known = new Set(problem.colLabels.map(folded));
  const added = problem.ranked ? request.added.filter((label) => !known.has(folded(label))) : [];
  if (added.length > 0) {
    const remedies = problem.ranked?.unlisted === undefined ? offer('To let anyone go there', 'unlisted', 10) : [];
    problem = withNotes(withOptions(problem, added), [noteOf(`Nobody chose ${listed(added)}.`, remedies)]);
  }
  const goal: Goal = { ...request.goal, ...problem.goal! };
  for (const side of sidesOf(problem, goal)) {
    for (const [kind, own] of [
      ['Capacity', side.capacity],
      ['Minimum', side.minimum],
    ] as const) {
      const name = `${side.name}${kind}` as const;
      const { all, byLabel } = counts[name];
      const edited = side.labels.some((label) => byLabel.has(label));
      goal[name] = edited ? side.labels.map((label, at) => byLabel.get(label) ?? all ?? own(at)) : (all ?? goal[name]);
    }
  }
  return { problem, goal, tuning };
}
