import type { KeyLocation, ResolvedPlan } from '../../manifest/model.js';
import { isNested, placesIn } from '../../manifest/places.js';
import type { KeyPlace, PlannedKey } from '../model.js';

/** The keys that the plan writes before it removes a source. Undefined if the plan does not remove the source. */
export type PlannedRemovals = (source: KeyPlace) => readonly PlannedKey[] | undefined;

/** Looks up sources among the plan's removals. A run removes no other source. */
export function plannedRemovals(plan: ResolvedPlan, keys: ReadonlyMap<string, PlannedKey>): PlannedRemovals {
  const placeOf = placesIn(plan.stores, plan.defaults);
  const nameOf = (location: KeyLocation) => JSON.stringify(placeOf(location));
  const removals = new Map<string, readonly PlannedKey[]>();
  // A source at, around or inside its key's own place has no `removeSource` operation, because the key's write
  // replaces it. Only the machine shows when the write does not: in a folder, `a` and `[a, b]` are two files.
  for (const { entry, sources } of keys.values()) {
    for (const { location } of sources) {
      if (isNested(placeOf(location), placeOf(entry))) removals.set(nameOf(location), []);
    }
  }
  for (const removal of plan.removals) {
    removals.set(
      nameOf(removal),
      removal.needs.flatMap((id) => keys.get(id) ?? []),
    );
  }
  return ({ location }) => removals.get(nameOf(location));
}
