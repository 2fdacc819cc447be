import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  harmlessJson,
  markdownBlock,
  markdownCode,
  markdownText,
  printable,
  shellWord,
  withoutLogCommands,
} from '../../src/cli/render/escape.js';

const pieces = [
  '::',
  ':',
  '#',
  '##[',
  '##vso[',
  '[',
  '\x1b[2J',
  '\x9b',
  '\x7f',
  '\r',
  '\n',
  '\u202e',
  '\u2066',
  '\u2028',
];
const awkward = fc.string({ unit: fc.constantFrom(...pieces, '\ud800', '\\', '"', '`', '|', ' ', 'é', '😀') });
const seeded = { seed: 8, numRuns: 500 };
// eslint-disable-next-line no-control-regex
const obeyed = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e\u2066\u2028]|^\s*::|##(vso)?\[/m;

test.each([
  ['plain, 日本語 and 👩‍💻', 'plain, 日本語 and 👩‍💻'],
  ['a\nb\tc\r', 'a\\nb\\tc\\r'],
  ['\x1b]0;title\x07', '\\x1b]0;title\\x07'],
  ['\u202egnp.exe', '\\u202egnp.exe'],
  ['half \udc80', 'half \\udc80'],
])('%j is printed as %j', (name, shown) => {
  expect(printable(name)).toBe(shown);
});

test('no name reaches a terminal or a CI runner as a command', () => {
  fc.assert(
    fc.property(awkward, (name) => {
      expect(withoutLogCommands(`  ${printable(name)}\n${printable(name)}`)).not.toMatch(obeyed);
    }),
    seeded,
  );
});

test('JSON keeps its value and holds no command either', () => {
  fc.assert(
    fc.property(awkward, awkward, (key, value) => {
      const text = harmlessJson({ [key]: [value] }, 2);
      expect(text).not.toMatch(obeyed);
      expect(JSON.parse(text)).toEqual({ [key]: [value] });
    }),
    seeded,
  );
});

describe('Markdown', () => {
  test.each([
    ['<img src=x>', '\\<img src=x\\>'],
    ['[a](b) *c* | d', '\\[a\\](b) \\*c\\* \\| d'],
    ['- item', '\\- item'],
    ['@team https://a', '@&#8203;team https:&#8203;//a'],
  ])('%j stays text', (name, shown) => {
    expect(markdownText(name)).toBe(shown);
  });

  test('code is not closed by what it holds', () => {
    expect(markdownCode('a``b')).toBe('```a``b```');
    expect(markdownCode('`a')).toBe('`` `a ``');
    expect(markdownCode('a|b\\|c', { inTable: true })).toBe('`a\\|b\\x5c\\|c`');
    expect(markdownBlock('diff', ['```'])).toEqual(['````diff', '```', '````']);
  });
});

test('arguments are quoted where a shell would split or expand them', () => {
  expect(['npm', '~/a', 'a b', "it's", '$x', ''].map(shellWord).join(' ')).toBe("npm ~/a 'a b' 'it'\\''s' '$x' ''");
});
