import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { realSystem } from '../../src/system/real.js';
import { intercept, journalling } from '../support/effects.js';
import { liveMac } from '../support/live-mac.js';
import { keyMachine, old, plist } from './key-machine.js';

const theme = { theme: { store: 'new', from: old('Theme') } };
const legacy = { 'old.json': { Theme: 'dark' } };
const modeOf = (path) => fs.statSync(path).mode & 0o777;

/** Root may write anything, so the permission is denied in the system's stead. */
const denying = (name) => (base) => ({
  ...base,
  files: { ...base.files, mayAccess: (path, access) => !(access === 'write' && path.endsWith(name)) },
});

describe('a store file', () => {
  test('stays behind its symlink', async () => {
    const home = { ...legacy, 'dotfiles/new.json': {}, 'new.json': { link: 'dotfiles/new.json' } };
    const machine = await keyMachine({ home, keys: theme });
    await machine.roundTrip(() => {
      expect(fs.readlinkSync(machine.at('new.json'))).toBe('dotfiles/new.json');
      expect(machine.json('dotfiles/new.json')).toEqual({ theme: 'dark' });
    });
  });

  test('keeps its mode and its other names', async () => {
    const machine = await keyMachine({ home: { ...legacy, 'new.json': {} }, keys: theme });
    fs.chmodSync(machine.at('old.json'), 0o660);
    fs.linkSync(machine.at('new.json'), machine.at('twin.json'));
    await machine.roundTrip(() => {
      expect(modeOf(machine.at('old.json'))).toBe(0o660);
      expect(machine.json('twin.json')).toEqual({ theme: 'dark' });
    });
  });

  test('is made with its folders, which a rollback takes away again', async () => {
    const stores = { new: { type: 'json', path: '~/a/b/new.json' }, mid: { type: 'json', path: '~/a/c/mid.json' } };
    const keys = { ...theme, size: { store: 'mid', from: { store: 'files', key: 'size' } } };
    const machine = await keyMachine({ home: { ...legacy, 'files/size': '12' }, stores, keys });
    await machine.roundTrip(() => expect(machine.json('a/b/new.json')).toEqual({ theme: 'dark' }));
  });

  test('that is read-only is refused when it has to change, and fine when not', async () => {
    const machine = await keyMachine({ home: legacy, keys: theme, system: denying('old.json') });
    await machine.refuses('STORE_UNWRITABLE');
    machine.write('old.json', {});
    expect((await machine.apply()).outcome).toBe('unchanged');
  });

  test('in a read-only folder is rewritten in place', async () => {
    const stores = { new: { type: 'json', path: '~/etc/new.json' } };
    const machine = await keyMachine({
      home: { ...legacy, 'etc/new.json': {} },
      stores,
      keys: theme,
      system: denying('etc'),
    });
    const { ino } = fs.statSync(machine.at('etc/new.json'));
    await machine.roundTrip(() => expect(fs.statSync(machine.at('etc/new.json')).ino).toBe(ino));
  });

  test('in a read-only format is a source only with keepSource', async () => {
    const stores = { old: { type: 'plist', path: '~/old.plist' } };
    const machine = await keyMachine({ home: { 'old.plist': '{ Theme = dark; }' }, stores, keys: theme });
    expect((await machine.diff()).refusals).toMatchObject([{ id: 'theme' }]);
    await machine.use({ theme: { ...theme.theme, keepSource: true } });
    await machine.roundTrip(() => expect(machine.json('new.json')).toEqual({ theme: 'dark' }));
  });

  test.each([
    ['STORE_DAMAGED', '{\n  "Theme": "dark",\n  "x": [', /old\.json:3/],
    ['DUPLICATE_KEY', '{\n  "Theme": "dark",\n  "Theme": "light"\n}', /old\.json:3/],
  ])('is refused as %s with its line', async (code, text, where) => {
    const machine = await keyMachine({ home: { 'old.json': text }, keys: theme });
    expect((await machine.refuses(code)).message).toMatch(where);
  });

  test('keeps repeats and awkward numbers elsewhere in it', async () => {
    const rest = '"a": 1e21, "a": 1.0, "b": 9007199254740993}';
    const machine = await keyMachine({ home: { 'old.json': `{"Theme": "dark", ${rest}` }, keys: theme });
    await machine.roundTrip(() => expect(machine.read('old.json')).toBe(`{${rest}`));
  });

  test.each([
    ['empty', Buffer.of(), 'utf8', /"theme": "dark"/],
    [
      'with a BOM, CRLF and tabs',
      Buffer.from('\ufeff{\r\n\t"a": 1\r\n}'),
      'utf8',
      /^\ufeff{\r\n\t"a": 1,\r\n\t"theme": "dark"\r\n}$/,
    ],
    ['in UTF-16', Buffer.from('\ufeff{"a": 1}', 'utf16le'), 'utf16le', /^\ufeff{"a": 1, ?"theme": "dark"}$/],
  ])('%s is kept as found', async (_, bytes, encoding, expected) => {
    const machine = await keyMachine({ home: { ...legacy, 'new.json': bytes }, keys: theme });
    await machine.roundTrip(() => expect(machine.read('new.json', encoding)).toMatch(expected));
  });

  test('behind a link to a drive that is away is unavailable, not absent', async () => {
    const stores = { new: { type: 'json', path: '~/app/new.json' } };
    const machine = await keyMachine({ home: { ...legacy, app: { link: 'drive/app' } }, stores, keys: theme });
    await machine.refuses('STORE_UNAVAILABLE');
    expect(await machine.statuses()).toEqual({ theme: 'unavailable' });
  });
});

