// A user who owns a folder above root's state folder can rename it at any moment and put another in its place. So root
// opens it once, checks what it has opened, and reaches all in it through that descriptor instead of by its path.
import { refused } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import { holds } from '../../system/paths.js';

const descriptors = '/proc/self/fd';

/** Each folder stays open until the process ends, because a router is never closed. */
const openFolders = new Map<string, number>();

/** Whether this system can reach the entries of an open folder by a path. macOS cannot. */
export const canHoldFolders = (files: Files): boolean => files.stat(descriptors)?.kind === 'directory';

/** The path that leads to the open folder, or undefined while there is no such folder. */
function hold(files: Files, real: string): string | undefined {
  if (!files.stat(real)) return undefined;
  const descriptor = files.open(real, 'read');
  let isKept = false;
  try {
    const stat = files.stat(`${descriptors}/${descriptor}/.`);
    if (stat?.uid !== 0 || (stat.mode & 0o022) !== 0 || files.realPath(`${descriptors}/${descriptor}`) !== real) {
      const hint = 'Nothing was touched. Name a folder that only root can write with --state-dir.';
      throw refused('STATE_UNTRUSTED', `another user can write the state folder ${real}, or has replaced it`, hint);
    }
    const inode = `${stat.dev}:${stat.ino}`;
    isKept = !openFolders.has(inode);
    if (isKept) openFolders.set(inode, descriptor);
    return `${descriptors}/${openFolders.get(inode)}`;
  } finally {
    if (!isKept) files.close(descriptor);
  }
}

/**
 * Wraps `files` so that the real path `folder` always leads to the same folder, owned by root, even if somebody renames
 * or replaces it.
 */
export function holdingFolder(files: Files, folder: string): Files {
  let held: string | undefined;
  // If the folder does not exist, use a path that never exists: no descriptor is named "-". A folder that somebody
  // creates after this check is then not used.
  const base = () => (held ??= hold(files, folder)) ?? `${descriptors}/-`;
  const at = (path: string) => (holds(folder, path) ? `${base()}${path.slice(folder.length) || '/.'}` : path);

  function named<T>(call: () => T): T {
    try {
      return call();
    } catch (error) {
      if (error instanceof Error && held) error.message = error.message.replaceAll(`${held}/`, `${folder}/`);
      throw error;
    }
  }
  const one =
    <Rest extends unknown[], T>(call: (path: string, ...rest: Rest) => T) =>
    (path: string, ...rest: Rest): T =>
      named(() => call(at(path), ...rest));
  const two =
    <T>(call: (from: string, to: string) => T) =>
    (from: string, to: string): T =>
      named(() => call(at(from), at(to)));

  return {
    stat: one(files.stat),
    read: one(files.read),
    readText: one(files.readText),
    list: one(files.list),
    readLink: one(files.readLink),
    // Do not ask the system. It would give the folder's current name, which a user may have chosen.
    realPath: (path) => (holds(folder, path) ? one(files.stat)(path) && path : files.realPath(path)),
    mayAccess: one(files.mayAccess),
    space: one(files.space),
    open: one(files.open),
    write: files.write,
    truncate: files.truncate,
    flush: files.flush,
    close: files.close,
    tryLock: files.tryLock,
    copyAttributes: one(files.copyAttributes),
    makeDirectory: (path, mode) => (path === folder ? files.makeDirectory : one(files.makeDirectory))(path, mode),
    makeLink: (text, path) => named(() => files.makeLink(text, at(path))),
    rename: two(files.rename),
    renameExclusive: two(files.renameExclusive),
    exchange: two(files.exchange),
    removeFile: one(files.removeFile),
    removeDirectory: one(files.removeDirectory),
    setMode: one(files.setMode),
    setOwner: one(files.setOwner),
    setTimes: one(files.setTimes),
    flushDirectory: one(files.flushDirectory),
  };
}
