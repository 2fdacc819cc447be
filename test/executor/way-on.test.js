import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crashingAt, errno, intercept, journalling, withFault, withFullDisk } from '../support/effects.js';
import { exitOf } from '../support/faults.js';
import { dataEntry } from '../support/library-machine.js';
import { removeAll, writeTree } from '../support/scratch.js';
import { simulatedMachine } from '../support/simulated-machine.js';

const home = { '.data/a': 'alpha', '.data/b': 'beta' };
const original = { a: 'alpha', b: 'beta' };
const stop = { run: ['stop', 'app'], undo: ['start', 'app'], before: ['data'] };
const job = { home, services: ['app'], manifest: dataEntry({}, { commands: { stop } }) };

const crash = (machine, at, phase = 'apply') =>
  exitOf(machine[phase]({ system: crashingAt(machine.system, journalling(at)) }));

async function crashed(at, someJob = job) {
  const machine = await simulatedMachine(someJob);
  await crash(machine, at);
  return machine;
}

const dataOf = (machine) => join(machine.home, '.data');
const isLinked = (machine) => fs.lstatSync(dataOf(machine)).isSymbolicLink();
const activeRuns = (machine) => fs.readdirSync(join(machine.stateDir, 'active'));
const endingIn = (folder, pattern) =>
  join(
    folder,
    fs.readdirSync(folder).find((name) => pattern.test(name)),
  );
const deleteOriginal = (machine) => removeAll(endingIn(machine.home, /\.original$/));
const unplug = ({ volume }) => fs.renameSync(volume, `${volume}-away`);
const plugIn = ({ volume }) => fs.renameSync(`${volume}-away`, volume);

function filesIn(folder) {
  const names = fs.readdirSync(folder).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]));
}

function expectKept(machine, files = original) {
  expect([isLinked(machine), filesIn(dataOf(machine))]).toEqual([true, files]);
  expect([fs.readdirSync(machine.home), fs.readdirSync(machine.volume)]).toEqual([
    ['.data'],
    ['.decamp-volume', 'data'],
  ]);
  expect([activeRuns(machine), [...machine.services]]).toEqual([[], ['app']]);
}

/** No file's content fits at home any more. */
const withFullHome = (machine) =>
  intercept(machine.system, ({ name, call }) => {
    if (name === 'trees.write' || name === 'trees.clone') throw errno('ENOSPC', name);
    return call();
  });

