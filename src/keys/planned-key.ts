import { invalid } from '../errors/error.js';
import { actionOf, isInPlace, isPattern } from '../manifest/key-rules.js';
import type { ResolvedPlan, KeyEntry, KeyLocation, KeySource } from '../manifest/model.js';
import { type Codecs, locate, securityOf, type StoreContext } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { withFields } from '../values/with-fields.js';
import type { ContainerFinder } from './containers.js';
import { containerId } from './content.js';
import { embeddedSteps, loadEmbedded } from './embedded.js';
import { holdsCredentials } from './secret-names.js';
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
  const inside = location.within ? ` within ${location.within.map(spell).join('.')}` : '';
  const label = `${location.store}:${location.key.map(spell).join('.')}${inside}`;
  const sealed = securityOf(location, settings, plan.defaults).type === 'encrypted';
  const codec = codecs.for(location, settings, located);
  if (!location.within) return { location, located, codec, sealed, label };
  if (sealed) {
    const hint = 'Name the whole value, and take its part with a `transform`.';
    throw invalid('CONFLICTING_FIELDS', `\`within\` cannot reach into the encrypted value of ${label}`, hint);
  }
  // The serializer is that of the value around this one. A part of a decoded document is stored as it is.
  const asItIs = async (value: Value) => value;
  const key = [...located.key, ...embeddedSteps(location)];
  return { location, located: { ...located, key }, codec: { ...codec, encode: asItIs, decode: asItIs }, sealed, label };
}

function spell(name: string): string {
  // A name that a pattern has matched comes from the data, and may be a URL with a password.
  if (holdsCredentials(name)) return '(sensitive)';
  return /^[\w$@-]+$/.test(name) ? name : JSON.stringify(name);
}

/** Finds one place on the machine. */
export async function findPlace(
  location: KeyLocation,
  name: (location: KeyLocation) => NamedPlace,
  containers: ContainerFinder,
): Promise<KeyPlace> {
  if (location.within) await loadEmbedded(location);
  const named = name(location);
  const { open, container } = await containers.reach(named.located.container);
  return withFields(named, { slot: open.slotAt(named.located.key), container });
}

/** Finds a key's places on the machine as it is. A pattern has none: its matches do. */
export async function planKey(
  entry: KeyEntry,
  name: (location: KeyLocation) => NamedPlace,
  containers: ContainerFinder,
): Promise<PlannedKey> {
  const key: PlannedKey = { entry, sources: [], sensitive: false, refusals: [] };
  if (isPattern(entry)) return key;
  // Each place is looked up separately. A key with a faulty destination still stops other keys from removing its
  // source.
  const find = (location: KeyLocation) =>
    findPlace(location, name, containers).catch((error: unknown) => void (key.fault ??= error));
  key.destination = await find(entry);
  for (const [source, bound] of namedSourcesOf(entry)) {
    const place = await find(source);
    if (place && actionOf(entry) === 'change') key.input = { location: place.location, codec: place.codec };
    else if (place) key.sources.push({ ...place, name: bound });
  }
  register(key);
  return key;
}

/** Makes a key known to the slots that it reads and writes. */
export function register(key: PlannedKey): void {
  key.destination?.slot.writers.add(key);
  for (const { slot } of key.sources) slot.readers.add(key);
  markLayouts(key);
}

/** Finds a key's places again, after the directories that come before it have moved. */
export async function followMoves(key: PlannedKey, containers: ContainerFinder): Promise<void> {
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
  if (writer === reader || isInPlace(writer.entry) || (wraps(reader, source) && wraps(writer, source))) return false;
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
