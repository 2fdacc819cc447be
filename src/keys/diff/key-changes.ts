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
import { decideDismissal, decideMigration } from './decide.js';
import { type SourceRemovals } from './edits.js';
import { editsOf, type Outcome, outcomeOf } from './edits.js';
import { predecessorsOf, PipelineState, requireDistinctPlaces, supersededBy } from './pipeline.js';
import { plannedRemovals } from './planned-removals.js';
import { decideRemovals } from './remove-sources.js';
import { asWholeEdits, noteReshaping, requireNotStarved, storedAtSource } from './reshape.js';
import { requireTwoFiles } from './same-file.js';

/** The keys' part of a run. */
export interface BuiltKeys {
  /** None when a key is refused. */
  readonly tasks: Task[];
  readonly stores: StoreLines[];
  /** That of the best-protected place that the run writes to. */
  readonly protection: Protection;
  /** The containers whose contents in earlier runs' undo data are to be protected as well. */
  readonly containers: string[];
  readonly fingerprint: string;
  /** What the output of the run's commands is searched for. */
  sensitive(): SensitiveValues;
}

/** Finds the places of a job's keys on the machine. It reads no value. */
export async function openKeys(job: ResolvedPlan, view: MachineView, hooks: KeyHooks = {}): Promise<KeyChanges> {
  const codecs = createCodecs(view, job.defaults);
  const containers = hooks.containers ?? new Containers(view, [...job.volumes.values()]);
  const keys = new Map<string, PlannedKey>();
  for (const entry of job.entries) {
    if (entry.kind !== 'key') continue;
    keys.set(entry.id, await planKey(entry, (location) => namePlace(location, job, codecs, view), containers));
  }
  markSensitive(keys.values());
  const progress = new PipelineState(await Ledger.read(view));
  return new KeyChanges({ job, view, hooks, codecs, containers, keys, progress });
}

interface Opened {
  readonly job: ResolvedPlan;
  readonly view: MachineView;
  readonly hooks: KeyHooks;
  readonly codecs: Codecs;
  readonly containers: Containers;
  readonly keys: ReadonlyMap<string, PlannedKey>;
  readonly progress: PipelineState;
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

/** A job's keys while they are held against the machine: `consider` each, then `settle`, then `build`. */
export class KeyChanges {
  readonly #considered: PlannedKey[] = [];
  readonly #superseded: ReadonlySet<PlannedKey>;
  readonly #changes = new Map<PlannedKey, KeyChange>();
  readonly #outcomes: Outcome[] = [];
  readonly #firstRevision: number;
  #masterKeys: readonly PendingMasterKey[] = [];
  #draining: SourceRemovals | undefined;

  constructor(private readonly opened: Opened) {
    const { keys, hooks, view } = opened;
    this.#firstRevision = view.overlay.revision;
    this.#superseded = supersededBy([...(hooks.assigned?.keys() ?? [])].flatMap((id) => keys.get(id) ?? []));
  }

  /** Pipeline edges, as `[id, needs]`, that only real paths show. */
  edges(): [string, string][] {
    return [...this.opened.keys.values()].flatMap((key) => {
      const known = new Set(key.entry.needs);
      const ids = new Set(predecessorsOf(key).map(({ entry }) => entry.id));
      return [...ids].filter((id) => !known.has(id)).map((id): [string, string] => [key.entry.id, id]);
    });
  }

  /** Whether one of a key's sources may hold a value, once the entries before it have had their turn. */
  async hasSource(id: string): Promise<boolean> {
    const { keys, containers, progress } = this.opened;
    const key = keys.get(id);
    if (!key) return false;
    await followMoves(key, containers);
    for (const source of key.sources) {
      if ((await storedAtSource(key, source, progress.ledger).catch(() => null)) !== undefined) return true;
    }
    return key.fault !== undefined;
  }

