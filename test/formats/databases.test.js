import fs from 'node:fs';
import { expect, test } from 'vitest';
import { plainValueOf, usualVariantOf, variantOfType } from '../../src/formats/dconf/conversion.js';
import { dconf } from '../../src/formats/dconf/index.js';
import { printVariant, StoredVariant } from '../../src/formats/dconf/variant.js';
import { row } from '../../src/formats/row.js';
import { show } from '../../src/keys/preview/shown.js';

const frozen = (name) =>
  Buffer.from(fs.readFileSync(new URL(`../fixtures/database-items/${name}`, import.meta.url), 'utf8').trim());
const origin = { name: 'store' };

test('a row of version 1 opens, and an edit keeps its other columns', () => {
  const bytes = frozen('v1-row.json');
  const document = row.parse(bytes, { ...origin, dialect: 'utf-16le' });
  expect(document.get([])).toBe('hé');
  expect(document.edit([{ key: [], value: 'hé' }])).toEqual(bytes);
});

test('a dconf database of version 1 opens, and is written as it was', () => {
  const bytes = frozen('v1-dconf.json');
  const document = dconf.parse(bytes, origin);
  expect([document.get(['org', 'a', 'name']), document.get(['org', 'a', 'options']).text]).toEqual([
    'Main',
    "@a{sv} [{'size', <@u 12>}]",
  ]);
  expect(document.edit([{ key: ['org', 'a'], value: document.get(['org', 'a']) }])).toEqual(bytes);
});

test('a secret inside a GVariant is masked', () => {
  const data = [['token', { type: 's', data: 'hunter2' }]];
  const stored = new StoredVariant({ type: 'a{sv}', data });
  expect([stored, new Map([['account', stored]])].map((value) => show(value, false).text)).toEqual([
    '{"token": (sensitive)}',
    '{"account": {"token": (sensitive)}}',
  ]);
});

test('content of a later version is not guessed at', () => {
  expect(() => row.parse(Buffer.from('{"version":2}'), origin)).toThrow('format version 2');
});

test.each([[2n ** 63n], [NaN], ['\ud800'], [true], [['a']]])('a row refuses %s', (value) => {
  expect(() => row.parse(undefined, origin).fit([], value)).toThrow('cannot hold');
});

test.each([
  ['u', 4294967295n, '@u 4294967295'],
  ['u', -1n, undefined],
  ['i', 2147483648n, undefined],
  ['i', 1.5, undefined],
  ['s', 'a\0', undefined],
  ['o', 'no path', undefined],
  ['ms', null, '@ms nothing'],
  ['(i)', [1n], '@(i) (1,)'],
  ['(ii)', [1n], undefined],
  ['a(sa{sb})', [["it's", new Map([['on', true]])]], "@a(sa{sb}) [('it\\'s', [{'on', true}])]"],
  ['ay', Uint8Array.of(0, 255), '@ay [0, 255]'],
])('the type %s and the value %s', (type, value, text) => {
  const variant = variantOfType(value, type);
  expect(variant && printVariant(variant)).toBe(text);
  if (variant) expect(plainValueOf(variant)).toEqual(value);
});

test.each([
  [1n, 'i'],
  [2n ** 40n, 'x'],
  [[1n, 2n ** 40n], 'ax'],
  [[[], ['a']], 'aas'],
  [[], undefined],
  [['a', 1n], undefined],
])('the usual type of %s is %s', (value, type) => expect(usualVariantOf(value)?.type).toBe(type));
