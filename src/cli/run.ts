import { allocationOf } from '../answer/allocation.js';
import { certifyEach, checkingMs } from '../answer/certificate.js';
import { findMatchings } from '../answer/find.js';
import type { Question } from '../answer/question.js';
import { notesOnChoices } from '../answer/shortage.js';
import { inWords } from '../formats/notes.js';
import { writeCsv, writeJson, writeWorkbook } from '../formats/write.js';
import type { Matching, Progress } from '../index.js';
import type { Request } from './arguments.js';
import { checkRankable, findBest, type Best } from './best.js';
import { inFlags, REMEDIES, tell } from './failure.js';
import { openOutput, type Output } from './files.js';
import { Interruption } from './interruption.js';
import { showPreview } from './preview.js';
import { ProgressBar } from './progress.js';
import { inputsOf, readQuestion } from './read.js';
import { checkRegrets, findRegrets } from './regrets.js';
import { formatReport, type Answer } from './report.js';
import { loadWorkbookLibrary } from './workbooks.js';

async function withBar<Result>(
  unit: string,
  of: number,
  work: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar(process.stderr, unit, { matched: 0, of });
  try {
    return await work((progress) => void (bar.progress = progress));
  } finally {
    bar.close();
  }
}

function solveWithBar(question: Question, signal: AbortSignal): Promise<Matching[]> {
  const { batch, rowLabels, colLabels } = question.problem;
  const of = batch?.count ?? Math.min(rowLabels.length, colLabels.length);
  return withBar(batch ? 'problems' : 'pairs', of, (onProgress) =>
    findMatchings(question, { signal, onProgress }, REMEDIES),
  );
}

function rankWithBar(question: Question, first: Matching, of: number, signal: AbortSignal): Promise<Best> {
  return withBar('matchings', of, (onProgress) =>
    findBest(question, first, of, (matched) => {
      signal.throwIfAborted();
      onProgress({ matched, of });
    }),
  );
}

function regretsWithBar(question: Question, matching: Matching, signal: AbortSignal): Promise<number[]> {
  const of = Math.min(matching.rowToCol.length, matching.colToRow.length);
  return withBar('regrets', of, (onProgress) => findRegrets(question, matching, { signal, onProgress }));
}

async function findAnswer(question: Question, request: Request, interruption: Interruption): Promise<Answer> {
  const { signal } = interruption;
  const start = performance.now();
  const matchings = await solveWithBar(question, signal);
  const solveMs = request.verify ? Infinity : performance.now() - start;
  const best = request.best === undefined ? undefined : await rankWithBar(question, matchings[0], request.best, signal);
  const regrets = request.regrets && (await regretsWithBar(question, matchings[0], signal));
  await interruption.poll();
  // The check of many points can take minutes, in which no handler would run.
  if (question.problem.weights && checkingMs(question.problem.weights) > 0) interruption.release();
  const certificates = certifyEach(question, matchings, solveMs);
  interruption.hold();
  const fault = certificates.find(({ optimal }) => !optimal);
  if (fault) throw new Error(`Certificate: not optimal. ${fault.reason} This is a fault in webgpu-matching.`);
  return { matchings, certificates, best, regrets, allocation: allocationOf(question, matchings[0], regrets) };
}

function written(format: Output['format'], { problem, goal }: Question, answer: Answer): string | Uint8Array {
  const { certificates, allocation, best, regrets } = answer;
  const [first, ...others] = best?.list ?? answer.matchings;
  const list = [{ ...first, allocation, regrets }, ...others];
  const result = best ? { best: list } : (list as Matching[]);
  if (format === 'json') return writeJson(problem, result, goal, certificates);
  return format === 'csv' ? writeCsv(problem, result) : writeWorkbook(problem, result, loadWorkbookLibrary);
}

export async function run(request: Request): Promise<void> {
  if (request.preview) return showPreview(request);
  const output = request.output === undefined ? undefined : openOutput(request.output, inputsOf(request));
  const question = await readQuestion(request);

  // Until here Ctrl-C may simply end the process. A handler would wait for reading to finish.
  const interruption = new Interruption();
  interruption.hold();
  question.problem.assumptions.push(...notesOnChoices(question, REMEDIES));
  for (const assumption of question.problem.assumptions) tell('note', assumption);
  if (request.json && question.problem.warning) tell('warning', inWords(question.problem.warning));
  if (request.best) checkRankable(question);
  if (request.regrets) checkRegrets(question);
  const answer = await findAnswer(question, request, interruption).catch((error) => {
    throw inFlags(error, question.problem);
  });
  const printed = request.json ? written('json', question, answer) : formatReport(question, answer, !request.objective);
  const saved =
    output && (request.json && output.format === 'json' ? printed : written(output.format, question, answer));
  await interruption.poll();
  if (saved) output?.write(saved);
  interruption.release();
  process.stdout.write(printed);
}
