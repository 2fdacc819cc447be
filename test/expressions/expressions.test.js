import { describe, expect, test } from 'vitest';
import { loadExpressions } from '../../src/expressions/index.ts';
import { loadSchemaCheck } from '../../src/manifest/schema-check.ts';
import { Foreign, Instant } from '../../src/values/value.ts';
import { failure } from '../manifest/support.js';

const expressions = await loadExpressions();
const transform = (source, value, sensitive = false) =>
  expressions.transform(source, new Map([['value', value]]), { sensitive });
const bytes = (...values) => new Uint8Array(values);
const object = (...entries) => new Map(entries);
const precise = new Instant(1_714_564_800_123_456_789n);
const whole = object(['2', 1], ['1', 1n], ['__proto__', [precise, bytes(255), new Foreign('uid', '7'), null]]);

describe('a transform gives the exact value', () => {
  test.each([
    ['value', whole, whole],
    ['int(value)', '-9007199254740993', -9007199254740993n],
    ['int(value)', 14.9, 14n],
    ['int(value)', true, 1n],
    ['uint(value)', '18446744073709551615', 2n ** 64n - 1n],
    ['double(value)', 1n, 1],
    ['double(value)', '1.5e3', 1500],
    ['bool(value)', 0n, false],
    ['string(value)', precise, '2024-05-01T12:00:00.123456789Z'],
    ['string(value)', new Instant(-1n), '1969-12-31T23:59:59.999999999Z'],
    ['string(timestamp(int(value)))', precise, '2024-05-01T12:00:00Z'],
    ['timestamp(value)', '2024-05-01T14:00:00.123456789+02:00', precise],
    ['timestamp(value)', '1970-01-02', new Instant(86_400_000_000_000n)],
    ['value + duration("1.5s") - duration("1ns")', precise, new Instant(precise.epochNanoseconds + 1_499_999_999n)],
    ['[value] == [value + duration("1ns")] || value >= value + duration("1ns")', precise, false],
    ['[value.getHours("Asia/Kolkata"), value.getDayOfYear(), value.getDate("-13:00")]', precise, [17n, 121n, 30n]],
    ['string(value)', bytes(0xef, 0xbb, 0xbf, 0xc3, 0xa9), '\ufeffé'],
    ['bytes(value)', 'é', bytes(0xc3, 0xa9)],
    ['b"\\xff" + value', bytes(1), bytes(255, 1)],
    ['[base64(value), value.base64(), hex(value)]', bytes(251, 255), ['+/8=', '+/8=', 'fbff']],
    ['[fromBase64(value), fromHex("FBff")]', '-_8', [bytes(251, 255), bytes(251, 255)]],
    ['toJson(fromJson(value))', '{"2":1.0,"1":[9007199254740993,null]}', '{"2":1.0,"1":[9007199254740993,null]}'],
    ['value.json().a', new TextEncoder().encode('{"a":1}'), 1n],
    ['fromJson(value)', 'null', null],
    ['string(value)', new Foreign('local time', '07:30:00'), '07:30:00'],
    ['{"constructor": 1, "__proto__": value}', 'x', object(['constructor', 1n], ['__proto__', 'x'])],
    ['value.map(x, {"prototype": int(x)})', ['1'], [object(['prototype', 1n])]],
    ['[{}, {"a": 1}.a, has(value.toString), value.?b.orValue(2)]', object(), [object(), 1n, false, 2n]],
    ['value.replace("a", "$&").trim().split(",")', ' a,ba ', ['$&', 'b$&']],
    ['[value.substring(1, 2), value.indexOf("b"), value.split("", 2)]', 'a😀b', ['😀', 2n, ['a', '😀b']]],
    ['value.upperAscii()', 'straße', 'STRAßE'],
    ['value.matches("^\\\\p{L}$")', 'é', true],
    ['value == null ? "" : value', null, ''],
    ['value == null ? "" : value', 'a', 'a'],
  ])('%s (%#)', (source, value, expected) => {
    expect(transform(source, value)).toStrictEqual(expected);
  });

  test('names keep their order', () => {
    expect([...transform('{"2": 0, "1": 0}', null).keys()]).toEqual(['2', '1']);
  });
});

