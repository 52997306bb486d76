// The solver's suite again, and a slice of the campaign, on the build that tests every access and invariant.
import { expect, test } from 'vitest';
import './support/checked.js';
import { Instance } from '../src/wasm/instance.js';
import { runTrial } from './campaign/trial.js';
import { SUITE } from './suite/index.js';
import { range } from './suite/support.js';

const ON_CPU = /^(cpu|core|edges|computed|capacities|variations|traps|modes: cpu|proposers: simd)/;
for (const { name, run } of SUITE) if (ON_CPU.test(name)) test(name, () => run());

test.each([
  [['tiny', 'small'], 150],
  [['thin'], 12],
  [['medium', 'oblong', 'long', 'large'], 4],
])('campaign: %s problems agree in all their forms', (shapes, count) => {
  for (const seed of range(count)) runTrial(seed, shapes);
});

/** A network of 3,000 rows and 10 columns, whose first pass reads so many columns at a time. */
function turnedNetwork(colsAtOnce) {
  const instance = new Instance();
  instance.layOut((core) => {
    core.layOutNetwork(3000, 10, 0, false);
    core.layOutLists(30_000, 10, false);
    core.layOutColumns(colsAtOnce);
    core.layOutPhases(3000, false);
    core.layOutInvariants();
  });
  return instance;
}

test('a column that overruns its buffer is caught from either side', () => {
  const instance = turnedNetwork(1);
  const { core } = instance;
  expect(() => core.offerColumns(0, 2)).toThrow(/an access out of bounds, at wasm\/memory\/buffer\.ts/);
  expect(() => instance.window(core.columnBlock, 3001)).toThrow(/3001 items in a buffer of 3000/);
  expect(() => (instance.view(core.columnBlock)[3000] = 1)).toThrow(/the host went out of bounds/);
});

test('fresh memory holds rubbish, and a broken invariant is INTERNAL', () => {
  const instance = turnedNetwork(0);
  const { core } = instance;
  expect(instance.view(core.duals)[0]).toBeLessThan(-1e100);
  for (const buffer of [core.duals, core.rowMaxToDummy, core.maxFromDummy]) instance.view(buffer).fill(0);
  for (const buffer of [core.rowSupply, core.capacity]) instance.view(buffer).fill(1);
  core.addRows(0, 3000);
  core.restart(0);
  core.checkFlow();
  instance.view(core.capacity)[4] = 2;
  const fault = { code: 'INTERNAL', message: expect.stringContaining('flow is not conserved at a column') };
  expect(() => core.checkFlow()).toThrow(expect.objectContaining(fault));
});
