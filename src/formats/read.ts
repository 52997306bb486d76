import { readDimacs } from './instances/dimacs.js';
import { readJson } from './instances/json.js';
import { readMatrixMarket } from './instances/matrix-market.js';
import { readNpy } from './instances/npy.js';
import { readOrLibrary } from './instances/or-library.js';
import { readPrefLib } from './instances/preflib.js';
import { readSparse } from './instances/sparse.js';
import { readTsplib } from './instances/tsplib.js';
import { badOption } from './notes.js';
import { withFile, type Opened } from './open.js';
import type { ReadOptions } from './options.js';
import { Reading } from './reading.js';
import type { Found, ProblemFile, Source } from './types.js';
import { readTable } from './weights/table.js';
import type { WorkbookLibrary } from './workbook/library.js';

const TEXT_READERS = { mtx: readMatrixMarket, asn: readDimacs, orlib: readOrLibrary, tsplib: readTsplib };

function readOpened(opened: Opened, reading: Reading): Found {
  switch (opened.kind) {
    case 'grid':
      return readTable(opened.grid, reading);
    case 'json':
      return readJson(opened.root, reading);
    case 'npy':
      return { ...readNpy(opened.bytes, reading), format: 'npy' };
    case 'preflib':
      return readPrefLib(opened.text, reading);
    case 'sparse':
      return { ...readSparse(opened.members, reading), format: 'npy' };
    default:
      return {
        ...TEXT_READERS[opened.kind](opened.text, reading),
        format: opened.kind === 'tsplib' ? 'matrix' : opened.kind,
      };
  }
}

function readWhole(opened: Opened, reading: Reading): Found {
  const found = readOpened(opened, reading);
  if (reading.options.unlisted === undefined || found.ranked) return found;
  const remedy = { when: 'For empty cells', options: { values: `=${reading.options.unlisted}`, unlisted: undefined } };
  throw badOption('unlisted', 'applies only to ranked choices, and the file has none.', [remedy]);
}

export function readProblemFile(source: Source, options: ReadOptions, library: WorkbookLibrary): ProblemFile {
  const reading = new Reading(options);
  const { counts, ...found } = withFile(source, library, reading, readWhole);
  const { choice, account, objective, warning } = reading;
  return { ...found, ...choice, goal: { objective, ...counts }, ...account, ...(warning && { warning }) };
}
