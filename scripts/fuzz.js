// Fuzzes the store formats: npm run fuzz -- [--seconds 60] [--seed N] [--unsafe]
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect, parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

const { values: flags } = parseArgs({
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string' }, unsafe: { type: 'boolean' } },
});
const [seconds, firstSeed] = [Number(flags.seconds), Number(flags.seed ?? Date.now() % 1e9)];
if (!(seconds > 0) || !Number.isInteger(firstSeed)) throw new Error('--seconds and --seed take numbers');

const rounds = 20_000;
const [timeLimit, memoryLimit] = [120_000, 256];
const root = fileURLToPath(new URL('..', import.meta.url));
const bundle = join(root, `node_modules/.cache/decamp-fuzz-${process.pid}.mjs`);

/** Runs in a worker, so that a hang or a runaway allocation is a finding too. */
function runBatch(seed) {
  const worker = new Worker(pathToFileURL(bundle), {
    workerData: { seed, rounds },
    resourceLimits: { maxOldGenerationSizeMb: memoryLimit },
  });
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`seed ${seed} hangs`)), timeLimit).unref();
    worker.on('message', resolve).on('error', (cause) => reject(new Error(`seed ${seed} failed`, { cause })));
  }).finally(() => worker.terminate());
}

await build({
  stdin: {
    contents: `import { parentPort, workerData } from 'node:worker_threads';
      import { fuzz } from './test/formats/fuzzer.js';
      parentPort.postMessage(await fuzz(workerData));`,
    resolveDir: root,
  },
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  outfile: bundle,
});

try {
  const end = Date.now() + seconds * 1000;
  for (let seed = firstSeed; Date.now() < end; seed++) {
    const { findings, unsafe, edited, refused, slowest } = await runBatch(seed);
    for (const finding of [...findings, ...(flags.unsafe ? unsafe : [])]) console.log(inspect(finding, { depth: 5 }));
    console.log(
      `seed ${seed}: ${edited} edited, ${refused} refused (${unsafe.length} by the final check), ` +
        `slowest ${slowest.toFixed(0)} ms, ${findings.length} findings`,
    );
    if (findings.length > 0) process.exitCode = 1;
  }
} finally {
  fs.rmSync(bundle);
}
