import type { ShownValue } from '../../executor/results.js';
import { plainValueOf } from '../../formats/dconf/conversion.js';
import { StoredVariant } from '../../formats/dconf/variant.js';
import { Foreign, Instant, isArray, isObject, typeOf, type Value } from '../../values/value.js';
import { holdsCredentials, looksSecret } from '../sensitivity.js';
import { spellReal } from '../values.js';

/** Replaces a value that must not be shown. */
export const mask = '(sensitive)';

const longestText = 200;

/** A value as it may be shown. Secret-looking parts of one that is not sensitive as a whole are masked. */
export function show(value: Value | undefined, sensitive: boolean): ShownValue | undefined {
  if (value === undefined) return undefined;
  if (value instanceof StoredVariant) return show(plainValueOf(value.variant), sensitive);
  const type = typeOf(value);
  if (sensitive || (typeof value === 'string' && holdsCredentials(value))) return { type };
  const text = spell(value, (bytes) => `${bytes.length} bytes`);
  return {
    type,
    text: text.length > longestText ? `${text.slice(0, longestText).replace(/\p{Surrogate}$/u, '')}…` : text,
  };
}

/** The parts of a value that are not secret, for the fingerprint. */
export function publicTextOf(value: Value | undefined, sensitive: boolean): string {
  return value === undefined || sensitive ? '' : spell(value, (bytes) => Buffer.from(bytes).toString('base64'));
}

function spell(value: Value, spellData: (bytes: Uint8Array) => string): string {
  if (typeof value === 'string') return holdsCredentials(value) ? mask : JSON.stringify(value);
  if (typeof value === 'number') return spellReal(value);
  if (value instanceof Uint8Array) return spellData(value);
  if (value instanceof Instant) return isoOf(value);
  if (value instanceof StoredVariant) return spell(plainValueOf(value.variant), spellData);
  if (value instanceof Foreign) return value.text;
  if (isArray(value)) return `[${value.map((item) => spell(item, spellData)).join(', ')}]`;
  if (!isObject(value)) return String(value);
  const members = [...value].map(([name, member]) => {
    return `${JSON.stringify(name)}: ${looksSecret(name) ? mask : spell(member, spellData)}`;
  });
  return `{${members.join(', ')}}`;
}

function isoOf({ epochNanoseconds }: Instant): string {
  const second = 1_000_000_000n;
  const fraction = ((epochNanoseconds % second) + second) % second;
  const date = new Date(Number((epochNanoseconds - fraction) / 1_000_000n));
  if (Number.isNaN(date.getTime())) return `${epochNanoseconds} ns after 1970`;
  const digits = `.${String(fraction).padStart(9, '0')}`.replace(/\.?0+$/, '');
  return date.toISOString().replace('.000', digits);
}
