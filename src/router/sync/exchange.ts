import { problemOf } from '../../errors/error.js';
import type { KeyEntry, StoreSettings } from '../../manifest/model.js';
import { locate } from '../../stores/index.js';
import { sameValue, type Value } from '../../values/value.js';
import { keyFailure, type RouterError } from '../errors.js';
import type { Registry } from '../registry.js';
import { write, type Writing } from '../writing.js';
import { valueDigest, readStamp, stampNewVersion, writeStamp } from './stamps.js';
import { isSyncable } from './syncable.js';
import { byKey, isNewer, newestOf, type SyncRecord, type SyncTransport } from './transport.js';
import { packValue, unpackValue } from './wire-value.js';

/** What sending or receiving did. One key's failure does not hold back the others. */
export interface SyncResult {
  /** The keys that were sent, or that changed here. */
  readonly keys: readonly string[];
  readonly errors: readonly RouterError[];
}

const defaultSyncSize = 100_000;
const sendTimeoutMs = 10_000;

/** A key's new value. Undefined removes the key. */
export interface Assignment {
  readonly entry: KeyEntry;
  readonly value: Value | undefined;
}

/**
 * Sets and removes keys together. It returns the records of those that sync, whose versions were committed with the
 * values. If a key does not have its `expected` value, it writes nothing and returns undefined.
 */
export async function assign(
  registry: Registry,
  assignments: readonly Assignment[],
  expected: ReadonlyMap<string, Value | undefined>,
): Promise<Map<string, SyncRecord> | undefined> {
  let records: Map<string, SyncRecord> | undefined;
  await write(registry, { keys: assignments.map(({ entry }) => entry) }, async (writing) => {
    records = undefined;
    for (const [id, value] of expected) if (!sameValue(await writing.get(id), value)) return;
    records = new Map();
    for (const { entry, value } of assignments) {
      writing.assign(entry, value);
      if (!isSyncable(entry)) continue;
      const after = await readStamp(registry, writing, entry);
      const version = {
        value: value === undefined ? value : packValue(value),
        time: registry.context.system.clock.now(),
        after,
      };
      records.set(entry.id, await stampNewVersion(registry, writing, entry, version));
    }
  });
  return records;
}

/**
 * Sends a value that was just written, if it is small. A failure is only a warning, because the next push sends the
 * value again.
 */
export async function sendIfSmall(
  { resolved, context }: Registry,
  transport: SyncTransport,
  record: SyncRecord,
  value: Value | undefined,
): Promise<void> {
  const warn = (reason: string) =>
    context.emit({ type: 'warning', message: `"${record.id}" is saved, but waits for the next push: ${reason}` });
  const limit = resolved.defaults.syncSize ?? defaultSyncSize;
  const size = Buffer.byteLength(
    typeof value === 'string' || value instanceof Uint8Array ? value : (record.value ?? ''),
  );
  if (size > limit) return warn(`it has more than ${limit} bytes`);
  const timer = new AbortController();
  try {
    const timeout = context.system.clock.sleep(sendTimeoutMs, timer.signal).then(() => 'late');
    if ((await Promise.race([transport.send([record]), timeout])) === 'late') warn('the transport is slow');
  } catch (error) {
    warn(problemOf(error).message);
  } finally {
    timer.abort();
  }
}

/** The records of these keys. A value that has no version yet is included only if `remote` has no record of its key. */
export async function snapshot(registry: Registry, keys: readonly KeyEntry[], remote: readonly SyncRecord[]) {
  const records = new Map<string, SyncRecord>();
  const errors = new Map<string, RouterError>();
  const known = byKey(remote);
  await write(registry, { keys }, async (writing) => {
    for (const entry of keys) {
      try {
        const record = await localRecord(registry, writing, entry, known.get(entry.id) ?? []);
        const value = record || known.has(entry.id) ? undefined : await writing.get(entry.id);
        if (record) records.set(entry.id, record);
        else if (value !== undefined) {
          records.set(entry.id, await stampNewVersion(registry, writing, entry, { value: packValue(value), time: 0 }));
        }
      } catch (error) {
        errors.set(entry.id, keyFailure(error, entry.id));
      }
    }
  });
  return { records: [...records.values()], errors: [...errors.values()] };
}

