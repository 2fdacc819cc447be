import { dirname } from 'node:path';
import { errnoOf } from '../errors/error.js';
import type { Files, Stat } from './files.js';
import type { System } from './system.js';

/** The folder that holds, or would hold, a path: the nearest one that exists, behind its link if it is one. */
export function folderAbove(files: Files, path: string): Stat | undefined {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const real = files.realPath(folder);
    if (real !== undefined || folder === dirname(folder)) return files.stat(real ?? folder);
  }
}

/** Whether a folder is one like `/tmp`, in which everybody makes entries and keeps them. */
export const isCommonGround = ({ mode }: Stat): boolean => (mode & 0o1002) === 0o1002;

/** Gives what this process has just made to the owner of its folder, if root made it in a user's folder. */
export function giveToFolderOwner(files: Files, path: string): void {
  const folder = folderAbove(files, path);
  if (!folder || folder.uid === 0 || isCommonGround(folder) || files.stat(path)?.uid !== 0) return;
  try {
    files.setOwner(path, folder.uid, folder.gid);
  } catch (error) {
    // Some filesystems have no owners, and a container may have no name for this one.
    if (!['EPERM', 'EINVAL', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'].includes(errnoOf(error) ?? '')) throw error;
  }
}

/** How a message calls a user, and how to run decamp as that user. */
export function describeUser({ files, machine }: System, uid: number): { name: string; command: string } {
  const { SUDO_UID, SUDO_USER } = machine.env;
  const name = SUDO_UID === String(uid) && SUDO_USER ? SUDO_USER : accountName(files, uid);
  if (name === undefined || !/^\w[\w.@-]*$/.test(name)) return { name: `user ${uid}`, command: `sudo -Hu '#${uid}'` };
  return { name: `${name} (user ${uid})`, command: `sudo -Hu ${name}` };
}

function accountName(files: Files, uid: number): string | undefined {
  const lines = files.mayAccess('/etc/passwd', 'read') ? (files.read('/etc/passwd')?.toString().split('\n') ?? []) : [];
  return lines.map((line) => line.split(':')).find((fields) => fields[2] === String(uid))?.[0];
}
