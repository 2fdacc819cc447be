import { basename, dirname, join } from 'node:path';
import { errnoOf, failed } from '../../../errors/error.js';
import type { Files } from '../../../system/files.js';
import type { System } from '../../../system/system.js';
import { shareFlush } from '../../../system/together.js';
import { usersOf } from '../../diff/guards.js';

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
export async function flushFolders(files: Files, folders: readonly string[]): Promise<void> {
  for (const folder of new Set(folders)) {
    await shareFlush(files, folder, () => files.stat(`${folder}/.`) && files.flushDirectory(folder));
  }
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

/** A free name beside a path, for a tree that is kept and is the user's to delete. */
export function setAsideName(files: Files, path: string): string {
  // 50 characters are at most 200 bytes, which leaves room for the ending.
  const stem = join(dirname(path), `${[...basename(path)].slice(0, 50).join('')}.decamp-set-aside`);
  let name = stem;
  for (let number = 2; files.stat(name); number++) name = `${stem}-${number}`;
  return name;
}

/** Throws while a program uses a tree. Switching names under it would split its files between two trees. */
export async function requireNoUsers(system: System, tree: string): Promise<void> {
  const [user] = await usersOf(system, tree);
  if (user)
    throw failed(user.code, user.message, 'Quit it: decamp does not switch a directory under a running program.');
}
