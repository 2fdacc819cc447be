// Turns the JSON Schemas into types and precompiled validators, so that no run has to load or compile ajv.
import fs from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { compile } from 'json-schema-to-typescript';

const root = new URL('../../', import.meta.url);
const banner = '// Generated from schemas/ by scripts/generate.js. Do not edit.';
const readSchema = (name) => JSON.parse(fs.readFileSync(new URL(`schemas/${name}.schema.json`, root), 'utf8'));
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

const annotations = ['$defs', 'title', 'description', 'examples', 'default'];

/** Applies `change` to a schema and to every schema inside it, innermost first. */
function mapSchema(schema, change) {
  if (typeof schema !== 'object') return schema;
  const inner = (child) => mapSchema(child, change);
  return change(
    mapValues(schema, (value, keyword) => {
      if (['$defs', 'properties', 'patternProperties'].includes(keyword)) return mapValues(value, inner);
      if (['items', 'additionalProperties', 'propertyNames'].includes(keyword)) return inner(value);
      return keyword === 'anyOf' ? value.map(inner) : value;
    }),
  );
}

const without = (schema, keywords) =>
  mapSchema(schema, (part) => Object.fromEntries(Object.entries(part).filter(([name]) => !keywords.includes(name))));

/** Copies in what each reference that begins with `prefix` points to in `target`. */
function inline(schema, prefix, target) {
  return mapSchema(schema, (part) => {
    if (!part.$ref?.startsWith(prefix)) return part;
    const steps = part.$ref.slice(prefix.length).split('/');
    const found = steps.reduce((parent, step) => parent[step], target);
    return inline(found, '#/', target);
  });
}

/** With no reference left, ajv collects errors in one list; it would copy the list at every failing reference. */
function validatorSource(schema, options) {
  const bare = without(schema, annotations);
  const ajv = new Ajv({ code: { source: true, esm: true, lines: true }, unicode: false, logger: false, ...options });
  ajv.addKeyword('patternErrorMessage');
  return `${banner}\n${standaloneCode(ajv, ajv.compile(bare))}\n`;
}

async function typesSource(schema, prefix) {
  const $defs = mapValues(schema.$defs, (part, name) => ({ ...part, title: prefix + capitalised(name) }));
  const named = without({ ...schema, $defs, title: `${prefix}Document` }, ['patternProperties', 'propertyNames']);
  // A field that takes any value would otherwise be typed as an object.
  const isOpen = (part) => Object.keys(part).join() === 'description,examples';
  const typed = mapSchema(named, (part) => (isOpen(part) ? { ...part, tsType: 'unknown' } : part));
  const source = await compile(typed, prefix, { bannerComment: banner, ignoreMinAndMaxItems: true });
  return source.replaceAll(/^ *\* @(min|max)Items \d+\n/gm, '');
}

const validatorTypes = (type, module) => `${banner}
import type { ErrorObject } from 'ajv';
import type { ${type} } from '../manifest/${module}.generated.js';

export declare const validate: { (data: unknown): data is ${type}; errors?: ErrorObject[] | null };
`;

/** The content of every generated file, by its path in the project. */
export async function filesFromSchemas() {
  const manifest = readSchema('manifest');
  const plan = inline(readSchema('plan'), 'manifest.schema.json#/', manifest);
  const whole = inline(manifest, '#/', manifest);
  // V8 parses JSON faster than the same data as code.
  const shape = JSON.stringify(JSON.stringify(without(whole, [...annotations, '$schema'])));
  return {
    'src/manifest/written.generated.ts': await typesSource(manifest, 'Written'),
    'src/manifest/planned.generated.ts': await typesSource(plan, 'Planned'),
    'src/manifest/validator.generated.js': validatorSource(whole, { allErrors: true, verbose: true }),
    'src/manifest/validator.generated.d.ts': validatorTypes('WrittenDocument', 'written'),
    'src/manifest/schema.generated.ts': `${banner}\nexport const schema: object = JSON.parse(${shape});\n`,
    'src/planner/validator.generated.js': validatorSource(inline(plan, '#/', plan)),
    'src/planner/validator.generated.d.ts': validatorTypes('PlannedDocument', 'planned'),
  };
}
