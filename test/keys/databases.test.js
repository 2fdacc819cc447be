// SQLite and dconf behind stand-ins. test/system has the same stores with the real libraries.
import { describe, expect, test } from 'vitest';
import { sweepFaults, sweepRecovery } from '../support/faults.js';
import { databaseWith, jsonSqlite, memoryDconf, rowsIn } from '../support/memory-databases.js';
import { simulatedMachine } from '../support/simulated-machine.js';
import { keyJob, old } from './key-machine.js';

const row = (key, more) => ({ store: 'db', key, ...more });
const setting = (key, more) => ({ store: 'apps', key, ...more });
const blob = (text) => ['blob', Buffer.from(text).toString('base64')];

function databaseJob({ rows = {}, settings = {}, home, keys, ...rest }) {
  const [sqlite, dconf] = [jsonSqlite(), memoryDconf()];
  return keyJob({
    home: { 'app/state.db': databaseWith({ items: rows }), ...home },
    stores: {
      db: { type: 'sqlite', path: '~/app/state.db', table: 'items' },
      upper: { type: 'sqlite', path: '~/app/state.db', table: 'ITEMS' },
      text: { type: 'sqlite', path: '~/app/state.db', table: 'items', encoding: 'utf-8' },
      none: { type: 'sqlite', path: '~/none.db', table: 'items' },
      apps: { type: 'dconf', path: '/org/' },
      inner: { type: 'dconf', path: '/org/old' },
    },
    keys,
    memories: [dconf.values],
    system: (base) => ({ ...base, sqlite, dconf }),
    prepare() {
      dconf.values.clear();
      for (const [path, [type, data]] of Object.entries(settings)) dconf.values.set(path, { type, data });
    },
    normalise: (state) => ({ ...state, dconf: Object.fromEntries(dconf.values) }),
    ...rest,
  });
}

const databaseMachine = (job) => simulatedMachine(databaseJob(job));
const rowsOf = (machine) => rowsIn(machine.read('app/state.db'), 'items');

describe('sqlite', () => {
  test('the number of reads does not grow with the rows, and each phase is one transaction', async () => {
    async function callsFor(count) {
      const names = Array.from({ length: count }, (_, index) => `k${index}`);
      const rows = Object.fromEntries(names.map((name) => [name, name]));
      const keys = Object.fromEntries(names.map((name) => [name, row(`new.${name}`, { from: row(name) })]));
      const machine = await databaseMachine({ rows, keys });
      await machine.apply();
      expect(rowsOf(machine)).toEqual(Object.fromEntries(names.map((name) => [`new.${name}`, name])));
      await machine.rollback();
      expect(rowsOf(machine)).toEqual(rows);
      return machine.system.sqlite.calls;
    }
    const calls = await callsFor(10);
    expect(calls.filter((call) => call === 'write')).toHaveLength(4);
    expect(await callsFor(25)).toEqual(calls);
  });

  test('text that was in a blob stays in one', async () => {
    const machine = await databaseMachine({
      rows: { a: blob('{"n":1}'), b: 'text', c: blob('old'), d: blob('name'), e: blob('low') },
      keys: {
        a: row('x', { serializer: 'json', from: row('a', { serializer: 'json' }), transform: 'value.n + 1' }),
        b: row('c', { type: 'string', from: row('b'), onConflict: 'overwrite' }),
        e: { store: 'text', key: 'y', from: { store: 'text', key: 'e' }, transform: 'value + "er"' },
        d: { store: 'new', from: row('d', { type: 'string' }) },
      },
    });
    await machine.roundTrip(() => {
      expect([rowsOf(machine), machine.json('new.json')]).toEqual([
        { x: blob('2'), c: blob('text'), y: blob('lower') },
        { d: 'name' },
      ]);
    });
  });

  test.each([
    ['SAME_PLACE', { store: 'upper', key: 'a', from: row('a') }],
    ['INCOMPATIBLE_TYPES', row('b', { from: row('a'), transform: '[value]' })],
    ['STORE_UNAVAILABLE', { store: 'none', from: row('a') }],
  ])('%s is refused', async (code, key) => {
    const machine = await databaseMachine({ rows: { a: 'one' } });
    const error = await machine
      .use({ key })
      .then(() => machine.apply())
      .catch((thrown) => thrown);
    expect([error.code, ...error.problems.map((problem) => problem.code)]).toContain(code);
    expect(rowsOf(machine)).toEqual({ a: 'one' });
  });

  test('a database that does not exist is a source without values', async () => {
    const machine = await databaseMachine({ keys: { a: { store: 'new', from: { store: 'none', key: 'a' } } } });
    expect(await machine.statuses()).toEqual({ a: 'missing' });
  });

  test('a row that another program changes just before the transaction keeps that change', async () => {
    const machine = await databaseMachine({ rows: { a: 'one' }, keys: { a: { store: 'new', from: row('a') } } });
    const { sqlite } = machine.system;
    const write = (...args) => (
      machine.write('app/state.db', databaseWith({ items: { a: 'theirs' } })),
      sqlite.write(...args)
    );
    await expect(machine.apply({ system: { ...machine.system, sqlite: { ...sqlite, write } } })).rejects.toMatchObject({
      code: 'KEY_CHANGED',
    });
    expect([rowsOf(machine), machine.read('new.json')]).toEqual([{ a: 'theirs' }, undefined]);
  });

  test('a database that is open is refused, in a rollback too', async () => {
    const machine = await databaseMachine({ rows: { a: 'one' }, keys: { a: row('b', { from: row('a') }) } });
    const processes = { ...machine.system.processes, holdersOf: async (path) => [{ pid: 7, name: 'code', path }] };
    const system = { ...machine.system, processes };
    await machine.refuses('IN_USE', () => machine.apply({ system }));
    await machine.apply();
    await machine.refuses('IN_USE', () => machine.rollback({ system }));
  });
});

