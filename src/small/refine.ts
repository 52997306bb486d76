// Iterative refinement, for duals that rounding has spoilt, as where a large stand-in lies beside small costs.
import { internal } from '../errors.js';
import { isUntouched, open, smallColDuals, smallCosts, smallPartners } from './buffers.js';
import { load } from './load.js';
import { augment, begin, isTight, prove } from './search.generated.js';

/** A round gains about 40 bits, and doubles span 2,100. */
const MAX_ROUNDS = 99;

/**
 * Solves the reduced costs, in which all that matters is as small as the error, and adds their duals. No dual has to move
 * by more than `reach`, so a column keeps only that much of its own as a reason to stay matched.
 */
function refine(rows: number, cols: number): void {
  const costs = smallCosts.slice(0, rows * cols);
  const duals = smallColDuals.slice(0, cols);
  let reach = 0;
  for (let row = 0; row < rows; row++) {
    const [first, holds] = [row * cols, isTight(row, cols)];
    const own = costs[first + smallPartners[row]] - duals[smallPartners[row]];
    let least = 0;
    duals.forEach((dual, col) => {
      // A breach that is only rounding counts as none.
      const reduced = costs[first + col] - dual - own;
      smallCosts[first + col] = reduced < 0 && (holds || costs[first + col] - open[col] >= own) ? 0 : reduced;
      least = Math.min(least, smallCosts[first + col]);
    });
    reach -= 2 * least;
  }
  costs.forEach((_, cell) => (smallCosts[cell] += Math.max(duals[cell % cols], -reach)));
  // Loading them in place finds each row's cheapest.
  load({ rows, cols, data: smallCosts }, 1);
  begin(rows, cols, false);
  for (let row = 0; row < rows; row++) if (smallPartners[row] < 0) augment(row, cols);
  duals.forEach((dual, col) => (smallColDuals[col] += Math.min(dual + reach, 0)));
  smallCosts.set(costs);
  isUntouched.fill(0);
}

/** Finds the row duals of a full matching, and mends it until they prove it. */
export function proveOrRefine(rows: number, cols: number): void {
  for (let round = 0; !prove(rows, cols, false); round++) {
    if (round > MAX_ROUNDS) throw internal('rounding has spoilt its proof');
    refine(rows, cols);
  }
}
