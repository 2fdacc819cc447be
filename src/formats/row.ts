// The content of one row of a database is JSON: `{ version, value, others, rowid }`. `value` is a storage class and its
// content as text. Undo data keeps this content, so a change to it needs a new version.
import type { KeyPath } from '../values/key-path.js';
import { Foreign, typeOf, type Value } from '../values/value.js';
import type { Format } from './format.js';
import { decodeItem, encodeItem } from './item-content.js';
import { incompatible, type Misfit, unfitKey, unfitString, unfitType } from './refusals.js';
import { asBuffer } from './scalars.js';

type Cell = readonly [kind: string, content: string];

const malformedText = 'malformed text';

/** One value under the empty key path. With the dialect `utf-16le`, a blob is a string in that encoding. */
export const row: Format = {
  parse(bytes, { name, dialect }) {
    const found = bytes && decodeItem<{ value: Cell }>(bytes);
    const isWide = dialect === 'utf-16le';
    function requireWhole(key: KeyPath): void {
      if (key.length > 0) throw unfitKey(name, key, 'a row holds one value and no keys');
    }
    function cellFor(value: Value): Cell {
      const cell = cellOf(value, isWide && found?.value[0] !== 'text');
      if ('what' in cell) throw incompatible(name, cell);
      if (typeOf(valueOf(cell, isWide)) === typeOf(value)) return cell;
      throw incompatible(name, unfitType(value));
    }
    return {
      text: undefined,
      get(key) {
        requireWhole(key);
        return found && valueOf(found.value, isWide);
      },
      fit(key, value) {
        requireWhole(key);
        return valueOf(cellFor(value), isWide);
      },
      edit(edits) {
        for (const { key } of edits) requireWhole(key);
        const last = edits.at(-1);
        if (!last) return bytes;
        return last.value === undefined ? undefined : encodeItem({ ...found, value: cellFor(last.value) });
      },
    };
  },
};

function valueOf([kind, content]: Cell, isWide: boolean): Value {
  if (kind === 'null') return null;
  if (kind === 'text') return content;
  if (kind === 'integer') return BigInt(content);
  if (kind === 'real') return Number(content);
  if (kind === 'rawText') return new Foreign(malformedText, content);
  const bytes = Buffer.from(content, 'base64');
  return isWide && bytes.length % 2 === 0 ? bytes.toString('utf16le') : bytes;
}

function cellOf(value: Value, asWideBlob: boolean): Cell | Misfit {
  if (value === null) return ['null', ''];
  if (value instanceof Uint8Array) return ['blob', asBuffer(value).toString('base64')];
  if (value instanceof Foreign && value.type === malformedText) return ['rawText', value.text];
  switch (typeof value) {
    case 'string':
      if (asWideBlob) return ['blob', Buffer.from(value, 'utf16le').toString('base64')];
      return /\p{Surrogate}/u.test(value) ? unfitString('a string with half of a surrogate pair') : ['text', value];
    case 'bigint':
      if (BigInt.asIntN(64, value) === value) return ['integer', String(value)];
      return { what: 'an integer beyond 64 bits', transform: 'string(value)' };
    case 'number':
      if (Number.isNaN(value)) return { what: 'NaN', transform: 'string(value)' };
      return ['real', Object.is(value, -0) ? '-0' : String(value)];
    default:
      return unfitType(value);
  }
}
