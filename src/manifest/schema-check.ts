import type { ErrorObject, ValidateFunction } from 'ajv';
import { Foreign, Instant, isArray, isObject, type Value } from '../values/value.js';

type Schema = Readonly<Record<string, unknown>>;

/** Validates values against a key's `schema`. */
export interface SchemaCheck {
  /** Why the value does not satisfy the schema, if it does not. It names the failing part only if not `sensitive`. */
  (schema: Schema, value: Value, options?: { readonly sensitive?: boolean }): string | undefined;
  /** Why a schema is invalid. Undefined if it is valid. */
  faultIn(schema: Schema): string | undefined;
}

let loading: Promise<SchemaCheck> | undefined;

/** Loads ajv, which only a key with a `schema` needs. */
export const loadSchemaCheck = (): Promise<SchemaCheck> => (loading ??= createSchemaCheck());

async function createSchemaCheck(): Promise<SchemaCheck> {
  // Bundled, a CommonJS module has only its default export.
  const { Ajv2020 } = (await import('ajv/dist/2020.js')).default;
  // Strict about keywords, so that a misspelt one is an error and not a check that always passes.
  const strictness = { strictTypes: false, strictTuples: false, validateFormats: false };
  const ajv = new Ajv2020({ ...strictness, addUsedSchema: false, ownProperties: true, logger: false });
  const compiled = new Map<string, ValidateFunction>();

  function validatorOf(schema: Schema): ValidateFunction {
    const text = JSON.stringify(schema);
    const validate = compiled.get(text) ?? ajv.compile(schema);
    compiled.set(text, validate);
    return validate;
  }

  function check(schema: Schema, value: Value, { sensitive = true } = {}): string | undefined {
    const validate = validatorOf(schema);
    if (validate(toJson(value))) return undefined;
    const { message, schemaPath, instancePath, params } = validate.errors?.at(-1) as ErrorObject;
    const allowed = !sensitive && 'allowedValues' in params ? ` ${JSON.stringify(params.allowedValues)}` : '';
    // The path within the value shows the value's own names, which may be secret. The path within the schema does not.
    return `${(!sensitive && instancePath) || 'it'} ${message}${allowed} (${schemaPath})`;
  }

  function faultIn(schema: Schema): string | undefined {
    if (schema.$async) return 'a schema cannot be asynchronous';
    try {
      validatorOf(schema);
      return undefined;
    } catch (error) {
      return (error as Error).message.replace(/^strict mode: /, '');
    }
  }

  return Object.assign(check, { faultIn });
}

/** JSON Schema knows only JSON: it sees a date as RFC 3339 text and data as base64. */
export function toJson(value: Value): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  if (value instanceof Instant) return new Date(Number(value.epochNanoseconds / 1_000_000n)).toJSON();
  if (value instanceof Foreign) return value.text;
  if (isArray(value)) return value.map(toJson);
  return isObject(value) ? Object.fromEntries([...value].map(([name, item]) => [name, toJson(item)])) : value;
}
