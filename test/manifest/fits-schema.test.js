import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitsSchema } from '../../src/manifest/reading/fits-schema.js';
import { schema } from '../../src/manifest/schema.generated.js';
import { validate } from '../../src/manifest/validator.generated.js';
import { parse } from 'yaml';
import { projectRoot } from '../support/scratch.js';

const others = [null, '', 'a b', 'linked', -1, 0.5, 1, Infinity, true, [], [''], [1], {}, { 'a b': {} }];

/** Every document that differs from this one in a single place. */
function* variantsOf(value) {
  yield* others;
  if (typeof value !== 'object' || value === null) return;
  for (const [name, member] of Object.entries(value)) {
    if (!Array.isArray(value)) yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== name));
    for (const variant of variantsOf(member)) yield Object.assign(structuredClone(value), { [name]: variant });
  }
  if (!Array.isArray(value)) yield { ...value, unknown: 1 };
}

test('the quick check agrees with ajv on a manifest and on every small change to it', () => {
  const manifest = {
    ...parse(fs.readFileSync(join(projectRoot, 'examples/notes/decamp.yaml'), 'utf8')),
    volumes: { drive: { path: '/drive' } },
    directories: { data: { path: '~/data', volume: 'drive', allowLoss: ['xattrs'] } },
    commands: { stop: { run: ['stop'], undo: ['start'], timeout: 5, env: { A: 'b' } } },
    defaults: { syncSize: 5, encryption: { iterations: 1, keyMaterial: { env: 'KEY' } } },
  };
  expect(fitsSchema(manifest, schema)).toBe(true);
  expect([...variantsOf(manifest)].filter((each) => fitsSchema(each, schema) !== validate(each))).toEqual([]);
});