describe('a directory that cannot go back', () => {
  test('is kept by apply when its original is gone', async () => {
    const machine = await crashed('"commit"');
    deleteOriginal(machine);
    expect(await machine.apply()).toMatchObject({ changed: false, warnings: [expect.stringMatching(/data stays at/)] });
    expectKept(machine);
  });

  test('is kept by apply when it has outgrown home', async () => {
    const machine = await crashed('"commit"');
    writeTree(dataOf(machine), { big: 'new' });
    await machine.apply({ system: withFullHome(machine) });
    expectKept(machine, { ...original, big: 'new' });
  });

  test('is kept when the journal cannot be written either', async () => {
    const machine = await crashed('"commit"');
    deleteOriginal(machine);
    await machine.apply({ system: withFullDisk(machine.system, join(machine.stateDir, 'active')) });
    expectKept(machine);
  });

  test('stops recover, which names the two ways on', async () => {
    const machine = await crashed('"commit"');
    deleteOriginal(machine);
    const hint = expect.stringMatching(/"decamp recover --skip data", or "decamp apply"/);
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, hint });
    expect((await machine.recover({ skip: ['data'] })).recovered).toMatchObject([{ kept: ['data'] }]);
    expectKept(machine);
  });

  test('is kept where it was published, with state: moved', async () => {
    const machine = await crashed('"commit"', { home, manifest: dataEntry({ state: 'moved' }) });
    deleteOriginal(machine);
    await machine.apply();
    expect([fs.readdirSync(machine.home), filesIn(join(machine.volume, 'data'))]).toEqual([[], original]);
  });

  test('is remembered once kept, so another drive in the same place is not taken for its own', async () => {
    const machine = await crashed('"commit"', { home, manifest: dataEntry({ state: 'moved', create: true }) });
    await machine.recover({ skip: ['data'] });
    unplug(machine);
    fs.mkdirSync(machine.volume);
    await expect(machine.apply()).rejects.toMatchObject({ code: 'VOLUME_OFFLINE' });
    expect(fs.readdirSync(machine.volume)).toEqual([]);
  });

  test('gets its name and its link if the original went just before the switch', async () => {
    const machine = await simulatedMachine(job);
    const isPublishing = ({ name, args }) => name === 'files.renameExclusive' && args[0].endsWith('.copy');
    await exitOf(machine.apply({ system: crashingAt(machine.system, isPublishing) }));
    removeAll(dataOf(machine));
    await machine.recover({ skip: ['data'] });
    expectKept(machine);
  });

  test('does not keep the other directories from going back', async () => {
    const directories = { data: { path: '~/.data', volume: 'drive' }, other: { path: '~/other', volume: 'drive' } };
    const machine = await crashed('"commit"', { home: { ...home, 'other/c': 'c' }, manifest: { directories } });
    await machine.recover({ skip: ['data'] });
    expect([isLinked(machine), fs.lstatSync(join(machine.home, 'other')).isDirectory()]).toEqual([true, true]);
    expect(fs.readdirSync(machine.home)).toEqual(['.data', 'other']);
  });

  describe.each([
    ['a copy', job],
    ['a rename', { home: { ...home, 'near/': '' }, manifest: dataEntry({ volume: 'near' }) }],
    ['an adoption', { volume: { 'data/a': 'alpha', 'data/b': 'beta' }, manifest: dataEntry({ adopt: true }) }],
  ])('because a program uses it after %s', (_, someJob) => {
    function usedBy(machine) {
      const tree = fs.realpathSync(dataOf(machine));
      const holder = { pid: 7, name: 'app', path: join(tree, 'a') };
      const holdersOf = async (path) => (String(path) === tree ? [holder] : []);
      return { ...machine.system, processes: { ...machine.system.processes, holdersOf } };
    }

    test.each([
      ['apply', {}],
      ['recover', { skip: ['data'] }],
    ])('is never switched, and %s %j keeps it', async (phase, options) => {
      const machine = await crashed('"commit"', someJob);
      const system = usedBy(machine);
      await expect(machine.recover({ system })).rejects.toMatchObject({ exitCode: 6, problems: [{ code: 'IN_USE' }] });
      const { warnings } = await machine[phase]({ system, ...options });
      expect(warnings.join()).toContain('data stays at');
      expect([isLinked(machine), filesIn(dataOf(machine)), activeRuns(machine)]).toEqual([true, original, []]);
    });
  });

  test('is kept by recover when both trees have changed, and so is the other tree', async () => {
    const machine = await crashed('"commit"');
    writeTree(endingIn(machine.home, /\.original$/), { a: 'old side' });
    writeTree(dataOf(machine), { a: 'the new side' });
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, code: 'NEEDS_ATTENTION' });
    expect([filesIn(dataOf(machine)).a, filesIn(endingIn(machine.home, /^\.data.+/)).a]).toEqual([
      'the new side',
      'old side',
    ]);
    expect([activeRuns(machine), [...machine.services]]).toEqual([[], ['app']]);
  });

  test('stays kept if that apply is killed and recover follows', async () => {
    const machine = await crashed('"commit"');
    deleteOriginal(machine);
    await crash(machine, '"kept"');
    await machine.recover();
    expectKept(machine);
  });

  test('stays whole through a crash at any point of keeping it', async () => {
    const machine = await simulatedMachine(job);
    for (let at = 0, reached = true; reached; at++) {
      await machine.reset();
      await crash(machine, '"commit"');
      const fault = withFault(machine.system, 'crash', at);
      await exitOf(machine.recover({ system: fault.system, skip: ['data'] }));
      await machine.recover({ skip: ['data'] });
      expectKept(machine);
      reached = fault.reached;
    }
  });
});

test('a service does not start on an original that lacks what was written to the copy', async () => {
  const machine = await crashed('"commit"');
  const isHiding = ({ name, args }) => name === 'files.renameExclusive' && args[1].endsWith('.copy');
  const system = intercept(machine.system, (effect) => {
    if (isHiding(effect)) throw errno('EIO', effect.name);
    return effect.call();
  });
  await expect(machine.recover({ system })).rejects.toMatchObject({ code: 'ROLLBACK_INCOMPLETE' });
  expect([isLinked(machine), [...machine.services]]).toEqual([false, []]);
});

