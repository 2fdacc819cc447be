import type { Job, KeyEntry } from '../../manifest/model.js';
import type { Value } from '../../manifest/value.js';
import type { Document } from '../../stores/formats/format.js';
import { type Codecs, type Container, createCodecs, readContainer } from '../../stores/index.js';
import { invalid } from '../../system/error.js';
import type { Context } from '../context.js';
import { parserOf } from './content.js';
import { Ledger } from './ledger.js';
import { namePlace, placeId, sourcesOf } from './planned-key.js';
import { awaitsRotation } from './rotation.js';
import { checkValue, decode } from './values.js';

/** Reads one key at its own place, without a lock. It migrates nothing. */
export interface KeyReader {
  readonly container: Container;
  /** The value in a document of that container, decoded and checked. One that awaits rotation counts as absent. */
  valueIn(document: Document): Promise<Value | undefined>;
  /** The same, from the container as it is now. Unavailable throws. */
  read(): Promise<Value | undefined>;
}

/** A job's key by its id. */
export function keyNamed(job: Job, id: string): KeyEntry {
  const entry = job.entries.find((candidate) => candidate.id === id);
  if (entry?.kind === 'key') return entry;
  throw invalid('UNKNOWN_KEY', `no key is named "${id}"`, 'Declare it under `keys`.');
}

/** Prepares to read a key again and again. Readers that share `codecs` share derived encryption keys. */
export function keyReader(
  job: Job,
  entry: KeyEntry,
  context: Context,
  codecs: Codecs = createCodecs(context, job.defaults),
): KeyReader {
  const place = namePlace(entry, job, codecs, context);
  const { container, key } = place.located;
  const rotation = sourcesOf(entry)
    .filter(([source]) => JSON.stringify(source.key) === JSON.stringify(entry.key))
    .map(([source]) => namePlace(source, job, codecs, context))
    .find((source) => placeId(source) === placeId(place));

  async function valueIn(document: Document): Promise<Value | undefined> {
    const stored = document.get(key);
    if (stored === undefined) return undefined;
    if (rotation && (await awaitsRotation(stored, place, rotation, await Ledger.read(context)))) return undefined;
    const value = await decode(place, stored);
    await checkValue(place, value, 'stored', true);
    return value;
  }
  const read = async () => valueIn((await parserOf(container))(await readContainer(container, context)));
  return { container, valueIn, read };
}

/** Reads a key once, without a lock. */
export function readKey(job: Job, id: string, context: Context): Promise<Value | undefined> {
  return keyReader(job, keyNamed(job, id), context).read();
}
