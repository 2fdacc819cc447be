import { DecampError, failed } from '../../errors/error.js';
import type { Document, Edit } from '../../formats/format.js';
import type { KeyPath } from '../../manifest/model.js';
import { type Container, readContainer, type StoreContext } from '../../stores/index.js';
import { sameValue, type Value } from '../../values/value.js';
import { type Content, type Parse, parserOf, sameContent } from '../content.js';
import type { ExtendedAttributes } from './replace-file.js';
import { sameItemTest } from './same-item.js';
import { editsTowards } from './text-edits.js';

/** A key of a container that a run changes or relies on. */
export interface TouchedKey {
  readonly key: KeyPath;
  /** The id of the entry that changes it or relies on it. */
  readonly id: string;
  /** The store's name and the key, for people. */
  readonly place: string;
  readonly sensitive: boolean;
}

/** One change of one container. The values before and after are those that its two contents have at `keys`. */
export interface Rewrite<C extends Container = Container> {
  readonly container: C;
  readonly before: Content;
  readonly after: Content;
  readonly keys: readonly TouchedKey[];
  /** The xattrs and ACLs of a file that the rewrite removes or brings back. */
  readonly extended?: ExtendedAttributes;
}

/** A container's content after a rewrite is undone. Keys that another program has changed since are left alone. */
export interface Reverted {
  readonly content: Content;
  /** Keys that another program has changed since. They keep that value. */
  readonly changed: readonly TouchedKey[];
  /** Keys that somebody has already put back, or removed again. */
  readonly alreadyBack: readonly TouchedKey[];
}

/** The error for a key that is no longer as the run found or left it. */
export function keyChanged({ place }: TouchedKey): DecampError {
  const hint = 'Its change is kept. Quit that program and try again.';
  return failed('KEY_CHANGED', `another program changed ${place} during the run`, hint);
}

/** Whether a document has this value. A key that has become ambiguous or unreachable has not. */
export function hasValue(document: Document, key: KeyPath, value: Value | undefined): boolean {
  try {
    return sameValue(document.get(key), value);
  } catch (error) {
    if (error instanceof DecampError) return false;
    throw error;
  }
}

/** Reads a container, and gives the first key that does not have the value that the rewrite gave it. */
export async function unkeptKey(rewrite: Rewrite, context: StoreContext): Promise<TouchedKey | undefined> {
  return unkeptIn(rewrite, await readContainer(rewrite.container, context));
}

/** The same, for a content that has been read already. */
export async function unkeptIn({ container, after, keys }: Rewrite, current: Content): Promise<TouchedKey | undefined> {
  if (sameContent(current, after)) return undefined;
  const parse = await parserOf(container);
  const [expected, now] = [parse(after), parse(current)];
  return keys.find(({ key }) => !hasValue(now, key, expected.get(key)));
}

/** The same edits on the container's current content. Throws when another program has changed one of the keys. */
export async function rebaseRewrite<C extends Container>(rewrite: Rewrite<C>, current: Content): Promise<Rewrite<C>> {
  if (sameContent(current, rewrite.before)) return rewrite;
  const parse = await parserOf(rewrite.container);
  const [before, after, now] = [parse(rewrite.before), parse(rewrite.after), parse(current)];
  const isSameItem = sameItemTest(before, now);
  const changed = rewrite.keys.find(({ key }) => !hasValue(now, key, before.get(key)) || !isSameItem(key));
  if (changed) throw keyChanged(changed);
  const edits = editsTowards({ base: before, model: after }, now, rewrite.keys, parse);
  return { ...rewrite, before: current, after: editedTowards(after, now, edits, parse) };
}

/**
 * Takes a rewrite back: to the exact bytes when nothing else has changed, and otherwise key by key. A caller that cannot
 * refuse gets a removed value back even in a list item that has changed, because the value's other copy goes next.
 */
export async function revert(rewrite: Rewrite, current: Content, { canRefuse = false } = {}): Promise<Reverted> {
  if (sameContent(current, rewrite.after)) return { content: rewrite.before, changed: [], alreadyBack: [] };
  if (sameContent(current, rewrite.before)) return { content: current, changed: [], alreadyBack: rewrite.keys };

  const parse = await parserOf(rewrite.container);
  const [before, after, now] = [parse(rewrite.before), parse(rewrite.after), parse(current)];
  const changed: TouchedKey[] = [];
  const alreadyBack: TouchedKey[] = [];
  const undone: TouchedKey[] = [];
  const [isItemBefore, isItemAfter] = [sameItemTest(before, now), sameItemTest(after, now)];
  for (const touched of rewrite.keys) {
    const { key } = touched;
    const [value, written] = [before.get(key), after.get(key)];
    const inAnyItem = sameValue(value, written) || (written === undefined && !canRefuse);
    if (hasValue(now, key, value) && (inAnyItem || isItemBefore(key))) alreadyBack.push(touched);
    else if (hasValue(now, key, written) && (inAnyItem || isItemAfter(key))) undone.push(touched);
    else changed.push(touched);
  }
  if (undone.length === 0) return { content: current, changed, alreadyBack };

  const edits = editsTowards({ base: after, model: before }, now, undone, parse);
  return { content: editedTowards(before, now, edits, parse), changed, alreadyBack };
}

/** Makes edits, and removes the objects that they leave empty and that the model does not have. */
function editedTowards(model: Document, now: Document, edits: readonly Edit[], parse: Parse): Content {
  let content = now.edit(edits);
  const depth = edits.reduce((deepest, { key }) => Math.max(deepest, key.length), 0);
  for (let length = depth - 1; length > 0; length--) {
    const parents = parentsAbsentFrom(model, edits, length);
    if (parents.length === 0) continue;
    const document = parse(content);
    const emptied = parents.filter((key) => hasValue(document, key, new Map()));
    if (emptied.length > 0) content = document.edit(emptied.map((key) => ({ key, value: undefined })));
  }
  return content;
}

function parentsAbsentFrom(model: Document, edits: readonly Edit[], length: number): KeyPath[] {
  const parents = new Map<string, KeyPath>();
  for (const { key, value } of edits) {
    const parent = key.slice(0, length);
    if (value === undefined && key.length > length) parents.set(JSON.stringify(parent), parent);
  }
  return [...parents.values()].filter((parent) => hasValue(model, parent, undefined));
}
