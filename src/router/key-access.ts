import { DecampError } from '../errors/error.js';
import type { KeyEntry } from '../manifest/model.js';
import type { Value } from '../values/value.js';
import { keyFailure, RouterError, routerErrorOf } from './errors.js';
import type { Migration } from './migration-context.js';
import { FirstReads } from './first-read.js';
import { Reader } from './reader.js';
import type { Registry } from './registry.js';
import { resultOf, type MigrationResult } from './results.js';
import type { Assignment, SyncResult } from './sync/exchange.js';
import { isSyncable } from './sync/syncable.js';
import {
  byKey,
  isNewer,
  newestOf,
  revived,
  type SyncDelivery,
  type SyncRecord,
  type SyncTransport,
} from './sync/transport.js';
import { MigrationTally } from './tally.js';
import type { Turns } from './turns.js';

let loading: Promise<typeof import('./writer.js')> | undefined;

/** Most starts of an application only read, and should not pay for loading the code that writes. */
const writer = () => (loading ??= import('./writer.js'));

/** The parts of a router that stay the same when a catalog is added. */
export interface RouterParts {
  readonly turns: Turns;
  readonly values: Migration['values'];
  readonly transport: SyncTransport | undefined;
}

/**
 * Carries out the router's calls on one registry. It works with exact `Value`s, which the router converts to plain
 * ones.
 */
export class KeyAccess {
  readonly reader: Reader;
  readonly #firstReads: FirstReads;

  constructor(
    readonly registry: Registry,
    private readonly parts: RouterParts,
  ) {
    this.reader = new Reader(registry);
    this.#firstReads = new FirstReads(registry);
  }

  async get(entry: KeyEntry): Promise<Value | undefined> {
    const { reader } = this;
    await this.#firstReads.before(entry, (ids) =>
      this.parts.turns.take(() => this.#migrate(ids, 'lazy', new MigrationTally())),
    );
    const value = await reader.read(entry);
    if (value !== undefined) return value;
    // No source holds a value. Another process may have migrated the key since the first read, so read it again.
    if (!(await reader.needsLock(entry))) return reader.read(entry);
    return this.parts.turns.take(async () => {
      const migratedMeanwhile = await reader.read(entry);
      if (migratedMeanwhile !== undefined) return migratedMeanwhile;
      await this.#migrate([entry.id], 'lazy', new MigrationTally());
      return reader.read(entry);
    });
  }

  /** Sets and removes keys together. Returns false, and writes nothing, unless each key has its `expected` value. */
  async assign(
    assignments: readonly Assignment[],
    expected: ReadonlyMap<string, Value | undefined> = new Map(),
  ): Promise<boolean> {
    const { turns, transport } = this.parts;
    const { assign, quickSet, sendIfSmall } = await writer();
    const [only] = assignments.length === 1 && expected.size === 0 ? assignments : [];
    const records = await turns.take(async () => {
      const isDone = only?.value !== undefined && (await quickSet(this.registry, this.reader, only.entry, only.value));
      return isDone ? new Map<string, SyncRecord>() : assign(this.registry, assignments, expected);
    });
    for (const id of expected.keys()) this.reader.forgetValue(id);
    for (const { entry } of assignments) this.reader.forgetValue(entry.id);
    for (const { entry, value } of assignments) {
      const record = records?.get(entry.id);
      if (record && transport && entry.syncPolicy === 'automaticSmall')
        await sendIfSmall(this.registry, transport, record, value);
    }
    return records !== undefined;
  }

