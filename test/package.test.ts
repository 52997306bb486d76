// Packs the built package, installs it in an empty folder, and uses it there in every way that it can be used.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { unpackCarrier } from '../src/gpu/swiftshader.js';
import { chromeLaunchOptions, denoCommand } from './support/runtimes.js';

const { resolve } = createRequire(import.meta.url);
const folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'webgpu-matching-package-')));
const inFolder = (...names) => path.join(folder, ...names);
/** None of this machine's Vulkan settings, and a home with nothing unpacked in it yet. */
const BARE = { PATH: process.env.PATH, HOME: folder };

const program = (engine) => `
import { solve, verify, type Matching } from 'webgpu-matching';
import { readProblem } from 'webgpu-matching/formats';
import { generateCosts } from 'webgpu-matching/bounds';
const goal = { objective: 'max' } as const;
const { weights = generateCosts('ties', 2) } = readProblem(',A,B\\nx,1,5\\ny,7,2', goal);
const matching: Matching = await solve(weights, { ...goal, engine: '${engine}' });
console.log(\`\${matching.stats.engine} \${matching.total} \${verify(weights, matching, goal).optimal}\`);
`;
const untyped = (engine) => program(engine).replace(/, type Matching|: Matching| as const/g, '');

/** A `Matching` that a program writes out needs no lists of the unmatched. */
const SMALL_TYPES = `
import { solveSync } from 'webgpu-matching/small';
const { unmatchedRows, total, pairs, rowToCol, colToRow, rowDuals, colDuals, stats } = solveSync([[1]], { objective: 'max' });
export const kept: [number[], Matching] = [unmatchedRows, { total, pairs, rowToCol, colToRow, rowDuals, colDuals, stats }];
// @ts-expect-error
solveSync([[1]], { objective: 'max', colCapacity: 2 });
`;

/** The same where there is no top-level await. */
const wrapped = (code) => code.replace(/^const goal.*/ms, (body) => `void (async () => {\n${body}})();\n`);

const required = (engine) => wrapped(untyped(engine)).replace(/import (.*) from (.*);/g, 'const $1 = require($2);');
const NO_REQUIRE_ESM = '--no-experimental-require-module';

const attempt = (command, args, options = {}) =>
  spawnSync(command, args, { cwd: folder, encoding: 'utf8', ...options });

function run(command, args, options = {}) {
  const { status, stdout, stderr } = attempt(command, args, options);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const install = (...packages) => run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);
const command = (...args) =>
  attempt(inFolder('node_modules/.bin/webgpu-matching'), ['shifts.csv', ...args], { env: BARE });
const inNode = (engine) => run(process.execPath, ['--input-type=module', '--eval', untyped(engine)], { env: BARE });

function inWorker(env = BARE) {
  fs.writeFileSync(inFolder('worker.js'), untyped('pram'));
  return attempt(process.execPath, ['--eval', `new worker_threads.Worker('./worker.js')`], { env });
}

async function bundleAsCommonJs(outDir) {
  fs.writeFileSync(inFolder('server.js'), wrapped(untyped('pram')));
  const rolldownOptions = { output: { format: 'cjs', entryFileNames: 'server.cjs' } } as const;
  const options = { ssr: 'server.js', outDir, emptyOutDir: false, rolldownOptions };
  await build({ root: folder, configFile: false, logLevel: 'error', ssr: { noExternal: true }, build: options });
  return attempt(process.execPath, [path.join(outDir, 'server.cjs')], { env: BARE, cwd: tmpdir() });
}

/** The text of a built file, and of all that it imports, which must lie beside it. */
function filesFrom(file, files = {}) {
  expect(file).toMatch(/^\.\//);
  files[file] = fs.readFileSync(inFolder('node_modules/webgpu-matching/dist', file), 'utf8');
  for (const [, imported] of files[file].matchAll(/^(?:import|export)\b.*"(.+)";$/gm)) filesFrom(imported, files);
  return files;
}

/** What a page ships for an entry's `solveSync`. */
async function bundleOf(entry) {
  const input = inFolder('page.js');
  fs.writeFileSync(input, `export { solveSync } from '${entry}';`);
  const rolldownOptions = { input, preserveEntrySignatures: 'strict' } as const;
  const { output } = await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  expect(output).toHaveLength(1);
  return output[0].code;
}

beforeAll(() => {
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: process.cwd() });
  fs.writeFileSync(inFolder('package.json'), '{ "type": "module", "private": true }');
  fs.copyFileSync('examples/shifts.csv', inFolder('shifts.csv'));
  install(`./${manifest.name}-${manifest.version}.tgz`);
});

