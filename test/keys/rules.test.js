import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyMachine, old } from './key-machine.js';

const store = 'old';
const guard = 'stored("version") == 1';
const file = (type, name, more) => ({ old: { type, path: `~/${name}`, ...more } });

describe('value', () => {
  test('replaces what is there, unless onConflict says otherwise', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { a: 1, b: 1 } },
      keys: {
        a: { store, value: { z: [1.5, null], y: '${env.WHO}' } },
        b: { store, value: 2, onConflict: 'keepDestination' },
        c: { store, value: 3, onConflict: 'keepDestination' },
      },
      env: { WHO: 'a "b" ${c}' },
    });
    await machine.roundTrip(() =>
      expect(JSON.stringify(machine.json('old.json'))).toBe('{"a":{"z":[1.5,null],"y":"a \\"b\\" ${c}"},"b":1,"c":3}'),
    );
    await machine.use({ a: { store, value: 2, onConflict: 'fail' } });
    await machine.refuses('KEY_CONFLICT');
  });

  test('is sensitive if it comes from a variable that is named like a secret', async () => {
    const machine = await keyMachine({
      keys: { a: { store, value: 'x ${env.API_TOKEN}' } },
      env: { API_TOKEN: 'hunter2' },
    });
    await machine.roundTrip((result) => expect(JSON.stringify(result)).not.toContain('hunter2'));
  });

  test('is refused at a place that another key moves away', async () => {
    const keys = { a: { store, value: 2, when: 'stored("a") == 1' }, b: { store: 'new', from: old('a') } };
    await (await keyMachine({ home: { 'old.json': { a: 1 } }, keys })).refuses('PLACES_OVERLAP');
  });
});

describe('state: absent', () => {
  const home = { 'old.json': { legacy: { size: 1, junk: 2 }, kept: 3 } };
  const keys = { legacy: { store, state: 'absent' }, size: { store: 'new', from: old(['legacy', 'size']) } };

  test('comes after the keys that read from it', async () => {
    const machine = await keyMachine({ home, keys });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ kept: 3 }, { size: 1 }]),
    );
  });

  test('waits for a key that is skipped', async () => {
    const machine = await keyMachine({ home, keys: { ...keys, size: { ...keys.size, when: 'false' } } });
    expect((await machine.apply()).outcome).toBe('unchanged');
  });

  test('of an index is refused, as the next item would go next', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { l: [1, 2] } },
      keys: { a: { store, key: ['l', 0], state: 'absent' } },
    });
    await machine.refuses('NOT_IDEMPOTENT');
  });

  test('removes the items that meet `where`, and rolls back beside a later edit', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { l: [1, 2, 3, 4, 5] } },
      keys: {
        even: { store, key: ['l', { each: 'i' }], where: 'value % 2 == 0', state: 'absent', needs: ['check'] },
        first: { store: 'new', from: old(['l', { each: 'i' }]), where: 'value == 1' },
      },
      commands: { check: { run: ['check'], readOnly: true, needs: ['first'] } },
    });
    await machine.apply();
    expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ l: [3, 5] }, { first: 1 }]);
    machine.edit('old.json', { l: [5, 3] });
    await machine.refuses('KEY_CHANGED', machine.rollback);
    machine.edit('old.json', { l: [3, 5], other: true });
    await machine.rollback();
    expect(machine.json('old.json')).toEqual({ l: [1, 2, 3, 4, 5], other: true });
  });
});

describe('a change in place', () => {
  test.each([
    ['repeats', { transform: 'value + "!"' }],
    ['fails on its own result', { transform: 'value.split(",")' }],
    ['is guarded only by the history', { transform: 'value + "!"', when: '!("a" in history)' }],
    ['is guarded by a version that stays', { transform: 'value + "!"', when: guard }],
  ])('that %s is refused', async (_, rule) => {
    const machine = await keyMachine({
      home: { 'old.json': { a: 'x', version: 1 } },
      keys: { a: { store, ...rule }, version: { store } },
    });
    expect((await machine.refuses('NOT_IDEMPOTENT')).hint).toMatch(/where.*stored\("version"\)/);
  });

  test('follows a move to the same place, and may name its place as its source', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { a: 'X' } },
      keys: {
        a: { store, key: 'b', from: old('b'), transform: 'value.lowerAscii()' },
        b: { store, from: old('a') },
      },
    });
    await machine.roundTrip(() => expect(machine.json('old.json')).toEqual({ b: 'x' }));
  });

  test('is guarded by a file that the run deletes', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { b: 1 }, 'new.json': { a: 1 } },
      stores: file('json', 'old.json', { removeWhenEmpty: true }),
      keys: {
        a: { store: 'new', transform: 'value * 10', when: 'pathExists("~/old.json")' },
        b: { store: 'new', from: old('b') },
      },
    });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([undefined, { a: 10, b: 1 }]),
    );
  });
});

