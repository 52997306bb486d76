import { expect, test } from 'vitest';
import { munkresTotal } from '../suite/oracles.js';
import { MAX, MIN, rowsOf, sum } from '../suite/support.js';
import { alertText, choose, facts, press, toNumber, useSite } from './site.js';

const open = useSite();

const narration = (page) => page.locator('.narration').innerText();
const numbersIn = async (page, selector) => (await page.locator(selector).allTextContents()).map(toNumber);
const marked = (page, role) => numbersIn(page, `#watch-matrix .cell[data-role="${role}"] text`);

/** An independent solver's total for the rows and columns that the page shows as present. */
async function bestOfShown(page, goal) {
  const cells = await numbersIn(page, '#watch-matrix .cell:not(.waiting) text');
  const n = Math.sqrt(cells.length);
  return munkresTotal(rowsOf({ rows: n, cols: n, data: cells }), goal);
}

async function setNumber(page, name, value) {
  const input = page.getByRole('spinbutton', { name, exact: true });
  await input.fill(value);
  await input.press('Tab');
}

test('opens on an example solved on WebGPU, and every step of its trace adds up', async () => {
  const page = await open('');
  const shown = await facts(page);
  const adapter = await page.evaluate(async () => {
    const { info } = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
    return `${info.vendor} ${info.architecture}`;
  });
  expect(shown).toMatchObject({ verdict: 'optimal', engine: `pram on ${adapter}` });
  expect(toNumber(shown.total)).toBe(await bestOfShown(page, MAX));
  expect(sum(await marked(page, 'settled'))).toBe(toNumber(shown.total));

  let deferrals = 0;
  for (let step = 0; step < Number(shown.steps); step++) {
    await page.getByLabel('Position in the trace').fill(String(6 * step));
    const before = sum(await marked(page, 'settled'));
    const arrivals = (await page.locator('.vertex.arriving').count()) / 2;
    await press(page, 'Select');
    const scores = await numbersIn(page, '.basis .score');
    expect(scores).toHaveLength(2 ** arrivals - arrivals);
    expect(await numbersIn(page, '.basis .winner .score')).toEqual([Math.max(...scores)]);
    expect(sum(await numbersIn(page, '[data-phase="contract"] [data-role] text'))).toBe(Math.max(...scores));

    await press(page, 'Admit');
    if ((await marked(page, 'deferred')).length > 0) deferrals++;
    else {
      const after = sum([...(await marked(page, 'settled')), ...(await marked(page, 'path'))]);
      expect([after, after]).toEqual([before + Math.max(...scores), await bestOfShown(page, MAX)]);
    }
  }
  expect(deferrals).toBeGreaterThan(0);
});

test('the end, and only the end, shows the regrets', async () => {
  const page = await open('#watch?weights=counterexample&n=4&k=2&arrival=given');
  await facts(page);
  const regrets = await numbersIn(page, '#watch-regrets .cell text');
  expect(regrets).toEqual([5, 6, 5, 5, 6, 2, 0, 0, 5, 0, 0, 0, 5, 0, 0, 0]);
  expect(await page.locator('#watch-regrets').innerText()).toContain('not unique');
  await press(page, 'Previous phase');
  expect(await page.locator('#watch-regrets').isVisible()).toBe(false);
});

test('the counterexample shows the collision: the printed algorithm reports 9, and the best is 7', async () => {
  const page = await open('');
  await press(page, 'Counterexample');
  expect(await facts(page)).toMatchObject({ total: '7', verdict: 'optimal', steps: '3' });
  expect(await narration(page)).toMatch(/collide at u2–v2.* report 9.* the best is 7/);
  expect(await page.locator('.graph [data-role="contested"]').allTextContents()).toEqual(['u2–v2']);
  await press(page, 'Next phase');
  expect(await narration(page)).toMatch(/Deferred to the next step: u4\s→\sv\d\. The settled block grows to 3 pairs/);
});

test('the Weights menu shows the counterexample’s collision, and locks no field that is in error', async () => {
  const page = await open('#watch?weights=counterexample&n=500&seed=x');
  expect(await facts(page)).toMatchObject({ total: '7' });
  await choose(page, 'Weights', 'uniform');
  await setNumber(page, 'Seed', '-1');
  await choose(page, 'Weights', 'machol-wien');
  expect(await facts(page)).toMatchObject({ verdict: 'optimal' });
  await setNumber(page, 'n', '500');
  await choose(page, 'Weights', 'counterexample');
  expect(await facts(page)).toMatchObject({ total: '7', steps: '3' });
  expect(await narration(page)).toMatch(/collide at u2–v2.* report 9/);
});

