import { createHash } from 'node:crypto';
import type { ErrorCode } from '../../errors/error.js';
import type { Assessment, MachineView } from '../../executor/changes/assessment.js';
import { throwIfAborted } from '../../executor/interruption.js';
import { refusalFrom } from '../../executor/refusal.js';
import type { KeyChange, Status, StoreLines } from '../../executor/results.js';
import type { SensitiveValues } from '../../executor/secrets/sensitive-values.js';
import type { Task } from '../../executor/transaction/operation.js';
import type { ResolvedPlan, KeyEntry } from '../../manifest/model.js';
import {
  type Codecs,
  createCodecs,
  fileOf,
  type PendingMasterKey,
  type Protection,
  strongest,
} from '../../stores/index.js';
import { isAvailable } from '../availability.js';
import { Containers } from '../containers.js';
import { containerId, parserOf } from '../content.js';
import type { KeyHooks } from '../hooks.js';
import { emptyLedger, Ledger, ledgerContainer } from '../ledger/ledger.js';
import { type PlannedKey } from '../model.js';
import { followMoves, namePlace, placesOf, planKey } from '../planned-key.js';
import { changeOf, essentialsOf } from '../preview/key-change.js';
import { storeLinesOf } from '../preview/store-lines.js';
import type { PlannedRewrite } from '../run/rewrite-task.js';
import { notingSecured, sensitiveValuesOf } from '../run/run-secrets.js';
import { buildTasks } from '../run/tasks.js';
import { markSensitive } from '../sensitivity.js';
import { outcomeRefusals } from './database-checks.js';
import { decideDismissal, decideMigration } from './decide.js';
import { type SourceRemovals } from './edits.js';
import { editsOf, type Outcome, outcomeOf } from './edits.js';
import { predecessorsOf, PipelineState, requireDistinctPlaces, supersededBy } from './pipeline.js';
import { plannedRemovals } from './planned-removals.js';
import { decideRemovals } from './remove-sources.js';
import { asWholeEdits, noteReshaping, requireSourcesKept, storedAtSource } from './reshape.js';
import { requireTwoFiles } from './same-file.js';

/** The keys' part of a run. */
export interface BuiltKeys {
  /** Empty when a key is refused. */
  readonly tasks: Task[];
  readonly stores: StoreLines[];
  /** The protection of the best-protected place that the run writes to. */
  readonly protection: Protection;
  /** Earlier runs' undo data may hold copies of these containers. Those copies get the same protection. */
  readonly containers: string[];
  readonly fingerprint: string;
  /** The secrets to hide in the output of the run's commands. */
  sensitive(): SensitiveValues;
}

/** Finds the places of a plan's keys on the machine. It reads no value. */
export async function openKeys(plan: ResolvedPlan, view: MachineView, hooks: KeyHooks = {}): Promise<KeyChanges> {
  const codecs = createCodecs(view, plan.defaults);
  const containers = hooks.containers ?? new Containers(view, [...plan.volumes.values()]);
  const keys = new Map<string, PlannedKey>();
  for (const entry of plan.entries) {
    if (entry.kind !== 'key') continue;
    keys.set(entry.id, await planKey(entry, (location) => namePlace(location, plan, codecs, view), containers));
  }
  markSensitive(keys.values());
  const pipelines = new PipelineState(await Ledger.read(view));
  return new KeyChanges({ plan, view, hooks, codecs, containers, keys, pipelines });
}

interface Opened {
  readonly plan: ResolvedPlan;
  readonly view: MachineView;
  readonly hooks: KeyHooks;
  readonly codecs: Codecs;
  readonly containers: Containers;
  readonly keys: ReadonlyMap<string, PlannedKey>;
  readonly pipelines: PipelineState;
}

/** A key that is refused with one of these codes has the status `conflict`. Any other code makes it `unavailable`. */
const conflictCodes: ReadonlySet<ErrorCode | undefined> = new Set<ErrorCode>([
  'COMBINE_INCOMPLETE',
  'DUPLICATE_KEY',
  'INCOMPATIBLE_KEY',
  'INCOMPATIBLE_TYPES',
  'KEY_CONFLICT',
  'PLACES_OVERLAP',
  'SAME_PLACE',
  'SCHEMA_MISMATCH',
  'SHARED_DESTINATION',
  'TRANSFORMATION',
  'TYPE_MISMATCH',
  'VALUE_UNFIT',
]);