describe('results are those of the CEL specification', () => {
  test.each([
    ["hex(b'é€\\xff\\101')", 'c3a9e282acff41'],
    ["hex(b'''😀''' + b\"é\")", 'f09f9880c3a9'],
    ['[[].all(e, e > 0), [].exists(e, e > 0), [].exists_one(e, e == 1), {}.all(k, k > 0)]', [true, false, false, true]],
    ['[].map(e, e + 1) + [].filter(e, e.size() > 0)', []],
    ['[dyn(3u) in [3], dyn(3) in [3u], dyn(3.0) in [3u], 3u in [3u], dyn(4u) in [3]]', [true, true, true, true, false]],
    ['[1u in {1u: 2}, dyn(1u) in {1: 2}, dyn(1.0) in {1: 2}, {1u: 2}[1u] == 2]', [true, true, true, true]],
    ['[dyn([1u]) == [1], dyn({"a": 1u}) != {"a": 1.0}, dyn(1) == "1"]', [true, false, false]],
    ['"\\u0085\\u00a0\\u3000a \\ufeff".trim()', 'a \ufeff'],
    ['"\\uffff" < "😀"', true],
    ['["a😀c".charAt(1), "a".charAt(1), "a😀c".reverse()]', ['😀', '', 'c😀a']],
    ['["aaa".replace("a", "b", 2), "aaa".replace("a", "b", 0), "aa".replace("a", "b", -1)]', ['bba', 'aaa', 'bb']],
    ['["a😀".replace("", "_"), "ab".replace("", "_", 2)]', ['_a_😀_', '_a_b']],
    ['strings.quote("a\\"\\n")', '"a\\"\\n"'],
    ['"%s %d %.1f %.0f %e %%".format(["a", 1u, 0.25, 3.5, 1500])', 'a 1 0.2 4 1.500000e+03 %'],
    ['"%b %o %x %X %s".format([5, 8, "a", 255, {"b": [1, null], "a": true}])', '101 10 61 FF {a: true, b: [1, null]}'],
    ['matches("abc", "^a")', true],
    ['dyn(["a", "b"]).join("-")', 'a-b'],
  ])('%s', (source, expected) => expect(transform(source, null)).toEqual(expected));

  test.each([
    'timestamp("9999-12-31T23:59:59Z") - timestamp("0001-01-01T00:00:00Z") > duration("1s")',
    'timestamp("9999-12-31T23:59:59Z") + duration("1s")',
    'timestamp("0001-01-01T00:00:00Z") - duration("1ns")',
    'timestamp("0000-12-31T23:59:59Z")',
    'timestamp(253402300800)',
    'duration("320000000000s").getSeconds()',
    '"a".charAt(2)',
    '"%d".format(["a"])',
    '"%s %s".format(["a"])',
    '"%q".format(["a"])',
  ])('%s is an error', (source) => expect(() => transform(source, null)).toThrow('failed'));

  test('a source can be named "strings"', () => {
    expect(expressions.transform('strings', new Map([['strings', 'a']]), { sensitive: false })).toBe('a');
  });
});

