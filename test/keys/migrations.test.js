import { describe, expect, test } from 'vitest';
import { keyMachine, old, plist } from './key-machine.js';

const effects = (change) => change.places.map(({ place, effect }) => `${effect} ${place}`);

describe('one key', () => {
  const keys = (more) => ({ theme: { store: 'new', key: ['ui', 'theme'], from: old('Theme'), ...more } });
  const home = (present) => ({ 'old.json': { Theme: 'dark', x: 1 }, 'new.json': { ui: { theme: present } } });

  test('moves, and shows both values with their types and the changed lines', async () => {
    const machine = await keyMachine({ home: home(), keys: keys() });
    await machine.roundTrip(async ({ diff }) => {
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ x: 1 }, { ui: { theme: 'dark' } }]);
      const value = { type: 'string', text: '"dark"' };
      expect(diff.changes[0].places).toEqual([
        { place: 'new:ui.theme', effect: 'write', new: value },
        { place: 'old:Theme', effect: 'remove', old: value },
      ]);
      const lines = [{ sign: '-', line: 2, text: '  "Theme": "dark",' }];
      expect(diff.stores).toContainEqual({ path: machine.at('old.json'), lines });
      expect(await machine.statuses()).toEqual({ theme: 'migrated' });
    });
  });

  test('on a fresh install there is nothing to do, and no file is made', async () => {
    const machine = await keyMachine({ keys: { ...keys(), listed: { store: 'files' } } });
    expect((await machine.apply()).outcome).toBe('unchanged');
    expect(Object.keys(machine.state().home)).toEqual(['.']);
    expect(await machine.statuses()).toEqual({ theme: 'missing', listed: 'missing' });
  });

  test('an equal destination is left alone, and the source drained', async () => {
    const machine = await keyMachine({ home: home('dark'), keys: keys() });
    const before = machine.read('new.json');
    await machine.roundTrip(({ results: [change] }) => {
      expect([change.action, ...effects(change)]).toEqual(['drain', 'keep new:ui.theme', 'remove old:Theme']);
      expect([machine.json('old.json'), machine.read('new.json')]).toEqual([{ x: 1 }, before]);
    });
  });

  test('a differing destination is refused by default', async () => {
    const machine = await keyMachine({ home: home('light'), keys: keys() });
    await machine.refuses('KEY_CONFLICT');
    expect(await machine.statuses()).toEqual({ theme: 'conflict' });
  });

  test.each([
    ['keepDestination', 'light', ['keep new:ui.theme', 'discard old:Theme']],
    ['overwrite', 'dark', ['write new:ui.theme', 'remove old:Theme']],
  ])('onConflict: %s', async (onConflict, value, expected) => {
    const machine = await keyMachine({ home: home('light'), keys: keys({ onConflict }) });
    await machine.roundTrip(({ results: [change] }) => {
      expect(effects(change)).toEqual(expected);
      expect(change.places[0].old.text).toBe('"light"');
      expect([machine.json('old.json'), machine.json('new.json').ui.theme]).toEqual([{ x: 1 }, value]);
    });
  });

  test('with keepSource a present destination means done, whatever it holds', async () => {
    const machine = await keyMachine({ home: home(), keys: keys({ keepSource: true, onConflict: 'overwrite' }) });
    await machine.apply();
    expect(machine.json('old.json').Theme).toBe('dark');
    machine.write('new.json', { ui: { theme: 'light' } });
    expect((await machine.apply()).outcome).toBe('unchanged');
  });

  test('is renamed within one store', async () => {
    const machine = await keyMachine({ home: home(), keys: keys({ store: 'old' }) });
    await machine.roundTrip(() => expect(machine.json('old.json')).toEqual({ x: 1, ui: { theme: 'dark' } }));
  });

  test.each([
    [{ when: 'platform == "darwin"' }, 'its condition is false: platform == "darwin"'],
    [{ availability: 'watchOnly' }, 'it is not available on linux'],
    [{ availability: ['ios'] }, 'it is not available on linux'],
  ])('%j skips it', async (fields, reason) => {
    const machine = await keyMachine({ home: home(), keys: keys(fields), options: { platform: 'linux' } });
    expect((await machine.apply()).diff.unchanged).toMatchObject([{ status: 'skipped', reason, pending: false }]);
  });
});

test('of several sources the first that exists wins, and the diff lists the discarded', async () => {
  const machine = await keyMachine({
    home: { 'old.json': { b: 2, c: 3 } },
    keys: { size: { store: 'new', from: [old('a'), old('b'), old('c')] } },
  });
  await machine.roundTrip(({ results: [change] }) => {
    expect(effects(change)).toEqual(['write new:size', 'remove old:b', 'discard old:c']);
    expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{}, { size: 2 }]);
  });
});

test('a source under a string is absent, and one under a list is refused', async () => {
  const keys = { theme: { store: 'new', from: [old(['theme', 'name']), old('theme')] } };
  const machine = await keyMachine({ home: { 'old.json': { theme: 'dark' } }, keys });
  await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ theme: 'dark' }));
  machine.write('old.json', { theme: ['dark'] });
  await machine.refuses('NOT_AN_OBJECT');
});

