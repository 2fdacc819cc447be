import fs from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { projectRoot } from './scratch.js';

const schema = JSON.parse(fs.readFileSync(join(projectRoot, 'schemas/output.schema.json'), 'utf8'));
const ajv = new Ajv({ allowUnionTypes: true }).addSchema(schema, 'output');

/** Checks a JSON document against one definition of the output schema, such as `diff` or `failure`, and returns it. */
export function expectOutput(definition, document) {
  const validate = ajv.getSchema(`output#/$defs/${definition}`);
  expect(validate(document) ? [] : validate.errors, JSON.stringify(document)?.slice(0, 2000)).toEqual([]);
  return document;
}
