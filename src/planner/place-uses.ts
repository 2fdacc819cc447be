import { mapFields } from '../manifest/fields.js';
import type { Entry, StoreSettings, Volume } from '../manifest/model.js';
import { namesAPlace, type PlaceVariable, placeVariablesOf } from '../manifest/place-variables.js';
import { sourcesOf } from '../manifest/places.js';
import { variablesIn } from '../manifest/templates.js';

/** A manifest or a plan, with its variables not filled in. */
interface Written {
  readonly entries: readonly Entry[];
  readonly vars: Readonly<Record<string, string>>;
  readonly volumes: ReadonlyMap<string, Volume>;
  readonly stores: ReadonlyMap<string, StoreSettings>;
}

function namesUsedBy(item: object): string[] {
  const names: string[] = [];
  mapFields(item, (text) => {
    if (text.includes('${')) names.push(...variablesIn(text));
    return text;
  });
  return names;
}

/** The places of other entries that each entry uses: in its own fields, through `vars`, or through its stores. */
export function placesUsed({ entries, vars, volumes, stores }: Written): Map<string, PlaceVariable[]> {
  const uses = new Map<string, PlaceVariable[]>();
  if (!entries.some(({ kind }) => kind === 'directory')) return uses;
  const ofStores = new Map([...stores].map(([id, store]) => [id, namesUsedBy(store)]));
  let places: Map<string, PlaceVariable> | undefined;
  for (const entry of entries) {
    const locations = entry.kind === 'key' ? [entry, ...sourcesOf(entry).map(({ source }) => source)] : [];
    const names = new Set([...namesUsedBy(entry), ...locations.flatMap(({ store }) => ofStores.get(store) ?? [])]);
    for (const name of names) {
      if (Object.hasOwn(vars, name)) for (const inner of variablesIn(vars[name] ?? '')) names.add(inner);
    }
    const used = [...names].filter(namesAPlace).flatMap((name) => {
      const place = (places ??= placeVariablesOf(entries, (id) => volumes.get(id))).get(name);
      return place && place.entry.id !== entry.id ? place : [];
    });
    if (used.length > 0) uses.set(entry.id, used);
  }
  return uses;
}

/** For each key, the entries whose destinations it names in its own fields or through `vars`. */
export function destinationsUsed(written: Omit<Written, 'stores'>): Map<string, string[]> {
  const uses = placesUsed({ ...written, stores: new Map() });
  const used = new Map<string, string[]>();
  for (const { id, kind } of written.entries) {
    const ids = uses.get(id)?.flatMap(({ entry, followsData }) => (followsData ? entry.id : []));
    if (kind === 'key' && ids?.length) used.set(id, ids);
  }
  return used;
}

/**
 * Gives a key the conditions of the entries whose destinations it uses. Otherwise it would point a program at a place
 * to which no data has moved.
 */
export function withInheritedConditions(entry: Entry, used: readonly PlaceVariable[] = []): Entry {
  const inherited = used.flatMap(({ entry: { when }, side }) => (side === 'destination' && when) || []);
  if (entry.kind !== 'key' || inherited.length === 0) return entry;
  const all = [...new Set([...inherited, ...(entry.when === undefined ? [] : [entry.when])])];
  // The line break ends a comment.
  const bracketed = (when: string) => `(${when}${when.includes('//') ? '\n' : ''})`;
  return { ...entry, when: all.length === 1 ? all[0] : all.map(bracketed).join(' && ') };
}
