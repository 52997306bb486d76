// Compiles wasm/ into modules of base64 text, so that no runtime or bundler has a file to fetch.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';

// The compiler is WebAssembly itself, and optimising it takes longer than the run.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

const root = fileURLToPath(new URL('..', import.meta.url));
const inputs = [
  fileURLToPath(import.meta.url),
  join(root, 'scripts/wasm-interface.mjs'),
  ...readdirSync(join(root, 'wasm'), { recursive: true }).map((name) => join(root, 'wasm', name)),
];

const SHIPPED = '-O3 --noAssert --use abort=';

async function compile(flags) {
  const { default: asc } = await import('assemblyscript/asc');
  const options = `--runtime stub ${flags} --outFile out.wasm`.split(' ');
  const built = {};
  const { error } = await asc.main(['wasm/index.ts', '--baseDir', root, ...options], {
    stderr: process.stderr,
    transforms: [{ afterInitialize: (program) => void (built.program = program) }],
    writeFile: (_name, contents) => void (built.bytes = contents),
  });
  if (error) throw error;
  return built;
}

let shipped;
const compileShipped = () => (shipped ??= compile(`${SHIPPED} --enable simd`));

const asBase64 = (name, { bytes }) => `export const ${name}: string = '${Buffer.from(bytes).toString('base64')}';\n`;

async function asInterface({ program, bytes }) {
  const { describeInterface } = await import('./wasm-interface.mjs');
  const { instance } = await WebAssembly.instantiate(bytes, { host: new Proxy({}, { get: () => () => {} }) });
  return describeInterface(program, instance.exports);
}

/** The same solver without SIMD, translated to JavaScript for runtimes that refuse WebAssembly. */
async function asScript() {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { bytes } = await compile(`${SHIPPED} --disable bulk-memory,nontrapping-f2i,sign-extension`);
  const module = binaryen.readBinary(bytes);
  module.setFeatures(binaryen.Features.MutableGlobals);
  const script = module.emitAsmjs();
  const body = script.slice(0, script.indexOf('var retasmFunc')).replace(/^import .*$/gm, '');
  return `${body}\nexport const instantiatePlainly = asmFunc;\n`;
}

/** The small search is TypeScript too, once the names of its types are defined. */
function asTypeScript() {
  const source = readFileSync(join(root, 'wasm/small/search.ts'), 'utf8').replace(/(from '[^']+)'/g, "$1.js'");
  return `type i32 = number;\ntype f64 = number;\ntype bool = boolean;\n${source}`;
}

const OUTPUTS = {
  'src/small/search.generated.ts': asTypeScript,
  'src/wasm/binary.generated.ts': async () => asBase64('SHIPPED_BINARY', await compileShipped()),
  'src/wasm/interface.generated.ts': async () => asInterface(await compileShipped()),
  'src/wasm/plain.generated.js': asScript,
  // It keeps the names of functions, for the stack of a failed assertion.
  'test/support/checked.generated.ts': async () =>
    asBase64('CHECKED_BINARY', await compile('-O2 --debug --enable simd --use abort=wasm/host/fail')),
};

for (const [name, build] of Object.entries(OUTPUTS)) {
  const output = join(root, name);
  if (existsSync(output) && inputs.every((input) => statSync(input).mtimeMs < statSync(output).mtimeMs)) continue;
  writeFileSync(output, `// Built from wasm/ by scripts/build-wasm.mjs.\n${await build()}`);
}
