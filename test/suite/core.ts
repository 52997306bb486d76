// The core's guarantees: options that once went wrong or took quadratic time, and the checks on a result.
import { expect } from 'chai';
import { seededRandom } from '../../src/bounds/families.js';
import { rankMatchings, solve, solveSync } from '../../src/index.js';
import { poseAtOnce } from '../../src/problem/canonical.js';
import { checkResult } from '../../src/problem/proof/result.js';
import { runToEnd } from '../../src/problem/task.js';
import {
  below,
  edgesOf,
  expectError,
  expectProved,
  graphOf,
  matrixOf,
  MAX,
  MIN,
  phasesOf,
  range,
  sum,
} from './support.js';

const MOST = { ...MIN, match: 'most' };

function provedWork(weights, goal) {
  const matching = solveSync(weights, goal);
  expectProved(weights, matching, goal, JSON.stringify(goal).slice(0, 200));
  return sum(matching.stats.phases.map(({ work }) => work));
}

/** Counts how often an array's items are read. */
function counted(list) {
  const seen = { reads: 0 };
  return [new Proxy(list, { get: (_, key) => (seen.reads++, list[key]) }), seen];
}

export const core = {
  async 'a few long rows with large capacities give the total of their transpose'() {
    const random = seededRandom(1);
    for (const [rows, cols] of [
      [10, 3000],
      [3, 2100],
      [1, 5000],
    ]) {
      const wide = matrixOf(rows, cols, () => below(random, 1000));
      const tall = matrixOf(cols, rows, (col, row) => wide[row][col]);
      const [capacity, minimum] = [Math.ceil((1.3 * cols) / rows), Math.floor((0.97 * cols) / rows)];
      const goal = { ...MIN, rowCapacity: capacity, rowMinimum: minimum };
      const matching = solveSync(wide, goal);
      expect(matching.total).to.equal(solveSync(tall, { ...MIN, colCapacity: capacity, colMinimum: minimum }).total);
      expectProved(wide, matching, goal);
      // Naming the columns turns the matrix over once more.
      const short = { ...MOST, colCapacity: 2 * cols, colMinimum: Math.floor(cols / rows) + 1 };
      expect((await expectError(() => solveSync(tall, short), 'INFEASIBLE')).shortage.offered).to.equal(cols);
    }
  },

  async 'a side with no vertices owes nothing to earlier solves'() {
    solveSync({ rows: 90, cols: 90, weight: (row, col) => row * col }, MIN);
    for (const [rows, cols, goal] of [
      [0, 7, { colMinimum: 1 }],
      [7, 0, { rowMinimum: 1 }],
      [0, 7, { colMinimum: 1, match: 'any' }],
      [7, 0, { rowMinimum: 1, match: 'most', criterion: 'worst' }],
    ]) {
      await expectError(() => solveSync({ rows, cols, data: [] }, { ...MIN, ...goal }), 'INFEASIBLE', /need 7 places/);
    }
  },

  async 'weights near the least double are exact beside those near the largest'() {
    const pair = matrixOf(2, 2, (row, col) => (row === col ? [3e-300, 7.1e-300][row] : 1e300));
    for (const engine of ['cpu', 'pram'])
      expect((await solve(pair, { ...MIN, engine })).total).to.equal(3e-300 + 7.1e-300);
    const random = seededRandom(2);
    const tiny = matrixOf(40, 40, (row, col) => (row !== col && random() < 0.5 ? null : random() * 1e-306));
    for (const [goal, sign] of [
      [MIN, 1],
      [{ ...MAX, colCapacity: 2 }, -1],
      [{ ...MIN, criterion: 'worst' }, 1],
    ]) {
      const standing = tiny.map((row) => row.map((value) => value ?? sign * 1.7e308));
      for (const weights of [standing, edgesOf(standing)]) {
        const matching = solveSync(weights, goal);
        expect(matching.pairs).to.deep.equal(solveSync(tiny, goal).pairs);
        expectProved(weights, matching, goal);
      }
    }
    const needsBoth = matrixOf(2, 2, (row, col) => (row === col ? [1e300, 7.1e-307][row] : null));
    expectProved(needsBoth, solveSync(needsBoth, MIN), MIN);
  },

  'minimums that need a few huge weights leave the tiny ones exact'() {
    const random = seededRandom(1);
    const weigh = () => (random() < 0.3 ? 1e300 : random() * 1e-290);
    const band = graphOf(2000, 2000, (row) => [row, (row + 1) % 2000], weigh);
    const colMinimum = range(2000).map(() => +(random() < 0.3));
    provedWork(band, { ...MIN, match: 'any', colCapacity: 3, colMinimum });
  },

  'most with capacities takes work in proportion to the edges, among ties too'() {
    const random = seededRandom(3);
    for (const levels of [1, 3, 1000]) {
      const colsOf = () => range(3).map(() => Math.floor(70 * random() ** 2));
      const weights = graphOf(16_000, 70, colsOf, () => 1 + below(random, levels));
      const counts = {
        rowCapacity: range(16_000).map(() => 1 + below(random, 3)),
        colCapacity: range(70).map(() => below(random, 900)),
      };
      expect(provedWork(weights, { ...MOST, ...counts })).to.be.below(400 * weights.edges.row.length);
    }
  },

  'minimums take about the work of the plain problem'() {
    const random = seededRandom(4);
    for (const cols of [12_000, 13_000]) {
      const colsOf = (row) => [row, ...range(5).map(() => below(random, cols))];
      const weights = graphOf(12_000, cols, colsOf, () => below(random, 1000));
      const plain = provedWork(weights, MOST);
      for (const match of ['most', 'any']) {
        expect(provedWork(weights, { ...MIN, match, rowCapacity: 3, rowMinimum: 1 })).to.be.below(10 * plain);
      }
    }
  },

  'tied rows in crowded columns are not tried again and again'() {
    const random = seededRandom(5);
    const sites = matrixOf(5, 2, () => below(random, 16));
    const weights = matrixOf(20_000, 2, () => below(random, 16)).map(([x, y]) =>
      sites.map(([u, v]) => Math.abs(x - u) + Math.abs(y - v)),
    );
    expect(provedWork(weights, { ...MIN, colCapacity: 4000 })).to.be.below(1000 * weights.length);
  },

  'the pairs of a long row of edges are found without a walk along it for each'() {
    const random = seededRandom(6);
    const weights = graphOf(
      3,
      4000,
      () => range(4000).reverse(),
      () => below(random, 1000),
    );
    const goal = { ...MIN, rowCapacity: 4000 };
    const matching = solveSync(weights, goal);
    expectProved(weights, matching, goal);
    const { input } = poseAtOnce(weights, goal);
    const [col, seen] = counted(input.edges.col);
    input.edges.col = col;
    expect(sum(matching.pairs.map((pair) => input.at(...pair)))).to.equal(matching.total);
    expect(input.at(1, 4000)).to.equal(Infinity);
    expect(seen.reads).to.be.below(10 * weights.edges.col.length);
  },

  'unlimited capacities take work in proportion to the pairs'() {
    const random = seededRandom(7);
    const weights = matrixOf(300, 300, () => below(random, 1000));
    for (const goal of [MOST, { ...MIN, match: 'any', threshold: 500 }, { ...MOST, criterion: 'worst' }]) {
      const work = provedWork(weights, { ...goal, rowCapacity: Infinity, colCapacity: Infinity });
      expect(work).to.be.below(100 * 300 ** 2);
    }
  },

  async 'a function that forbids nearly every pair is read once'() {
    const random = seededRandom(8);
    const matrix = matrixOf(200, 2000, (row) => (random() < (row % 9 ? 0.01 : 0.0003) ? below(random, 1000) : null));
    const goal = { ...MOST, rowCapacity: 2 };
    let reads = 0;
    const weights = { rows: 200, cols: 2000, weight: (row, col) => (reads++, matrix[row][col]) };
    const matching = solveSync(weights, goal);
    expect(reads).to.be.below(1.01 * 200 * 2000);
    expect(phasesOf(matching).candidates.rowsScanned).to.equal(0);
    expect(matching.total).to.equal(solveSync(matrix, goal).total);
    expectProved(weights, matching, goal);
    matrix[150][7] = 'x';
    await expectError(() => solveSync(weights, goal), 'INVALID_INPUT', /row 150, column 7 is "x"/);
  },

  async 'vertices without edges are set aside under every option'() {
    const side = 2 ** 20;
    const weights = { rows: side, cols: side, edges: { row: [5, 8, 8], col: [9, 9, side - 1], weight: [3, 1, 7] } };
    for (const [options, total] of [
      [{ colCapacity: 2 }, 4],
      [{ criterion: 'worst' }, 10],
      [{ rowCapacity: Infinity, colCapacity: Infinity, criterion: 'worst' }, 11],
    ]) {
      expect(solveSync(weights, { ...MOST, ...options }).total).to.equal(total);
      expect(provedWork(weights, { ...MOST, ...options })).to.be.below(1000);
    }
    expect([...rankMatchings(weights, MOST)].map(({ pairs }) => `${pairs}`)).to.deep.equal([`5,9,8,${side - 1}`]);
    await expectError(() => solveSync(weights, { ...MOST, colMinimum: 1 }), 'INFEASIBLE', /column 0 needs 1 place/);
  },

  async 'embeddings are solved while hundreds of other instances are in use'() {
    const random = seededRandom(9);
    const open = range(200).map((at) => rankMatchings([[at, 1000]], MIN));
    for (const ranking of open) ranking.next();
    const [from, to] = [0, 1].map(() => matrixOf(520, 16, random));
    const weights = { from, to, metric: 'cosine' };
    expectProved(weights, await solve(weights, MIN), MIN);
    for (const ranking of open) ranking.return();
  },

  async 'a result with a wrong count, a shared column, or a pair that is not tight is INTERNAL'() {
    const weights = matrixOf(3, 3, (row, col) => (row + col === 4 ? null : (row + 1) * (col + 1)));
    const crowded = { ...MIN, match: 'most', rowCapacity: 2, rowMinimum: 1 };
    for (const [goal, spoil, message] of [
      [MIN, ({ pairs }) => pairs.pop(), /made 2 pairs, where there must be 3/],
      [MIN, ({ rowToCol }) => (rowToCol[0] = rowToCol[1]), /row 0 has no column of its own/],
      [MIN, ({ rowDuals }) => (rowDuals[1] += 1e-9), /row 1 and column 1 has a reduced cost/],
      [MIN, ({ rowToCol, colToRow }) => (rowToCol.set([0, 1, 2]), colToRow.set([0, 1, 2])), /reduced cost|forbidden/],
      [crowded, ({ pairs }) => (pairs[1] = pairs[0]), /paired twice/],
      [crowded, ({ pairs }) => (pairs[2][1] = 1), /column 1 is in 2 pairs/],
      [
        crowded,
        (result) => ((result.pairs[1] = [1, 0]), (result.pairs[2] = [1, 1]), result.rowDuals.fill(99)),
        /row 2 is in 0/,
      ],
      [crowded, ({ colDuals }) => colDuals.fill(-99), /reduced cost/],
    ]) {
      const matching = solveSync(weights, goal);
      spoil(matching);
      await expectError(() => runToEnd(checkResult(poseAtOnce(weights, goal), matching, 3)), 'INTERNAL', message);
    }
  },

  async 'every way into the solver checks its result'() {
    // The weights are as they were but for one reading, the last, which is the check's.
    for (const [side, work] of [
      [3, (weights) => solveSync(weights, MIN)],
      [520, (weights) => solveSync(weights, MIN)],
      [3, (weights) => solveSync(weights, { ...MIN, colCapacity: 2 })],
      [3, (weights) => rankMatchings(weights, MIN).next()],
    ]) {
      let [reads, lyingRead] = [0, 0];
      const data = range(side ** 2).map((at) => (at % (side + 1) ? 9 + (at % 7) : 1));
      Object.defineProperty(data, 0, { get: () => (++reads === lyingRead ? null : 1) });
      work({ rows: side, cols: side, data });
      lyingRead = 2 * reads;
      await expectError(() => work({ rows: side, cols: side, data }), 'INTERNAL', /column 0 are a forbidden pair/);
    }
  },
};
