import { dirname } from 'node:path';
import type { Task } from '../../executor/transaction/operation.js';
import type { Entry } from '../../manifest/model.js';
import type { Container, PendingMasterKey, FileContainer } from '../../stores/index.js';
import { describeContainer } from '../../stores/index.js';
import { type Content, sameContent } from '../content.js';
import { addTo, edited, netOf, type Outcome } from '../diff/edits.js';
import type { PlannedEdit } from '../diff/planned-edit.js';
import { endsMoveInFile } from '../diff/moved-text.js';
import { isUntypedBytes } from '../ledger/noted-types.js';
import { placesOf } from '../planned-key.js';
import type { OpenContainer } from '../model.js';
import { type PlannedKey } from '../model.js';
import { createMasterKeys } from './operations/rewrite-master-keys.js';
import { putRewrites } from './rewrite-data.js';
import { type SharedByKeyTasks, type PlannedRewrite, rewriteTask } from './rewrite-task.js';
import type { Rewrite } from './rewrite.js';
import { type Touch, touchedKeys } from './touched-keys.js';

/** What key tasks are built from. */
export interface DecidedKeys {
  readonly entries: readonly Entry[];
  /** The keys that have a change, in order. */
  readonly changing: readonly PlannedKey[];
  readonly outcomes: readonly Outcome[];
  readonly masterKeys: readonly PendingMasterKey[];
  readonly ledger: PlannedRewrite | undefined;
}

/** The id of the task that edits the ledger. No entry can have it. */
export const ledgerTaskId = ':ledger';
const masterTaskId = ':master-keys';

interface Batch {
  readonly group: unknown;
  readonly wave: number;
  readonly keys: PlannedKey[];
  readonly edits: Map<OpenContainer, PlannedEdit[]>;
}

/** One task for each wave of each connected group of containers, after one for new master keys. */
export async function buildTasks(
  decided: DecidedKeys,
  waveOf: (id: string) => number,
  shared: SharedByKeyTasks,
): Promise<Task[]> {
  const { outcomes, masterKeys, ledger } = decided;
  const contents = new Contents(outcomes);
  const tasks: Task[] = masterKeys.length > 0 ? [masterTask(decided)] : [];
  if (ledger) {
    const body = rewriteTask(shared, [{ relies: [], rewrites: [ledger] }], () => []);
    tasks.push({ id: ledgerTaskId, kind: 'key', entries: [], needs: [], ...body });
  }
  const latest = new Map<unknown, string>();

  for (const [index, { group, keys, edits }] of batchesOf(decided, waveOf).entries()) {
    const net = [...edits].map(([open, all]) => [open, netOf(all)] as const);
    const writes = await contents.rewrite(net, false);
    const destinations = await contents.ofDestinations(keys);
    const removals = await contents.rewrite(net, true);
    const phases = [
      { relies: [], rewrites: writes },
      { relies: destinations.map(([, relied]) => relied), rewrites: removals },
    ];
    const promised = () => destinations.map(([open, relied]) => ({ ...relied, after: contents.latest(open, relied) }));
    const id = `:keys-${index + 1}`;
    const sealsAnew = masterKeys.length > 0 && keys.some(({ destination }) => destination?.sealed);
    // Readers take no lock, so the ledger must have a value's type before the value appears.
    const noted = ledger && keys.some(({ destination }) => destination && isUntypedBytes(destination));
    const needs = [latest.get(group), sealsAnew ? masterTaskId : undefined, noted ? ledgerTaskId : undefined].filter(
      (need) => need !== undefined,
    );
    tasks.push({
      id,
      kind: 'key',
      entries: [...new Set(keys.map(({ entry }) => entry.id))],
      needs,
      ...rewriteTask(shared, phases, promised),
    });
    latest.set(group, id);
  }
  return tasks;
}

