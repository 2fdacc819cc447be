import type { Defaults, KeyEntry, KeyLocation, StoreSettings } from '../../manifest/model.js';
import { sourcesOf } from '../../manifest/places.js';
import { securityOf } from '../security.js';
import { storeTypeOf } from '../types/index.js';

const encryptionFields = ['keyMaterial', 'cipher', 'keyLength', 'derivation', 'salt', 'info', 'iterations'] as const;

/** Warns of each store that has encryption settings although none of its keys is encrypted. */
export function unusedEncryptionSettings(
  stores: ReadonlyMap<string, StoreSettings>,
  keys: readonly KeyEntry[],
  defaults: Defaults,
): string[] {
  return [...stores].flatMap(([store, settings]) => {
    const fields = encryptionFields.filter((field) => settings[field] !== undefined);
    if (fields.length === 0) return [];
    const places: KeyLocation[] = keys
      .flatMap((key) => [key, ...sourcesOf(key).map(({ source }) => source)])
      .filter((place) => place.store === store);
    // An application may declare its keys in code, so check a store without keys as if it had an ordinary one.
    if (places.length === 0) places.push({ store, key: [] });
    const isEncrypted = (place: KeyLocation) =>
      place.security?.type !== 'keychain' && securityOf(place, settings, defaults).type === 'encrypted';
    if (places.some(isEncrypted)) return [];
    const outcome =
      storeTypeOf(settings)?.security === 'keychain'
        ? 'only the keychain protects its values'
        : 'its values are plain text';
    return (
      `the store "${store}" has encryption settings (${fields.join(', ')}) that no key uses, so ${outcome}. ` +
      'Give each key that is to be encrypted `security: encrypted`, or remove the settings.'
    );
  });
}
