// From the files and flags of a request to the question that they ask.
import fs from 'node:fs';
import { COUNT_NAMES, type LabelledProblem, type Question } from '../answer/question.js';
import { describe, invalid, MatchingError, type Remedy } from '../errors.js';
import { withCountsFile } from '../formats/counts.js';
import { inWords } from '../formats/notes.js';
import { tableOptions, type TableOptions } from '../formats/options.js';
import { pairPoints, readPointsFile } from '../formats/points.js';
import { readProblemFile } from '../formats/read.js';
import { Reading } from '../formats/reading.js';
import type { CountName, PointsFile, ProblemFile, Source } from '../formats/types.js';
import type { Request } from './arguments.js';
import { openInput } from './files.js';
import { loadWorkbookLibrary } from './workbooks.js';

type Points = Exclude<Request['input'], string>;

function flagOf(name: CountName): string {
  return `--${name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** `class.xlsx#Seats` is a sheet of a workbook, unless a file has that very name. */
function splitSheet(given: string): { fileName: string; sheet?: string } {
  const [, fileName, sheet] = /^(.+?\.(?:xlsx|npz))#(.+)$/i.exec(given) ?? [];
  return fileName && !fs.existsSync(given) ? { fileName, sheet } : { fileName: given };
}

/** Every file that the request reads. */
export function inputsOf({ input, counts }: Request): string[] {
  const named = [...(typeof input === 'string' ? [input] : [input.from, input.to]), ...Object.values(counts)];
  return named.filter((given) => typeof given === 'string').map((given) => splitSheet(given).fileName);
}

/** With several files in play, a message must say which it is about. */
async function readFor<Result>(
  flag: string | undefined,
  given: string,
  read: (source: Source, place: ReturnType<typeof splitSheet>) => Result,
): Promise<Result> {
  const place = splitSheet(given);
  try {
    return read(await openInput(place.fileName), place);
  } catch (error) {
    if (!flag || !(error instanceof MatchingError)) throw error;
    const { message, reason = message, remedies = [] } = error;
    // The columns of one file say nothing of the other's.
    const forTo = ({ when, options: { columns, ...others } }: Remedy): Remedy => ({
      when,
      options: { 'to-columns': columns, ...others },
    });
    const own = flag === '--to' && message === inWords({ reason, remedies }) ? remedies.map(forTo) : undefined;
    const said = own ? inWords({ reason, remedies: own }) : message;
    throw Object.assign(error, {
      message: `${flag}: ${said}`,
      reason: `${flag}: ${reason}`,
      remedies: own ?? remedies,
    });
  }
}

export function readWeights(file: string, { objective, readOptions }: Request): Promise<ProblemFile> {
  const options = { ...readOptions, keepType: true, objective: objective ?? 'max', objectiveIsDefault: !objective };
  return readFor(undefined, file, (source, place) =>
    readProblemFile(source, { ...options, ...place }, loadWorkbookLibrary),
  );
}

/** `strangers` are the names in `--columns` that this file lacks, and the other may have. */
export function readSide(
  side: 'from' | 'to',
  input: Points,
  { readOptions }: Request,
): Promise<PointsFile & { strangers: string[] }> {
  const columns = (side === 'to' && input.toColumns) || readOptions.columns;
  return readFor(`--${side}`, input[side], (source, place) => {
    const reading = new Reading(tableOptions({ ...readOptions, keepType: true, columns, ...place }), 'coordinate');
    reading.sharesColumns = input.toColumns === undefined;
    const points = readPointsFile(source, reading, loadWorkbookLibrary);
    return { ...points, strangers: [...(reading.names?.strangers ?? reading.givenRoles.map(([key]) => key))] };
  });
}

async function readInput(request: Request): Promise<LabelledProblem> {
  const { input } = request;
  if (typeof input === 'string') return readWeights(input, request);
  const [from, to] = [await readSide('from', input, request), await readSide('to', input, request)];
  const stranger = from.strangers.find((key) => to.strangers.includes(key));
  if (stranger !== undefined)
    throw invalid(`--columns names ${describe(stranger)}, but neither file has such a column.`);
  return pairPoints(from, to, input.metric);
}

/** A form does not show which side is the rows, so a file that fits only the other side is told where it belongs. */
function withCounts(problem: LabelledProblem, name: CountName, source: Source, options: TableOptions): LabelledProblem {
  try {
    return withCountsFile(problem, name, source, options, loadWorkbookLibrary);
  } catch (error) {
    const other = name.replace(/^row|^col/, (side) => (side === 'row' ? 'col' : 'row')) as CountName;
    try {
      withCountsFile(problem, other, source, options, loadWorkbookLibrary);
    } catch {
      throw error;
    }
    throw invalid(`This file fits the other side of the table. Pass it to ${flagOf(other)}.`);
  }
}

export async function readQuestion(request: Request): Promise<Question> {
  const { objective, goal, counts, tuning, readOptions } = request;
  let problem = await readInput(request);
  const numbers: Partial<Question['goal']> = {};
  for (const name of COUNT_NAMES) {
    const given = counts[name];
    if (given === undefined) continue;
    if (problem.goal?.[name]) problem.assumptions.push(`${flagOf(name)} overrules the file's own counts.`);
    if (typeof given === 'number') numbers[name] = given;
    else {
      const { encoding, hidden } = readOptions;
      problem = await readFor(flagOf(name), given, (source, place) =>
        withCounts(problem, name, source, { encoding, hidden, ...place }),
      );
    }
  }
  return { problem, tuning, goal: { ...goal, ...problem.goal!, ...numbers, ...(objective && { objective }) } };
}
