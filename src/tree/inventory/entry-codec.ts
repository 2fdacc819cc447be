import type { FileKind } from '../../system/files.js';
import { NO_ATTRIBUTES } from '../metadata.js';
import type { InventoryEntry, Side, State } from './state.js';
import { WorkBuffer } from './work-buffer.js';

// An entry is its path (the length shared with the one before, then the rest) and a state for each side. A state is one
// zero byte, or the fixed fields below and then its attributes. Numbers are little-endian.

const kinds: readonly (FileKind | undefined)[] = [undefined, 'file', 'directory', 'link', 'fifo', 'device'];
const field = { bits: 1, mode: 2, uid: 4, gid: 8, flags: 12, size: 16, ino: 24, mtime: 32, ctime: 40, hash: 48 };
const ATTRIBUTES_LENGTH = 56;
const STATE_BYTES = 60;
const [LINKED, RACY] = [1, 2];

function attributeText(state: State | undefined): string {
  return state?.attributes.size ? [...state.attributes].flat().join('\0') : '';
}

function writeState(bytes: Buffer, view: DataView, at: number, state: State | undefined): number {
  if (!state) return bytes.writeUInt8(0, at);
  bytes[at] = kinds.indexOf(state.kind);
  bytes[at + field.bits] = (state.linked ? LINKED : 0) | (state.racy ? RACY : 0);
  view.setUint16(at + field.mode, state.mode, true);
  view.setUint32(at + field.uid, state.uid, true);
  view.setUint32(at + field.gid, state.gid, true);
  view.setUint32(at + field.flags, state.flags, true);
  view.setFloat64(at + field.size, state.size, true);
  view.setBigUint64(at + field.ino, state.ino, true);
  view.setBigInt64(at + field.mtime, state.mtimeNs, true);
  view.setBigInt64(at + field.ctime, state.ctimeNs, true);
  view.setBigUint64(at + field.hash, state.hash, true);
  const text = attributeText(state);
  view.setUint32(at + ATTRIBUTES_LENGTH, text.length, true);
  return at + STATE_BYTES + (text ? bytes.write(text, at + STATE_BYTES, 'latin1') : 0);
}

function readAttributes(text: string): Map<string, string> {
  const parts = text.split('\0');
  const attributes = new Map<string, string>();
  for (let index = 0; index < parts.length; index += 2) attributes.set(parts[index] ?? '', parts[index + 1] ?? '');
  return attributes;
}

function readState(bytes: Buffer, view: DataView, at: number): State | undefined {
  const kind = kinds[view.getUint8(at)];
  if (!kind) return undefined;
  const bits = view.getUint8(at + field.bits);
  const end = endOfState(view, at);
  return {
    kind,
    mode: view.getUint16(at + field.mode, true),
    uid: view.getUint32(at + field.uid, true),
    gid: view.getUint32(at + field.gid, true),
    flags: view.getUint32(at + field.flags, true),
    linked: (bits & LINKED) !== 0,
    racy: (bits & RACY) !== 0,
    size: view.getFloat64(at + field.size, true),
    ino: view.getBigUint64(at + field.ino, true),
    mtimeNs: view.getBigInt64(at + field.mtime, true),
    ctimeNs: view.getBigInt64(at + field.ctime, true),
    hash: view.getBigUint64(at + field.hash, true),
    attributes:
      end > at + STATE_BYTES ? readAttributes(bytes.toString('latin1', at + STATE_BYTES, end)) : NO_ATTRIBUTES,
  };
}

function endOfState(view: DataView, at: number): number {
  return view.getUint8(at) === 0 ? at + 1 : at + STATE_BYTES + view.getUint32(at + ATTRIBUTES_LENGTH, true);
}

/** Packed entries, as bytes written as Latin-1. Strings are freed at once, where buffers would pile up in each thread. */
export type Packed = string;

const packing = new WorkBuffer();

/** Packs entries. */
export function encodeEntries(entries: Iterable<InventoryEntry>): Packed {
  let [length, folder] = [0, ''];
  for (const { path, original, copy } of entries) {
    const most = 8 + path.length + 2 * STATE_BYTES + attributeText(original).length + attributeText(copy).length;
    const { bytes, view } = packing.reserve(length + most);
    const shared = path.startsWith(folder) ? folder.length : 0;
    view.setUint32(length, shared, true);
    view.setUint32(length + 4, path.length - shared, true);
    const at = length + 8 + bytes.write(path.slice(shared), length + 8, 'latin1');
    length = writeState(bytes, view, writeState(bytes, view, at, original), copy);
    folder = path.slice(0, path.lastIndexOf('/') + 1);
  }
  return packing.bytes.toString('latin1', 0, length);
}

/** Visits packed entries. A state is unpacked only when it is asked for, during the visit. */
export function visitEntries(
  bytes: Buffer,
  visit: (path: string, stateOn: (side: Side) => State | undefined) => void,
): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [original, copy, path] = [0, 0, ''];
  const stateOn = (side: Side): State | undefined => readState(bytes, view, side === 'copy' ? copy : original);
  for (let at = 0; at < bytes.length; at = endOfState(view, copy)) {
    original = at + 8 + view.getUint32(at + 4, true);
    copy = endOfState(view, original);
    path = path.slice(0, view.getUint32(at, true)) + bytes.toString('latin1', at + 8, original);
    visit(path, stateOn);
  }
}

/** The whole entry that is being visited. */
export function entryOf(path: string, stateOn: (side: Side) => State | undefined): InventoryEntry {
  return { path, original: stateOn('original'), copy: stateOn('copy') };
}
