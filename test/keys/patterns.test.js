import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyMachine, old } from './key-machine.js';

const store = 'old';
const name = { each: 'name' };
const all = (to, from, more) => ({ store: to, key: [name], from: { store: from, key: [name] }, ...more });
const inOld = (content, keys) => keyMachine({ home: { 'old.json': content }, keys });

describe('a pattern', () => {
  test.each([
    [
      'passes over members that cannot have the rest of its path',
      { l: [{ a: 1 }, 2, [3], null, { b: 4 }] },
      { key: ['l', name, 'b'], from: old(['l', name, 'a']) },
      { l: [{ b: 1 }, 2, [3], null, { b: 4 }] },
    ],
    [
      'sets a value in every match',
      { a: {}, b: { on: false }, c: 1 },
      { key: [name, 'on'], value: true },
      { a: { on: true }, b: { on: true }, c: 1 },
    ],
    [
      'copies one value to every match',
      { on: 1, l: [{}, {}] },
      { key: ['l', name, 'on'], from: old('on') },
      { l: [{ on: 1 }, { on: 1 }] },
    ],
    [
      'turns two levels round',
      { a: { x: { p: 1 }, y: { p: 2, q: 3 } } },
      { key: ['b', { each: 'j' }, { each: 'i' }], from: old(['a', { each: 'i' }, { each: 'j' }]) },
      { a: { x: {}, y: {} }, b: { p: { x: 1, y: 2 }, q: { y: 3 } } },
    ],
    ['computes names', { A: 1, b: 2 }, { key: [{ expr: 'name.lowerAscii()' }], from: old([name]) }, { a: 1, b: 2 }],
    [
      'turns a list into an object',
      { l: [{ id: 'a' }, { id: 'b' }] },
      {
        key: ['o', { expr: 'value.id' }],
        from: old(['l', name]),
        transform: '{"from": value.id, "of": size(parent), "at": name}',
      },
      { l: [], o: { a: { from: 'a', of: 2, at: 0 }, b: { from: 'b', of: 2, at: 1 } } },
    ],
    ['wraps each value', { a: 1, b: { v: 2 } }, { key: [name, 'v'], from: old([name]) }, { a: { v: 1 }, b: { v: 2 } }],
    [
      'takes a name such as __proto__ as text',
      { 'x__proto__.bak': 1 },
      { key: [name], from: old([{ ...name, prefix: 'x', suffix: '.bak' }]) },
      JSON.parse('{"__proto__": 1}'),
    ],
  ])('%s', async (_, before, rule, after) => {
    const machine = await inOld(before, { rule: { store, ...rule } });
    await machine.roundTrip(() => expect(machine.json('old.json')).toEqual(after));
    expect(machine.plan.operations).toHaveLength(1);
  });

  test.each([
    ['SHARED_DESTINATION', { A: 1, a: 2 }, { store: 'new', key: [{ expr: 'name.lowerAscii()' }], from: old([name]) }],
    ['KEY_CONFLICT', { A: 1, a: 2 }, { key: [{ expr: 'name.lowerAscii()' }], from: old([name]) }],
    ['NOT_IDEMPOTENT', { a: 1 }, { key: [{ ...name, prefix: 'new.' }], from: old([name]) }],
    [
      'NOT_IDEMPOTENT',
      { 'x.x.a': 1, 'x.a': 2 },
      { key: [name], from: old([{ ...name, prefix: 'x.' }]), onConflict: 'overwrite' },
    ],
    ['INCOMPATIBLE_KEY', { l: [1] }, { key: ['m', name], from: old(['l', name]) }],
    [
      'TRANSFORMATION',
      { a: 1 },
      { store: 'new', key: [{ expr: 'value == 1 ? dyn(true) : dyn("")' }], from: old([name]) },
    ],
    [
      'TOO_MANY_MATCHES',
      { l: Array(501).fill(0), m: Array(500).fill([]) },
      { key: ['m', { each: 'j' }, name], from: old(['l', name]) },
    ],
  ])('is refused with %s (%#)', async (code, before, rule) => {
    await (await inOld(before, { rule: { store, ...rule } })).refuses(code);
  });

  test('matches what earlier keys write, also in a store of files', async () => {
    const machine = await inOld({ a: 'x' }, { z: all('mid', 'old'), y: all('files', 'mid'), x: all('new', 'files') });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{}, { a: 'x' }]),
    );
  });

  test('that is skipped keeps its sources from other keys', async () => {
    const machine = await inOld(
      { a: 1 },
      { later: all('mid', 'old', { when: 'false' }), a: { store: 'new', from: old('a') } },
    );
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ a: 1 }, { a: 1 }]),
    );
  });

  test('is sensitive match by match', async () => {
    const machine = await inOld({ size: 'large', password: 'hunter2' }, { every: all('new', 'old') });
    const text = JSON.stringify(await machine.diff());
    expect(text).toContain('large');
    expect(text).not.toContain('hunter2');
  });

  test('says whether it is done, or matches nothing', async () => {
    const machine = await inOld({ a: 1 }, { done: all('old', 'mid'), idle: all('files', 'new') });
    expect(await machine.statuses()).toEqual({ done: 'migrated', idle: 'missing' });
  });
});

describe('names from data', () => {
  const content = { '../out': 'a', '..': 'b', '/etc/x': 'c', '100%': 'd', '.decamp-x': 'e' };

  test('stay inside a file store, and come back from it', async () => {
    const machine = await inOld(content, { out: all('files', 'old') });
    await machine.apply();
    expect(fs.readdirSync(machine.home).sort()).toEqual(['files', 'old.json']);
    expect(fs.readdirSync(machine.at('files'))).toHaveLength(5);
    fs.symlinkSync('../old.json', machine.at('files/link'));
    fs.mkdirSync(machine.at('files/folder'));
    await machine.use({ back: all('new', 'files') });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual(content));
  });

  test('are listed from a keychain service, without its master key', async () => {
    const keychain = { 'notes/a': '1', 'notes/master-key': 'k', 'other/b': '2' };
    const machine = await keyMachine({ keychain, keys: { every: all('new', 'login') } });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ a: '1' }));
  });
});