describe('dconf', () => {
  const settings = { '/org/old/size': ['u', '12'], '/org/old/one/name': ['s', 'Main'], '/org/other': ['b', true] };

  test('a folder moves with its types', async () => {
    const machine = await databaseMachine({ settings, keys: { all: setting('new', { from: setting('old') }) } });
    await machine.roundTrip(() => {
      expect(Object.fromEntries(machine.system.dconf.values)).toEqual({
        '/org/new/size': { type: 'u', data: '12' },
        '/org/new/one/name': { type: 's', data: 'Main' },
        '/org/other': { type: 'b', data: true },
      });
    });
  });

  test.each([
    ['a value of another type than the key has', setting('old/size', { from: old('text'), onConflict: 'overwrite' })],
    ['a number beyond the type', setting('old/size', { from: old('negative'), onConflict: 'overwrite' })],
    ['a value of another type than the schema declares', setting('declared', { from: old('text') })],
    ['a list whose type nothing tells', setting('new', { from: old('empty') })],
  ])('%s is never stored', async (_, key) => {
    const home = { 'old.json': { text: '12', negative: -1, empty: [] } };
    const machine = await databaseMachine({ settings, home, keys: { key } });
    machine.system.dconf.types.set('/org/declared', 'i');
    await machine.refuses('VALUE_UNFIT');
  });

  test('rules and patterns see plain values, and keep the types', async () => {
    const profiles = { '/org/old/a/font': ['q', '9'], '/org/old/b/font': ['u', '10'], '/org/old/b/big': ['y', '1'] };
    const machine = await databaseMachine({
      settings: { ...profiles, '/org/old/count': ['t', '1'], '/org/old/gone': ['b', true] },
      keys: {
        fonts: {
          store: 'inner',
          key: [{ each: 'profile' }, 'size'],
          from: { store: 'inner', key: [{ each: 'profile' }, 'font'] },
          transform: 'has(parent.big) ? value + parent.big : value',
        },
        count: setting('old/count', { value: 5 }),
        gone: setting('old/gone', { state: 'absent' }),
      },
    });
    await machine.roundTrip(() => {
      const found = [...machine.system.dconf.values].map(([path, { type, data }]) => `${path} ${type} ${data}`);
      expect(found.sort()).toEqual([
        '/org/old/a/size q 9',
        '/org/old/b/big y 1',
        '/org/old/b/size u 11',
        '/org/old/count t 5',
      ]);
    });
  });

  test('two stores that name one key do not remove it', async () => {
    const keys = { size: setting('old/size', { from: { store: 'inner', key: 'size' } }) };
    await (await databaseMachine({ settings, keys })).refuses('SAME_PLACE');
  });

  test('a name that is both a key and a folder is refused', async () => {
    const twins = { ...settings, '/org/old/one': ['s', 'key'] };
    const keys = { one: setting('new', { from: setting('old/one') }) };
    await (await databaseMachine({ settings: twins, keys })).refuses('DUPLICATE_KEY');
  });
});

describe('databases end wholly before or wholly after', () => {
  const job = () =>
    databaseJob({
      rows: { a: 'one', b: ['integer', '2'], other: 'stays' },
      settings: { '/org/old/size': ['u', '12'], '/org/old/name': ['s', 'Main'] },
      keys: {
        a: row('x', { from: row('a') }),
        b: setting('new/count', { from: row('b') }),
        size: setting('new/size', { from: setting('old/size') }),
        name: row('name', { from: setting('old/name') }),
      },
    });
  test.each(['crash', 'after'])('%s at every effect', (mode) => sweepFaults(job(), 'apply', mode));
  test('crashing in a rollback', () => sweepFaults(job(), 'rollback', 'crash'));
  test('crashing in a recovery', () => sweepRecovery(job(), 'apply', 'crash'));
});
