import type { Attributes } from '../../system/trees.js';
import type { State } from '../inventory/state.js';
import type { Loss } from '../loss.js';
import { lossOfAttribute, type Metadata } from '../metadata.js';

/** One respect in which an entry can change, and be merged, apart from the others. `@name` is an attribute. */
export type Aspect = 'content' | 'identity' | 'mode' | 'owner' | 'mtime' | 'flags' | `@${string}`;

/** Whether two entries are of one kind and hold the same. A folder's content is its entries, which count singly. */
export function hasSameContent(first: State, second: State): boolean {
  if (first.kind !== second.kind) return false;
  return (
    first.kind === 'directory' || (first.hash === second.hash && (first.kind !== 'file' || first.size === second.size))
  );
}

/** Whether an aspect is an attribute. */
export function isAttribute(aspect: Aspect): boolean {
  return aspect.startsWith('@');
}

/**
 * How an entry differs from an earlier state; without one, or as another kind, in everything. What its volume `lacks`
 * is made up by the driver, and so never differs.
 */
export function changedAspects(now: State, before: State | undefined, lacks: readonly Loss[] = []): Aspect[] {
  const old = before?.kind === now.kind ? before : undefined;
  const aspects: Aspect[] = [];
  const isNew = !old || !hasSameContent(now, old);
  if (isNew) aspects.push('content');
  // Under a name with hard links, another inode means another group.
  if (old && now.ino !== old.ino && (now.linked || old.linked)) aspects.push('identity');
  if (now.mode !== old?.mode && !lacks.includes('modes')) aspects.push('mode');
  if ((now.uid !== old?.uid || now.gid !== old.gid) && !lacks.includes('owners')) aspects.push('owner');
  // Volumes without modes also round times, and shift them with the time zone.
  if (now.mtimeNs !== old?.mtimeNs && (isNew || !lacks.includes('modes'))) aspects.push('mtime');
  if (now.flags !== old?.flags && !lacks.includes('flags')) aspects.push('flags');
  for (const name of new Set([...now.attributes.keys(), ...(old?.attributes.keys() ?? [])])) {
    if (now.attributes.get(name) === old?.attributes.get(name) || lacks.includes(lossOfAttribute(name))) continue;
    aspects.push(`@${name}`);
  }
  return aspects;
}

function withAttributes(into: Attributes, from: Attributes, aspects: readonly Aspect[]): Attributes {
  const attributes = new Map(into);
  for (const name of aspects.filter(isAttribute).map((aspect) => aspect.slice(1))) {
    const value = from.get(name);
    if (value === undefined) attributes.delete(name);
    else attributes.set(name, value);
  }
  return attributes;
}

/** A state or metadata with some aspects taken from another. */
export function withAspects<T extends State | Metadata>(into: T, from: T, aspects: readonly Aspect[]): T {
  const pick = (aspect: Aspect): T => (aspects.includes(aspect) ? from : into);
  return {
    ...pick('content'),
    mode: pick('mode').mode,
    uid: pick('owner').uid,
    gid: pick('owner').gid,
    mtimeNs: pick('mtime').mtimeNs,
    flags: pick('flags').flags,
    attributes: withAttributes(into.attributes, from.attributes, aspects),
  };
}
