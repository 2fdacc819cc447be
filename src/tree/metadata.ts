import { failed } from '../errors/error.js';
import { type Attributes, type UserIdentity, type Inode, isAcl, isSystemLabel } from '../system/trees.js';
import type { Setting, Trees } from '../system/trees.js';
import { DECLINED, fullPath, TOO_LARGE, unless } from './errors.js';
import type { Loss } from './loss.js';
import { LIGHT_ATTRIBUTES, totalWeightOf } from './survey/limits.js';
import { inodeOf } from './walk/folders.js';

/** All that an entry has beside its content. */
export interface Metadata extends Pick<Inode, 'kind' | 'mode' | 'uid' | 'gid' | 'atimeNs' | 'mtimeNs' | 'flags'> {
  readonly attributes: Attributes;
}

/** What the receiving volume cannot hold, and what may be dropped. */
export interface Policy {
  readonly lacks: readonly Loss[];
  readonly allowLoss: readonly Loss[];
  readonly identity: UserIdentity;
  /** The tree that messages name. */
  readonly source: string;
}

/** An entry as `Trees` takes it, and its path for messages. */
export interface Target {
  readonly at: number;
  readonly name: string;
  readonly path: string;
}

/** No xattrs and no ACL. */
export const NO_ATTRIBUTES: Attributes = new Map();

/** The file flags that forbid changing or removing an entry. */
export const LOCKING_FLAGS = 0x60006;

const SET_ID = 0o6000;
const plainModes = { file: [0o644, 0o664, 0o666], directory: [0o755, 0o775, 0o777] };

const lossNames: Readonly<Record<Loss, string>> = {
  symlinks: 'the symbolic link',
  hardLinks: 'the hard links of',
  modes: 'the mode of',
  owners: 'the owner of',
  xattrs: 'the extended attributes of',
  acls: 'the ACL of',
  specialFiles: 'the special file',
  flags: 'the file flags of',
};

/** Goes on only if the loss is allowed. */
export function lose(policy: Policy, loss: Loss, path: string): void {
  if (policy.allowLoss.includes(loss)) return;
  throw failed(
    'WOULD_LOSE',
    `The copy cannot keep ${lossNames[loss]} ${fullPath(policy.source, path)}.`,
    `Choose a volume that can, run decamp as a user who may, or add "${loss}" to the entry's allowLoss.`,
  );
}

/** Does what the volume may decline. False when it did, and the loss is allowed. */
export function attempt(policy: Policy, loss: Loss, path: string, effect: () => void, codes = DECLINED): boolean {
  if (!policy.lacks.includes(loss) && unless(codes, () => (effect(), true))) return true;
  lose(policy, loss, path);
  return false;
}

/** The ability that an attribute needs. */
export function lossOfAttribute(name: string): Loss {
  return isAcl(name) ? 'acls' : 'xattrs';
}

/** What a volume must be able to hold for an entry. Modes that any new file might get need nothing. */
export function needsOf(entry: Omit<Metadata, 'attributes'>, attributes: Attributes, me: UserIdentity): Loss[] {
  const needs: Loss[] = [];
  if (entry.kind === 'link') needs.push('symlinks');
  else if (entry.kind !== 'file' && entry.kind !== 'directory') needs.push('specialFiles');
  else if (!plainModes[entry.kind].includes(entry.mode)) needs.push('modes');
  if (entry.uid !== me.uid || entry.gid !== me.gid) needs.push('owners');
  if (entry.flags !== 0) needs.push('flags');
  for (const name of attributes.keys()) if (!isSystemLabel(name)) needs.push(lossOfAttribute(name));
  return needs;
}

/** An inode's metadata together with its attributes. */
export function metadataOf(inode: Inode, attributes: Attributes): Metadata {
  const { kind, mode, uid, gid, atimeNs, mtimeNs, flags } = inode;
  return { kind, mode, uid, gid, atimeNs, mtimeNs, flags, attributes };
}

function applyAttributes(trees: Trees, policy: Policy, target: Target, wanted: Attributes, present: Attributes) {
  const kept = new Map(present);
  // ext4 and Btrfs answer ENOSPC when an entry has no room for more attributes, however empty the disk is.
  const codes = totalWeightOf(wanted) > LIGHT_ATTRIBUTES ? [...DECLINED, 'ENOSPC'] : DECLINED;
  // An ACL may take away the write permission that setting an xattr needs, so it goes last.
  const names = [...new Set([...present.keys(), ...wanted.keys()])].sort((a, b) => Number(isAcl(a)) - Number(isAcl(b)));
  for (const name of names) {
    const value = wanted.get(name);
    if (value === present.get(name)) continue;
    const set = (): void => trees.set(target.at, target.name, { kind: 'attribute', name, value });
    if (isSystemLabel(name)) {
      if (value !== undefined && !policy.lacks.includes('xattrs')) unless(DECLINED, set);
    } else if (attempt(policy, lossOfAttribute(name), target.path, set, codes)) {
      if (value === undefined) kept.delete(name);
      else kept.set(name, value);
    }
  }
  return kept;
}

