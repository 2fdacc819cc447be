import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dataEntry, libraryMachine, script } from '../support/library-machine.js';
import { snapshot } from '../support/scratch.js';

const two = { 'one/a': '1', 'two/a': '2' };
const directories = { one: { path: '~/one', volume: 'drive' }, two: { path: '~/two', volume: 'drive' } };
const idsOf = ({ changes }) => changes.map(({ id }) => id).sort();

/** A command that logs its runs and its undoing. */
const logging = (machine, name, fields) => {
  const log = (text) =>
    script('fs.appendFileSync(process.argv[1], process.argv[2])', join(machine.root, 'log'), `${text} `);
  return { run: log(name), undo: log(`undo-${name}`), ...fields };
};
const logOf = (machine) => fs.readFileSync(join(machine.root, 'log'), 'utf8').trim();

describe('commands', () => {
  test('run only when what they name changes, and are undone in reverse order', async () => {
    const machine = libraryMachine({ 'one/a': '1' });
    const commands = {
      stop: logging(machine, 'stop', { before: ['one'] }),
      start: logging(machine, 'start', { needs: ['one'] }),
      check: logging(machine, 'check', { needs: ['start'] }),
      idle: logging(machine, 'idle', { needs: ['two'] }),
      last: logging(machine, 'last'),
    };
    await machine.apply({ directories, commands });
    await machine.apply({ directories, commands });
    await machine.rollback();
    expect(logOf(machine)).toBe('stop start check last undo-last undo-check undo-start undo-stop');
  });

  test('that are independent run side by side', async () => {
    const machine = libraryMachine(two);
    const meeting = (own, other) => ({
      run: script(`fs.writeFileSync('${own}', ''); setInterval(() => fs.existsSync('${other}') && process.exit(), 5)`),
      readOnly: true,
      timeout: 60,
      needs: [own],
    });
    const commands = { first: meeting('one', 'two'), second: meeting('two', 'one') };
    expect((await machine.apply({ directories, commands })).results).toHaveLength(4);
  });

  test.each([
    [{ run: script('console.error("it broke"); process.exit(3)') }, /exited with 3: it broke/],
    [{ run: ['no-such-program-anywhere'] }, /could not be run/],
    [{ run: script('setInterval(() => {}, 1000)'), timeout: 0.2 }, /took over 0.2 s/],
  ])('that fail roll the run back: %#', async (command, message) => {
    const machine = libraryMachine(two);
    const before = machine.snapshot();
    const failing = machine.apply({ directories, commands: { check: { ...command, readOnly: true } } });
    await expect(failing).rejects.toMatchObject({ exitCode: 1, message: expect.stringMatching(message) });
    expect(machine.snapshot()).toEqual(before);
  });

  test('keep what comes from the environment out of the diff, errors and the state folder', async () => {
    const machine = libraryMachine(two, { env: { DEPLOY: 'hunter2-hunter2' } });
    const manifest = (exit) => ({
      directories,
      vars: { indirect: '${env.DEPLOY}' },
      commands: {
        call: {
          run: script(`console.error(process.env.X); process.exit(${exit})`),
          undo: script('0'),
          env: { X: '${indirect}' },
        },
      },
    });
    const error = await machine.apply(manifest(1)).catch((thrown) => thrown);
    expect(error.message).toContain('(sensitive)');
    const result = await machine.apply(manifest(0));
    const stored = Object.keys(snapshot(machine.stateDir)).map((name) => join(machine.stateDir, name));
    const texts = stored.filter((path) => fs.statSync(path).isFile()).map((path) => fs.readFileSync(path, 'latin1'));
    expect([error.message, JSON.stringify(result), ...texts].join()).not.toContain('hunter2');
  });
});

describe('selection', () => {
  const manifest = {
    directories: {
      ...directories,
      two: { ...directories.two, needs: ['one'] },
      three: { path: '~/three', volume: 'drive' },
    },
    commands: { check: { run: ['true'], readOnly: true, needs: ['two'] }, last: { run: ['true'], readOnly: true } },
  };

  test.each([
    [{ only: ['two'] }, ['check', 'last', 'one', 'two']],
    [{ only: ['three'] }, ['last', 'three']],
    [{ exclude: ['one'] }, ['last', 'three']],
    [{ only: ['check'], exclude: ['last'] }, ['check', 'one', 'two']],
  ])('%o', async (selection, ids) => {
    expect(idsOf(await libraryMachine({ ...two, 'three/a': '3' }).diff(manifest, selection))).toEqual(ids);
  });

  test('a service that is stopped for one entry is started again though another is excluded', async () => {
    const command = (fields) => ({ run: ['true'], undo: ['true'], ...fields });
    const commands = { stop: command({ before: ['one', 'two'] }), start: command({ needs: ['one', 'two'] }) };
    const diff = (exclude) => libraryMachine(two).diff({ directories, commands }, { exclude });
    expect(idsOf(await diff(['two']))).toEqual(['one', 'start', 'stop']);
    expect(idsOf(await diff(['one', 'two']))).toEqual([]);
  });

  test.each([{ only: ['twu'] }, { only: ['two'], exclude: ['one'] }])('%o is invalid', async (selection) => {
    await expect(libraryMachine(two).diff(manifest, selection)).rejects.toMatchObject({ exitCode: 3 });
  });
});

