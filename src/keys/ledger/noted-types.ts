// The default serializer writes the integer 42 and the string "42" as the same bytes, so that other programs can read
// them. If a key declares no type, the ledger records which of the two was written.
import { isUtf8 } from 'node:buffer';
import { isArray, isObject, typeOf, type Value } from '../../values/value.js';
import type { NamedPlace } from '../model.js';

/** Whether a place keeps bytes, with nothing in the manifest to say how they are read. */
export function isUntypedBytes({ location, located, sealed }: NamedPlace): boolean {
  const isBytes = sealed || located.container.format === 'raw';
  return isBytes && !location.serializer && !location.type && typeof location.schema?.type !== 'string';
}

/** The type to note for a value that is written to a place, if its bytes alone could be read as another. */
export function typeToNote(place: NamedPlace, value: Value | undefined): string | undefined {
  if (value === undefined || !isUntypedBytes(place) || isArray(value) || isObject(value)) return undefined;
  if (typeof value === 'string' && !/^[[{]/.test(value)) return undefined;
  return value instanceof Uint8Array && !isUtf8(value) ? undefined : typeOf(value);
}

/** Whether a value at a place is likely to change type while its bytes stay the same. */
export function isAmbiguous(place: NamedPlace, value: Value): boolean {
  if (typeToNote(place, value) !== undefined) return true;
  return typeof value === 'string' && isUntypedBytes(place) && /^(-?\d[\d.e+-]*|true|false|null)$/.test(value);
}
