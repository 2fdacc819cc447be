// Runs decamp and its peers in turn, as whole processes. See docs/internals/performance.md.
//   npm run bench -- [--write] [--rounds N] [WORK...]
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { directoryWorks } from './directories.js';
import { withDisks } from './disks.js';
import { keyWorks } from './keys.js';
import { libraryWorks } from './library.js';
import { missingTools } from './measure.js';
import { reportOf, writePage } from './report.js';

const works = { ...directoryWorks, ...keyWorks, ...libraryWorks };
const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, rounds: { type: 'string', default: '5' } },
  allowPositionals: true,
});

function stop(message) {
  console.error(message);
  process.exit(3);
}

const unknown = positionals.find((name) => !(name in works));
if (unknown) stop(`No work is named "${unknown}". There are: ${Object.keys(works).join(', ')}.`);
if (!/^[1-9]\d*$/.test(values.rounds)) stop('--rounds takes a whole number, 1 or more.');
if (values.write && positionals.length > 0) stop('--write needs all works, so that the page shows one run.');
if (process.getuid() !== 0) stop('The benchmark mounts disk images, which takes root.');
const missing = missingTools(positionals.length > 0 ? positionals : Object.keys(works));
if (missing.length > 0) stop(`Install the peers first: apt-get install ${missing.join(' ')}`);

if (!process.env.DECAMP_BENCH_PRIVATE_MOUNTS) {
  const env = { ...process.env, DECAMP_BENCH_PRIVATE_MOUNTS: '1' };
  const { status } = spawnSync('unshare', ['--mount', '--propagation', 'private', ...process.argv], {
    env,
    stdio: 'inherit',
  });
  process.exit(status ?? 1);
}

const results = [];
for (const name of positionals.length > 0 ? positionals : Object.keys(works)) {
  console.error(`${name} ...`);
  results.push(...(await withDisks((disks) => works[name](disks, Number(values.rounds)))));
}
console.log(reportOf(results));
if (values.write) await writePage(results);
