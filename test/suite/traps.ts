import { expect } from 'chai';
import { seededRandom } from '../../src/bounds/families.js';
import { solve, solveBatch, solveSync } from '../../src/index.js';
import { below, expectError, expectProved, matrixOf, MIN } from './support.js';
import { TRAPS } from './trap-cases.js';

const ENGINES = {
  cpu: (weights, goal) => solve(weights, { ...goal, engine: 'cpu' }),
  pram: (weights, goal) => solve(weights, { ...goal, engine: 'pram' }),
  gpu: async (weights, goal) => (await solveBatch([weights], { ...goal, engine: 'gpu' }))[0],
};

async function expectAnswer(weights, goal, answer) {
  for (const [engine, run] of Object.entries(ENGINES)) {
    if (typeof answer === 'string') {
      await expectError(() => run(weights, goal), answer);
      continue;
    }
    const matching = await run(weights, goal);
    expect(matching.total, engine).to.be.closeTo(answer, 1e-15 * Math.abs(answer));
    expectProved(weights, matching, goal, engine);
  }
}

export const traps = {
  ...Object.fromEntries(
    Object.entries(TRAPS).map(([name, { matrix, objective, answer }]) => [
      name,
      () => expectAnswer(matrix, { objective }, answer),
    ]),
  ),

  'rows are Uint8Arrays'() {
    const { matrix, answer } = TRAPS['sums overflow 8 bits'];
    return expectAnswer(
      matrix.map((row) => Uint8Array.from(row)),
      MIN,
      answer,
    );
  },

  'an answer whose proof doubles cannot hold is refused'() {
    const huge = Number.MAX_VALUE;
    // Each row's dual must lie below the one before by `huge`, and doubles span only two such steps.
    return expectAnswer(
      [
        [null, null, null, huge],
        [null, null, huge, 0.5],
        [null, huge, 0.5, null],
        [huge, 0.5, null, null],
      ],
      MIN,
      'INVALID_INPUT',
    );
  },

  async 'a huge stand-in gives the total that null gives'() {
    const random = seededRandom(5);
    for (const standIn of [1e9, 1e18, 1e300, Number.MAX_VALUE]) {
      for (const value of [() => below(random, 100) - 50, random]) {
        const matrix = matrixOf(12, 15, (row, col) => (row === col || random() < 0.4 ? value() : null));
        const filled = matrix.map((row) => row.map((cell) => cell ?? standIn));
        await expectAnswer(filled, MIN, solveSync(matrix, MIN).total);
      }
    }
  },
};
