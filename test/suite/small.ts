// webgpu-matching/small, against the main entry.
import { expect } from 'chai';
import { seededRandom } from '../../src/bounds/families.js';
import { solveSync as solveInMain } from '../../src/index.js';
import { solveSync } from '../../src/small/index.js';
import {
  below,
  expectError,
  expectProved,
  expectShortage,
  matrixOf,
  MAX,
  MIN,
  phasesOf,
  pick,
  range,
  thrownBy,
} from './support.js';
import { TRAPS } from './trap-cases.js';

const signed = (random) => pick(random, [1, -1]);
const beside = (large, small) => (random) => {
  const [standIn, share] = [pick(random, large), random()];
  return () => (random() < share ? standIn : small(random));
};

const ORDINARY = {
  floats: (random) => random,
  integers: (random) => () => below(random, 2000) - 1000,
  ties: (random) => () => below(random, 3),
  tenths: (random) => () => below(random, 10) / 10,
  overlaps: beside([0], (random) => random()),
};

const ROUNDED = {
  'stand-ins': beside([1e5, 1e9, 1e18, -1e18, 1e290], (random) => random()),
  'every magnitude': (random) => () => signed(random) * 10 ** (580 * random() - 290),
  'sixty orders': (random) => () => signed(random) * 10 ** (60 * random() - 30),
  'barely safe integers': (random) => () => pick(random, [0, 2 ** 50, 2 ** 52, -(2 ** 51)]) + below(random, 4),
  subnormals: (random) => () => below(random, 50) * Number.MIN_VALUE,
};

const HUGE = {
  'the largest doubles': (random) => () => signed(random) * pick(random, [random(), 1e300, 1e308, Number.MAX_VALUE]),
  'huge beside subnormal': beside([1e300, 1e308, -1e308], (random) => below(random, 50) * Number.MIN_VALUE),
};

function* problems(kinds, count, longest) {
  for (const seed of range(count)) {
    const random = seededRandom(seed + 1);
    const kind = pick(random, Object.keys(kinds));
    const [value, holes] = [kinds[kind](random), pick(random, [0, 0, 0.3, 0.7, 0.95])];
    const rows = below(random, longest + 1);
    const cols = random() < 0.4 ? rows : below(random, longest + 1);
    const matrix = matrixOf(rows, cols, () => (random() < holes ? null : value()));
    const goal = { ...pick(random, [MIN, MAX]), match: pick(random, ['full', 'most', 'any']) };
    if (goal.match === 'any' && random() < 0.7) goal.threshold = value();
    yield { weights: seed % 2 ? matrix : { rows, cols, data: matrix.flat() }, goal, note: `${kind}, seed ${seed + 1}` };
  }
}

function outcomeOf(solver, weights, goal) {
  try {
    return solver(weights, goal);
  } catch (error) {
    return error;
  }
}

const factsOf = (error) => ({ ...error, message: error.message, type: error.constructor });

function expectAsMain({ weights, goal, note }) {
  const [small, main] = [solveSync, solveInMain].map((solver) => outcomeOf(solver, weights, goal));
  if (main instanceof Error) return expect(factsOf(small), note).to.deep.equal(factsOf(main));
  expectProved(weights, small, goal, note);
  expect(small.pairs.length === main.pairs.length || goal.match === 'any', note).to.equal(true);
  if (!phasesOf(main).small) return;
  expect(small, note).to.deep.equal(main);
  expect([small.unmatchedRows, small.unmatchedCols], note).to.deep.equal([main.unmatchedRows, main.unmatchedCols]);
}

