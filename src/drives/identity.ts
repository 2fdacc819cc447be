import { failed } from '../errors/error.js';
import type { Files } from '../system/files.js';
import type { Mount } from '../system/machine.js';
import { mountOf } from './volume.js';

/** What tells a directory from another of the same name, across renames and restarts. Plain JSON. */
export interface DirectoryIdentity {
  readonly inode: string;
  /** Tells the directory from a later one that was given the same inode number. */
  readonly birthNs?: string;
  /** False where inode numbers do not outlast a mount. Then only the journal's names tell. */
  readonly stable: boolean;
  /** It is a single file. That is never stable: to save a file, programs put a new one in its place. */
  readonly file?: true;
}

/** What moves as one tree. */
export type RootKind = 'directory' | 'file';

/** What an entry, a record or an identity is about. */
export const rootKindOf = ({ file }: { readonly file?: true }): RootKind => (file ? 'file' : 'directory');

const unstableTypes = /^(vfat|msdos|exfat|fuse|macfuse|cifs|smb|afp|webdav|9p|virtiofs|vboxsf|overlay)/;

/** Whether the inode numbers at a real path outlast a mount. */
export const hasStableInodes = (mounts: readonly Mount[], path: string): boolean =>
  !unstableTypes.test(mountOf(mounts, path)?.type ?? '');

/** The identity of the directory or file at a real path. */
export function identityOf(
  files: Files,
  mounts: readonly Mount[],
  path: string,
  kind: RootKind = 'directory',
): DirectoryIdentity {
  const stat = files.stat(path);
  if (stat?.kind !== kind) throw notAsFound(path);
  const known = { inode: String(stat.ino), birthNs: stat.birthNs?.toString() };
  if (kind === 'file') return { ...known, stable: false, file: true };
  return { ...known, stable: hasStableInodes(mounts, path) };
}

/** Whether that very directory is at a path. */
export function isAt(files: Files, path: string, identity: DirectoryIdentity): boolean {
  const { inode, birthNs, stable } = identity;
  const stat = files.stat(path);
  if (stat?.kind !== rootKindOf(identity)) return false;
  const isYounger = birthNs !== undefined && stat.birthNs !== undefined && String(stat.birthNs) !== birthNs;
  return !stable || (String(stat.ino) === inode && !isYounger);
}

/** The error for a path that somebody else has changed under a run. */
export function notAsFound(path: string): Error {
  return failed('CHANGED_MEANWHILE', `${path} is no longer what it was`, 'Stop the program that changes it.');
}
