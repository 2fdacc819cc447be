import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keepsText } from '../../src/formats/document.js';
import { isObject } from '../../src/values/value.js';
import { open, refusal, remove, set } from './documents.js';

const [json, yaml, toml, plist] = ['json', 'yaml', 'toml', 'plist'].map((format) => ({ format }));
const text = (bytes) => Buffer.from(bytes).toString();
const pathOf = (key) => (typeof key === 'string' ? key.split('/') : key);

/** The two edits of a move. */
function move(giver, from, taker, to) {
  const source = { document: giver, key: pathOf(from) };
  return [
    { ...set(to, giver.get(source.key)), from: source },
    { ...remove(from), to: { document: taker, key: pathOf(to) } },
  ];
}

function moved(kind, content, from, to) {
  const document = open(kind, content);
  return text(document.edit(move(document, from, document, to)));
}

function movedBetween(kind, [first, second], from, to) {
  const [giver, taker] = [open(kind, first), open(kind, second)];
  const [write, removal] = move(giver, from, taker, to);
  return [text(giver.edit([removal])), text(taker.edit([write]))];
}

const xml = (inside) => `<plist>\n<dict>\n${inside}</dict>\n</plist>\n`;

test.each([
  ['JSON', json, '{\n  // why\n  "old": { /* in */ "a": 1.10 }, // beside\n  "z": 1\n}\n'],
  ['YAML', yaml, '# why\nold: &a # beside\n  mode: 0644\n  tls: yes\n  404: 3.10\nz: *a\n'],
  ['YAML between braces', yaml, '{ old: 0644, z: 1 }\n'],
  ['a TOML pair', toml, '# why\nold   = 1979-05-27T00:32:00-07:00 # beside\nz = 1\n'],
  ['a TOML table', toml, '[old.a]\nb = 0x10\n[z]\n[old] # beside\n[[old.l]]\n[[old.l]]\n[old.l.t]\n'],
  ['TOML dotted keys', toml, "old.a = 'x'\nz = 1\nold . b = 1_000\n"],
  ['a plist', plist, xml('\t<!-- why -->\n\t<key>old</key>\n\t<real>1.10</real>\n\t<key>z</key>\n\t<true/>\n')],
])('a rename changes only the name in %s', (_name, kind, content) => {
  expect(moved(kind, content, 'old', 'new')).toBe(content.replaceAll('old', 'new'));
});

describe('a move takes its text and comments to another depth', () => {
  test.each([
    [
      json,
      '{\n  "t": {\n    "z": 1\n  },\n  // why\n  "k": [\n    1.10 // in\n  ] // beside\n}\n',
      '{\n  "t": {\n    "z": 1,\n    // why\n    "k": [\n      1.10 // in\n    ] // beside\n  }\n}\n',
    ],
    [
      yaml,
      'a: 1\n# why\nk: # beside\n  run: |\n    x\n\n      y\n  mode: 0644\n  # last\nt:\n  z: 1\n',
      'a: 1\nt:\n  z: 1\n  # why\n  k: # beside\n    run: |\n      x\n\n        y\n    mode: 0644\n    # last\n',
    ],
    [yaml, '# vim: ft=yaml\nk: 010 # beside\n', '# vim: ft=yaml\nt:\n  k: 010 # beside\n'],
    [yaml, 'a: 1\n# why\nk: 010\nt: { z: 1 }\n', 'a: 1\n# why\nt: { z: 1, k: 010 }\n'],
    [yaml, 'a: &a 1\nk: *a\nt:\n  z: 1\n', 'a: &a 1\nt:\n  z: 1\n  k: *a\n'],
    [yaml, 't:\n  z: 1\nk: &a 1\nb: *a\n', 't:\n  z: 1\n  k: &a 1\nb: *a\n'],
    [
      toml,
      's = """\n# text"""\n# why\nk = 0o644 # beside\n[t]\n',
      's = """\n# text"""\n[t]\n# why\nk = 0o644 # beside\n',
    ],
    [
      toml,
      '[t]\n\n# why\n[k] # beside\n# in\n\na = 0x1\n\n[[k.l]]\nb = 1.10\n\n[z]\n',
      '[t]\n\n[z]\n\n# why\n[t.k] # beside\n# in\n\na = 0x1\n\n[[t.k.l]]\nb = 1.10\n',
    ],
    [
      plist,
      xml('\t<!-- why -->\n\t<key>k</key>\n\t<array>\n\t\t<string>a\n\tb</string>\n\t</array>\n'),
      xml(
        '\t<key>t</key>\n\t<dict>\n\t\t<!-- why -->\n\t\t<key>k</key>\n\t\t<array>\n\t\t\t<string>a\n\tb</string>\n\t\t</array>\n\t</dict>\n',
      ),
    ],
  ])('%#', (kind, before, after) => expect(moved(kind, before, 'k', 't/k')).toBe(after));
});

test('a value that replaces another keeps the comments of both', () => {
  expect(moved(yaml, 'b: 1 # one\n# why\na: 0644 # two\n', 'a', 'b')).toBe('# why\n# two\nb: 0644 # one\n');
});

