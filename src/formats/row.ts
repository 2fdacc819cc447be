// The content of one row of a database is JSON: `{ version, value, others, rowid }`. `value` is a storage class and its
// content as text. Undo data keeps this content, so a change to it needs a new version.
import type { KeyPath } from '../values/key-path.js';
import { Foreign, typeOf, type Value } from '../values/value.js';
import type { Document, Edit, Format, Origin } from './format.js';
import { decodeItem, encodeItem } from './item-content.js';
import { incompatible, type Misfit, unfitKey, unfitString, unfitType } from './refusals.js';
import { asBuffer } from './scalars.js';

type Cell = readonly [kind: string, content: string];

const malformedText = 'malformed text';

/** One value under the empty key path. With the dialect `utf-16le`, a blob is a string in that encoding. */
export const row: Format = { parse: (bytes, origin) => new RowDocument(bytes, origin) };

// A run may hold hundreds of thousands of these. So it is a class, and it keeps nothing but its bytes and its value.
class RowDocument implements Document {
  readonly text = undefined;
  readonly #cell: Cell | undefined;

  constructor(
    private readonly bytes: Uint8Array | undefined,
    private readonly origin: Origin,
  ) {
    this.#cell = bytes && decodeItem<{ value: Cell }>(bytes).value;
  }

  get(key: KeyPath): Value | undefined {
    this.#requireWhole(key);
    return this.#cell && valueOf(this.#cell, this.#isWide);
  }

  fit(key: KeyPath, value: Value): Value {
    this.#requireWhole(key);
    return valueOf(this.#cellFor(value), this.#isWide);
  }

  edit(edits: readonly Edit[]): Uint8Array | undefined {
    for (const { key } of edits) this.#requireWhole(key);
    const last = edits.at(-1);
    if (!last) return this.bytes;
    if (last.value === undefined) return undefined;
    return encodeItem({ ...(this.bytes && decodeItem<object>(this.bytes)), value: this.#cellFor(last.value) });
  }

  get #isWide(): boolean {
    return this.origin.dialect === 'utf-16le';
  }

  #requireWhole(key: KeyPath): void {
    if (key.length > 0) throw unfitKey(this.origin.name, key, 'a row holds one value and no keys');
  }

  #cellFor(value: Value): Cell {
    const cell = cellOf(value, this.#isWide && this.#cell?.[0] !== 'text');
    if ('what' in cell) throw incompatible(this.origin.name, cell);
    if (typeOf(valueOf(cell, this.#isWide)) === typeOf(value)) return cell;
    throw incompatible(this.origin.name, unfitType(value));
  }
}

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
