// Runs the fault sweeps of `npm test` and prints how many fault points they tried.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = fs.mkdtempSync(join(tmpdir(), 'decamp-faults-'));
const log = join(folder, 'counts');
fs.writeFileSync(log, '');
const { status } = spawnSync('npx', ['vitest', 'run', '--project', 'unit', 'fault'], {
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