/** Compares a plan's keys with the machine. Call `consider` for each key, then `conclude`, then `build`. */
export class KeyChanges {
  readonly #considered: PlannedKey[] = [];
  readonly #superseded: ReadonlySet<PlannedKey>;
  readonly #changes = new Map<PlannedKey, KeyChange>();
  readonly #outcomes: Outcome[] = [];
  readonly #firstRevision: number;
  #masterKeys: readonly PendingMasterKey[] = [];
  #removals: SourceRemovals | undefined;

  constructor(private readonly opened: Opened) {
    const { keys, hooks, view } = opened;
    this.#firstRevision = view.overlay.revision;
    this.#superseded = supersededBy([...(hooks.assigned?.keys() ?? [])].flatMap((id) => keys.get(id) ?? []));
  }

  /** The pipeline edges that the plan lacks because only real paths show them, as `[id, needs]`. */
  edges(): [string, string][] {
    return [...this.opened.keys.values()].flatMap((key) => {
      const known = new Set(key.entry.needs);
      const ids = new Set(predecessorsOf(key).map(({ entry }) => entry.id));
      return [...ids].filter((id) => !known.has(id)).map((id): [string, string] => [key.entry.id, id]);
    });
  }

  /** Whether one of a key's sources may hold a value once the earlier entries are applied. */
  async hasSource(id: string): Promise<boolean> {
    const { keys, containers, pipelines } = this.opened;
    const key = keys.get(id);
    if (!key) return false;
    await followMoves(key, containers);
    for (const source of key.sources) {
      if ((await storedAtSource(key, source, pipelines.ledger).catch(() => null)) !== undefined) return true;
    }
    return key.fault !== undefined;
  }

