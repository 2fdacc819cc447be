import { dirname, join } from 'node:path';
import { listed } from '../../directories/guards.js';
import { removeTree } from '../../directories/tree/index.js';
import { errnoOf, failed } from '../../system/error.js';
import type { Files } from '../../system/files.js';
import type { System } from '../../system/system.js';

/** Whom an entry belongs to. */
export interface Owner {
  readonly uid: number;
  readonly gid: number;
}

/** A hidden name beside a path. It does not hold that path's own name, which may be as long as a name can be. */
export function siblingOf(path: string, tag: string, role: string): string {
  return join(dirname(path), `.decamp-${tag}.${role}`);
}

/** Flushes those of the folders that exist. They may be reached through a link. */
export function flushFolders(files: Files, folders: readonly string[]): void {
  for (const folder of new Set(folders)) if (files.stat(`${folder}/.`)) files.flushDirectory(folder);
}

/** Runs a change of metadata that some filesystems, or users who are not the owner, cannot make. */
export function ifPermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'].includes(errnoOf(error) ?? '')) throw error;
  }
}

/** What root makes on a user's behalf belongs to that user. */
export function giveTo({ files, machine }: System, path: string, { uid, gid }: Owner): void {
  if (machine.uid === 0 && (uid !== 0 || gid !== 0)) ifPermitted(() => files.setOwner(path, uid, gid));
}

/** Makes a link on an owner's behalf. */
export function makeOwnedLink(system: System, text: string, path: string, owner: Owner): void {
  system.files.makeLink(text, path);
  giveTo(system, path, owner);
}

/** Lets the owner rename a read-only directory, or write in it. The caller has journalled `mode` and puts it back. */
export function makeWritable({ files, machine }: System, folder: string, mode: number): void {
  if (machine.uid !== 0 && (mode & 0o200) === 0) files.setMode(folder, mode | 0o200);
}

/**
 * Deletes a tree of ours. It is renamed first, so that a tree under its own name is always whole: nothing can take a
 * half-deleted one for a copy, or for a sign that the user removed files.
 */
export async function discardTree(system: System, tree: string, trash: string): Promise<void> {
  const { files } = system;
  if (files.stat(tree)) files.renameExclusive(tree, trash);
  flushFolders(files, [dirname(trash)]);
  const left = await removeTree(system, trash);
  if (left.count > 0) throw failed('LEFTOVER', `in ${trash}, ${listed(left)} cannot be deleted`, 'Delete it by hand.');
}
