import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stringify } from 'yaml';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

/** The Debian packages that these works need, and that are not installed. */
export function missingTools(works) {
  const tools = [
    ['/usr/bin/time', 'time', works.filter((work) => !['set', 'open', 'size'].includes(work))],
    ['mkfs.ext4', 'e2fsprogs', works],
    ['rsync', 'rsync', ['tree', 'eight', 'one', 'downtime']],
    ['rclone', 'rclone', ['tree', 'eight', 'one']],
    ['sqlite3', 'sqlite3', ['rows']],
    ['jq', 'jq', ['large-json']],
    ['python3', 'python3', works.filter((work) => work.startsWith('large-'))],
    ['ansible-playbook', 'ansible', ['ini']],
  ];
  return tools
    .filter(([tool, , users]) => users.some((work) => works.includes(work)) && spawnSync('which', [tool]).status !== 0)
    .map(([, name]) => name);
}

/** Writes a manifest and gives the argument list that applies it. */
export function applying({ scratch }, name, manifest) {
  const file = join(scratch, `${name}.yaml`);
  fs.writeFileSync(file, stringify({ version: 1, ...manifest }));
  return [process.execPath, join(projectRoot, 'bin/run.js'), 'apply', file, '--yes'];
}

/** Runs a program in the scratch home, and gives its wall time, its processor time and the peak memory of its largest process. */
export function timed({ scratch, home }, argv) {
  const report = join(scratch, 'peak');
  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' };
  const started = process.hrtime.bigint();
  const { status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M %U %S', '-o', report, ...argv], {
    env,
    cwd: projectRoot,
    maxBuffer: Infinity,
  });
  const seconds = Number(process.hrtime.bigint() - started) / 1e9;
  if (status !== 0) throw new Error(`${argv.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  const [kibibytes, user, system] = fs.readFileSync(report, 'utf8').split(' ').map(Number);
  return { seconds, processor: user + system, bytes: kibibytes * 1024 };
}

/** The median, the range and the peak memory of some samples. */
export function summarise(name, samples) {
  const times = samples.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const median = (times[(times.length - 1) >> 1] + times[times.length >> 1]) / 2;
  return {
    name,
    median,
    least: times[0],
    most: times.at(-1),
    peak: Math.max(...samples.map(({ bytes = 0 }) => bytes)),
  };
}

/** Gives each contender a turn in each round, in an order that rotates, so that drift hits all alike. */
export async function inTurn(contenders, rounds) {
  const names = Object.keys(contenders);
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length];
      const sample = await contenders[name]();
      samples.get(name).push(sample);
      console.error(`  ${name}, ${round + 1} of ${rounds}: ${sample.seconds.toPrecision(3)} s`);
    }
  }
  return Object.fromEntries(names.map((name) => [name, summarise(name, samples.get(name))]));
}

/** A ratio with the most that it should be. */
export const ratio = (of, value) => ({ of, value });
