import { dirname } from 'node:path';
import { nearestExisting } from '../../drives/real-path.js';
import { refused } from '../../errors/error.js';
import type { Edit } from '../../formats/format.js';
import { actionOf } from '../../manifest/key-rules.js';
import { checkItem, type Container, type StoreContext } from '../../stores/index.js';
import { withFields } from '../../values/with-fields.js';
import { type Content, sameContent } from '../content.js';
import { finishFile } from './finish-file.js';
import type { Slot } from '../model.js';
import type { OpenContainer } from '../model.js';
import type { KeyPlace, PlannedKey } from '../model.js';
import { textMoves, withText } from './moved-text.js';
import type { PlannedEdit } from './planned-edit.js';
import { lockOnName } from '../../system/locks.js';

/** All that a run does to one container. */
export interface Outcome {
  readonly open: OpenContainer;
  /** The container, with the path that it has at its first edit. */
  readonly container: Container;
  readonly edits: readonly PlannedEdit[];
  readonly before: Content;
  readonly after: Content;
}

/** Adds an item to the list under a key. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The edits of all keys by container: the writes in order, then the removals. */
export function editsOf(keys: readonly PlannedKey[], { removed }: SourceRemovals): Map<OpenContainer, PlannedEdit[]> {
  const edits = new Map<OpenContainer, PlannedEdit[]>();
  const isRemoval = ({ entry, decision }: PlannedKey) => actionOf(entry) === 'remove' && !decision?.dismissed;
  const moves = textMoves(keys, removed);
  for (const key of keys) {
    const [place, write] = [key.destination, key.decision?.write];
    if (place && write && !isRemoval(key))
      addTo(edits, place.slot.container, {
        key,
        place,
        value: write.stored,
        removesSource: false,
        move: moves.get(key),
      });
  }
  for (const [slot, removal] of removed)
    addTo(edits, slot.container, withFields(removal, { value: undefined, removesSource: true, move: moves.get(slot) }));
  // Like a source, a key with `state: absent` goes only after all that is read from it has been written.
  for (const key of keys.filter(isRemoval)) {
    const place = key.decision?.write && key.destination;
    if (place && !removed.has(place.slot))
      addTo(edits, place.slot.container, { key, place, value: undefined, removesSource: true });
  }
  return edits;
}

/** Leaves out the writes that the same edits would remove again: those to the middle stages of a pipeline. */
export function netOf(edits: readonly PlannedEdit[]): PlannedEdit[] {
  const removed = new Set(edits.filter(({ removesSource }) => removesSource).map(({ place }) => place.slot));
  return edits.filter(({ place, removesSource }) => removesSource || !removed.has(place.slot));
}

/** A container's content with edits made. */
export async function edited(open: OpenContainer, content: Content, edits: readonly PlannedEdit[]): Promise<Content> {
  const found = await open.read();
  const document = content === found.content ? found.document : open.parse(content);
  const plain = edits.map(({ place, value }) => ({ key: speltKey(place), value }));
  return finishFile(open, document.edit(await withText({ open, document }, edits, plain)), edits);
}

/** A slot's key has its case folded. A new name is to be written as the manifest spells it. */
function speltKey({ slot, located }: KeyPlace): Edit['key'] {
  return slot.container.slotAt(located.key) === slot ? located.key : slot.key;
}

/** Makes a container's edits in memory. Throws the refusal that making or writing them would meet. */
export async function outcomeOf(open: OpenContainer, edits: PlannedEdit[], context: StoreContext): Promise<Outcome> {
  const container = edits[0]?.place.container ?? open.named;
  const { content: before } = await open.read();
  const net = netOf(edits);
  const after = await edited(open, before, net);
  if (!sameContent(before, after)) requireWritable({ container, now: open.now, before, after }, context);
  return { open, container, edits, before, after };
}

/** Throws the refusal that writing a container would meet. */
export function requireWritable(
  { container, now, before, after }: Pick<Outcome, 'container' | 'before' | 'after'> & { readonly now?: string },
  context: StoreContext,
): void {
  if (container.medium !== 'file') return checkItem(container, after, context);
  const { files } = context.system;
  const path = now ?? container.path;
  const replaces = before !== undefined && after !== undefined && files.stat(path);
  const target = replaces ? path : nearestExisting(files, dirname(path));
  if (!replaces && files.stat(target)?.kind !== 'directory') {
    throw refused('STORE_UNWRITABLE', `${path} cannot be made, as ${target} is no folder`, "Correct the store's path.");
  }
  const lock = lockOnName(context.system, path, nearestExisting(files, dirname(path)));
  if (lock) throw refused('STORE_UNWRITABLE', lock.message, lock.hint);
  if (files.mayAccess(target, 'write')) return;
  const hint = 'Make it writable, or run decamp as its owner. With `keepSource: true` a source is only read.';
  throw refused('STORE_UNWRITABLE', `${path} has to change, but ${replaces ? 'it' : target} is read-only`, hint);
}

/** Which sources are removed, and what the ledger has to record about those that stay. */
export interface SourceRemovals {
  /** For each slot that is removed, the first key that reads it. */
  readonly removed: ReadonlyMap<Slot, SourceRemoval>;
  /** For each slot that stays, a key that still needs it. */
  readonly keptFor: ReadonlyMap<Slot, PlannedKey>;
  readonly ledgerEdits: readonly Edit[];
}

/** A source that is removed, with the key that reads it. */
export interface SourceRemoval {
  readonly key: PlannedKey;
  readonly place: KeyPlace;
  /** The keys that the plan writes first. */
  readonly needs: readonly PlannedKey[];
}
