import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { liveMac } from '../support/live-mac.js';
import { snapshot } from '../support/scratch.js';
import { old, routerMachine } from './router-machine.js';

const theme = { store: 'settings', from: old('Theme') };
const pipeline = {
  stage: { store: 'middle', from: old('Size'), transform: 'int(value)' },
  size: { store: 'settings', type: 'integer', from: { store: 'middle', key: 'stage' }, transform: 'value * 2' },
};

/** Holds the state folder's lock, as a long move does. */
function holdLock({ system: { files }, stateDir }) {
  const descriptor = files.open(join(stateDir, 'lock'), 'update');
  expect(files.tryLock(descriptor, 'exclusive')).toBe(true);
  let isHeld = true;
  const release = () => isHeld && ((isHeld = false), files.close(descriptor));
  onTestFinished(() => void release());
  return release;
}

describe('get', () => {
  test('migrates only that key and its earlier stages', async () => {
    const machine = routerMachine({ Size: '7', Theme: 'dark' }, { ...pipeline, theme });
    const router = await machine.open();
    expect(await router.get('size')).toBe(14);
    expect([machine.json('old.json'), machine.json('settings.json')]).toEqual([{ Theme: 'dark' }, { size: 14 }]);
    expect(await router.migrationHistory('size')).toMatchObject([{ action: 'migrate', date: expect.any(Date) }]);
    await machine.rollback();
    expect(machine.json('old.json')).toEqual({ Size: '7', Theme: 'dark' });
    expect(await router.migrationHistory()).toEqual([]);
  });

  test('writes nothing on a fresh install', async () => {
    const machine = routerMachine(undefined, { ...pipeline, theme });
    const before = snapshot(machine.root, { times: true });
    const router = await machine.open();
    expect([await router.get('size'), await router.exists('theme')]).toEqual([undefined, false]);
    expect(snapshot(machine.root, { times: true })).toEqual(before);
  });

  test('does not starve a sibling of the same source', async () => {
    const router = await routerMachine({ Theme: 'dark' }, { theme, copy: theme }).open();
    expect([await router.get('theme'), await router.get('copy')]).toEqual(['dark', 'dark']);
  });

  test('from many tasks and routers migrates once, and no write is lost', async () => {
    const others = Object.fromEntries(Array.from({ length: 10 }, (_, index) => [`k${index}`, { store: 'settings' }]));
    const machine = routerMachine({ Theme: 'dark' }, { theme, ...others });
    const routers = [await machine.open(), await machine.open()];
    const calls = Object.keys(others).map(async (id, index) => {
      const router = routers[index % 2];
      return (await Promise.all([router.get('theme'), router.set(id, index)]))[0];
    });
    expect(await Promise.all(calls)).toEqual(Array(10).fill('dark'));
    expect(Object.keys(machine.json('settings.json'))).toHaveLength(11);
    expect(await machine.history()).toHaveLength(1);
  });

  test('of a present key goes on while another run holds the lock, and a write waits', async () => {
    const machine = routerMachine({ Theme: 'dark' }, { theme, other: { store: 'settings' } });
    await (await machine.open()).get('theme');
    const release = holdLock(machine);
    const impatient = await machine.open({ lockTimeout: 0 });
    expect([await impatient.get('theme'), await impatient.get('other')]).toEqual(['dark', undefined]);
    await expect(impatient.set('theme', 'x')).rejects.toMatchObject({ code: 'IN_PROGRESS', exitCode: 5 });
    await (await machine.open({ onEvent: ({ type }) => type === 'waiting' && release() })).set('theme', 'light');
    expect(await impatient.get('theme')).toBe('light');
  });

  test('is never stale: not within one tick of the clock, nor behind a link', async () => {
    const machine = routerMachine(undefined, { theme });
    const write = (value) => fs.writeFileSync(machine.at('target.json'), JSON.stringify({ theme: value }));
    fs.symlinkSync('target.json', machine.at('settings.json'));
    write('a');
    let [now, reads] = [0, 0];
    let frozen = machine.system.files.stat(machine.at('target.json'));
    const { files, clock } = machine.system;
    const system = {
      ...machine.system,
      clock: { ...clock, now: () => now },
      files: {
        ...files,
        stat: (path) => (path.endsWith('target.json') && frozen) || files.stat(path),
        read: (...args) => (reads++, files.read(...args)),
      },
    };
    const router = await machine.open({ system });
    for (const value of ['b', 'c', 'd']) {
      write(value);
      expect(await router.get('theme')).toBe(value);
    }
    now += 10_000;
    await router.get('theme');
    reads = 0;
    expect([await router.get('theme'), reads]).toEqual(['d', 0]);
    frozen = undefined;
    await sleep(25);
    write('e');
    expect(await router.get('theme')).toBe('e');
  });

  test('moves a token into the keychain, and a locked one is an error', async () => {
    const machine = routerMachine({ token: 'hunter2' }, { token: { store: 'login', from: old('token') } });
    const router = await machine.open();
    machine.system.keychain.locked = true;
    await expect(router.get('token')).rejects.toMatchObject({ code: 'STORAGE', reason: 'KEYCHAIN_UNAVAILABLE' });
    machine.system.keychain.locked = false;
    expect([await router.get('token'), machine.json('old.json')]).toEqual(['hunter2', {}]);
  });

  test('leaves a master key that later values need when its migration is rolled back', async () => {
    const machine = routerMachine({ a: 'first' }, { a: { store: 'vault', from: old('a') }, b: { store: 'vault' } });
    const router = await machine.open();
    await router.get('a');
    await router.set('b', 'second');
    await machine.rollback();
    expect([machine.json('old.json'), await (await machine.open()).get('b')]).toEqual([{ a: 'first' }, 'second']);
  });

  test('goes through defaults on a live Mac, and so does the rollback', async () => {
    const stores = { mac: { type: 'userDefaults', suite: 'com.example.app' } };
    const keys = { old: { store: 'mac' }, scale: { store: 'mac', type: 'number', from: { store: 'mac', key: 'old' } } };
    const machine = routerMachine(undefined, keys, { manifest: { stores } });
    const { system, database } = liveMac(machine.system, machine.home);
    const preferences = () => JSON.parse(fs.readFileSync(database, 'utf8'))['com.example.app'];
    fs.writeFileSync(database, JSON.stringify({ 'com.example.app': { old: '<real>1.0</real>', other: '<true/>' } }));
    expect(await (await machine.open({ system })).get('scale')).toBe(1);
    expect(preferences()).toEqual({ scale: '<real>1.0</real>', other: '<true/>' });
    await machine.rollback({ system });
    expect(preferences()).toEqual({ old: '<real>1.0</real>', other: '<true/>' });
  });

  test('rotates a key, and reads under the master key that this made', async () => {
    const security = { type: 'encrypted', keyMaterial: { env: 'OLD' } };
    const machine = routerMachine(undefined, { note: { store: 'vault', security } }, { env: { OLD: 'old' } });
    await (await machine.open()).set('note', 'text');
    const stores = { vault: { type: 'encryptedFileSystem', directory: '~/vault' } };
    machine.manifest({ stores, keys: { note: { store: 'vault', from: { store: 'vault', key: 'note', security } } } });
    expect(await (await machine.open()).get('note')).toBe('text');
    delete machine.system.machine.env.OLD;
    expect(await (await machine.open()).get('note')).toBe('text');
  });
});