  /** Decides one key, as if the earlier entries were applied. The sources of a skipped key stay. */
  async consider(entry: KeyEntry, skipReason: string | undefined): Promise<void> {
    const { view, hooks, containers, keys, pipelines } = this.opened;
    const key = keys.get(entry.id);
    if (!key) return;
    this.#considered.push(key);
    if (view.overlay.revision !== this.#firstRevision) await followMoves(key, containers);
    const isDismissed = this.#superseded.has(key);
    const reason = isDismissed ? undefined : (skipReason ?? (await this.#reasonToSkip(entry)));
    if (reason !== undefined) {
      key.decision = { status: 'skipped', reason, isFinished: false, found: [] };
      return;
    }
    await this.#refusing(key, async () => {
      const { destination } = key;
      if (key.fault || !destination) throw key.fault;
      requireDistinctPlaces(key, destination);
      const deciding = { key, destination, pipelines, hooks };
      const assignment = hooks.assigned?.has(entry.id) ? { value: hooks.assigned.get(entry.id) } : undefined;
      key.decision = await (isDismissed ? decideDismissal(deciding, assignment) : decideMigration(deciding));
      await requireTwoFiles(key, view.system);
      noteReshaping(key);
      if (key.decision.write) destination.slot.write(key.decision.write.stored);
    });
  }

  /** Decides which sources are removed, and checks that every edit can be made and written. */
  async conclude(): Promise<Map<string, Assessment>> {
    const { view, pipelines, codecs } = this.opened;
    const keys = this.#considered;
    // After a directory has moved, more keys may share a place with a sensitive key.
    if (view.overlay.revision !== this.#firstRevision) markSensitive(keys);
    for (const key of keys)
      if (key.decision?.status === 'skipped') await this.#refusing(key, () => requireSourcesKept(key));
    const removals = (this.#removals = await decideRemovals(
      keys,
      plannedRemovals(this.opened.plan, this.opened.keys),
      pipelines,
    ));
    for (const [open, edits] of editsOf(keys, removals)) {
      await this.#refusing(
        edits[0]?.key,
        async () => void this.#outcomes.push(await outcomeOf(open, await asWholeEdits(edits), view)),
      );
    }
    for (const { key, error } of await outcomeRefusals(this.#outcomes, this.opened.plan, view)) {
      key?.refusals.push(refusalFrom(error, key.entry.id));
    }
    const sealing = keys.find(({ decision, destination }) => {
      return (
        decision?.write?.value !== undefined && destination?.sealed && destination.codec.protection.kind === 'keychain'
      );
    });
    await this.#refusing(sealing, async () => {
      this.#masterKeys = await codecs.pendingMasterKeys();
      if (this.#masterKeys.length > 0) view.claimStore();
    });
    return new Map(keys.map((key) => [key.entry.id, this.#assess(key, removals)]));
  }

  /** Makes the tasks. Keys with the same wave have no directory or command between them. */
  async build(waveOf: (id: string) => number): Promise<BuiltKeys> {
    const { plan, view } = this.opened;
    const [outcomes, changing] = [this.#outcomes, [...this.#changes.keys()]];
    const isRefused = this.#considered.some(({ refusals }) => refusals.length > 0);
    const decided = {
      entries: plan.entries,
      changing,
      outcomes,
      masterKeys: this.#masterKeys,
      ledger: await this.#ledger(),
    };
    const shared = { system: view.system, overlay: view.overlay, made: new Set<string>() };
    const stores: StoreLines[] = [];
    for (const outcome of outcomes) {
      const lines = await storeLinesOf(outcome);
      if (lines) stores.push(lines);
    }
    const essentials = [...this.#changes].map(([key, change]) => essentialsOf(key, change));
    const protection = strongest([...outcomes.flatMap(protectionsOf), ...changing.flatMap(protectionKeptBy)]);
    return {
      tasks: isRefused ? [] : notingSecured(await buildTasks(decided, waveOf, shared), changing, protection),
      stores,
      protection,
      sensitive: () => sensitiveValuesOf(plan, this.#considered, changing, protection),
      containers: this.#containerIds(),
      fingerprint: createHash('sha256').update(JSON.stringify(essentials)).digest('hex'),
    };
  }

  async #reasonToSkip(entry: KeyEntry): Promise<string | undefined> {
    const { view, hooks } = this.opened;
    if (!isAvailable(entry, view.platform)) return `it is not available on ${view.platform}`;
    const condition = hooks.conditions?.get(entry.id);
    return !condition || (await condition()) ? undefined : 'its condition is false';
  }

  async #refusing(key: PlannedKey | undefined, work: () => Promise<void>): Promise<void> {
    try {
      if (key) await work();
    } catch (error) {
      throwIfAborted(this.opened.view.signal);
      key?.refusals.push(refusalFrom(error, key.entry.id));
    }
  }

  #assess(key: PlannedKey, removals: SourceRemovals): Assessment {
    const { decision, refusals } = key;
    if (refusals[0] || !decision) {
      return { status: conflictCodes.has(refusals[0]?.code) ? 'conflict' : 'unavailable', refusals };
    }
    const change = changeOf(key, removals, this.opened.view.system.files);
    if (!change) {
      const status: Status = decision.status === 'pending' ? 'migrated' : decision.status;
      return { status, reason: decision.reason };
    }
    this.#changes.set(key, change);
    const paths = placesOf(key).flatMap(({ container, slot }) => {
      const file = fileOf(container);
      return file === undefined ? [] : [file, slot.container.now ?? file];
    });
    return { status: 'pending', change, paths: [...new Set(paths)], sharesTask: true };
  }

  async #ledger(): Promise<PlannedRewrite | undefined> {
    const { view, pipelines } = this.opened;
    const edits = this.#removals?.ledgerEdits ?? [];
    if (edits.length === 0) return undefined;
    const container = ledgerContainer(view);
    view.claimStore(container.path);
    const before = pipelines.ledger.content;
    const after = (await parserOf(container))(before ?? emptyLedger).edit(edits);
    const keys = edits.map(({ key }) => ({ key, id: '', place: container.path, sensitive: false }));
    return { container, before, after, keys, secret: true };
  }

  /** Earlier stages of a secret's pipeline held it too, so their containers count even if this run leaves them alone. */
  #containerIds(): string[] {
    const edited = this.#outcomes.flatMap(({ edits }) => edits.map(({ place }) => place));
    const secret = edited.length > 0 ? this.#considered.filter(({ sensitive }) => sensitive).flatMap(placesOf) : [];
    const ids = [...edited, ...secret].flatMap(({ container, located, slot }) => {
      return [containerId(container), containerId(located.container), slot.container.now ?? []].flat();
    });
    return [...new Set(ids)];
  }
}

/**
 * A run may only remove a plain source, because the secure destination has the value already. The undo data then holds
 * that value, and needs the destination's protection.
 */
function protectionKeptBy({ decision, destination }: PlannedKey): Protection[] {
  const isKept = decision?.old !== undefined && decision.write === undefined;
  return destination && isKept ? [destination.codec.protection] : [];
}

/** Removing a keychain item puts its secret into the undo data. An encrypted source stays encrypted there. */
function protectionsOf({ edits, container }: Outcome): Protection[] {
  const guarding = edits.filter(({ value }) => value !== undefined || container.medium === 'keychain');
  return guarding.map(({ place }) => place.codec.protection);
}