describe('a transform refuses rather than guess', () => {
  test.each([
    ...['abc', '', '0b11', '1.5', '9223372036854775808', 1e30, NaN].map((value) => ['int(value)', value]),
    ...['', '0x10', '1e999', '1,5', 2n ** 53n + 1n].map((value) => ['double(value)', value]),
    ...['2024-02-30T00:00:00Z', '2024-05-01T12:00:00.000', 'May 1, 2024 12:00:00'].map((v) => ['timestamp(value)', v]),
    ['bool(value)', 2n],
    ['value + 1', 2n ** 63n - 1n],
    ['string(value)', bytes(255)],
    ['value.string()', bytes(255)],
    ['bytes(value)', '\ud800'],
    ['fromBase64(value)', 'a*bc'],
    ['fromHex(value)', 'abc'],
    ['fromJson(value)', '{"a":1,"a":2}'],
    ['fromJson(value)', '['.repeat(100_000)],
    ['toJson(value)', [bytes(1)]],
    ['{value: 1}', 1n],
    ['{value: 1, "a": 2}', 'a'],
    ['duration(value)', '1s'],
    ['type(value)', 1n],
    ['value.b', object()],
  ])('%s (%#)', async (source, value) => {
    expect(await failure(() => transform(source, value))).toMatchObject({ kind: 'refused', code: 'TRANSFORMATION' });
  });

  test.each(['bool(value)', 'int(value)', '{"a": 1}[value]', 'duration(value)', '"a".matches(value)', 'value + 1'])(
    '%s does not quote a sensitive value',
    async (source) => {
      const error = await failure(() => transform(source, 'hunter2(', true));
      expect([error.code, error.cause]).toEqual(['TRANSFORMATION', undefined]);
      expect(`${error.stack} ${error.hint}`).not.toContain('hunter2');
    },
  );

  test('an expression ends after a second, and the next one works', async () => {
    const source = 'value.matches("^(a+)+$") || false';
    expect((await failure(() => transform(source, `${'a'.repeat(64)}!`))).message).toMatch(/one second/);
    expect(transform(source, 'aa')).toBe(true);
  });
});

describe('conditions', () => {
  const facts = {
    platform: 'linux',
    appVersion: '1.9',
    memory: 2 ** 33,
    env: { CI: 'true', UNSET: undefined },
    vars: { tier: 'fast' },
    history: new Map([['theme', new Date('2024-05-01T00:00:00Z')]]),
    get freeDisk() {
      throw new Error('read without need');
    },
  };

  test.each([
    'platform == "linux" && memory == 8 * 1024 * 1024 * 1024',
    'has(env.CI) && !has(env.UNSET) && vars.tier == "fast"',
    '"theme" in history && !("toString" in history) && history.theme < timestamp("2025-01-01")',
    'versionLess(appVersion, "1.10") && versionEqual("v2", "2.0.0+7") && versionAtLeast("6.1.0-18-amd64", "6.1")',
    'versionLess("2.0-rc.2", "2.0-rc.10") && versionGreater("2.0", "2.0b1") && versionAtMost("2.0-beta", "2.0-rc")',
  ])('%s', (source) => {
    expect(expressions.condition(source, facts)).toBe(true);
    expect(expressions.condition(`!(${source})`, facts)).toBe(false);
  });

  test('a missing appVersion matters only where it is needed', async () => {
    const older = 'versionLess(appVersion, "2")';
    const error = await failure(() => expressions.condition(older, {}));
    expect(error).toMatchObject({ code: 'CONDITION', hint: expect.stringContaining('--app-version') });
    expect(expressions.condition(`platform == "darwin" && ${older}`, { platform: 'linux' })).toBe(false);
  });

  test('an unset variable is an error, not false', async () => {
    expect((await failure(() => expressions.condition('env.NO == "1"', facts))).hint).toMatch(/has\(/);
  });
});

test("a key's schema is checked without quoting the value", async () => {
  const check = await loadSchemaCheck();
  const schema = { type: 'object', additionalProperties: { type: 'integer', maximum: 5 } };
  expect(check(schema, object(['a', 5n]))).toBeUndefined();
  expect(check(schema, object(['hunter2', 6n]))).toBe('it must be <= 5 (#/additionalProperties/maximum)');
  expect(check(schema, object(['size', 6n]), { sensitive: false })).toMatch(/^\/size must/);
  expect(check({ enum: ['light', 'dark'] }, 'blue', { sensitive: false })).toContain('["light","dark"]');
});
