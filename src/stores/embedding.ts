import { isUtf8 } from 'node:buffer';
import type { FormatName } from '../formats/format.js';
import { asBuffer, parseBase64 } from '../formats/scalars.js';
import type { Value } from '../values/value.js';
import { sealOverhead } from './encryption/cipher.js';

/** Bytes as a value that a format can hold: binary data if it has that, otherwise text. Binary bytes become base64. */
export function embed(bytes: Uint8Array, isText: boolean, format: FormatName): Value {
  if (format === 'raw' || format === 'plist') return bytes;
  return asBuffer(bytes).toString(isText ? 'utf8' : 'base64');
}

/** The bytes of a value that looks sealed: random bytes of that length are not text, and base64 has no spaces. */
export function sealedLooking(stored: Value | undefined): Uint8Array | undefined {
  const bytes = typeof stored === 'string' && /\S +\S/.test(stored) ? undefined : binaryOf(stored);
  return bytes && bytes.length >= sealOverhead && !isUtf8(bytes) ? bytes : undefined;
}

/** The bytes of data or of base64 text; undefined for anything else. */
export function binaryOf(stored: Value | undefined): Uint8Array | undefined {
  if (stored instanceof Uint8Array) return stored;
  return typeof stored === 'string' ? parseBase64(stored) : undefined;
}