/** The content of each container after the phases built so far. */
class Contents {
  readonly #outcomes: ReadonlyMap<OpenContainer, Outcome>;
  readonly #latest = new Map<OpenContainer, Content>();

  constructor(outcomes: readonly Outcome[]) {
    this.#outcomes = new Map(outcomes.map((outcome) => [outcome.open, outcome]));
  }

  latest(open: OpenContainer, { before }: { readonly before: Content }): Content {
    return this.#latest.has(open) ? this.#latest.get(open) : before;
  }

  /** The rewrites for the writes, or the removals, among each container's edits. */
  async rewrite(
    all: readonly (readonly [OpenContainer, PlannedEdit[]])[],
    removesSource: boolean,
  ): Promise<PlannedRewrite[]> {
    const rewrites: PlannedRewrite[] = [];
    for (const [open, candidates] of all) {
      const outcome = this.#outcomes.get(open);
      // A move within one file is one write, so that the key can stay on its line.
      const edits = candidates.filter((edit) => (edit.removesSource && !endsMoveInFile(edit)) === removesSource);
      if (!outcome || !edits[0]) continue;
      const before = this.latest(open, outcome);
      const after = edits.length === outcome.edits.length ? outcome.after : await edited(open, before, edits);
      if (sameContent(before, after)) continue;
      this.#latest.set(open, after);
      const secret = outcome.edits.some(({ key, value }) => key.sensitive && value !== undefined);
      const keys = touchedKeys(edits);
      rewrites.push({
        container: edits[0].place.container,
        now: open.now,
        before,
        after,
        keys,
        secret,
        sources: sourceFilesOf(edits),
      });
    }
    return rewrites;
  }

  /** What the destinations of some keys held before the run, and hold now. */
  async ofDestinations(keys: readonly PlannedKey[]): Promise<[OpenContainer, PlannedRewrite][]> {
    const found = new Map<OpenContainer, Omit<PlannedRewrite, 'keys'>>();
    const touches = new Map<OpenContainer, Touch[]>();
    for (const key of keys) {
      const { destination, decision } = key;
      if (!destination || (decision?.write === undefined && decision?.old === undefined)) continue;
      const open = destination.slot.container;
      if (!found.has(open)) {
        const { content: before } = await open.read();
        const after = this.latest(open, { before });
        found.set(open, { container: destination.container, now: open.now, before, after });
      }
      const slot = destination.slot.replacedAround() ?? destination.slot;
      addTo(touches, open, { key, place: { ...destination, slot } });
    }
    return [...found].map(([open, rewrite]) => [open, { ...rewrite, keys: touchedKeys(touches.get(open) ?? []) }]);
  }
}

/** The files that some writes take their values from. */
function sourceFilesOf(edits: readonly PlannedEdit[]): FileContainer[] {
  const found = edits.flatMap(({ key, value }) => (value === undefined ? [] : (key.decision?.found ?? [])));
  const files = found.flatMap(({ used, place: { container } }) =>
    used && container.medium === 'file' ? container : [],
  );
  return [...new Map(files.map((file) => [file.path, file])).values()];
}

