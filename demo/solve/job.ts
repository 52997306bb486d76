// Runs in the worker: reads a visitor's table or file, solves it, and puts the answer in their own labels.
import type { Goal, Matching } from 'webgpu-matching';
import {
  labelMatching,
  ReadError,
  writeCsv,
  writeJson,
  writeXlsx,
  type Note,
  type ProblemFile,
  type Remedy,
} from 'webgpu-matching/formats';
import { allocationOf, worstPair, type Allocation } from '../../src/answer/allocation.js';
import { certifyEach, type Certificate } from '../../src/answer/certificate.js';
import { findMatchings } from '../../src/answer/find.js';
import { choicesOf, sidesOf, type Question, type Remedies } from '../../src/answer/question.js';
import { notesOnChoices } from '../../src/answer/shortage.js';
import { MatchingError } from '../../src/errors.js';
import { noteOf } from '../../src/formats/notes.js';
import { watched } from '../worker/certified.js';
import type { JobContext } from '../worker/protocol.js';
import { countsIn, questionOf, readInput, withNotes, type SolveRequest } from './read.js';

export interface PlaceSettings {
  label: string;
  capacity: number;
  minimum: number;
}

/** The job sends each of these when it knows it, since a wrong guess may be why a later step fails. */
export type Finding =
  | { table: Pick<ProblemFile, 'preview' | 'sheet' | 'sheets'> }
  | { understanding: Understanding }
  | { remedies: Remedy[] };

export interface Understanding extends Pick<ProblemFile, 'format' | 'headings' | 'warning'> {
  notes: Note[];
  objective: Goal['objective'];
  ranked: boolean;
  rows: number;
  cols: number;
  /** Empty for a side that is too long to edit line by line. */
  places: Record<'row' | 'col', PlaceSettings[]>;
  /** In a batch: how many problems it holds. */
  problems?: number;
}

/** A pair, or a row or column that was left unmatched. */
export interface Line {
  /** In a batch, counted from 0. */
  problem?: number;
  row?: string;
  col?: string;
  weight?: number;
}

export interface Answer {
  /** Over all the problems of a batch. */
  total: number;
  pairs: number;
  verdict: Certificate;
  milliseconds: number;
  /** The first problem's, which for the grid is the only one. */
  matching: Matching;
  allocation?: Allocation;
  worst?: string;
  lines: Line[];
}

const MOST_EDITABLE = 300;
const REMEDIES: Remedies = {
  matchMost: 'set Match to “As many as possible”',
  costUnlisted: 'give unlisted options a cost such as 10',
  raiseUnlisted: 'Raise that cost',
  giveSeats: 'raise the capacities',
  useEngine: (name) => `set Engine to ${name}`,
};

/** The last answer's writers. A file is made only when it is asked for, since a large one takes longer than its solve. */
let writers: Record<'csv' | 'json' | 'xlsx', () => string | Uint8Array> | undefined;

function understandingOf({ problem, goal }: Question & { problem: ProblemFile }): Understanding {
  const { format, notes = [], headings, warning, batch, rowLabels, colLabels } = problem;
  const [row, col] = sidesOf(problem, goal).map(({ labels, capacity, minimum }) =>
    (labels.length > MOST_EDITABLE ? [] : labels).map((label, at) => ({
      label,
      capacity: capacity(at),
      minimum: minimum(at),
    })),
  );
  const size = { rows: rowLabels.length, cols: colLabels.length, problems: batch?.count };
  return {
    format,
    notes,
    headings,
    warning,
    ...size,
    objective: goal.objective,
    ranked: !!choicesOf(problem),
    places: { row, col },
  };
}

function linesOf(file: ProblemFile, matching: Matching, problem: number): Line[] {
  const { labelledPairs, unmatchedRows, unmatchedCols } = labelMatching(file, matching, problem);
  const lines = [...labelledPairs, ...unmatchedRows.map((row) => ({ row })), ...unmatchedCols.map((col) => ({ col }))];
  return file.batch ? lines.map((line) => ({ problem, ...line })) : lines;
}

async function findAnswer(request: SolveRequest, context: JobContext<Finding>): Promise<Answer> {
  context.report({ doing: 'Reading' });
  const input = await readInput(request);
  context.send({ table: { preview: input.preview, sheet: input.sheet, sheets: input.sheets } });
  const question = await questionOf(input, request);
  question.problem = withNotes(
    question.problem,
    notesOnChoices(question, REMEDIES).map((sentence) => noteOf(sentence)),
  );
  const { problem, goal, tuning } = question;
  context.send({ understanding: understandingOf(question) });

  const watching = await watched(tuning.engine, context, problem.batch ? 'Solved' : 'Matched');
  const start = performance.now();
  const matchings = await findMatchings(question, watching, REMEDIES);
  const milliseconds = performance.now() - start;
  const certificates = certifyEach(question, matchings, milliseconds);
  const allocation = allocationOf(question, matchings[0]);
  writers = {
    csv: () => writeCsv(problem, matchings),
    xlsx: () => writeXlsx(problem, matchings),
    json: () =>
      writeJson(
        problem,
        matchings.map((matching) => ({ ...matching, allocation })),
        goal,
        certificates,
      ),
  };
  return {
    total: matchings.reduce((sum, { total }) => sum + total, 0),
    pairs: matchings.reduce((sum, { pairs }) => sum + pairs.length, 0),
    verdict: certificates.find(({ optimal }) => !optimal) ?? certificates[0],
    milliseconds,
    matching: matchings[0],
    allocation,
    worst: worstPair(question, matchings[0]),
    lines: matchings.flatMap((matching, index) => linesOf(problem, matching, index)),
  };
}

export async function solveInput(request: SolveRequest, context: JobContext<Finding>): Promise<Answer> {
  writers = undefined;
  try {
    return await findAnswer(request, context);
  } catch (error) {
    if (!(error instanceof MatchingError)) throw error;
    if (error instanceof ReadError)
      context.send({ table: { preview: error.preview, sheet: error.sheet, sheets: error.sheets } });
    context.send({ remedies: error.remedies ?? [] });
    throw new Error(error.reason ?? error.message, { cause: error });
  }
}

/** The side of the request's problem whose seats a dropped file gives, if it is no problem of its own. */
export async function findSeats({
  request,
  file,
}: {
  request: SolveRequest;
  file: File;
}): Promise<'row' | 'col' | undefined> {
  // Answers that cannot yet be read have no labels to go by.
  const unread = { rowLabels: [], colLabels: [] };
  const [name] = await countsIn(await readInput(request).catch(() => unread), file);
  return name?.slice(0, 3) as 'row' | 'col' | undefined;
}

export async function writeAnswer(format: 'csv' | 'json' | 'xlsx', { report }: JobContext): Promise<BlobPart> {
  if (!writers) throw new Error('The answer is no longer at hand. Press Solve, and then download it.');
  report({ doing: 'Writing' });
  return writers[format]() as BlobPart;
}
