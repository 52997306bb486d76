// From a file's bytes, through its containers, to what it holds. Content comes before the extension, which people change.
import { describe, invalid, MatchingError } from '../errors.js';
import { Bytes } from './containers/bytes.js';
import { refuseForeignArchive, refuseForeignBytes, refuseForeignText } from './containers/foreign.js';
import { gunzip, listMembers, MAX_UNPACKED, pastLimit, type Member } from './containers/packed.js';
import { Text } from './containers/text.js';
import { bracketedGrid, OPENING } from './grids/brackets.js';
import { consoleGrid, R_INDEX } from './grids/console.js';
import { delimitedGrid } from './grids/delimited.js';
import { findDelimiter } from './grids/delimiter.js';
import type { Grid } from './grids/grid.js';
import { parseJson } from './grids/json-syntax.js';
import { barredGrid, unwrapped } from './grids/pasted.js';
import { withSurveyHeader } from './grids/survey.js';
import { NPY_SIGNATURE, shapeOf } from './instances/npy.js';
import { isOrLibrary } from './instances/or-library.js';
import { isPrefLib } from './instances/preflib.js';
import { isSparse } from './instances/sparse.js';
import { badOption } from './notes.js';
import type { Reading } from './reading.js';
import type { Source } from './types.js';
import type { WorkbookLibrary } from './workbook/library.js';
import { workbookGrid } from './workbook/read.js';

const INSTANCES = ['mtx', 'asn', 'orlib', 'tsplib', 'preflib'] as const;
/** Past this, text is no print-out that someone pasted, and is never held whole. */
const MAX_PASTED = 2 ** 22;
const MAX_NESTING = 2;

export type Opened =
  | { kind: 'grid'; grid: Grid }
  | { kind: 'json'; root: unknown }
  | { kind: 'npy'; bytes: Bytes }
  | { kind: 'sparse'; members: Member[] }
  | { kind: (typeof INSTANCES)[number]; text: Text };

function extensionOf(fileName: string): string | undefined {
  return /\.(\w+)$/.exec(fileName)?.[1].toLowerCase();
}

