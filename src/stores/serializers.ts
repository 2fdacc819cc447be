import { isUtf8 } from 'node:buffer';
import { refused } from '../errors/error.js';
import { asBuffer, instantText, parseBase64, parseInstant } from '../formats/scalars.js';
import type { KeyLocation } from '../manifest/model.js';
import { Instant, sameValue, typeOf, type Value } from '../values/value.js';
import { extension } from './extensions.js';
import { fromPlain, toPlain, type Shape } from './plain-value.js';
import type { Extensions, Serializer } from './store.js';

/** A key's serializer, bound to its declared type. */
export interface Serialization {
  /** Whether it writes UTF-8. */
  readonly isText: boolean;
  read(bytes: Uint8Array, notedType?: string): Promise<Value>;
  /** Refuses a value that `read` would not give back. */
  write(value: Value): Promise<Uint8Array>;
}

/** Both directions throw on what they cannot handle. The message may quote the value, so it is never shown. */
interface TypedSerializer {
  readonly isText?: boolean;
  serialize(value: Value): Uint8Array | Promise<Uint8Array>;
  deserialize(bytes: Uint8Array, type: string | undefined): Value | Promise<Value>;
}

const text: TypedSerializer = {
  isText: true,
  serialize: (value) => Buffer.from(typeof value === 'string' ? value : unfit()),
  deserialize: (bytes) => (isUtf8(bytes) ? asBuffer(bytes).toString() : unfit()),
};

const data: TypedSerializer = {
  serialize: (value) => (value instanceof Uint8Array ? value : unfit()),
  deserialize: (bytes) => bytes,
};

/** A date is RFC 3339 text and data is base64, when it is the whole value and its type is declared. */
const json: TypedSerializer = {
  isText: true,
  async serialize(value) {
    const { encodeJson } = await import('../formats/json/whole.js');
    if (value instanceof Instant) return encodeJson(instantText(value));
    return encodeJson(value instanceof Uint8Array ? asBuffer(value).toString('base64') : value);
  },
  async deserialize(bytes, type) {
    const value = (await import('../formats/json/whole.js')).decodeJson(bytes);
    if (typeof value !== 'string') return value;
    if (type === 'date') return parseInstant(value) ?? value;
    return type === 'data' ? (parseBase64(value) ?? value) : value;
  },
};

/** Binary, as XML cannot hold control characters or a fraction of a second. */
const plist: TypedSerializer = {
  serialize: async (value) => (await import('../formats/plist/whole.js')).encodePlist(value, 'binary'),
  deserialize: async (bytes) => (await import('../formats/plist/whole.js')).decodePlist(bytes, 'plist'),
};

/** Strings as UTF-8, data as bytes and the rest as JSON, so that other programs can read the result. */
const standard: TypedSerializer = {
  serialize: (value) => standardFor(typeOf(value)).serialize(value),
  deserialize: (bytes, type) => (type === undefined ? infer(bytes) : standardFor(type).deserialize(bytes, type)),
};

const builtIn = new Map(Object.entries({ text, data, json, plist }));

function standardFor(type: string): TypedSerializer {
  if (type === 'string') return text;
  return type === 'data' ? data : json;
}

/** Reads bytes whose type is not declared. Writing the result gives the same bytes again. */
async function infer(bytes: Uint8Array): Promise<Value> {
  if (!isUtf8(bytes)) return bytes;
  const content = asBuffer(bytes).toString();
  if (!content.startsWith('{') && !content.startsWith('[')) return content;
  try {
    const parsed = await json.deserialize(bytes, undefined);
    return sameValue(await json.serialize(parsed), bytes) ? parsed : content;
  } catch {
    return content;
  }
}

/** Undefined when another program has put something else there since. */
async function readAs(bytes: Uint8Array, type: string): Promise<Value | undefined> {
  try {
    const value = await standard.deserialize(bytes, type);
    return typeOf(value) === type ? value : undefined;
  } catch {
    return undefined;
  }
}

function registered(serializer: Serializer, shape: Shape): TypedSerializer {
  return {
    serialize: (value) => serializer.serialize(toPlain(value)),
    deserialize: (bytes) => fromPlain(serializer.deserialize(bytes), shape),
  };
}

function unfit(): never {
  throw new TypeError('the value is of another type');
}

/** The serializer of a key. `place` names it in errors. */
export function serializationOf(location: KeyLocation, place: string, extensions: Extensions): Serialization {
  const { serializer: name, schema } = location;
  const type = location.type ?? (typeof schema?.type === 'string' ? schema.type : undefined);
  const label = `the ${name ?? 'default'} serializer`;
  const isUntyped = name === undefined && type === undefined;
  const choose = (): TypedSerializer =>
    name === undefined
      ? standard
      : (builtIn.get(name) ?? registered(extension(extensions, 'serializers', name), location));
  return {
    isText: builtIn.get(name ?? '')?.isText ?? false,

    async read(bytes, notedType) {
      const serializer = choose();
      const noted = isUntyped && notedType !== undefined ? await readAs(bytes, notedType) : undefined;
      if (noted !== undefined) return noted;
      try {
        return await serializer.deserialize(bytes, type);
      } catch {
        // The cause is dropped, as parsers quote their input.
        throw refused(
          'VALUE_UNREADABLE',
          `${place} does not hold ${type ? `a value of type ${type}` : 'a value'} that ${label} can read`,
          'Correct its `type` or `serializer`. With `type: data` and no serializer, the bytes are taken as they are.',
        );
      }
    },

    async write(value) {
      const serializer = choose();
      try {
        const bytes = await serializer.serialize(value);
        // The ledger notes the type where the key does not declare it.
        if (sameValue(await serializer.deserialize(bytes, isUntyped ? typeOf(value) : type), value)) return bytes;
      } catch {
        // The same refusal, and again without a cause that may quote the value.
      }
      const needsType = type === undefined && name === 'json' && /date|data/.test(typeOf(value));
      throw refused(
        'VALUE_UNFIT',
        `this ${typeOf(value)} value would not come back unchanged from ${place} with ${label}`,
        needsType
          ? `Declare \`type: ${typeOf(value)}\` on the key, or convert it with \`transform: string(value)\`.`
          : 'Choose another `serializer` (plist keeps dates and data at any depth), or convert it with a `transform`.',
      );
    },
  };
}
