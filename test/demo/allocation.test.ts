import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sheetsOf, workbookOf } from '../cli/workbooks.js';
import { alertText, choose, downloaded, facts, openFile, paste, press, tableRows, useSite } from './site.js';

const open = useSite();

const tally = async (page) => (await tableRows(page.locator('.tally'))).map(([got, count]) => `${got} ${count}`);

async function enter(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Tab');
}

test('the made-up class is charted, made fair, and solved again as its seats are edited', async () => {
  const page = await open('#solve?example=class', { viewport: { width: 360, height: 740 } });
  await page.locator('.tally').waitFor();
  expect(await facts(page)).toMatchObject({ total: '25', pairs: '16', verdict: 'optimal' });
  expect(await tally(page)).toEqual([
    'First choice 10',
    'Second choice 4',
    'Third choice 1',
    'Fourth choice 1',
    'Unplaced 0',
  ]);
  const widths = await page
    .locator('.tally span')
    .evaluateAll((all) => all.map((bar) => bar.getBoundingClientRect().width));
  expect(widths[0] / widths[1]).toBeCloseTo(10 / 4, 1);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await page.getByRole('switch').check();
  expect(await facts(page)).toMatchObject({ total: '26', worst: 'third choice', verdict: 'optimal' });
  await enter(page, 'Capacity of every option', '16');
  expect((await facts(page)).total).toBe('16');
  await enter(page, 'Capacity of Pottery', '0');
  expect(await facts(page)).toMatchObject({ total: '24', worst: 'second choice' });
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Minimum of Pottery');

  await enter(page, 'Minimum of Chess', '12');
  expect(await alertText(page)).toMatch(/option "Chess" needs 12 places filled, but was chosen only by/);
  await enter(page, 'Minimum of Chess', '-1');
  expect(await alertText(page)).toBe('Minimum of Chess must be a whole number, 0 or more.');

  // The example's seats stay with the example.
  await press(page, 'Edit a grid');
  expect((await facts(page)).pairs).toBe('4');
});

test('the unplaced are named with the reason, and labels stay text', async () => {
  const page = await open('#solve');
  await paste(page, 'Name,Choice 1,Choice 2\n<i>P1</i>,<b>Kiln</b>,\n<i>P2</i>,<b>Kiln</b>,\nP3,Loom,Mill\n');
  expect(await alertText(page)).toMatch(/chose only option "<b>Kiln<\/b>".*unlisted options.*As many as possible/);
  await choose(page, 'Match', 'most');
  expect(await page.locator('.unplaced').innerText()).toMatch(/^<i>P.<\/i>: chose <b>Kiln<\/b>, which is full$/);
  expect(await page.locator('.left').innerText()).toBe('Places left: Mill (1)');
  expect(await page.locator('#solve-view :is(b, i)').count()).toBe(0);
  await page.getByText('How the input is read').click();
  await enter(page, 'Cost of an unlisted option', '10');
  expect(await facts(page)).toMatchObject({ total: '12', pairs: '3' });
});

test('a workbook is read sheet by sheet, takes seats from a file, and is downloaded as one', async () => {
  const page = await open('#solve');
  const sheets = { Scores: 'Name,Mon,Tue\nP1,5,1\nP2,7,2', Words: 'Name,Mon,Tue\nP1,Best,Fine\nP2,Best,Busy' };
  await openFile(page, 'week.xlsx', workbookOf(sheets));
  expect((await facts(page)).total).toBe('8');
  await press(page, 'Words');
  expect(await alertText(page)).toContain('"Best", "Fine" and "Busy"');
  await page.getByText('How the input is read').click();
  await enter(page, 'Weights of words', "'Best=2,Fine=1,Busy=forbidden'");
  expect((await facts(page)).total).toBe('3');

  await page.getByText('Capacities and minimums').click();
  const seats = { name: 'seats.csv', mimeType: '', buffer: Buffer.from('Mon,2\nTue,1') };
  await page.getByLabel('Open a file of each column’s capacity').setInputFiles(seats);
  expect((await facts(page)).total).toBe('4');
  const [sheet] = sheetsOf(await downloaded(page, 'Download Excel', null));
  expect(sheet.slice(1, 3).map(String)).toEqual(['P1,Mon,2', 'P2,Mon,2']);
  await press(page, 'Remove seats.csv');
  expect((await facts(page)).total).toBe('3');

  await openFile(page, 'week.csv.gz', gzipSync(sheets.Scores));
  expect((await facts(page)).total).toBe('8');
});

const CLASS = 'Pupil,Friend,First choice,Second choice\nAnn,Bo,Kiln,Loom\nBo,Cy,Kiln,Mill\nCy,Ann,Kiln,Loom';
const total = async (page) => (await facts(page)).total;
const valueOf = (page, label) => page.getByLabel(label, { exact: true }).inputValue();

async function expectNoFlags(page) {
  expect(await page.locator('#solve-view').textContent()).not.toMatch(/--[a-z]/);
}

