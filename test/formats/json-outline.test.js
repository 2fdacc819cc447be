import fc from 'fast-check';
import { expect, test } from 'vitest';
import { json } from '../../src/formats/json/index.js';
import { outlineOf } from '../../src/formats/json/outline.js';
import { parseInFull } from '../../src/formats/json/parse.js';
import { fulfils, patchOf } from '../../src/formats/patch.js';
import { readingOf } from '../../src/formats/reading.js';
import { Source } from '../../src/formats/text/source.js';
import { sameMember } from '../../src/formats/tree.js';

const memberShape = ({ node, repeats, ...rest }) => ({
  ...rest,
  node: shape(node),
  repeats: repeats?.map(memberShape),
});

function shape({ start, end, value, opaque, comma, nameStart, nameEnd, colon, items, members }) {
  const inside = { items: items?.map(shape), members: members && [...members.values()].map(memberShape) };
  return { start, end, value, opaque, comma, nameStart, nameEnd, colon, ...inside };
}

function inFull(source) {
  try {
    return parseInFull(source);
  } catch {
    return undefined;
  }
}

const pieces = [
  ...'{}[],:"\\/*-+.0e1 \n\t\f\v\u00a0\u2028',
  '//',
  '/**/',
  '/*/',
  '// c\n',
  '"a":1,',
  '\\u00',
  '1e999',
  'null',
  '',
];

test('the outline and the library agree on sound and damaged JSON', () => {
  const change = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...pieces));
  const property = fc.property(
    fc.jsonValue(),
    fc.nat(2),
    fc.array(change, { maxLength: 2 }),
    (value, step, changes) => {
      let text = JSON.stringify({ a: [[], value, {}], b: { c: [value] } }, null, step);
      for (const [place, cut, piece] of changes) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + piece + text.slice(at + cut);
      }
      const source = new Source(Buffer.from(text), 'f');
      const [own, library] = [outlineOf(source.text), inFull(source)];
      expect(own && shape(own)).toEqual(library && shape(library));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ['{"a":[1,{"b":2}]}', true],
  ['{ "a": [1, {"b": 2}] }', true],
  ['{"a":[1,{"b":3}]}', false],
  ['{"a":[1,{"b":2,"b":2}]}', false],
])('the check of an edit compares values that it has not read yet: %s', (text, isSame) => {
  expect(sameMember({ node: outlineOf('{"a":[1,{"b":2}]}') }, { node: outlineOf(text) })).toBe(isSame);
});

test.each([
  ['{"a":[1],"b":{"c":2},"d":3}', true],
  ['{"a":[1], "b":{"c":2},"d":3}', true],
  ['{"a":[1],"b":{"c":3},"d":3}', false],
  ['{"a":[9],"b":{"c":2},"d":3}', false],
  ['{"a":[1],"b":{"c":2},"d":9}', false],
  ['{"a":[1],"b":{"c":2},"e":{},"d":3}', false],
  ['{"a":[1],"b":{"c":2},"b":{"c":2},"d":3}', false],
])('the check of an edit inside one member notices any other change: %s', (text, isSound) => {
  const edits = [{ key: ['b', 'c'], value: 2n }];
  const patch = patchOf(outlineOf('{"a":[1],"b":{"c":1},"d":3}'), edits, { locator: { name: 'f' } });
  expect(fulfils(outlineOf(text), patch)).toBe(isSound);
});

test('the result of an edit to a large file is parsed once, and only for the same file', () => {
  const bytes = Buffer.from(JSON.stringify({ a: 'x'.repeat(70_000) }));
  const after = json.parse(bytes, { name: 'f' }).edit([{ key: ['b'], value: true }]);
  const reading = (name) => readingOf(json.parse(after, { name }));
  expect(reading('f')).toBe(reading('f'));
  expect(reading('g').locator.name).toBe('g');
  expect(json.parse(after, { name: 'f' }).get(['b'])).toBe(true);
});
