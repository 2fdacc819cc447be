import type { PublicProblem } from '../../errors/error.js';

/** When and where a value was written. */
export interface SyncVersion {
  /** Milliseconds since 1970, and always later than the version that the device had before. 0 when unknown. */
  readonly time: number;
  readonly device: string;
}

/** One key's value, or its removal, at one version. */
export interface SyncRecord extends SyncVersion {
  readonly id: string;
  /** Opaque, and not encrypted: that is the transport's job. Absent for a removal. */
  readonly value?: Uint8Array;
}

/** What a transport has for this device. */
export interface SyncDelivery {
  readonly records: readonly SyncRecord[];
  /** What it holds but could not read. */
  readonly problems?: readonly PublicProblem[];
}

/** Carries records between devices. It may repeat and reorder them. Either call throws when it is unreachable. */
export interface SyncTransport {
  send(records: readonly SyncRecord[]): Promise<void>;
  receive(): Promise<SyncDelivery>;
}

/** Whether one version wins over another. Every device gives the same answer. */
export function isNewer(version: SyncVersion, other: SyncVersion | undefined): boolean {
  return !other || version.time > other.time || (version.time === other.time && version.device > other.device);
}

/** The winning one of a key's records. */
export function newestOf(records: readonly SyncRecord[] = []): SyncRecord | undefined {
  return records.reduce<SyncRecord | undefined>(
    (newest, record) => (isNewer(record, newest) ? record : newest),
    undefined,
  );
}

/** Records by their key's id. */
export function byKey(records: readonly SyncRecord[]): Map<string, SyncRecord[]> {
  const groups = new Map<string, SyncRecord[]>();
  for (const record of records) if (!groups.get(record.id)?.push(record)) groups.set(record.id, [record]);
  return groups;
}

/** A record as it was sent. `JSON.stringify` turns its bytes into an object, which this turns back. */
export function revived(record: SyncRecord): SyncRecord {
  const value: unknown = record.value;
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return record;
  // A Buffer becomes `{ type, data }`, and any other Uint8Array an object with its indexes as names.
  const bytes: unknown[] = 'data' in value && Array.isArray(value.data) ? value.data : Object.values(value);
  return { ...record, value: Buffer.from(bytes as number[]) };
}
