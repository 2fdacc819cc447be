import { describe, expect, test } from 'vitest';
import { edited, object, open, refusal, remove, set } from './documents.js';
import { kinds } from './samples.js';

const notes = (text) => text.match(/note [a-z ]+[a-z]/g);
const same = (a, b) => expect(Buffer.from(a).toString('latin1')).toBe(Buffer.from(b).toString('latin1'));

const savedAs = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'one CRLF among LFs': (text) => Buffer.from(text.replace('\n', '\r\n')),
  'no final newline': (text) => Buffer.from(text.slice(0, -1)),
  'a comment in Latin-1': (text) =>
    Buffer.from(Buffer.from(text).toString('latin1').replace('note', 'n\xf6te'), 'latin1'),
};

describe.each(kinds)('$id', (kind) => {
  const { bytes, text, key } = kind;

  test('tells present from absent', () => {
    const document = open(kind, bytes);
    expect(document.get(key('name'))).toBe('hunter2');
    expect(document.get(key('missing'))).toBeUndefined();
    expect(document.text).toBe(text);
  });

  test('gives the same bytes when edits change nothing', () => {
    expect(open(kind, bytes).edit([set(key('name'), 'hunter2'), remove(key('missing'))])).toBe(bytes);
  });

  test('gives the original bytes when an added key is removed', () => {
    const added = open(kind, bytes).edit([set(key('added'), 'new')]);
    expect(open(kind, added).get(key('added'))).toBe('new');
    same(open(kind, added).edit([remove(key('added'))]), bytes);
  });

  if (key('a').length > 1)
    test('creates a parent, and gives the original bytes when that is removed', () => {
      const added = open(kind, bytes).edit([
        set('fresh/a', '1'),
        set('fresh/b', '2'),
        set('fresh/c', '3'),
        remove('fresh/b'),
      ]);
      expect(open(kind, added).get(['fresh'])).toEqual(object({ a: '1', c: '3' }));
      same(open(kind, added).edit([remove('fresh')]), bytes);
    });

  if (text)
    test('changes a value and nothing else', () => {
      expect(edited(kind, text, set(key('name'), 'changed'))).toBe(text.replace('hunter2', 'changed'));
    });

  test('leaves no trace of a removed value, and every comment', () => {
    const result = edited(kind, bytes, remove(key('name')));
    expect(result).not.toContain('hunter2');
    expect(notes(result)).toEqual(notes(bytes.toString()));
  });

  test('creates no file when there is nothing to write', () => {
    const document = open(kind, undefined);
    expect(document.get(key('name'))).toBeUndefined();
    expect(document.edit([remove(key('name'))])).toBeUndefined();
  });

  test.each([undefined, '', '\n', '\ufeff'])('adds to the file %j', (content) => {
    expect(open(kind, open(kind, content).edit([set(key('a'), 'é')])).get(key('a'))).toBe('é');
  });

  // These dialects share their editor with the other files of lines.
  if (!kind.hasOwnJudge)
    test('makes 20,000 edits at once', () => {
      const keys = Array.from({ length: 20_000 }, (_, index) => key(`k${index}`));
      const full = open(kind, open(kind, bytes).edit(keys.map((path) => set(path, path.at(-1)))));
      expect(keys.every((path) => full.get(path) === path.at(-1))).toBe(true);
      same(full.edit(keys.map(remove)), bytes);
    });

  test('refuses a key under a string', () => {
    const under = [...key('name'), 'below'];
    expect(refusal(() => open(kind, bytes).edit([set([...under, 'it'], 'x')])).code).toBe('NOT_AN_OBJECT');
  });

  test('refuses a file that a crash filled with zeros', () => {
    expect(refusal(() => open(kind, Buffer.alloc(512))).code).toBe('STORE_DAMAGED');
  });

  if (kind.typed)
    test.each(['__proto__', 'constructor', 'a.b', '../x', '', ' ', '1', '<<'])('takes %j as a key', (name) => {
      expect(open(kind, bytes).get([name])).toBeUndefined();
      const added = open(kind, open(kind, bytes).edit([set([name, name], 'x')]));
      expect(added.get([name])).toEqual(new Map([[name, 'x']]));
      same(added.edit([remove([name])]), bytes);
    });

  if (kind.typed)
    test('keeps reals and integers apart', () => {
      const numbers = [1, 1n, -0, 1e21, 1e-7, 2n ** 53n + 1n, -(2n ** 63n)];
      expect(open(kind, bytes).get(['numbers']).slice(0, 3)).toEqual([1e21, 1, 9007199254740993n]);
      expect(open(kind, open(kind, bytes).edit([set('new', numbers)])).get(['new'])).toEqual(numbers);
    });

  if (kind.typed)
    test('nests 256 deep and no deeper', () => {
      const nested = (depth) => (depth === 0 ? 'x' : [nested(depth - 1)]);
      expect(open(kind, open(kind, bytes).edit([set('deep', nested(255))])).get(['deep'])).toEqual(nested(255));
      expect(refusal(() => open(kind, bytes).fit(['deep'], nested(256))).code).toBe('STORE_LIMIT');
    });

  // In a unit file, every name may repeat.
  if (text && kind.id !== 'systemd')
    test('refuses a repeated key only to those who use it', () => {
      const repeated = text.replace(/other(?=["<:= ])/, 'name');
      const line = text.slice(0, text.search(/other(?=["<:= ])/)).split('\n').length;
      const document = open(kind, repeated);
      for (const use of [() => document.get(key('name')), () => document.edit([remove(key('name'))])]) {
        expect(refusal(use)).toMatchObject({
          code: 'DUPLICATE_KEY',
          message: expect.stringContaining(`store:${line}:`),
        });
      }
      expect(edited(kind, document.edit([set(key('added'), 'x')]), remove(key('added')))).toBe(repeated);
    });

  if (text)
    describe.each(Object.entries(savedAs))('saved with %s', (variant, save) => {
      const edits = [set(key('name'), 'changed'), set(key('added'), 'new')];

      test('reads as the clean file does', () => {
        expect(open(kind, save(text)).get(key('other'))).toBe(open(kind, text).get(key('other')));
      });

      test('is kept as found', () => {
        const edit = () => open(kind, save(text)).edit(edits);
        if (kind.id === 'shell' && variant.startsWith('CR')) expect(refusal(edit).hint).toContain('dos2unix');
        else same(edit(), save(edited(kind, text, ...edits)));
      });
    });

  // Java's own readers fall back to ISO 8859-1.
  if (text && kind.id !== 'java')
    test('does not guess a code page', () => {
      const document = open(kind, Buffer.from(text.replace('hunter2', 'hunter2é'), 'latin1'));
      expect(refusal(() => document.get(key('name')))).toMatchObject({
        code: 'STORE_ENCODING',
        message: expect.stringMatching(/^store:\d+:/),
      });
      expect(refusal(() => document.fit(key('added'), 'é')).code).toBe('STORE_ENCODING');
    });
});

describe('raw', () => {
  const raw = { format: 'raw' };

  test('holds bytes under the empty key', () => {
    const bytes = Uint8Array.of(0, 255);
    expect(open(raw, bytes).get([])).toBe(bytes);
    expect(open(raw, undefined).edit([set([], bytes)])).toBe(bytes);
    expect(open(raw, bytes).edit([remove([])])).toBeUndefined();
  });

  test('holds nothing else', () => {
    expect(refusal(() => open(raw, undefined).fit([], 'hunter2')).code).toBe('INCOMPATIBLE_TYPES');
    expect(refusal(() => open(raw, undefined).get(['a'])).code).toBe('INCOMPATIBLE_KEY');
  });
});
