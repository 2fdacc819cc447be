import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { realTrees } from '../../src/system/posix/trees.js';
import { NO_FOLDER } from '../../src/system/trees.js';
import { old, routerMachine, stores } from './router-machine.js';

const files = { type: 'fileSystem', directory: '~/files' };

describe('a store under a directory that has moved without a link', () => {
  const manifest = {
    directories: { app: { path: '~/.app', volume: 'drive', state: 'moved' } },
    stores: { old: { type: 'json', path: '~/.app/old.json' }, settings: { type: 'json', path: '~/.app/new.json' } },
  };
  const keys = { theme: { store: 'settings', from: old('Theme') }, size: { store: 'settings' } };

  async function moved() {
    const machine = routerMachine(undefined, keys, { manifest });
    const router = await machine.open();
    await router.set('size', 1);
    fs.writeFileSync(machine.at('.app/old.json'), '{"Theme":"dark"}');
    expect(await router.get('size')).toBe(1);
    await machine.apply({ directories: manifest.directories });
    return { machine, router };
  }

  test('is followed, also by a router that was open during the move', async () => {
    const { machine, router } = await moved();
    expect([await router.get('size'), await router.get('theme')]).toEqual([1, 'dark']);
    await router.set('size', 2);
    expect(JSON.parse(fs.readFileSync(machine.on('app/new.json'), 'utf8'))).toEqual({ size: 2, theme: 'dark' });
    expect([await router.get('size'), fs.existsSync(machine.at('.app'))]).toEqual([2, false]);
  });

  test('is unavailable, not absent, while the volume is away', async () => {
    const { machine, router } = await moved();
    fs.renameSync(machine.volume, `${machine.volume}-away`);
    await expect(router.get('size')).rejects.toThrow(/volume that is away/);
    await expect(router.set('size', 2)).rejects.toThrow(/volume that is away/);
    fs.renameSync(`${machine.volume}-away`, machine.volume);
    expect([await router.get('size'), fs.existsSync(machine.at('.app'))]).toEqual([1, false]);
  });
});

test('a read does not point a setting at a destination before the data has moved there', async () => {
  const directories = { app: { path: '~/.app', to: '~/new', state: 'moved' } };
  const keys = { folder: { store: 'settings', value: '${directories.app.destination}' } };
  const machine = routerMachine(undefined, keys, { manifest: { directories } });
  fs.mkdirSync(machine.at('.app'));
  fs.writeFileSync(machine.at('.app/db'), 'rows');
  const [router, later] = [await machine.open(), await machine.open()];
  expect([await router.get('folder'), fs.existsSync(machine.at('settings.json'))]).toEqual([undefined, false]);
  await machine.apply({ directories });
  expect(await later.get('folder')).toBe(machine.at('new'));
});

describe('a value of no declared type', () => {
  const manifest = { stores: { ...stores, files } };

  test.each(['files', 'login', 'vault'])('keeps its type in the store "%s"', async (store) => {
    const machine = routerMachine({ n: 42 }, { n: { store, from: old('n') } }, { manifest });
    const [router, other] = [await machine.open(), await machine.open()];
    expect(await router.get('n')).toBe(42);
    for (const value of ['42', 42, false, 'false', 1.5, 'text']) {
      await router.set('n', value);
      expect(await other.get('n')).toBe(value);
    }
    for (const value of [{ a: 1 }, '{"a":1}', null, new Date(5), Buffer.alloc(0), '', Buffer.from('a\0')]) {
      await router.set('n', value);
      const found = await router.get('n');
      expect(found instanceof Uint8Array ? Buffer.from(found) : found).toEqual(value);
    }
  });

  test('is plain JSON for other programs, and keeps its type when it moves on', async () => {
    const machine = routerMachine({ n: 42, on: true }, {}, { manifest });
    const first = { n: { store: 'files', from: old('n') }, on: { store: 'files', from: old('on') } };
    const next = (key) => ({ store: 'settings', key, from: { store: 'files', key } });
    await machine.apply({ ...manifest, keys: first });
    expect([machine.read('files/n'), machine.read('files/on')]).toEqual(['42', 'true']);
    await machine.rollback();
    await machine.apply({ ...manifest, keys: { ...first, n2: next('n') } });
    await machine.apply({ ...manifest, keys: { on2: next('on') } });
    expect(machine.json('settings.json')).toEqual({ n: 42, on: true });
  });
});

test('a file of a file store comes back from a rollback with its xattrs', async ({ skip }) => {
  const machine = routerMachine();
  const path = machine.at('files/note');
  fs.mkdirSync(machine.at('files'));
  fs.writeFileSync(path, 'text');
  try {
    realTrees.set(NO_FOLDER, path, { kind: 'attribute', name: 'user.tag', value: 'red\0\xff' });
  } catch {
    skip('this filesystem has no xattrs');
  }
  const note = { store: 'settings', from: { store: 'files', key: 'note' } };
  await machine.apply({ stores: { ...stores, files }, keys: { note } });
  expect(fs.existsSync(path)).toBe(false);
  await machine.rollback();
  expect(realTrees.attributes(NO_FOLDER, path).get('user.tag')).toBe('red\0\xff');
});

test('a condition that cannot be answered refuses only while there is something to migrate', async () => {
  const keys = { size: { store: 'settings', from: old('Size'), when: 'versionLess(appVersion, "2.0")' } };
  const machine = routerMachine({ Size: 1 });
  await expect(machine.apply({ stores, keys })).rejects.toMatchObject({ code: 'CONDITION' });
  await machine.apply({ stores, keys }, { appVersion: '1.0' });
  expect(await machine.statuses({ stores, keys })).toEqual({ size: 'migrated' });
});
