import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { errnoOf, type Problem, refused } from '../errors/error.js';
import { createFile } from '../system/durable.js';
import type { Files } from '../system/files.js';
import type { Mount } from '../system/machine.js';
import type { System } from '../system/system.js';
import { bytesOf, NO_FOLDER, type Trees } from '../system/trees.js';
import { notAsFound } from './identity.js';
import { holdsByInode } from './real-path.js';
import { mountOf } from './volume.js';

// An overlay, mergerfs, bindfs or a share of this same disk shows a folder under other device and inode numbers. The
// one sure test is to make a file in one folder and to look for it in the other.

/** What making a file in a folder changes about the folder. */
interface Disturbed {
  readonly mode: number;
  readonly atimeNs: string;
  readonly mtimeNs: string;
}

/** A folder to probe, and the file that holds what it was like meanwhile. */
interface Side {
  readonly folder: string;
  readonly note: string;
  readonly before: Disturbed;
}

const diskTypes = /^(ext[234]|xfs|btrfs|f2fs|zfs|bcachefs|tmpfs|apfs|hfs|hfsplus|vfat|msdos|exfat|ntfs3?|fuseblk)$/;
const cannotWrite = ['EROFS', 'EACCES', 'EPERM', 'ENOSPC', 'EDQUOT'];
const cannotSet = [...cannotWrite, 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'];

const probePrefix = (tag: string) => `.decamp-${tag}.separate-`;
const noteBeside = (folder: string, tag: string, side: number) => join(dirname(folder), `.decamp-${tag}.times-${side}`);

/** The refusal for two paths that show the same data. */
function samePlace(first: string, second: string): Problem {
  return {
    code: 'SAME_PLACE',
    message: `${first} and ${second} are one folder under two names, or one holds the other`,
    hint: 'Delete neither: the data exists only once. Choose a volume that does not show this folder.',
  };
}

/**
 * Throws `SAME_PLACE` unless two folders, given by real paths, are separate and neither holds the other. After a crash,
 * call this or `clearProbes` with the same arguments before anything else reads the folders.
 */
export function requireSeparate(system: System, first: string, second: string, tag: string): void {
  const { files } = system;
  const { code, message, hint } = samePlace(first, second);
  if (holdsByInode(files, first, second) || holdsByInode(files, second, first)) throw refused(code, message, hint);
  if (hasTrueInodes(system, first) && hasTrueInodes(system, second)) return;

  clearProbes(system, first, second, tag);
  // Both are read first, as a view may cache the times that the first probe gives the folder.
  const [one, other] = [
    sideAt(files, first, noteBeside(first, tag, 0)),
    sideAt(files, second, noteBeside(second, tag, 1)),
  ];
  // Both directions are needed: an overlay shows what is made in its lower layer, but not the other way round.
  const shows = [showsIn(system, one, second, tag), showsIn(system, other, first, tag)];
  if (shows.includes(true)) throw refused(code, message, hint);
  if (shows.includes(false)) return;
  const doubt = `${first} and ${second} may be one folder: a test file can be made in neither`;
  throw refused(code, doubt, 'Delete neither. Make one of them writable, or free some space there.');
}

/** Throws `SAME_PLACE` if a file made at `probe` turns up in one of the trees. The caller has journalled that name. */
export function requireOutside({ files, trees }: System, probe: string, roots: readonly string[]): void {
  // Where not even an empty file can be made, no copy can be made either.
  if (!succeeds(cannotWrite, () => files.close(files.open(probe, 'create')))) return;
  const holder = roots.find((root) => holdsName(trees, NO_FOLDER, bytesOf(root), bytesOf(basename(probe))));
  files.removeFile(probe);
  files.flushDirectory(dirname(probe));
  if (holder === undefined) return;
  const message = `${dirname(probe)} lies in ${holder}, which a mount shows under that name`;
  throw refused('SAME_PLACE', message, 'Choose a volume outside the directory.');
}

/** Whether a real path is on a mount that may show the folders of another, and not a disk of its own. */
export function mayBeView(mounts: readonly Mount[], path: string): boolean {
  return !diskTypes.test(mountOf(mounts, path)?.type ?? '');
}

/** Whether two folders may be one, as far as that can be told without writing. A view may show more, or hide some. */
export function mayBeOne(files: Files, mounts: readonly Mount[], first: string, second: string): boolean {
  if (!mayBeView(mounts, first) && !mayBeView(mounts, second)) return false;
  const names = new Set(files.list(first));
  return files.list(second).some((name) => names.has(name));
}

/** Takes away what a `requireSeparate` with the same arguments left when it was killed. */
export function clearProbes(system: System, first: string, second: string, tag: string): void {
  for (const [side, folder] of [first, second].entries()) {
    const note = noteBeside(folder, tag, side);
    const probes = system.files.list(folder).filter((name) => name.startsWith(probePrefix(tag)));
    const text = system.files.read(note)?.toString();
    if (probes.length > 0 || text !== undefined) putBack(system, folder, probes, note, parseNote(text));
  }
}

/** Whether a folder is on a disk's own filesystem, where one folder has one device and inode number under every name. */
export function hasTrueInodes({ trees }: System, folder: string): boolean {
  const descriptor = trees.open(NO_FOLDER, bytesOf(folder), 'folder');
  try {
    // Only such filesystems are flushed as a whole.
    return trees.flushesWhole(descriptor);
  } finally {
    trees.close(descriptor);
  }
}

function sideAt(files: Files, folder: string, note: string): Side {
  const stat = files.stat(folder);
  if (!stat) throw notAsFound(folder);
  return { folder, note, before: { mode: stat.mode, atimeNs: String(stat.atimeNs), mtimeNs: String(stat.mtimeNs) } };
}

/** Whether a file made in `folder` turns up anywhere in `other`. Undefined when none can be made. */
function showsIn(system: System, { folder, note, before }: Side, other: string, tag: string): boolean | undefined {
  const { files, trees, machine } = system;
  // A name that was never looked up, so that no cache remembers it as absent.
  const name = probePrefix(tag) + randomBytes(6).toString('hex');
  let made = false;
  try {
    succeeds(cannotWrite, () => {
      createFile(files, note, Buffer.from(JSON.stringify(before)), 0o600);
      files.flushDirectory(dirname(note));
    });
    made = succeeds(cannotWrite, () => {
      if (machine.uid !== 0 && (before.mode & 0o200) === 0) files.setMode(folder, before.mode | 0o200);
      files.close(files.open(join(folder, name), 'create'));
    });
    return made ? holdsName(trees, NO_FOLDER, bytesOf(other), bytesOf(name)) : undefined;
  } finally {
    putBack(system, folder, made || files.stat(join(folder, name)) ? [name] : [], note, before);
  }
}

/** Looks in a folder and in all folders under it on the same mount. */
function holdsName(trees: Trees, at: number, folder: string, wanted: string): boolean {
  let found = false;
  succeeds(['EACCES', 'EPERM', 'ENOENT', 'ENOTDIR'], () => {
    const descriptor = trees.open(at, folder, 'folder');
    try {
      const mount = trees.stat(descriptor, '')?.mount;
      const leadsToIt = (name: string) => {
        const inode = trees.stat(descriptor, name);
        return inode?.kind === 'directory' && inode.mount === mount && holdsName(trees, descriptor, name, wanted);
      };
      found =
        trees.stat(descriptor, wanted) !== undefined ||
        trees.list(descriptor).some((names) => names.split('/').some(leadsToIt));
    } finally {
      trees.close(descriptor);
    }
  });
  return found;
}

/** The note goes last, so that a repeat still finds the folder's times. */
function putBack({ files }: System, folder: string, probes: readonly string[], note: string, before?: Disturbed): void {
  for (const name of probes) files.removeFile(join(folder, name));
  const now = files.stat(folder);
  if (now && before) {
    if (now.mode !== before.mode) succeeds(cannotSet, () => files.setMode(folder, before.mode));
    succeeds(cannotSet, () => files.setTimes(folder, BigInt(before.atimeNs), BigInt(before.mtimeNs)));
  }
  if (now) files.flushDirectory(folder);
  if (!files.stat(note)) return;
  files.removeFile(note);
  files.flushDirectory(dirname(note));
}

/** A note that is cut short was written before the folder was touched. */
function parseNote(text: string | undefined): Disturbed | undefined {
  const [, mode, atimeNs, mtimeNs] =
    /^\{"mode":(\d+),"atimeNs":"(-?\d+)","mtimeNs":"(-?\d+)"\}$/.exec(text ?? '') ?? [];
  return atimeNs && mtimeNs ? { mode: Number(mode), atimeNs, mtimeNs } : undefined;
}

function succeeds(tolerated: readonly string[], effect: () => void): boolean {
  try {
    effect();
    return true;
  } catch (error) {
    if (tolerated.includes(errnoOf(error) ?? '')) return false;
    throw error;
  }
}
