import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder, json, run, save } from './support.js';
import { workbookOf } from './workbooks.js';

const RANKS = 'Who,Kiln,Loom,Mill\nAnn,1,2,3\nBo,1,3,2\n';

test('--preview shows the roles and solves nothing, as the manual has it', () => {
  const { status, stdout } = run([path.resolve('examples/shifts.csv'), '--preview']);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^label +weight.*\nWorker\/Shift +Early[^]*\n--columns \S+\n$/),
  ]);
  expect(fs.readFileSync('docs/command.md', 'utf8')).toContain(stdout);
  expect(json(['-', '--preview', '--columns', 'Loom=skip'], RANKS).spelled).toBe(
    'Who=label,Kiln=weight,Loom=skip,Mill=weight',
  );
});

test.skipIf(process.platform === 'win32')('the flag that it shows passes through a shell as it is', () => {
  save('odd.csv', 'Who,"a, b=c","it\'s ""$(touch x)""",`id`!,\x1B[2J\nAnn,1,2,3,4\n');
  const { stdout } = run(['odd.csv', '--preview']);
  expect(stdout).not.toMatch(/[^\n\P{C}]/u);
  const flag = stdout.trimEnd().split('\n').at(-1);
  const words = spawnSync('sh', ['-c', `printf '%s\\n' ${flag}`], { cwd: folder, encoding: 'utf8' })
    .stdout.trimEnd()
    .split('\n');
  expect(words).toEqual(['--columns', 'Who=label,a, b=c=weight,it\'s "$(touch x)"=weight,`id`!=weight,5=weight']);
  expect(json(['odd.csv', ...words])).toMatchObject({ total: 4, assumptions: [] });
});

test('a question exits with 2 and has a line for each reading, and --preview still shows the table', () => {
  const pairs =
    'distance,name,Ward,demand\n1.5,A,W1,900\n4,A,W2,700\n6.5,A,W3,400\n2.5,B,W1,900\n7,B,W2,700\n8,B,W3,400\n';
  const flags = ['-', '--min', '--row-capacity', '2'];
  expect(run(flags, pairs)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/\n {2}.* --columns demand=skip\n {2}.* --columns demand=capacity\n$/),
  });
  expect(json([...flags, '--columns', 'demand=skip'], pairs).total).toBe(13);
  expect(run(['-', '--preview'], pairs)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^weight +label +partner +capacity\n/),
    stderr: expect.stringContaining('would be refused'),
  });
});

test('a grid of 1, 2, 3 has a warning beside the total', () => {
  expect(run(['-'], RANKS).stdout).toMatch(/^Total: 6 .*\nWarning: .*ranks.*--min\.$/m);
  expect(json(['-'], RANKS).warning).toContain('--min');
  for (const flag of ['--min', '--max']) expect(run(['-', flag], RANKS).stdout).not.toContain('Warning');
});

test('--columns serves both files of points, unless --to-columns is given', () => {
  save('a.csv', 'Van,x,load\nA,0,50\n');
  save('b.csv', 'Stop,age,x\nP,70,3\n');
  const files = ['--from', 'a.csv', '--to', 'b.csv'];
  expect(json([...files, '--columns', 'load=skip,age=skip']).total).toBe(3);
  expect(json([...files, '--columns', '3=skip', '--to-columns', '2=skip']).total).toBe(3);
  expect(run([...files, '--columns', 'lode=skip']).stderr).toContain('"lode", but neither file');
  expect(run([...files, '--preview']).stdout).toMatch(/^--columns Van=label.*^--to-columns Stop=label/ms);
  save('b.csv', 'p1,30,f,22,60,1\np2,70,m,27,72,3\n');
  expect(run(files).stderr).toContain('pass --to-columns 2=skip');
});

test('the workbook library is loaded only to read or write a workbook', () => {
  save('ranks.xlsx', workbookOf({ Ranks: RANKS }));
  // Node's own trace names each module that is loaded, whether by import or by require.
  const loadsIt = (...args) => {
    const { status, stderr } = run(args, RANKS, { NODE_DEBUG: 'esm,module' });
    expect([status, stderr.includes('commander')]).toEqual([0, true]);
    return stderr.includes('@e965');
  };
  expect([loadsIt('-', '-o', 'out.csv'), loadsIt('ranks.xlsx'), loadsIt('-', '-o', 'out.xlsx')]).toEqual([
    false,
    true,
    true,
  ]);
});
