import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { diff, history, status } from '../../src/index.js';
import { mainJob } from '../faults/jobs.js';
import { crashingAt, errno, intercept, journalling } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { snapshot, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const job = { home: { '.data/a': 'a'.repeat(50_000), '.data/b': 'b'.repeat(50_000) }, manifest: dataEntry() };

async function crashed(at, someJob = job) {
  const machine = await simulatedMachine(someJob);
  const before = machine.state();
  await exitOf(machine.apply({ system: crashingAt(machine.system, journalling(at)) }));
  const active = join(machine.stateDir, 'active');
  return { machine, before, journal: join(active, fs.readdirSync(active)[0]) };
}

const failingOn = (system, matches, code = 'EIO') =>
  intercept(system, (effect) => {
    if (matches(effect)) throw errno(code);
    return effect.call();
  });

test('an unfinished run shows in status, diff and history, and apply recovers it first', async () => {
  const { machine } = await crashed('"commit"');
  expect((await status(machine.plan, machine.options())).entries).toMatchObject([{ status: 'interrupted' }]);
  expect((await diff(machine.plan, machine.options())).refusals).toMatchObject([{ code: 'RUN_UNFINISHED' }]);
  expect((await history(machine.options())).runs).toMatchObject([{ outcome: 'interrupted' }]);
  expect(await machine.apply()).toMatchObject({ changed: true });
  expect((await history(machine.options())).runs).toMatchObject([{ outcome: 'committed' }, { outcome: 'failed' }]);
});

test('a rollback after a crash undoes the crashed run and no earlier one', async () => {
  const machine = await simulatedMachine({ ...job, home: { ...job.home, 'other/a': 'a' } });
  await machine.apply();
  const linked = machine.state();
  machine.plan = await machine.planFor(dataEntry({ path: '~/other', as: 'other' }));
  await exitOf(machine.apply({ system: crashingAt(machine.system, journalling('"commit"')) }));
  await machine.rollback();
  expect(machine.state()).toEqual(linked);
});

test.each(['"publishCopy"', '"commit"', '"cleanUp"'])('with the volume away at %s nothing is touched', async (at) => {
  const { machine } = await crashed(at);
  fs.renameSync(machine.volume, `${machine.volume}-away`);
  for (const emptyMountPoint of [false, true]) {
    if (emptyMountPoint) fs.mkdirSync(machine.volume);
    const home = snapshot(machine.home);
    if (at === '"cleanUp"') expect((await machine.recover()).recovered).toMatchObject([{ outcome: 'cleanUpPending' }]);
    else await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, code: 'VOLUME_OFFLINE' });
    expect(snapshot(machine.home)).toEqual(home);
  }
  fs.renameSync(`${machine.volume}-away`, machine.volume);
  await machine.recover();
  expect([fs.readdirSync(machine.home), fs.readdirSync(join(machine.stateDir, 'active'))]).toEqual([['.data'], []]);
});

describe('a journal that cannot be trusted stops recovery, which says where each copy is', () => {
  test('with any one bit flipped before its last line', async () => {
    const { machine, journal } = await crashed('"commit"');
    const bytes = fs.readFileSync(journal);
    const state = machine.state();
    for (let at = 0; at <= bytes.lastIndexOf('\n', -2); at++) {
      fs.writeFileSync(
        journal,
        bytes.map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte)),
      );
      const error = await machine.recover().catch((thrown) => thrown);
      expect([error.exitCode, error.message.includes(`${machine.volume}/data (a directory)`)], `byte ${at}`).toEqual([
        6,
        true,
      ]);
    }
    expect(machine.state()).toEqual(state);
  });

  test('in a newer format', async () => {
    const { machine, journal } = await crashed('"commit"');
    fs.writeFileSync(journal, fs.readFileSync(journal, 'utf8').replace('journal 2', 'journal 3'));
    await expect(machine.apply()).rejects.toMatchObject({
      exitCode: 6,
      message: expect.stringMatching(/newer decamp.*set aside/),
    });
  });
});

test('a journal that has lost its commit record never costs the last copy', async () => {
  const machine = await simulatedMachine(job);
  const isFiling = ({ name, args }) => name === 'files.rename' && args[1].endsWith('.committed');
  await exitOf(machine.apply({ system: crashingAt(machine.system, isFiling) }));
  const state = machine.state();
  const journal = join(machine.stateDir, 'active', fs.readdirSync(join(machine.stateDir, 'active'))[0]);
  fs.writeFileSync(journal, fs.readFileSync(journal, 'utf8').replace(/.*"commit"[^]*/, ''));
  await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6 });
  expect(machine.state()).toEqual(state);
});

