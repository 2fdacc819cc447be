import { refused } from '../../errors/error.js';
import type { PlannedKey, Slot } from '../model.js';

const sourceOf = ({ sources, destination }: PlannedKey): string | undefined => (sources[0] ?? destination)?.label;

/** Throws if two matches of a pattern have one destination, or if one would write where another reads. */
export function requireDistinctMatches(matches: readonly PlannedKey[]): void {
  const writers = new Map<Slot, PlannedKey>();
  for (const key of matches) {
    if (!key.destination) continue;
    const other = writers.get(key.destination.slot);
    if (other) {
      throw refused(
        'SHARED_DESTINATION',
        `${sourceOf(other)} and ${sourceOf(key)} would both go to ${key.destination.label}`,
        "Use every `each` name of the source in the key's own path, or leave one of the two out with `where`.",
      );
    }
    writers.set(key.destination.slot, key);
  }
  for (const key of matches) {
    for (const source of key.sources) {
      for (let slot: Slot | undefined = source.slot; slot; slot = slot.parent) {
        const writer = writers.get(slot);
        if (!writer || writer === key) continue;
        throw refused(
          'NOT_IDEMPOTENT',
          `${sourceOf(writer)} would go to ${writer.destination?.label}, which the pattern matches too`,
          'Leave out the names that have the new form, with a `where` such as `!name.startsWith("new.")`.',
        );
      }
    }
  }
}
