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
}

const unstableTypes = /^(vfat|msdos|exfat|fuse|macfuse|cifs|smb|afp|webdav|9p|virtiofs|vboxsf|overlay)/;

/** The identity of the directory at a real path. */
export function identityOf(files: Files, mounts: readonly Mount[], path: string): DirectoryIdentity {
  const stat = files.stat(path);
  if (stat?.kind !== 'directory') throw notAsFound(path);
  return {
    inode: String(stat.ino),
    birthNs: stat.birthNs?.toString(),
    stable: !unstableTypes.test(mountOf(mounts, path)?.type ?? ''),
  };
}

/** Whether that very directory is at a path. */
export function isAt(files: Files, path: string, { inode, birthNs, stable }: DirectoryIdentity): boolean {
  const stat = files.stat(path);
  if (stat?.kind !== 'directory') return false;
  const isYounger = birthNs !== undefined && stat.birthNs !== undefined && String(stat.birthNs) !== birthNs;
  return !stable || (String(stat.ino) === inode && !isYounger);
}

/** The error for a path that somebody else has changed under a run. */
export function notAsFound(path: string): Error {
  return failed('CHANGED_MEANWHILE', `${path} is no longer what it was`, 'Stop the program that changes it.');
}