test('a full disk under the state folder does not prevent going back', async () => {
  const { machine, before } = await crashed('"commit"', mainJob);
  const takesSpace = ({ name, args }) =>
    (name === 'files.write' && /^[0-9a-f]{16} \[|^pid /.test(args[1])) ||
    (/makeDirectory|open/.test(name) &&
      String(args[0]).startsWith(machine.stateDir) &&
      !['update', 'read'].includes(args[1]));
  await machine.recover({ system: failingOn(machine.system, takesSpace, 'ENOSPC') });
  expect([machine.state(), machine.strays([])]).toEqual([before, []]);
});

describe('what an interrupted run staged', () => {
  const stagingOf = ({ volume }) =>
    join(
      volume,
      fs.readdirSync(volume).find((name) => name.endsWith('.copy')),
    );

  test('is reused by apply once its content is checked', async () => {
    const { machine, before } = await crashed('"publishCopy"');
    const { ino } = fs.statSync(join(stagingOf(machine), 'a'));
    const { atime, mtime } = fs.statSync(join(stagingOf(machine), 'b'));
    writeTree(stagingOf(machine), { b: 'x'.repeat(50_000), stray: 'x' });
    fs.utimesSync(join(stagingOf(machine), 'b'), atime, mtime);
    const events = [];
    await machine.apply({ onEvent: (event) => events.push(event) });
    expect(events).toContainEqual({ type: 'reused', id: 'data', bytes: 50_000 });
    expect(fs.statSync(join(machine.home, '.data/a')).ino).toBe(ino);
    expect(fs.readdirSync(machine.volume)).toEqual(['.decamp-volume', 'data']);
    await machine.rollback();
    expect(machine.state()).toEqual(before);
  });

  test.each([
    ['is refused', { confirm: () => false }],
    ['has nothing to do', { exclude: ['data'] }],
  ])('is removed when that apply %s', async (_, options) => {
    const { machine, before } = await crashed('"publishCopy"');
    await exitOf(machine.apply(options));
    expect([machine.state(), machine.strays([])]).toEqual([before, []]);
  });
});

test('a compensation that fails keeps every copy, and does not stop the independent ones', async () => {
  const entry = (name) => ({ path: `~/${name}`, volume: 'drive' });
  const manifest = {
    directories: { one: entry('one'), two: entry('two') },
    commands: { check: { run: ['fail'], readOnly: true } },
  };
  const machine = await simulatedMachine({ home: { 'one/a': '1', 'two/a': '2' }, manifest });
  const before = machine.state();
  const stuck = ({ name, args }) => name === 'files.exchange' && args[1] === join(machine.home, 'two');
  const error = await machine.apply({ system: failingOn(machine.system, stuck) }).catch((thrown) => thrown);
  expect(error).toMatchObject({ exitCode: 6, message: expect.stringMatching(/two: EIO.*volume\/two \(a directory\)/) });
  expect(fs.lstatSync(join(machine.home, 'one')).isDirectory()).toBe(true);
  expect(fs.readFileSync(join(machine.home, 'two/a'), 'utf8')).toBe('2');
  await machine.recover();
  expect(machine.state()).toEqual(before);
});

test('an undo command that can never succeed is skipped on request', async () => {
  const commands = { stuck: { run: ['fail'], undo: ['fail'], needs: ['data'] } };
  const machine = await simulatedMachine({ ...job, manifest: dataEntry({}, { commands }) });
  const before = machine.state();
  await expect(machine.apply()).rejects.toMatchObject({ exitCode: 6, hint: expect.stringContaining('--skip stuck') });
  await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6 });
  await machine.recover({ skip: ['stuck'] });
  expect(machine.state()).toEqual(before);
});

test('a leftover that cannot be deleted is a warning, and recover finishes the clean-up', async () => {
  const machine = await simulatedMachine(job);
  const system = failingOn(machine.system, ({ name, args }) => name === 'trees.remove' && args[1] === 'b', 'EPERM');
  expect(await machine.apply({ system })).toMatchObject({
    outcome: 'applied',
    warnings: [expect.stringMatching(/-trash.*b/)],
  });
  expect((await machine.apply({ system })).changed).toBe(false);
  expect((await machine.recover()).recovered).toMatchObject([{ outcome: 'completed' }]);
  expect(fs.readdirSync(machine.home)).toEqual(['.data']);
});

test('an app that replaces the link after a crash loses nothing', async () => {
  const { machine } = await crashed('"commit"');
  fs.unlinkSync(join(machine.home, '.data'));
  writeTree(machine.home, { '.data/fresh': 'fresh' });
  const state = machine.state();
  await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, message: expect.stringContaining('set aside') });
  expect(machine.state()).toEqual(state);
  fs.renameSync(join(machine.home, '.data'), join(machine.home, 'fresh'));
  await machine.recover();
  expect(fs.readdirSync(join(machine.home, '.data'))).toEqual(['a', 'b']);
});