afterAll(() => fs.rmSync(folder, { recursive: true }));

describe('the plain install', () => {
  test('brings only the libraries of the command and the readers', () => {
    const installed = fs.readdirSync(inFolder('node_modules')).filter((name) => name[0] !== '.');
    expect(installed).toEqual(['@e965', 'commander', 'pako', 'papaparse', 'webgpu-matching']);
  });

  test('solves on the cpu engine, by command and in Node', () => {
    expect(command()).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('Total: 30') });
    expect(inNode('cpu')).toBe('cpu 12 true\n');
  });

  test.each([
    ['as it is', []],
    // A Node that lacks the flag lacks the feature.
    [
      'that cannot require an ES module',
      [NO_REQUIRE_ESM].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag)),
    ],
  ])('can be required in Node %s, with one MatchingError for require and import', (_, flags) => {
    const sameClass = `import('webgpu-matching/formats')
      .then((formats) => formats.readProblem(7, { objective: 'max' }))
      .catch((error) => console.log(error instanceof require('webgpu-matching').MatchingError));`;
    expect(run(process.execPath, [...flags, '--eval', required('cpu')])).toBe('cpu 12 true\n');
    expect(run(process.execPath, [...flags, '--eval', sameClass])).toBe('true\n');
    const fromSmall = `import('webgpu-matching/small')
      .then((small) => small.solveSync([[null]], { objective: 'max' }))
      .catch((error) => console.log(['', '/small'].map((entry) => error instanceof require('webgpu-matching' + entry).MatchingError).join()));`;
    expect(run(process.execPath, [...flags, '--eval', fromSmall])).toBe('true,true\n');
  });

  test('bundles /small in 5 kB, with no WebAssembly or dynamic import', async () => {
    const code = await bundleOf('webgpu-matching/small');
    expect(gzipSync(code).length).toBeLessThanOrEqual(5000);
    expect(code).not.toMatch(/WebAssembly|import\(/);
    fs.writeFileSync(inFolder('bundle.js'), code);
    const use = `import('./bundle.js').then(({ solveSync }) => console.log(solveSync([[1, 5], [7, 2]], { objective: 'max' }).total))`;
    expect(run(process.execPath, ['--eval', use], { env: BARE })).toBe('12\n');
  });

  test('bundles the main solveSync in 110 kB, with no WGSL', async () => {
    const code = await bundleOf('webgpu-matching');
    expect(gzipSync(code).length).toBeLessThanOrEqual(110_000);
    expect(code).not.toMatch(/@compute|vec[24][fiu]|array<|texture_|\bfn \w+\(/);
  });

  test('leads a resolver that ignores `exports` to /small, and to little else', () => {
    // A path is resolved without `exports`. Such a bundler also keeps every file that it reaches.
    const entry = createRequire(inFolder('any.js')).resolve('./node_modules/webgpu-matching/small');
    expect(entry).toBe(inFolder('node_modules/webgpu-matching/dist/small.js'));
    expect(Object.values(filesFrom('./small.js')).join('').length).toBeLessThan(32_000);
  });

  test('says what to install for the pram engine', () => {
    const advice = expect.stringMatching(/npm install webgpu.*Chromium.*Mesa.*@sparticuz\/chromium/);
    expect(command('--engine', 'pram')).toMatchObject({ status: 4, stdout: '', stderr: advice });
  });

  test('has a solver that imports no other package', () => {
    const files = filesFrom('./index.js');
    // A bundler would put the builder's path in its place, or nothing.
    for (const code of Object.values(files)) expect(code).not.toContain('import.meta');
    expect(Object.keys(files).length).toBeGreaterThan(1);
  });

  test.each([
    ['a browser project', ['--module', 'preserve', '--lib', 'es2022,dom']],
    ['a Node project that has no WebGPU types', ['--module', 'nodenext', '--lib', 'es2022', '--types', 'node']],
    ['a CommonJS project', ['--module', 'commonjs', '--moduleResolution', 'node10', '--ignoreDeprecations', '6.0']],
    ['a CommonJS project under node16', ['--module', 'node16'], 'typed.cts'],
    ['a CommonJS project under nodenext', ['--module', 'nodenext'], 'typed.cts'],
  ])('has types for %s', (_, flags, file = 'typed.ts') => {
    const misuse = `// @ts-expect-error\nsolve([[1]], { objective: 'most' });\n// @ts-expect-error\nreadProblem('1', {});`;
    fs.writeFileSync(inFolder(file), wrapped(program('cpu')) + misuse + SMALL_TYPES);
    const strict = ['--noEmit', '--strict', '--target', 'es2022', '--skipDefaultLibCheck'];
    run(process.execPath, [
      resolve('typescript/lib/tsc.js'),
      ...strict,
      '--typeRoots',
      path.resolve('node_modules/@types'),
      ...flags,
      file,
    ]);
  });

  test('works in Deno, with types', async () => {
    const { command, args, env } = await denoCommand();
    const deno = (...more) => run(command, [...args, 'run', '--allow-read', '--allow-env', ...more], { env });
    fs.writeFileSync(inFolder('deno.ts'), program('pram'));
    expect(deno('--check', 'deno.ts')).toBe('pram 12 true\n');
    expect(deno('node_modules/webgpu-matching/dist/cli.js', 'shifts.csv')).toContain('Total: 30');
  });

  test('works in a Vite app', async () => {
    fs.writeFileSync(inFolder('app.ts'), program('pram'));
    fs.writeFileSync(
      inFolder('index.html'),
      '<link rel="icon" href="data:,"><script type="module" src="/app.ts"></script>',
    );
    const warnings = [];
    const rolldownOptions = { onLog: (_, log) => warnings.push(log.message) };
    const config = { root: folder, configFile: false, logLevel: 'error' } as const;
    // The app imports /formats, and with it the library for workbooks.
    await build({ ...config, build: { rolldownOptions, chunkSizeWarningLimit: 1500 } });
    expect(warnings).toEqual([]);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await chromium.launch(await chromeLaunchOptions());
    try {
      const page = await browser.newPage();
      const printed = new Promise((done, fail) => {
        page.on('console', (message) => message.type() === 'log' && done(message.text())).on('pageerror', fail);
      });
      await page.goto(server.resolvedUrls.local[0]);
      expect(await printed).toBe('pram 12 true');
    } finally {
      await browser.close();
      await server.close();
    }
  });
});

