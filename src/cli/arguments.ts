import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { COUNT_NAMES, type Question } from '../answer/question.js';
import { parseNumber } from '../formats/numbers.js';
import { READ_CHOICES, ROLES, type ReadOptions } from '../formats/options.js';
import { escapeControls } from '../formats/printable.js';
import { MAX_K } from '../problem/limits.js';
import type { CountName } from '../formats/types.js';
import { METRICS } from '../problem/costs/metrics.js';
import type { Goal, Metric } from '../problem/types.js';

export interface Request {
  /** A path, or `-` for standard input; or two of them, of points. */
  input: string | { from: string; to: string; metric?: Metric; toColumns?: string };
  output?: string;
  json?: true;
  preview?: true;
  verify?: true;
  best?: number;
  regrets?: true;
  /** Left out, it is the input's to choose. */
  objective?: Goal['objective'];
  goal: Pick<Goal, 'match' | 'threshold' | 'criterion'>;
  /** A number for all, or a file of label and count. */
  counts: Partial<Record<CountName, number | string>>;
  tuning: Question['tuning'];
  readOptions: Omit<ReadOptions, 'objective'>;
}

type Flags = Pick<Request, 'output' | 'best' | 'regrets' | 'json' | 'verify' | 'preview'> &
  Request['goal'] &
  Request['counts'] &
  Request['tuning'] &
  Request['readOptions'] &
  Partial<Exclude<Request['input'], string> & Record<'max' | 'min' | 'fair', true>>;

const MAX_BEST = 10_000;
const ENGINES = ['auto', 'cpu', 'pram', 'gpu'];
const SCHEDULES = ['nested', 'tuned', 'plain'];
/** What reads a table of weights, and would be passed over with points. */
const NOT_FOR_POINTS = ['format', 'values', 'unlisted', 'repeats'];

const EPILOGUE = `
Examples:
  webgpu-matching shifts.csv
  webgpu-matching costs.npy --min --best 3
  webgpu-matching answers.csv --preview
  webgpu-matching answers.csv --col-capacity seats.csv --output groups.xlsx
  webgpu-matching --from a.csv --to b.npy --metric cosine

Exit codes: 0 solved, 2 bad input, 3 no full matching, 4 GPU failure,
130 interrupted, 1 anything else.`;

function numberWhere(holds: (value: number) => boolean, demand: string): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (Number.isFinite(value) && holds(value)) return value;
    throw new InvalidArgumentError(`It must be ${demand}.`);
  };
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

function upTo(most: number): (text: string) => number {
  return numberWhere(
    (count) => Number.isInteger(count) && count >= 1 && count <= most,
    `a whole number from 1 to ${most}`,
  );
}

/** Whatever looks like numbers is not tried as a file. */
function countOrFile(text: string): number | string {
  if (Number.isNaN(parseNumber(text)) && !/^[\d\s,.;+]*$/.test(text)) return text;
  const isCount = (count: number): boolean => Number.isSafeInteger(count) && count >= 0;
  return numberWhere(isCount, 'a whole number from 0, or a file of label and count')(text);
}

