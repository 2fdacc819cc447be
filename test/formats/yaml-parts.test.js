import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Source } from '../../src/formats/text/source.js';
import { parseYaml } from '../../src/formats/yaml/parse.js';

const values = [
  ...[
    ' 1',
    ' text # beside',
    '',
    ' "two\n  lines"',
    ' [1,\n  2]',
    ' {a: 1}',
    ' |\n  block\n',
    ' >+\n  kept\n\n',
    ' !own x',
  ],
  ...[
    ' 1\n# below',
    ' 1\n\n  # inside\n',
    '\n  a: 1\n  b:\n  c: 3\n  d: 4\n  e: 5',
    '\n  - 1\n  -\n  - 3\n  - 4\n  - 5',
  ],
];
const oddLines = [
  '<<: {m: 1}',
  '? q\n: r',
  '? q',
  ': r',
  'x: &a 1',
  'y: *a',
  '---',
  ' z: 1',
  'z',
  '- z',
  '\tz: 1',
  'k0: 2',
];

function outcome(text, partSize) {
  try {
    return parseYaml(new Source(Buffer.from(text), 'f'), partSize);
  } catch (error) {
    return error.code ?? error;
  }
}

test('a YAML file reads the same in parts as in one piece', () => {
  const lines = fc.array(fc.constantFrom(...values), { minLength: 5, maxLength: 10 });
  const odd = fc.option(fc.tuple(fc.nat(10), fc.constantFrom(...oddLines)), { freq: 2 });
  const property = fc.property(lines, odd, fc.boolean(), fc.boolean(), (parts, extra, isList, isNested) => {
    const items = parts.map((value, index) => (isList ? '-' : `k${index}:`) + value);
    if (extra) items.splice(extra[0], 0, extra[1]);
    const block = items.join('\n');
    const text = isNested ? `top: # note\n${block.replace(/^(?=.)/gm, '  ')}\nnext: 1\n` : `${block}\n`;
    expect(outcome(text, 1)).toEqual(outcome(text, Infinity));
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a long mapping keeps every key, in order', () => {
  const names = Array.from({ length: 500 }, (_, index) => `name${index}`);
  const { documents } = outcome(names.map((name) => `${name}: 1\n`).join(''));
  expect([...documents[0].members.keys()]).toEqual(names);
});
