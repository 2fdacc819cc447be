import fs from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generatedFiles } from '../../scripts/generate.js';
import { projectRoot } from '../support/scratch.js';
import { load } from './support.js';

const read = (path) => fs.readFileSync(join(projectRoot, path), 'utf8');
const schemaOf = (name) => JSON.parse(read(`schemas/${name}.schema.json`));

test('the generated files are current (npm run generate)', async () => {
  const stale = Object.entries(await generatedFiles()).filter(([path, content]) => read(path) !== content);
  expect(stale.map(([path]) => path)).toEqual([]);
});

test('the schemas, as an editor would use them, accept the examples and their plans', () => {
  const ajv = new Ajv({ keywords: ['patternErrorMessage'] });
  for (const name of ['manifest', 'plan']) ajv.addSchema(schemaOf(name), `${name}.schema.json`);
  for (const name of fs.readdirSync(join(projectRoot, 'plans')).filter((each) => /\.(yaml|json)$/.test(each))) {
    ajv.validate(
      `${name.endsWith('.yaml') ? 'manifest' : 'plan'}.schema.json`,
      parse(read(`plans/${name}`), { merge: true }),
    );
    expect(ajv.errors, name).toBeNull();
  }
});

test('every field has a description, and is in the reference', () => {
  const schema = schemaOf('manifest');
  const reference = read('docs/reference/manifest.md');
  for (const { properties = {} } of [schema, ...Object.values(schema.$defs)]) {
    for (const [name, field] of Object.entries(properties)) {
      expect(field.description ?? field.$ref, name).toBeTruthy();
      expect(reference, name).toContain(`\`${name}\``);
    }
  }
});

test('the manifests in the reference are valid', async () => {
  const samples = [...read('docs/reference/manifest.md').matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  expect(samples.length).toBeGreaterThan(0);
  for (const text of samples) await expect(load(text)).resolves.toHaveProperty('entries');
});