export const small = {
  'gives the results and errors of the main entry'() {
    for (const problem of problems(ORDINARY, 1500, 9)) expectAsMain(problem);
  },

  'breaks ties as the main entry does in long rows'() {
    for (const problem of problems(ORDINARY, 40, 200)) expectAsMain(problem);
  },

  'scans few rows where most cells are equal'() {
    const random = seededRandom(1);
    const weights = matrixOf(200, 200, () => (random() < 0.008 ? random() : 1));
    expect(solveSync(weights, MIN).stats.phases[0].rowsScanned).to.be.below(600);
  },

  'mends a proof that rounding has spoilt'() {
    for (const problem of problems(ROUNDED, 4000, 9)) expectAsMain(problem);
    for (const problem of problems(ROUNDED, 60, 60)) expectAsMain(problem);
  },

  'proves or refuses an answer among the largest doubles'() {
    let [answers, refusals] = [0, 0];
    for (const { weights, goal, note } of problems(HUGE, 1500, 6)) {
      const outcome = outcomeOf(solveSync, weights, goal);
      if (outcome.code === 'INFEASIBLE') expectShortage(weights, goal, outcome);
      else if (outcome.code) {
        expect(outcome.message, note).to.match(/its proof overflows/);
        refusals++;
      } else {
        expectProved(weights, outcome, goal, note);
        answers++;
      }
    }
    expect(refusals).to.be.within(1, answers / 5);
  },

  'tells the least doubles apart beside a huge stand-in'() {
    const weights = matrixOf(
      2,
      3,
      (row, col) =>
        [
          [2e-323, 5e-324, 1e308],
          [5e-324, 2e-323, 1e308],
        ][row][col],
    );
    expect(solveSync(weights, MIN).total).to.equal(1e-323);
  },

  'is exact on integers whose gains are barely safe'() {
    const [low, high] = [1 - 2 ** 51, 2 ** 52];
    const weights = [
      [null, low, high + 3],
      [high, low, high + 1],
      [2, 2 ** 50 + 2, 0],
    ];
    expectAsMain({ weights, goal: { ...MIN, match: 'any', threshold: high } });
  },

  'passes the traps'() {
    for (const [note, { matrix, objective }] of Object.entries(TRAPS)) {
      expectAsMain({ weights: matrix, goal: { objective }, note });
    }
  },

  'reads typed arrays, bigints and empty sides'() {
    const forms = [
      [Uint8Array.of(200, 100), Uint8Array.of(255, 254)],
      [[3n, 1n, null]],
      { rows: 2, cols: 2, data: Float32Array.of(0.1, 0.2, 0.4, 0.3) },
      { rows: 1, cols: 2, data: BigInt64Array.of(5n, -5n) },
      [],
      [[], []],
      { rows: 0, cols: 3, data: [] },
    ];
    for (const weights of forms) for (const goal of [MIN, MAX]) expectAsMain({ weights, goal });
  },

  'solves a problem too large for the arrays that it keeps, and then a small one'() {
    const random = seededRandom(3);
    for (const weights of [matrixOf(3, 100_000, random), matrixOf(4, 4, random)]) expectAsMain({ weights, goal: MIN });
  },

  async 'refuses bad input in the words of the main entry'() {
    const cells = [NaN, undefined, '1', {}, 2n ** 60n, -Infinity];
    const shapes = [[1], [[1], [1, 2]], [[1], null], { rows: 1.5, cols: 1, data: [] }, { rows: 1, cols: 2, data: [1] }];
    const sizes = [{ length: 2 ** 25 }, { rows: 2 ** 15, cols: 2 ** 15, data: [] }, { rows: 1, cols: 1, data: 1 }];
    const goals = [undefined, {}, { ...MIN, match: 'all' }, { ...MIN, threshold: 1 }, { ...MIN, threshold: NaN }];
    const calls = [
      ...cells.map((cell) => [matrixOf(3, 2, (row, col) => (row + col === 1 ? cell : 1)), MIN]),
      [[[Infinity]], MAX],
      ...[...shapes, ...sizes].map((weights) => [weights, MIN]),
      ...goals.map((goal) => [[[1]], goal]),
      [matrixOf(4, 4, (row, col) => [Number.MAX_VALUE, 0.5][row + col - 3] ?? null), MIN],
    ];
    for (const call of calls) {
      const [own, main] = [await thrownBy(() => solveSync(...call)), await thrownBy(() => solveInMain(...call))];
      expect(factsOf(own)).to.deep.equal(factsOf(main));
    }
  },

  async 'names the main entry for any other option or form of weights'() {
    const main = /the main entry, 'webgpu-matching'/;
    for (const option of [{ colCapacity: 2 }, { criterion: 'worst' }, { engine: 'cpu' }, { treshold: 1 }]) {
      const { message } = await expectError(() => solveSync([[1]], { ...MIN, ...option }), 'INVALID_INPUT', main);
      expect(message).to.contain(Object.keys(option)[0]);
    }
    const [edges, points] = [
      { row: [], col: [], weight: [] },
      { from: [[0]], to: [[0]], metric: 'dot' },
    ];
    const one = { rows: 1, cols: 1 };
    for (const weights of [
      null,
      points,
      { ...one, edges },
      { ...one, edges, data: [1] },
      { ...one, weight: () => 1 },
    ]) {
      await expectError(() => solveSync(weights, MIN), 'INVALID_INPUT', main);
    }
    expect(solveSync([[1]], { ...MIN, signal: undefined }).total).to.equal(1);
  },
};