describe('with the optional peers beside it', () => {
  beforeAll(() => {
    install(...Object.keys(manifest.peerDependencies).map((name) => `${name}@${manifest.devDependencies[name]}`));
  });

  test('solves on the pram engine with no environment variables, by command and in Node', () => {
    const { status, stdout, stderr } = command('--engine', 'pram', '--k', '2', '--json');
    expect(status, stderr).toBe(0);
    expect(stderr).not.toContain('(node:');
    expect(JSON.parse(stdout)).toMatchObject({
      total: 30,
      stats: { engine: 'pram', k: 2 },
      certificate: { optimal: true },
    });
    expect(inNode('pram')).toBe('pram 12 true\n');
  });

  test("solves on the pram engine from the package's CommonJS build", () => {
    const code = required('pram').replace(/'webgpu-matching\/?(\w*)'/g, (_, name) => {
      return `'./node_modules/webgpu-matching/dist/${name || 'index'}.cjs'`;
    });
    expect(run(process.execPath, ['--eval', code], { env: BARE })).toBe('pram 12 true\n');
  });

  test('solves on the pram engine in a worker thread', () => {
    expect(inWorker()).toMatchObject({ status: 0, stdout: 'pram 12 true\n' });
  });

  test("gives a worker thread a remedy that works, where the machine's Vulkan loader has no driver", async () => {
    const env = { ...BARE, LD_LIBRARY_PATH: await unpackCarrier(['swiftshader.tar.br']) };
    const { stdout, stderr } = inWorker(env);
    // A machine with a GPU needs no remedy.
    const VK_ICD_FILENAMES = /Start Node with VK_ICD_FILENAMES=(\S+\.json)/.exec(stderr)?.[1];
    expect(VK_ICD_FILENAMES ? inWorker({ ...env, VK_ICD_FILENAMES }).stdout : stdout, stderr).toBe('pram 12 true\n');
  });

  test('solves on the pram engine in a CommonJS bundle, and says where a stray one looked', async () => {
    expect(await bundleAsCommonJs(inFolder('out'))).toMatchObject({ status: 0, stdout: 'pram 12 true\n' });
    const elsewhere = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'webgpu-matching-bundle-')));
    const { stderr } = await bundleAsCommonJs(elsewhere).finally(() => fs.rmSync(elsewhere, { recursive: true }));
    expect(stderr).toContain(`The webgpu package is in no node_modules in or above ${elsewhere}.`);
  });
});
