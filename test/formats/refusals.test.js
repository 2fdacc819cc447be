import { describe, expect, test } from 'vitest';
import { loadExpressions } from '../../src/expressions/index.js';
import { Foreign, Instant } from '../../src/values/value.js';
import { formatOf } from '../../src/formats/document.js';
import { parseJson } from '../../src/formats/json/parse.js';
import { Source } from '../../src/formats/text/source.js';
import { object, open, refusal, remove, set } from './documents.js';
import { fuzz } from './fuzzer.js';
import { kinds } from './samples.js';

const kindOf = (name) => ({ format: name.split(' ')[0], dialect: name.split(' ')[1] });

/** A binary plist of objects in hex, with two-byte references. The first is the root. */
function binaryPlist(objects) {
  const hex = (number, size) => number.toString(16).padStart(size * 2, '0');
  let end = 8;
  const offsets = objects.map(({ length }) => hex((end += length / 2) - length / 2, 4));
  const trailer = hex(0x0402, 8) + hex(objects.length, 8) + hex(0, 8) + hex(end, 8);
  return Buffer.concat([Buffer.from('bplist00'), Buffer.from(objects.join('') + offsets.join('') + trailer, 'hex')]);
}

describe('damage is named with its line', () => {
  test.each([
    ['json', '{\n"a": "hunter2'],
    ['json', '{"a": 1\n"hunter2": 2}'],
    ['json', '{}\nhunter2'],
    ['plist', '<plist><dict>\n<key>a</key><string>hunter2'],
    ['plist', '<dict><key>a</key>\n<integer>hunter2</integer></dict>'],
    ['plist', '<dict>\n<key>&hunter2;</key><true/></dict>'],
    ['plist', '\n<!DOCTYPE plist [<!ENTITY a "hunter2">]><plist/>'],
    ['plist', '{\na = "hunter2'],
    ['yaml', 'a:\n  b: "hunter2'],
    ['yaml', 'a:\n\tb: hunter2\n'],
    ['yaml', 'a: 1\nb: *hunter2\n'],
    ['yaml', 'a: 1\nb: &hunter2 [*hunter2]\n'],
    ['toml', '[a]\nb = hunter2\n'],
    ['toml', '[a]\nb = """hunter2\n\n'],
    ['toml', '[a]\nb = 2021-02-30\n'],
    ['ini plain', 'a = 1\n[hunter2'],
    ['ini git', '[a]\nb = "hunter2'],
    ['ini npmrc', 'a=1\n[hunter2'],
    ['ini npmrc', 'a=1\n [hunter2]\n'],
    ['yaml', '\n#\0hunter2'],
    ['dotenv dotenv', "A=1\nB='hunter2\nC='c'\n"],
    ['ini aws', '[a]\nhunter2'],
    ['dotenv dotenv', 'A=1\nB="hunter2'],
    ['dotenv shell', "A=1\nB='hunter2"],
    ['dotenv shell', 'A=1\nif hunter2; then\n'],
  ])('%s %j', (name, text) => {
    expect(refusal(() => open(kindOf(name), text))).toMatchObject({
      code: 'STORE_DAMAGED',
      message: expect.stringMatching(/^store:2: /),
    });
  });

  test.each(kinds.filter(({ format }) => format === 'plist' || format === 'json'))('$id, cut at any byte', (kind) => {
    const { bytes } = kind;
    for (let length = kind.format === 'json' ? bytes.indexOf('{') + 1 : 1; length < bytes.length - 1; length++) {
      expect(refusal(() => open(kind, bytes.subarray(0, length))).code).toBe('STORE_DAMAGED');
    }
  });

  test('a binary plist that contains itself', () => {
    expect(refusal(() => open(kindOf('plist'), binaryPlist(['a10000']))).message).toContain('contains itself');
  });
});

