import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSimpleYaml } from '../../src/manifest/reading/simple-yaml.js';
import { parseManifestYaml } from '../../src/manifest/reading/yaml.js';

const sample = `# A manifest
version: 1
include: [auth.yaml, "a b.yaml",]
vars:
  drive: /Volumes/Café # where
  'n': -2.50

keys:
  theme:
    key: [ui, 'the me']
    from: { store: legacy, key: App Theme, optional: true }
    transform: first + " " + a[0]#b
    needs:
    - a
    -  { b: [] }
  token:
    from:
      - store: settings
        key: http://x
      - ~/a
      - --flag
`;

/** Whether the simple reader took the text, in which case the library must read the same and object to nothing. */
function agrees(text) {
  const simple = parseSimpleYaml(text);
  if (!simple) return false;
  const problems = [];
  const parsed = parseManifestYaml(text, 'f', { addAt: (_, code) => problems.push(code) });
  expect({ problems, root: simple }, text).toEqual({ problems: [], root: parsed?.root });
  return true;
}

test('common manifests are read as the library reads them', () => {
  expect(agrees(sample)).toBe(true);
  const plans = new URL('../../plans/', import.meta.url);
  const examples = fs.readdirSync(plans, { recursive: true }).filter((name) => name.endsWith('.yaml'));
  expect(examples.filter((name) => agrees(fs.readFileSync(new URL(name, plans), 'utf8')))).not.toEqual([]);
});

test('no edit makes the two readers disagree', () => {
  const words = [
    '\n',
    '\n  ',
    ': ',
    '- ',
    ' #',
    '---',
    '...',
    '<<',
    'null',
    'True',
    '0x1f',
    '1e3',
    '.5',
    '007',
    '.inf',
  ];
  const piece = fc.constantFrom('', ...' :-#,[]{}"\'&*!|>?%@`~.+\\\t\r1a\u00a0\u0085', ...words);
  const edit = fc.tuple(fc.noBias(fc.nat(sample.length)), fc.nat(6), piece);
  let taken = 0;
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), sample);
    taken += Number(agrees(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(taken).toBeGreaterThan(200);
});

test('extreme texts are left to the library', () => {
  expect(parseSimpleYaml(`${'#\n'.repeat(3e6)}a: b`)).toBeUndefined();
  expect(parseSimpleYaml(`a: ${'['.repeat(1e5)}`)).toBeUndefined();
});
