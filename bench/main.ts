import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { pram, regrets, squaring } from './against-baseline.js';
import { describePeers } from './peers.js';
import { batch, small } from './sections/against-munkres.js';
import { dense, millionRows, sparse } from './sections/against-python.js';
import { capacities, variations } from './sections/features.js';
import { embeddings, long, points } from './sections/points.js';

const SECTIONS = {
  dense,
  sparse,
  points,
  embeddings,
  small,
  batch,
  capacities,
  variations,
  squaring,
  pram,
  regrets,
  long,
  million: millionRows,
};
const names = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];

program
  .name('npm run bench --')
  .description('Times every solver on the same seeded input, and compares their totals.')
  .addArgument(
    new Argument('[sections...]', 'what to run').choices(names).default(
      names.filter((name) => name !== 'long' && name !== 'million'),
      'all but long and million',
    ),
  )
  .parse();

console.log(`${cpus().length} × ${cpus()[0]?.model}; Node ${process.versions.node}; ${describePeers()}`);
for (const name of program.processedArgs[0] as typeof names) await SECTIONS[name]();
