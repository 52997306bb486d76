// Numbers as spreadsheets show them: either decimal mark, grouped thousands, a currency, a percent sign, (5) for −5.
import { describe } from '../../errors.js';
import type { Grid, PlainNumbers } from '../grids/grid.js';
import { offer, refusal } from '../notes.js';
import { parseNumber } from '../numbers.js';
import type { Choice } from '../options.js';
import type { Reading } from '../reading.js';
import { meansNoLimit, meansNoValue } from '../vocabulary.js';

type Decimal = Choice<'decimal'>;

const SPACED_THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:[ \u00A0\u2009\u202F'’]\d{3})+(?!\d)/;
/** Groups of two are Indian: 1,23,456. */
const COMMA_THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$/;
const POINT_THOUSANDS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/;
const CURRENCY = /^([+-]?)\p{Sc}\s?|\s?\p{Sc}$/u;
const FULL_WIDTH = /[\uFF01-\uFF5E\uFFE0-\uFFE6]/g;

function parseCell(cell: string, decimal: Decimal, reading?: Reading): number {
  const bare = cell
    .replace(FULL_WIDTH, (sign) => sign.normalize('NFKC'))
    .replace('−', '-')
    .replace(/^\((.*)\)$/, '-$1')
    .replace(CURRENCY, '$1')
    .replace(/\s?%$/, 'e-2');
  const text = bare.replace(SPACED_THOUSANDS, (digits) => digits.replace(/[^\d+-]/g, ''));
  if (decimal === 'point') return parseNumber(COMMA_THOUSANDS.test(text) ? text.replaceAll(',', '') : text, reading);
  if (POINT_THOUSANDS.test(text)) return parseNumber(text.replaceAll('.', '').replace(',', '.'), reading);
  const value = parseNumber(text.replace(',', '.'), reading);
  return text.includes('.') && Number.isFinite(value) ? NaN : value;
}

/** A `word` stands where a number would, as NA does: it is neither a number nor a label. */
export type Kind = 'empty' | 'number' | 'word' | 'text';

export function kindOf(cell = ''): Kind {
  const text = cell.trim();
  if (text === '') return 'empty';
  if (!Number.isNaN(parseNumber(text))) return 'number';
  if (meansNoValue(text) || meansNoLimit(text)) return 'word';
  const isNumber =
    !/[,.]$/.test(text) && !(Number.isNaN(parseCell(text, 'point')) && Number.isNaN(parseCell(text, 'comma')));
  return isNumber ? 'number' : 'text';
}

interface Sighting {
  decimal: Decimal;
  text: string;
  line: number;
}

/** Reads the weights of one table, which has one decimal mark throughout. */
export class CellNumbers {
  /** The first cell that only one mark can read. */
  private proof?: Sighting;
  /** The first cell, such as 1,234, that came before any proof and that the two marks read differently. */
  private guess?: Sighting;
  private currency?: string;

  private readonly delimiter: Grid['delimiter'];

  constructor(
    private readonly reading: Reading,
    grid: Grid,
    private decimal = reading.options.decimal ?? grid.known?.decimal,
  ) {
    this.delimiter = grid.delimiter;
  }

  /** Lets the grid read the plain numbers of these columns itself, in step with what is known of the decimal mark. */
  plain(columns: number[]): PlainNumbers {
    const mask = new Uint8Array(columns.reduce((most, col) => Math.max(most, col + 1), 0));
    for (const col of columns) mask[col] = 1;
    const style = (): ReturnType<PlainNumbers['style']> =>
      this.decimal
        ? { mark: this.decimal === 'point' ? '.' : ',' }
        : { mark: this.guess?.decimal === 'point' ? '.' : undefined, guessed: true };
    return { columns: mask, style };
  }

  /** NaN if the cell is not a number. */
  read(cell: string, line: number): number {
    const text = cell.trim();
    if (text === '') return this.reading.vocabulary.weightOf('') === undefined ? this.reading.forbidden : NaN;
    if (/^\d{1,15}$/.test(text)) return Number(text);
    const plain = this.decimal === 'point' ? parseNumber(text, this.reading) : NaN;
    if (!Number.isNaN(plain)) return plain;
    const value = this.decimal ? parseCell(text, this.decimal, this.reading) : this.readUndecided(text, line);
    if (Number.isNaN(value)) this.rejectOtherMark(text, line);
    else this.checkCurrency(text, line);
    return value;
  }

  /** Call after the last cell. Returns the mark to read the table again with, if a guess was proved wrong. */
  conclude(): Decimal | undefined {
    const { guess, proof } = this;
    if (!guess) return undefined;
    if (proof) return proof.decimal === guess.decimal ? undefined : proof.decimal;
    // Where commas separate the cells, 1.234 is nobody's way to write a thousand.
    if (guess.text.includes(',') || this.delimiter === 'semicolon' || this.delimiter === 'tab') {
      const other = guess.decimal === 'point' ? 'comma' : 'point';
      const [taken, rival] = [parseCell(guess.text, guess.decimal), parseCell(guess.text, other)];
      const sentence = `${describe(guess.text)} was read as ${taken}.`;
      this.reading.assume(
        'decimal',
        `${this.reading.line(guess.line)}: ${sentence}`,
        offer(`For ${rival}`, 'decimal', other),
      );
    }
    return undefined;
  }

  private readUndecided(text: string, line: number): number {
    const point = parseCell(text, 'point', this.reading);
    const comma = parseCell(text, 'comma');
    if (Object.is(point, comma)) return point;
    if (Number.isNaN(point) || Number.isNaN(comma)) {
      this.decimal = Number.isNaN(point) ? 'comma' : 'point';
      this.proof = { decimal: this.decimal, text, line };
      return Number.isNaN(point) ? comma : point;
    }
    const hasComma = text.includes(',');
    this.guess ??= { decimal: hasComma && this.delimiter === 'semicolon' ? 'comma' : 'point', text, line };
    if (hasComma && !this.guess.text.includes(',')) this.guess = { ...this.guess, text, line };
    return this.guess.decimal === 'point' ? point : comma;
  }

  private rejectOtherMark(text: string, line: number): void {
    const other = this.decimal === 'point' ? 'comma' : 'point';
    if (!this.decimal || Number.isNaN(parseCell(text, other))) return;
    const rival = this.proof
      ? `${this.reading.line(this.proof.line)} has ${describe(this.proof.text)}`
      : `the decimal mark is set to ${this.decimal}`;
    throw refusal(
      `${this.reading.line(line)}: ${describe(text)} needs a decimal ${other}, but ${rival}. Use one decimal mark throughout.`,
    );
  }

  private checkCurrency(text: string, line: number): void {
    const currency = /\p{Sc}/u.exec(text)?.[0];
    if (!currency || currency === (this.currency ??= currency)) return;
    throw refusal(
      `${this.reading.line(line)}: ${describe(text)} is in ${currency}, but earlier cells are in ${this.currency}.`,
    );
  }
}

/** Reads a table, and again if a late cell proves the guess at its decimal mark wrong. */
export function withOneMark<Table>(grid: Grid, reading: Reading, read: (numbers: CellNumbers) => Table): Table {
  const numbers = new CellNumbers(reading, grid);
  const table = read(numbers);
  const corrected = numbers.conclude();
  return corrected ? read(new CellNumbers(reading, grid, corrected)) : table;
}