/** Takes each record that is newer than what this device has, and ignores those of keys that do not sync here. */
export async function receive(registry: Registry, records: readonly SyncRecord[]): Promise<SyncResult> {
  const arrivals = [...byKey(records)].flatMap(([id, versions]) => {
    const entry = registry.keys.get(id);
    return entry && isSyncable(entry) ? [{ entry, versions }] : [];
  });
  return takeAll(registry, arrivals);
}

interface Arrival {
  readonly entry: KeyEntry;
  readonly versions: readonly SyncRecord[];
}

/**
 * Stores the received records in one transaction. If that fails, it tries each half, until it has found the keys that
 * fail.
 */
async function takeAll(registry: Registry, arrivals: readonly Arrival[]): Promise<SyncResult> {
  try {
    return { keys: arrivals.length > 0 ? await take(registry, arrivals) : [], errors: [] };
  } catch (error) {
    const failure = keyFailure(error, arrivals[0]?.entry.id);
    if (arrivals.length === 1) return { keys: [], errors: [failure] };
    const first = await takeAll(registry, arrivals.slice(0, arrivals.length / 2));
    const second = await takeAll(registry, arrivals.slice(arrivals.length / 2));
    return { keys: [...first.keys, ...second.keys], errors: [...first.errors, ...second.errors] };
  }
}

async function take(registry: Registry, arrivals: readonly Arrival[]): Promise<string[]> {
  const keys = arrivals.map(({ entry }) => entry);
  const { results } = await write(
    registry,
    { keys, recorded: await replacesUnversioned(registry, keys) },
    async (writing) => {
      for (const { entry, versions } of arrivals) {
        const newest = newestOf(versions);
        if (!newest || !isNewer(newest, await localRecord(registry, writing, entry, versions))) continue;
        writing.assign(entry, newest.value && unpackValue(newest.value));
        writeStamp(registry, writing, entry, newest);
      }
    },
  );
  const changed = new Set(results.map(({ id }) => id));
  return keys.map(({ id }) => id).filter((id) => changed.has(id));
}

/**
 * Whether one of these keys has a value but no version. Any received record replaces such a value, even if the value is
 * newer. So the run is recorded, and the user can roll it back.
 */
async function replacesUnversioned(registry: Registry, keys: readonly KeyEntry[]): Promise<boolean> {
  let found = false;
  await write(registry, { keys }, async (writing) => {
    for (const entry of keys) {
      found ||= !(await readStamp(registry, writing, entry)) && (await writing.get(entry.id)) !== undefined;
    }
  });
  return found;
}

/**
 * A key's value with its version, or undefined if the version is unknown. It is also undefined if another program
 * removed the value. Otherwise, deleting a settings file here would remove its values from every other device.
 */
async function localRecord(
  registry: Registry,
  writing: Writing,
  entry: KeyEntry,
  remote: readonly SyncRecord[],
): Promise<SyncRecord | undefined> {
  const stamp = await readStamp(registry, writing, entry);
  if (!stamp) return undefined;
  const { time, device, removed, digest } = stamp;
  const current = await writing.get(entry.id);
  if (current === undefined) return removed ? { id: entry.id, time, device } : undefined;

  const value = packValue(current);
  const sent = remote.find((record) => record.time === time && record.device === device);
  const isEdited =
    removed || (digest ? digest !== valueDigest(value) : sent !== undefined && !sameValue(sent.value, value));
  if (!isEdited) return { id: entry.id, time, device, value };
  return stampNewVersion(registry, writing, entry, { value, time: editTimeOf(registry, entry), after: stamp });
}

function editTimeOf({ resolved, context }: Registry, entry: KeyEntry): number {
  const { files, clock } = context.system;
  const { container } = locate(
    entry.key,
    resolved.stores.get(entry.store) as StoreSettings,
    resolved.defaults,
    context,
  );
  const path = container.medium === 'file' ? files.realPath(container.path) : undefined;
  const modified = path === undefined ? undefined : files.stat(path)?.mtimeNs;
  return Math.min(clock.now(), modified === undefined ? Infinity : Number(modified / 1_000_000n));
}
