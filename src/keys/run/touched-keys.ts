import { outerKeyOf } from '../embedded.js';
import type { KeyPlace, PlannedKey, Slot } from '../model.js';
import type { TouchedKey } from './rewrite.js';

/** One place that a key changes or relies on. */
export interface Touch {
  readonly key: PlannedKey;
  readonly place: KeyPlace;
}

/**
 * The keys by which edits are checked and undone. Where an index cannot be trusted to name the same item later, the whole
 * list stands for it. A value that `within` decodes stands for all that is in it.
 */
export function touchedKeys(touches: readonly Touch[]): TouchedKey[] {
  const keys: TouchedKey[] = [];
  const wholes = new Map<Slot, TouchedKey>();
  for (const { key, place } of touches) {
    const { slot, label } = place;
    const { entry, sensitive } = key;
    const outer = outerKeyOf(slot.key);
    const inDocument = outer === slot.key ? slot : slot.container.root.at(outer);
    const whole = inDocument.shiftingAround() ?? inDocument;
    if (whole === slot && !slot.shifts) keys.push({ key: slot.key, id: entry.id, place: label, sensitive });
    else {
      // Decoded text can hold any secret, and is shown as text.
      const isSecret = sensitive || inDocument !== slot || wholes.get(whole)?.sensitive === true;
      const name = whole.key.length > 0 ? `${place.location.store}:${whole.key.join('.')}` : label;
      wholes.set(whole, { key: whole.key, id: entry.id, place: name, sensitive: isSecret });
    }
  }
  return [...keys, ...wholes.values()];
}
