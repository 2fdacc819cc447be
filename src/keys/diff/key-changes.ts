import type { Assessment, MachineView } from '../../executor/changes/assessment.js';
import { conditionFacts, conditionIsFalse, unmetCondition } from '../../executor/changes/conditions.js';
import { stopIfAborted, throwIfAborted } from '../../executor/interruption.js';
import { refusalFrom } from '../../executor/refusal.js';
import type { KeyChange } from '../../executor/results.js';
import { actionOf, isInPlace, isPattern, isRule } from '../../manifest/key-rules.js';
import type { KeyLocation } from '../../manifest/model.js';
import type { ResolvedPlan, KeyEntry } from '../../manifest/model.js';
import { type Codecs, createCodecs, fileOf, type PendingMasterKey } from '../../stores/index.js';
import type { Value } from '../../values/value.js';
import { isAvailable } from '../availability.js';
import type { ContainerFinder } from '../containers.js';
import { Containers } from '../containers.js';
import { parserOf } from '../content.js';
import type { KeyHooks } from '../hooks.js';
import { emptyLedger, Ledger, ledgerContainer } from '../ledger/ledger.js';
import { type PlannedKey } from '../model.js';
import { expandPattern, type Expanding, hasResults, reserveSources } from '../patterns/expand.js';
import { followMoves, namePlace, planKey } from '../planned-key.js';
import { changeOf } from '../preview/key-change.js';
import { keyReader, requireOnePlace } from '../read-key.js';
import type { PlannedRewrite } from '../run/rewrite-task.js';
import { markSensitive } from '../sensitivity.js';
import { assessKey } from './assess-key.js';
import { buildKeys, type BuiltKeys } from './build.js';
import { outcomeRefusals } from './database-checks.js';
import { ignoreRefusal } from './decide.js';
import { decideDismissal, decideMigration } from './decide.js';
import { type SourceRemovals } from './edits.js';
import { editsOf, type Outcome, outcomeOf } from './edits.js';
import { markRemovableFiles } from './finish-file.js';
import { usesSecretVariable } from './given-value.js';
import { decideInPlace } from './in-place.js';
import { KeyExpressions } from './key-expressions.js';
import { predecessorsOf, PipelineState, requireDistinctPlaces, supersededBy } from './pipeline.js';
import { plannedRemovals } from './planned-removals.js';
import { decideRemovals } from './remove-sources.js';
import { asWholeEdits, noteReshaping, requireSourcesKept, storedAtSource } from './reshape.js';
import { dataAfter, notIdempotent, ResultingContainers } from './result.js';
import { holdBackRemoval, requireSoleWriter, writesThatAreLost } from './rule-conflicts.js';
import { requireTwoFiles } from './same-file.js';
import { markShiftingLists } from './shifting-lists.js';

/** Finds the places of a plan's keys on the machine. It reads no value. */
export async function openKeys(plan: ResolvedPlan, view: MachineView, hooks: KeyHooks = {}): Promise<KeyChanges> {
  const codecs = createCodecs(view, plan.defaults);
  const containers = hooks.containers ?? new Containers(view, [...plan.volumes.values()]);
  return compare({ plan, view, hooks, codecs, containers, pipelines: new PipelineState(await Ledger.read(view)) });
}

async function compare(opening: Omit<Opened, 'keys' | 'expressions' | 'name'>): Promise<KeyChanges> {
  const { plan, view, codecs, containers } = opening;
  const name = (location: KeyLocation) => namePlace(location, plan, codecs, view);
  const isSecret = usesSecretVariable(plan, view.system.machine.env);
  const keys = new Map<string, PlannedKey>();
  for (const entry of plan.entries) {
    if (entry.kind !== 'key') continue;
    const key = await planKey(entry, name, containers);
    key.sensitive = isSecret(entry);
    keys.set(entry.id, key);
  }
  markSensitive(keys.values());
  return new KeyChanges({ ...opening, keys, name, expressions: new KeyExpressions(plan.vars) });
}

interface Opened {
  readonly plan: ResolvedPlan;
  readonly view: MachineView;
  readonly hooks: KeyHooks;
  readonly codecs: Codecs;
  readonly containers: ContainerFinder;
  readonly expressions: KeyExpressions;
  readonly name: Expanding['name'];
  /** Set when the keys are compared with the result of a run: the keys of that run. */
  readonly earlier?: readonly PlannedKey[];
  readonly keys: ReadonlyMap<string, PlannedKey>;
  readonly pipelines: PipelineState;
}

