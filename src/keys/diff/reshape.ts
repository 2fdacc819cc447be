// Moving `theme` to `[theme, name]` wraps the value in an object. The reverse move unwraps it. Both reshape `theme`,
// the outer of the two places. The write replaces the source, so no separate removal is needed.
import { refused } from '../../errors/error.js';
import type { KeyPath } from '../../manifest/model.js';
import { isObject, type Value } from '../../values/value.js';
import type { Ledger } from '../ledger/ledger.js';
import { storedAt, unwraps, wraps } from '../planned-key.js';
import { type KeyPlace, type PlannedKey } from '../model.js';
import { memberAt, withMember } from '../members.js';
import type { Slot } from '../model.js';
import type { PlannedEdit } from './planned-edit.js';

/**
 * What a source holds. If the source is an object around the key, it counts as already wrapped, unless the source is
 * declared with `type: object`.
 */
export async function storedAtSource(key: PlannedKey, source: KeyPlace, ledger: Ledger): Promise<Value | undefined> {
  const { slot } = source;
  if (!key.destination || !wraps(key, source)) return storedAt(source);
  const value = slot.valueBeforeReshaping((await slot.container.read()).document);
  if (!isObject(value)) return value;
  if (!mayWrapObject(source) || value.size === 0 || ledger.mark(key.destination, source)) return undefined;
  return memberAt(value, pathBetween(slot, key.destination.slot)) === undefined ? value : undefined;
}

/** Whether a source is declared to be an object. */
export function mayWrapObject({ location }: KeyPlace): boolean {
  return (location.type ?? location.schema?.type) === 'object';
}

/** What an unwrapping would discard: the members that neither this key nor an earlier one takes out. */
export async function leftoverAt(destination: KeyPlace, key: PlannedKey): Promise<Value | undefined> {
  const takes = (reader: PlannedKey) => reader === key || (reader.decision?.isFinished && !reader.entry.keepSource);
  function rest(slot: Slot, value: Value): Value | undefined {
    if (slot !== destination.slot && [...slot.readers].some(takes)) return undefined;
    if (!isObject(value) || value.size === 0) return value;
    const members = new Map<string, Value>();
    for (const [name, member] of value) {
      const left = rest(slot.at([name]), member);
      if (left !== undefined) members.set(name, left);
    }
    return members.size > 0 ? members : undefined;
  }
  const stored = await storedAt(destination);
  return stored === undefined ? undefined : rest(destination.slot, stored);
}

/** Notes that a key's write replaces the old layout. Throws if the next run would take the result for that layout. */
export function noteReshaping(key: PlannedKey): void {
  const { destination, decision } = key;
  if (!destination || decision?.write?.stored === undefined) return;
  for (const { place } of decision.found) {
    if (wraps(key, place)) place.slot.replace('wrapped');
    else if (unwraps(key, place)) destination.slot.replace('unwrapped');
  }
  if (!key.sources.some((source) => unwraps(key, source))) return;
  const { stored } = decision.write;
  const isReadAgain = (slot: Slot) =>
    slot.readers.size > 0 && memberAt(stored, pathBetween(destination.slot, slot)) !== undefined;
  if (!destination.slot.related().some((slot) => destination.slot.surrounds(slot) && isReadAgain(slot))) return;
  const message = `the new value of ${destination.label} has a member that is a source, so it would migrate again`;
  throw refused('PLACES_OVERLAP', message, 'Give the value a key outside its source.');
}

/** Whether a source disappears because the run wraps or unwraps the value around it. */
export function isReplaced(key: PlannedKey, source: KeyPlace): boolean {
  const outer = source.slot.replacedAround();
  if (outer?.replaced === 'wrapped') return outer === source.slot && wraps(key, source);
  return outer !== undefined && outer !== source.slot;
}

/** Throws when a key that is left out of the run would lose its source to another key's reshaping. */
export async function requireSourcesKept(key: PlannedKey): Promise<void> {
  for (const source of key.sources.filter((place) => isReplaced(key, place))) {
    const { slot, label } = source;
    if (slot.valueBeforeReshaping((await slot.container.read()).document, slot.replacedAround()) === undefined)
      continue;
    const message = `${label} would be replaced by another key, though "${key.entry.id}" is skipped and still needs it`;
    throw refused('PLACES_OVERLAP', message, 'Migrate these keys in one run, under the same `when`.');
  }
}

/** Turns all edits inside a wrapped or unwrapped value into one edit of the whole value, so that it can be undone. */
export async function asWholeEdits(edits: readonly PlannedEdit[]): Promise<PlannedEdit[]> {
  const values = new Map<Slot, Value | undefined>();
  for (const { place, removesSource } of edits) {
    const outer = place.slot.replacedAround();
    if (!outer) continue;
    if (!values.has(outer)) values.set(outer, outer.valueIn((await outer.container.read()).document));
    if (removesSource) values.set(outer, withMember(values.get(outer), pathBetween(outer, place.slot), undefined));
  }
  return edits.map((edit) => {
    const slot = edit.place.slot.replacedAround();
    if (!slot) return edit;
    // An unwrapping removes the sources of other keys too, so it waits until their destinations are durable.
    return {
      ...edit,
      place: { ...edit.place, slot },
      value: values.get(slot),
      removesSource: slot.replaced === 'unwrapped',
    };
  });
}

function pathBetween(outer: Slot, inner: Slot): KeyPath {
  return inner.key.slice(outer.key.length);
}
