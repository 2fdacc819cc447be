import type { ErrorObject } from 'ajv';
import type { ErrorCode } from '../../errors/error.js';
import { closest, quoted, suggest } from '../../errors/suggest.js';
import type { ProblemList, ManifestSpot, ManifestSource } from '../report.js';
import { schema } from '../schema.generated.js';
import { sections } from '../sections.js';
import type { WrittenDocument } from '../written.generated.js';
import { coerce, type SchemaShape } from './coerce.js';
import { fitsSchema } from './fits-schema.js';

type Data = Record<string, unknown>;

const tables = ['volumes', 'stores', ...Object.values(sections).map(({ name }) => name)];
const kindNames: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a mapping',
};

/**
 * Validates a source against the schema. Rejected fields are reported and taken out, so that the rest can still be
 * checked. An included file or a catalog in code may leave out `version`.
 */
export async function validateSource(
  source: ManifestSource,
  needsVersion: boolean,
  report: ProblemList,
): Promise<WrittenDocument> {
  const data = coerce(source.root, schema as SchemaShape) as Data;
  if (!needsVersion && isData(data)) data.version ??= 1;
  if (fitsSchema(data, schema)) return data as unknown as WrittenDocument;
  const { validate } = await import('../validator.generated.js');
  if (validate(data)) return data;

  const errors = relevant(validate.errors ?? []);
  validate.errors = null;
  const newer = errors.find((error) => error.keyword === 'const' && Number(error.data) > 1);
  const paths = (newer ? [newer] : errors).map((error) => {
    const { path, code, message, hint, part } = explain(error);
    report.add({ source, path }, code, message, hint, part);
    return path;
  });
  if (newer || !isData(data)) return { version: 1 };
  for (const path of paths) reject(data, { source, path });
  return data as unknown as WrittenDocument;
}

const isData = (value: unknown): value is Data => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Takes out one field of an entry; an entry that is not a mapping stays as an empty one, so that its id is known. */
function reject(data: Data, { source, path }: ManifestSpot): void {
  const [section = '', id, field] = path.map(String);
  const depth = tables.includes(section) ? 3 : section === 'vars' || section === 'defaults' ? 2 : 1;
  source.rejected.add(JSON.stringify(path.slice(0, depth)));
  const members = data[section];
  if (id === undefined || depth === 1) return void Reflect.deleteProperty(data, section);
  if (!isData(members)) return;
  const entry = members[id];
  if (section === 'defaults') Reflect.deleteProperty(members, id);
  else if (section === 'vars') members[id] = '';
  else if (field !== undefined && isData(entry)) Reflect.deleteProperty(entry, field);
  else members[id] = {};
  // Skip the checks across this entry's fields. They would only report consequences of this problem.
  if (depth === 3) source.rejected.add(JSON.stringify([section, id, '*']));
}

/** Where a field can have several forms, keeps only the errors of the form that the user meant. */
function relevant(errors: readonly ErrorObject[]): ErrorObject[] {
  const isOtherForm = ({ keyword, schemaPath, data }: ErrorObject): boolean =>
    (keyword === 'const' && typeof data !== 'number') ||
    (keyword === 'type' && /\/anyOf\/\d+\/type$/.test(schemaPath)) ||
    (keyword === 'enum' && typeof data !== 'string');
  const kept = errors.filter((error) => error.keyword !== 'propertyNames' && !isOtherForm(error));
  const explained = new Set<string>();
  for (const { keyword, instancePath } of kept) {
    if (keyword !== 'anyOf') explained.add(instancePath);
    for (let end = instancePath.lastIndexOf('/'); end > 0; end = instancePath.lastIndexOf('/', end - 1)) {
      explained.add(instancePath.slice(0, end));
    }
  }
  // A misspelt field is reported once, not also as missing.
  const misspelt = new Set(
    kept
      .filter(({ keyword }) => keyword === 'additionalProperties')
      .map((error) => `${error.instancePath}/${closest(error.params.additionalProperty, fieldsOf(error))}`),
  );
  return kept.filter(({ keyword, instancePath, params }) => {
    if (keyword === 'required') return !misspelt.has(`${instancePath}/${params.missingProperty}`);
    return keyword !== 'anyOf' || !explained.has(instancePath);
  });
}

