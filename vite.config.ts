import { chmodSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type LibraryOptions, type Plugin } from 'vite';
import manifest from './package.json' with { type: 'json' };

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** Lets the demo and the tests import the package by name, straight from its source. */
export const alias = [
  { find: /^webgpu-matching$/, replacement: source('index.ts') },
  { find: /^webgpu-matching\/(\w+)$/, replacement: source('$1/index.ts') },
];

const libraries = { index: 'index', small: 'small/index', bounds: 'bounds/index', formats: 'formats/index' };

/** An empty GPUDevice merges with the real one where a project has WebGPU's types, and stands in where it has not. */
const typeEntries: Plugin = {
  name: 'type-entries',
  generateBundle() {
    for (const [name, path] of Object.entries(libraries)) {
      const types = `export * from './types/src/${path}.js';\ndeclare global {\n  interface GPUDevice {}\n}\n`;
      for (const fileName of [`${name}.d.ts`, `${name}.d.cts`])
        this.emitFile({ type: 'asset', fileName, source: types });
    }
    // Either kind of module may take its types from CommonJS, so one copy serves both.
    this.emitFile({ type: 'asset', fileName: 'types/package.json', source: '{ "type": "commonjs" }\n' });
  },
};

/** npm marks a command as executable only when it links it, and a rebuild replaces the file. */
const executableCommand: Plugin = {
  name: 'executable-command',
  writeBundle: ({ dir }) => chmodSync(`${dir}/cli.js`, 0o755),
};

/**
 * A bundler drops a file that is not used, but not every unused constant within one. So what /small shares with the main entry,
 * and what the cpu engine needs, are files of their own, without the GPU engines. A group takes its modules' imports along.
 */
const groups = [
  { name: 'common', test: /src.problem.(costs.values|duals|goal|shapes|small-arrays|unmatched|violator)\.ts/ },
  { name: 'cpu', test: /src.(solve-sync|engines.cpu.ranking.rank)\.ts/ },
];

function library(format: 'es' | 'cjs', paths: Record<string, string>): LibraryOptions {
  const entries = Object.entries(paths).map(([name, path]) => [name, source(`${path}.ts`)]);
  return { formats: [format], entry: Object.fromEntries(entries) };
}

// The second build, in mode `commonjs`, is for Jest and for a Node that cannot require an ES module. `exports` gives it
// to such a Node's imports too, so that a process has one MatchingError class however it loads the package.
export default defineConfig(({ mode }) => {
  const isCommonJs = mode === 'commonjs';
  return {
    logLevel: 'warn',
    resolve: { alias },
    plugins: isCommonJs ? [] : [typeEntries, executableCommand],
    build: {
      target: 'es2022',
      minify: false,
      emptyOutDir: !isCommonJs,
      lib: isCommonJs ? library('cjs', libraries) : library('es', { ...libraries, cli: 'cli/main' }),
      rolldownOptions: {
        external: [/^node:/, ...Object.keys(manifest.dependencies)],
        output: { codeSplitting: { groups } },
      },
    },
  };
});