describe('set and remove', () => {
  test('values come back as plain JavaScript, and as copies', async () => {
    const machine = routerMachine(undefined, {
      all: { store: 'preferences' },
      real: { store: 'settings', type: 'number' },
    });
    const router = await machine.open();
    const all = { small: 1, large: 2n ** 60n, real: 0.5, date: new Date(1000), data: Uint8Array.of(0), list: [true] };
    await router.set('all', { ...all, ['__proto__']: 'own', left: undefined });
    (await router.get('all')).list.push('mine');
    expect(Object.entries(await router.get('all'))).toEqual([...Object.entries(all), ['__proto__', 'own']]);
    await router.set('real', 2);
    expect(machine.read('settings.json')).toContain('2.0');
  });

  const cycle = [];
  cycle.push(cycle);
  test.each([
    [undefined, 'VALIDATION'],
    [new Map(), 'VALIDATION'],
    [cycle, 'VALIDATION'],
    [new Date(NaN), 'VALIDATION'],
    [-1, 'VALIDATION'],
    [1.5, 'INCOMPATIBLE_TYPES'],
  ])('a bad value is refused: case %#', async (value, code) => {
    const machine = routerMachine(undefined, { count: { store: 'settings', type: 'integer', schema: { minimum: 0 } } });
    await expect((await machine.open()).set('count', value)).rejects.toMatchObject({ code });
    expect(machine.json('settings.json')).toBeUndefined();
  });

  test('they leave no history and no undo data', async () => {
    const machine = routerMachine(undefined, { token: { store: 'login' } });
    const router = await machine.open();
    await router.set('token', 'a');
    const state = snapshot(machine.stateDir);
    await router.set('token', 'b');
    await router.remove('token');
    expect(Object.keys(snapshot(machine.stateDir))).toEqual(Object.keys(state));
    expect([await machine.history(), machine.system.keychain.items.size]).toEqual([[], 0]);
  });

  test.each([
    ['a drained source', { theme }],
    ['a kept source', { theme: { ...theme, keepSource: true } }],
    ['a source that a sibling needs', { theme, copy: theme }],
    [
      'an earlier stage',
      { stage: { store: 'middle', from: old('Theme') }, theme: { ...theme, from: { store: 'middle', key: 'stage' } } },
    ],
  ])('a removed value does not come back from %s', async (_, keys) => {
    const machine = routerMachine({ Theme: 'dark' }, keys);
    await (await machine.open()).remove('theme');
    expect(await (await machine.open()).get('theme')).toBeUndefined();
  });
});