test('after a first collision, nothing is said of what the printed algorithm would report', async () => {
  const page = await open('#watch?weights=machol-wien&n=12&k=4');
  const steps = Number((await facts(page)).steps);
  const collisions = [];
  for (let step = 0; step < steps; step++) {
    await page.getByLabel('Position in the trace').fill(String(6 * step + 4));
    const words = await narration(page);
    if (words.includes('collide')) collisions.push(words);
  }
  expect(collisions.length).toBeGreaterThan(3);
  expect(collisions.slice(1).filter((words) => words.includes('report'))).toEqual([]);
});

test('the address holds the settings and the place in the trace', async () => {
  const page = await open('#watch?weights=geometric&n=9');
  await choose(page, 'Step by', 'omega');
  await setNumber(page, 'ω', '1.5');
  await setNumber(page, 'Seed', '77');
  const shown = await facts(page);
  expect(toNumber(shown.total)).toBe(await bestOfShown(page, MIN));
  await page.getByLabel('Position in the trace').fill('3');
  expect(await narration(page)).toContain('2⁵ − 5 = 27');

  await page.waitForURL(/at=3/);
  const shared = await open(new URL(page.url()).hash);
  expect(await facts(shared)).toEqual(shown);
  expect(await narration(shared)).toBe(await narration(page));
});

test('plays, pauses, steps and scrubs by keyboard', async () => {
  const page = await open('');
  await facts(page);
  const slider = page.getByLabel('Position in the trace');
  await page.getByRole('button', { name: 'Play' }).press('Enter');
  await page.locator('[aria-valuetext$="close"]').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Play' }).waitFor();
  const paused = Number(await slider.inputValue());
  for (const key of ['Tab', 'Tab', 'Space', 'Tab', 'ArrowRight']) await page.keyboard.press(key);
  expect(Number(await slider.inputValue())).toBe(paused + 2);
  await page.keyboard.press('Home');
  expect(await narration(page)).toContain('The first 4 rows and 4 columns arrive');
});

test('the click that ends the typing of a setting is obeyed on the new trace', async () => {
  const page = await open('');
  await facts(page);
  await page.getByRole('spinbutton', { name: 'k', exact: true }).fill('7');
  await page.getByRole('button', { name: 'Search' }).click({ force: true });
  await facts(page);
  expect(await narration(page)).toContain('The basis holds');
  expect(await page.locator('dt', { hasText: '⌈n/7⌉' }).count()).toBe(1);
});

test('a preset stays under the press that ends the typing of a setting', async () => {
  const page = await open('#watch?seed=x', { viewport: { width: 900, height: 800 } });
  await alertText(page);
  // The adapter's name may wrap the header.
  await page.locator('#adapter[data-state]').waitFor();
  await page.getByRole('spinbutton', { name: 'Seed' }).fill('5');
  const preset = page.getByRole('button', { name: 'Counterexample' });
  await preset.hover();
  const before = await preset.boundingBox();
  await page.mouse.down();
  await facts(page);
  expect(await preset.boundingBox()).toEqual(before);
  await page.mouse.up();
  expect(await facts(page)).toMatchObject({ total: '7' });
});

test('a bad setting is named and kept, from the address or the form', async () => {
  const page = await open('#watch?weights=%3Cb%3Ebold');
  expect(await alertText(page)).toContain('weights is “<b>bold”; it must be one of uniform');
  await choose(page, 'Weights', 'ties');
  await setNumber(page, 'n', '500');
  expect(await alertText(page)).toBe('n is “500”; it must be a whole number from 2 to 32.');
  expect(await page.locator('[name="n"]').inputValue()).toBe('500');
});

test('an adapter that refuses a device is taken for no WebGPU', async () => {
  const page = await open('');
  await facts(page);
  const refusal = `globalThis.GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('Out of memory.'));`;
  await page.route('**/*.js', async (route) =>
    route.fulfill({ body: refusal + (await (await route.fetch()).text()), contentType: 'text/javascript' }),
  );
  await page.reload();
  expect(await facts(page)).toMatchObject({ verdict: 'optimal', engine: 'cpu' });
  expect(await page.locator('#gpu-notice').innerText()).toContain('This browser refused a device (Out of memory).');
});

test('at phone width, no view is wider than the screen', async () => {
  const page = await open('#watch?n=16&k=5&at=10', { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  for (const name of ['Watch', 'Solve your own', 'Mosaic']) {
    await page.getByRole('link', { name }).click();
    await page.locator('nav [aria-current]', { hasText: name }).waitFor();
    await facts(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(360);
  }
});
