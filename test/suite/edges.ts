// Edges that are matched one to one: their auction, its reverse, and the refinement that makes its duals exact.
import { expect } from 'chai';
import { seededRandom } from '../../src/bounds/families.js';
import { solveSync } from '../../src/index.js';
import { CELLS, NUMBERS } from './hard-kinds.js';
import { below, expectProved, graphOf, MAX, MIN, pick, range, sum } from './support.js';

/** Each row has an edge to the column of its own number, and `count` more. */
function scattered(random, rows, cols, count, weigh) {
  return graphOf(rows, cols, (row) => [row % cols, ...range(count).map(() => below(random, cols))], weigh);
}

/** The work of each phase, and of all, in passes over the edges. */
function provedPasses(weights, goal, note = '') {
  const matching = solveSync(weights, goal);
  expectProved(weights, matching, goal, note);
  const passes = matching.stats.phases.map(({ name, work }) => [name, work / weights.edges.row.length]);
  return { ...Object.fromEntries(passes), all: sum(passes.map(([, count]) => count)) };
}

export const edges = {
  'a square takes an auction and a refinement, and no search'() {
    for (const limit of [3, 100, 1e8]) {
      const random = seededRandom(limit);
      const weigh = (row, col) => below(random, limit) + (row % 7) * (col % 5);
      const passes = provedPasses(scattered(random, 6000, 6000, 9, weigh), MIN);
      expect(passes).to.include.keys('auction', 'price refinement').but.not.have.property('shortest paths');
      expect(passes.all).to.be.below(60);
    }
  },

  'where columns or rows may stay unmatched, the columns bid too, and no search follows'() {
    const random = seededRandom(2);
    for (const [cols, goal] of [
      [20_001, MIN],
      [20_200, MAX],
      [20_000, { ...MIN, match: 'any', threshold: 4e5 }],
    ]) {
      const passes = provedPasses(
        scattered(random, 20_000, cols, 7, () => below(random, 1e6)),
        goal,
      );
      // A proof that withdraws flow is repeated. Without the columns' bids, refinements fail until ε is tiny.
      expect(passes.proof).to.be.below(2);
      expect(passes['price refinement']).to.be.below(12);
      expect(passes.all).to.be.below(80);
    }
  },

  'costs that tie along whole paths take work in proportion to the edges'() {
    const random = seededRandom(3);
    const [a, b] = [0, 1].map(() => range(20_000).map(random));
    for (const weigh of [(row, col) => Math.max(a[row], b[col]), (row, col) => Math.abs(a[row] - b[col])]) {
      for (const goal of [MAX, { ...MAX, match: 'any', threshold: 0.5 }])
        expect(provedPasses(scattered(random, 19_800, 20_000, 6, weigh), goal).all).to.be.below(250);
    }
  },

  'a chain is moved by searches, and not by an auction'() {
    const beside = (row) => range(7).map((at) => Math.min(Math.max(row + at - 3, 0), 4999));
    const band = graphOf(5000, 5000, beside, (row, col) => (row + 1) * (col + 1));
    for (const goal of [MIN, MAX, { ...MAX, match: 'any' }])
      expect(provedPasses(band, goal)).to.not.have.property('auction');
  },

  'every kind and scale of cost is proved, with rows of any length'() {
    let refined = 0;
    for (const seed of range(60)) {
      const random = seededRandom(seed + 1);
      const [cell, numbers] = [CELLS, NUMBERS].map((kinds) => pick(random, Object.keys(kinds)));
      const [rows, spare] = [1500 + below(random, 500), pick(random, [0, 0, 1, 20])];
      const places = range(rows + spare).map(() => [random(), random()]);
      const lengthOf = () => (random() < 0.003 ? 600 : below(random, 16));
      const weights = graphOf(
        rows,
        rows + spare,
        (row) => [row, ...range(lengthOf()).map(() => below(random, rows + spare))],
        (row, col) => NUMBERS[numbers](CELLS[cell](places[row], places.at(-1 - col), random)),
      );
      const mode = pick(random, [{}, {}, { criterion: 'worst' }, { match: 'any', threshold: NUMBERS[numbers](0.5) }]);
      const goal = { ...pick(random, [MIN, MAX]), ...mode };
      if (provedPasses(weights, goal, `seed ${seed + 1}`)['price refinement']) refined++;
    }
    expect(refined).to.be.above(30);
  },
};
