import { join } from 'node:path';
import type { Files, Stat } from '../../system/files.js';
import { isCommonGround } from '../../system/ownership.js';

/** An entry through which somebody other than root could decide what root reads. */
export interface Opening {
  readonly path: string;
  /** `owned` by a user, `writable` by its group or by all, or a `link` that a user could point elsewhere. */
  readonly how: 'owned' | 'writable' | 'link';
  /** That user; 0 where it is no single one. */
  readonly uid: number;
}

/** Who can change a folder, or the path to it. The folder need not exist. */
export interface Writers {
  /** With its links resolved. */
  readonly real: string;
  readonly exists: boolean;
  /** Its owner, or for a missing folder the owner of the one in which it would be made. */
  readonly owner: number;
  /**
   * The first user other than root who owns the folder or one above it. That user could put something else in its
   * place.
   */
  readonly userOnPath: number | undefined;
  readonly opening: Opening | undefined;
}

const linkLimit = 40;

/** With an ACL, the group's bits are its mask, so they show a named user's right to write too. */
const isWritableByOthers = ({ mode }: Stat) => (mode & 0o022) !== 0;

/** Follows a path name by name, as the kernel does, and notes who could change where it leads. */
export function writersOf(files: Files, folder: string): Writers {
  const names = folder.split('/');
  let [real, owner, links] = ['/', 0, 0];
  let userOnPath: number | undefined;
  let opening: Opening | undefined;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    const path = join(real, name);
    const stat = files.stat(path);
    if (!stat) return { real: join(path, ...names), exists: false, owner, userOnPath, opening };
    if (stat.kind === 'link' && links++ < linkLimit) {
      const uid = stat.uid || userOnPath;
      if (uid !== undefined) opening ??= { path, how: 'link', uid };
      const text = files.readLink(path);
      names.unshift(...text.split('/'));
      if (text.startsWith('/')) real = '/';
      continue;
    }
    // In a sticky folder such as /tmp, users cannot replace each other's entries, so it is safe as a parent. They can
    // still add entries, so it is not safe as the last folder.
    const keepsEntries = (stat.mode & 0o1000) !== 0 && names.length > 0;
    if (stat.uid !== 0) userOnPath ??= stat.uid;
    else if (isWritableByOthers(stat) && !keepsEntries) opening ??= { path, how: 'writable', uid: 0 };
    [real, owner] = [path, isCommonGround(stat) && keepsEntries ? 0 : stat.uid];
  }
  return { real, exists: true, owner, userOnPath, opening };
}

/** The first of these entries that somebody other than root could change. It looks into the folders that `enters` picks. */
export function openingInside(
  files: Files,
  folder: string,
  names: readonly string[],
  enters: (name: string) => boolean = () => true,
): Opening | undefined {
  for (const name of names) {
    const path = join(folder, name);
    const stat = files.stat(path);
    if (!stat) continue;
    if (stat.kind === 'link') return { path, how: 'link', uid: stat.uid };
    if (stat.uid !== 0) return { path, how: 'owned', uid: stat.uid };
    if (isWritableByOthers(stat)) return { path, how: 'writable', uid: 0 };
    const inner = stat.kind === 'directory' && enters(name) && openingInside(files, path, files.list(path));
    if (inner) return inner;
  }
  return undefined;
}
