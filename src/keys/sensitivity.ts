import type { KeyEntry, KeyLocation } from '../manifest/model.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { placesOf, namedSourcesOf } from './planned-key.js';
import type { KeyPlace, PlannedKey, Slot } from './model.js';
import { holdsCredentials, looksSecret } from './secret-names.js';

export { holdsCredentials, looksSecret };

/** Whether a key is marked as sensitive, or one of its names looks like a secret's. */
export function isNamedSensitive(entry: KeyEntry): boolean {
  if (entry.sensitive) return true;
  return (
    looksSecret(entry.id) || hasSecretName(entry) || namedSourcesOf(entry).some(([source]) => hasSecretName(source))
  );
}

function hasSecretName({ key, within }: KeyLocation): boolean {
  return key.some(looksSecret) || (within?.some(looksSecret) ?? false);
}

/** Whether a place that a pattern has matched is secure, is named like a secret, or is part of a sensitive key. */
export function isSensitiveAt({ codec, location, slot }: KeyPlace): boolean {
  if (codec.secure || hasSecretName(location)) return true;
  const isSensitive = (keys: ReadonlySet<PlannedKey>) => keys.size > 0 && [...keys].some(({ sensitive }) => sensitive);
  return slot.related().some(({ readers, writers }) => isSensitive(readers) || isSensitive(writers));
}

/** Marks the sensitive keys, and every key that shares a place with one: earlier stages hold the same value. */
export function markSensitive(keys: Iterable<PlannedKey>): void {
  const queue = [...keys].filter((key) => {
    return (key.sensitive ||= placesOf(key).some(({ codec }) => codec.secure) || isNamedSensitive(key.entry));
  });
  const visited = new Set<Slot>();
  for (const key of queue) {
    for (const { slot } of placesOf(key)) {
      if (visited.has(slot)) continue;
      visited.add(slot);
      for (const other of slot.related().flatMap(({ readers, writers }) => [...readers, ...writers])) {
        if (!other.sensitive) queue.push(other);
        other.sensitive = true;
      }
    }
  }
}

/** Whether any part of a value is named like a secret, or is a URL with a password. */
export function holdsSecret(value: Value): boolean {
  if (typeof value === 'string') return holdsCredentials(value);
  if (isArray(value)) return value.some(holdsSecret);
  return isObject(value) && [...value].some(([name, member]) => looksSecret(name) || holdsSecret(member));
}
