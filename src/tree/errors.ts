import { type DecampError, errnoOf, failed } from '../errors/error.js';
import { host } from '../system/host.js';
import { LONE_FILE, printablePath } from './walk/names.js';

/** An entry's whole path, for a message. */
export function fullPath(root: string, path: string): string {
  return path === '' || path === LONE_FILE ? root : `${root}/${printablePath(path)}`;
}

/** Adds the entry's path to the error of a call that knew only a descriptor. */
export function located(error: unknown, root: string, path: string, copy?: string): unknown {
  if (!(error instanceof Error) || !errnoOf(error) || 'path' in error) return error;
  error.message += ` '${fullPath(root, path)}'${copy === undefined ? '' : ` -> '${fullPath(copy, path)}'`}`;
  if (errnoOf(error) === 'EPERM' && host.platform === 'darwin') {
    error.message += ' (macOS answers so when the terminal lacks Full Disk Access)';
  }
  return Object.assign(error, { path: fullPath(root, path) });
}

/** Runs `work`, naming the entry in any system error. */
export function naming<T>(root: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw located(error, root, path);
  }
}

/** The code of a system error. Anything else is thrown on. */
export function codeOf(error: unknown): string {
  const code = errnoOf(error);
  if (code === undefined || !/^E[A-Z0-9]+$/.test(code)) throw error;
  return code;
}

/** Runs `work`; undefined when it fails with one of the codes. */
export function unless<T>(codes: readonly string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codes.includes(errnoOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** What opening or reading an entry gives when it has gone, or has become something else. */
export const GONE = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENXIO'];

/** What a filesystem answers when it cannot hold something, or this user may not give it. */
export const DECLINED = ['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EINVAL', 'E2BIG', 'ERANGE'];

/** What a filesystem answers when a name or a link's text is too long for it, or is not UTF-8. */
export const TOO_LARGE = ['ENAMETOOLONG', 'EILSEQ'];

/** An error shaped like the system's, for an entry that was there a moment ago. */
export function vanished(): Error {
  return Object.assign(new Error('ENOENT: no such file or directory, open'), { code: 'ENOENT' });
}

/** Another filesystem is mounted inside the tree. */
export function mountInside(path: string): DecampError {
  return failed('MOUNT_INSIDE', `${path} is a mount point.`, 'Unmount it and try again.');
}

/** What to do about entries that macOS keeps only in a cloud. */
export const DOWNLOAD_FIRST =
  'Download it first (in the Finder, choose Download Now or Keep Downloaded), then try again.';

/** Reading an entry would download it. */
export function notDownloaded(path: string): DecampError {
  return failed('NOT_DOWNLOADED', `${path} is stored only in iCloud or another cloud.`, DOWNLOAD_FIRST);
}

/** The volume takes two names for one. */
export function namesFold(path: string): DecampError {
  return failed(
    'NAMES_COLLIDE',
    `The volume cannot tell ${path} from another name in the same folder.`,
    'Rename one of them, or choose a volume that keeps case and Unicode forms apart.',
  );
}

/** What was read back is not what was written. */
export function verifyFailed(path: string): DecampError {
  return failed(
    'VERIFY_FAILED',
    `The copy of ${path} reads back differently from what was written.`,
    'The disk or its cable may be failing. Check both before you trust them with data.',
  );
}

/** An entry never stays the same for long enough to be copied. */
export function stillChanging(path: string): DecampError {
  return failed('STILL_CHANGING', `${path} keeps changing.`, 'Stop the program that writes there, and try again.');
}
