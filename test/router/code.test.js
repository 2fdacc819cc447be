import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkCompatibility, defineKey, StorageRouter } from '../../src/index.js';
import { projectRoot } from '../support/scratch.js';
import { old, routerMachine, stores } from './router-machine.js';

async function withCatalog(legacy, keys, options) {
  const machine = routerMachine(legacy);
  const router = await machine.open(options);
  await router.registerCatalog({ name: 'code', keys });
  return { machine, router };
}

describe('migrations in code', () => {
  const legacy = defineKey('legacy', { store: 'old', key: 'a', type: 'string' });

  test('simple, transforming and aggregating ones form a pipeline', async () => {
    const simple = defineKey('simple', { store: 'middle', type: 'string', from: legacy });
    const length = defineKey('length', {
      store: 'middle',
      type: 'integer',
      from: simple,
      transform: async (text) => text.length,
    });
    const sum = defineKey('sum', {
      store: 'settings',
      combine: { length, b: old('b'), c: old('c', { optional: true }) },
      transform: (values, context) => ({ ...values, user: context.values.user }),
    });
    const { machine, router } = await withCatalog({ a: 'abc', b: 2 }, [simple, length, sum], {
      values: { user: 'me' },
    });
    expect(await router.get(sum)).toEqual({ length: 3, b: 2, c: null, user: 'me' });
    expect(machine.json('old.json')).toEqual({});
  });

  test('a condition sees the application, the machine and the history', async () => {
    let seen;
    const when = (context) => (seen = context).history.has('first');
    const keys = { first: { store: 'settings', from: old('a') }, second: { store: 'settings', from: old('b'), when } };
    const { router } = await withCatalog({ a: 1, b: 2 }, keys, { appVersion: '1.4', platform: 'ios' });
    expect(await router.get('second')).toBeUndefined();
    expect([await router.get('first'), await router.get('second')]).toEqual([1, 2]);
    expect(seen).toMatchObject({ appVersion: '1.4', platform: 'ios', memory: expect.any(Number) });
  });

  function splitting(after = () => {}, rest = {}) {
    const migration = {
      shouldMigrate: async (_, transaction) => (await transaction.get(legacy)) !== undefined,
      async migrate(transaction) {
        const [first, last] = (await transaction.get(legacy)).split(' ');
        transaction.set('first', first);
        transaction.set('last', last);
        return after(transaction);
      },
    };
    return [
      legacy,
      defineKey('first', { store: 'settings', migration, ...rest }),
      defineKey('last', { store: 'settings' }),
    ];
  }

  test('a custom one commits all of its writes, once, and can be rolled back', async () => {
    let calls = 0;
    const keys = splitting((transaction) => (transaction.remove(legacy), { calls: ++calls }));
    const { machine, router } = await withCatalog({ a: 'Ada King' }, keys);
    const [result, value] = await Promise.all([router.forceMigration('first'), router.get('first')]);
    expect([result, value]).toMatchObject([{ success: true, migratedCount: 1, metadata: { calls: 1 } }, 'Ada']);
    expect([machine.json('old.json'), machine.json('settings.json'), calls]).toEqual([
      {},
      { first: 'Ada', last: 'King' },
      1,
    ]);
    await machine.rollback();
    expect([machine.json('old.json'), await router.get('first')]).toEqual([{ a: 'Ada King' }, 'Ada']);
  });

  test('a custom one says that its keys need a catalog', async () => {
    const machine = routerMachine({ a: 'Ada King' });
    const [, first] = splitting();
    await expect((await StorageRouter.open({ ...machine.options, stores })).get(first)).rejects.toMatchObject({
      code: 'VALIDATION',
      hint: expect.stringContaining('registerCatalog'),
    });
    expect(machine.json('old.json')).toEqual({ a: 'Ada King' });
  });

  test('a custom one that throws leaves everything as it was', async () => {
    const keys = splitting((transaction) => {
      transaction.remove(legacy);
      throw new Error('Ada');
    });
    const { machine, router } = await withCatalog({ a: 'Ada King' }, keys);
    const before = machine.snapshot();
    await expect(router.get('first')).rejects.toMatchObject({
      code: 'TRANSFORMATION',
      message: expect.not.stringContaining('Ada'),
    });
    expect(machine.snapshot()).toEqual(before);
  });

  test('a custom one runs before the keys that it feeds, and not after remove', async () => {
    const next = defineKey('next', { store: 'middle', from: { store: 'settings', key: 'first' } });
    expect(await (await withCatalog({ a: 'Ada King' }, [...splitting(), next])).router.get(next)).toBe('Ada');
    const { router } = await withCatalog({ a: 'Ada King' }, splitting());
    await router.remove('first');
    expect(await router.get('first')).toBeUndefined();
  });

  test('the frozen notes say that a migration has run, and later ones are refused', async () => {
    const { machine, router } = await withCatalog({ a: 'Ada King' }, splitting());
    const notes = fs.readFileSync(join(projectRoot, 'test/fixtures/router-notes/v1/router.json'), 'utf8');
    fs.mkdirSync(machine.stateDir);
    fs.writeFileSync(join(machine.stateDir, 'router.json'), notes.replace('/home/me', machine.home));
    expect(await router.get('first')).toBeUndefined();
    fs.writeFileSync(join(machine.stateDir, 'router.json'), '{"version": 2}');
    await expect(router.get('first')).rejects.toMatchObject({ reason: 'ROUTER_FORMAT_NEWER' });
  });

  test('one that writes through its own router fails instead of hanging', async () => {
    const { router } = await withCatalog(
      { a: 'Ada King' },
      splitting(() => router.set('last', 'x')),
    );
    await expect(router.get('first')).rejects.toMatchObject({ code: 'IN_PROGRESS' });
  });
});

