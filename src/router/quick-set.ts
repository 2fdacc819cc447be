// Most writes change one plain value in one file. Comparing the whole plan with the machine would take longer than the
// write itself, so this does only the write. It declines in any other case, and the ordinary run then takes over.
import { dirname } from 'node:path';
import { DecampError, errnoOf } from '../errors/error.js';
import { refusingOnErrno } from '../executor/refusal.js';
import { type Locks, withLocks } from '../executor/transaction/locks.js';
import { companionsOf } from '../keys/companions.js';
import { containerId, parserOf } from '../keys/content.js';
import type { NamedPlace } from '../keys/model.js';
import { namePlace } from '../keys/planned-key.js';
import { replaceAtOnce } from '../keys/run/replace-at-once.js';
import { checkValue, encode } from '../keys/values.js';
import type { KeyEntry } from '../manifest/model.js';
import { isNested, sourcesOf } from '../manifest/places.js';
import { createCodecs, type FileContainer } from '../stores/index.js';
import { sameValue, type Value } from '../values/value.js';
import type { Reader } from './reader.js';
import type { Registry } from './registry.js';

/** The fields of a key that have no bearing on a write, or that are dealt with here. */
const simpleFields = new Set([
  ...['kind', 'id', 'needs', 'store', 'key', 'type', 'schema', 'default', 'security', 'base'],
  ...['from', 'combine', 'transform', 'keepSource', 'onConflict', 'when'],
  ...['owner', 'description', 'catalog', 'sensitive', 'availability'],
]);
const simpleFormats = ['json', 'plist', 'toml', 'yaml'];

const places = new WeakMap<KeyEntry, NamedPlace | undefined>();

/** Sets a key if that takes only one atomic replacement. Returns false, with nothing changed, if it may take more. */
export async function quickSet(registry: Registry, reader: Reader, entry: KeyEntry, value: Value): Promise<boolean> {
  const place = await unlessRefused(async () => {
    if (!places.has(entry)) places.set(entry, simplePlaceOf(registry, entry));
    return places.get(entry);
  });
  if (!place) return false;
  const { system } = registry.context;
  const attempt = async (locks: Locks) => {
    const found = await unlessRefused(async () =>
      (await reader.hasLegacyValue(entry)) ? undefined : prepare(registry, locks, place, value),
    );
    if (!found) return false;
    if (found.after) return replaceAtOnce(system, found.file, found);
    // A killed process may have put this value there, and not flushed the folder.
    system.files.flushDirectory(dirname(found.file.path));
    return true;
  };
  return refusingOnErrno(() => withLocks(registry.context, attempt));
}

function simplePlaceOf({ resolved, context, code }: Registry, entry: KeyEntry): NamedPlace | undefined {
  const isSimple = Object.entries(entry).every(([name, field]) => field === undefined || simpleFields.has(name));
  if (!isSimple || entry.needs.length > 0 || code.get(entry.id)?.migration) return undefined;
  const codecs = createCodecs(context, resolved.defaults);
  const place = namePlace(entry, resolved, codecs, context);
  const { container, key } = place.located;
  if (place.sealed || container.medium !== 'file' || !simpleFormats.includes(container.format)) return undefined;
  const reshapes = sourcesOf(entry).some(({ source }) => {
    const other = namePlace(source, resolved, codecs, context).located;
    return containerId(other.container) === container.path && isNested(other.key, key);
  });
  return reshapes || companionsOf(resolved, [entry.id]).length > 0 ? undefined : place;
}

/** Claims the file and works out its new content, which is undefined if the file has the value already. */
async function prepare({ context }: Registry, { claims }: Locks, place: NamedPlace, value: Value) {
  const { files, machine } = context.system;
  const { key } = place.located;
  const container = place.located.container as FileContainer;
  const path = files.realPath(container.path);
  if (path === undefined) return undefined;
  claims.store(path);
  const stat = files.realPath(container.path) === path ? files.stat(path) : undefined;
  if (stat?.kind !== 'file' || stat.nlink > 1 || (machine.uid !== 0 && stat.uid !== machine.uid)) return undefined;
  if (![path, dirname(path)].every((each) => files.mayAccess(each, 'write'))) return undefined;

  await checkValue(place, value, 'given', true);
  const stored = await encode(place, value);
  const before = files.read(path);
  if (!before) return undefined;
  const document = (await parserOf(container))(before);
  const after = sameValue(document.get(key), stored) ? undefined : document.edit([{ key, value: stored }]);
  return { file: { path, mode: stat.mode }, before, after };
}

/** The ordinary run meets the same obstacle. It knows how to wait, to recover, and to explain a refusal. */
async function unlessRefused<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof DecampError || errnoOf(error)) return undefined;
    throw error;
  }
}