describe('types', () => {
  const size = (value, fields, source) =>
    keyMachine({
      home: { 'old.json': { a: value } },
      keys: { size: { store: 'new', from: old('a', source), ...fields } },
    });

  test('the source is checked by its type, and the result by the new one', async () => {
    const machine = await size('12', { type: 'integer', transform: 'int(value)' }, { type: 'string' });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ size: 12 }));
  });

  test.each([
    ['TRANSFORMATION', 'abc', { transform: 'int(value)' }, {}],
    ['TYPE_MISMATCH', '12', { type: 'integer' }, {}],
    ['TYPE_MISMATCH', 12, { transform: 'string(value)' }, { type: 'string' }],
    ['SCHEMA_MISMATCH', 120, { schema: { type: 'integer', maximum: 72 } }, {}],
    ['SCHEMA_MISMATCH', 120, {}, { schema: { maximum: 72 } }],
  ])('%s for %j with %j from %j', async (code, ...job) => void (await (await size(...job)).refuses(code)));

  test('a real stays a real, and 64 bits stay whole', async () => {
    const machine = await keyMachine({
      home: { 'p.plist': plist('<key>a</key><real>1</real><key>b</key><integer>9007199254740993</integer>') },
      stores: { old: { type: 'plist', path: '~/p.plist' } },
      keys: { a: { store: 'new', from: old('a') }, b: { store: 'new', from: old('b') } },
    });
    await machine.roundTrip(() => expect(machine.read('new.json')).toMatch(/"a": 1\.0,\s+"b": 9007199254740993\s/));
  });

  test('a value that the destination cannot hold is refused with the transform that helps', async () => {
    const machine = await keyMachine({
      home: { 'p.plist': plist('<key>a</key><data>AAEC</data>') },
      stores: { old: { type: 'plist', path: '~/p.plist' } },
      keys: { a: { store: 'new', from: old('a') } },
    });
    expect((await machine.refuses('INCOMPATIBLE_TYPES')).hint).toContain('base64(value)');
  });

  test('a declared type gives meaning to the text of an INI file', async () => {
    const from = (key, type) => ({ store: 'new', from: old(['ui', key], { type }) });
    const machine = await keyMachine({
      home: { 'a.ini': '[ui]\nsize = 12\nbold = yes\nzoom = 1.5\n' },
      stores: { old: { type: 'ini', path: '~/a.ini' } },
      keys: { size: from('size', 'integer'), bold: from('bold', 'boolean'), zoom: from('zoom', 'number') },
    });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ size: 12, bold: true, zoom: 1.5 }));
  });

  test('and only with one does a number go into an INI file', async () => {
    const keys = (type) => ({
      size: { store: 'new', type, from: old('a') },
      zoom: { store: 'new', type, from: old('b') },
    });
    const machine = await keyMachine({
      home: { 'old.json': '{ "a": 12, "b": 2.0 }', 'a.ini': 'size = 12\n' },
      stores: { new: { type: 'ini', path: '~/a.ini' } },
      keys: keys(),
    });
    expect((await machine.diff()).refusals.map(({ code }) => code)).toEqual([
      'INCOMPATIBLE_TYPES',
      'INCOMPATIBLE_TYPES',
    ]);
    await machine.use(keys('number'));
    await machine.roundTrip(({ results }) => {
      expect(results.map(({ action }) => action)).toEqual(['drain', 'migrate']);
      expect(machine.read('a.ini')).toBe('size = 12\nzoom = 2.0\n');
    });
  });
});

describe('combine', () => {
  const name = (present, last) =>
    keyMachine({
      home: { 'old.json': present },
      keys: {
        name: {
          store: 'new',
          combine: { first: old('First'), last: old('Last', last) },
          transform: 'last == null ? first : first + " " + last',
        },
      },
    });

  test('joins its sources and drains them all', async () => {
    const machine = await name({ First: 'Ada', Last: 'King' });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{}, { name: 'Ada King' }]),
    );
  });

  test('is refused when some are missing', async () => {
    expect((await (await name({ First: 'Ada' })).refuses('COMBINE_INCOMPLETE')).message).toContain('old:Last');
  });

  test('binds a missing optional source to null', async () => {
    const machine = await name({ First: 'Ada' }, { optional: true });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ name: 'Ada' }));
  });

  test('has nothing to do when all are missing', async () => {
    expect((await (await name({}, { optional: true })).apply()).outcome).toBe('unchanged');
  });
});

test('every refusal is reported at once', async () => {
  const machine = await keyMachine({
    home: { 'old.json': { a: 'x', b: 1, c: 2 }, 'new.json': { b: 2 } },
    keys: {
      a: { store: 'new', from: old('a'), transform: 'int(value)' },
      b: { store: 'new', from: old('b') },
      c: { store: 'new', from: old('c') },
    },
  });
  const { problems } = await machine.refuses('REFUSED');
  expect(problems.map(({ id, code }) => `${id} ${code}`)).toEqual(['a TRANSFORMATION', 'b KEY_CONFLICT']);
});

test('the fingerprint follows a value, but says nothing of a sensitive one', async () => {
  const keys = { size: { store: 'new', from: old('size') }, token: { store: 'new', from: old('token') } };
  const machine = await keyMachine({ keys });
  const fingerprintOf = async (size, token) => (
    machine.write('old.json', { size, token }),
    (await machine.diff()).fingerprint
  );
  const long = 'x'.repeat(1000);
  expect(await fingerprintOf(`${long}1`, 'a')).not.toBe(await fingerprintOf(`${long}2`, 'a'));
  expect(await fingerprintOf(1, 'a')).toBe(await fingerprintOf(1, 'longer'));
});
