// A block of an inventory is a checksum of the rest (8 bytes), the payload's length (4), a type (1) and the payload.
import { attention, type DecampError, type ErrorCode } from '../../errors/error.js';
import { checksum } from '../../system/checksum.js';
import type { Trees } from '../../system/trees.js';
import { naming } from '../errors.js';
import { WorkBuffer } from './work-buffer.js';

const HEAD = 13;

/** An open inventory, as plain data that can go to a thread. */
export interface InventoryFile {
  readonly path: string;
  readonly descriptor: number;
}

/** Where a block is, with its head. */
export interface Block {
  readonly position: number;
  readonly length: number;
  readonly type: number;
}

const buffer = new WorkBuffer();

/** The error for an inventory that cannot be used. */
export function unusable(code: ErrorCode, path: string, cause: string): DecampError {
  return attention(
    code,
    `The inventory ${path} ${cause}, so what has changed since the copy cannot be told.`,
    code === 'INVENTORY_NEWER'
      ? 'Use the version of decamp that started the run.'
      : 'Nothing was removed. Compare the directory with its copy yourself, and keep what is newer.',
  );
}

/** The same for one that is damaged. */
export const damaged = ({ path }: InventoryFile): DecampError => unusable('INVENTORY_DAMAGED', path, 'is damaged');

/** Bytes of the file. Like a payload, they are valid until the next read or write of any inventory. */
export function readBytes(trees: Trees, file: InventoryFile, position: number, length: number): Buffer {
  const { bytes } = buffer.reserve(length);
  const count = naming(file.path, '', () => trees.read(file.descriptor, bytes, length, position));
  return bytes.subarray(0, count);
}

/** The block at a position, unless it would reach beyond the file's size. */
export function blockAt(trees: Trees, file: InventoryFile, position: number, size: number): Block | undefined {
  const head = readBytes(trees, file, position, HEAD);
  if (head.length < HEAD || position + HEAD + head.readUInt32LE(8) > size) return undefined;
  return { position, length: HEAD + head.readUInt32LE(8), type: head.readUInt8(12) };
}

/** A block's payload, if it is whole. */
export function payloadIfWhole(trees: Trees, file: InventoryFile, { position, length }: Block): Buffer | undefined {
  const bytes = readBytes(trees, file, position, length);
  const isWhole = bytes.length === length && bytes.readBigUInt64LE(0) === checksum(bytes.subarray(8), BigInt(position));
  return isWhole ? bytes.subarray(HEAD) : undefined;
}

/** The payload of a block that has to be whole. */
export function payloadOf(trees: Trees, file: InventoryFile, block: Block): Buffer {
  const payload = payloadIfWhole(trees, file, block);
  if (!payload) throw damaged(file);
  return payload;
}

/** Writes a block, whose payload is bytes written as Latin-1. */
export function writeBlock(trees: Trees, file: InventoryFile, position: number, type: number, payload: string): Block {
  const bytes = buffer.reserve(HEAD + payload.length).bytes.subarray(0, HEAD + payload.length);
  bytes.write(payload, HEAD, 'latin1');
  bytes.writeUInt32LE(payload.length, 8);
  bytes.writeUInt8(type, 12);
  bytes.writeBigUInt64LE(checksum(bytes.subarray(8), BigInt(position)), 0);
  naming(file.path, '', () => trees.write(file.descriptor, bytes, bytes.length, position));
  return { position, length: bytes.length, type };
}
