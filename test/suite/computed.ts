// Weights that are never stored, on the cpu engine: points, and a function.
import { expect } from 'chai';
import { EMBEDDINGS } from '../../bench/kinds/embeddings.js';
import { POINT_SETS } from '../../bench/kinds/point-sets.js';
import { seededRandom } from '../../src/bounds/families.js';
import { solveOnCpu } from '../../src/engines/cpu/solve.js';
import { solve, solveBatch, solveSync } from '../../src/index.js';
import { poseAtOnce } from '../../src/problem/canonical.js';
import { runToEnd } from '../../src/problem/task.js';
import { bruteForce, GOALS, randomProblem } from './oracles.js';
import { PLAIN_METRICS, pointProblem } from './point-kinds.js';
import {
  below,
  expectError,
  expectProved,
  matrixOf,
  MAX,
  MIN,
  phasesOf,
  pick,
  range,
  sum,
  thrownBy,
} from './support.js';

export const computed = {
  'cityblock is manhattan'() {
    const random = seededRandom(8);
    for (const dims of [1, 2, 9]) {
      const [from, to] = [0, 1].map(() => matrixOf(600, dims, random));
      const [cityblock, manhattan] = ['cityblock', 'manhattan'].map((metric) => solveSync({ from, to, metric }, MIN));
      expect(cityblock).to.deep.equal(manhattan);
    }
  },

  'each metric gives the total of its matrix'() {
    const random = seededRandom(1);
    for (const [metric, between] of Object.entries(PLAIN_METRICS)) {
      const point = () => range(metric === 'haversine' ? 2 : 4).map((axis) => 9 * (random() + (axis >> 1)) - 5);
      const [from, to] = [520, 530].map((count) => range(count).map(point));
      const matrix = from.map((a) => to.map((b) => between(a, b)));
      for (const goal of [MIN, MAX]) {
        const { total } = solveSync(matrix, goal);
        expect(solveSync({ from, to, metric }, goal).total, metric).to.be.closeTo(total, 1e-11 * (1 + Math.abs(total)));
      }
    }
    const between = (from, to, metric) => solveSync({ from: [from], to: [to], metric }, MIN).total;
    expect(between([90, 0], [0, 77], 'haversine')).to.be.closeTo((Math.PI / 2) * 6371.0088, 1e-9);
    expect(between([0, 0, 2, 2], [1, 0, 3, 2], 'iou')).to.equal(1 / 3);
    expect(between([1e-300, 0], [0, 1e-200], 'cosine')).to.equal(1);
  },

  'points are proved when far from the origin, tiny, repeated or nearly alike'() {
    for (const seed of range(24)) {
      const { weights, goal, note } = pointProblem(seededRandom(seed), seed % 4 ? 640 : 40);
      expectProved(weights, solveSync(weights, goal), goal, `${seed}: ${note}`);
    }
  },

  'points are proved in clusters, far apart, and with one point repeated many times'() {
    const random = seededRandom(3);
    const [flat, colour] = [[200, 90, 30], () => range(3).map(() => below(random, 40))];
    const clustered = (centres) => pick(random, centres).map((x) => x + random() / 20);
    const centres = [0, 1].map(() => matrixOf(4, 2, random));
    for (const [metric, point] of [
      ['sqeuclidean', (side) => clustered(centres[side])],
      ['euclidean', (side) => [random() + 7 * side, random() + 5 * side]],
      ['sqeuclidean', (side) => (random() < 0.3 ? flat.map((x) => x >> side) : colour())],
    ]) {
      const [from, to] = [0, 1].map((side) => range(1200).map(() => point(side)));
      for (const spare of [0, 100]) {
        const weights = { from, to: to.slice(spare), metric };
        expectProved(weights, solveSync(weights, MIN), MIN, `${point}`);
      }
    }
  },

  'boxes that overlap nothing are paired too, and the same way every time'() {
    const random = seededRandom(5);
    const boxAt = (x, y) => [x, y, x + 2, y + 3];
    const box = () => boxAt(below(random, 90), below(random, 90));
    for (const [rows, cols] of [
      [900, 900],
      [800, 900],
      [900, 800],
    ]) {
      const weights = { from: range(rows).map(box), to: range(cols).map(box), metric: 'iou' };
      const matching = solveSync(weights, MAX);
      expect(matching.pairs).to.have.length(Math.min(rows, cols));
      expectProved(weights, matching, MAX);
      expect(solveSync(weights, MAX).pairs).to.deep.equal(matching.pairs);
    }
  },

  'distances that happen to be whole are proved'() {
    const random = seededRandom(4);
    for (const dims of [1, 2]) {
      const [from, to] = [0, 1].map(() => matrixOf(600, dims, (_, axis) => (axis ? 5 : below(random, 2000))));
      const weights = { from, to, metric: 'euclidean' };
      expectProved(weights, solveSync(weights, MIN), MIN);
    }
  },

  'points on a line are proved with no search, for sets of any sizes'() {
    const random = seededRandom(6);
    const spreads = [
      random,
      () => below(random, 9),
      () => 1e9 + random(),
      () => (random() - 0.5) ** 5,
      () => 10 ** (-40 * random()),
    ];
    for (const trial of range(240)) {
      const metric = pick(random, ['euclidean', 'sqeuclidean', 'manhattan', 'dot']);
      const [spread, shift] = [pick(random, spreads), pick(random, [0, 0, 0.5])];
      const place = metric === 'dot' || trial % 3 ? (x) => [x] : (x) => [7, x, -1];
      const rows = trial % 40 ? 1 + below(random, 40) : 900;
      const counts = [rows, pick(random, [rows, rows + 1, 1 + below(random, 3 * rows)])];
      const [from, to] = counts.map((count, side) => range(count).map(() => place(spread() + side * shift)));
      const [weights, goal] = [
        { from, to, metric },
        metric === 'dot' || counts[1] === rows ? pick(random, [MIN, MAX]) : MIN,
      ];
      // Asking for a proposer keeps the problem from the small solver.
      const matching = runToEnd(solveOnCpu(poseAtOnce(weights, goal), { createProposer: expect.fail }));
      expect(phasesOf(matching)).to.have.keys('line');
      expectProved(weights, matching, goal, `${trial}: ${metric}, ${spread}`);
    }
  },

  'embeddings in topics take a sample, an auction and a few passes, and read no row by itself'() {
    for (const [kind, rows, cols] of [
      ['30 topics', 3000, 3000],
      ['crowds of near-duplicates', 1000, 1000],
      ['10 topics', 900, 1100],
    ]) {
      const weights = EMBEDDINGS[kind]({ rows, cols, dims: 16 }, seededRandom(7));
      const matching = solveSync(weights, MIN);
      const phases = phasesOf(matching);
      expect(phases, kind).to.include.keys('multiscale', 'auction');
      expect(phases['shortest paths'].rowsScanned, kind).to.equal(0);
      expect(sum(matching.stats.phases.map(({ rowsScanned }) => rowsScanned)), kind).to.be.below(30 * rows);
      expectProved(weights, matching, MIN, kind);
    }
  },

  'crowds that single precision cannot tell apart are read in doubles'() {
    const random = seededRandom(8);
    const centres = matrixOf(3, 12, random);
    const crowded = () => range(700).map(() => pick(random, centres).map((x) => x + 1e-6 * random()));
    const weights = { from: crowded(), to: crowded(), metric: 'cosine' };
    const matching = solveSync(weights, MIN);
    expect(sum(matching.stats.phases.map(({ work }) => work))).to.be.below(2.4e8);
    expectProved(weights, matching, MIN);
  },

  'farthest points, which tie over whole regions, are read in doubles'() {
    const random = seededRandom(4);
    const weights = { from: matrixOf(700, 2, random), to: matrixOf(1200, 2, () => 20 + random()), metric: 'manhattan' };
    const goal = { objective: 'max', match: 'any' };
    const matching = solveSync(weights, goal);
    expect(sum(matching.stats.phases.map(({ work }) => work))).to.be.below(5e7);
    expectProved(weights, matching, goal);
  },

  'far outliers make the columns bid, and take little more work than uniform points'() {
    const workFor = (kind) => {
      const weights = POINT_SETS[kind](3000, seededRandom(1));
      const matching = solveSync(weights, MIN);
      expectProved(weights, matching, MIN);
      return sum(matching.stats.phases.map(({ work }) => work));
    };
    expect(workFor('points with far outliers')).to.be.below(8 * workFor('uniform points'));
  },

  'twenty thousand points need no matrix'() {
    const random = seededRandom(2);
    const from = matrixOf(20_000, 2, () => below(random, 1e6));
    // A shift changes every total alike, so each point's own copy is its best partner.
    const data = Float32Array.from(from.flatMap(([x, y]) => [x + 9000, y - 500]));
    const { total } = solveSync({ from, to: { dims: 2, data }, metric: 'sqeuclidean' }, MIN);
    expect(total).to.equal(20_000 * (9000 ** 2 + 500 ** 2));
  },

  async 'points report progress, can be cancelled, and suit the other engines'() {
    const random = seededRandom(3);
    const [from, to] = [0, 1].map(() => matrixOf(3000, 2, random));
    const counts = [];
    const stop = new AbortController();
    const onProgress = ({ matched }) => counts.push(matched) === 3 && stop.abort('enough');
    const options = { ...MIN, onProgress, signal: stop.signal };
    expect(await thrownBy(() => solve({ from, to, metric: 'euclidean' }, options))).to.equal('enough');
    expect(counts[2]).to.be.within(counts[0] + 1, 2999);
    const few = { from: from.slice(0, 9), to: to.slice(0, 7), metric: 'manhattan' };
    const others = [
      await solve(few, { ...MIN, engine: 'pram' }),
      ...(await solveBatch([few], { ...MIN, engine: 'gpu' })),
    ];
    for (const { pairs } of others) expect(pairs).to.have.length(7);
    expect(solveSync({ ...few, from: [] }, MIN).colToRow).to.have.length(7);
  },

  async 'a bad point is named'() {
    const good = [
      [1, 2],
      [3, 4],
    ];
    for (const [weights, message] of [
      [{ from: [[1, 2], [3]] }, /from\[1\] has 1 coordinates, but from\[0\] has 2/],
      [
        {
          to: [
            [1, 2],
            [3, NaN],
          ],
        },
        /to\[1\] has NaN as coordinate 1/,
      ],
      [{ to: { dims: 2, data: Float32Array.of(1, 2, Infinity, 0) } }, /to\[1\] has Infinity as coordinate 0/],
      [{ to: [[1, null]] }, /to\[0\] has null/],
      [{ to: [[1, 1e200]] }, /to\[0\] has 1e\+200 .* within/],
      [{ to: [[1, 2, 3]] }, /to\[0\] has 3 coordinates, but from\[0\] has 2/],
      [{ to: [1, 2] }, /to\[0\] is 1/],
      [{ to: undefined }, /to is undefined/],
      [{ to: { dims: 2, data: [1, 2, 3] } }, /to\.data has 3 numbers/],
      [
        {
          to: [
            [1, 2],
            [0, 0],
          ],
          metric: 'cosine',
        },
        /to\[1\] is a zero vector/,
      ],
      [{ to: [[120, 50]], metric: 'haversine' }, /to\[0\] has latitude 120/],
      [{ metric: 'iou' }, /iou needs \[x1, y1, x2, y2\]/],
      [{ from: [[5, 5, 2, 2]], to: [], metric: 'iou' }, /from\[0\] ends before it starts/],
      [{ metric: 'toString' }, /metric is "toString"/],
    ]) {
      await expectError(
        () => solve({ from: good, to: good, metric: 'euclidean', ...weights }, MIN),
        'INVALID_INPUT',
        message,
      );
    }
  },

  async 'a function equals brute force'() {
    const random = seededRandom(4);
    for (const trial of range(300)) {
      const { matrix, goal, tolerance } = randomProblem(random, GOALS[trial % GOALS.length]);
      const weights = { rows: matrix.length, cols: matrix[0].length, weight: (row, col) => matrix[row][col] };
      const best = bruteForce(matrix, goal);
      if (!best) {
        await expectError(() => solveSync(weights, goal), 'INFEASIBLE');
        continue;
      }
      const matching = solveSync(weights, goal);
      expect(matching.total - matching.pairs.length * (goal.threshold ?? 0)).to.be.closeTo(best.gain, tolerance);
      expectProved(weights, matching, goal);
    }
  },

  async 'a function may throw, solve something else, or change its mind, and nothing hangs'() {
    const of = (weight, side = 3) => ({ rows: side, cols: side, weight });
    const mine = new Error('mine');
    const throwing = () => {
      throw mine;
    };
    expect(await thrownBy(() => solve(of(throwing), MIN))).to.equal(mine);
    await expectError(
      () =>
        solve(
          of((row, col) => (row === 2 && col === 1 ? undefined : 0)),
          MIN,
        ),
      'INVALID_INPUT',
      /row 2, column 1 is undefined/,
    );
    expect(
      solveSync(
        of((row, col) => solveSync([[row * col]], MIN).total),
        MAX,
      ).total,
    ).to.equal(5);
    const random = seededRandom(5);
    for (const later of [random, () => NaN, () => null, () => -Infinity]) {
      // The last cell ends the first reading, and products need more than one.
      let isRead = false;
      const fickle = (row, col) => (isRead ? later() : ((isRead = row + col === 598), row * col));
      await expectError(() => solve(of(fickle, 300), MIN), 'INVALID_INPUT', /weights changed/);
    }
  },
};
