// What can go wrong when a key sets, changes or removes a place that other keys use too.
import { type DecampError, refused } from '../../errors/error.js';
import { actionOf, isInPlace } from '../../manifest/key-rules.js';
import type { PlannedKey } from '../model.js';
import { storedAt } from '../planned-key.js';
import type { SourceRemovals } from './edits.js';

/** Whether a key may share its place with others, as long as only one of them brings a value there. */
export const mayShare = (key: PlannedKey): boolean => key.match !== undefined || isInPlace(key.entry);

function bringsValue({ entry, decision }: PlannedKey): boolean {
  if (!decision || decision.status === 'skipped') return false;
  const action = actionOf(entry);
  return action === 'move' ? decision.found.length > 0 : action === 'set' && entry.where === undefined;
}

/** Throws if an earlier key has brought a value to the same place as this one. */
export function requireSoleWriter(key: PlannedKey): void {
  const { destination } = key;
  if (!destination || !bringsValue(key)) return;
  for (const other of destination.slot.writers) {
    if (other === key || !(mayShare(key) || mayShare(other)) || !bringsValue(other)) continue;
    const message = `${destination.label} also gets a value from the key "${other.entry.id}"`;
    throw refused('SHARED_DESTINATION', message, 'Give one of the two keys another place, or narrow it with `where`.');
  }
}

/** Leaves a key with `state: absent` alone while a key that is skipped still has to read something from it. */
export async function holdBackRemoval(key: PlannedKey): Promise<void> {
  if (!key.destination || !key.decision?.write || key.decision.dismissed || actionOf(key.entry) !== 'remove') return;
  for (const slot of key.destination.slot.related()) {
    for (const reader of slot.readers) {
      const source = reader.sources.find((place) => place.slot === slot);
      if (reader.decision?.isFinished || !source || (await storedAt(source)) === undefined) continue;
      const reason = `the key "${reader.entry.id}" still needs ${source.label}`;
      key.decision = { status: 'skipped', reason, isFinished: false, found: [] };
      return;
    }
  }
}

/** The keys that write into a source which the run removes, so that one of two values would be lost. */
export function writesThatAreLost(
  keys: readonly PlannedKey[],
  { removed }: SourceRemovals,
): [PlannedKey, DecampError][] {
  if (removed.size === 0 || !keys.some(mayShare)) return [];
  const order = new Map(keys.map((key, index) => [key, index]));
  return keys.flatMap((key): [PlannedKey, DecampError][] => {
    const { destination, decision, entry } = key;
    if (!destination || decision?.write?.value === undefined || decision.dismissed) return [];
    for (const slot of destination.slot.related()) {
      const reader = removed.get(slot)?.key;
      if (!reader || reader === key || !(mayShare(key) || mayShare(reader)) || slot.replacedAround()) continue;
      const isReadFirst = (order.get(reader) ?? 0) < (order.get(key) ?? 0);
      const replaces = actionOf(entry) === 'set' && entry.where === undefined && destination.slot.holds(slot);
      if (!isReadFirst && !replaces) continue;
      const message = `${destination.label} gets a new value, but the key "${reader.entry.id}" moves what is there away`;
      const hint = 'Write to the place where the value ends up, or give the other key `keepSource: true`.';
      return [[key, refused('PLACES_OVERLAP', message, hint)]];
    }
    return [];
  });
}
