import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../src/planner/plan-file.ts';
import { serializePlan } from '../../src/planner/serialize.ts';
import { otherFilesystem, projectRoot, scratchMachine, writeTree } from '../support/scratch.js';

const folder = join(projectRoot, 'plans');
const names = fs.readdirSync(folder).flatMap((file) => (file.endsWith('.yaml') ? file.slice(0, -5) : []));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');

describe('each committed plan is current (decamp plan NAME.yaml --out NAME.plan.json)', () => {
  test.each(names)('%s', async (name) => {
    expect(read(folder, `${name}.plan.json`)).toBe(serializePlan(await loadPlan(join(folder, `${name}.yaml`))));
  });
});

/** Applies an example's plan, and sees that its manifest then has nothing left to do. */
async function applyExample(machine, name, flags, options) {
  const first = await machine.decamp(
    ['apply', join(folder, `${name}.plan.json`), '--yes', '--json', ...flags],
    options,
  );
  expect(first.json).toMatchObject({ changed: true });
  const second = await machine.decamp(['apply', join(folder, `${name}.yaml`), '--yes', '--json', ...flags], options);
  expect(second.json).toMatchObject({ changed: false });
}

test('developer-caches', async () => {
  const machine = scratchMachine();
  const { home, volume } = machine;
  writeTree(home, {
    '.npm/_cacache/a': 'npm',
    '.cargo/registry/b': 'cargo',
    '.cargo/bin/c': '',
    '.cache/pip/d': 'pip',
  });
  await applyExample(machine, 'developer-caches', ['--var', `disk=${volume}`, '--platform', 'linux']);

  expect(fs.readdirSync(join(volume, 'caches')).sort()).toEqual(['cargo-registry', 'npm', 'pip']);
  expect(fs.realpathSync(join(home, '.cache/huggingface'))).toBe(join(volume, 'models/huggingface'));
  expect(fs.realpathSync(join(home, '.cache/pip/d'))).toBe(join(volume, 'caches/pip/d'));
  expect(read(home, '.npm/_cacache/a')).toBe('npm');
});

test('macos-app-data', async () => {
  const machine = scratchMachine();
  const { home, volume } = machine;
  const support = 'Library/Application Support';
  writeTree(home, { [`${support}/Slack/state`]: 'slack', [`${support}/MobileSync/Backup/phone`]: 'backup' });
  const flags = ['--var', `drive=${volume}`, '--platform', 'darwin'];
  if (!otherFilesystem) {
    // The example insists on a mounted drive.
    expect((await machine.decamp(['apply', join(folder, 'macos-app-data.yaml'), '--yes', ...flags])).code).toBe(4);
    return;
  }
  await applyExample(machine, 'macos-app-data', flags);
  expect(fs.realpathSync(join(home, support, 'Slack'))).toBe(join(volume, 'Apps/Slack'));
  expect(read(volume, 'Backups/iOS/phone')).toBe('backup');
});

test('xdg-dot-folders', async () => {
  const machine = scratchMachine();
  const { home } = machine;
  writeTree(home, { '.emacs.d/init.el': ';', '.cargo/env': 'e', '.config/': '', 'data/': '', '.cache/': '' });
  await applyExample(machine, 'xdg-dot-folders', [], { env: { XDG_DATA_HOME: join(home, 'data') } });

  expect(fs.readdirSync(home).sort()).toEqual(['.cache', '.cargo', '.config', 'data']);
  expect(read(home, '.config/emacs/init.el')).toBe(';');
  expect(fs.realpathSync(join(home, '.cargo'))).toBe(join(home, 'data/cargo'));
});

describe('service-data', () => {
  /** Stand-ins for the service's programs, which log each call with where the data then is. */
  function service(checkStatus) {
    const machine = scratchMachine();
    const { root, home, volume } = machine;
    const log = '[ -L "$HOME/main" ] && at=moved || at=home; echo "${0##*/} $1 $at" >> "$HOME/../calls"';
    writeTree(root, {
      'bin/systemctl': `#!/bin/sh\n${log}\n`,
      'bin/pg_isready': `#!/bin/sh\n${log}\nexit ${checkStatus}\n`,
    });
    for (const program of ['systemctl', 'pg_isready']) fs.chmodSync(join(root, 'bin', program), 0o755);
    writeTree(home, { 'main/PG_VERSION': '15\n' });
    return {
      machine,
      flags: ['--var', 'data=~/main', '--var', `disk=${volume}`],
      options: { env: { PATH: join(root, 'bin') + delimiter + process.env.PATH } },
      calls: () => read(root, 'calls').trim().split('\n'),
    };
  }
  const forward = ['systemctl stop home', 'systemctl start moved', 'pg_isready  moved'];

  test('stops, moves, starts and checks, once', async () => {
    const { machine, flags, options, calls } = service(0);
    await applyExample(machine, 'service-data', flags, options);
    expect(calls()).toEqual(forward);
    expect(read(machine.volume, 'postgresql/PG_VERSION')).toBe('15\n');
  });

  test('a failing check brings the service back on its old data', async () => {
    const { machine, flags, options, calls } = service(1);
    const before = machine.snapshot();
    // The check waits a second before each new try.
    const impatient = join(machine.root, 'service-data.yaml');
    fs.writeFileSync(impatient, read(folder, 'service-data.yaml').replace('retries: 30', 'retries: 1'));
    const { code } = await machine.decamp(['apply', impatient, '--yes', ...flags], options);
    expect(code).toBe(1);
    expect(calls()).toEqual([...forward, forward.at(-1), 'systemctl stop moved', 'systemctl start home']);
    expect(machine.snapshot()).toEqual(before);
  });
});