test('the answer follows the menus over the columns, and a question has a button for each reading', async () => {
  const page = await open('#solve');
  await openFile(page, 'class.csv', CLASS.replace('Friend', '<b>Friend</b>'));
  expect(await total(page)).toBe('5');
  await choose(page, 'Role of <b>Friend</b>', 'skip');
  await facts(page);
  await choose(page, 'Role of Second choice', 'choice 1');
  expect([await total(page), await valueOf(page, 'Role of First choice')]).toEqual(['4', 'choice 2']);
  expect(await page.locator('.groups').innerText()).toMatch(/Mill.*\n+Bo \(first\)/);
  expect(await page.locator('#solve-view b').count()).toBe(0);
  await press(page, 'Detect again');
  expect(await total(page)).toBe('5');

  await openFile(page, 'vans.csv', 'Van,A,B\n17,20,5\n4,8,30');
  expect(await alertText(page)).toContain('could be labels or weights');
  await expectNoFlags(page);
  await press(page, 'For labels');
  expect([await total(page), await valueOf(page, 'Role of Van')]).toEqual(['50', 'label']);

  await openFile(page, 'ranks.csv', 'Who,K,L,M\nAnn,1,2,3\nBo,1,3,2');
  expect([await total(page), await page.locator('.warning').innerText()]).toEqual([
    '6',
    expect.stringContaining('ranks'),
  ]);
  await choose(page, 'Role of K', 'rank');
  expect([await total(page), await valueOf(page, 'Role of M')]).toEqual(['3', 'rank']);

  await openFile(page, 'bids.csv', 'Paper,Reviewer,Bid\nP1,R1,keen\nP1,R2,conflict\nP2,R1,keen\nP2,R2,keen');
  await page.getByLabel('Weight of keen').fill('2');
  await page.getByLabel('Forbid conflict').check();
  await expectNoFlags(page);
  await press(page, 'Use these weights');
  expect([await total(page), await valueOf(page, 'Weights of words')]).toEqual(['4', 'keen=2,conflict=forbidden']);
});

test('seats join the class, outlast a reload, and are put aside for the next file', async () => {
  const page = await open('#solve?example=class');
  await openFile(page, 'class.csv', CLASS);
  await page.getByText('3 respondents').waitFor();
  await openFile(page, 'seats.csv', 'Project,Min,Max\nKiln,0,3\nLoom,0,3\nMill,1,3');
  expect([await total(page), await valueOf(page, 'Minimum of Mill')]).toEqual(['4', '1']);
  await enter(page, 'Capacity of Kiln', '1');
  await enter(page, 'Capacity of every option', '2');
  expect([await total(page), await valueOf(page, 'Capacity of Kiln'), await valueOf(page, 'Capacity of Loom')]).toEqual(
    ['5', '1', '2'],
  );

  await page.getByLabel('An option that nobody chose').fill('Pond');
  await press(page, 'Add');
  await press(page, 'Cost of an unlisted option: 10');
  await facts(page);
  await enter(page, 'Minimum of Pond', '1');
  await page.getByRole('switch').check();
  expect(await total(page)).toBe('13');
  await page.reload();
  expect(await facts(page)).toMatchObject({ total: '13', worst: 'not among their choices' });
  await expectNoFlags(page);

  await openFile(page, 'class.csv', CLASS.replace('Cy,Ann,Kiln,Loom', 'Cy,Ann,Loom,Kiln'));
  expect([await total(page), await valueOf(page, 'Capacity of every option')]).toEqual(['4', '']);
  await press(page, 'Use them here');
  expect(await total(page)).toBe('13');
  await paste(page, CLASS);
  await facts(page);
  await enter(page, 'Capacity of every option', '3');
  expect(await total(page)).toBe('3');
  await paste(page, CLASS.replaceAll('Kiln', 'Oven'));
  expect(await total(page)).toBe('5');
});

test('a workbook opens at its answers, offers its seats, and keeps its sheet buttons on an error', async () => {
  const page = await open('#solve');
  const sheets = {
    Staff: 'Name,Subject,Room\nNg,Art,12\nLi,Music,14',
    Seats: 'Project,Seats\nKiln,3\nLoom,1\nMill,1',
    Answers: CLASS,
  };
  await openFile(page, 'school.xlsx', workbookOf(sheets));
  expect(await total(page)).toBe('5');
  await press(page, 'Use its seats');
  expect(await total(page)).toBe('3');
  await press(page, 'Seats');
  expect(await alertText(page)).toContain('no weights');
  await press(page, 'Answers');
  expect(await total(page)).toBe('3');
});

test('eight projects all show, and the page stays still while a number is typed', async () => {
  const page = await open('#solve', { viewport: { width: 1200, height: 500 } });
  const lines = Array.from({ length: 8 }, (_, at) => `P${at},Option ${at},Option ${(at + 1) % 8}`);
  await paste(page, ['Name,Choice 1,Choice 2', ...lines].join('\n'));
  await facts(page);
  const isCut = (table) => table.parentElement.scrollHeight > table.parentElement.clientHeight;
  expect(await page.locator('.places table').first().evaluate(isCut)).toBe(false);
  await page.setViewportSize({ width: 400, height: 500 });
  await page.getByLabel('Capacity of Option 7').focus();
  const place = () => page.evaluate(() => [scrollY, document.documentElement.scrollHeight]);
  const before = await place();
  await page.keyboard.type('2');
  expect([await page.locator('[data-fact]').count(), await place()]).toEqual([0, before]);
});
