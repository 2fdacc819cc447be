import type { KeyEntry } from '../manifest/model.js';
import { isArray, isObject, type Value } from '../values/value.js';
import { placesOf, namedSourcesOf } from './planned-key.js';
import { type PlannedKey } from './model.js';
import type { Slot } from './model.js';

/** These mark a secret anywhere in a name, once the name is in lower case and has no separators. */
const secretParts =
  /token|secret|passw(or)?d|passphrase|requirepass|masterauth|passcode|credential|bearer|cookie|mnemonic|authorization|connectionstring|session(id|key)|(api|access|private|auth|licen[sc]e|encryption|signing|master|client|account|app|ssh|serial)key/;
/** These mark a secret only as whole words: `author`, `pinned` and `compass` are not secrets. */
const secretWords = new Set(['auth', 'oauth', 'pass', 'pwd', 'pin', 'otp', 'totp', 'jwt', 'dsn', 'psk', 'creds']);
const credentialsInUrl = /:\/\/[^\s/:@]{0,256}:[^\s/@]{1,1024}@/;

/** Whether a name, or any name in a line of text, looks like a secret's. */
export function looksSecret(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  return secretParts.test(words.join('')) || words.some((word) => secretWords.has(word));
}

/** Whether a text gives a secret away whatever its name: a URL with a password, a private key, or `TOKEN=…`. */
export function holdsCredentials(text: string): boolean {
  // systemd and Supervisor keep a program's variables inside one value.
  const setsSecret = () =>
    [...text.matchAll(/(?:^|[\s",])([A-Z][A-Z\d_]*)=./g)].some(([, name = '']) => looksSecret(name));
  return credentialsInUrl.test(text) || text.includes('PRIVATE KEY-----') || setsSecret();
}

/** Whether a key is marked as sensitive, or one of its names looks like a secret's. */
export function isNamedSensitive(entry: KeyEntry): boolean {
  if (entry.sensitive) return true;
  const names = new Set([entry.id, ...entry.key, ...namedSourcesOf(entry).flatMap(([source]) => source.key)]);
  return [...names].some(looksSecret);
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
