// Imports point down these lists, and never run in a circle. Types count too.
const LAYERS = [
  [
    '(demo|bench|examples)/',
    'src/cli/',
    '(src/answer|plots)/',
    'src/(formats|bounds)/',
    'src/((index|solve|solve-sync|solve-batch|regrets)\\.ts|small/)',
    'src/engines/(gpu|pram)/',
    'src/batch/',
    'src/engines/quantized/',
    'src/engines/cpu/(solve\\.ts|small\\.ts|ranking/|regrets/)',
    'src/engines/cpu/feasibility/',
    'src/engines/cpu/points/',
    'src/engines/cpu/strategy/',
    'src/engines/cpu/workspace/',
    'src/engines/scan/',
    'shaders/',
    'src/(gpu|problem)/',
    'src/wasm/',
    'src/errors\\.ts',
  ],
  [
    'wasm/(index|exchange|invariants)\\.ts',
    'wasm/(auction|murty|regrets|small)/',
    'wasm/paths/',
    'wasm/candidates/',
    'wasm/network/',
    'wasm/preprocess/',
    'wasm/(memory/|host\\.ts)',
  ],
];

const upwards = (layers) =>
  layers.slice(1).map((layer, at) => ({
    name: 'no-upward-import',
    severity: 'error',
    from: { path: `^${layer}` },
    to: { path: layers.slice(0, at + 1).map((above) => `^${above}`) },
  }));

export default {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'no-lost-import',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, path: '^(\\.|webgpu-matching)' },
    },
    ...LAYERS.flatMap(upwards),
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    doNotFollow: { path: 'node_modules|generated' },
    exclude: { path: '^demo/dist' },
  },
};
