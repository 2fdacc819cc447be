import { describe, expect, test } from 'vitest';
import { routerMachine } from '../router/router-machine.js';
import { keyMachine, old, plist } from './key-machine.js';

const at = (key, from, more) => ({ store: 'old', key, from: old(from), ...more });
const wrap = { theme: at(['theme', 'name'], 'theme') };
const unwrap = { theme: at('theme', ['theme', 'name']) };
const split = {
  family: at(['font', 'family'], 'font', { transform: 'value.split(" ")[0]' }),
  size: at(['font', 'size'], 'font', { transform: 'int(value.split(" ")[1])' }),
};
const withAccent = { ...unwrap, accent: at('accent', ['theme', 'accent']) };
const proxy = { proxy: { store: 'old', key: ['proxy', 'http'], from: old('proxy', { type: 'object' }) } };

const cases = [
  ['a value moves inside its own source', { theme: 'dark', x: 1 }, wrap, { theme: { name: 'dark' }, x: 1 }],
  ['a value moves out to its parent', { theme: { name: 'dark' }, x: 1 }, unwrap, { theme: 'dark', x: 1 }],
  ['a list moves inside', { theme: [1] }, wrap, { theme: { name: [1] } }],
  ['a list moves out', { theme: { name: [1] } }, unwrap, { theme: [1] }],
  ['an object moves out', { theme: { name: { a: 1 } } }, unwrap, { theme: { a: 1 } }],
  ['a declared object moves inside', { proxy: { port: 1 } }, proxy, { proxy: { http: { port: 1 } } }],
  ['a value is split in place', { font: 'Menlo 12' }, split, { font: { family: 'Menlo', size: 12 } }],
  [
    'members are combined in place',
    { name: { first: 'A', last: 'B' } },
    {
      name: {
        store: 'old',
        combine: { first: old(['name', 'first']), last: old(['name', 'last']) },
        transform: 'first + last',
      },
    },
    { name: 'AB' },
  ],
  [
    'another key joins the new object',
    { theme: 'dark', accent: 'red' },
    { ...wrap, accent: at(['theme', 'accent'], 'accent') },
    { theme: { name: 'dark', accent: 'red' } },
  ],
  [
    'another key leaves the old object',
    { theme: { name: 'dark', accent: 'red' } },
    withAccent,
    { theme: 'dark', accent: 'red' },
  ],
  [
    'an earlier stage feeds a wrapping',
    { v1: 'dark' },
    { ...wrap, v2: at('theme', 'v1') },
    { theme: { name: 'dark' } },
  ],
  [
    'an earlier stage feeds an unwrapping',
    { v1: 'dark' },
    { ...unwrap, v2: at(['theme', 'name'], 'v1') },
    { theme: 'dark' },
  ],
  [
    'a later stage takes the new object',
    { theme: 'dark' },
    { ...wrap, a: at('look', 'theme') },
    { look: { name: 'dark' } },
  ],
  [
    'a later stage takes the bare value',
    { theme: { name: 'dark' } },
    { ...unwrap, a: at('look', 'theme') },
    { look: 'dark' },
  ],
  [
    '`overwrite` discards the other members',
    { theme: { name: 'dark', accent: 'red' } },
    { theme: { ...unwrap.theme, onConflict: 'overwrite' } },
    { theme: 'dark' },
  ],
];

test.each(cases)('%s', async (_, before, keys, after) => {
  const machine = await keyMachine({ home: { 'old.json': before }, keys });
  await machine.roundTrip(() => expect(machine.json('old.json')).toEqual(after));
});

