import { createDecipheriv, hkdfSync } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { defineKey } from '../../src/index.js';
import { createTestMachine, openTestRouter } from '../../src/testing.js';
import { projectRoot } from '../support/scratch.js';
import { old, routerMachine, stores } from './router-machine.js';

const plain = { store: 'settings' };
const json = (machine, name) => JSON.parse(machine.readFile(`~/${name}.json`));

describe('a default', () => {
  test('is given while the key is absent, and is never stored', async () => {
    const at = '2024-01-31T12:00:00Z';
    const keys = {
      size: { ...plain, default: 12, from: old('Size') },
      list: { ...plain, default: [1] },
      at: { ...plain, type: 'date', default: at },
    };
    const machine = routerMachine({ Size: 9 }, keys);
    const router = await machine.open();
    (await router.get('list')).push(2);
    expect(await Promise.all(['size', 'list', 'at'].map((id) => router.get(id)))).toEqual([9, [1], new Date(at)]);
    await router.remove('size');
    expect([await router.get('size'), await router.exists('size'), machine.json('settings.json')]).toEqual([
      12,
      false,
      {},
    ]);
    await router.set('list', null);
    expect(await router.get('list')).toBe(null);
  });

  test('of another type is refused', async () => {
    const opening = routerMachine(undefined, { a: { ...plain, type: 'integer', default: 'x' } }).open();
    await expect(opening).rejects.toThrow("the default does not have the key's type");
  });

  test('in code may be a Date, which JSON then keeps as text', async () => {
    const machine = createTestMachine();
    const seen = defineKey('seen', { ...plain, type: 'date', default: new Date(0) });
    expect(await (await machine.open({ stores })).get(seen)).toEqual(new Date(0));
    await (await machine.open({ stores })).set(seen, new Date(1500));
    expect(json(machine, 'settings')).toEqual({ seen: '1970-01-01T00:00:01.5Z' });
    expect(await (await machine.open({ stores })).get(seen)).toEqual(new Date(1500));
  });
});

describe('encryption', () => {
  test('by default covers keys, reads sealed and plain sources, and gives way to a store or a key', async () => {
    const machine = createTestMachine({
      files: { '~/old.json': '{"A": "legacy text that is longer than a nonce and a tag"}' },
    });
    const open = () =>
      machine.open({
        stores: { ...stores, middle: { ...stores.middle, security: 'none' } },
        defaults: { security: 'recommended' },
      });
    const router = await open();
    const keys = {
      a: { ...plain, from: old('A') },
      b: { store: 'login' },
      c: { store: 'middle' },
      d: { ...plain, security: 'none' },
    };
    await router.registerCatalog({ keys });
    for (const id of ['b', 'c', 'd']) await router.set(id, id);
    expect(await router.get('a')).toMatch(/^legacy/);
    expect([json(machine, 'settings'), json(machine, 'middle')]).toEqual([
      { a: expect.stringMatching(/^[\w+/=]{60,}$/), d: 'd' },
      { c: 'c' },
    ]);
    expect(String(await machine.keychain.read({ service: 'app', account: 'b' }))).toBe('b');
    expect(await (await open()).get(defineKey('next', { ...plain, from: { ...plain, key: 'a' } }))).toMatch(/^legacy/);
  });

  test('takes a shorter key only with AES', async () => {
    const machine = createTestMachine({ env: { KEY: 'material' } });
    const security = { type: 'encrypted', keyLength: 16, keyMaterial: { env: 'KEY' } };
    const router = await machine.open({ stores });
    await expect(router.set(defineKey('a', { ...plain, security }), 'x')).rejects.toThrow('only a key of 32 bytes');
    await router.set(defineKey('a', { ...plain, security: { ...security, cipher: 'aes-256-gcm' } }), 'secret');
    const sealed = Buffer.from(json(machine, 'settings').a, 'base64');
    const opener = createDecipheriv(
      'aes-128-gcm',
      Buffer.from(hkdfSync('sha256', 'material', '', '', 16)),
      sealed.subarray(0, 12),
    );
    opener.setAuthTag(sealed.subarray(-16));
    expect(`${opener.update(sealed.subarray(12, -16))}${opener.final()}`).toBe('secret');
  });

  test('asks a provider for each key, also to roll back', async () => {
    const security = { type: 'encrypted', keyMaterial: { provider: 'own' } };
    const machine = routerMachine({ A: 'a' }, { a: { ...plain, security, from: old('A') }, b: { ...plain, security } });
    const asked = new Set();
    const extensions = { keyMaterial: { own: async (key) => (asked.add(JSON.stringify(key)), Buffer.from(key.id)) } };
    const router = await machine.open({ extensions });
    await router.set('b', await router.get('a'));
    expect(await (await machine.open({ extensions })).get('b')).toBe('a');
    await machine.rollback({ extensions });
    expect(machine.json('old.json')).toEqual({ A: 'a' });
    expect([...asked].map((key) => JSON.parse(key))).toEqual(
      ['a', 'b'].map((id) => ({ id, store: 'settings', key: [id] })),
    );
  });
});

test('setDefaults replaces a default of an open router, and keeps the old one if the new is refused', async () => {
  const machine = createTestMachine();
  const router = await machine.open({ stores: { login: { type: 'keychain' } }, defaults: { service: 'first' } });
  const token = defineKey('token', { store: 'login' });
  await router.set(token, 'one');
  await router.setDefaults({ service: 'second' });
  await expect(router.setDefaults({ service: undefined })).rejects.toMatchObject({ code: 'VALIDATION' });
  expect(await router.get(token)).toBeUndefined();
  await router.set(token, 'two');
  const read = async (service) => String(await machine.keychain.read({ service, account: 'token' }));
  expect([await read('first'), await read('second')]).toEqual(['one', 'two']);
});

test('a test router reads a real manifest, and migrates and watches in memory', async () => {
  const manifest = join(projectRoot, 'examples/notes/decamp.yaml');
  const machine = createTestMachine({ files: { '~/.notesrc': '[editor]\nfont_size = 15\n' } });
  const router = await machine.open(manifest);
  expect(await router.get('font')).toEqual({ family: 'monospace', size: 15 });
  const listener = vi.fn();
  router.watch('theme', listener);
  await router.set('theme', 'dark');
  machine.writeFile('~/.config/notes/config.toml', '[ui]\ntheme = "light"\n');
  await vi.waitFor(() => expect(listener).toHaveBeenLastCalledWith('light', 'dark'));
  expect(fs.existsSync(machine.home)).toBe(false);
  expect(await (await openTestRouter(manifest)).exists('font')).toBe(false);
});
