import { expect, test } from 'vitest';
import { load, problemsOf } from './support.js';

const manifest = (line) =>
  `version: 1\nstores:\n  s: { type: json, path: ~/s.json }\nkeys:\n  k:\n    store: s\n    ${line}\n`;
const absent = '\n    state: absent';
const from = '\n    from: { store: s, key: [old, { each: name }] }';

test.each([
  [`key: [{ prefix: a }]${absent}`, 'INVALID_PATTERN', '{ each: name }'],
  [`key: [{ each: '*' }]${absent}`, 'INVALID_PATTERN', '{ each: name }'],
  [`key: [{ each: value }]${absent}`, 'INVALID_PATTERN', '{ each: name }'],
  [`key: [{ each: a }, { each: a }]${absent}`, 'INVALID_PATTERN', '{ each: host }'],
  [`key: [{ expr: '"a"' }]${absent}`, 'INVALID_PATTERN', '{ expr:'],
  [`key: [new, { each: nam }]${from}`, 'INVALID_PATTERN', '{ each: name }'],
  [`key: [{ expr: nam }]${from}`, 'INVALID_EXPRESSION', 'name'],
  [`key: [{ expr: '1.5' }]${from}`, 'INVALID_EXPRESSION', 'name.lowerAscii()'],
  ['key: [{ each: name }]', 'MISSING_FIELD', '"transform"'],
  [`where: '"yes"'${absent}`, 'INVALID_EXPRESSION', 'type(value) == string'],
  [`where: vars.nothing == ""${absent}`, 'INVALID_EXPRESSION', 'vars'],
  [`value: 1${absent}`, 'CONFLICTING_FIELDS', 'Keep one'],
  ['value: ${nothing}', 'UNKNOWN_VARIABLE', 'vars'],
  ['when: stored("version") == 1', 'INVALID_EXPRESSION', 'version: { store: settings }'],
  ['when: stored("a" + "b") == 1', 'INVALID_EXPRESSION', 'stored("version")'],
  ['when: pathExists("x")', 'INVALID_EXPRESSION', 'pathExists("~/.npmrc")'],
  ['within: a\n    security: encrypted', 'CONFLICTING_FIELDS', 'value.token'],
])('%j is reported at its line, with the right form', async (line, code, example) => {
  expect(await problemsOf(load(manifest(line)))).toMatchObject([
    { code, line: 7, hint: expect.stringContaining(example) },
  ]);
});
