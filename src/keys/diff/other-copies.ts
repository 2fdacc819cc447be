import { DecampError, problemOf } from '../../errors/error.js';
import type { RunContext, TaskContext } from '../../executor/transaction/operation.js';
import type { Document } from '../../formats/format.js';
import { BatchReader } from '../../stores/index.js';
import { sameValue } from '../../values/value.js';
import { type Content, parserOf, sameContent } from '../content.js';
import { getRewrites, putRewrites } from '../run/rewrite-data.js';
import { hasValue, type Rewrite, type TouchedKey } from '../run/rewrite.js';

// A migration deletes a value only because another copy exists. An apply deletes the source and relies on the
// destination. An undo does the reverse. The other copy can be lost meanwhile, above all between a crash and its
// recovery, so each step checks that it is still there.

/** Where a step finds the other copies of its values. */
export interface OtherCopies {
  /** The name of undo data that lists the task's destinations, and then the sources that it removes. */
  readonly name: string;
  readonly destinations: number;
  /** The index of the first source that a later step removes. */
  readonly laterSources: number;
}

/** Records a task's destinations and the rewrites of its phases. Gives what the steps of each phase need. */
export async function noteOtherCopies(
  destinations: readonly Rewrite[],
  phases: readonly (readonly Rewrite[])[],
  { tag, undoData }: TaskContext,
): Promise<OtherCopies[]> {
  const name = `${tag}-other-copies`;
  const sources = phases.slice(1);
  await putRewrites(undoData, name, [
    ...destinations.map(({ container, keys, after }) => ({ container, keys, before: undefined, after })),
    ...sources.flat().map(({ container, keys, before }) => ({ container, keys, before, after: undefined })),
  ]);
  return phases.map((_, index) => {
    const laterSources = destinations.length + sources.slice(0, index).flat().length;
    return { name, destinations: destinations.length, laterSources };
  });
}

/** A destination that has lost its value since the commit. The old copies must then stay. */
export async function lostDestination(
  copies: OtherCopies | undefined,
  context: RunContext,
): Promise<TouchedKey | undefined> {
  if (!copies) return undefined;
  const all = await getRewrites(context.undoData, copies.name).catch((error: unknown) => {
    // A repeated clean-up may find the undo data gone. That happens only after every step has finished.
    if (context.resumed && problemOf(error).code === 'UNDO_DATA_DAMAGED') return [];
    throw error;
  });
  const destinations = all.slice(0, copies.destinations);
  const reader = new BatchReader(context, destinations);
  for (const destination of destinations) {
    const lost = await lostKey(destination, destination.after, await reader.read(destination.container));
    if (lost) return lost;
  }
  return undefined;
}

/** A source that has lost its value, although the run has not removed it or has put it back. */
export async function lostSource(
  copies: OtherCopies | undefined,
  context: RunContext,
): Promise<TouchedKey | undefined> {
  if (!copies) return undefined;
  const sources = (await getRewrites(context.undoData, copies.name)).slice(copies.laterSources);
  const reader = new BatchReader(context, sources);
  for (const source of sources) {
    // If an application removes an item during the run, that is its own change. Undoing the run keeps it.
    if (!context.resumed && (source.container.medium !== 'file' || source.container.format === 'raw')) continue;
    const current = await reader.read(source.container);
    if (!context.resumed && !(await isMissingOrTruncated(source, source.before, current))) continue;
    const lost = await lostKey(source, source.before, current);
    if (lost) return lost;
  }
  return undefined;
}

/** Whether a container holds a value that a rewrite gave it. */
export async function holdsWritten(rewrite: Rewrite, current: Content): Promise<boolean> {
  const parse = await parserOf(rewrite.container);
  const [before, after, now] = [parse(rewrite.before), parse(rewrite.after), await documentOf(rewrite, current)];
  return rewrite.keys.some(({ key }) => {
    if (!now || hasValue(after, key, undefined)) return false;
    return hasValue(now, key, after.get(key)) && !hasValue(before, key, after.get(key));
  });
}

/**
 * Whether a file that had this content is now missing, empty, or cut off and unreadable. No ordinary edit does that.
 */
export async function isMissingOrTruncated(rewrite: Rewrite, expected: Content, current: Content): Promise<boolean> {
  if (!expected?.length) return false;
  return !current?.length || (isTruncated(current, expected) && !(await documentOf(rewrite, current)));
}

/** Whether a content is the beginning of another, but not all of it. */
export function isTruncated(current: Content, whole: Content): boolean {
  if (!current || !whole || current.length >= whole.length) return false;
  return sameContent(current, whole.subarray(0, current.length));
}

/** A different value counts as the application's own change, unless it is the remains of a truncated file. */
async function lostKey(rewrite: Rewrite, expected: Content, current: Content): Promise<TouchedKey | undefined> {
  if (sameContent(current, expected)) return undefined;
  const [then, now] = [await documentOf(rewrite, expected), await documentOf(rewrite, current)];
  return rewrite.keys.find(({ key }) => {
    if (!then || hasValue(then, key, undefined)) return false;
    const value = now && ifReadable(() => now.get(key));
    return value === undefined || (isTruncated(current, expected) && !sameValue(value, then.get(key)));
  });
}

async function documentOf({ container }: Rewrite, content: Content): Promise<Document | undefined> {
  const parse = await parserOf(container);
  return ifReadable(() => parse(content));
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecampError) return undefined;
    throw error;
  }
}
