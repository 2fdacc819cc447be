import { describe, expect, test } from 'vitest';
import { Foreign, Instant } from '../../src/values/value.js';
import { decodeJson, encodeJson } from '../../src/formats/json/whole.js';
import { decodePlist, encodePlist } from '../../src/formats/plist/whole.js';
import { edited, object, open, refusal, remove, set } from './documents.js';
import { kinds, openStep } from './samples.js';

const moment = new Instant(1_577_934_245_123_456_000n);
const plist = { format: 'plist' };

// prettier-ignore
test.each([
  ['plist', '<dict><key>a</key><array><integer>0x10</integer><real>-inf</real><string>&#x1F600;<!-- -->&lt;</string></array></dict>', [16n, -Infinity, '😀<']],
  ['plist', '"a";', 'a'],
  ['yaml', 'a: [no, 010, 0o10, ~, 2020-01-02, !!str 1, !!binary AP8=, !!timestamp 2020-01-02T03:04:05.123456Z]', ['no', 10n, 8n, null, '2020-01-02', '1', Uint8Array.of(0, 255), moment]],
  ['yaml', '%YAML 1.1\n---\na: [no, 010]', [false, 8n]],
  ['yaml', 'b: &b {x: 1, y: 2}\na: {<<: *b, y: 3, 007: *b}', object({ x: 1n, y: 3n, '007': object({ x: 1n, y: 2n }) })],
  ['toml', 'a = [2020-01-02 05:04:05.123456+02:00, 2020-01-02, 1_000, 0b11, +1e0, -nan]', [moment, new Foreign('local date', '2020-01-02'), 1000n, 3n, 1, NaN]],
  ['toml', 'a = ["""\nx\\\n  y"""", \'\'\'\\\'\'\', "\\U0001F600"]', ['xy"', '\\', '😀']],
  ['ini plain', 'a = "x" ; y\n\n  z\n', '"x" ; y\n\nz'],
  ['ini git', '[A]\nB\nc = x  " y" \\\nz # d\n', object({ b: 'true', c: 'x   y z' })],
  ['ini npmrc', 'a[]=x\\;y ; c\na[]=" z"\n', ['x;y', ' z']],
  ['ini npmrc', 'b=1\ra=2\n', '2'],
  ['dotenv dotenv', 'a\nexport a = "x\\ny #" # c\n', 'x\ny #'],
  ['dotenv shell', 'a=x\\ "\\$y\\z"\'$\'#\n', 'x $y\\z$#'],
])('%s reads %j', (name, text, value) => {
  const [format, dialect] = name.split(' ');
  expect(open({ format, dialect }, text).get(['a'])).toEqual(value);
});

test('git gives one name to the spellings of a key, and keeps the case of subsections', () => {
  const { canonical } = open({ format: 'ini', dialect: 'git' }, '');
  for (const key of [['Remote', 'My.Fork', 'URL'], ['remote.My.Fork.url'], ['remote.My.Fork', 'url']]) {
    expect(canonical(key)).toEqual(['remote.My.Fork', 'url']);
  }
});

describe('property lists', () => {
  test('a binary one keeps microseconds, data and UIDs through an edit', () => {
    const { bytes } = kinds.find(({ id }) => id === 'binary plist');
    const result = open(plist, bytes).edit([remove('main')]);
    expect(Buffer.from(result).toString('latin1', 0, 8)).toBe('bplist00');
    expect(open(plist, result).get(['numbers']).slice(3)).toEqual([
      moment,
      Uint8Array.of(0, 1, 2),
      new Foreign('uid', '7'),
    ]);
  });

  test('a dictionary that two keys share changes under one of them only', () => {
    const objects = 'd201020303' + '5161' + '5162' + 'd0';
    const trailer = `${'00'.repeat(6)}0101${[4, 0, 18].map((number) => number.toString(16).padStart(16, '0')).join('')}`;
    const bytes = Buffer.concat([Buffer.from('bplist00'), Buffer.from(`${objects}080d0f11${trailer}`, 'hex')]);
    const result = open(plist, bytes).edit([set('a/x', true)]);
    expect(open(plist, result).get([])).toEqual(object({ a: object({ x: true }), b: object({}) }));
  });

  test.each([
    ['ISO-8859-1', '\xe9', 'é'],
    ['windows-1252', '\x80\x96', '€–'],
    ['windows-1251', '\xe4\xe0', 'да'],
    ['Shift_JIS', '\x95\x5c', '表'],
    ['GBK', '\xd6\xd0', '中'],
  ])('a declared %s is read, and written with references', (encoding, bytes, name) => {
    const file = (more) =>
      Buffer.from(
        `<?xml version="1.0" encoding="${encoding}"?><dict><key>${bytes}</key><true/>${more}</dict>`,
        'latin1',
      );
    const document = open(plist, file(''));
    expect(document.get([name])).toBe(true);
    expect(document.text).toContain(name);
    expect(document.edit([set('ü', false)])).toEqual(file('<key>&#252;</key><false/>'));
  });

  test('text in an encoding that is declared but unknown is not read', () => {
    const file = '<?xml version="1.0" encoding="x-own"?><dict><key>a</key><string>é</string></dict>';
    expect(refusal(() => open(plist, file).get(['a'])).code).toBe('STORE_ENCODING');
  });

  test('OpenStep is read, and written only when nothing changes', () => {
    const document = open(plist, openStep);
    expect(document.get(['main', 'other key'])).toBe('café\n');
    expect(document.get(['list'])).toEqual(['1', Uint8Array.of(0, 255)]);
    expect(document.get(['__proto__'])).toBe('x');
    expect(edited(plist, openStep, remove('missing'))).toBe(openStep);
    expect(refusal(() => document.edit([remove('list')])).code).toBe('STORE_READ_ONLY');
  });
});

describe('whole values', () => {
  const value = object({ a: [1, 2n ** 64n - 1n, -1n, 'é', false], b: object({}) });

  test('JSON is compact, and keeps types', () => {
    expect(Buffer.from(encodeJson(value)).toString()).toBe('{"a":[1.0,18446744073709551615,-1,"é",false],"b":{}}');
    for (const whole of [value, null, 'x']) expect(decodeJson(encodeJson(whole))).toEqual(whole);
    expect(refusal(() => encodeJson([moment])).code).toBe('INCOMPATIBLE_TYPES');
    expect(refusal(() => decodeJson(Buffer.alloc(0))).code).toBe('STORE_DAMAGED');
  });

  test.each(['xml', 'binary'])('a plist in %s keeps types', (kind) => {
    for (const whole of [value, 'x', new Instant(-(10n ** 9n)), new Uint8Array(300)]) {
      expect(decodePlist(encodePlist(whole, kind), 'item')).toEqual(whole);
    }
    expect(refusal(() => encodePlist(null, kind)).code).toBe('INCOMPATIBLE_TYPES');
    expect(refusal(() => decodePlist(Buffer.alloc(0), 'item')).code).toBe('STORE_DAMAGED');
  });
});
