import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { audit, defineKey, StorageRouter } from '../../src/index.js';
import { intercept } from '../support/effects.js';
import { old, routerMachine, stores } from './router-machine.js';

const plain = { store: 'settings' };
const inCode = (machine, more) => StorageRouter.open({ ...machine.options, stores, ...more });

describe('transaction', () => {
  test('writes each store once, sees its own writes, and migrates what it reads', async () => {
    const machine = routerMachine({ A: 1 }, { a: { ...plain, from: old('A') }, b: plain, c: { store: 'middle' } });
    await (await machine.open()).get('a');
    const replaced = [];
    const system = intercept(machine.system, ({ name, args, call }) => {
      if (/exchange|renameExclusive/.test(name) && args[1].endsWith('.json')) replaced.push(args[1]);
      return call();
    });
    const router = await machine.open({ system });
    const result = await router.transaction(async (t) => {
      t.set('b', (await t.get('a')) + 1);
      t.set('c', (await t.get('b')) + 1);
      t.remove('a');
      return t.get('a');
    });
    expect([result, machine.json('settings.json'), machine.json('middle.json')]).toEqual([
      undefined,
      { b: 2 },
      { c: 3 },
    ]);
    expect(replaced.filter((path) => !path.includes('ledger')).sort()).toEqual(
      ['middle.json', 'settings.json'].map(machine.at),
    );
  });

  test('writes nothing if its function throws or a value is refused', async () => {
    const machine = routerMachine(undefined, { a: plain, b: { store: 'middle', type: 'integer' } });
    const router = await machine.open();
    const mine = new Error('mine');
    await expect(router.transaction((t) => (t.set('a', 1), Promise.reject(mine)))).rejects.toBe(mine);
    await expect(router.transaction((t) => (t.set('a', 1), t.set('b', 'x')))).rejects.toMatchObject({
      code: 'INCOMPATIBLE_TYPES',
    });
    const late = await router.transaction((t) => t);
    expect(() => late.set('a', 1)).toThrow('after its transaction has ended');
    expect(machine.json('settings.json')).toBeUndefined();
  });

  test.each([
    ['a', 'z'],
    ['z', 'a'],
  ])('applies its calls in order to %s and to %s inside it', async (outer, inner) => {
    const keys = { [outer]: { ...plain, key: 'window' }, [inner]: { ...plain, key: ['window', 'width'] } };
    const machine = routerMachine(undefined, keys);
    const router = await machine.open();
    for (const [calls, window] of [
      [[[outer], [inner, 3]], { width: 3 }],
      [
        [
          [outer, { width: 0, height: 0 }],
          [inner, 3],
        ],
        { width: 3, height: 0 },
      ],
      [
        [
          [inner, 3],
          [outer, { width: 0 }],
        ],
        { width: 0 },
      ],
      [[[inner, 3], [outer]], undefined],
      [[[inner, 3], [outer], [inner, 1]], { width: 1 }],
      [[[outer, { width: 0, height: 0 }], [inner]], { height: 0 }],
      [[[inner, 3]], { width: 3, height: 2 }],
    ]) {
      fs.writeFileSync(machine.at('settings.json'), '{"window":{"width":1,"height":2}}');
      const seen = await router.transaction(async (t) => {
        for (const [key, value] of calls) {
          if (value === undefined) t.remove(key);
          else t.set(key, value);
        }
        return [await t.get(outer), await t.get(inner)];
      });
      expect([machine.json('settings.json').window, ...seen]).toEqual([window, window, window?.width]);
    }
  });

  test('loses no increment among several routers', async () => {
    const machine = routerMachine(undefined, { count: plain });
    const routers = await Promise.all([1, 2, 3].map(() => machine.open()));
    const add = (router) => router.transaction(async (t) => t.set('count', ((await t.get('count')) ?? 0) + 1));
    await Promise.all([...routers, ...routers, ...routers].map(add));
    expect(machine.json('settings.json')).toEqual({ count: 9 });
  });
});

test('a large whole number stays a number under that type', async () => {
  const machine = routerMachine(undefined, { a: { ...plain, type: 'number' }, b: plain });
  fs.writeFileSync(machine.at('settings.json'), JSON.stringify({ a: 1e20, b: 1e20 }));
  const router = await machine.open();
  expect([await router.get('a'), await router.get('b')]).toEqual([1e20, 10n ** 20n]);
});