test('conditions see the platform and the history', async () => {
  const machine = libraryMachine(two);
  const manifest = {
    directories: {
      one: { ...directories.one, when: 'platform == "darwin"' },
      two: { ...directories.two, when: '"one" in history' },
    },
  };
  expect(await machine.statuses(manifest, { platform: 'linux' })).toEqual({ one: 'skipped', two: 'skipped' });
  await machine.apply(manifest, { platform: 'darwin' });
  expect(idsOf(await machine.diff(manifest))).toEqual(['two']);
});

test('expect holds while only sizes change', async () => {
  const machine = libraryMachine({ 'one/a': '1' });
  const { fingerprint } = await machine.diff({ directories });
  fs.mkdirSync(machine.at('two'));
  await expect(machine.apply({ directories }, { expect: fingerprint })).rejects.toMatchObject({
    code: 'FINGERPRINT_MISMATCH',
  });
  fs.rmdirSync(machine.at('two'));
  fs.writeFileSync(machine.at('one/b'), 'more');
  expect((await machine.apply({ directories }, { expect: fingerprint })).changed).toBe(true);
});

test('a second apply, a diff and a dry run write nothing, the state folder included', async () => {
  const machine = libraryMachine(two);
  await machine.apply({ directories });
  const look = () => [machine.snapshot({ times: true }), snapshot(machine.stateDir, { times: true })];
  const before = look();
  await machine.apply({ directories });
  await machine.diff({ directories });
  expect(await machine.rollback({ dryRun: true })).toMatchObject({ outcome: 'dryRun', changed: true });
  expect(look()).toEqual(before);
});

test('pruning after a restore spares the apply that a plain rollback takes', async () => {
  const machine = libraryMachine(two);
  const { run } = await machine.apply({ directories });
  await machine.restore([directories.one.path.replace('~', machine.home)]);
  expect(await machine.prune()).toEqual({ pruned: [] });
  expect((await machine.rollback()).undoes).toBe(run);
});

test('runs are rolled back by name, in any order, once, and not after pruning', async () => {
  const machine = libraryMachine({ ...two, '.data/a': 'a' });
  const first = await machine.apply({ directories }, { only: ['one'] });
  const second = await machine.apply({ directories });
  const third = await machine.apply(dataEntry());
  const undoing = await machine.rollback({ run: first.run });
  expect(await machine.statuses({ directories })).toEqual({ one: 'local', two: 'linked' });
  expect(fs.existsSync(machine.on('.decamp-volume'))).toBe(true);
  expect((await machine.rollback({ run: first.run })).changed).toBe(false);
  await expect(machine.rollback({ run: undoing.run })).rejects.toMatchObject({ code: 'NOT_REVERSIBLE' });
  await expect(machine.rollback({ run: '99' })).rejects.toMatchObject({ code: 'NO_SUCH_RUN' });
  expect(await machine.prune({ olderThanDays: 1 })).toEqual({ pruned: [] });
  expect(await machine.prune()).toEqual({ pruned: [second.run] });
  expect((await machine.rollback()).undoes).toBe(third.run);
  await expect(machine.rollback()).rejects.toMatchObject({ exitCode: 4, code: 'UNDO_DATA_PRUNED' });
  expect((await machine.history()).map(({ outcome }) => outcome)).toEqual([
    'committed',
    'committed',
    'undone',
    'committed',
    'undone',
  ]);
});

describe('locks', () => {
  /** Starts an apply that holds its locks until `release` is called. */
  async function holding(machine, manifest) {
    const gate = join(machine.root, 'gate');
    const wait = {
      run: script(`setInterval(() => fs.existsSync(process.argv[1]) && process.exit(), 5)`, gate),
      readOnly: true,
    };
    let run;
    await new Promise((resolve, reject) => {
      const onEvent = ({ type, id }) => type === 'entryStarted' && id === 'wait' && resolve();
      run = machine.apply({ ...manifest, commands: { wait } }, { onEvent });
      run.catch(reject);
    });
    return () => (fs.writeFileSync(gate, ''), run);
  }

  test('a second run is told who holds the lock, or waits for it', async () => {
    const machine = libraryMachine({ '.data/a': 'a' });
    const release = await holding(machine, dataEntry());
    await expect(machine.recover()).rejects.toMatchObject({
      exitCode: 5,
      message: expect.stringContaining(`pid ${process.pid}`),
    });
    await expect(machine.apply(dataEntry(), { lockTimeout: 0.05 })).rejects.toMatchObject({ exitCode: 5 });
    const waited = await machine.apply(dataEntry(), {
      lockTimeout: 60,
      onEvent: ({ type }) => type === 'waiting' && release(),
    });
    expect(waited.changed).toBe(false);
  });

  test('another state folder cannot work on the same directory or store, but can beside them', async () => {
    const machine = libraryMachine({ '.data/sub/a': 'a', 'other/a': 'a', 'app/s.json': '{"a": 1, "b": 2}' });
    const keys = (key) => ({
      stores: { s: { type: 'json', path: '~/app/s.json' } },
      keys: { [`new_${key}`]: { store: 's', from: { store: 's', key } } },
    });
    const release = await holding(machine, dataEntry({}, keys('a')));
    const elsewhere = { stateDir: join(machine.root, 'second') };
    for (const manifest of [dataEntry({ state: 'local' }), dataEntry({ path: '~/.data/sub', as: 'sub' }), keys('b')]) {
      await expect(machine.apply(manifest, elsewhere)).rejects.toMatchObject({ exitCode: 5 });
    }
    expect((await machine.apply(dataEntry({ path: '~/other', as: 'other' }), elsewhere)).changed).toBe(true);
    await release();
  });
});
