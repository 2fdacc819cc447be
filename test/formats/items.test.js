import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { json } from '../../src/formats/json/index.js';
import { ini } from '../../src/formats/lines/index.js';
import { objectOf, printBinary } from '../../src/formats/plist/binary-print.js';
import { plist } from '../../src/formats/plist/index.js';
import { printXmlPlist } from '../../src/formats/plist/xml-print.js';
import { toml } from '../../src/formats/toml/index.js';
import { yaml } from '../../src/formats/yaml/index.js';
import { isArray, isObject } from '../../src/values/value.js';

const open = (format, content, dialect) => format.parse(Buffer.from(content), { name: 'file', dialect });
const edited = (format, text, ...edits) =>
  Buffer.from(open(format, text).edit(edits.map(([key, value]) => ({ key: key.split('.'), value })))).toString();
const object = (members) => new Map(Object.entries(members));

describe('an edit of an item keeps all other text', () => {
  test.each([
    [json, '{"l": [1.0, /* two */ 2, 3]}', [['l.2', 'x']], '{"l": [1.0, /* two */ 2, "x"]}'],
    [json, '{"l": [1.0, 2, 3]}', [['l.0'], ['l.2'], ['l.3', 4n]], '{"l": [2, 4]}'],
    [json, '[\n  {"a": 1}, // one\n  {"a": 2}\n]\n', [['1.a', 3n]], '[\n  {"a": 1}, // one\n  {"a": 3}\n]\n'],
    [yaml, 'l:\n- a: 1\n  b: 0644 # mode\n', [['l.0.a'], ['l.0.c', 'x']], 'l:\n- b: 0644 # mode\n  c: x\n'],
    [yaml, 'l:\n  - a: 1\n  - 010\n', [['l.0.a']], 'l:\n  - {}\n  - 010\n'],
    [yaml, 'l: # list\n  - a\nm: 1\n', [['l.0']], 'l: [] # list\nm: 1\n'],
    [yaml, 'l:\n  - a # one\n', [['l.1', object({ b: 1n, c: 2n })]], 'l:\n  - a # one\n  - b: 1\n    c: 2\n'],
    [toml, 'l = [\n  0x10, # one\n  2,\n]\n', [['l.1'], ['l.2', 3n]], 'l = [\n  0x10, # one\n  3,\n]\n'],
    [toml, '[[l]]\na = 1\n\n[[l]]\n', [['l.0.t.b', 2n]], '[[l]]\na = 1\n\n[l.t]\nb = 2\n\n[[l]]\n'],
    [toml, '[[l]]\na = 1\n\n[t]\n', [['l.1.a', 2n]], '[[l]]\na = 1\n\n[[l]]\na = 2\n\n[t]\n'],
  ])('%#', (format, text, edits, expected) => expect(edited(format, text, ...edits)).toBe(expected));
});

test('digits are a name in an object, and under a key that does not exist', () => {
  expect(edited(json, '{"o": {"0": 1}}', ['o.0', 2n], ['n.0', 3n])).toBe('{"o": {"0": 2}, "n": {"0": 3}}');
});

test('an index past the end is absent, and cannot be set', () => {
  expect(open(json, '{"l": [1]}').get(['l', '1'])).toBeUndefined();
  expect(() => edited(json, '{"l": [1]}', ['l.2', 1n])).toThrow('has 1 item, so it cannot get one at index 2');
});

test.each(['01', '-1', 'a'])('%s is not an index', (step) => {
  expect(() => open(json, '{"l": [1]}').get(['l', step])).toThrow('not an object');
});

test('a list that an alias refers to is not edited', () => {
  expect(() => edited(yaml, 'a: &l [1]\nb: *l\n', ['a.0', 2n])).toThrow('shared through an anchor');
  expect(() => edited(yaml, 'a: &l [1]\nb: *l\n', ['b.0', 2n])).toThrow('shared through an anchor');
});

test('a list of lines is written again as a whole', () => {
  const bytes = open(ini, 'ca[]=a\nca[]=b\n', 'npmrc').edit([{ key: ['ca', '1'], value: 'c' }]);
  expect(Buffer.from(bytes).toString()).toBe('ca[]=a\nca[]=c\n');
});

const jsonText = '{\n  "l": [\n    {"a": 1, "b": [1, 2]}, // one\n    [[], [3]],\n    "x"\n  ]\n}\n';
const content = open(json, jsonText).get([]);
const samples = {
  JSON: [json, jsonText],
  YAML: [
    yaml,
    'l:\n- a: 1 # one\n  b:\n    - 1\n    # two\n    - |\n      two\n- - []\n  - - 3\n-\n- [x, !!str 4, {c: 1}]\n-\n  d: 1\n',
  ],
  'YAML list': [yaml, '- a: 1\n- b\n'],
  TOML: [toml, 'l = [{ a = 1, b.c = [1, 2] }, [[], [3]]]\n[[m]]\na = 1\n[m.t.u]\n[[m.n]]\nb = 1\n[o]\n[[m]]\n'],
  'XML plist': [plist, printXmlPlist(content)],
  'binary plist': [plist, printBinary(objectOf(content))],
};

const entriesOf = (value) => (isArray(value) || isObject(value) ? [...value.entries()] : undefined);

/** Every key that exists, and one new key in each list and object. */
function keysIn(value) {
  const old = entriesOf(value)?.flatMap(([name, part]) => [[], ...keysIn(part)].map((key) => [String(name), ...key]));
  return old ? [...old, [isArray(value) ? String(value.length) : 'new']] : [];
}

/** The model: edits of plain maps and arrays, where no key lies under another. */
function withEdits(value, edits) {
  const whole = edits.find(({ key }) => key.length === 0);
  if (whole || edits.length === 0) return whole ? whole.value : value;
  const old = new Map(entriesOf(value).map(([name, part]) => [String(name), part]));
  const under = (name) =>
    edits.filter(({ key }) => key[0] === name).map((edit) => ({ ...edit, key: edit.key.slice(1) }));
  const entries = [...new Set([...old.keys(), ...edits.map(({ key }) => key[0])])]
    .map((name) => [name, withEdits(old.get(name), under(name))])
    .filter(([, part]) => part !== undefined);
  return isArray(value) ? entries.map(([, part]) => part) : new Map(entries);
}

test.each(Object.entries(samples))('%s: edits of items do what they do to plain arrays', (_name, [format, bytes]) => {
  const document = open(format, bytes);
  const value = fc.constantFrom(undefined, undefined, 'v', [], [1n, [2n]], object({ a: 5n, o: object({ p: [1n] }) }));
  const edit = fc.record({ key: fc.constantFrom(...keysIn(document.get([]))), value });
  const overlap = (a, b) => a.key.every((step, index) => step === (b.key[index] ?? step));
  const property = fc.property(fc.array(edit, { maxLength: 6 }), (all) => {
    const edits = all.filter((one, index) => !all.slice(0, index).some((other) => overlap(one, other)));
    const result = open(format, document.edit(edits)).get([]);
    expect(result).toEqual(withEdits(document.get([]), edits));
  });
  fc.assert(property, { seed: Number(process.env.DECAMP_SEED ?? 5), numRuns: Number(process.env.DECAMP_RUNS ?? 150) });
});
