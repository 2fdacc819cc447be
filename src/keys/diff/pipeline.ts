import { DecampError, refused } from '../../errors/error.js';
import type { Value } from '../../values/value.js';
import type { Ledger } from '../ledger/ledger.js';
import { isUntypedBytes, typeToNote } from '../ledger/noted-types.js';
import { consumersOf, producersOf, storedAt, unwraps } from '../planned-key.js';
import { type KeyPlace, type PlannedKey } from '../model.js';
import { decodeStored } from '../values.js';
import { mayShare } from './rule-conflicts.js';

/** Whether an error only says that a store or a value cannot be read. */
export function isUnavailable(error: unknown): error is DecampError {
  return error instanceof DecampError && (error.kind === 'refused' || error.kind === 'failed');
}

/** Answers how far along its pipeline a key's value has come. */
export class PipelineState {
  readonly #arrived = new Map<PlannedKey, boolean>();

  constructor(readonly ledger: Ledger) {}

  /** Whether the value is at the key's destination or at a later stage. Throws when one of those is unavailable. */
  async hasArrived(key: PlannedKey): Promise<boolean> {
    if (key.destination && (await storedAt(key.destination)) !== undefined) return true;
    const consumers = consumersOf(key);
    // If the application set a consumer's value itself, that value does not show that this key was migrated.
    const waiting = consumers.filter((consumer) => !this.#hasDismissed(consumer, key));
    for (const consumer of waiting) {
      if (!this.#arrived.has(consumer)) {
        this.#arrived.set(consumer, false);
        this.#arrived.set(consumer, await this.hasArrived(consumer));
      }
      if (this.#arrived.get(consumer)) return true;
    }
    return consumers.length > 0 && waiting.length === 0;
  }

  /** Decodes what a place holds, using the type that this run or an earlier one wrote it with. */
  async valueOf(place: KeyPlace, stored: Value): Promise<Value> {
    if (!isUntypedBytes(place)) return decodeStored(place, stored);
    const write = [...place.slot.writers].findLast(({ decision }) => decision?.write)?.decision?.write;
    return decodeStored(place, stored, write ? typeToNote(place, write.value) : this.ledger.typeAt(place));
  }

  /** Whether the ledger says that a key is done with one of its sources. */
  async isDoneWith(key: PlannedKey, source: KeyPlace): Promise<boolean> {
    const mark = key.destination && this.ledger.mark(key.destination, source);
    return mark === 'dismissed' || (mark === 'migrated' && (await this.hasArrived(key)));
  }

  #hasDismissed({ destination, sources }: PlannedKey, producer: PlannedKey): boolean {
    const source = sources.find(({ slot }) => slot === producer.destination?.slot);
    return !!destination && !!source && this.ledger.mark(destination, source) === 'dismissed';
  }
}

/**
 * The keys that must come before this one: those that write its sources, or an object around its destination,
 * and those that take members out of an object which it unwraps.
 */
export function predecessorsOf(key: PlannedKey): PlannedKey[] {
  const slot = key.destination?.slot;
  const around = slot?.related().filter((other) => other.key.length < slot.key.length) ?? [];
  // A key that writes inside an object comes after the key that writes the whole object, but not the other way round.
  const brings = (writer: PlannedKey) => writer.sources.length > 0 && !isUnwrapping(writer);
  // The plan orders a key that works on its own place.
  if (mayShare(key)) return [];
  const writers = around.flatMap(({ writers }) => [...writers]).filter(brings);
  const inside = slot && isUnwrapping(key) ? slot.related().filter((other) => slot.surrounds(other)) : [];
  const readers = inside.flatMap(({ readers }) => [...readers]).filter((reader) => reader !== key);
  return [...producersOf(key), ...writers, ...readers];
}

function isUnwrapping(key: PlannedKey): boolean {
  return key.sources.some((source) => unwraps(key, source));
}

/** Throws when two places that must differ are the same place, because of a link, a variable or another spelling. */
export function requireDistinctPlaces(key: PlannedKey, destination: KeyPlace): void {
  for (const other of mayShare(key) ? [] : destination.slot.writers) {
    if (other === key || mayShare(other)) continue;
    const message = `${destination.label} is also the place of the key "${other.entry.id}" (${other.destination?.label})`;
    throw refused('SHARED_DESTINATION', message, 'Give one of the two keys another place.');
  }
  for (const { slot, label, codec } of key.sources) {
    if (slot === destination.slot && codec.policy !== destination.codec.policy) continue;
    if (slot === destination.slot) {
      const message = `the source ${label} and the destination ${destination.label} are the same place`;
      throw refused('SAME_PLACE', message, 'Remove the source, or point one of the stores at another file.');
    }
    if (!key.entry.keepSource || (!slot.holds(destination.slot) && !destination.slot.holds(slot))) continue;
    const message = `the source ${label} and the destination ${destination.label} lie one inside the other, so the source cannot stay`;
    throw refused('PLACES_OVERLAP', message, 'Remove `keepSource`, or give the value a key outside its source.');
  }
}

/** The keys that the application sets, plus the earlier stages of their pipelines that feed no other key. */
export function supersededBy(assigned: Iterable<PlannedKey>): Set<PlannedKey> {
  const keys = new Set(assigned);
  const isSpent = (producer: PlannedKey) =>
    consumersOf(producer).every((consumer) => {
      const takesAll = consumer.sources.some(
        ({ slot }) => producer.destination && slot.holds(producer.destination.slot),
      );
      return keys.has(consumer) && takesAll && !consumer.entry.keepSource;
    });
  for (const key of keys) for (const producer of producersOf(key)) if (isSpent(producer)) keys.add(producer);
  return keys;
}
