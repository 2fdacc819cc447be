import { isUtf8 } from 'node:buffer';
import { decodeJson } from '../formats/json/whole.js';
import { asBuffer, instantText, parseInstant, realText } from '../formats/scalars.js';
import type { KeyEntry, StoreSettings } from '../manifest/model.js';
import { locate, securityOf } from '../stores/index.js';
import { Foreign, Instant, isArray, isObject, typeOf, type Value, type ValueType } from '../values/value.js';
import { RouterError } from './errors.js';
import type { Registry } from './registry.js';

/** A value for a shell or a person, with nothing rounded. */
export interface ValueText {
  readonly type: string;
  /** A string as it is, data in base64, a date in RFC 3339, and the rest as JSON. */
  readonly text: string;
}

/** Spells a value out. */
export const textOf = (value: Value): ValueText => ({ type: typeOf(value), text: stringOf(value) ?? jsonOf(value) });

function stringOf(value: Value): string | undefined {
  if (value instanceof Uint8Array) return asBuffer(value).toString('base64');
  if (value instanceof Instant) return instantText(value);
  if (value instanceof Foreign) return value.text;
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  return typeof value === 'string' ? value : undefined;
}

function jsonOf(value: Value): string {
  if (isArray(value)) return `[${value.map(jsonOf).join(',')}]`;
  if (isObject(value)) return `{${[...value].map(([name, item]) => `${jsonOf(name)}:${jsonOf(item)}`).join(',')}}`;
  const text = stringOf(value);
  if (text !== undefined) return JSON.stringify(text);
  return typeof value === 'number' ? realText(value) : String(value);
}

const forms: Readonly<Record<string, string>> = {
  string: 'UTF-8 text',
  integer: 'a whole number such as 14',
  number: 'a number such as 1.5',
  boolean: 'true or false',
  date: 'a time such as 2030-01-31T12:00:00Z',
};

/**
 * Parses text that was typed or piped for a key. It uses the `asked` type, or else the key's type. With neither, it
 * tries JSON.
 */
export function valueOfText(registry: Registry, entry: KeyEntry, input: Uint8Array, asked?: ValueType): Value {
  const type = asked ?? entry.type ?? (typeof entry.schema?.type === 'string' ? entry.schema.type : undefined);
  if (type === 'data' || (type === undefined && !isUtf8(input))) return input;
  if (isUtf8(input)) {
    const text = asBuffer(input)
      .toString()
      .replace(/^\uFEFF|\r?\n$/g, '');
    if (type === 'string') return text;
    const parsed = type === 'date' ? parseInstant(text.trim()) : parseJson(text);
    if (type !== undefined && parsed !== undefined)
      return type === 'number' && typeof parsed === 'bigint' ? Number(parsed) : parsed;
    if (type === undefined) {
      const isTyped = isArray(parsed) || isObject(parsed) || typeof parsed === 'string' || keepsTypes(registry, entry);
      return parsed !== undefined && isTyped ? parsed : text;
    }
  }
  const message = `the input for "${entry.id}" is not a value of type ${type}`;
  throw new RouterError('VALIDATION', message, `Give ${forms[String(type)] ?? 'JSON'}.`, { id: entry.id });
}

function parseJson(text: string): Value | undefined {
  try {
    return decodeJson(Buffer.from(text));
  } catch {
    return undefined;
  }
}

/**
 * Whether the key's place can store other types than text. If it cannot, the input 1234 stays text, as it may be a PIN.
 */
function keepsTypes({ resolved, context }: Registry, entry: KeyEntry): boolean {
  const settings = resolved.stores.get(entry.store) as StoreSettings;
  if (entry.serializer !== undefined) return entry.serializer !== 'text';
  const { format } = locate(entry.key, settings, resolved.defaults, context).container;
  return (
    !['raw', 'ini', 'dotenv', 'conf', 'properties'].includes(format) &&
    !securityOf(entry, settings, resolved.defaults).sealing
  );
}
