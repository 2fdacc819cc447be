import { dirname } from 'node:path';
import { errnoOf } from '../errors/error.js';
import { forbidsRenaming, forbidsRenamingInside } from './darwin/acl-entries.js';
import type { System } from './system.js';
import { bytesOf, MAC_ACL, NO_FOLDER } from './trees.js';

/** `uchg`, which is the Finder's lock, and `uappnd`. */
const USER_LOCKS = 0x6;

/** A lock of macOS that is in the way, with the way to lift it. */
export interface Lock {
  readonly message: string;
  readonly hint: string;
}

function lockAt({ trees, machine }: System, path: string, forbids: (acl: string) => boolean): Lock | undefined {
  const inode = trees.stat(NO_FOLDER, bytesOf(path));
  if (!inode || inode.storage === 'dataless') return undefined;
  if (inode.flags & USER_LOCKS) {
    return {
      message: `${path} is locked`,
      hint: 'Clear "Locked" in the Finder\'s Get Info, or run "chflags nouchg,nouappnd" on it.',
    };
  }
  // No ACL binds root.
  const acl = machine.uid === 0 ? undefined : trees.attributes(NO_FOLDER, bytesOf(path)).get(MAC_ACL);
  if (acl === undefined || !forbids(acl)) return undefined;
  return {
    message: `${path} has an ACL that forbids renaming, such as "everyone deny delete"`,
    hint: 'macOS protects Movies, Pictures and its other standard folders this way: move the folders in them. If the ACL is your own, "ls -led" shows it and "chmod -a" removes an entry.',
  };
}

/** What on a Mac would forbid giving `path` to another entry. `folder` is the nearest existing folder above it. */
export function lockOnName(system: System, path: string, folder = dirname(path)): Lock | undefined {
  if (system.machine.platform !== 'darwin') return undefined;
  try {
    return lockAt(system, path, forbidsRenaming) ?? lockAt(system, folder, forbidsRenamingInside);
  } catch (error) {
    // Other guards name what cannot be looked at.
    if (['EACCES', 'EPERM', 'ENOTDIR'].includes(errnoOf(error) ?? '')) return undefined;
    throw error;
  }
}
