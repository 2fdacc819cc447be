import { invalid } from '../errors/error.js';
import type { Context } from '../executor/context.js';
import type { Document } from '../formats/format.js';
import { actionOf } from '../manifest/key-rules.js';
import type { ResolvedPlan, KeyEntry } from '../manifest/model.js';
import { isNested } from '../manifest/places.js';
import { type Codecs, type Container, createCodecs, readContainer } from '../stores/index.js';
import type { Value } from '../values/value.js';
import { containerId, parserOf } from './content.js';
import { awaitsRotation } from './diff/rotation.js';
import { loadEmbedded, outerKeyOf } from './embedded.js';
import { Ledger } from './ledger/ledger.js';
import { isAmbiguous, isUntypedBytes } from './ledger/noted-types.js';
import { namePlace, placeId, namedSourcesOf } from './planned-key.js';
import { memberAt } from './members.js';
import { lookUp } from './model.js';
import { checkValue, decodeStored } from './values.js';

/** Reads one key at its own place, without a lock. It migrates nothing. */
export interface KeyReader {
  readonly container: Container;
  /** The value in a document of that container, decoded and checked. One that awaits rotation counts as absent. */
  valueIn(document: Document): Promise<Value | undefined>;
  /** Whether such a value can change type while its bytes stay the same, so that it must not be cached. */
  isAmbiguous(value: Value): boolean;
  /** Reads the value from the container as it is now. Throws if the container is unavailable. */
  read(): Promise<Value | undefined>;
}

/** A plan's key, by its id. */
export function keyNamed(plan: ResolvedPlan, id: string): KeyEntry {
  const entry = plan.entries.find((candidate) => candidate.id === id);
  if (entry?.kind === 'key') return entry;
  throw invalid('UNKNOWN_KEY', `no key is named "${id}"`, 'Declare it under `keys`.');
}

/** Throws for a pattern, which has no single value to read or set. */
export function requireOnePlace({ id, pattern }: KeyEntry): void {
  if (!pattern) return;
  const hint = 'Declare the key that you need with its exact path, or the object that holds all the matches.';
  throw invalid('INVALID_PATTERN', `the key "${id}" is a pattern, and has no single value`, hint);
}

/** Prepares to read a key again and again. Readers that share `codecs` share derived encryption keys. */
export function keyReader(
  plan: ResolvedPlan,
  entry: KeyEntry,
  context: Context,
  codecs: Codecs = createCodecs(context, plan.defaults),
): KeyReader {
  requireOnePlace(entry);
  const place = namePlace(entry, plan, codecs, context);
  const { container, key } = place.located;
  const nested = namedSourcesOf(entry)
    .filter(([source]) => !source.pattern && actionOf(entry) === 'move' && isNested(source.key, entry.key))
    .map(([source]) => namePlace(source, plan, codecs, context))
    .filter(({ located }) => containerId(located.container) === containerId(container));
  const rotation = nested.find((source) => placeId(source) === placeId(place));
  const nestedKeys = nested.map(({ located }) => located.key).filter((source) => isNested(source, key));
  const outer = outerKeyOf(nestedKeys.find(({ length }) => length < key.length) ?? key);
  const inner = nestedKeys.filter(({ length }) => length > key.length).map((source) => source.slice(key.length));

  async function valueIn(document: Document): Promise<Value | undefined> {
    document.review?.({ key, isDialectGuessed: false, isSource: true, leaves: false, keepsText: false });
    for (const { location } of [place, ...nested]) if (location.within) await loadEmbedded(location);
    const stored = memberAt(lookUp(document, outer), key.slice(outer.length));
    // If the value still contains a source, it is the old object that has not been unwrapped yet.
    if (stored === undefined || inner.some((path) => memberAt(stored, path) !== undefined)) return undefined;
    if (rotation && (await awaitsRotation(stored, place, rotation, await Ledger.read(context)))) return undefined;
    const noted = isUntypedBytes(place) ? (await Ledger.read(context)).typeAt(place) : undefined;
    const value = await decodeStored(place, stored, noted);
    await checkValue(place, value, 'stored', true);
    return value;
  }
  const read = async () => valueIn((await parserOf(container))(await readContainer(container, context)));
  return { container, valueIn, read, isAmbiguous: (value) => isAmbiguous(place, value) };
}

/** Reads a key once, without a lock. */
export function readKey(plan: ResolvedPlan, id: string, context: Context): Promise<Value | undefined> {
  return keyReader(plan, keyNamed(plan, id), context).read();
}