describe('with the drive gone for good', () => {
  test('a service whose data never moved starts again at once, and --skip ends the run', async () => {
    const machine = await crashed('"publishCopy"');
    unplug(machine);
    const hint = expect.stringContaining('"decamp recover --skip data"');
    await expect(machine.recover()).rejects.toMatchObject({ exitCode: 6, code: 'VOLUME_OFFLINE', hint });
    expect([...machine.services]).toEqual(['app']);
    expect((await machine.recover({ skip: ['data'] })).recovered).toMatchObject([{ givenUp: ['data'] }]);
    expect([filesIn(dataOf(machine)), activeRuns(machine), fs.existsSync(machine.volume)]).toEqual([
      original,
      [],
      false,
    ]);
  });

  test('a run that loses it during the copy starts the service again', async () => {
    const machine = await simulatedMachine(job);
    const system = intercept(machine.system, ({ name, call }) => {
      if (name !== 'trees.flush' || machine.services.size > 0) return call();
      if (fs.existsSync(machine.volume)) unplug(machine);
      throw errno('EIO', name);
    });
    await expect(machine.apply({ system })).rejects.toMatchObject({ exitCode: 6 });
    expect([[...machine.services], filesIn(dataOf(machine))]).toEqual([['app'], original]);
    plugIn(machine);
    await machine.recover();
    expect(fs.readdirSync(machine.volume)).toEqual([]);
  });

  test('a service whose data is on it stays stopped until the directory is given up', async () => {
    const machine = await crashed('"commit"');
    unplug(machine);
    await expect(machine.recover()).rejects.toMatchObject({ code: 'VOLUME_OFFLINE' });
    expect([...machine.services]).toEqual([]);
    await machine.recover({ skip: ['data'] });
    expect([...machine.services]).toEqual(['app']);
  });

  test.each(['"commit"', '"cleanUp"'])('--skip puts the original back after a crash at %s', async (at) => {
    const machine = await crashed(at);
    writeTree(dataOf(machine), { late: 'late' });
    unplug(machine);
    const { warnings } = await machine.recover({ skip: ['data'] });
    expect(warnings.join()).toMatch(/What was written to .*volume\/data after the switch is given up/);
    expect([isLinked(machine), filesIn(dataOf(machine)), activeRuns(machine)]).toEqual([false, original, []]);
    expect(fs.readdirSync(machine.home)).toEqual(['.data']);

    plugIn(machine);
    await expect(machine.apply()).rejects.toMatchObject({ code: 'DIVERGED' });
    expect(filesIn(join(machine.volume, 'data'))).toEqual({ ...original, late: 'late' });
  });

  test('--skip works while the dead drive is still mounted', async () => {
    const machine = await crashed('"commit"');
    const system = intercept(machine.system, ({ name, args, call }) => {
      if (String(args[0]).startsWith(machine.volume)) throw errno('EIO', name);
      return call();
    });
    await machine.recover({ system, skip: ['data'] });
    expect([isLinked(machine), filesIn(dataOf(machine)), activeRuns(machine)]).toEqual([false, original, []]);
  });

  test('the original gets a visible name if an application has taken its place', async () => {
    const machine = await crashed('"commit"');
    unplug(machine);
    fs.unlinkSync(dataOf(machine));
    writeTree(machine.home, { '.data/fresh': 'fresh' });
    const { warnings } = await machine.recover({ skip: ['data'] });
    const visible = endingIn(machine.home, /^\.data\.original-/);
    expect([filesIn(visible), filesIn(dataOf(machine))]).toEqual([original, { fresh: 'fresh' }]);
    expect(warnings.join()).toContain(visible);
  });

  test.each([
    ['an unfinished copy', '"publishCopy"', /^\.data\.unfinished-/],
    ['a whole copy', '"commit"', /^\.data$/],
  ])('%s that was on its way home is not deleted', async (_, at, name) => {
    const machine = await simulatedMachine({ home, manifest: dataEntry() });
    await machine.apply();
    await crash(machine, at, 'rollback');
    unplug(machine);
    await machine.recover({ skip: ['data'] });
    expect([filesIn(endingIn(machine.home, name)), activeRuns(machine)]).toEqual([original, []]);
  });

  test('a key that was moved onto it comes back to its source', async () => {
    const stores = { old: { type: 'json', path: '~/old.json' }, new: { type: 'json', path: '~/.data/new.json' } };
    const keys = { x: { store: 'new', from: { store: 'old', key: 'x' } } };
    const manifest = dataEntry({}, { stores, keys });
    const machine = await crashed('"commit"', { home: { ...home, 'old.json': '{"x":1}' }, manifest });
    unplug(machine);
    await machine.recover({ skip: ['data'] });
    expect([filesIn(machine.home), filesIn(dataOf(machine))]).toEqual([{ 'old.json': '{"x":1}' }, original]);
  });

  test('rollback --skip gives nothing up', async () => {
    const machine = await crashed('"commit"');
    unplug(machine);
    await expect(machine.rollback({ skip: ['data'] })).rejects.toMatchObject({ code: 'VOLUME_OFFLINE' });
    expect(isLinked(machine)).toBe(true);
  });
});

test.each(['recover', 'rollback'])('%s refuses a misspelt --skip before it touches anything', async (phase) => {
  const machine = await crashed('"commit"');
  const state = machine.state();
  await expect(machine[phase]({ skip: ['dta'] })).rejects.toMatchObject({ exitCode: 3, code: 'UNKNOWN_ID' });
  expect(machine.state()).toEqual(state);
});

test.each(['recover', 'apply'])('two versions found in a clean-up end %s in exit 6', async (phase) => {
  const machine = await crashed('"cleanUp"');
  writeTree(endingIn(machine.home, /\.original$/), { a: 'old side' });
  writeTree(dataOf(machine), { a: 'the new side' });
  await expect(machine[phase]()).rejects.toMatchObject({ exitCode: 6, code: 'NEEDS_ATTENTION' });
  expect((await machine.recover()).recovered).toEqual([]);
});