describe('two names for one file are one store', () => {
  const aliased = (keys, more) =>
    keyMachine({ home: { 'old.json': { a: 1, b: 2 }, 'mid.json': { link: 'old.json' } }, keys, ...more });

  test.each(['symlinkSync', 'linkSync'])('a source that is the destination, by %s', async (link) => {
    const machine = await keyMachine({ home: { 'old.json': { a: 1 } }, keys: { a: { store: 'mid', from: old('a') } } });
    fs[link](machine.at('old.json'), machine.at('mid.json'));
    await machine.refuses('SAME_PLACE');
  });

  test('a shared destination', async () => {
    const machine = await aliased({
      x: { store: 'mid', key: 'c', from: old('a') },
      y: { store: 'old', key: 'c', from: old('b') },
    });
    expect((await machine.diff()).refusals.map(({ code }) => code)).toEqual([
      'SHARED_DESTINATION',
      'SHARED_DESTINATION',
    ]);
  });

  test('a pipeline', async () => {
    const machine = await aliased({
      first: { store: 'new', from: old('c') },
      second: { store: 'mid', key: 'c', from: old('a') },
    });
    await machine.roundTrip(() =>
      expect([machine.json('old.json'), machine.json('new.json')]).toEqual([{ b: 2 }, { first: 1 }]),
    );
  });

  test('in two formats', async () => {
    const stores = { mid: { type: 'yaml', path: '~/mid.json' } };
    await (await aliased({ c: { store: 'mid', from: old('a') } }, { stores })).refuses('STORE_FORMATS_DIFFER');
  });

  test('two spellings of one git key', async () => {
    const machine = await keyMachine({
      home: { '.gitconfig': '[user]\n\tname = Ada\n' },
      stores: { old: { type: 'ini', dialect: 'git', path: '~/.gitconfig' } },
      keys: { name: { store: 'old', key: ['user', 'name'], from: old(['User', 'Name']) } },
    });
    await machine.refuses('SAME_PLACE');
  });
});

test.each(['__proto__', 'a.b', '../x', ''])('%j is an ordinary key', async (key) => {
  const machine = await keyMachine({
    home: { 'old.json': `{${JSON.stringify(key)}: "value"}` },
    keys: {
      one: { store: 'files', key, from: old(key) },
      two: { store: 'new', key, from: { store: 'files', key }, keepSource: true },
    },
  });
  await machine.roundTrip(() => {
    expect(Object.entries(machine.json('new.json'))).toEqual([[key, 'value']]);
    expect(fs.readdirSync(machine.home).sort()).toEqual(['files', 'new.json', 'old.json']);
    expect(fs.readdirSync(machine.at('files')).map((name) => machine.read(`files/${name}`))).toEqual(['value']);
  });
});

test('a file that a rollback brings back has its mode again', async () => {
  const machine = await keyMachine({
    home: { 'files/a': 'text' },
    keys: { a: { store: 'new', from: { store: 'files', key: 'a' } } },
  });
  fs.chmodSync(machine.at('files/a'), 0o751);
  await machine.roundTrip(() => expect(fs.readdirSync(machine.at('files'))).toEqual([]));
});

test('a date with microseconds beside a migrated key is unchanged', async () => {
  const neighbour = '<key>When</key><date>2024-05-06T07:08:09.123456Z</date>';
  const machine = await keyMachine({
    home: { 'old.plist': plist(`<key>Theme</key><string>dark</string>\n${neighbour}`) },
    stores: { old: { type: 'plist', path: '~/old.plist' } },
    keys: theme,
  });
  await machine.roundTrip(() => expect(machine.read('old.plist')).toBe(plist(neighbour)));
});