  /** Decides one key, seeing the effects of the entries before it. A skipped key keeps its sources from going. */
  async consider(entry: KeyEntry, skipReason: string | undefined): Promise<void> {
    const { view, hooks, containers, keys, progress } = this.opened;
    const key = keys.get(entry.id);
    if (!key) return;
    this.#considered.push(key);
    if (view.overlay.revision !== this.#firstRevision) await followMoves(key, containers);
    const isDismissed = this.#superseded.has(key);
    const reason = isDismissed ? undefined : (skipReason ?? (await this.#reasonToSkip(entry)));
    if (reason !== undefined) {
      key.decision = { status: 'skipped', reason, settled: false, holders: [] };
      return;
    }
    await this.#refusing(key, async () => {
      const { destination } = key;
      if (key.fault || !destination) throw key.fault;
      requireDistinctPlaces(key, destination);
      const turn = { key, destination, progress, hooks };
      const assignment = hooks.assigned?.has(entry.id) ? { value: hooks.assigned.get(entry.id) } : undefined;
      key.decision = await (isDismissed ? decideDismissal(turn, assignment) : decideMigration(turn));
      await requireTwoFiles(key, view.system);
      noteReshaping(key);
      if (key.decision.write) destination.slot.write(key.decision.write.stored);
    });
  }

  /** Decides which sources go, and checks that every edit can be made and written. */
  async conclude(): Promise<Map<string, Assessment>> {
    const { view, progress, codecs } = this.opened;
    const keys = this.#considered;
    // Moved directories can have brought further keys together.
    if (view.overlay.revision !== this.#firstRevision) markSensitive(keys);
    for (const key of keys)
      if (key.decision?.status === 'skipped') await this.#refusing(key, () => requireNotStarved(key));
    const draining = (this.#draining = await decideRemovals(
      keys,
      plannedRemovals(this.opened.job, this.opened.keys),
      progress,
    ));
    for (const [open, edits] of editsOf(keys, draining)) {
      await this.#refusing(
        edits[0]?.key,
        async () => void this.#outcomes.push(await outcomeOf(open, await asWholeEdits(edits), view)),
      );
    }
    const sealing = keys.find(({ decision, destination }) => {
      return (
        decision?.write?.value !== undefined && destination?.sealed && destination.codec.protection.kind === 'keychain'
      );
    });
    await this.#refusing(sealing, async () => {
      this.#masterKeys = await codecs.pendingMasterKeys();
      if (this.#masterKeys.length > 0) view.claim(view.home);
    });
    return new Map(keys.map((key) => [key.entry.id, this.#assess(key, draining)]));
  }

  /** Makes the tasks. Keys with the same wave have no directory or command between them. */
  async build(waveOf: (id: string) => number): Promise<BuiltKeys> {
    const { job, view } = this.opened;
    const [outcomes, changing] = [this.#outcomes, [...this.#changes.keys()]];
    const isRefused = this.#considered.some(({ refusals }) => refusals.length > 0);
    const settled = {
      entries: job.entries,
      changing,
      outcomes,
      masterKeys: this.#masterKeys,
      ledger: await this.#ledger(),
    };
    const ground = { system: view.system, overlay: view.overlay, made: new Set<string>() };
    const stores: StoreLines[] = [];
    for (const outcome of outcomes) {
      const lines = await storeLinesOf(outcome);
      if (lines) stores.push(lines);
    }
    const essentials = [...this.#changes].map(([key, change]) => essentialsOf(key, change));
    const protection = strongest([...outcomes.flatMap(protectionsOf), ...changing.flatMap(protectionKeptBy)]);
    return {
      tasks: isRefused ? [] : notingSecured(await buildTasks(settled, waveOf, ground), changing, protection),
      stores,
      protection,
      sensitive: () => sensitiveValuesOf(job, this.#considered, changing, protection),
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

  #assess(key: PlannedKey, draining: SourceRemovals): Assessment {
    const { decision, refusals } = key;
    if (refusals[0] || !decision) {
      return { status: conflictCodes.has(refusals[0]?.code) ? 'conflict' : 'unavailable', refusals };
    }
    const change = changeOf(key, draining, this.opened.view.system.files);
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
    const { view, progress } = this.opened;
    const edits = this.#draining?.ledgerEdits ?? [];
    if (edits.length === 0) return undefined;
    const container = ledgerContainer(view);
    const before = progress.ledger.content;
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

/** A run that only removes a plain source puts a value into its undo data that is secured at its destination. */
function protectionKeptBy({ decision, destination }: PlannedKey): Protection[] {
  const isKept = decision?.old !== undefined && decision.write === undefined;
  return destination && isKept ? [destination.codec.protection] : [];
}

/** Removing a keychain item puts its secret into the undo data, whereas a sealed source stays sealed there. */
function protectionsOf({ edits, container }: Outcome): Protection[] {
  const guarding = edits.filter(({ value }) => value !== undefined || container.medium === 'keychain');
  return guarding.map(({ place }) => place.codec.protection);
}