function detectInstance(text: Text, head: string, fileName: string, reading: Reading): Opened['kind'] | undefined {
  const extension = extensionOf(fileName);
  if (/^%%MatrixMarket/i.test(head)) return 'mtx';
  if (isPrefLib(head, extension)) return 'preflib';
  if (/^ *p[ \t]+(?:asn|min|max|sp|edge)[ \t]+\d+[ \t]+\d/m.test(head)) return 'asn';
  if (/^ *DIMENSION[ \t:]+\d/im.test(head) && /^ *(?:EDGE_WEIGHT_|NODE_COORD_)/im.test(head)) return 'tsplib';
  if (/^(?:\[\s*[[\]{]|\{\s*["'}])/.test(head) || /^(?:(?:geo|nd)?jsonl?)$/.test(extension ?? '')) return 'json';
  if (extension === 'mtx' || extension === 'asn') return extension;
  if (extension === 'atsp' || extension === 'tsp') return 'tsplib';
  const isSized = extension !== 'csv' && extension !== 'tsv' && /^\d+[ \t]*\n/.test(head) && !/[,;|]/.test(head);
  return isSized && reading.noun === 'weight' && isOrLibrary(text, fileName) ? 'orlib' : undefined;
}

function tableIn(text: Text, head: string, reading: Reading): Grid {
  const { delimiter: given } = reading.options;
  const pasted = text.length <= MAX_PASTED ? text.whole() : undefined;
  const isBracketed = OPENING.test(head) && /[\]}][^\n]{0,80}\n*$/.test(pasted?.slice(-200) ?? ']');
  const spelled = given ? undefined : isBracketed && bracketedGrid(pasted ?? text.whole(), reading);
  const drawn = pasted !== undefined && (given ?? 'pipe') === 'pipe' && !spelled && barredGrid(pasted, reading);
  if (spelled || drawn) return (spelled || drawn) as Grid;
  const delimiter = !given && head.search(R_INDEX) >= 0 ? 'space' : findDelimiter(text.head(100), reading);
  return delimiter === 'space' && pasted !== undefined ? consoleGrid(pasted) : delimitedGrid(text, delimiter);
}

/** NumPy's print-outs start as JSON does. */
function openJson(text: Text, reading: Reading): Opened {
  const whole = text.whole();
  try {
    return { kind: 'json', root: parseJson(whole) };
  } catch (error) {
    const grid = error instanceof MatchingError && reading.options.format !== 'json' && bracketedGrid(whole, reading);
    if (grid) return { kind: 'grid', grid };
    throw error;
  }
}

function openText(bytes: Bytes, fileName: string, reading: Reading): Opened {
  const { format } = reading.options;
  let text = new Text(bytes, reading);
  if (text.length <= MAX_PASTED) {
    const whole = text.whole();
    const inner = unwrapped(whole, reading);
    if (inner !== whole) text = new Text(new Bytes(`\uFEFF${inner}`), reading);
  }
  const head = text.head(1000).trimStart();
  const stated = [...INSTANCES, 'json' as const].find((name) => name === format);
  const kind =
    stated ?? (format === 'csv' || format === 'tsv' ? undefined : detectInstance(text, head, fileName, reading));
  if (kind === 'json') return openJson(text, reading);
  const instance = INSTANCES.find((name) => name === kind);
  if (instance) return { kind: instance, text };
  if (!format) refuseForeignText(head, fileName);
  return { kind: 'grid', grid: withSurveyHeader(tableIn(text, head, reading), reading) };
}

/** The first array of an .npz that could be the whole input, or the first table of any other archive. */
function chooseMember(members: Member[], reading: Reading): Member {
  const isNpz = members.every(({ name }) => name.endsWith('.npy'));
  const names = members.map(({ name }) => (isNpz ? name.slice(0, -4) : name));
  const fits = (member: Member): boolean =>
    isNpz
      ? (shapeOf(member.unpack())?.length ?? 0) > (reading.noun === 'count' ? 0 : 1)
      : !/readme|licen[cs]e/i.test(member.name);
  const [usual = names[0], ...others] = names.filter((_, at) => fits(members[at]));
  return members[names.indexOf(reading.choose(isNpz ? 'array' : 'file', names, usual, others))];
}

function open(bytes: Bytes, fileName: string, library: WorkbookLibrary, reading: Reading, depth: number): Opened {
  const { format } = reading.options;
  if (bytes.head(1).length === 0) throw invalid('The file is empty.');
  const [isGzip, isZip] = [
    bytes.startsWith('\x1F\x8B'),
    bytes.startsWith('PK\x03\x04') || bytes.startsWith('PK\x05\x06'),
  ];
  if ((isGzip || isZip) && depth === MAX_NESTING) throw invalid('The file is packed many times over. Unpack it first.');
  if (isGzip) return open(gunzip(bytes), fileName.replace(/\.gz$/i, ''), library, reading, depth + 1);
  if (isZip) {
    const members = listMembers(bytes);
    const names = members.map(({ name }) => name);
    if (members.length === 0) throw invalid('The zip archive is empty.');
    refuseForeignArchive(names);
    if (names.some((name) => /^\[Content_Types\]\.xml$/i.test(name)))
      return { kind: 'grid', grid: withSurveyHeader(workbookGrid(members, library, reading), reading) };
    if (members.reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED)
      throw pastLimit(MAX_UNPACKED, 'Unpack it first.');
    if (isSparse(members)) return { kind: 'sparse', members };
    const member = members.length === 1 && !names[0].endsWith('.npy') ? members[0] : chooseMember(members, reading);
    return open(member.unpack(), member.name, library, reading, depth + 1);
  }
  refuseForeignBytes(bytes);
  const isNpy = bytes.startsWith(NPY_SIGNATURE) || (format ? format === 'npy' : extensionOf(fileName) === 'npy');
  return isNpy ? { kind: 'npy', bytes } : openText(bytes, fileName, reading);
}

/** Opens a file for `read`, and makes the checks that wait for its last cell. */
export function withFile<Result>(
  source: Source,
  library: WorkbookLibrary,
  reading: Reading,
  read: (opened: Opened, reading: Reading) => Result,
): Result {
  const { options } = reading;
  // A string is decoded already, whatever the options say of the file that it came from.
  const bytes = new Bytes(
    typeof source === 'string' && /^[^\uFEFF]/.test(source) && options.encoding ? `\uFEFF${source}` : source,
  );
  try {
    const result = read(open(bytes, options.fileName ?? '', library, reading, 0), reading);
    reading.checkWords();
    if (options.sheet !== undefined && !reading.choice) {
      throw badOption('sheet', `is ${describe(options.sheet)}, but the file holds one table and no sheets.`);
    }
    if (reading.givenRoles.length > 0 && !reading.names && !reading.sharesColumns) {
      throw badOption('columns', 'applies only to tables, and this file is none.');
    }
    return result;
  } catch (error) {
    throw reading.explain(error);
  }
}
