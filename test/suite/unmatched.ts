import { expect } from 'chai';
import { rankMatchings, solve, solveBatch, solveSync } from '../../src/index.js';
import { solveSync as solveSmall } from '../../src/small/index.js';
import { edgesOf } from './support.js';

const WEIGHTS = [
  [0, 0, 0, 0],
  [0, 0, 9, 0],
  [0, 0, 1, 0],
];
const GOAL = { objective: 'max', match: 'any', threshold: 0.5 };
const listsOf = ({ unmatchedRows, unmatchedCols }) => `${unmatchedRows} and ${unmatchedCols}`;

export const unmatched = {
  async 'every solver lists them'() {
    const results = [
      solveSync(WEIGHTS, GOAL),
      solveSync(edgesOf(WEIGHTS), GOAL),
      solveSmall(WEIGHTS, GOAL),
      await solve(WEIGHTS, GOAL),
      await solve(WEIGHTS, { ...GOAL, engine: 'pram' }),
      ...(await solveBatch([WEIGHTS], { ...GOAL, engine: 'cpu' })),
      ...(await solveBatch([WEIGHTS], { ...GOAL, engine: 'gpu' })),
      rankMatchings(WEIGHTS, GOAL).next().value,
    ];
    for (const result of results) expect(listsOf(result)).to.equal('0,2 and 0,1,3');
    expect(listsOf(solveSync(WEIGHTS, { ...GOAL, colCapacity: 2 }))).to.equal('0 and 0,1,3');
  },

  'a result compares, copies and serialises as a plain object without them, read or not'() {
    const result = solveSync(WEIGHTS, GOAL);
    const json = JSON.stringify(result);
    expect(result.unmatchedRows).to.equal(result.unmatchedRows);
    expect(Object.getPrototypeOf(result)).to.equal(Object.prototype);
    expect(Object.keys(result).join(' ')).to.equal('total pairs rowToCol colToRow rowDuals colDuals stats');
    expect(JSON.stringify(result)).to.equal(json);
    expect(structuredClone(result)).to.deep.equal(result);
  },

  'a frozen result lists them, and a program may assign its own'() {
    expect(listsOf(Object.freeze(solveSync(WEIGHTS, GOAL)))).to.equal('0,2 and 0,1,3');
    const named = Object.assign(solveSync(WEIGHTS, GOAL), { unmatchedRows: ['Ada'] });
    expect({ ...named }.unmatchedRows).to.deep.equal(['Ada']);
  },
};
