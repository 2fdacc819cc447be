import { refused, type DecampError } from '../errors/error.js';
import type { KeyPath } from '../values/key-path.js';
import { Foreign, typeOf, type Value } from '../values/value.js';

// `where` is a file's name, with `:line` if it has lines. Nothing here may be given text from the file or a value.

/** A key as a manifest writes it. */
export const showKey = (key: KeyPath): string => JSON.stringify(key.length === 1 ? key[0] : key);

/** The file breaks the rules of its format. */
export const damaged = (where: string, cause: string): DecampError =>
  refused(
    'STORE_DAMAGED',
    `${where}: ${cause}`,
    "Repair the file or restore it from a backup, and check that the store's `type` and `dialect` are right.",
  );

/** The file, or a value for it, is beyond what is handled in bounded time and memory. */
export const beyondLimit = (where: string, cause: string): DecampError =>
  refused('STORE_LIMIT', `${where}: ${cause}`, 'Simplify the data, or move the file whole as part of a directory.');

/** The file is sound, but uses something that cannot be read or edited safely. */
export const unsupported = (where: string, cause: string, hint: string): DecampError =>
  refused('STORE_UNSUPPORTED', `${where}: ${cause}`, hint);

/** Text is in a code page that the file does not name. */
export const unknownEncoding = (where: string, cause: string): DecampError =>
  refused('STORE_ENCODING', `${where}: ${cause}`, 'Save the file as UTF-8, for example with `iconv`, and try again.');

/** The format has no way to spell this key. */
export const unfitKey = (name: string, key: KeyPath, cause: string): DecampError =>
  refused(
    'INCOMPATIBLE_KEY',
    `${name} cannot hold the key ${showKey(key)}: ${cause}`,
    'Give the entry another `key`, or another store.',
  );

/** What a format cannot hold, and a CEL expression over `value` that makes something it can. */
export interface Misfit {
  readonly what: string;
  readonly transform: string;
}

/** For a string that the format cannot spell. */
export const unfitString = (what: string): Misfit => ({ what, transform: 'base64(bytes(value))' });

/** For a value whose type the format lacks. */
export function unfitType(value: Value): Misfit {
  const type = typeOf(value);
  if (value === null) return { what: 'null', transform: 'value == null ? "" : value' };
  if (value instanceof Uint8Array) return { what: 'data', transform: 'base64(value)' };
  const what = `${/^[aeio]/.test(type) ? 'an' : 'a'} ${type}`;
  const isCollection = !(value instanceof Foreign) && (type === 'array' || type === 'object');
  return { what, transform: isCollection ? 'toJson(value)' : 'string(value)' };
}

/** The format cannot hold a value, or with `inside` a part of it. */
export function incompatible(name: string, { what, transform }: Misfit, inside = false): DecampError {
  const remedy =
    transform === unfitString(what).transform
      ? `Change the text, or choose a store that holds it. If its reader decodes base64, a key with \`from\` can take \`transform: '${transform}'\`.`
      : `Add \`transform: '${transform}'\` to the key, or choose a store that holds it. If the key has a \`value\`, change that instead.`;
  return refused(
    'INCOMPATIBLE_TYPES',
    `${name} cannot hold ${what}${inside ? ', which is part of this value' : ''}`,
    inside
      ? `Add a \`transform\` that rebuilds the value, and converts that part as \`${transform}\` would.`
      : `${what === 'a date' ? 'Declare `type: date` on the key to keep it as text. Or: ' : ''}${remedy}`,
  );
}
