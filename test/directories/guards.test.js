import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { errno, intercept } from '../support/effects.js';
import { holdingShell, startHolder } from '../support/holder.js';
import { dataEntry, libraryMachine, script } from '../support/library-machine.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { writeTree } from '../support/scratch.js';

const tree = { '.data/a.txt': 'alpha' };
const codesOf = ({ refusals }) => refusals.map(({ code }) => code);

describe('types', () => {
  const bases = {
    applicationSupport: ['Library/Application Support', '.local/share', 'Application Support'],
    preferences: ['Library/Preferences', '.config', 'Preferences'],
    containers: ['Library/Containers', undefined, 'Containers'],
    groupContainers: ['Library/Group Containers', undefined, 'Group Containers'],
    caches: ['Library/Caches', '.cache', 'Caches'],
    webKit: ['Library/WebKit', undefined, 'WebKit'],
    httpStorages: ['Library/HTTPStorages', undefined, 'HTTPStorages'],
    applicationScripts: ['Library/Application Scripts', undefined, 'Application Scripts'],
    logs: ['Library/Logs', '.local/state', 'Logs'],
    savedState: ['Library/Saved Application State', undefined, 'Saved State'],
  };

  test.each(Object.entries(bases))('%s', async (type, [mac, linux, inMarker]) => {
    const name = 'App/Data/cache';
    const machine = libraryMachine({ [`${mac}/${name}/a`]: 'mac', [`${linux}/${name}/a`]: 'linux' });
    const manifest = { directories: { data: { type, name, volume: 'drive' } } };
    const onLinux = await machine.diff(manifest, { platform: 'linux' });
    if (linux) expect(onLinux.changes[0].from).toBe(machine.at(`${linux}/${name}`));
    else expect(onLinux.unchanged).toMatchObject([{ status: 'skipped', reason: expect.stringContaining('Apple') }]);
    await machine.apply(manifest, { platform: 'darwin' });
    expect(fs.readlinkSync(machine.at(`${mac}/${name}`))).toBe(machine.on('data'));
    expect(fs.readFileSync(machine.on('data/.appports-link-metadata.plist'), 'latin1')).toContain(inMarker);
  });

  test('dotFolder, and the XDG variables of this home alone', async () => {
    const machine = libraryMachine({ '.npm/a': 'a', 'elsewhere/App/a': 'a' });
    machine.system.machine.env.XDG_CACHE_HOME = machine.at('elsewhere');
    const entry = (type, name) => ({ type, name, volume: 'drive' });
    const manifest = { directories: { npm: entry('dotFolder', 'npm'), app: entry('caches', 'App') } };
    const sources = async (options) =>
      (await machine.diff(manifest, { platform: 'linux', ...options })).changes.map(({ from }) => from);
    expect((await sources()).sort()).toEqual([machine.at('.npm'), machine.at('elsewhere/App')]);
    expect(await sources({ home: machine.root })).toEqual([]);
  });
});

describe('protected folders', () => {
  const containers = ['', '/Data', '/Data/Library', '/Data/Documents', '/Data/Library/Application Support'];
  test.each([
    ...['.config', '.local', '.local/share', '.ssh', 'Library', 'Library/Caches', 'Library/Group Containers/group.app'],
    ...containers.map((tail) => `Library/Containers/com.app${tail}`),
  ])('~/%s stays unless allowed', async (name) => {
    const machine = libraryMachine({ [`${name}/a`]: 'a' });
    expect(codesOf(await machine.diff(dataEntry({ path: `~/${name}` })))).toEqual(['PROTECTED']);
    expect(codesOf(await machine.diff(dataEntry({ path: `~/${name}`, allowProtected: true })))).toEqual([]);
  });

  test('under another name too', async () => {
    const machine = libraryMachine({ '.ssh/key': 'k', self: { link: '.' } });
    expect(codesOf(await machine.diff(dataEntry({ path: '~/self/.ssh' })))).toEqual(['PROTECTED']);
  });

  test('the home and system folders', async () => {
    const machine = libraryMachine(tree);
    for (const path of ['~/', '/usr', '/usr/lib'])
      expect(codesOf(await machine.diff(dataEntry({ path })))).toEqual(['PROTECTED']);
  });

  test('the state folder, whatever is allowed', async () => {
    const machine = libraryMachine(tree);
    const diff = await machine.diff(dataEntry({ allowProtected: true }), { stateDir: machine.at('.data/state') });
    expect(codesOf(diff)).toEqual(['PROTECTED']);
  });

  test('a folder deep in a container moves with a warning', async () => {
    const path = 'Library/Containers/com.app/Data/Library/Caches';
    const { changes } = await libraryMachine({ [`${path}/a`]: 'a' }).diff(dataEntry({ path: `~/${path}` }));
    expect(changes[0].warnings).toContainEqual(expect.stringContaining('sandbox'));
  });
});

