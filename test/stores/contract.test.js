import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Instant, sameValue, typeOf } from '../../src/values/value.js';
import { liveMac } from '../support/live-mac.js';
import { databaseWith, jsonSqlite, memoryDconf } from '../support/memory-databases.js';
import { keyIn, storeContext } from './store-context.js';

const defaults = { appId: 'com.example.notes', group: 'group.com.example' };
const samples = [
  'é "quoted" #1',
  9007199254740993n,
  1,
  true,
  new Instant(10n ** 18n),
  Uint8Array.of(0, 255),
  ['a', 1n],
];
const allTypes = samples.map(typeOf);
const withoutTypes = (...types) => allTypes.filter((type) => !types.includes(type));

const stores = [
  { type: 'plist' },
  { type: 'json', holds: withoutTypes('date', 'data') },
  { type: 'yaml', holds: withoutTypes('date', 'data') },
  { type: 'toml', holds: withoutTypes('data') },
  { type: 'ini', holds: [] },
  { type: 'dotenv', holds: [] },
  { type: 'userDefaults' },
  { type: 'userDefaults', live: true },
  { type: 'appGroupUserDefaults' },
  { type: 'fileSystem' },
  { type: 'appGroupFileSystem' },
  { type: 'encryptedFileSystem' },
  { type: 'keychain' },
  { type: 'sqlite' },
  { type: 'dconf', holds: withoutTypes('date', 'array') },
  { type: 'custom' },
].map((store) => ({ holds: allTypes, live: false, ...store }));

describe.each(stores)('$type (live Mac: $live)', ({ type, holds, live }) => {
  function setUp() {
    const items = new Map();
    const usable = (call) => async (name, bytes) => (items.broken ? Promise.reject(new Error()) : call(name, bytes));
    const memory = {
      read: usable((name) => items.get(name)),
      write: usable((name, bytes) => items.set(name, bytes)),
      remove: usable((name) => items.delete(name)),
    };
    let context = storeContext({ extensions: { stores: { memory } } });
    const mac = liveMac(context.system, context.home);
    if (live) context = { ...context, platform: 'darwin', system: mac.system };
    const settings = { type, path: join(context.home, 'store'), provider: 'memory', table: 'items' };
    Object.assign(context.system, { sqlite: jsonSqlite(), dconf: memoryDconf() });
    if (type === 'sqlite') fs.writeFileSync(settings.path, databaseWith({ items: {} }));
    const breakDown = {
      file: ({ path }) => fs.mkdirSync(path, { recursive: true }),
      keychain: () => (context.system.keychain.locked = true),
      defaults: () => fs.mkdirSync(mac.database),
      store() {
        context.system.dconf.away = true;
        fs.writeFileSync(settings.path, databaseWith({}));
      },
      custom: () => (items.broken = true),
    };
    return { breakDown, key: (name, rest) => keyIn(context, settings, { key: [name], ...rest }, { defaults }) };
  }

  test('a key is added, changed and removed, and its neighbour stays', async () => {
    const { key } = setUp();
    expect(await key('first').get()).toBeUndefined();
    await key('first').set('one');
    await key('second').set('two');
    await key('first').set('changed');
    expect(await key('first').get()).toBe('changed');
    await key('first').set(undefined);
    await key('first').set(undefined);
    expect([await key('first').get(), await key('second').get()]).toEqual([undefined, 'two']);
  });

  test('a value keeps its type, and any value does when it is encrypted', async () => {
    const { key } = setUp();
    for (const value of samples) {
      const securities = [
        ...(holds.includes(typeOf(value)) ? [undefined] : []),
        ...(live ? [] : [{ type: 'encrypted' }]),
      ];
      for (const security of securities) {
        await key('value', { type: typeOf(value), security }).set(value);
        expect(sameValue(await key('value', { type: typeOf(value), security }).get(), value), typeOf(value)).toBe(true);
      }
    }
  });

  test('unavailable is not absent', async () => {
    const { key, breakDown } = setUp();
    const { container, get } = key('first');
    breakDown[container.medium](container);
    await expect(get()).rejects.toMatchObject({ kind: 'refused', code: expect.stringMatching(/_UNAVAILABLE$/) });
  });
});