function batchesOf({ entries, changing, outcomes }: DecidedKeys, waveOf: (id: string) => number): Batch[] {
  const groups = new Groups();
  // Two tasks of one wave would wait for each other if each held a key that needs one of the other's.
  for (const { id, needs } of entries) for (const need of needs) if (waveOf(need) === waveOf(id)) groups.join(id, need);
  for (const key of changing) {
    for (const { slot, container } of placesOf(key)) {
      groups.join(key.entry.id, slot.container);
      if (container.format === 'raw' || container.medium !== 'file') groups.join(key.entry.id, familyOf(container));
    }
  }

  const batches = new Map<unknown, Map<number, Batch>>();
  function batchOf({ entry: { id } }: PlannedKey): Batch {
    const [group, wave] = [groups.of(id), waveOf(id)];
    const waves = batches.get(group) ?? new Map<number, Batch>();
    const batch: Batch = waves.get(wave) ?? { group, wave, keys: [], edits: new Map() };
    batches.set(group, waves.set(wave, batch));
    return batch;
  }
  const isChanging = new Set(changing);
  for (const key of changing) batchOf(key).keys.push(key);
  for (const { open, edits } of outcomes) {
    const timed = edits.map((edit) => (edit.removesSource ? withLastReader(edit, isChanging, waveOf) : edit));
    const last = timed.reduce((a, b) => (waveOf(b.key.entry.id) > waveOf(a.key.entry.id) ? b : a));
    for (const edit of timed) {
      // All edits count items as they were before the run, so an item goes only with the container's last edits.
      const waits = edit.removesSource && edit.place.slot.parent?.shifts;
      const place = { ...edit.place, container: last.place.container };
      addTo(batchOf((waits ? last : edit).key).edits, open, waits ? { ...edit, place } : edit);
    }
  }
  return [...batches.values()].flatMap((waves) => [...waves.values()]).sort((a, b) => a.wave - b.wave);
}

/** Gives a removal to the last key that reads the source, so that the source stays until all of them are written. */
function withLastReader(
  edit: PlannedEdit,
  changing: ReadonlySet<PlannedKey>,
  waveOf: (id: string) => number,
): PlannedEdit {
  let last = edit;
  function waitFor(key: PlannedKey, container: Container) {
    if (!changing.has(key) || waveOf(key.entry.id) <= waveOf(last.key.entry.id)) return;
    last = { ...edit, key, place: { ...edit.place, container } };
  }
  // Real paths show every key that reads the source, and where the source is by the time that key is written.
  for (const slot of edit.place.slot.related()) {
    for (const key of slot.readers)
      waitFor(key, (key.sources.find((source) => source.slot === slot) ?? edit.place).container);
  }
  // The plan can name more keys: those that read a neighbouring file, such as `[a, b]` beside `a`.
  for (const key of edit.needs ?? []) {
    const { container } = last.place;
    if (key.sources.some((source) => familyOf(source.container) === familyOf(container))) waitFor(key, container);
  }
  return last;
}

/** Containers that hold one key each share a task with their neighbours, so that they need few journal records. */
function familyOf(container: Container): string {
  return `:${container.medium === 'file' ? dirname(container.path) : container.medium}`;
}

/** Disjoint sets. */
class Groups {
  readonly #parents = new Map<unknown, unknown>();

  of(member: unknown): unknown {
    let root = member;
    while (this.#parents.has(root)) root = this.#parents.get(root);
    for (let node = member; node !== root;) {
      const parent = this.#parents.get(node);
      this.#parents.set(node, root);
      node = parent;
    }
    return root;
  }

  join(first: unknown, second: unknown): void {
    const [a, b] = [this.of(first), this.of(second)];
    if (a !== b) this.#parents.set(a, b);
  }
}

function masterTask({ masterKeys, outcomes }: DecidedKeys): Task {
  const rewrites = masterKeys.map(({ container, bytes }): Rewrite => {
    const keys = [{ key: [], id: masterTaskId, place: describeContainer(container), sensitive: true }];
    return { container, before: undefined, after: bytes, keys };
  });
  const dependents = outcomes.flatMap(({ open, before, edits }): Rewrite[] => {
    const keys = touchedKeys(edits.filter(({ place }) => place.sealed));
    return keys.length > 0 ? [{ container: open.named, before: undefined, after: before, keys }] : [];
  });
  return {
    id: masterTaskId,
    kind: 'key',
    entries: [],
    needs: [],
    async run({ tag, undoData, step }) {
      const names = { name: `${tag}-master`, dependents: `${tag}-dependents` };
      await putRewrites(undoData, names.name, rewrites);
      await putRewrites(undoData, names.dependents, dependents);
      await step(createMasterKeys, names);
    },
  };
}
