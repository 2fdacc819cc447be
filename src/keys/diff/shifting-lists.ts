import { isIndex } from '../../formats/items.js';
import { actionOf } from '../../manifest/key-rules.js';
import type { OpenContainer, Slot } from '../model.js';
import type { PlannedEdit } from './planned-edit.js';

/**
 * Marks the lists whose indexes cannot be used to undo these edits. Removing an item renumbers those after it. And what
 * `state: absent` removes inside an item leaves nothing behind by which that item could be known again.
 */
export async function markShiftingLists(open: OpenContainer, edits: readonly PlannedEdit[]): Promise<void> {
  const { document } = await open.read();
  const seen = new Set<Slot>();
  for (const { key, place, value } of edits) {
    if (value !== undefined) continue;
    const goesUp = actionOf(key.entry) === 'remove';
    for (let slot: Slot | undefined = place.slot; slot?.parent; slot = goesUp ? slot.parent : undefined) {
      const { parent } = slot;
      if (seen.has(parent) || !isIndex(slot.key.at(-1) ?? '')) continue;
      seen.add(parent);
      parent.shifts = parent.membersIn(document)?.isList ?? false;
    }
  }
}
