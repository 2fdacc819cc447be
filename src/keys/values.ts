import { refused } from '../errors/error.js';
import type { KeyLocation } from '../manifest/model.js';
import { loadSchemaCheck } from '../manifest/schema-check.js';
import type { Models } from '../stores/index.js';
import { typeOf, type Value } from '../values/value.js';
import type { NamedPlace } from './model.js';

const conversions: Readonly<Record<string, string>> = {
  string: 'string(value)',
  integer: 'int(value)',
  number: 'double(value)',
  boolean: 'bool(value)',
  date: 'timestamp(value)',
  data: 'bytes(value)',
};

const truths = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** How to write false and true, for the dialects whose programs would misread those two words. */
const booleanWords: Readonly<Record<string, readonly [string, string]>> = {
  php: ['0', '1'],
  redis: ['no', 'yes'],
  ssh: ['no', 'yes'],
};

const repeatingDialects = new Set(['mysql', 'php', 'systemd', 'samba', 'postgresql', 'redis', 'ssh']);

const dialectOf = ({ located: { container } }: NamedPlace): string =>
  (container.medium === 'file' && container.dialect) || '';

/** Files of lines hold only text. The declared type says how to read it. */
function typeOfText({ located, location }: NamedPlace): unknown {
  if (location.within) return undefined;
  const { format } = located.container;
  return ['ini', 'dotenv', 'conf', 'properties'].includes(format)
    ? (location.type ?? location.schema?.type)
    : undefined;
}

/** What a container is to hold for a value that has passed `checkValue`. */
export async function encode(place: NamedPlace, value: Value, models?: Models): Promise<Value> {
  const stored = await place.codec.encode(value, models);
  if (typeof stored === 'object' || typeof stored === 'string' || typeOfText(place) === undefined) return stored;
  if (typeof stored === 'boolean') return booleanWords[dialectOf(place)]?.[Number(stored)] ?? String(stored);
  if (typeof stored !== 'number') return String(stored);
  return Number.isFinite(stored) ? spellReal(stored) : stored;
}

/** Writes a real with its decimal point, so that it is not read back as an integer. */
export function spellReal(value: number): string {
  return Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
}

/** Decodes what a container holds. */
export async function decodeStored(place: NamedPlace, stored: Value, notedType?: string): Promise<Value> {
  const value = await place.codec.decode(stored, notedType);
  if (typeof value !== 'string') return value;
  const type = typeOfText(place);
  // A name that may repeat is a list even when it stands once.
  if (type === 'array' && repeatingDialects.has(dialectOf(place))) return [value];
  // PHP reads `Off` as the empty string.
  if (type === 'boolean' && value === '' && dialectOf(place) === 'php') return false;
  if (type === 'boolean') return truths.get(value.toLowerCase()) ?? value;
  if ((type === 'integer' || type === 'number') && /^[+-]?\d+$/.test(value)) return BigInt(value);
  return type === 'number' && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : value;
}

/** Which value is being checked, which decides the remedy. */
export type PlaceRole = 'source' | 'result' | 'stored' | 'given';

/** Throws unless a value has the place's `type` and meets its `schema`. No message quotes the value. */
export async function checkValue(place: NamedPlace, value: Value, role: PlaceRole, sensitive: boolean): Promise<void> {
  const { type, schema } = place.location;
  const subject =
    role === 'source' || role === 'stored' ? `the value of ${place.label}` : `the value for ${place.label}`;
  const found = typeOf(value);
  if (type !== undefined && found !== type && !(type === 'number' && found === 'integer')) {
    throw refused('TYPE_MISMATCH', `${subject} has the type ${found}, not ${type}`, remedy(place.location, role));
  }
  const fault = schema && (await loadSchemaCheck())(schema, value, { sensitive });
  if (fault) throw refused('SCHEMA_MISMATCH', `${subject} fails its schema: ${fault}`, remedy(place.location, role));
}

function remedy({ type }: KeyLocation, role: PlaceRole): string {
  const field = type === undefined ? '`schema`' : '`type`';
  if (role === 'given') return `Give a value that meets the key's ${field}.`;
  if (role === 'source') return `Correct the stored value, or the source's ${field}.`;
  if (role === 'stored') return `Correct or remove the stored value, or change the key's ${field}.`;
  const conversion = conversions[type ?? ''];
  return `Convert it with a \`transform\`${conversion ? ` such as \`${conversion}\`` : ''}, or change the key's ${field}.`;
}
