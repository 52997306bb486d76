export type MatchingErrorCode = 'INVALID_INPUT' | 'INFEASIBLE' | 'TOO_LARGE' | 'NO_GPU' | 'GPU_FAILED' | 'INTERNAL';

/** The vertices of `side` need more places than their partners on the other side offer them. */
export interface Shortage {
  side: 'rows' | 'cols';
  needed: number;
  offered: number;
}

/** A way to read a file otherwise, for a program to offer. */
export interface Remedy {
  /** When it applies, as the start of a sentence: "If the line holds labels". Empty if it always does. */
  when: string;
  /** The options to set. One that is `undefined` is to be dropped. */
  options: Record<string, unknown>;
  /** Words whose weights only the user knows. Each stands in `options.values` with a question mark. */
  blanks?: string[];
}

interface Details {
  cause?: unknown;
  rows?: number[];
  cols?: number[];
  shortage?: Shortage;
  index?: number;
  reason?: string;
  remedies?: Remedy[];
}

/** Every failure that this package reports. Branch on `code`; the message is for people. */
export class MatchingError extends Error {
  override readonly name = 'MatchingError';
  readonly code: MatchingErrorCode;
  /** With `INFEASIBLE`: the vertices that lack places, and the partners that they have filled. */
  declare readonly rows?: number[];
  declare readonly cols?: number[];
  declare readonly shortage?: Shortage;
  /** In a batch: which problem failed. */
  declare readonly index?: number;
  /** From a reader of files: the message without its flags, and what they say as data. */
  declare readonly reason?: string;
  declare readonly remedies?: Remedy[];

  constructor(code: MatchingErrorCode, message: string, { cause, ...place }: Details = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    Object.assign(this, place);
  }
}

export function invalid(message: string): MatchingError {
  return new MatchingError('INVALID_INPUT', message);
}

/** One of the solver's own invariants is broken. */
export function internal(fault: string, cause?: unknown): MatchingError {
  const message = `The solver has caught a fault of its own: ${fault}. Please report it, with the input.`;
  return new MatchingError('INTERNAL', message, { cause });
}

/** A caller's value as it may stand in a message: short, and with no control characters. */
export function describe(value: unknown): string {
  if (typeof value === 'string') {
    const text = value.length > 40 ? `${value.slice(0, 40)}…` : value;
    return `"${text.replace(/\p{C}/gu, '\uFFFD')}"`;
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

/** As in "rows 1, 2 and 5 more". */
export function listSome(noun: string, indices: number[], name: (index: number) => string = String): string {
  const more = indices.length > 10 ? ` and ${indices.length - 10} more` : '';
  return `${noun}${indices.length === 1 ? '' : 's'} ${indices.slice(0, 10).map(name).join(', ')}${more}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const { length } = value as ArrayLike<unknown>;
  return Number.isInteger(length) && length >= 0;
}

export function checkList(name: string, value: unknown): void {
  if (!isList(value)) throw invalid(`${name} is ${describe(value)}; it must be an array or a typed array.`);
}

export function checkCount(name: string, value: number): void {
  if (!(Number.isInteger(value) && value >= 0)) {
    throw invalid(`${name} is ${describe(value)}; it must be a whole number, 0 or more.`);
  }
}
