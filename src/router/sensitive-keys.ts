import { isNamedSensitive } from '../keys/sensitivity.js';
import type { Defaults, KeyEntry, KeyLocation, StoreSettings } from '../manifest/model.js';
import { placesIn, PlaceTree, sourcesOf } from '../manifest/places.js';
import { securityOf } from '../stores/security.js';

/** The ids of the sensitive keys, as far as their declarations tell. It reads nothing. */
export function sensitiveKeys(
  keys: readonly KeyEntry[],
  stores: ReadonlyMap<string, StoreSettings>,
  defaults: Defaults,
): Set<string> {
  const placeOf = placesIn(stores, defaults);
  const locationsOf = (key: KeyEntry): KeyLocation[] => [key, ...sourcesOf(key).map(({ source }) => source)];
  const isSecure = (location: KeyLocation) => {
    const settings = stores.get(location.store);
    return settings !== undefined && securityOf(location, settings, defaults).type !== 'none';
  };
  const users = new PlaceTree<KeyEntry>();
  for (const key of keys) for (const location of locationsOf(key)) users.add(placeOf(location), key);

  const sensitive = new Set(keys.filter((key) => isNamedSensitive(key) || locationsOf(key).some(isSecure)));
  const visited = new Set<string>();
  for (const key of sensitive) {
    for (const place of locationsOf(key).map(placeOf)) {
      if (visited.has(JSON.stringify(place))) continue;
      visited.add(JSON.stringify(place));
      for (const other of users.around(place)) sensitive.add(other);
    }
  }
  return new Set([...sensitive].map(({ id }) => id));
}
