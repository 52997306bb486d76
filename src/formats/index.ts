// Only this file imports the workbook library. The command uses the others directly, and loads it when it must.
import { CFB, parse_zip, SSF, utils, writeXLSX } from '@e965/xlsx';
import { findCountsIn, withCountsFile, type FoundCounts, type Sides } from './counts.js';
import { tableOptions, type ReadOptions, type TableOptions } from './options.js';
import { readPointsFile } from './points.js';
import { readProblemFile } from './read.js';
import { Reading } from './reading.js';
import type { CountName, PointProblem, PointsFile, ProblemFile, Source } from './types.js';
import type { WorkbookLibrary } from './workbook/library.js';
import { writeWorkbook, type Result } from './write.js';

export type { Remedy } from '../errors.js';
export { labelMatching, type LabelledMatching } from './label-matching.js';
export type { Note } from './notes.js';
export { READ_CHOICES, type Columns, type ReadOptions, type Role, type TableOptions } from './options.js';
export { pairPoints } from './points.js';
export { ReadError } from './reading.js';
export type { CountName, PointProblem, PointsFile, Preview, ProblemFile, Source } from './types.js';
export { writeCsv, writeJson, type Result } from './write.js';

const library: WorkbookLibrary = () => ({ CFB, parse_zip, SSF, utils, writeXLSX });

/** Reads a file in any supported format. One that cannot be read gets a `MatchingError` that names the place. */
export function readProblem(source: Source, options: ReadOptions): ProblemFile {
  return readProblemFile(source, options, library);
}

/** Reads one side of a problem of points, from any format that holds a table or an array. */
export function readPoints(source: Source, options: TableOptions = {}): PointsFile {
  return readPointsFile(source, new Reading(tableOptions(options), 'coordinate'), library);
}

/** A copy of `file` whose goal has the counts of another file. Labels match whatever their case and spacing. */
export function addCounts<File extends ProblemFile | PointProblem>(
  file: File,
  name: CountName,
  source: Source,
  options: TableOptions = {},
): File {
  return withCountsFile(file, name, source, options, library);
}

/** Which counts of `file` another file gives, for `addCounts`. There are none if it is no file of counts. */
export function findCounts(file: Sides, source: Source, options: TableOptions = {}): FoundCounts {
  return findCountsIn(file, source, options, library);
}

/** The table of `writeCsv` as a workbook. */
export function writeXlsx(file: ProblemFile | PointProblem, result: Result): Uint8Array {
  return writeWorkbook(file, result, library);
}
