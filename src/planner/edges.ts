import { isInPlace, isPattern } from '../manifest/key-rules.js';
import type { Manifest } from '../manifest/load.js';
import type { KeyEntry, KeyLocation } from '../manifest/model.js';
import { isNested, isSamePlace, localPaths, placesIn, PlaceTree, reshapedBy, sourcesOf } from '../manifest/places.js';
import { destinationOf, stepsOf, type Reshaping, type Steps } from '../manifest/places.js';
import { storePath } from '../stores/types/index.js';
import { orderGraph } from './order.js';
import { placesUsed } from './place-uses.js';
import { addRuleEdges, hasRuleEdges } from './rule-edges.js';

/** A source that is removed once all keys that read it are written. */
export interface Removal extends Pick<KeyLocation, 'store' | 'key' | 'within'> {
  readonly id: string;
}

/** What each operation needs, by id. */
type Needs = Map<string, Set<string>>;
type PlaceOf = (location: KeyLocation) => Steps;

/** Orders by UTF-16 code units, whatever the locale. */
export const byId = (a: { id: string }, b: { id: string }): number => (a.id < b.id ? -1 : a.id > b.id ? 1 : 0);

/** The declared and inferred edges of a manifest, and the removals of its sources. Throws for a cycle. */
export function inferEdges(manifest: Manifest): { needs: Needs; removals: Removal[] } {
  // Sorted, so that no choice below depends on the order in which entries are written.
  const entries = manifest.entries.toSorted(byId);
  const keys = entries.filter((entry) => entry.kind === 'key');
  const placeOf = placesIn(manifest.stores, manifest.defaults);
  const needs: Needs = new Map(entries.map((entry) => [entry.id, new Set(entry.needs)]));
  for (const entry of entries) {
    if (entry.kind === 'command') for (const id of entry.before ?? []) needs.get(id)?.add(entry.id);
  }
  addPipelines(
    keys.filter((key) => !hasRuleEdges(key)),
    placeOf,
    needs,
  );
  orderGraph(needs.keys(), (id) => needs.get(id) ?? [], manifest.positionOf);

  // These steps cannot create a cycle: each leaves out the edges that would.
  addRuleEdges(keys, placeOf, (later, earlier) => {
    if (!reach([earlier.id], needs).has(later.id)) needs.get(later.id)?.add(earlier.id);
  });
  const removals = addRemovals(
    keys.filter((key) => !isInPlace(key) && !isPattern(key)),
    placeOf,
    needs,
  );
  addPlaceUses({ ...manifest, entries }, needs);
  addMoves({ ...manifest, entries }, keys, needs);
  addFinalCommands({ ...manifest, entries }, needs);
  return { needs, removals };
}

/**
 * A key that reads another key's destination comes after that key. So does a key that reads a part of it, or an object
 * around it. Reshaping is the exception. Keys that read members of an object come before it is unwrapped, and keys that
 * write members come after it is wrapped.
 */
function addPipelines(keys: readonly KeyEntry[], placeOf: PlaceOf, needs: Needs): void {
  const writers = new PlaceTree<KeyEntry>();
  const wrappers = new PlaceTree<KeyEntry>();
  const reshaping = new Map<KeyEntry, Reshaping>();
  for (const key of keys) {
    writers.add(placeOf(key), key);
    for (const { outer, how } of reshapedBy(key, placeOf)) {
      reshaping.set(key, how);
      if (how === 'wrapped') wrappers.add(outer, key);
    }
  }
  const follow = (later: KeyEntry, earlier: KeyEntry) => later !== earlier && needs.get(later.id)?.add(earlier.id);
  for (const key of keys) {
    const place = placeOf(key);
    for (const { source } of sourcesOf(key)) {
      const from = placeOf(source);
      // A key that is encrypted again in place reads only itself.
      if (isSamePlace(from, place)) continue;
      const wraps = from.length < place.length && isNested(from, place);
      for (const writer of writers.around(from, { below: !wraps })) {
        if (reshaping.get(writer) === 'unwrapped' && placeOf(writer).length < from.length) follow(writer, key);
        else follow(key, writer);
      }
    }
    if (reshaping.has(key)) continue;
    for (const wrapper of wrappers.around(place.slice(0, -1), { below: false })) follow(key, wrapper);
  }
}