function defineCommand(): Command {
  const { version } = createRequire(import.meta.url)('webgpu-matching/package.json') as { version: string };
  const anyNumber = numberWhere(() => true, 'a number');
  const positive = numberWhere((omega) => omega > 0, 'a positive number');
  const howMany = 'full pairs all of the smaller side, most as many as it can, any only those that beat the threshold';
  const best = new Option('--best <count>', 'also list the next best matchings, and how they differ from the first');
  const labelled = 'rows are labelled by the first column, columns by the first line';
  return new Command('webgpu-matching')
    .description('Pairs the rows of a table with its columns for the best total, and proves that it is the best.')
    .argument('[file]', "weights or a form's answers: CSV, .xlsx, JSON, .npy and more; - for standard input")
    .optionsGroup('What is best:')
    .addOption(new Option('--max', 'the greatest total (default, but for ranks and distances)').conflicts('min'))
    .option('--min', 'the least total')
    .option('--fair', 'make the worst pair as good as it can be, and then the total')
    .addOption(choice('--match <mode>', howMany, ['full', 'most', 'any']).default('full'))
    .option('--threshold <number>', 'with --match any: the weight that a pair must beat (default: 0)', anyNumber)
    .optionsGroup('Places (a number for all, or a file of label and count):')
    .option('--col-capacity <count>', 'the most rows that a column or option takes (default: 1)', countOrFile)
    .option('--col-minimum <count>', 'the fewest (default: 0)', countOrFile)
    .option('--row-capacity <count>', 'the most columns that a row or person takes (default: 1)', countOrFile)
    .option('--row-minimum <count>', 'the fewest (default: 0)', countOrFile)
    .optionsGroup('Points, in place of a file of weights:')
    .addOption(new Option('--from <file>', 'the rows: a point on each line').conflicts(NOT_FOR_POINTS))
    .option('--to <file>', 'the columns')
    .addOption(
      choice('--metric <name>', 'the weight of a pair; euclidean, or haversine for lat and lon', Object.keys(METRICS)),
    )
    .option('--verify', 'check every pair, however long it takes')
    .optionsGroup('Output:')
    .addOption(best.argParser(upTo(MAX_BEST)).conflicts(['fair', ...COUNT_NAMES]))
    .addOption(new Option('--regrets', 'how much worse the total is without each pair').conflicts(['fair', 'best']))
    .option('--json', 'print one JSON object')
    .option('-o, --output <file>', 'also write the result to a .csv, .xlsx or .json file')
    .optionsGroup('Engine:')
    .addOption(
      choice('--engine <name>', 'on a GPU, pram solves a table, and gpu points or a batch', ENGINES).default('auto'),
    )
    .addOption(
      new Option('--k <count>', 'pram: the pairs that arrive in a step').argParser(upTo(MAX_K)).conflicts('omega'),
    )
    .option('--omega <number>', 'pram: sets k to omega * log2(n), rounded up', positive)
    .addOption(choice('--schedule <name>', 'pram: nested is the default, or tuned with --k or --omega', SCHEDULES))
    .optionsGroup('Reading (detected unless given):')
    .addOption(new Option('--preview', 'show the first rows under their roles, and solve nothing').conflicts('output'))
    .option('--columns <roles>', `what columns are for, as in 'Pupil=label,7=skip': ${ROLES.join(', ')}`)
    .option('--to-columns <roles>', 'the same for the file of --to alone')
    .option('--sheet <name>', "a workbook's sheet, by name or number; also an array of an .npz, or a key of JSON")
    .option('--values <words>', "the weights of words, as in 'Best=2,Fine=1,Busy=forbidden'")
    .option('--unlisted <cost>', 'ranked choices: the cost of an option not listed, otherwise forbidden', anyNumber)
    .addOption(choice('--repeats <rule>', 'settles a pair listed twice, or who answered twice', READ_CHOICES.repeats))
    .addOption(
      choice(
        '--format <name>',
        "the input's format; matrix, edges and ranked are layouts of a table",
        READ_CHOICES.format,
      ),
    )
    .addOption(choice('--labels <sides>', labelled, READ_CHOICES.labels))
    .addOption(choice('--counts <rule>', 'none reads a column headed like Capacity as weights', READ_CHOICES.counts))
    .addOption(choice('--hidden <rule>', "a workbook's hidden rows and columns (default: skip)", READ_CHOICES.hidden))
    .addOption(choice('--delimiter <name>', 'what separates cells', READ_CHOICES.delimiter))
    .addOption(choice('--decimal <mark>', 'the decimal mark', READ_CHOICES.decimal))
    .option('--encoding <name>', "the text's encoding, such as windows-1251")
    .optionsGroup('About:')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('Run webgpu-matching --help for the options.')
    .configureOutput({ outputError: (message, write) => write(escapeControls(message, '\n')) })
    .exitOverride();
}

function inputOf(command: Command, { from, to, metric, toColumns }: Partial<Flags>): Request['input'] {
  const [file] = command.args;
  if (from === undefined && to === undefined) {
    if (metric ?? toColumns)
      command.error(`error: ${metric ? '--metric' : '--to-columns'} applies only with --from and --to`);
    return file ?? command.error("error: missing required argument 'file'");
  }
  if (file !== undefined) command.error('error: pass a file of weights, or points with --from and --to, but not both');
  if (from === undefined || to === undefined) command.error('error: points need both --from and --to');
  return { from, to, metric, toColumns };
}

/** Throws a `CommanderError` once it has printed help, the version or a complaint. */
export function parseArguments(words: string[]): Request {
  const command = defineCommand();
  if (words.length === 0) command.help({ error: true });
  command.parse(words, { from: 'user' });
  const { max, min, fair, match, threshold, best, regrets, json, verify, preview, output, ...others } =
    command.opts<Flags>();
  const { from, to, metric, toColumns, engine, k, omega, schedule, ...placesAndReading } = others;
  const { rowCapacity, colCapacity, rowMinimum, colMinimum, ...readOptions } = placesAndReading;
  const counts = { rowCapacity, colCapacity, rowMinimum, colMinimum };
  if (threshold !== undefined && match !== 'any') command.error('error: --threshold applies only with --match any');
  if ((k ?? omega ?? schedule) !== undefined && engine !== 'pram')
    command.error('error: --k, --omega and --schedule apply only with --engine pram');
  if (best && (engine === 'pram' || engine === 'gpu')) command.error('error: --best runs only on --engine cpu');
  if ([...command.args, from, to, ...Object.values(counts)].filter((file) => file === '-').length > 1)
    command.error('error: only one file can be standard input');
  return {
    input: inputOf(command, { from, to, metric, toColumns }),
    output,
    json,
    verify,
    preview,
    best,
    regrets,
    objective: min ? 'min' : max ? 'max' : undefined,
    goal: { match, threshold, criterion: fair && 'worst' },
    counts,
    tuning: { engine, k, omega, schedule },
    readOptions,
  };
}
