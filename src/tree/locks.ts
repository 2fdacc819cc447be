// A lock is what forbids even its owner to change an entry: a file flag such as the Finder's, or a macOS ACL such as
// "everyone deny delete". A copy has the locks of its original, so decamp has to lift them to work inside either tree.
import { errnoOf } from '../errors/error.js';
import { allowingChanges } from '../system/darwin/acl-entries.js';
import { host } from '../system/host.js';
import { type Inode, MAC_ACL, NO_FOLDER, type Setting, type Trees } from '../system/trees.js';
import { DECLINED, unless } from './errors.js';
import { LOCKING_FLAGS } from './metadata.js';

/** Lifts an entry's locks as far as this user may. Returns the settings that put them back, in their order. */
export function unlock(trees: Trees, at: number, name: string, { flags }: Inode, liftsAcl = true): Setting[] {
  const back: Setting[] = [];
  const lift = (now: Setting, before: Setting) =>
    unless(DECLINED, () => (trees.set(at, name, now), back.unshift(before)));
  if (flags & LOCKING_FLAGS) lift({ kind: 'flags', flags: flags & ~LOCKING_FLAGS }, { kind: 'flags', flags });
  const acl =
    liftsAcl && host.platform === 'darwin'
      ? unless(DECLINED, () => trees.attributes(at, name).get(MAC_ACL))
      : undefined;
  if (acl !== undefined && allowingChanges(acl) !== acl) {
    const setting = { kind: 'attribute', name: MAC_ACL } as const;
    lift({ ...setting, value: allowingChanges(acl) }, { ...setting, value: acl });
  }
  return back;
}

/** Runs `work` with an entry unlocked, and locks it again wherever it is then: at `name`, at `later`, or at another hard link. */
export function whileUnlocked<T>(
  trees: Trees,
  { at, name, later = name, liftsAcl }: { at: number; name: string; later?: string; liftsAcl?: boolean },
  work: () => T,
): T {
  const inode = trees.stat(at, name);
  const back = inode ? unlock(trees, at, name, inode, liftsAcl) : [];
  if (!inode || back.length === 0) return work();
  const hasOtherNames = name !== '' && inode.kind === 'file' && inode.nlink > 1;
  let file: number | undefined;
  try {
    if (hasOtherNames) file = trees.open(at, name, 'read');
    return work();
  } finally {
    const found = file === undefined ? [later, name].find((each) => trees.stat(at, each)?.ino === inode.ino) : '';
    try {
      if (found !== undefined) for (const setting of back) trees.set(file ?? at, found, setting);
    } finally {
      if (file !== undefined) trees.close(file);
    }
  }
}

/** `Trees` whose changes get past locks. A lock is lifted only after a refusal, and only for one call. */
export function passingLocks(trees: Trees): Trees {
  type Entry = Omit<Parameters<typeof whileUnlocked>[1], 'at'>;
  const folder = { name: '' };
  function passing<T>(at: number, entries: readonly Entry[], call: () => T): T {
    try {
      return call();
    } catch (error) {
      if (at === NO_FOLDER || !['EPERM', 'EACCES'].includes(errnoOf(error) ?? '')) throw error;
      return entries.reduce((inner, entry) => () => whileUnlocked(trees, { at, ...entry }, inner), call)();
    }
  }
  return {
    ...trees,
    open: (at, name, purpose, mode) =>
      purpose === 'create'
        ? passing(at, [folder], () => trees.open(at, name, purpose, mode))
        : trees.open(at, name, purpose, mode),
    make(at, name, entry) {
      const make = () => passing(at, [folder], () => trees.make(at, name, entry));
      return entry.kind === 'hardLink' ? passing(entry.folder, [{ name: entry.name }], make) : make();
    },
    remove: (at, name, kind) => passing(at, [folder, { name }], () => trees.remove(at, name, kind)),
    rename: (at, from, to, replace) =>
      passing(at, [folder, { name: from, later: to }, { name: to }], () => trees.rename(at, from, to, replace)),
    set(at, name, setting) {
      // Putting the old lock back would undo a change to that same lock.
      if (setting.kind === 'flags') return trees.set(at, name, setting);
      const liftsAcl = setting.kind !== 'attribute' || setting.name !== MAC_ACL;
      return passing(at, [{ name, liftsAcl }], () => trees.set(at, name, setting));
    },
  };
}
