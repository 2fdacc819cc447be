import { host } from '../host.js';
import type { Trees } from '../trees.js';
import { isUnsupported, lastErrno, native, nativeError } from './libc.js';

/** Every `open` has these flags: it follows no link in the name, and takes no terminal. */
export const CAREFUL_OPEN = host.fileConstants.O_NOFOLLOW | host.fileConstants.O_NOCTTY;

/** Closes a descriptor. */
export const close = native('int close(int)');
/** Moves a descriptor's position. */
export const lseek = native('int64_t lseek(int, int64_t, int)');
/** Sends a file to the drive. On macOS the drive may still keep it in its cache. */
export const fsync = native('int fsync(int)');

/** Flushes a file or a folder with `fsync`. */
export function flushWithFsync(descriptor: number, stat: Trees['stat']): void {
  if (fsync(descriptor) === 0) return;
  const code = lastErrno();
  // Some network filesystems have no flush for directories, whose changes they make synchronously.
  if (!isUnsupported(code) || stat(descriptor, '')?.kind !== 'directory') throw nativeError('fsync', code);
}