describe('catalogs', () => {
  const theme = defineKey('theme', { store: 'settings', from: old('a') });
  const stray = defineKey('stray', { store: 'settings' });

  test('any defined key works until one is registered', async () => {
    const router = await StorageRouter.open({ ...routerMachine({ a: 'dark' }).options, stores });
    expect(await Promise.all([router.get(theme), router.get(theme), router.get(stray)])).toEqual([
      'dark',
      'dark',
      undefined,
    ]);
    await router.registerCatalog({ keys: [theme] });
    expect(await router.get('theme')).toBe('dark');
    await expect(router.get(stray)).rejects.toMatchObject({ code: 'VALIDATION', reason: 'UNKNOWN_KEY' });
    await expect(router.get('them')).rejects.toMatchObject({ hint: 'Did you mean "theme"?' });
  });

  test('they add up, from code and from files, and need not be awaited', async () => {
    const machine = routerMachine({ a: 'dark' }, { own: { store: 'settings' } });
    const router = await StorageRouter.open(machine.options);
    void router.registerCatalog(machine.file);
    void router.registerCatalog({ name: 'code', keys: [theme] });
    expect(await router.get('theme')).toBe('dark');
    expect((await router.audit()).keys.map(({ id, catalog }) => `${catalog}/${id}`)).toEqual(['app/own', 'code/theme']);
  });

  test.each([
    ['a name', [defineKey('theme', { store: 'middle' })]],
    ['a place', [defineKey('other', { store: 'settings', key: 'theme' })]],
    ['a name within one catalog', [stray]],
  ])('%s declared twice is rejected, and nothing is added', async (_, keys) => {
    const { router } = await withCatalog(undefined, [theme]);
    await expect(router.registerCatalog({ keys: [stray, ...keys] })).rejects.toMatchObject({ code: 'VALIDATION' });
    await expect(router.get(stray)).rejects.toMatchObject({ reason: 'UNKNOWN_KEY' });
  });

  test('migrateImmediately sweeps all that it can', async () => {
    const machine = routerMachine({ a: 1, b: 'abc', c: 3 });
    const key = (name) => [name, { store: 'settings', from: old(name), transform: 'int(value)' }];
    const keys = Object.fromEntries(['a', 'b', 'c', 'd'].map(key));
    const result = await (await machine.open()).registerCatalog({ keys }, { migrateImmediately: true });
    expect(result).toMatchObject({ success: false, migratedCount: 2, errors: [{ code: 'TRANSFORMATION', id: 'b' }] });
    expect([machine.json('old.json'), machine.json('settings.json')]).toEqual([{ b: 'abc' }, { a: 1, c: 3 }]);
  });
});

test('a store, a serializer, key material and defaults can be supplied', async () => {
  const items = new Map();
  const router = await StorageRouter.open({
    ...routerMachine().options,
    stores: { own: { type: 'custom', provider: 'memory' } },
    defaults: { encryption: { keyMaterial: { provider: 'fixed' } } },
  });
  router.registerStore('memory', {
    read: async (name) => items.get(name),
    write: async (name, bytes) => void items.set(name, Buffer.from(bytes)),
    remove: async (name) => void items.delete(name),
  });
  router.registerSerializer('csv', {
    serialize: (list) => Buffer.from(list.join()),
    deserialize: (bytes) => Buffer.from(bytes).toString().split(',').map(Number),
  });
  router.registerKeyMaterial('fixed', async () => Buffer.from('key'));
  await router.registerCatalog({
    keys: { list: { store: 'own', serializer: 'csv' }, note: { store: 'own', security: 'encrypted' } },
  });
  await router.set('list', [1, 2]);
  await router.set('note', 'text');
  expect([String(items.get('list')), items.get('note').length]).toEqual(['1,2', 32]);
  expect([await router.get('list'), await router.get('note')]).toEqual([[1, 2], 'text']);
  await expect(router.set('list', ['a'])).rejects.toMatchObject({ code: 'INCOMPATIBLE_TYPES' });
});

test.each([
  [{ type: 'integer' }, { type: 'number' }, []],
  [{ type: 'string' }, { type: 'integer' }, ['INCOMPATIBLE_TYPES']],
  [{ type: 'string' }, { type: 'integer', transform: Number }, []],
  [{}, { key: 'a' }, ['VALIDATION']],
  [{}, { key: 'a', security: 'encrypted' }, []],
  [{ availability: 'phoneOnly' }, { availability: 'watchOnly' }, ['CONDITION_NOT_MET']],
])('checkCompatibility(%j, %j) finds %j', (from, to, codes) => {
  const { compatible, errors } = checkCompatibility(
    defineKey('a', { store: 's', ...from }),
    defineKey('b', { store: 's', ...to }),
  );
  expect([compatible, errors.map(({ code }) => code)]).toEqual([codes.length === 0, codes]);
});
