// Runs the reference's Python example on the built command, and compares what it prints with its comments. It needs Python 3,
// and installs NumPy in an environment of its own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const environment = join(root, 'node_modules/.cache/python');
const [system, own] = process.platform === 'win32' ? ['python', 'Scripts/python'] : ['python3', 'bin/python'];
const python = join(environment, own);
const run = (command, ...args) =>
  execFileSync(command, args, { cwd: root, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

run(system, '-m', 'venv', environment);
run(python, '-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', 'numpy>=2,<3');

const [, code] = /```python\n(.*?)```/s.exec(readFileSync(join(root, 'docs/reference.md'), 'utf8'));
const expected = [...code.matchAll(/^print\(.*\) {2}# (.*)/gm)].map(([, line]) => line);
assert.deepEqual(run(python, '-c', code).trim().split(/\r?\n/), expected);
console.log('The Python example prints what its comments say.');
