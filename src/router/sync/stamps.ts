import { createHash, randomBytes } from 'node:crypto';
import type { KeyEntry } from '../../manifest/model.js';
import { isObject, type Value } from '../../values/value.js';
import { deviceNote, stampNote } from '../notes.js';
import type { Registry } from '../registry.js';
import type { Writing } from '../writing.js';
import type { SyncRecord, SyncVersion } from './transport.js';

/** The version that a key's value had when the router last saw it. */
export interface Stamp extends SyncVersion {
  readonly removed: boolean;
  /**
   * A hash of the value, to notice edits by other programs. A sensitive key has none, because a hash would help to
   * guess its value.
   */
  readonly digest: string | undefined;
}

/** The digest of a packed value. */
export const valueDigest = (packed: Uint8Array): string =>
  createHash('sha256').update(packed).digest('hex').slice(0, 32);

/** A key's stamp, if it has ever been set through a router or synced. */
export async function readStamp(registry: Registry, writing: Writing, entry: KeyEntry): Promise<Stamp | undefined> {
  const note = await writing.get(stampNote(registry, entry).id);
  if (!isObject(note)) return undefined;
  return {
    time: Number(note.get('time')),
    device: String(note.get('device')),
    removed: note.has('removed'),
    digest: note.get('digest') as string | undefined,
  };
}

/** Notes that a key is at this record's version. */
export function writeStamp(
  registry: Registry,
  writing: Writing,
  entry: KeyEntry,
  { time, device, value }: SyncRecord,
): void {
  const note = new Map<string, Value>().set('time', BigInt(time)).set('device', device);
  if (!value) note.set('removed', true);
  else if (!registry.isSensitive(entry.id)) note.set('digest', valueDigest(value));
  writing.note(stampNote(registry, entry), note);
}

/** Gives a local value a new version. That version is later than `after`, even if the clock has gone back. */
export async function stampNewVersion(
  registry: Registry,
  writing: Writing,
  entry: KeyEntry,
  {
    value,
    time,
    after,
  }: { readonly value: Uint8Array | undefined; readonly time: number; readonly after?: SyncVersion },
): Promise<SyncRecord> {
  let device = await writing.get(deviceNote.id);
  if (typeof device !== 'string') writing.note(deviceNote, (device = randomBytes(8).toString('hex')));
  const record = {
    id: entry.id,
    time: Math.max(Math.floor(time), after ? after.time + 1 : 0),
    device,
    ...(value && { value }),
  };
  writeStamp(registry, writing, entry, record);
  return record;
}
