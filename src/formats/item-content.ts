import { attention } from '../errors/error.js';
import { asBuffer } from './scalars.js';

const version = 1;

/** What a database holds, as the bytes of a container. Equal fields in equal order give equal bytes. */
export function encodeItem(fields: object): Uint8Array {
  return Buffer.from(JSON.stringify({ version, ...fields }));
}

/** The fields that `encodeItem` was given. */
export function decodeItem<Fields>(bytes: Uint8Array): Fields {
  const fields = JSON.parse(asBuffer(bytes).toString()) as Fields & { version: number };
  if (fields.version <= version) return fields;
  const message = `a database's undo data has format version ${fields.version}, and this decamp knows ${version}`;
  throw attention('UNDO_DATA_TOO_NEW', message, 'Use the decamp that made the run.');
}