test('the preferences of a live Mac are changed through `defaults`, with no secret among its arguments', async () => {
  const machine = await keyMachine({
    home: { 'old.json': { Theme: 'dark', token: 'hunter2' } },
    stores: { new: { type: 'userDefaults', suite: 'com.example.notes' } },
    keys: { ...theme, token: { store: 'new', from: old('token') } },
  });
  const mac = liveMac({ ...machine.system, processes: realSystem.processes }, machine.home);
  const preferences = () => JSON.parse(fs.readFileSync(mac.database, 'utf8'))['com.example.notes'];
  machine.system = mac.system;
  await machine.apply();
  const both = { theme: '<string>dark</string>', token: '<string>hunter2</string>' };
  expect(preferences()).toEqual(both);
  await machine.use({ token: { store: 'login', from: { store: 'new', key: 'token' } } });
  await machine.apply();
  expect(preferences()).toEqual({ theme: both.theme });
  await machine.rollback();
  expect(preferences()).toEqual(both);
  expect(mac.calls).toContainEqual(['defaults', 'write', 'com.example.notes', 'theme', both.theme]);
  expect(mac.calls.join()).not.toContain('hunter2');
});

describe.each(['linked', 'moved'])('a store inside a directory that is %s', (state) => {
  const stores = {
    old: { type: 'json', path: '~/.app/old.json' },
    new: { type: 'json', path: '~/.app/conf/new.json' },
  };
  const directories = (wanted) => ({ app: { path: '~/.app', volume: 'drive', state: wanted } });
  const home = { '.app/old.json': { Theme: 'dark' } };

  test.each([
    ['as planned', {}],
    ['before the move', { needs: ['theme'] }],
  ])('follows it to the volume, %s', async (_, order) => {
    const machine = await keyMachine({
      home,
      stores,
      keys: theme,
      directories: { app: { ...directories(state).app, ...order } },
    });
    await machine.roundTrip(() => {
      const onVolume = (name) => JSON.parse(fs.readFileSync(join(machine.volume, 'app', name), 'utf8'));
      expect([onVolume('old.json'), onVolume('conf/new.json')]).toEqual([{}, { theme: 'dark' }]);
      expect(Object.keys(machine.state().volume).filter((name) => name.includes('.spare'))).toEqual([]);
    });
  });

  test('follows it back home', async () => {
    const machine = await keyMachine({ home, stores, keys: {}, directories: directories(state) });
    await machine.apply();
    await machine.use(theme, { directories: directories('local') });
    await machine.roundTrip(() => {
      expect(fs.lstatSync(machine.at('.app')).isDirectory()).toBe(true);
      expect([machine.json('.app/old.json'), machine.json('.app/conf/new.json')]).toEqual([{}, { theme: 'dark' }]);
    });
  });
});

test('a rollback finds a store whose folder a later run has moved', async () => {
  const stores = { new: { type: 'json', path: '~/.app/new.json' } };
  const machine = await keyMachine({ home: { ...legacy, '.app/new.json': { a: 1 } }, stores, keys: theme });
  const { run } = await machine.apply();
  await machine.use({}, { directories: { app: { path: '~/.app', volume: 'drive' } } });
  await machine.apply();
  await machine.rollback({ run });
  expect([machine.json('old.json'), machine.json('.app/new.json')]).toEqual([{ Theme: 'dark' }, { a: 1 }]);
  expect(fs.lstatSync(machine.at('.app')).isSymbolicLink()).toBe(true);
});

test.each([
  ['one document to another', 'old', 'new'],
  ['one file store to another', 'files', 'vault'],
])('60 keys from %s take two steps', async (_, from, store) => {
  const names = Array.from({ length: 60 }, (_, index) => `k${index}`);
  const home = { ...Object.fromEntries(names.map((name) => [`files/${name}`, name])) };
  home['old.json'] = Object.fromEntries(names.map((name) => [name, name]));
  const machine = await keyMachine({
    home,
    keys: Object.fromEntries(names.map((key) => [key, { store, from: { store: from, key } }])),
  });
  let count = 0;
  const system = intercept(
    machine.system,
    (effect) => ((count += Number(journalling('"rewriteFiles"')(effect))), effect.call()),
  );
  expect((await machine.apply({ system })).results).toHaveLength(60);
  expect(count).toBe(2);
});