const fieldsOf = ({ parentSchema }: ErrorObject): string[] =>
  Object.keys((parentSchema as SchemaShape).properties ?? {}).filter((name) => name !== '$schema');

interface Explained {
  readonly path: string[];
  readonly code: ErrorCode;
  readonly message: string;
  readonly hint: string;
  readonly part?: 'name';
}

function explain(error: ErrorObject): Explained {
  const { keyword, params, data, propertyName } = error;
  const shape = error.parentSchema as SchemaShape;
  const steps = error.instancePath.split('/').slice(1);
  const path = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const wrong = (message: string, hint: string): Explained => ({ path, code: 'INVALID_VALUE', message, hint });
  const rule = shape.patternErrorMessage ?? '';
  if (propertyName !== undefined) {
    return {
      ...wrong(`${quoted(propertyName)} is not a valid name`, rule),
      path: [...path, propertyName],
      part: 'name',
    };
  }

  switch (keyword) {
    case 'additionalProperties':
      return unknownField(path, params.additionalProperty, fieldsOf(error));
    case 'required': {
      const name: string = params.missingProperty;
      const hint = name === 'version' ? 'Begin the manifest with "version: 1".' : `Add "${name}" to it.`;
      return { path: [...path, name], code: 'MISSING_FIELD', message: `"${name}" is required`, hint };
    }
    case 'const': {
      const hint = Number(data) > 1 ? 'Upgrade decamp.' : 'Write "version: 1".';
      return { path, code: 'UNSUPPORTED_VERSION', message: 'this decamp reads only manifests of version 1', hint };
    }
    case 'enum':
      return wrong(`${quoted(String(data))} is not a valid choice`, suggest(String(data), shape.enum ?? []));
    case 'pattern':
      return wrong(`${quoted(String(data))} is not valid here`, rule);
    case 'type':
    case 'anyOf':
      return { path, code: 'WRONG_TYPE', ...wrongType(path, shape, data) };
    case 'minLength':
    case 'minItems':
      return wrong('it is empty', 'Give it a value, or remove the field.');
    case 'minProperties':
      return wrong('it is empty', shape.properties ? suggest('', fieldsOf(error)) : 'Give it a value, or remove it.');
    case 'maxProperties':
      return wrong('it names more than one source', 'Keep one of them.');
    default:
      return wrong(`it ${error.message}`, 'Choose a value within that limit.');
  }
}

function unknownField(path: string[], name: string, fields: string[]): Explained {
  const unknown = {
    path: [...path, name],
    code: 'UNKNOWN_FIELD' as const,
    message: `there is no field ${quoted(name)}`,
  };
  const [, start = ''] = /^([^:=]+)[:=]/.exec(name) ?? [];
  let hint = closest(name, fields) ? suggest(name, fields) : `The fields here are: ${fields.join(', ')}.`;
  if (/^\s/.test(name)) hint = 'The line is indented with no-break or other special spaces. Use plain spaces.';
  else if (fields.includes(start.trim())) hint = `Write a colon and a plain space after "${start}".`;
  return { ...unknown, hint, part: 'name' };
}

function wrongType(path: readonly string[], shape: SchemaShape, data: unknown): { message: string; hint: string } {
  const expected = (shape.anyOf ?? [shape]).map(({ type = '' }) => kindNames[type]).join(' or ');
  const found = data === null ? 'nothing' : kindNames[Array.isArray(data) ? 'array' : typeof data];
  const message = `expected ${expected}, but found ${found}`;
  if (path.length === 0) return { message, hint: 'A manifest is a YAML mapping that begins with "version: 1".' };
  if (shape.type === 'array' && typeof data === 'string') {
    return { message, hint: 'Give the program and its arguments as a list, such as [npm, cache, verify].' };
  }
  if (shape.type === 'string') return { message, hint: 'Quote a value that begins with "[" or "{", or holds ": ".' };
  if (shape.type === 'object' && Array.isArray(data)) return { message, hint: 'Write "name:" lines, without dashes.' };
  const [object = shape] = (shape.anyOf ?? []).filter(({ type }) => type === 'object');
  const fields = Object.keys(object.properties ?? {}).slice(0, 2);
  const example = fields.length > 0 ? `, such as { ${fields.map((name) => `${name}: ...`).join(', ')} }` : '';
  return { message, hint: `Write ${expected}${example}.` };
}