/** Compares a plan's keys with the machine. Call `consider` for each key, then `conclude`, then `build`. */
export class KeyChanges {
  readonly #considered: PlannedKey[] = [];
  /** The entries in the order in which they were considered, each with the reason for skipping it. */
  readonly #order = new Map<KeyEntry, string | undefined>();
  readonly #matches = new Map<PlannedKey, PlannedKey[]>();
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
    if (isInPlace(key.entry) || isPattern(key.entry)) return true;
    await followMoves(key, containers);
    for (const source of key.sources) {
      if ((await storedAtSource(key, source, pipelines.ledger).catch(() => null)) !== undefined) return true;
    }
    return key.fault !== undefined;
  }

  /** A key's value at its own place, before any key is written. */
  async stored(id: string): Promise<Value | undefined> {
    const { plan, view, codecs, containers, keys } = this.opened;
    const key = keys.get(id);
    if (!key) return undefined;
    const reader = keyReader(plan, key.entry, view, codecs);
    return reader.valueIn((await (await containers.reach(reader.container)).open.read()).document);
  }

  /** Decides one key, as if the earlier entries were applied. The sources of a skipped key stay. */
  async consider(entry: KeyEntry, skipReason: string | undefined): Promise<void> {
    const { view, containers, keys } = this.opened;
    const key = keys.get(entry.id);
    if (!key) return;
    this.#considered.push(key);
    this.#order.set(key.entry, skipReason);
    if (view.overlay.revision !== this.#firstRevision) await followMoves(key, containers);
    const isDismissed = this.#superseded.has(key);
    const reason = isDismissed ? undefined : (skipReason ?? (await this.#reasonToSkip(entry)));
    if (reason !== undefined) {
      key.decision = { status: 'skipped', reason, isFinished: false, found: [] };
      return;
    }
    if (!isPattern(entry)) return this.#refusing(key, () => this.#decide(key, isDismissed));
    await this.#refusing(key, async () => {
      if (isDismissed) requireOnePlace({ ...entry, pattern: { key: [] } });
      const matches = await expandPattern(key, this.#expanding());
      this.#matches.set(key, matches);
      const isDone =
        matches.length > 0 ||
        actionOf(entry) === 'remove' ||
        (await hasResults(key, this.#expanding()).catch(ignoreRefusal));
      key.decision = {
        ...(isDone ? { status: 'migrated' } : { status: 'missing', reason: 'nothing matches' }),
        isFinished: true,
        found: [],
      };
    });
    for (const match of this.#matches.get(key) ?? []) {
      this.#considered.push(match);
      await this.#refusing(match, () => this.#decide(match, false));
    }
  }

  async #decide(key: PlannedKey, isDismissed: boolean): Promise<void> {
    const { view, hooks, pipelines, expressions } = this.opened;
    const { destination, entry } = key;
    if (key.fault || !destination) throw key.fault;
    requireDistinctPlaces(key, destination);
    const deciding = { key, destination, pipelines, hooks, expressions, home: view.home };
    const assignment = hooks.assigned?.has(entry.id) ? { value: hooks.assigned.get(entry.id) } : undefined;
    const decide = isInPlace(entry) ? decideInPlace : decideMigration;
    key.decision = await (isDismissed ? decideDismissal(deciding, assignment) : decide(deciding));
    requireSoleWriter(key);
    await requireTwoFiles(key, view.system);
    noteReshaping(key);
    // Like a source, a key with `state: absent` stays visible until all keys are decided.
    const { write } = key.decision;
    if (write && (isDismissed || write.action !== 'remove')) destination.slot.write(write.stored);
  }

  #expanding(): Expanding {
    const keys = () => [...(this.opened.earlier ?? []), ...this.#considered];
    return {
      ...this.opened,
      written: () => keys().flatMap(({ destination, decision }) => (decision?.write && destination) ?? []),
    };
  }

  /** Decides which sources are removed, and checks that every edit can be made and written. */
  async conclude(): Promise<Map<string, Assessment>> {
    const { plan, view, codecs } = this.opened;
    const keys = this.#considered;
    const removals = await this.#decideRemovals();
    markRemovableFiles(keys, plan, view.system.files);
    for (const [open, edits] of editsOf(keys, removals)) {
      await this.#refusing(edits[0]?.key, () => markShiftingLists(open, edits));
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
    this.#noteChanges(removals);
    await this.#refuseRepeats();
    const entries = keys.filter(({ match }) => !match);
    return new Map(entries.map((key) => [key.entry.id, assessKey(key, this.#matches.get(key), this.#changes)]));
  }

  async #decideRemovals(): Promise<SourceRemovals> {
    const { plan, view, pipelines, keys: byId } = this.opened;
    const keys = this.#considered;
    // After a directory has moved or a pattern has matched, more keys may share a place with a sensitive key.
    if (view.overlay.revision !== this.#firstRevision || this.#matches.size > 0) markSensitive(keys);
    const mayRemove = keys.some(({ decision }) => decision?.found.length || decision?.write?.action === 'remove');
    for (const key of keys.filter(({ decision }) => decision?.status === 'skipped')) {
      const readers =
        mayRemove && isPattern(key.entry) ? await reserveSources(key, this.#expanding()).catch(ignoreRefusal) : [];
      for (const reader of [key, ...(readers ?? [])]) await this.#refusing(key, () => requireSourcesKept(reader));
    }
    for (const key of keys) if (key.entry.state === 'absent') await this.#refusing(key, () => holdBackRemoval(key));
    const removals = (this.#removals = await decideRemovals(keys, plannedRemovals(plan, byId), pipelines));
    for (const [key, error] of writesThatAreLost(keys, removals)) key.refusals.push(refusalFrom(error, key.entry.id));
    return removals;
  }

  #noteChanges(removals: SourceRemovals): void {
    for (const key of this.#considered) {
      const change = key.refusals.length === 0 && changeOf(key, removals, this.opened.view.system.files);
      if (change) this.#changes.set(key, change);
    }
    for (const { open, container, edits, before, after } of this.#outcomes) {
      const key = open.removeWhenEmpty && before && !after ? edits.at(-1)?.key : undefined;
      const change = key && this.#changes.get(key);
      const file = { place: `${fileOf(container)} (the file, which has no key left)`, effect: 'remove' } as const;
      if (key && change) this.#changes.set(key, { ...change, places: [...change.places, file] });
    }
  }

  /** Compares the keys with the result of this run, and refuses those for which a second run would have work. */
  async #refuseRepeats(): Promise<void> {
    const { plan, view, hooks, containers, keys, pipelines } = this.opened;
    const entries = [...this.#order.keys()];
    const isRefused = this.#considered.some(({ refusals }) => refusals.length > 0);
    // An application may store any value, even one that a rule would change.
    const migrates = [...this.#changes.keys()].some(({ decision }) => !decision?.dismissed);
    if (!migrates || isRefused || !entries.some(isRule)) return;
    const ledger = await Ledger.of((await this.#ledger())?.after ?? pipelines.ledger.content, view);
    const again = await compare({
      ...this.opened,
      hooks: { ...hooks, assigned: undefined },
      containers: new ResultingContainers(containers, this.#outcomes),
      pipelines: new PipelineState(ledger),
      earlier: this.#considered,
    });
    const facts = conditionFacts(view, plan);
    const data = dataAfter(this.#outcomes, view, (id) => again.stored(id));
    for (const [entry, reason] of this.#order) {
      const key = keys.get(entry.id) as PlannedKey;
      const { when = '' } = entry;
      const isAskedAgain =
        /stored|pathExists/.test(when) && (reason ?? conditionIsFalse(when)) === conditionIsFalse(when);
      const skip = async () => (isAskedAgain ? unmetCondition(when, facts, data) : reason);
      await this.#refusing(key, async () =>
        again.consider(entry, this.#superseded.has(key) ? 'it is set' : await skip()),
      );
    }
    again.#noteChanges(await again.#decideRemovals());
    for (const key of again.#considered) {
      const [work, first] = [key.refusals[0] ?? again.#changes.get(key), keys.get(key.entry.id)];
      if (work && first?.refusals.length === 0)
        first.refusals.push(refusalFrom(notIdempotent(first.entry, work), key.entry.id));
    }
  }

  /** Makes the tasks. Keys with the same wave have no directory or command between them. */
  async build(waveOf: (id: string) => number): Promise<BuiltKeys> {
    const compared = {
      keys: this.#considered,
      changes: this.#changes,
      outcomes: this.#outcomes,
      masterKeys: this.#masterKeys,
    };
    return buildKeys({ ...compared, ledger: await this.#ledger() }, this.opened.plan, this.opened.view, waveOf);
  }

  async #reasonToSkip(entry: KeyEntry): Promise<string | undefined> {
    const { view, hooks } = this.opened;
    if (!isAvailable(entry, view.platform)) return `it is not available on ${view.platform}`;
    const condition = hooks.conditions?.get(entry.id);
    return !condition || (await condition()) ? undefined : 'its condition is false';
  }

  async #refusing(key: PlannedKey | undefined, work: () => Promise<void>): Promise<void> {
    await stopIfAborted(this.opened.view.signal);
    try {
      if (key) await work();
    } catch (error) {
      throwIfAborted(this.opened.view.signal);
      key?.refusals.push(refusalFrom(error, key.entry.id));
    }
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
}
