import { expect, test } from 'vitest';
import { alertText, choose, downloaded, facts, openFile, paste, press, tableRows, useSite } from './site.js';

const open = useSite();

const pairs = (page) => tableRows(page.locator('.pairs'));

function npy(shape, values) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`.padEnd(117) + '\n';
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1');
  return Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)]);
}

test('the grid is solved as it is edited, and a bad cell is pointed out and kept', async () => {
  const page = await open('#solve');
  expect(await facts(page)).toMatchObject({ total: '324', verdict: 'optimal', pairs: '4', engine: 'cpu' });
  expect(await page.locator('.chosen').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
    '83',
    '77',
    '86',
    '78',
  ]);
  expect((await pairs(page)).at(-1)).toEqual(['Machine E', 'unmatched', '']);

  const cell = page.getByLabel('Row 5, column 2');
  await cell.fill('lots');
  expect(await page.locator('[data-fact]').count()).toBe(0);
  await cell.press('Enter');
  expect(await alertText(page)).toContain('Line 6, column 3: "lots" is not a weight');
  expect([await cell.inputValue(), await cell.getAttribute('aria-invalid')]).toEqual(['lots', 'true']);
  await cell.fill('1000');
  await cell.press('Enter');
  expect((await facts(page)).total).toBe('1,251');

  await choose(page, 'Rows', '2');
  await choose(page, 'Total', 'min');
  expect((await facts(page)).total).toBe('106');
  for (const label of await page.getByLabel(/^Label of (column|the)/).all()) await label.fill('');
  await press(page, 'Solve');
  expect((await facts(page)).total).toBe('106');
  expect((await pairs(page))[0]).toEqual(['Machine A', 'Column 3', '69']);
  await choose(page, 'Rows', '5');
  expect(await cell.inputValue()).toBe('1000');
});

test('a semicolon table pasted on the grid is solved by label, sorted and downloaded, on both engines', async () => {
  const page = await open('#solve', { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByLabel('Row 1, column 1').focus();
  const table = 'Presse;Früh;Spät;Nacht\r\nP 10;1,5;9,25;3\r\nP 9;8,5;9;\r\nP 2;2;4;10,5\r\n';
  await page.evaluate((text) => navigator.clipboard.writeText(text), table);
  await page.keyboard.press('ControlOrMeta+V');
  expect(await facts(page)).toMatchObject({ total: '28.25', verdict: 'optimal' });
  expect(await pairs(page)).toEqual([
    ['P 10', 'Spät', '9.25'],
    ['P 9', 'Früh', '8.5'],
    ['P 2', 'Nacht', '10.5'],
  ]);

  await press(page, 'Presse');
  expect((await pairs(page)).map(([label]) => label)).toEqual(['P 2', 'P 9', 'P 10']);
  await press(page, 'Weight');
  await press(page, 'Weight');
  expect((await pairs(page)).map((line) => line[2])).toEqual(['10.5', '9.25', '8.5']);
  expect(await downloaded(page, 'Download CSV')).toContain('P 10,Spät,9.25\nP 9,Früh,8.5\nP 2,Nacht,10.5\n');

  await choose(page, 'Engine', 'pram');
  await page.getByRole('spinbutton', { name: 'k', exact: true }).fill('3');
  await page.keyboard.press('Enter');
  expect(await facts(page)).toMatchObject({ total: '28.25', verdict: 'optimal' });
  const { total, stats } = JSON.parse(await downloaded(page, 'Download JSON'));
  expect([total, stats.engine, stats.k]).toEqual([28.25, 'pram', 3]);
});

test('labels stay text in the table, in messages and in the CSV', async () => {
  const page = await open('#solve');
  const markup = '<img src=x onerror=alert(1)>';
  await paste(page, `<b>Who</b>,Task,Score\n${markup},<i>one</i>,3\n=1+1,two,4\n`);
  expect((await facts(page)).total).toBe('7');
  expect(await pairs(page)).toEqual([
    [markup, '<i>one</i>', '3'],
    ['=1+1', 'two', '4'],
  ]);
  expect(await page.locator('.pairs th').first().textContent()).toBe('<b>Who</b>');
  expect(await page.locator('#solve-view :is(img, b, i)').count()).toBe(0);
  expect(await downloaded(page, 'Download CSV')).toContain("'=1+1");

  await paste(page, `Who,one,two\n${markup},3,\nspare,4,\n`);
  expect(await alertText(page)).toMatch(
    /^No full matching exists: .*"<img src=x onerror=alert\(1\)>".* only with column "one"/,
  );
  expect(await page.locator('#solve-view img').count()).toBe(0);
  await choose(page, 'Match', 'most');
  expect(await facts(page)).toMatchObject({ total: '4', pairs: '1' });
});

test('a fault in pasted text is located, and the button under the message settles it', async () => {
  const page = await open('#solve');
  const text = 'Machine,Job,Score\nLathe,Shaft,9\nPress,Bracket,2\nLathe,Shaft,4\n';
  await paste(page, text);
  expect(await alertText(page)).toMatch(/^Lines 2 and 4 both pair/);
  await press(page, 'Show line 4');
  const box = page.locator('textarea');
  expect(await box.inputValue()).toBe(text);
  expect(await box.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd))).toBe('Lathe,Shaft,4');

  await press(page, 'Repeats: add up');
  expect((await facts(page)).total).toBe('15');
  expect(await page.getByRole('combobox', { name: 'Repeats' }).inputValue()).toBe('sum');
  await choose(page, 'Match', 'any');
  await page.getByLabel('Threshold').fill('5');
  await page.keyboard.press('Enter');
  expect(await facts(page)).toMatchObject({ total: '13', pairs: '1', verdict: 'optimal' });
});

test('files of every format are read', async () => {
  const page = await open('#solve');
  const files = [
    ['utf16.tsv', Buffer.from('\uFEFF\ta\tb\nx\t1\t5\ny\t6\t1\n', 'utf16le'), '11'],
    ['weights.json', '[[1, 5], [7, 1]]', '12'],
    ['weights.npy', npy([2, 2], [1, 5, 8, 1]), '13'],
    ['weights.mtx', '%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1\n1 2 5\n2 1 9\n', '14'],
    ['weights.asn', 'p asn 4 3\nn 1\nn 2\na 1 3 1\na 1 4 5\na 2 3 10\n', '15'],
    ['assign2.txt', '2\n1 5 11\n1\n', '16'],
  ];
  for (const [name, contents, total] of files) {
    await openFile(page, name, contents);
    expect(await facts(page), name).toMatchObject({ total, verdict: 'optimal' });
  }
  await openFile(page, 'short.npy', npy([3, 3], [1, 2]));
  expect(await alertText(page)).toContain('cut short');
});

test('a three-dimensional .npy file is solved as a batch', async () => {
  const page = await open('#solve');
  await choose(page, 'Engine', 'gpu');
  expect(await alertText(page)).toContain('The gpu engine solves a batch');
  await openFile(page, 'batch.npy', npy([2, 2, 2], [1, 5, 8, 1, 30, 2, 3, 40]));
  expect(await facts(page)).toMatchObject({
    total: '83',
    verdict: 'optimal',
    engine: expect.stringMatching(/^gpu on/),
  });
  expect((await pairs(page)).map(String)).toEqual(['0,0,1,5', '0,1,0,8', '1,0,0,30', '1,1,1,40']);

  await choose(page, 'Engine', 'cpu');
  await openFile(page, 'holes.npy', npy([2, 1, 2], [1, 5, -Infinity, -Infinity]));
  expect(await alertText(page)).toContain('No full matching exists for problem 1');
});

test('a dropped file with many pairs is shown a page at a time', async () => {
  const page = await open('#solve');
  await facts(page);
  const dataTransfer = await page.evaluateHandle(() => {
    const lines = Array.from({ length: 150 }, (_, at) => `Machine ${at + 1},Job ${at + 1},${at + 1}\n`);
    const transfer = new DataTransfer();
    transfer.items.add(new File(['Machine,Job,Score\n', ...lines], 'jobs.csv'));
    return transfer;
  });
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  expect(await facts(page)).toMatchObject({ total: '11,325', pairs: '150' });
  await press(page, 'Next');
  const shown = await pairs(page);
  expect([shown.length, shown[0]]).toEqual([50, ['Machine 101', 'Job 101', '101']]);
});

test('cancelling ends a worker that is too busy to listen, and the page solves again', async () => {
  const page = await open('#solve');
  await facts(page);
  const worker = await solvingWorker(page);
  // Stands for any long pass that never returns to the event loop.
  await worker.evaluate(() => {
    File.prototype.arrayBuffer = () => {
      for (;;);
    };
  });
  await openFile(page, 'endless.csv', '1,2\n3,4\n');
  await page.getByText('Reading…').waitFor();
  await Promise.all([worker.waitForEvent('close'), press(page, 'Cancel')]);
  await page.getByText('Cancelled.').waitFor();
  await press(page, 'Edit a grid');
  expect((await facts(page)).total).toBe('324');
});

test('a lost device is announced, the cpu engine carries on, and the GPU comes back', async () => {
  const page = await open('#solve');
  await facts(page);
  const worker = await solvingWorker(page);
  await worker.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...given) {
      GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
      this.destroy();
      return this.createCommandEncoder(...given);
    };
  });
  await choose(page, 'Engine', 'pram');
  await page.getByText('The WebGPU device was lost').waitFor();
  expect(await alertText(page)).toMatch(/GPU/);
  await choose(page, 'Engine', 'auto');
  expect(await facts(page)).toMatchObject({ total: '324', engine: 'cpu' });

  await choose(page, 'Engine', 'pram');
  expect(await facts(page)).toMatchObject({ total: '324', engine: expect.stringMatching(/^pram on/) });
  expect(await page.locator('#gpu-notice').isHidden()).toBe(true);
});

/** The one worker that is left once the page has finished looking for an adapter. */
async function solvingWorker(page) {
  await page.locator('#adapter[data-state]').waitFor();
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(1);
  return page.workers()[0];
}
