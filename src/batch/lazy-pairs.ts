// A long batch would keep millions of [row, col] arrays alive, and spend half its time collecting garbage around them.
// So a small result's `pairs` is an own, enumerable property that becomes a plain array when it is first read.
import type { Problem } from '../problem/canonical.js';
import type { Matching } from '../problem/types.js';

const MAX_LAZY_SIDE = 2048;
/** So few pairs in a result, or in a whole batch, are made and collected in less time than deferring them takes. */
const FEW_IN_A_RESULT = 8;
const FEW_IN_A_BATCH = 2 ** 15;

export function isWorthDeferring({ input, size }: Problem, problems: number): boolean {
  return (
    size > FEW_IN_A_RESULT && size * problems > FEW_IN_A_BATCH && Math.max(input.rows, input.cols) <= MAX_LAZY_SIDE
  );
}

/** Holds the partners as a string, which the collector need not look into and the caller cannot change. */
const PARTNERS = Symbol('partners');
const NO_PARTNER = 0xffff;

type Lazy = Matching & { [PARTNERS]: string };

/** For results that were frozen before their pairs were read. */
const kept = new WeakMap<Matching, Matching['pairs']>();

function settle(matching: Matching, pairs: Matching['pairs']): Matching['pairs'] {
  const plain = { value: pairs, writable: true, enumerable: true, configurable: true };
  if (!Reflect.defineProperty(matching, 'pairs', plain)) kept.set(matching, pairs);
  return pairs;
}

const LAZY_PAIRS: PropertyDescriptor & ThisType<Lazy> = {
  enumerable: true,
  configurable: true,
  get() {
    if (kept.has(this)) return kept.get(this);
    const partners = this[PARTNERS];
    const pairs: Matching['pairs'] = [];
    for (let row = 0; row < partners.length; row++) {
      if (partners.charCodeAt(row) !== NO_PARTNER) pairs.push([row, partners.charCodeAt(row)]);
    }
    return settle(this, pairs);
  },
  set(pairs) {
    if (Object.isFrozen(this)) throw new TypeError('Cannot assign to pairs of a frozen matching.');
    settle(this, pairs);
  },
};

/** Node and Deno would print a getter as such. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');
const PRINT_PLAINLY: PropertyDescriptor & ThisType<Lazy> = {
  value() {
    return { ...this };
  },
};

/** For a small matching that is one to one. The fields keep their usual order. */
export function withLazyPairs({ total, rowToCol, colToRow, rowDuals, colDuals, stats }: Matching): Matching {
  const matching = Object.defineProperty({ total }, 'pairs', LAZY_PAIRS) as Matching;
  matching.rowToCol = rowToCol;
  matching.colToRow = colToRow;
  matching.rowDuals = rowDuals;
  matching.colDuals = colDuals;
  matching.stats = stats;
  Object.defineProperty(matching, PARTNERS, {
    value: String.fromCharCode.apply(null, rowToCol as unknown as number[]),
  });
  return Object.defineProperty(matching, INSPECT, PRINT_PLAINLY);
}