function addRemovals(keys: readonly KeyEntry[], placeOf: PlaceOf, needs: Needs): Removal[] {
  const readers = new PlaceTree<KeyEntry>();
  const sources = new Map<string, KeyLocation>();
  const kept = new Set<string>();
  for (const key of keys) {
    for (const { source } of sourcesOf(key)) {
      const place = placeOf(source);
      const name = JSON.stringify(place);
      readers.add(place, key);
      // A source at, around or inside the key's own place is replaced by the write, so it needs no removal.
      if (key.keepSource || isNested(place, placeOf(key))) kept.add(name);
      // If one store has two ids, always use the smaller, so that renaming a key does not rename the removal.
      const earlier = sources.get(name);
      if (!earlier || source.store < earlier.store) sources.set(name, source);
    }
  }
  return [...sources].flatMap(([name, source]) => {
    if (kept.has(name)) return [];
    const { store, key, within } = source;
    const spell = (steps: readonly string[]) =>
      steps.map((step) => step.replace(/[%/]/g, encodeURIComponent)).join('/');
    const id = `remove:${spell([store, ...key])}${within ? `/%/${spell(within)}` : ''}`;
    needs.set(id, new Set(Array.from(readers.around(placeOf(source)), (reader) => reader.id)));
    return [{ id, store, key, ...(within && { within }) }];
  });
}

/** An entry that uses a place as a variable follows that place's entry, unless that one is declared to wait for it. */
function addPlaceUses(manifest: Manifest, needs: Needs): void {
  for (const [id, places] of placesUsed(manifest)) {
    for (const { entry } of places) if (!reach([entry.id], needs).has(id)) needs.get(id)?.add(entry.id);
  }
}

/** A key whose store lies in a moved directory follows the move, unless the move is declared to wait for the key. */
function addMoves({ entries, stores, volumes, defaults }: Manifest, keys: readonly KeyEntry[], needs: Needs): void {
  const directories = new PlaceTree<string>();
  const keysIn = new Map<string, string[]>();
  for (const entry of entries) {
    if (entry.kind !== 'directory') continue;
    const destination = destinationOf(entry, volumes.get(entry.volume ?? ''));
    for (const path of localPaths(entry)) directories.add(stepsOf(path), entry.id);
    if (destination !== undefined) directories.add(stepsOf(destination), entry.id);
    keysIn.set(entry.id, []);
  }
  const directoriesAround = new Map<string, string[]>();
  for (const [id, store] of stores) {
    const path = storePath(store, defaults);
    if (path !== undefined) directoriesAround.set(id, [...directories.around(stepsOf(path), { below: false })]);
  }
  for (const key of keys) {
    for (const { store } of [key, ...sourcesOf(key).map(({ source }) => source)]) {
      for (const directory of directoriesAround.get(store) ?? []) keysIn.get(directory)?.push(key.id);
    }
  }
  for (const [directory, inside] of keysIn) {
    const earlier = reach(inside.length > 0 ? [directory] : [], needs);
    for (const key of inside) if (!earlier.has(key)) needs.get(key)?.add(directory);
  }
}

/**
 * A command without `needs` or `before` runs after everything else, except the entries that wait for such a command.
 */
function addFinalCommands({ entries }: Manifest, needs: Needs): void {
  const final = entries.filter((entry) => entry.kind === 'command' && entry.triggers.length === 0).map(({ id }) => id);
  if (final.length === 0) return;
  // First place the commands that a directory or key waits for, so that the other commands can follow all changes.
  const changes = entries.filter(({ kind }) => kind !== 'command').map(({ id }) => id);
  const awaited = reach(changes, needs);
  for (const commands of [final.filter((id) => awaited.has(id)), final.filter((id) => !awaited.has(id))]) {
    const followers = new Map<string, string[]>([...needs.keys()].map((id) => [id, []]));
    for (const [id, earlier] of needs) for (const each of earlier) followers.get(each)?.push(id);
    const later = reach(commands.some((id) => awaited.has(id)) ? final : commands, followers);
    const rest = [...needs.keys()].filter((id) => !later.has(id));
    for (const id of commands) needs.set(id, new Set(rest));
  }
}

/** The starting ids and all that the edges lead to from them. */
function reach(start: readonly string[], edges: ReadonlyMap<string, Iterable<string>>): Set<string> {
  const found = new Set(start);
  for (const id of found) for (const next of edges.get(id) ?? []) found.add(next);
  return found;
}
