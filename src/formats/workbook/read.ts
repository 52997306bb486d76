import type { CellObject, WorkBook } from '@e965/xlsx';
import { describe, invalid, MatchingError } from '../../errors.js';
import { tooLarge } from '../../problem/limits.js';
import { pastLimit, type Member } from '../containers/packed.js';
import { gridOf, isFilled, type Grid, type Row } from '../grids/grid.js';
import { listed } from '../labels.js';
import { offer, refusal } from '../notes.js';
import type { Reading } from '../reading.js';
import { cellOf } from './cells.js';
import type { WorkbookLibrary } from './library.js';
import { spreadMerges } from './merges.js';
import { findHidden, isOn, markUncalculated, tagsIn } from './xml.js';

/** A workbook is parsed whole, in about ten times this much memory. */
const MAX_XML = 2 ** 27;
const MAX_SHEET_CELLS = 2 ** 25;
const MAX_PARTS = 10_000;

function decodeXml(bytes: Uint8Array = new Uint8Array()): string {
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** SheetJS gets parts that are already unpacked, since it would neither bound nor check them. */
function parse(members: Member[], library: WorkbookLibrary): { book: WorkBook; xmlOf: (sheet: number) => string } {
  const { CFB, parse_zip: parseZip } = library();
  const parts = members.filter(({ name }) => /\.(?:xml|rels|vml)$/i.test(name));
  if (parts.length > MAX_PARTS) throw tooLarge('parts of a workbook', parts.length, MAX_PARTS);
  if (parts.reduce((sum, { size }) => sum + size, 0) > MAX_XML) throw pastLimit(MAX_XML, 'Save the sheet as CSV.');
  const contents = parts.map((part) => part.unpack().head(part.size));
  const textOf = (ending: string): string =>
    decodeXml(contents[parts.findIndex(({ name }) => name.toLowerCase().endsWith(ending.toLowerCase()))]);
  const main = textOf('workbook.xml');
  const recalculates = [...tagsIn(main, 'calcPr')].some(({ fullCalcOnLoad }) => isOn(fullCalcOnLoad));
  const archive = CFB.utils.cfb_new();
  parts.forEach(({ name }, at) => {
    const xml = decodeXml(contents[at]);
    const marked = xml.includes('sheetData') ? markUncalculated(xml, recalculates) : xml;
    CFB.utils.cfb_add(archive, name, marked === xml ? contents[at] : new TextEncoder().encode(marked), {
      unsafe: true,
    });
  });
  const xmlOf = (sheet: number): string => {
    const id = [...tagsIn(main, 'sheet')][sheet]?.id;
    const target = [...tagsIn(textOf('workbook.xml.rels'), 'Relationship')].find(({ Id }) => Id === id)?.Target;
    return textOf(target?.replace(/^[./]+/, '') ?? `/sheet${sheet + 1}.xml`);
  };
  try {
    const options = {
      dense: true,
      cellNF: true,
      cellFormula: false,
      cellHTML: false,
      cellText: false,
    };
    return { book: parseZip(archive, options), xmlOf };
  } catch (cause) {
    throw new MatchingError('INVALID_INPUT', 'The workbook is damaged. Open it and save it again.', { cause });
  }
}

function rowsOf(book: WorkBook, name: string, xlsx: ReturnType<WorkbookLibrary>): Row[] {
  const sheet = Object.hasOwn(book.Sheets, name) ? book.Sheets[name] : undefined;
  if (!sheet) throw invalid(`The sheet ${describe(name)} is damaged. Open the workbook and save it again.`);
  // Only the cells that exist are visited, since one stray cell can lie a million rows away.
  const filled = Object.entries((sheet['!data'] ?? []) as CellObject[][]).filter(([row]) => /^\d+$/.test(row));
  const width = filled.reduce((most, [, cells]) => Math.max(most, cells.length), 0);
  if (filled.length * width > MAX_SHEET_CELLS)
    throw tooLarge('cells in a sheet', filled.length * width, MAX_SHEET_CELLS);
  return filled.map(([row, cells]) => ({
    line: Number(row) + 1,
    cells: Array.from({ length: width }, (_, col) => cellOf(cells[col], !!book.Workbook?.WBProps?.date1904, xlsx)),
  }));
}

/** What its author does not see is no part of the problem. The other cells keep their places. */
function withoutHidden(rows: Row[], xml: string, reading: Reading): Row[] {
  const hidden = findHidden(xml);
  const lines = rows.filter(({ line, cells }) => hidden.rows.has(line) && cells.some(isFilled)).map(({ line }) => line);
  const cols = [...hidden.cols].filter(
    (col) => col < rows[0].cells.length && rows.some(({ cells }) => isFilled(cells[col])),
  );
  const places = [...lines.map((line) => reading.line(line)), ...cols.map((col) => reading.column(col))];
  if (places.length === 0) return rows;
  const sentence = `${listed(places, 10, String)} ${places.length > 1 ? 'are hidden, and were' : 'is hidden, and was'} left out.`;
  reading.assume('hidden', sentence, offer('To read what is hidden', 'hidden', 'read'));
  for (const { cells } of rows) for (const col of cols) cells[col] = '';
  return rows.filter(({ line }) => !hidden.rows.has(line));
}

/** The first sheet that shows a table, unless `--sheet` names another. */
export function workbookGrid(members: Member[], library: WorkbookLibrary, reading: Reading): Grid {
  const { book, xmlOf } = parse(members, library);
  const names = book.SheetNames;
  if (names.length === 0) throw invalid('The workbook has no sheets.');
  const cellsOf = (name: string): CellObject[][] => Object.values(book.Sheets[name]?.['!data'] ?? []);
  const shown = names.filter(
    (name, at) => !book.Workbook?.Sheets?.[at]?.Hidden && (!book.Sheets[name] || cellsOf(name).length > 0),
  );
  const isTable = (name: string): boolean =>
    !book.Sheets[name] || cellsOf(name).filter((cells) => Object.keys(cells).length > 1).length > 1;
  const [usual = names[0], ...others] = shown.some(isTable) ? shown.filter(isTable) : shown;
  const name = reading.choose('sheet', names, usual, others);
  const rows = rowsOf(book, name, library());
  if (!rows.some(({ cells }) => cells.some(isFilled))) throw invalid(`The sheet ${describe(name)} is empty.`);
  reading.places = { unit: 'row', column: library().utils.encode_col };
  spreadMerges(rows, book.Sheets[name]['!merges'] ?? [], reading);
  const seen = reading.options.hidden === 'read' ? rows : withoutHidden(rows, xmlOf(names.indexOf(name)), reading);
  if (seen.some(({ cells }) => cells.some(isFilled))) return gridOf(seen);
  throw refusal(`All of the sheet ${describe(name)} is hidden.`, offer('To read it', 'hidden', 'read'));
}
