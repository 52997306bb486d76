// What the solver asks of the host, which alone can read the caller's weights.

/** Writes a row's values, as the caller gave them, into `rowCosts`. */
export declare function readRow(row: i32): void;

/** The same for some rows, one after another, into `rowBlock`. */
export declare function readRows(first: i32, count: i32): void;

/** The cost of one cell. */
export declare function costAt(row: i32, col: i32): f64;

/** The same for an invariant, or NaN where the caller would notice the reading. */
export declare function auditedCostAt(row: i32, col: i32): f64;

/** Lists up to `count` columns of a row of points through `adoptList`. False if that must wait for a batch of rows. */
export declare function propose(row: i32, count: i32): bool;

/** An assertion of the checked build has failed. The texts are addresses of UTF-16, after their lengths in bytes. */
export declare function fail(message: usize, file: usize, line: i32, column: i32): void;
