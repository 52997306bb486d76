import { internal, MatchingError, messageOf } from '../errors.js';
import { build, instantiateBinary } from './build.js';
import { HEADER_BYTES, type BufferOf, type Core, type Host } from './interface.generated.js';
import { instantiatePlainly } from './plain.generated.js';

/** What an instance asks of whoever is using it. */
export type Reader = Omit<Host, 'fail'>;

/** By the bytes of an item, negated for floats. */
const ARRAYS = { [-8]: Float64Array, [-4]: Float32Array, 4: Int32Array, 1: Uint8Array };

/** The solver with memory of its own. */
export class Instance {
  readonly core: Core;
  /** False for the translation to JavaScript, which has no small solver and no scans in single precision. */
  readonly hasSimd: boolean;
  reader: Reader | undefined;
  /** While this is set, what is thrown is not the solver's. */
  private isReading = false;

  constructor() {
    const host: Host = {
      readRow: (row) => this.resume(this.pause().readRow(row)),
      readRows: (first, count) => this.resume(this.pause().readRows(first, count)),
      costAt: (row, col) => this.resume(this.pause().costAt(row, col)),
      auditedCostAt: (row, col) => this.reader!.auditedCostAt(row, col),
      propose: (row, count) => this.reader!.propose(row, count),
      fail: (message, file, line) => {
        throw internal(`${this.text(message)}, at ${this.text(file)}:${line}`);
      },
    };
    const binary = instantiateBinary(host);
    this.hasSimd = binary !== undefined;
    this.core = binary ?? (instantiatePlainly({ host }) as Core);
  }

  /** Takes over the memory for the buffers that `claim` asks for. Earlier views are then void. */
  layOut(claim: (core: Core) => void): void {
    const { core } = this;
    let refused = NaN;
    core.startLayout();
    claim(core);
    try {
      refused = core.finishLayout();
    } catch {
      // The translation to JavaScript throws where WebAssembly says no.
    }
    if (refused === 0) return;
    const amount = refused > 0 ? `${refused.toLocaleString('en-US')} MB` : 'memory';
    throw new MatchingError('TOO_LARGE', `This runtime could not allocate the ${amount} that the solver needs.`);
  }

  /** A whole buffer. */
  view<Items extends object>(buffer: BufferOf<Items>): Items {
    const items = this.window(buffer);
    return build.guard?.(items) ?? items;
  }

  /** The first `length` items, for a reader of rows to fill. */
  window<Items>({ value }: BufferOf<Items>, length?: number): Items {
    const { buffer } = this.core.memory;
    const header = new Int32Array(buffer, (value >>> 0) - HEADER_BYTES, 2);
    if (length !== undefined && length > header[0])
      throw internal(`a view of ${length} items in a buffer of ${header[0]}`);
    return new ARRAYS[header[1] as keyof typeof ARRAYS](buffer, value >>> 0, length ?? header[0]) as Items;
  }

  /** Calls into the solver, and reports a trap as its own fault. */
  call<Result>(work: (argument: number) => Result, argument = 0): Result {
    this.isReading = false;
    try {
      return work(argument);
    } catch (error) {
      const isTrap = !this.isReading && (error as Error | undefined)?.name === 'RuntimeError';
      throw isTrap ? internal(messageOf(error), error) : error;
    }
  }

  private pause(): Reader {
    this.isReading = true;
    return this.reader!;
  }

  private resume<Result>(result: Result): Result {
    this.isReading = false;
    return result;
  }

  private text(address: number): string {
    const { buffer } = this.core.memory;
    if (address === 0) return 'a failed assertion';
    return String.fromCharCode(...new Uint16Array(buffer, address, new Int32Array(buffer, address - 4, 1)[0] / 2));
  }
}
