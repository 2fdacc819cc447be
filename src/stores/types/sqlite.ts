import { isUtf8 } from 'node:buffer';
import { invalid } from '../../errors/error.js';
import type { StoreSettings } from '../../manifest/model.js';
import { rowNames, sqliteMedium } from '../media/sqlite.js';
import { flatKey } from './flat-key.js';
import type { StoreType } from './store-type.js';

/** One row of a table for each key. */
export const sqlite: StoreType = {
  settings: {
    path: { role: 'path', required: true },
    table: { role: 'text', required: true },
    keyColumn: { role: 'text' },
    valueColumn: { role: 'text' },
    encoding: {},
    allowInUse: {},
  },
  keys: 'flat',
  items: sqliteMedium,
  list: async (item, context) => (await rowNames(item, context)).map((name) => [name]),
  identity: (settings) => ['sqlite', settings.path, addressOf(settings)],

  check(settings) {
    const { keyColumn, valueColumn } = addressOf(settings);
    if (keyColumn !== valueColumn) return undefined;
    const setting = settings.valueColumn === undefined ? 'keyColumn' : 'valueColumn';
    const message = `"${keyColumn}" cannot be both the key column and the value column`;
    return {
      setting,
      code: 'INVALID_VALUE',
      message,
      hint: 'Set `keyColumn` and `valueColumn` to two different columns.',
    };
  },

  locate(key, settings) {
    const { path, encoding, allowInUse } = settings;
    if (!path) throw invalid('STORE_PATH_MISSING', 'a sqlite store has no path', 'Give the store a `path`.');
    const address = addresses.get(settings) ?? addressOf(settings);
    addresses.set(settings, address);
    const item = {
      medium: 'store',
      format: 'row',
      type: 'sqlite',
      path,
      address,
      name: flatKey(key, 'sqlite'),
    } as const;
    if (encoding !== 'utf-16le' && !allowInUse) return { container: item, key: [] };
    const options = { ...(encoding === 'utf-16le' && { dialect: encoding }), ...(allowInUse && { allowInUse }) };
    return { container: { ...item, ...options }, key: [] };
  },

  adapt(conversionsFor, { location, settings, sealed }) {
    const type = location.type ?? location.schema?.type;
    // WebKit keeps numbers as text too.
    const isWideNumber = settings.encoding === 'utf-16le' && (type === 'integer' || type === 'number');
    const serializer = location.serializer ?? (sealed ? undefined : isWideNumber ? 'json' : serializers.get(type));
    const { decode, encode } = conversionsFor(
      serializer === location.serializer ? location : { ...location, serializer },
    );
    if (settings.encoding === 'utf-16le') return { decode, encode };
    if (sealed || (serializer !== undefined && serializer !== 'text' && serializer !== 'json')) {
      // The usual conversion gives binary bytes as base64.
      return { decode, encode: async (value) => Buffer.from((await encode(value)) as string, 'base64') };
    }
    const readsBlobs = serializer !== undefined || (settings.encoding === 'utf-8' && location.type !== 'data');
    if (!readsBlobs) return { decode, encode };
    return {
      decode: (stored) =>
        decode(stored instanceof Uint8Array && isUtf8(stored) ? Buffer.from(stored).toString() : stored),
      async encode(value, { current, source } = {}) {
        const stored = await encode(value);
        return typeof stored === 'string' && (current ?? source) instanceof Uint8Array ? Buffer.from(stored) : stored;
      },
    };
  },
};

/** The rows of a store share one address, as there may be very many of them. */
const addresses = new WeakMap<StoreSettings, Readonly<Record<string, string>>>();

/** A declared type says how to read a blob, and how to keep a value for which SQLite has no storage class. */
const serializers = new Map<unknown, string>([
  ['string', 'text'],
  ...['boolean', 'date', 'array', 'object'].map((type) => [type, 'json'] as const),
]);

/** SQLite ignores the case of ASCII letters in names, so two spellings must give one address. */
function addressOf({ table = '', keyColumn = 'key', valueColumn = 'value' }: StoreSettings) {
  const fold = (name: string) => name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  return { table: fold(table), keyColumn: fold(keyColumn), valueColumn: fold(valueColumn) };
}