  /** Migrates one key now, and says why if there was nothing to migrate. */
  force(entry: KeyEntry): Promise<MigrationResult> {
    const { id } = entry;
    return this.#reporting(async (tally) => {
      await this.#migrate([id], 'forced', tally, id);
      const reason = tally.skipped.get(id);
      if (reason !== undefined) {
        return [
          new RouterError('CONDITION_NOT_MET', `"${id}" is not migrated: ${reason}`, 'Try again once it holds.', {
            id,
          }),
        ];
      }
      if (
        tally.migrated.has(id) ||
        entry.pattern ||
        entry.state === 'absent' ||
        (await this.reader.read(entry)) !== undefined
      )
        return [];
      return [
        new RouterError('SOURCE_NOT_FOUND', `no source of "${id}" holds a value`, 'There is nothing to migrate.', {
          id,
        }),
      ];
    });
  }

  /** Migrates all of these keys that have something to migrate. One that fails does not hold back the others. */
  async sweep(ids: readonly string[]): Promise<MigrationResult> {
    if (ids.length === 0) return resultOf(new MigrationTally(), [], 0);
    const inHalves = async (some: readonly string[], tally: MigrationTally): Promise<RouterError[]> => {
      try {
        await this.#migrate(some, 'forced', tally);
        return [];
      } catch (error) {
        const failure = keyFailure(error, some[0]);
        if (some.length <= 1) return [failure];
        const half = some.length / 2;
        return [...(await inHalves(some.slice(0, half), tally)), ...(await inHalves(some.slice(half), tally))];
      }
    };
    return this.#reporting((tally) => inHalves(ids, tally));
  }

  async snapshot(remote: readonly SyncRecord[] = []): Promise<{ records: SyncRecord[]; errors: RouterError[] }> {
    const keys: KeyEntry[] = [];
    const errors: RouterError[] = [];
    for (const entry of [...this.registry.keys.values()].filter(isSyncable)) {
      // A value that is still in a legacy store is this device's value too.
      await this.get(entry).then(
        () => keys.push(entry),
        (error: unknown) => errors.push(keyFailure(error, entry.id)),
      );
    }
    const { snapshot } = await writer();
    const taken = await this.parts.turns.take(() => snapshot(this.registry, keys, remote));
    return { records: taken.records, errors: [...errors, ...taken.errors] };
  }

  async push(): Promise<SyncResult> {
    const delivery = await this.#delivery();
    // If no record can be read, the passphrase is probably mistyped. Send nothing, because no other device could read
    // it.
    if (delivery.records.length === 0 && delivery.problems?.length) return { keys: [], errors: errorsOf(delivery) };
    const { records, errors } = await this.snapshot(delivery.records);
    const remote = byKey(delivery.records);
    const due = records.filter((record) => isNewer(record, newestOf(remote.get(record.id))));
    if (due.length > 0) await this.#transport().send(due);
    return { keys: due.map(({ id }) => id), errors: [...errorsOf(delivery), ...errors] };
  }

  async pull(records?: readonly SyncRecord[]): Promise<SyncResult> {
    const delivery = await this.#delivery(records);
    for (const id of byKey(delivery.records).keys()) {
      const entry = this.registry.keys.get(id);
      // Migrate a legacy value first, so that the pull that replaces it can be rolled back. If that fails, the pull
      // still goes ahead.
      if (entry && isSyncable(entry)) await this.get(entry).catch((error: unknown) => keyFailure(error, id));
    }
    const { receive } = await writer();
    const { keys, errors } = await this.parts.turns.take(() => receive(this.registry, delivery.records));
    return { keys, errors: [...errorsOf(delivery), ...errors] };
  }

  async #delivery(records?: readonly SyncRecord[]): Promise<SyncDelivery> {
    const delivery = records ? { records } : await this.#transport().receive();
    return { ...delivery, records: delivery.records.map(revived) };
  }

  #transport(): SyncTransport {
    if (this.parts.transport) return this.parts.transport;
    throw new RouterError('VALIDATION', 'the router has no sync transport', 'Open it with the option `sync`.', {
      kind: 'invalid',
    });
  }

  async #migrate(
    ids: readonly string[],
    mode: Migration['mode'],
    tally: MigrationTally,
    repeats?: string,
  ): Promise<void> {
    const { migrate } = await writer();
    try {
      await migrate({ registry: this.registry, mode, repeats, values: this.parts.values, tally }, ids);
    } finally {
      // This run, or an earlier one in another process, may have created a master key. Drop the cached keys.
      this.reader.forgetKeys();
    }
  }

  async #reporting(work: (tally: MigrationTally) => Promise<RouterError[]>): Promise<MigrationResult> {
    const { clock } = this.registry.context.system;
    const [start, tally] = [clock.now(), new MigrationTally()];
    const errors = await this.parts.turns.take(() => work(tally)).catch((error: unknown) => [routerErrorOf(error)]);
    return resultOf(tally, errors, clock.now() - start);
  }
}

function errorsOf({ problems = [] }: SyncDelivery): RouterError[] {
  return problems.map(({ code, message, hint }) => routerErrorOf(new DecampError('refused', code, message, hint)));
}
