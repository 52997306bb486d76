// Runs the built command, as a user would, in an empty folder for each test.
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

const COMMAND = path.resolve(manifest.bin['webgpu-matching']);

export let folder;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(tmpdir(), 'webgpu-matching-test-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

export const inFolder = (name) => path.join(folder, name);
export const contentOf = (name) => fs.readFileSync(inFolder(name), 'utf8');
export const save = (name, contents) => fs.writeFileSync(inFolder(name), contents);
export const run = (args, input = '', env = {}) =>
  spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
export const start = (args) => spawn(process.execPath, [COMMAND, ...args], { cwd: folder });

export function json(args, input = '') {
  const { status, stdout, stderr } = run([...args, '--json'], input);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