test('an item of a list keeps its spelling as a key', () => {
  expect(moved(yaml, 'l:\n- a: 010\n  b: no\n- x\n', 'l/0', 'k')).toBe('l:\n- x\nk:\n  a: 010\n  b: no\n');
});

test('a key can be renamed inside an object that is renamed too', () => {
  const document = open(yaml, '# why\nold:\n  a: 010 # beside\n  b: no\nz: 1\n');
  const [write, removal] = move(document, 'old', document, 'new');
  const [inner] = move(document, 'old/a', document, 'new/c');
  const edits = [write, inner, removal, { ...remove('new/a'), to: { document, key: ['new', 'c'] } }];
  expect(text(document.edit(edits))).toBe('# why\nnew:\n  b: no\n  c: 010 # beside\nz: 1\n');
});

test('an anchor does not move behind its alias', () => {
  expect(refusal(() => moved(yaml, 'k: &a 1\nb: *a\nt:\n  z: 1\n', 'k', 't/k')).code).toBe('STORE_UNSUPPORTED');
});

test('an alias becomes its value in another file, and a name of an anchor is not used twice', () => {
  expect(movedBetween(yaml, ['a: &a 1\nk: *a\n', ''], 'k', 'k')).toEqual(['a: &a 1\n', 'k: 1\n']);
  expect(movedBetween(yaml, ['k: &a 1\n', 'b: &a 2\n'], 'k', 'k')).toEqual(['', 'b: &a 2\nk: 1\n']);
});

test('comments go into another JSON file only if that has comments', () => {
  const first = '{\n  // why\n  "k": [1.10,]\n}\n';
  expect(movedBetween(json, [first, '{}\n'], 'k', 'k')).toEqual(['{\n  // why\n}\n', '{\n  "k": [\n    1.1\n  ]\n}\n']);
  expect(movedBetween(json, [first, '// top\n{}\n'], 'k', 'k')).toEqual(['{}\n', `// top\n${first}`]);
});

// Each number has a spelling that printing it again would change.
const samples = {
  JSON: [
    json,
    '{\n  // c1\n  "a": 1.10, // c2\n  "b": {\n    /* c3 */\n    "c": [2.20], // c4\n    "d": {}\n  },\n  "e": {"f": 3.30}\n}\n',
  ],
  YAML: [
    yaml,
    '# c1\na: 1.10 # c2\nb: # c3\n  # c4\n  c:\n  - 2.20 # c5\n  d:\n    g: |\n      x\n    h: 3.30\n    # c6\ne:\n  f: 4.40\n',
  ],
  TOML: [
    toml,
    '# c1\na = 1.10 # c2\ng.h = 4.40\n# c3\n[b] # c4\nc = [\n  2.20, # c5\n]\n[e]\n# c6\nf = 3.30\n[[b.d]]\ni = 5.50\n',
  ],
  plist: [
    plist,
    xml(
      ' <!-- c1 -->\n <key>a</key> <!-- c2 -->\n <real>1.10</real> <!-- c3 -->\n <key>b</key>\n <dict>\n  <key>c</key>\n  <real>2.20</real>\n </dict>\n <key>e</key>\n <dict/>\n',
    ),
  ],
};
const keysIn = (value) =>
  isObject(value) ? [...value].flatMap(([name, part]) => [[], ...keysIn(part)].map((key) => [name, ...key])) : [];
const marks = (...contents) =>
  contents
    .join('')
    .match(/c\d|\d\.\d+/g)
    .sort();

test.each(Object.entries(samples))(
  '%s: moves give the values of plain edits, and lose no text',
  (_name, [kind, start]) => {
    const step = fc.tuple(
      fc.nat(),
      fc.nat(),
      fc.array(fc.constantFrom('x', 'y', 'a b'), { minLength: 1, maxLength: 2 }),
    );
    let made = 0;
    const property = fc.property(fc.array(step, { maxLength: 4 }), (steps) => {
      let content = start;
      for (const [first, second, rest] of steps) {
        const document = open(kind, content);
        const keys = keysIn(document.get([]));
        const parents = [[], ...keys.filter((key) => isObject(document.get(key)))];
        const [from, parent] = [keys[first % keys.length], parents[second % parents.length]];
        if (from.every((name, index) => name === parent[index]) || document.get([...parent, rest[0]]) !== undefined)
          continue;
        const edits = move(document, from, document, [...parent, ...rest]);
        const plain = document.edit(edits.map(({ key, value }) => ({ key, value })));
        const before = content;
        content = text(document.edit(edits));
        expect(open(kind, content).get([])).toEqual(open(kind, plain).get([]));
        if (keepsText(document, edits[0])) expect(marks(content), `${before}\n${content}`).toEqual(marks(before));
        made += Number(keepsText(document, edits[0]));
      }
    });
    fc.assert(property, {
      seed: Number(process.env.DECAMP_SEED ?? 5),
      numRuns: Number(process.env.DECAMP_RUNS ?? 100),
    });
    expect(made).toBeGreaterThan(50);
  },
);