describe('limits', () => {
  const next = (index) => (index + 1).toString(16).padStart(4, '0');
  const chain = (length, link) => binaryPlist([...Array.from({ length }, (_, index) => link(next(index))), '09']);
  const aliases = Array.from({ length: 60 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]\n`);

  test.each([
    ['json', 'brackets', '['.repeat(100_000)],
    ['yaml', 'brackets', '['.repeat(100_000)],
    ['yaml', 'dashes', '- '.repeat(100_000)],
    ['yaml', 'aliases', `a0: &a0 x\n${aliases.join('')}`],
    ['toml', 'brackets', `a = ${'['.repeat(100_000)}`],
    ['toml', 'dots', `[${'a.'.repeat(100_000)}a]`],
    ['plist', 'elements', '<array>'.repeat(100_000)],
    ['plist', 'parentheses', '('.repeat(100_000)],
    ['plist', 'references', chain(10_000, (child) => `a1${child}`)],
    ['plist', 'shared references', chain(60, (child) => `a2${child}${child}`)],
    ['dotenv shell', 'substitutions', `A=${'"$('.repeat(100_000)}`],
  ])('%s: %s', (name, _, content) => {
    expect(refusal(() => open(kindOf(name), content)).code).toBe('STORE_LIMIT');
  });
});

describe('what cannot be read or edited safely', () => {
  const get = (key) => (document) => document.get([key]);
  const take = (name) => (document) => document.review({ key: [name], isSource: true });
  const edit = (change) => (document) => document.edit([change]);

  test.each([
    ['yaml', 'a: &x {k: 1}\nb: *x\n', edit(set('a/k', 2n)), 'STORE_UNSUPPORTED'],
    ['yaml', 'a: &x {k: 1}\nb: *x\n', edit(set('b/k', 2n)), 'STORE_UNSUPPORTED'],
    ['yaml', 'a: [&x 1]\nb: *x\n', edit(remove('a')), 'STORE_UNSUPPORTED'],
    ['yaml', 'a: &x {k: 1}\nb: {<<: *x, k: 2}\n', edit(remove('b/k')), 'EDIT_UNSAFE'],
    ['yaml', 'a: !secret hunter2\n', get('a'), 'STORE_UNSUPPORTED'],
    ['yaml', 'a: 1\n---\na: 2\n', get('a'), 'STORE_UNSUPPORTED'],
    ['json', '{"a": 1e999}', get('a'), 'STORE_UNSUPPORTED'],
    ['json', '{"a": {"hunter2": 1, "hunter2": 2}}', get('a'), 'DUPLICATE_KEY'],
    ['json', '[]', get('a'), 'NOT_AN_OBJECT'],
    ['json', '{}', (document) => document.edit([set('a', 1n), set('a/b', 1n)]), 'NOT_AN_OBJECT'],
    ['dotenv shell', 'A=$hunter2\n', take('A'), 'STORE_UNSUPPORTED'],
    ['dotenv shell', 'A=~/hunter2\n', take('A'), 'STORE_UNSUPPORTED'],
    ['dotenv shell', 'f() {\n  A=1\n}\n', edit(remove('A')), 'STORE_UNSUPPORTED'],
    ['dotenv shell', 'test -d x &&\n  A=1\n', edit(set('A', '2')), 'STORE_UNSUPPORTED'],
    ['dotenv shell', '', edit(set('a.b', '')), 'INCOMPATIBLE_KEY'],
    ['dotenv dotenv', '', edit(set('a/b', '')), 'INCOMPATIBLE_KEY'],
    ['ini git', '', edit(set('name', '')), 'INCOMPATIBLE_KEY'],
    ['ini plain', '[a]\nName = 1\n', edit(set('a/name', '2')), 'INCOMPATIBLE_KEY'],
  ])('%s %j (%#)', (name, text, use, code) => {
    expect(refusal(() => use(open(kindOf(name), text))).code).toBe(code);
  });

  test.each([
    '{"a":2,"b":1}',
    '{"a":2}',
    '{"a":1,"b":1.0}',
    '{"a":2,"b":1.0,"c":0}',
    '{"a":2,"a":2,"b":1.0}',
    '{"a":2,',
  ])('an editor that wrote %s would be stopped', (written) => {
    const faulty = formatOf((bytes, { name }) => {
      const source = new Source(bytes, name);
      return { root: parseJson(source), locator: source, misfit: () => undefined, write: () => Buffer.from(written) };
    });
    const document = faulty.parse(Buffer.from('{"a":1,"b":1.0}'), { name: 'store' });
    expect(refusal(() => document.edit([set('a', 2n)])).code).toBe('EDIT_UNSAFE');
  });
});

describe('a value that does not fit is refused with a transform that works', () => {
  const [date, data] = [new Instant(1_577_934_245_123_456_789n), Uint8Array.of(0, 255)];
  const notStrings = [1n, 1.5, true, null, date, data, [1n], object({})];
  const misfits = {
    'XML plist': [null, date, new Foreign('uid', '1'), 'hunter2\0'],
    'binary plist': [null, date, new Foreign('local time', '07:32:00')],
    JSON: [date, data, NaN, new Foreign('local date', '2020-01-02')],
    YAML: [new Foreign('uid', '1')],
    TOML: [null, data, 2n ** 63n],
    'plain INI': [...notStrings, ' hunter2', 'a\n#b'],
    git: [...notStrings, 'hunter2\r'],
    npmrc: notStrings,
    AWS: [...notStrings, 'hunter2\nb'],
    dotenv: [...notStrings, 'hunter2\'"`#'],
    shell: [...notStrings, 'hunter2\0'],
    mysql: [...notStrings.filter((value) => value !== true), false, 'hunter2\0'],
    php: [...notStrings, 'hunter2\n', new Foreign('expression of the shell', '$a')],
    systemd: [...notStrings, 'hunter2\\'],
    samba: [...notStrings, 'hunter2  b'],
    kde: [...notStrings.slice(0, -1), '\ufeffhunter2'],
    supervisor: [...notStrings, 'hunter2 ;b'],
    postgresql: [...notStrings, 'hunter2\0'],
    redis: [...notStrings, 'hunter2\0'],
    ssh: [1n, true, date, data, [1n], 'hunter2\n'],
    java: notStrings,
  };

  test.each(kinds)('$id', async (kind) => {
    const expressions = await loadExpressions();
    const document = open(kind, kind.bytes);
    for (const value of misfits[kind.id]) {
      const { code, hint } = refusal(() => document.fit(kind.key('new'), value));
      expect(code).toBe('INCOMPATIBLE_TYPES');
      const [, transform] = /`transform: '(.*)'`/.exec(hint) ?? expect.unreachable(hint);
      expect(expressions.checkTransform(transform, ['value'])).toBeUndefined();
      const result = expressions.transform(transform, new Map([['value', value]]), { sensitive: false });
      expect(document.fit(kind.key('new'), result)).toEqual(result);
    }
  });
});

test('a short run of the fuzzer finds nothing', async () => {
  const { findings, edited, refused } = await fuzz({ seed: 1, rounds: 3000 });
  expect(findings).toEqual([]);
  expect(Math.min(edited, refused)).toBeGreaterThan(300);
});