describe('watch', () => {
  test('tells of a write in the tick in which it starts', async () => {
    const machine = routerMachine();
    fs.writeFileSync(machine.at('settings.json'), '{"a":1}');
    const listener = vi.fn();
    onTestFinished((await inCode(machine)).watch(defineKey('a', plain), listener));
    fs.writeFileSync(machine.at('settings.json'), '{"a":2}');
    await vi.waitFor(() => expect(listener.mock.calls).toEqual([[2, 1]]), 5000);
  });

  test('tells of its own writes before they resolve, and of no others after it is stopped', async () => {
    const router = await routerMachine({ A: 1 }, { a: { ...plain, from: old('A') }, b: plain }).open();
    const listener = vi.fn();
    const stop = router.watch('a', listener);
    for (const [key, value] of [
      ['a', 2],
      ['a', 2],
      ['b', 5],
    ])
      await router.set(key, value);
    await router.transaction((t) => t.remove('a'));
    stop();
    await router.set('a', 3);
    expect(listener.mock.calls).toEqual([
      [2, 1],
      [undefined, 2],
    ]);
    expect(() => router.watch('nothing', listener)).toThrow('no key is registered');
  });

  test('follows a file through a new folder, half a save and a replaced folder', async () => {
    const machine = routerMachine();
    const warnings = [];
    const router = await inCode(machine, {
      stores: { s: { type: 'json', path: '~/a/b/s.json' } },
      onEvent: (event) => warnings.push(event),
    });
    const [key, seen] = [defineKey('k', { store: 's' }), []];
    onTestFinished(router.watch(key, (value) => seen.push(value)));
    await router.remove(key);
    const save = (text) => (fs.mkdirSync(machine.at('a/b'), { recursive: true }), machine.write('a/b/s.json', text));
    const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 });
    save('{"k": 1}');
    await until(() => expect(seen).toEqual([1]));
    save('{"k": ');
    await until(() => expect(warnings).toHaveLength(1));
    fs.rmSync(machine.at('a'), { recursive: true });
    save('{"k": 2}');
    await until(() => expect(seen).toEqual([1, 2]));
  });
});

test.each(['settings', 'login', 'vault'])('a date inside an object comes back from %s as a Date', async (store) => {
  const date = { type: 'string', format: 'date-time' };
  const schema = {
    type: 'object',
    $defs: { date },
    properties: { at: date, all: { items: { $ref: '#/$defs/date' } } },
  };
  const machine = routerMachine(undefined, { seen: { store, schema } });
  const value = { at: new Date(1e12 + 5), all: [new Date(0)], text: new Date(0).toISOString() };
  await (await machine.open()).set('seen', value);
  expect(await (await machine.open()).get('seen')).toEqual(value);
});

test('sync records survive JSON', async () => {
  const keys = { a: { ...plain, syncPolicy: 'manual' }, b: { ...plain, syncPolicy: 'manual' } };
  const [first, second] = await Promise.all([1, 2].map(() => routerMachine(undefined, keys).open()));
  await first.transaction((t) => (t.set('a', { é: [1.5] }), t.set('b', 2)));
  const [a, b] = await first.syncSnapshot();
  const sent = JSON.stringify([a, { ...b, value: new Uint8Array(b.value) }]);
  expect(await second.receiveSync(JSON.parse(sent))).toEqual({ keys: ['a', 'b'], errors: [] });
  expect([await second.get('a'), await second.get('b')]).toEqual([{ é: [1.5] }, 2]);
});

describe('a custom migration', () => {
  const legacy = defineKey('legacy', { store: 'old' });
  const moving = (fields) =>
    defineKey('a', {
      ...plain,
      ...fields,
      migration: { migrate: async (t) => (t.set('a', (await t.get(legacy)).trim()), t.remove(legacy)) },
    });

  test('changes its own key once, if it has read it', async () => {
    const machine = routerMachine();
    machine.write('settings.json', { a: 30 });
    const key = defineKey('a', {
      ...plain,
      migration: { migrate: async (t) => t.set('a', (await t.get('a')) * 1000) },
    });
    const router = await inCode(machine);
    expect(await router.registerCatalog({ keys: [key] }, { migrateImmediately: true })).toMatchObject({
      migratedCount: 1,
    });
    expect(await router.forceMigration(key)).toMatchObject({ success: true, migratedCount: 0 });
    expect(await router.get(key)).toBe(30_000);
  });

  test.each([
    ['overwrite', 'again', { migratedCount: 1 }],
    ['fail', 'first', { migratedCount: 0, metadata: { kept: ['a'] } }],
  ])('runs again when its legacy value is back, with onConflict: %s', async (onConflict, value, result) => {
    const machine = routerMachine({ legacy: 'first' });
    const router = await inCode(machine);
    await router.registerCatalog({ keys: [legacy, moving({ onConflict })] });
    expect(await router.get('a')).toBe('first');
    expect(await router.forceMigration('a')).toMatchObject({ success: true, migratedCount: 0 });
    machine.write('old.json', { legacy: 'again' });
    expect(await router.forceMigration('a')).toMatchObject({ success: true, ...result });
    expect([await router.get('a'), machine.json('old.json')]).toEqual([value, {}]);
  });
});

test('audit takes a catalog without registering it', async () => {
  const machine = routerMachine(undefined, { a: plain });
  const router = await machine.open();
  const catalog = { name: 'later', keys: { b: plain } };
  for (const report of [await router.audit(catalog), await audit({ ...catalog, stores }, machine.options)]) {
    expect(report.keys).toMatchObject([{ id: 'b', catalog: 'later' }]);
    expect(report.findings.map(({ id }) => id)).toEqual(['b', 'b']);
  }
  await expect(router.get('b')).rejects.toMatchObject({ reason: 'UNKNOWN_KEY' });
});
