import { CAREFUL_OPEN } from '../posix/descriptors.js';
import { checked, native, uninterrupted } from '../posix/libc.js';

const F_GETPATH = 50;
const O_CLOEXEC = 0x1000000;
const MAXPATHLEN = 1024;

const openat = native('int openat(int, void *, int, ...)');

/** Opens a name in a folder, following no link. Child processes do not inherit the descriptor. */
export function openAt(at: number, name: Buffer, flags: number, mode: number): number {
  return uninterrupted(() => openat(at, name, flags | CAREFUL_OPEN | O_CLOEXEC, 'int', mode));
}

/** Give each further argument after its type. The call is variadic, and Apple silicon passes such arguments differently. */
export const fcntl = native('int fcntl(int, int, ...)');

/** A path to a name in an open folder, for the few calls that take no descriptor. */
export function pathAt(folder: number, name: string): string {
  if (name.startsWith('/')) return name;
  const path = Buffer.alloc(MAXPATHLEN);
  checked(fcntl(folder, F_GETPATH, 'void *', path), 'fcntl');
  return `${path.toString('latin1', 0, path.indexOf(0))}/${name}`;
}
