import { invalid } from '../errors/error.js';
import type { ResolvedPlan, KeyEntry, KeyLocation, KeySource } from '../manifest/model.js';
import { type Codecs, locate, securityOf, type StoreContext } from '../stores/index.js';
import type { Value } from '../values/value.js';
import type { Containers } from './containers.js';
import { containerId } from './content.js';
import { type NamedPlace, type KeyPlace, type PlannedKey } from './model.js';

/** Names a place the same way in every run. */
export function placeId({ located }: NamedPlace): string {
  return `${containerId(located.container)} ${JSON.stringify(located.key)}`;
}

/** A key's sources, each with its name in a `combine`. */
export function namedSourcesOf({ from, combine }: KeyEntry): [KeySource, string | undefined][] {
  if (combine) return Object.entries(combine).map(([name, source]) => [source, name]);
  return (from ?? []).map((source) => [source, undefined]);
}

/** Finds where and how a value is kept. It reads nothing. */
export function namePlace(
  location: KeyLocation,
  plan: ResolvedPlan,
  codecs: Codecs,
  context: StoreContext,
): NamedPlace {
  const settings = plan.stores.get(location.store);
  if (!settings) throw invalid('UNKNOWN_STORE', `no store is named "${location.store}"`, 'Declare it under `stores`.');
  const located = locate(location.key, settings, plan.defaults, context);
  const label = `${location.store}:${location.key.map(spell).join('.')}`;
  const sealed = securityOf(location, settings, plan.defaults).type === 'encrypted';
  return { location, located, codec: codecs.for(location, settings, located), sealed, label };
}

function spell(name: string): string {
  return /^[\w$@-]+$/.test(name) ? name : JSON.stringify(name);
}

/** Finds a key's places on the machine as it is. */
export async function planKey(
  entry: KeyEntry,
  name: (location: KeyLocation) => NamedPlace,
  containers: Containers,
): Promise<PlannedKey> {
  const key: PlannedKey = { entry, sources: [], sensitive: false, refusals: [] };
  // Each place is looked up separately. A key with a faulty destination still stops other keys from removing its
  // source.
  async function find(location: KeyLocation, bound?: string): Promise<KeyPlace | undefined> {
    try {
      const named = name(location);
      const { open, container } = await containers.reach(named.located.container);
      return { ...named, name: bound, slot: open.slotAt(named.located.key), container };
    } catch (error) {
      key.fault ??= error;
      return undefined;
    }
  }
  key.destination = await find(entry);
  key.destination?.slot.writers.add(key);
  for (const [source, bound] of namedSourcesOf(entry)) {
    const place = await find(source, bound);
    if (place) key.sources.push(place);
    place?.slot.readers.add(key);
  }
  markLayouts(key);
  return key;
}

/** Finds a key's places again, after the directories that come before it have moved. */
export async function followMoves(key: PlannedKey, containers: Containers): Promise<void> {
  for (const place of placesOf(key)) (place === key.destination ? place.slot.writers : place.slot.readers).delete(key);
  for (const place of placesOf(key)) {
    try {
      const { open, container } = await containers.reach(place.located.container);
      if (open !== place.slot.container) place.slot = open.slotAt(place.located.key);
      place.container = container;
    } catch (error) {
      key.fault ??= error;
    }
    (place === key.destination ? place.slot.writers : place.slot.readers).add(key);
  }
  markLayouts(key);
}

function markLayouts(key: PlannedKey): void {
  for (const source of key.sources) {
    if (wraps(key, source)) source.slot.hasTwoLayouts = true;
    else if (key.destination && unwraps(key, source)) key.destination.slot.hasTwoLayouts = true;
  }
}

/** Whether a key's place lies inside this source of its own. */
export function wraps({ destination }: PlannedKey, source: KeyPlace): boolean {
  return destination !== undefined && source.slot.surrounds(destination.slot);
}

/** Whether this source of a key lies inside the key's own place. */
export function unwraps({ destination }: PlannedKey, source: KeyPlace): boolean {
  return destination !== undefined && destination.slot.surrounds(source.slot);
}

/**
 * Whether a reader's source holds what the writer writes. It does not if it is the old layout that the writer replaces.
 */
function feeds(writer: PlannedKey, reader: PlannedKey, source: KeyPlace): boolean {
  if (writer === reader || (wraps(reader, source) && wraps(writer, source))) return false;
  return !unwraps(writer, source) || !writer.sources.some((own) => unwraps(writer, own));
}

/** A key's destination and sources. */
export function placesOf({ destination, sources }: PlannedKey): KeyPlace[] {
  return destination ? [destination, ...sources] : sources;
}

/** The source of a rotation: the key's own place, with its old security. */
export function rotationOf({ destination, sources }: PlannedKey): KeyPlace | undefined {
  return sources.find(({ slot }) => slot === destination?.slot);
}

/** The other keys that read a key's destination: the next stage of its pipeline. */
export function consumersOf(key: PlannedKey): PlannedKey[] {
  const slots = key.destination?.slot.related() ?? [];
  return slots.flatMap((slot) => {
    const isFed = (reader: PlannedKey) =>
      reader.sources.some((source) => source.slot === slot && feeds(key, reader, source));
    return [...slot.readers].filter(isFed);
  });
}

/** The other keys that write where a key reads: the stage before it. */
export function producersOf(key: PlannedKey, sources: readonly KeyPlace[] = key.sources): PlannedKey[] {
  const producers: PlannedKey[] = [];
  for (const source of sources) {
    for (const { writers } of source.slot.related()) {
      for (const writer of writers) if (feeds(writer, key, source)) producers.push(writer);
    }
  }
  return producers;
}

/** What a place holds once the earlier keys are written, as its container has it. Throws when it is unavailable. */
export async function storedAt({ slot }: KeyPlace): Promise<Value | undefined> {
  return slot.valueIn((await slot.container.read()).document);
}
