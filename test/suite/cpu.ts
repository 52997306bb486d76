// The cpu engine past the sizes that brute force reaches.
import { expect } from 'chai';
import { generateCosts, seededRandom } from '../../src/bounds/families.js';
import { SMALL_MAX_COLS } from '../../src/wasm/interface.generated.js';
import { solve, solveBatch, solveSync } from '../../src/index.js';
import { scratch } from '../../src/wasm/scratch.js';
import { hardProblem } from './hard-kinds.js';
import { munkresTotal, SQUARE_KINDS } from './oracles.js';
import { below, expectError, expectProved, matrixOf, MAX, MIN, phasesOf, range, thrownBy } from './support.js';

function sparse(rows, cols, each) {
  const random = seededRandom(rows);
  const row = range(rows * each).map((edge) => Math.floor(edge / each));
  const stretch = Math.floor(cols / each);
  const col = row.map(
    (from, edge) => (from + (edge % each && (edge % each) * stretch + below(random, stretch))) % cols,
  );
  return { rows, cols, edges: { row, col, weight: row.map(() => below(random, 1e6)) } };
}

export const cpu = {
  'equals munkres on both sides of the small solver’s limit'() {
    for (const [kind, make] of Object.entries(SQUARE_KINDS)) {
      for (const [n, goal] of [
        [128, MAX],
        [kind === 'Machol–Wien' ? 350 : 520, MIN],
      ]) {
        const matrix = make(n, n);
        expect(solveSync(matrix, goal).total, kind).to.equal(munkresTotal(matrix, goal));
      }
    }
    const random = seededRandom(1);
    for (const cols of [SMALL_MAX_COLS, SMALL_MAX_COLS + 1]) {
      const matrix = matrixOf(90, cols, (row, col) => (row + 1) * (cols - col) + below(random, 50));
      const matching = solveSync(matrix, MIN);
      expect(matching.total).to.equal(munkresTotal(matrix, MIN));
      expect('small' in phasesOf(matching)).to.equal(cols === SMALL_MAX_COLS && scratch().hasSimd);
    }
  },

  'easy costs take one pass and some searches, and distances take an auction too'() {
    const [easy, hard] = ['uniform', 'geometric'].map((family) => phasesOf(solveSync(generateCosts(family, 700), MIN)));
    expect(Object.keys(easy)).to.deep.equal(['candidates', 'greedy', 'shortest paths', 'proof']);
    expect(easy.candidates.rowsScanned).to.equal(700);
    expect(hard.auction.work).to.be.above(hard['shortest paths'].work);
  },

  'proves its answer on structured costs of every scale, shape and mode'() {
    // At seed 106302 a row has more near-ties than candidates.
    const trials = [...range(12).map((seed) => [seed, 900]), ...range(300).map((seed) => [106_200 + seed, 120])];
    for (const [seed, side] of trials) {
      const { weights, goal, note } = hardProblem(seededRandom(seed), side);
      expectProved(weights, solveSync(weights, goal), goal, note);
    }
  },

  'proves its answer where many rows want the same columns, and a sample sets the duals'() {
    const random = seededRandom(4);
    const [weight, due] = [10, 640].map((limit) => range(700).map(() => 1 + below(random, limit)));
    const product = (row, col) => (row + 1) * (col + 1);
    const lateness = (row, col) => weight[row] * Math.max(0, col - due[row]) + col / 1024;
    // The largest factors meet the smallest.
    expect(solveSync({ rows: 640, cols: 640, weight: product }, MIN).total).to.equal((640 * 641 * 642) / 6);
    for (const [rows, cols, goal] of [
      [640, 640, MIN],
      [620, 700, MIN],
      [700, 620, MAX],
      [640, 640, { ...MIN, match: 'any', threshold: 2000 }],
      [700, 400, { ...MIN, colCapacity: 2, colMinimum: 1 }],
      [700, 300, { ...MAX, match: 'most', colCapacity: 2 }],
    ]) {
      for (const cell of [product, lateness]) {
        const matrix = matrixOf(rows, cols, cell);
        const [matching, note] = [solveSync(matrix, goal), JSON.stringify([cell.name, rows, cols, goal])];
        expectProved(matrix, matching, goal, note);
        expect(phasesOf(matching), note).to.have.property('multiscale');
      }
    }
  },

  'a sample that needs stand-ins does not spoil a problem that needs none'() {
    const random = seededRandom(1);
    const [a, b] = [0, 1].map(() => range(700).map(random));
    const rowCapacity = range(700).map(() => below(random, 2));
    const weights = (standIn) =>
      matrixOf(700, 700, (row, col) => (row !== col && b[col] < 0.9 ? standIn : -a[row] * b[col]));
    for (const goal of [MIN, { ...MIN, rowCapacity }]) {
      const matching = solveSync(weights(Number.MAX_VALUE), goal);
      expect(matching.total).to.be.closeTo(solveSync(weights(null), goal).total, 1e-10);
      expectProved(weights(Number.MAX_VALUE), matching, goal);
      // The sample is solved, and then the columns' minima serve instead.
      expect(phasesOf(matching)).to.include.keys('multiscale', 'column reduction');
    }
  },

  'merges rows and columns that are copies, but not those that differ in one cell'() {
    const matrix = matrixOf(600, 600, (row, col) => (row * col) % 97 || (col % 2 ? 0 : -0));
    // The first pass lists every row, and then those that are left of them.
    for (const distinct of [97, 98]) {
      const matching = solveSync(matrix, MIN);
      expect(matching.total).to.equal(munkresTotal(matrix, MIN));
      expect(phasesOf(matching).candidates.rowsScanned).to.equal(600 + distinct);
      matrix[599][598] = -1000;
    }
  },

  'reads typed edges as it reads plain ones, faults included'() {
    const plain = sparse(3000, 3000, 3);
    const outcome = (edges, goal) => {
      try {
        const matching = solveSync({ ...plain, edges }, goal);
        expectProved({ ...plain, edges }, matching, goal);
        return matching.total;
      } catch (error) {
        if (!error.code) throw error;
        return error.message;
      }
    };
    const changes = [
      [() => {}, 'number'],
      [({ weight }) => weight.fill(7), 'number'],
      [({ row }) => row.reverse(), 'number'],
      [({ weight }) => (weight[8000] = Infinity), 'number'],
      [({ weight }) => (weight[8999] = NaN), 'string'],
      [({ col }) => (col[4096] = col[4095]), 'string'],
      [({ col }) => (col[5000] = 3000), 'string'],
      [({ row }) => (row[0] = -1), 'string'],
    ];
    for (const [change, type] of changes) {
      const edges = structuredClone(plain.edges);
      change(edges);
      const [row, col] = [edges.row, edges.col].map((ends) => Int32Array.from(ends));
      for (const goal of [MIN, { ...MIN, match: 'most' }]) {
        const expected = outcome(edges, goal);
        expect(expected, `${change}`).to.be.a(type);
        expect(outcome({ row, col, weight: Float32Array.from(edges.weight) }, goal)).to.equal(expected);
      }
    }
  },

  'proves its answer on bands weighted by products, and finds the most pairs among equal weights'() {
    const random = seededRandom(5);
    for (const [colsOf, weigh, goal] of [
      [(row) => range(7).map((at) => row + at - 3), (row, col) => (row + 1) * (col + 1), MIN],
      [(row) => range(7).map((at) => row + at - 3), (row, col) => Math.sqrt(row * col), MAX],
      [() => range(2).map(() => below(random, 2000)), () => 1, { ...MAX, match: 'most' }],
      [() => range(3).map(() => below(random, 2000)), () => 0.5, { ...MIN, match: 'most' }],
    ]) {
      const pairs = range(2000).flatMap((row) =>
        [...new Set(colsOf(row))].filter((col) => col >= 0 && col < 2000).map((col) => [row, col]),
      );
      const [row, col] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
      const weights = { rows: 2000, cols: 2000, edges: { row, col, weight: pairs.map((pair) => weigh(...pair)) } };
      expectProved(weights, solveSync(weights, goal), goal);
    }
  },

  'gives the total that null gives on a staircase of ties under stand-ins'() {
    const random = seededRandom(3);
    for (const trial of range(60)) {
      const [side, step, unit] = [30 + trial, 1 + (trial % 4), trial % 3 ? 1 : 0.1];
      const stairs = matrixOf(side, side, (row, col) =>
        Math.floor(col / step) > row / step ? null : unit * below(random, 3),
      );
      // A function is not copied for the small solver.
      const weights = { rows: side, cols: side, weight: (row, col) => stairs[row][col] ?? (trial % 2 ? 1e18 : 1e9) };
      const matching = solveSync(weights, MIN);
      expect(matching.total).to.be.closeTo(solveSync(stairs, MIN).total, 1e-12);
      expectProved(weights, matching, MIN);
    }
  },

  'equals munkres where ten jobs have many slots each'() {
    const random = seededRandom(2);
    const scores = matrixOf(700, 10, () => below(random, 1e9));
    const matrix = matrixOf(700, 720, (row, slot) => scores[row][slot % 10]);
    const matching = solveSync(matrix, MAX);
    expect(matching.total).to.equal(munkresTotal(matrix, MAX));
    expectProved(matrix, matching, MAX);
  },

  'keeps sparse input sparse, and pads no rectangle'() {
    const cases = [
      [sparse(10_000, 10_000, 6), MIN],
      [sparse(10_000, 10_020, 6), MAX],
      [sparse(10_000, 10_000, 6), { ...MAX, match: 'any' }],
      [sparse(100, 5_000_000, 3), MIN],
      [{ rows: 500_000, cols: 2, data: new Float64Array(1e6).map((_, at) => (at * 7919) % 10_007) }, MAX],
    ];
    for (const [weights, goal] of cases) expectProved(weights, solveSync(weights, goal), goal);
  },

  async 'sets aside vertices without edges, in every mode'() {
    const edges = { row: [5, 5, 900_000], col: [7, 800_000, 7], weight: [-3, -1, -4] };
    const weights = { rows: 2 ** 20, cols: 2 ** 20 - 1, edges };
    for (const [goal, total] of [
      [{ ...MIN, match: 'any', threshold: -2 }, -4],
      [{ ...MAX, match: 'most' }, -5],
    ]) {
      const matching = solveSync(weights, goal);
      expect(matching.total).to.equal(total);
      expectProved(weights, matching, goal);
    }
    await expectError(() => solveSync(weights, MIN), 'INFEASIBLE', /column 0 has no allowed row/);
  },

  async 'reads a tall matrix of any type as it lies, and names its first bad cell'() {
    const random = seededRandom(4);
    const tall = matrixOf(2100, 130, (row) => below(random, 4) + (row < 1000 ? 0 : below(random, 90)));
    const { total } = solveSync(
      matrixOf(130, 2100, (row, col) => tall[col][row]),
      MAX,
    );
    for (const Type of [Uint8Array, Float32Array]) {
      expect(solveSync({ rows: 2100, cols: 130, data: Type.from(tall.flat()) }, MAX).total).to.equal(total);
    }
    expect(solveSync(tall, MAX).total).to.equal(total);
    [tall[2000][3], tall[1500][99]] = [NaN, 'x'];
    await expectError(() => solveSync(tall, MAX), 'INVALID_INPUT', /row 1500, column 99 is "x"/);
  },

  async 'gives a batch pairs that are plain to all who read them'() {
    // Only a long batch defers its pairs.
    const matrix = matrixOf(12, 10, (row, col) => (7 * row + 5 * col * col) % 13);
    const alone = solveSync(matrix, MIN);
    const [read, spread, cloned, written, frozen, changed] = await solveBatch(Array(4000).fill(matrix), {
      ...MIN,
      engine: 'cpu',
    });
    expect(Object.getOwnPropertyDescriptor(read, 'pairs').get).to.be.a('function');
    expect(Object.keys(read)).to.deep.equal(Object.keys(alone));
    expect(read.pairs).to.equal(read.pairs);
    expect([{ ...spread }, structuredClone(cloned)]).to.deep.equal([alone, alone]);
    expect(JSON.stringify(written)).to.equal(JSON.stringify(alone));
    expect(Object.freeze(frozen).pairs).to.equal(frozen.pairs);
    changed.rowToCol.fill(-1);
    expect([changed.pairs, frozen.pairs]).to.deep.equal([alone.pairs, alone.pairs]);
  },

  'proves its answer on sparse graphs full of ties'() {
    for (const levels of [1, 5, 100]) {
      for (const [cols, goal] of [
        [8000, { ...MAX, match: 'any' }],
        [8000, MIN],
        [8100, MAX],
      ]) {
        const weights = sparse(8000, cols, 3);
        const { edges } = weights;
        // Without its planted diagonal, a graph leaves many rows unmatched.
        const isGone = (edge) => goal.match === 'any' && edge % 3 === 0;
        edges.weight = edges.weight.map((weight, edge) => (isGone(edge) ? null : 1 + (weight % levels)));
        expectProved(weights, solveSync(weights, goal), goal);
      }
    }
  },

  async 'follows a chain of 100,000 rows, and names a shortage in it'() {
    const n = 100_000;
    const row = range(2 * n - 1).map((edge) => edge >> 1);
    const col = row.map((from, edge) => (from === n - 1 ? 0 : from + (edge & 1)));
    const edges = { row, col, weight: row.map((_, edge) => edge & 1) };
    expect(solveSync({ rows: n, cols: n, edges }, MIN).total).to.equal(n - 1);
    const cut = { ...edges, weight: edges.weight.map((weight, edge) => (col[edge] === n - 1 ? null : weight)) };
    const error = await expectError(() => solveSync({ rows: n, cols: n, edges: cut }, MIN), 'INFEASIBLE');
    expect(error.rows.length).to.equal(error.cols.length + 1);
  },

  async 'gives the same answer every time, in solve and solveSync'() {
    const [weights, other] = [generateCosts('geometric', 700), generateCosts('machol-wien', 400)];
    const first = solveSync(weights, MIN);
    const [again] = await Promise.all([solve(weights, MIN), solve(other, MAX)]);
    expect(again).to.deep.equal(first);
  },

  async 'reports rising progress, and lets a timer cancel it'() {
    const weights = generateCosts('machol-wien', 1500);
    const counts = [];
    await solve(generateCosts('uniform', 1000), { ...MIN, onProgress: ({ matched }) => counts.push(matched) });
    expect(counts.length).to.be.above(1);
    expect(counts).to.deep.equal([...new Set(counts)].sort((a, b) => a - b));
    expect(counts.at(-1)).to.equal(1000);
    const stop = new AbortController();
    setTimeout(() => stop.abort('enough'));
    expect(await thrownBy(() => solve(weights, { ...MIN, signal: stop.signal }))).to.equal('enough');
  },
};
