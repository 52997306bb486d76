// The one place where bytes become text: every reader sees Unicode, with \n for each kind of line end.
import { describe } from '../../errors.js';
import { tooLarge } from '../../problem/limits.js';
import type { Bytes } from './bytes.js';
import { badOption, offer } from '../notes.js';
import { atLine, type Reading } from '../reading.js';

/** Below the longest string of every runtime. */
const MAX_STRING = 2 ** 28;

export type Lines = Generator<{ line: number; words: string[] }>;

export function* withoutComments(lines: Lines, mark: string): Lines {
  for (const entry of lines) if (entry.words[0][0] !== mark) yield entry;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** The encoding that the bytes show by a byte-order mark, or by the zeros in UTF-16's digits and line ends. */
function markedEncoding(bytes: Bytes): string | undefined {
  if (bytes.startsWith('\xEF\xBB\xBF')) return 'utf-8';
  if (bytes.startsWith('\xFF\xFE')) return 'utf-16le';
  if (bytes.startsWith('\xFE\xFF')) return 'utf-16be';
  const head = bytes.head(512);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  const enough = Math.max(1, head.length / 8, 4 * Math.min(...zeros));
  return zeros[1] > enough ? 'utf-16le' : zeros[0] > enough ? 'utf-16be' : undefined;
}

function checkEncodingName(encoding: string): void {
  try {
    new TextDecoder(encoding);
  } catch {
    throw badOption('encoding', `${describe(encoding)} is not known here. Try utf-8, windows-1251, shift_jis or gbk.`);
  }
}

/** Decoders slow down from the first byte that is not ASCII. In short parts, a label does not slow the numbers after it. */
function decodeInParts(decoder: TextDecoder, piece: Uint8Array): string {
  const parts: string[] = [];
  for (let start = 0, end: number; start < piece.length; start = end) {
    for (end = start + 2048; piece[end - 1] >= 0x80;) end++;
    parts.push(decoder.decode(piece.subarray(start, end)));
  }
  return parts.join('');
}

export class Text {
  /** Upper bounds, for readers that allocate before they read. */
  lineCount = 0;
  length = 0;
  private encoding: string;

  constructor(
    private readonly bytes: Bytes,
    reading: Reading,
  ) {
    const known = markedEncoding(bytes) ?? reading.options.encoding;
    this.encoding = known ?? 'utf-8';
    checkEncodingName(this.encoding);
    const badLine = this.measure();
    if (badLine === undefined || this.isValid()) return;
    if (known) throw atLine(badLine, `the text is not valid ${known}. The file is damaged, or in another encoding.`);
    this.encoding = 'windows-1252';
    this.measure();
    const remedy = offer('If labels look wrong', 'encoding', 'windows-1250', 'windows-1251', 'shift_jis', 'gbk');
    reading.assume('encoding', `Line ${badLine} is not UTF-8, so the file was read as Windows-1252.`, remedy);
  }

  /** Runs of whole lines. */
  *blocks(): Generator<string> {
    let rest = '';
    for (const piece of this.decode(false)) {
      const end = piece.lastIndexOf('\n') + 1;
      if (rest.length > MAX_STRING) throw tooLarge('characters in a line', rest.length, MAX_STRING);
      if (end > 0) yield rest + piece.slice(0, end);
      rest = end > 0 ? piece.slice(end) : rest + piece;
    }
    if (rest) yield `${rest}\n`;
  }

  /** The words of each line that has any. */
  *words(): Lines {
    let line = 0;
    for (const block of this.blocks()) {
      for (const text of block.slice(0, -1).split('\n')) {
        const words = text.match(/\S+/g);
        line++;
        if (words) yield { line, words };
      }
    }
  }

  /** Whole lines from the start: `lines` of them or more, unless they are very long. */
  head(lines: number): string {
    let head = '';
    for (const block of this.blocks()) {
      head += block;
      lines -= countLineEnds(block);
      if (lines <= 0 || head.length > 2 ** 18) break;
    }
    return head;
  }

  whole(): string {
    if (this.length > MAX_STRING) throw tooLarge('characters', this.length, MAX_STRING, 'Save it as .npy or CSV.');
    return [...this.blocks()].join('');
  }

  private *decode(fatal: boolean): Generator<string> {
    const decoder = new TextDecoder(this.encoding, { fatal });
    // UTF-8 that is cut between characters needs no stream, and is then decoded several times as fast.
    const direct = decoder.encoding === 'utf-8' ? new TextDecoder('utf-8', { fatal, ignoreBOM: true }) : undefined;
    let [afterReturn, afterAscii, allAscii] = [false, false, true];
    for (const piece of this.bytes.pieces()) {
      // Streaming also avoids a shortcut in Node 20 that reads windows-1252 as Latin-1.
      const endsInAscii = piece[piece.length - 1] < 0x80;
      let decoded: string;
      if (direct && afterAscii && endsInAscii) decoded = allAscii ? direct.decode(piece) : decodeInParts(direct, piece);
      else decoded = decoder.decode(piece, { stream: true });
      allAscii = decoded.length === piece.length;
      afterAscii = endsInAscii;
      const text = afterReturn && decoded[0] === '\n' ? decoded.slice(1) : decoded;
      if (decoded) afterReturn = decoded.endsWith('\r');
      yield text.includes('\r') ? text.replaceAll('\r\n', '\n').replaceAll('\r', '\n') : text;
    }
    yield decoder.decode();
  }

  /** Returns the first line with a replacement character, which may stand for bytes that did not decode. */
  private measure(): number | undefined {
    let badLine: number | undefined;
    [this.lineCount, this.length] = [1, 0];
    for (const piece of this.decode(false)) {
      const lineOf = (sign: string): number => this.lineCount + countLineEnds(piece.slice(0, piece.indexOf(sign)));
      if (piece.includes('\0')) throw atLine(lineOf('\0'), 'a zero byte. The file is damaged, or is not text.');
      if (piece.includes('\uFFFD')) badLine ??= lineOf('\uFFFD');
      this.lineCount += countLineEnds(piece);
      this.length += piece.length;
    }
    return badLine;
  }

  private isValid(): boolean {
    const pieces = this.decode(true);
    try {
      while (!pieces.next().done);
      return true;
    } catch (error) {
      // By name, since under Jest the decoder belongs to another realm.
      if ((error as Error).name === 'TypeError') return false;
      throw error;
    }
  }
}
