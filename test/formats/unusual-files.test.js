import { describe, expect, test } from 'vitest';
import { documentStep, numberedDocuments } from '../../src/formats/document-steps.js';
import { edited, open, refusal, remove, set } from './documents.js';

const [json, yaml] = [{ format: 'json' }, { format: 'yaml' }];

describe('YAML with several documents', () => {
  const text = 'kind: A\ndata:\n  level: info\n---\nkind: B\nport: 1\n...\n---\n';
  const numbered = { format: 'yaml', dialect: numberedDocuments };

  test('a key is in the one document that has it', () => {
    expect(open(yaml, text).get(['port'])).toBe(1n);
    expect(open(yaml, text).get(['absent'])).toBeUndefined();
    expect(edited(yaml, text, set('port', 2n), remove('data/level'))).toBe(
      'kind: A\ndata: {}\n---\nkind: B\nport: 2\n...\n---\n',
    );
  });

  test('a new key goes to its parent, or stays in the document that it comes from', () => {
    expect(edited(yaml, text, set('data/size', 1n))).toBe(text.replace('info\n', 'info\n  size: 1\n'));
    const document = open(yaml, text);
    const edits = [
      { ...set('listen', 1n), from: { document, key: ['port'] } },
      { ...remove('port'), to: { document, key: ['listen'] } },
    ];
    expect(Buffer.from(document.edit(edits)).toString()).toBe(text.replace('port', 'listen'));
  });

  test('otherwise the store needs a number', () => {
    expect(refusal(() => open(yaml, text).get(['kind'])).hint).toContain('`document: N`');
    expect(refusal(() => edited(yaml, text, set('name', 'x'))).hint).toContain('`document: N`');
    expect(open(numbered, text).get([documentStep(1), 'kind'])).toBe('B');
    expect(edited(numbered, text, set([documentStep(2), 'a'], 1n))).toBe(`${text}a: 1\n`);
    expect(edited(numbered, '', set([documentStep(0), 'a'], 1n))).toBe('a: 1\n');
    expect(refusal(() => edited(numbered, text, set([documentStep(3), 'a'], 1n))).message).toContain('no document 3');
  });

  test('an empty document keeps its number', () => {
    expect(edited(yaml, 'a: 1\n---\nb: 2\n', remove('a'))).toBe('---\n---\nb: 2\n');
    expect(edited(numbered, '---\n---\nb: 2\n', set([documentStep(0), 'a'], 1n))).toBe('---\na: 1\n---\nb: 2\n');
  });

  test('an alias does not reach into another document', () => {
    expect(refusal(() => open(yaml, 'a: &x 1\n---\nb: *x\n')).code).toBe('STORE_DAMAGED');
  });
});

test.each(
  ['|', '|-', '|+', '>', '>-', '|2'].flatMap((header) =>
    ['    \n', '\n   \n', '  \t\n', '  \n'].map((end) => [header, end]),
  ),
)('a YAML block %s that ends in %j is kept', (header, end) => {
  const text = `run: ${header}\n  echo hi\n${end}`;
  const result = edited(yaml, text, set('name', 'x'));
  expect(result.replace('name: x\n', '')).toBe(text);
  expect(open(yaml, result).get(['run'])).toBe(open(yaml, text).get(['run']));
  expect(edited(yaml, result, remove('run')).trim()).toBe('name: x');
});

test("JSON keeps and reads Python's NaN and Infinity", () => {
  const text = '{"a": NaN, "b": [Infinity, -Infinity], "c": "NaN", "d": 1} // NaN';
  expect([...open(json, text).get([]).values()]).toEqual([NaN, [Infinity, -Infinity], 'NaN', 1n]);
  expect(edited(json, text, set('d', 2n))).toBe(text.replace('1', '2'));
  for (const word of ['1NaN', 'NaNs', '+Infinity', 'nan']) {
    expect(refusal(() => open(json, `{"a": ${word}}`)).code).toBe('STORE_DAMAGED');
  }
});

describe('values are counted before they are parsed', () => {
  const commas = ','.repeat(8_000_000);

  // The parser would stop at the first comma, and call the file damaged.
  test.each(['json', 'toml'])('%s with too many is refused', (format) => {
    expect(refusal(() => open({ format }, commas)).code).toBe('STORE_LIMIT');
  });

  test('strings and comments do not count', () => {
    expect(open(json, `{"a": "\\"${commas}", /* ${commas} */ "b": 1}`).get(['b'])).toBe(1n);
    expect(open({ format: 'toml' }, `a = '''it's${commas}''' # ${commas}\nb = 1`).get(['b'])).toBe(1n);
  });
});
