import type { FileKind } from '../../system/files.js';
import { type Attributes, type Inode, isSystemLabel } from '../../system/trees.js';
import { hashOfText } from '../content.js';
import { NO_ATTRIBUTES } from '../metadata.js';
import type { Root } from '../walk/folders.js';

/** One of the two trees that an inventory describes. */
export type Side = 'original' | 'copy';

/** An entry on one side at one moment: enough to tell later whether, and in what, it has changed. */
export interface State {
  readonly kind: FileKind;
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  readonly flags: number;
  /** It has other names too. */
  readonly linked: boolean;
  /** A later change might leave the same times, so only its content can tell. */
  readonly racy: boolean;
  readonly size: number;
  readonly ino: bigint;
  readonly mtimeNs: bigint;
  readonly ctimeNs: bigint;
  /** Of a file's content, a link's text as the original has it, a folder's listing or a device's number. */
  readonly hash: bigint;
  /** The hash of each attribute's value. */
  readonly attributes: Attributes;
}

/** A path with its state on both sides when they last agreed. A side without a state did not have it. */
export interface InventoryEntry {
  readonly path: string;
  readonly original?: State;
  readonly copy?: State;
}

// The kernel's clock for files ticks every few milliseconds, and a write sets the times before its data lands.
const FINE_WINDOW_MS = 250;
// FAT counts in steps of two seconds.
const COARSE_WINDOW_MS = 3000;
// Kernels write changes out after half a minute, and laptops that save power after ten.
const WRITEBACK_MS = 15 * 60_000;

/** Whether a ctime comes from a filesystem like exFAT, which keeps no real one. */
export function isCoarse(ctimeNs: bigint): boolean {
  return ctimeNs % 10_000_000n === 0n;
}

/** Whether an entry could change after `now`, which is from before it was looked at, and keep its times. */
export function isRacy(inode: Inode, now: number): boolean {
  const age = now - Number(inode.ctimeNs) / 1e6;
  if (!isCoarse(inode.ctimeNs)) return age < FINE_WINDOW_MS;
  return inode.kind === 'directory' || age < COARSE_WINDOW_MS;
}

/** The hash of a folder's listing. Equal hashes mean equal names; unequal ones mean nothing. */
export function hashOfListing(runs: readonly string[]): bigint {
  return runs.reduce((hash, run) => hashOfText(run, hash), 1n);
}

/** The hash of an entry that is neither a file nor a folder. */
export function hashOfNode(inode: Inode, text = ''): bigint {
  return hashOfText(inode.device ? `${inode.device.type} ${inode.device.number}` : text);
}

function hashAttributes(attributes: Attributes): Attributes {
  if (attributes.size === 0) return NO_ATTRIBUTES;
  const own = [...attributes].filter(([name]) => !isSystemLabel(name));
  return new Map(own.map(([name, value]) => [name, hashOfText(value).toString(36)]));
}

/** The state of an entry that has just been read or written. */
export function stateOf(inode: Inode, attributes: Attributes, hash: bigint, racy: boolean): State {
  const { kind, mode, uid, gid, flags, size, ino, mtimeNs, ctimeNs } = inode;
  const linked = kind !== 'directory' && inode.nlink > 1;
  const hashes = hashAttributes(attributes);
  return { kind, mode, uid, gid, flags, linked, racy, size, ino, mtimeNs, ctimeNs, hash, attributes: hashes };
}

/** Whether a stat shows no sign of a change since a state was taken. */
export function looksSame(inode: Inode, state: State): boolean {
  return (
    inode.ctimeNs === state.ctimeNs &&
    inode.mtimeNs === state.mtimeNs &&
    inode.ino === state.ino &&
    inode.size === state.size &&
    inode.kind === state.kind &&
    inode.mode === state.mode &&
    inode.uid === state.uid &&
    inode.gid === state.gid
  );
}

/** Whether a stat rules out all changes but a mapped write. The copy's times were set by us, so coarse ones never do. */
export function hasSameStamp(inode: Inode, state: State, side: Side): boolean {
  return !state.racy && looksSame(inode, state) && !(side === 'copy' && isCoarse(state.ctimeNs));
}

/** Whether a stat alone proves that an entry is as recorded. */
export function isUntouched(inode: Inode, state: State, tree: { readonly root: Root; readonly side: Side }): boolean {
  return hasSameStamp(inode, state, tree.side) && (inode.kind !== 'file' || tree.root.trustsTimes);
}

/** Whether an entry has changed so lately that the change may not be on the disk yet. */
export function isFresh(inode: Inode, now: number): boolean {
  return now - Number(inode.ctimeNs) / 1e6 < WRITEBACK_MS;
}
