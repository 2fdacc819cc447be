// Runs every fault sweep that needs only Node, and prints how many fault points they tried. With --system it runs those of
// `npm run test:system` instead, where DECAMP_ALL_FAULTS=1 tries every point and not a sample.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const system = process.argv.includes('--system');
const counting = /\b(countFaultPoints|sweepFaults|sweepRecovery|sweepWorld)\(/;
const sweeps = fs
  .readdirSync(join(root, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.test.js') && name.startsWith('system/') === system)
  .map((name) => join('test', name))
  .filter((path) => counting.test(fs.readFileSync(join(root, path), 'utf8')));

const folder = fs.mkdtempSync(join(tmpdir(), 'decamp-faults-'));
const log = join(folder, 'counts');
fs.writeFileSync(log, '');
const runner = system
  ? ['scripts/test-system.js']
  : ['node_modules/vitest/vitest.mjs', 'run', '--project', 'unit', '--project', 'sweeps'];
const { status } = spawnSync(process.execPath, [...runner, ...sweeps], {
  cwd: root,
  stdio: 'inherit',
  env: { ...process.env, DECAMP_FAULT_LOG: log },
});

const counts = new Map();
for (const line of fs.readFileSync(log, 'utf8').split('\n').filter(Boolean).sort()) {
  const [kind, count] = line.split('\t');
  counts.set(kind, (counts.get(kind) ?? 0) + Number(count));
}
fs.rmSync(folder, { recursive: true });
for (const [kind, count] of counts) console.log(`${String(count).padStart(7)}  ${kind}`);
console.log(`${String([...counts.values()].reduce((sum, count) => sum + count, 0)).padStart(7)}  fault points in all`);
process.exitCode = status ?? 1;