describe('forceMigration', () => {
  test.each([
    [undefined, 'mine'],
    ['overwrite', 'dark'],
  ])('with onConflict %s drains the source and leaves %s', async (onConflict, expected) => {
    const machine = routerMachine({ Theme: 'dark' }, { theme: { ...theme, onConflict } });
    fs.writeFileSync(machine.at('settings.json'), '{"theme": "mine"}');
    const router = await machine.open();
    expect([await router.get('theme'), machine.json('old.json')]).toEqual(['mine', { Theme: 'dark' }]);
    expect(await router.forceMigration('theme')).toEqual({
      success: true,
      migratedCount: 1,
      errors: [],
      metadata: { keys: ['theme'], runs: [expect.any(String)] },
      duration: expect.any(Number),
    });
    expect([await router.get('theme'), machine.json('old.json')]).toEqual([expected, {}]);
  });

  test.each([
    ['SOURCE_NOT_FOUND', { from: old('none') }],
    ['CONDITION_NOT_MET', { from: old('a'), when: 'platform == "ios"' }],
    ['TRANSFORMATION', { from: old('a'), transform: 'int(value)' }],
    ['INCOMPATIBLE_TYPES', { from: old('a'), type: 'integer' }],
    ['VALIDATION', { from: old('a'), schema: { maxLength: 1 } }],
    ['AGGREGATION', { combine: { a: old('a'), b: old('b') }, transform: 'a + b' }],
  ])('reports %s, with the source intact', async (code, key) => {
    const machine = routerMachine({ a: 'abc' }, { key: { store: 'settings', ...key } });
    const result = await (await machine.open()).forceMigration('key');
    expect(result).toMatchObject({ success: false, migratedCount: 0, errors: [{ code }] });
    expect([machine.json('old.json'), machine.json('settings.json')]).toEqual([{ a: 'abc' }, undefined]);
  });
});

test.each([
  ['phoneOnly', 'ios', 'watchos'],
  ['watchOnly', 'watchos', 'darwin'],
  [['linux'], 'linux', 'darwin'],
])('availability %s allows %s and not %s', async (availability, allowed, barred) => {
  const machine = routerMachine({ Theme: 'dark' }, { theme: { ...theme, availability } });
  const router = await machine.open({ platform: barred });
  for (const call of ['get', 'set', 'remove', 'exists']) {
    await expect(router[call]('theme', 'x')).rejects.toMatchObject({ code: 'CONDITION_NOT_MET' });
  }
  expect(await (await machine.open({ platform: allowed })).get('theme')).toBe('dark');
});
