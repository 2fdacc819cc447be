// Checks the fields that mainly applications use: `default`, default `security` and `keyLength`.
import { storeTypeOf } from '../../stores/types/index.js';
import { isSound, type Assembly } from '../assemble.js';
import type { Encryption, KeyEntry } from '../model.js';
import { within, type ManifestSpot, type ProblemList } from '../report.js';
import { encryptionLayersOf, securityTypeOf } from '../security.js';

const isText = (pattern: RegExp) => (value: unknown) => typeof value === 'string' && pattern.test(value);

/** Whether JSON data spells a value of each type. */
const spells: Readonly<Record<NonNullable<KeyEntry['type']>, (value: unknown) => boolean>> = {
  string: (value) => typeof value === 'string',
  integer: Number.isInteger,
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  date: (value) =>
    isText(/^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d.*([Zz]|[+-]\d\d:\d\d)$/)(value) && !isNaN(Date.parse(String(value))),
  data: isText(/^[A-Za-z0-9+/\s]*={0,2}$/),
  array: Array.isArray,
  object: (value) => typeof value === 'object' && !Array.isArray(value),
};

const spellingHints: Readonly<Record<string, string>> = {
  string: 'Put it in quotes.',
  date: 'Write a time such as 2024-01-31T12:00:00Z.',
  data: 'Write it in base64.',
};

/** Checks that each key's default has its type, and that its store can give the security that it inherits. */
export function checkLibraryFields({ entries, stores, defaults }: Assembly, report: ProblemList): void {
  for (const { item: key, site } of entries.values()) {
    if (key.kind !== 'key' || !isSound(site)) continue;
    checkDefault(key, site, report);
    const store = stores.get(key.store)?.item;
    if (!store) continue;
    const type = securityTypeOf(key, store, defaults);
    if (type === 'keychain' && !key.security && storeTypeOf(store)?.security !== 'keychain') {
      const message = `the key inherits "security: keychain", which a store of type ${store.type} cannot give`;
      report.add(within(site, 'store'), 'SECURITY_UNSUPPORTED', message, 'Use "security: recommended" as the default.');
    }
    const field = <Name extends keyof Encryption>(name: Name) =>
      encryptionLayersOf(key, store, defaults).find((layer) => layer?.[name] !== undefined)?.[name];
    if (type === 'encrypted' && (field('keyLength') ?? 32) !== 32 && field('cipher') !== 'aes-256-gcm') {
      const hint = 'Remove "keyLength", or add "cipher: aes-256-gcm".';
      report.add(within(site, 'security'), 'INVALID_VALUE', 'chacha20-poly1305 takes only a key of 32 bytes', hint);
    }
  }
}

function checkDefault({ default: initial, type }: KeyEntry, site: ManifestSpot, report: ProblemList): void {
  if (initial === undefined || type === undefined || spells[type](initial)) return;
  const hint = spellingHints[type] ?? 'Change "default" or "type".';
  report.add(within(site, 'default'), 'WRONG_TYPE', `the default does not have the key's type, ${type}`, hint);
}
