import type { ResolvedPlan, KeyEntry } from '../manifest/model.js';
import { isNested, placesIn, reshapedBy, sourcesOf, type Steps } from '../manifest/places.js';

/**
 * The other keys that must migrate in the same run as these. When a key wraps or unwraps an object, the keys that read
 * or write inside that object cannot be left for later.
 */
export function companionsOf({ entries, stores, defaults }: ResolvedPlan, ids: readonly string[]): string[] {
  const placeOf = placesIn(stores, defaults);
  const keys = entries.filter((entry): entry is KeyEntry => entry.kind === 'key');
  const layouts = keys.flatMap((key) => reshapedBy(key, placeOf).map((layout) => ({ ...layout, key })));
  if (layouts.length === 0) return [];

  const isInside = (place: Steps, outer: Steps) => place.length > outer.length && isNested(place, outer);
  const involved = new Set(ids);
  // Entries come after what they need, so one backward pass finds all dependencies.
  for (const { id, needs } of keys.toReversed()) if (involved.has(id)) for (const need of needs) involved.add(need);
  const places = keys.filter(({ id }) => involved.has(id)).map(placeOf);
  const companions = layouts.flatMap(({ key, outer, how }) => {
    if (how === 'wrapped') return places.some((place) => isInside(place, outer)) ? [key] : [];
    if (!ids.includes(key.id)) return [];
    return keys.filter((other) => sourcesOf(other).some(({ source }) => isInside(placeOf(source), outer)));
  });
  return [...new Set(companions.map(({ id }) => id))].filter((id) => !ids.includes(id));
}
