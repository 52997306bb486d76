import { deflateRawSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { MatchingError } from 'webgpu-matching';
import { readProblem } from 'webgpu-matching/formats';

export function read(source, options = {}) {
  return readProblem(source, { objective: 'max', ...options });
}

/** Any weights as rows, with null for a forbidden pair. */
export function gridOf({ rows, cols, data, edges }) {
  const grid = Array.from({ length: rows }, () => Array(cols).fill(null));
  const put = (row, col, value) => (grid[row][col] = Number.isFinite(value) ? value : null);
  if (edges) edges.row.forEach((row, edge) => put(row, edges.col[edge], edges.weight[edge]));
  else data.forEach((value, cell) => put(Math.floor(cell / cols), cell % cols, value));
  return grid;
}

export function summary(source, options = {}) {
  const { weights, rowLabels, colLabels, assumptions } = read(source, options);
  return { grid: gridOf(weights), rows: rowLabels, cols: colLabels, notes: assumptions.join('\n') };
}

/** A table as one line: column labels, then each row's label and weights. */
export function shown(source, options = {}) {
  const { grid, rows, cols } = summary(source, options);
  return [
    cols.join(' '),
    ...grid.map((cells, row) => `${rows[row]}: ${cells.map((cell) => cell ?? '-').join(' ')}`),
  ].join(' / ');
}

/** The error of a file that is refused. */
export function refusalOf(source, options = {}) {
  try {
    read(source, options);
  } catch (error) {
    return error;
  }
  throw new Error('The file was read.');
}

export function expectRefusal(source, message, options = {}, code = 'INVALID_INPUT') {
  const attempt = () => read(source, options);
  expect(attempt).toThrow(MatchingError);
  expect(attempt).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
}

export function npyFile(descr, shape, payload, { fortran = false, version = 1 } = {}) {
  const prefix = version === 1 ? 10 : 12;
  const dictionary = `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }`;
  const header = `${dictionary.padEnd(Math.ceil((prefix + dictionary.length + 1) / 64) * 64 - prefix - 1)}\n`;
  const start = Buffer.alloc(prefix);
  start.write('\x93NUMPY', 'latin1');
  start[6] = version;
  start.writeUInt16LE(header.length, 8);
  return Buffer.concat([start, Buffer.from(header), new Uint8Array(payload.buffer)]);
}

/** `claimed` overrides the size that the archive states for each member. */
export function zipFile(members, { stored = false, claimed = undefined } = {}) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const halves = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  let [files, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [text, content] of Object.entries<string | Uint8Array>(members)) {
    const [name, data] = [Buffer.from(text), Buffer.from(content)];
    const packed = stored ? data : deflateRawSync(data);
    const checksum = gzipSync(data).subarray(-8, -4);
    const sizes = words(packed.length, claimed ?? data.length);
    const shared = Buffer.concat([halves(20, 0, stored ? 0 : 8, 0, 33), checksum, sizes, halves(name.length, 0)]);
    const entry = [words(0x02014b50), halves(20), shared, halves(0, 0, 0), words(0, files.length), name];
    directory = Buffer.concat([directory, ...entry]);
    files = Buffer.concat([files, words(0x04034b50), shared, name, packed]);
  }
  const count = Object.keys(members).length;
  const end = [words(0x06054b50), halves(0, 0, count, count), words(directory.length, files.length), halves(0)];
  return Buffer.concat([files, directory, ...end]);
}

function cellXml(cell, place) {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
  if (typeof cell === 'object') return `<c r="${place}"${cell.attributes ?? ''}>${cell.xml}</c>`;
  const text = cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** The parts of a workbook, written without the library that reads it. A cell may be `{ attributes, xml }`. */
export function workbookParts(sheets, settings = '') {
  const names = Object.keys(sheets);
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const type = (part, kind) =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const each = (write) => names.map((name, at) => write(at + 1, name)).join('');
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, col) => cellXml(cell, String.fromCharCode(65 + col) + (row + 1))).join('')}</row>`;
  const state = (name) => (name.startsWith('Hidden') ? ' state="hidden"' : '');
  return {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${type('workbook', 'sheet.main')}${type('styles', 'styles')}</Types>`,
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${office}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}"${state(name)} r:id="rId${id}"/>`)}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((id) => `<Relationship Id="rId${id}" Type="${office}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}</Relationships>`,
    // The styles from 1: a date and time, a percentage, mm:ss.0, [h]:mm:ss and h:mm.
    'xl/styles.xml': `<styleSheet ${main}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="9"/><xf numFmtId="47"/><xf numFmtId="46"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function workbook(sheets, settings = '') {
  return zipFile(workbookParts(sheets, settings));
}