describe('a version guard', () => {
  const job = {
    home: { 'old.json': { version: 1, timeout: 30, zoom: 2 } },
    keys: {
      timeout: { store, when: guard, transform: 'value * 1000' },
      version: { store, when: guard, value: 2 },
      zoom: { store, when: guard, transform: 'value * 100' },
    },
  };

  test.each(['timeout', 'version'])('brings all its keys along with --only %s', async (id) => {
    const machine = await keyMachine(job);
    await machine.roundTrip(() => expect(machine.json('old.json')).toEqual({ version: 2, timeout: 30000, zoom: 200 }), {
      only: [id],
    });
  });

  test.each(['zoom', 'version'])('leaves them all out with --exclude %s', async (id) => {
    expect((await (await keyMachine(job)).apply({ exclude: [id] })).outcome).toBe('unchanged');
  });
});

describe('within', () => {
  const text = '{ "colours":"dark",  "n":1.0, "apiToken":"hunter2" }';

  test('changes only its part of the text, and shows no secret beside it', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { state: text } },
      keys: {
        theme: { store, key: 'state', within: 'theme', from: old('state', { within: 'colours' }) },
        upper: { store, key: 'state', within: 'theme', transform: 'value.upperAscii()' },
        copy: { store: 'files', within: ['a', 'n'], from: old('state', { within: 'n' }), keepSource: true },
      },
    });
    await machine.roundTrip(async (result) => {
      expect(JSON.parse(machine.json('old.json').state)).toEqual({ theme: 'DARK', n: 1, apiToken: 'hunter2' });
      expect(machine.json('old.json').state).toContain('"n":1.0, "apiToken":"hunter2"');
      expect(machine.json('files/copy')).toEqual({ a: { n: 1 } });
      expect(JSON.stringify([result, await machine.rollback({ dryRun: true })])).not.toContain('hunter2');
    });
  });

  test('reaches into a value that the run has just moved', async () => {
    const machine = await keyMachine({
      home: { 'old.json': { state: text } },
      keys: {
        state: { store: 'new', from: old('state') },
        a: { store: 'new', key: 'state', within: 'colours', value: 'light' },
      },
    });
    await machine.roundTrip(() => expect(machine.json('new.json').state).toBe(text.replace('dark', 'light')));
  });

  test('with a pattern passes over plain values, but not over a damaged document', async () => {
    const machine = await keyMachine({
      home: { 'files/a': '{"x.1": 1, "y": 2}', 'files/b': 'plain' },
      keys: { x: { store: 'files', key: [{ each: 'file' }], within: [{ each: 'n', prefix: 'x.' }], state: 'absent' } },
    });
    await machine.roundTrip(() =>
      expect([machine.read('files/a'), machine.read('files/b')]).toEqual(['{"y": 2}', 'plain']),
    );
    machine.write('files/b', '{"x.1": ');
    await machine.refuses('STORE_DAMAGED');
  });
});

describe('removeWhenEmpty', () => {
  const moveOut = (type, text, key, more) =>
    keyMachine({
      home: { f: text },
      stores: file(type, 'f', { removeWhenEmpty: true, ...more }),
      keys: { a: { store: 'new', from: old(key) } },
    });

  test.each([
    ['json', '{"s": {"a": "1"}}', ['s', 'a'], false],
    ['ini', '# mine\n[s]\na = 1\n', ['s', 'a'], false],
    ['json', '{"a": "1", "b": {}}', 'a', true],
    ['dotenv', 'A=1\nalias ll="ls -l"\n', 'A', true, { dialect: 'shell' }],
  ])('%s %j', async (type, text, key, stays, more) => {
    const machine = await moveOut(type, text, key, more);
    await machine.roundTrip(({ diff }) => {
      expect(fs.existsSync(machine.at('f'))).toBe(stays);
      expect(diff.changes[0].places.some(({ place }) => place.includes('no key left'))).toBe(!stays);
    });
  });
});
