import { checked, native } from '../posix/libc.js';

const F_GETPATH = 50;

/** Give each further argument after its type. The call is variadic, and Apple silicon passes such arguments differently. */
export const fcntl = native('int fcntl(int, int, ...)');

/** A path to a name in an open folder, for the few calls that take no descriptor. */
export function pathAt(folder: number, name: string): string {
  if (name.startsWith('/')) return name;
  const path = Buffer.alloc(1024);
  checked(fcntl(folder, F_GETPATH, 'void *', path), 'fcntl');
  return `${path.toString('latin1', 0, path.indexOf(0))}/${name}`;
}
