import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Instant } from '../../src/values/value.js';
import { strings } from '../formats/arbitraries.js';
import { open } from '../formats/documents.js';
import { kinds as allKinds } from '../formats/samples.js';
import { requires } from '../support/requires.js';
import { byPath, readIndependently } from './corpus-readers.js';

requires('/usr/bin/python3', 'python3-yaml', 'git', 'sh');

const kinds = allKinds.filter(({ hasOwnJudge }) => !hasOwnJudge);
const awkward = [...new Set(fc.sample(strings, { seed: Number(process.env.DECAMP_SEED ?? 5), numRuns: 3000 }))];

/** A document with nothing in it, which for a binary plist is not an empty file. */
function blank(kind) {
  if (kind.text) return open(kind, undefined);
  return open(
    kind,
    open(kind, kind.bytes).edit(['main', 'numbers'].map((name) => ({ key: [name], value: undefined }))),
  );
}

function fitting(document, edits) {
  return edits.filter(({ key, value }) => {
    try {
      document.fit(key, value);
      return true;
    } catch (error) {
      expect(error.code).toMatch(/^INCOMPATIBLE_/);
      return false;
    }
  });
}

function expectReadBack(kind, edits, fewest) {
  const document = blank(kind);
  const accepted = fitting(document, edits);
  expect(accepted.length).toBeGreaterThan(fewest);
  const [seen] = readIndependently(kind, [document.edit(accepted)]);
  const pathOf = (key) => (kind.id === 'git' ? [document.canonical(key).join('.')] : key);
  expect(byPath(seen)).toEqual(byPath(accepted.map(({ key, value }) => [pathOf(key), value])));
}

test.each(kinds)('$id: its own reader gets every string that is not refused', (kind) => {
  // npm's reader gives these three a type, however they are quoted.
  const values = awkward.filter((text) => kind.id !== 'npmrc' || !['true', 'false', 'null'].includes(text));
  expectReadBack(
    kind,
    values.map((value, index) => ({ key: kind.key(`k${index}`), value })),
    500,
  );
});

test.each(kinds)('$id: its own reader gets every name that is not refused', (kind) => {
  // TypeScript's reader drops `__proto__`, and some dialects fold case.
  const names = new Set(awkward.filter((name) => name !== '__proto__').map((name) => name.toLowerCase()));
  const keyOf = (name) => (kind.id === 'git' ? ['main', name, 'k'] : kind.key(name));
  expectReadBack(
    kind,
    [...names].map((name) => ({ key: keyOf(name), value: 'v' })),
    5,
  );
});

test.each([
  ['XML plist', 'datetime.datetime(2020, 1, 2, 3, 4, 5)'],
  ['binary plist', 'datetime.datetime(2020, 1, 2, 3, 4, 5)'],
  ['YAML', 'datetime.datetime(2020, 1, 2, 3, 4, 5, tzinfo=datetime.timezone.utc)'],
  ['TOML', 'datetime.datetime(2020, 1, 2, 3, 4, 5, tzinfo=datetime.timezone.utc)'],
])('%s: Python gets the types that were written', (id, date) => {
  const kind = kinds.find((candidate) => candidate.id === id);
  const data = id === 'TOML' ? [] : [Uint8Array.of(0, 255), 2n ** 64n - 1n];
  const value = [1, 1n, 1e21, -1e-7, -Infinity, -(2n ** 63n), true, new Instant(1_577_934_245n * 10n ** 9n), ...data];
  const more = id === 'TOML' ? '' : ", b'\\x00\\xff', 18446744073709551615";
  expect(readIndependently(kind, [blank(kind).edit([{ key: ['a'], value }])])).toEqual([
    [[['a'], { typed: `[1.0, 1, 1e+21, -1e-07, -inf, -9223372036854775808, True, ${date}${more}]` }]],
  ]);
});