/** Sets an entry's times. Only its owner may, and a volume without owners may give every entry to root. */
export function setTimesOf(
  trees: Trees,
  { lacks }: Pick<Policy, 'lacks'>,
  { at, name }: Omit<Target, 'path'>,
  { atimeNs, mtimeNs }: Pick<Inode, 'atimeNs' | 'mtimeNs'>,
): void {
  unless(lacks.includes('owners') ? ['EPERM'] : [], () => trees.set(at, name, { kind: 'times', atimeNs, mtimeNs }));
}

/** Whether an entry has to be writable while it is given these attributes. */
export function needsWriting(mode: number, wanted: Attributes, present: Attributes): boolean {
  return (mode & 0o200) === 0 && wanted.size + present.size > 0;
}

/**
 * Gives an entry the wanted metadata, and returns what it has then. `present` holds the attributes that it has now; with
 * `current`, times that are right already are left alone.
 */
export function applyMetadata(
  trees: Trees,
  policy: Policy,
  target: Target,
  wanted: Metadata,
  present = NO_ATTRIBUTES,
  current?: Inode,
): { inode: Inode; attributes: Attributes } {
  const { at, name, path } = target;
  const { lacks } = policy;
  const set = (setting: Setting): void => trees.set(at, name, setting);
  const setTimes = (): void => setTimesOf(trees, policy, target, wanted);
  if (lacks.length > 0) {
    for (const need of needsOf(wanted, wanted.attributes, policy.identity)) {
      if (lacks.includes(need)) lose(policy, need, path);
    }
  }

  // Most entries are right but for their times, so those go first and one stat serves for the rest.
  if (current?.mtimeNs !== wanted.mtimeNs) {
    if (wanted.kind === 'link') unless(['ENOTSUP'], setTimes);
    else setTimes();
  }
  let inode = inodeOf(trees, at, name);
  let attributes = present;
  const isOwned = (): boolean => inode.uid === wanted.uid && inode.gid === wanted.gid;

  // A change of owner clears setuid bits and capabilities, so it comes before both.
  if (!isOwned() && !lacks.includes('owners')) {
    attempt(policy, 'owners', path, () => set({ kind: 'owner', uid: wanted.uid, gid: wanted.gid }));
    inode = inodeOf(trees, at, name);
    if (!isOwned()) lose(policy, 'owners', path);
    if (present.size > 0) attributes = trees.attributes(at, name);
  }
  if (wanted.attributes.size + attributes.size > 0) {
    const locked = needsWriting(inode.mode, wanted.attributes, attributes) && policy.identity.uid !== 0;
    if (locked) set({ kind: 'mode', mode: inode.mode | 0o200 });
    attributes = applyAttributes(trees, policy, target, wanted.attributes, attributes);
    if (wanted.attributes.has('com.apple.ResourceFork')) setTimes();
    inode = inodeOf(trees, at, name);
  }
  // A program that changes hands must not run with its new owner's rights.
  const mode = isOwned() || wanted.kind === 'directory' ? wanted.mode : wanted.mode & ~SET_ID;
  if (inode.mode !== mode && !lacks.includes('modes')) {
    attempt(policy, 'modes', path, () => set({ kind: 'mode', mode }));
    inode = inodeOf(trees, at, name);
    if (inode.mode !== mode && wanted.kind !== 'link') lose(policy, 'modes', path);
  }
  if (inode.flags !== wanted.flags && !lacks.includes('flags')) {
    attempt(policy, 'flags', path, () => set({ kind: 'flags', flags: wanted.flags }));
    inode = inodeOf(trees, at, name);
  }
  return { inode, attributes };
}

/** Makes a link or a special file. False when the volume cannot hold it, and the loss is allowed. */
export function makeNode(trees: Trees, policy: Policy, { at, name, path }: Target, like: Inode, text = ''): boolean {
  if (like.kind === 'link') {
    const make = () => trees.make(at, name, { kind: 'link', text });
    return attempt(policy, 'symlinks', path, make, [...DECLINED, ...TOO_LARGE]);
  }
  return attempt(policy, 'specialFiles', path, () => trees.make(at, name, { kind: 'special', device: like.device }));
}