describe.each([
  ['yaml', '# kept\ntheme: dark\nx: 1\n', '# kept\ntheme:\n  name: dark\nx: 1\n'],
  ['toml', '# kept\nx = 1\ntheme = "dark"\n', '# kept\nx = 1\n[theme]\nname = "dark"\n'],
  ['ini', '; kept\nx = 1\ntheme = dark\n', '; kept\nx = 1\n[theme]\nname = dark\n'],
  [
    'plist',
    plist('<key>theme</key><string>dark</string>'),
    plist('<key>theme</key><dict><key>name</key><string>dark</string></dict>'),
  ],
])('in %s', (type, flat, nested) => {
  test.each([
    [flat, wrap, /name[^]*dark/],
    [nested, unwrap, /theme\W+(key><string>)?dark/],
  ])('the layout changes %#', async (text, keys, expected) => {
    const machine = await keyMachine({ home: { conf: text }, stores: { old: { type, path: '~/conf' } }, keys });
    await machine.roundTrip(() => expect(machine.read('conf')).toMatch(expected));
  });
});

test.each([
  [{ theme: 'dark' }, wrap],
  [{ theme: { name: 'dark' } }, unwrap],
])('a rollback after other edits restores only the layout of %j', async (before, keys) => {
  const machine = await keyMachine({ home: { 'old.json': before }, keys });
  await machine.apply();
  machine.edit('old.json', { added: 1 });
  await machine.rollback();
  expect(machine.json('old.json')).toEqual({ ...before, added: 1 });
});

test('nothing is lost to a new layout unasked', async () => {
  const machine = await keyMachine({ home: { 'old.json': { theme: { name: 'dark', accent: 'red' } } }, keys: unwrap });
  expect((await machine.refuses('KEY_CONFLICT')).message).toContain('(accent)');
  await machine.use({
    theme: { ...unwrap.theme, onConflict: 'overwrite' },
    accent: { ...withAccent.accent, when: 'false' },
  });
  await machine.refuses('PLACES_OVERLAP');
  machine.write('old.json', { theme: { name: { name: 'dark' } } });
  await machine.use(unwrap);
  await machine.refuses('PLACES_OVERLAP');
  machine.write('old.json', { font: 'Menlo 12' });
  await machine.use(split);
  await machine.refuses('PLACES_OVERLAP', () => machine.apply({ only: ['size'] }));
  await expect(machine.use({ theme: { ...wrap.theme, keepSource: true } })).rejects.toThrow(/cannot stay/);
});

test('an object around the key is taken for the new layout, and the diff says so', async () => {
  const machine = await keyMachine({ home: { 'old.json': { theme: { accent: 'red' } } }, keys: wrap });
  const { changes, unchanged } = await machine.diff();
  expect([changes, unchanged[0].reason]).toEqual([[], expect.stringContaining('`type: object`')]);
});

describe('the router', () => {
  test('reshapes on first read, with the keys that share the layout', async () => {
    const machine = routerMachine(
      { font: 'Menlo 12', theme: { name: 'dark', accent: 'red' } },
      { ...split, ...withAccent },
    );
    const router = await machine.open();
    expect([await router.get('size'), await router.get('theme')]).toEqual([12, 'dark']);
    expect(machine.json('old.json')).toEqual({ font: { family: 'Menlo', size: 12 }, theme: 'dark', accent: 'red' });
  });

  test('sets a key over the old layout', async () => {
    const machine = routerMachine(
      { font: 'Menlo 12', theme: { name: 'dark', accent: 'red' } },
      { ...split, ...withAccent },
    );
    const router = await machine.open();
    await router.set('size', 14);
    await router.set('theme', 'light');
    expect(machine.json('old.json')).toEqual({ font: { family: 'Menlo', size: 14 }, theme: 'light', accent: 'red' });
  });

  test('removes a key without wrapping its new neighbours', async () => {
    const keys = { ...proxy, socks: { store: 'old', key: ['proxy', 'socks'] } };
    const machine = routerMachine({ proxy: { port: 1 } }, keys);
    const router = await machine.open();
    await router.set('socks', 2);
    expect(await router.get('proxy')).toEqual({ port: 1 });
    await router.remove('proxy');
    await router.remove('proxy');
    expect([await router.get('proxy'), machine.json('old.json')]).toEqual([undefined, { proxy: { socks: 2 } }]);
  });
});