describe('one place under two names', () => {
  test.each([
    ['the destination is the source', '.', '.data'],
    ['the source holds the destination', '.data', 'inside'],
    ['the destination holds the source', '..', 'home'],
  ])('%s', async (_, target, as) => {
    const machine = libraryMachine({ ...tree, alias: { link: target } });
    const manifest = dataEntry({ as }, { volumes: { drive: { path: '~/alias' } } });
    await expect(machine.apply(manifest)).rejects.toMatchObject({ exitCode: 4, code: 'SAME_PLACE' });
  });

  test('two entries overlap through a link', async () => {
    const machine = libraryMachine({ '.data/sub/a': 'a', alias: { link: '.data' } });
    const directories = {
      outer: { path: '~/.data', volume: 'drive' },
      inner: { path: '~/alias/sub', volume: 'drive' },
    };
    await expect(machine.apply({ directories })).rejects.toThrow(/inner and outer overlap/);
  });
});

describe('a tree in use', () => {
  const holder = (cwd) => startHolder(holdingShell('true'), { cwd });

  test('is refused, naming the process, unless allowed', async () => {
    const machine = libraryMachine(tree);
    const pid = await holder(machine.at('.data'));
    await expect(machine.apply(dataEntry())).rejects.toMatchObject({
      exitCode: 4,
      message: expect.stringContaining(`pid ${pid}`),
    });
    expect(codesOf(await machine.diff(dataEntry({ allowInUse: true })))).toEqual([]);
  });

  test('moves after a command that stops its user, and not after one that fails to', async () => {
    const machine = libraryMachine(tree);
    const pid = await holder(machine.at('.data'));
    const stopping = (code) =>
      dataEntry({}, { commands: { stop: { run: script(code), readOnly: true, before: ['data'] } } });
    await expect(machine.apply(stopping('0'))).rejects.toMatchObject({ exitCode: 1, code: 'IN_USE' });
    expect((await machine.apply(stopping(`process.kill(${pid}, 9); setTimeout(() => {}, 200)`))).changed).toBe(true);
  });
});

describe('volumes', () => {
  const two = { one: { path: '~/one', volume: 'drive' }, two: { path: '~/two', volume: 'drive' } };
  const withSpace = (space) => (system) => ({
    ...system,
    files: { ...system.files, space: () => ({ blockSize: 4096, ...space }) },
  });

  test.each([
    [{ freeBytes: 150_000 }, /one, two together need .*bytes\) on .* has .*\(150000 bytes\) free/],
    [{ freeBytes: 1e9, freeInodes: 6 }, /one, two together need \d+ inodes/],
  ])('moves that fit singly are refused together: %o', async (space, message) => {
    const home = { 'one/a': 'x'.repeat(100_000), 'two/a': 'x'.repeat(100_000) };
    const machine = await simulatedMachine({ home, manifest: { directories: two }, system: withSpace(space) });
    await expect(machine.apply()).rejects.toMatchObject({ exitCode: 4, message: expect.stringMatching(message) });
    expect((await machine.apply({ only: ['one'] })).changed).toBe(true);
  });

  test('mounted: true refuses a folder on the same filesystem', async () => {
    const machine = libraryMachine({ ...tree, 'mnt/': '' });
    expect(await machine.statuses(dataEntry({}, { volumes: { drive: { path: '~/mnt', mounted: true } } }))).toEqual({
      data: 'offline',
    });
  });

  test('a mount point that the system expects, with nothing mounted, is offline on first use', async () => {
    const machine = libraryMachine({ ...tree, 'mnt/Data/': '' });
    machine.system.machine.configuredMounts = () => [machine.at('mnt')];
    expect(await machine.statuses(dataEntry({}, { volumes: { drive: { path: '~/mnt/Data' } } }))).toEqual({
      data: 'offline',
    });
  });

  test('a rename that the filesystem turns down becomes a copy', async () => {
    const machine = libraryMachine(tree, { volumeUnder: null });
    const system = intercept(machine.system, ({ name, args, call }) => {
      if (name === 'files.exchange' && args[1] === machine.on('data')) throw errno('EXDEV');
      return call();
    });
    const before = machine.snapshot();
    await machine.apply(dataEntry(), { system });
    expect([fs.readlinkSync(machine.at('.data')), machine.read('.data/a.txt')]).toEqual([machine.on('data'), 'alpha']);
    await machine.rollback();
    expect(machine.snapshot()).toEqual(before);
  });
});

test('all refusals come together, before any change', async () => {
  const machine = libraryMachine({ '.ssh/a': 'a', file: 'f', 'taken/a': 'a', 'fine/a': 'a' });
  writeTree(machine.volume, { 'taken/b': 'b' });
  const directories = Object.fromEntries(
    ['.ssh', 'file', 'taken', 'fine'].map((name) => [name.replace('.', ''), { path: `~/${name}`, volume: 'drive' }]),
  );
  const before = machine.snapshot();
  const error = await machine.apply({ directories }).catch((thrown) => thrown);
  expect(error.problems.map(({ id }) => id).sort()).toEqual(['file', 'ssh', 'taken']);
  expect([machine.snapshot(), fs.existsSync(machine.stateDir)]).toEqual([before, false]);
});

test('on Windows everything that looks at the machine is refused', async () => {
  const machine = libraryMachine(tree);
  machine.system.machine.platform = 'win32';
  for (const call of [machine.diff(dataEntry()), machine.apply({})]) {
    await expect(call).rejects.toMatchObject({ exitCode: 4, code: 'UNSUPPORTED_PLATFORM' });
  }
});
