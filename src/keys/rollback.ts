import { DecampError, type Problem, refused } from '../errors/error.js';
import type { MachineView, Reversal } from '../executor/changes/assessment.js';
import type { UndoneRun } from '../executor/changes/kind.js';
import { refusalFrom } from '../executor/refusal.js';
import type { KeyChange, PlaceChange } from '../executor/results.js';
import type { RecordedStep, RecordedTask, UndoData } from '../executor/transaction/operation.js';
import type { Document } from '../formats/format.js';
import { isIndex } from '../formats/items.js';
import { fileOf } from '../stores/index.js';
import { isObject, sameValue, type Value } from '../values/value.js';
import { Containers } from './containers.js';
import { containerAt, type Content, sameContent } from './content.js';
import { databaseRefusals } from './diff/database-checks.js';
import { requireWritable } from './diff/edits.js';
import { type OpenContainer } from './model.js';
import { show } from './preview/shown.js';
import {
  type FileNote,
  type RewriteFiles,
  rewriteFiles,
  rewrittenFiles,
  type StoreFolder,
} from './run/operations/rewrite-files.js';
import { type RewriteItems, rewriteItems } from './run/operations/rewrite-items.js';
import { getRewrites } from './run/rewrite-data.js';
import { type SharedByKeyTasks, type Phase, type PlannedRewrite, rewriteTask } from './run/rewrite-task.js';
import { revert, type TouchedKey } from './run/rewrite.js';
import { ledgerTaskId } from './run/tasks.js';

/** What the reversals of one rollback share. */
interface Memory extends SharedByKeyTasks {
  readonly containers: Containers;
  /** Each container as the reversals so far leave it. */
  readonly contents: Map<OpenContainer, Content>;
}

interface Reversed {
  readonly open: OpenContainer;
  readonly rewrite: PlannedRewrite;
  /** The container gets back the very bytes that it had. */
  readonly isExact: boolean;
}

/** How one key task of a committed run is undone now. Its steps go in reverse, so sources return first. */
export async function reverseKeys(
  task: RecordedTask,
  { undoData, placeOf }: UndoneRun,
  view: MachineView,
  shared: Map<string, unknown>,
  afterCommand: boolean,
): Promise<Reversal> {
  const { system, overlay } = view;
  const fresh = () => ({
    system,
    overlay,
    made: new Set<string>(),
    containers: new Containers(view),
    contents: new Map(),
  });
  const memory: Memory = (shared.get('keys') as Memory | undefined) ?? fresh();
  shared.set('keys', memory);

  const isLedger = task.id === ledgerTaskId;
  const phases: Phase[] = [];
  const reversed: Reversed[] = [];
  const refusals: Problem[] = [];
  for (const step of task.steps.toReversed()) {
    const { rewrites, made } = await rewritesOf(step, undoData);
    const own: Reversed[] = [];
    for (const rewrite of rewrites) {
      try {
        const named = rewrite.container;
        const file = fileOf(named);
        const container = containerAt(named, file && placeOf(file));
        const found = await reverseRewrite({ ...rewrite, container }, isLedger, memory, view, refusals);
        if (found) own.push(found);
      } catch (error) {
        refusals.push(refusalFrom(error, rewrite.keys[0]?.id || task.id));
      }
    }
    if (own.length === 0) continue;
    const drop = made.toReversed().map((folder) => ({ ...folder, path: overlay.resolve(placeOf(folder.path)).path }));
    phases.push({ relies: latestOf(reversed), rewrites: own.map(({ rewrite }) => rewrite), drop });
    for (const item of own) reversed.push(item);
  }

  const planned = reversed.map(({ open, rewrite }) => ({
    ...rewrite,
    now: open.now,
    id: rewrite.keys[0]?.id ?? task.id,
    afterCommand,
  }));
  for (const { id, error } of await databaseRefusals(planned, view)) refusals.push(refusalFrom(error, id));

  const promised = () => reversed.map(({ open, rewrite }) => ({ ...rewrite, after: memory.contents.get(open) }));
  return {
    changes: isLedger ? [] : changesOf(reversed),
    refusals,
    task: phases.length > 0 ? rewriteTask(memory, phases, promised) : undefined,
  };
}

/** A rollback keeps a master key, because values of other manifests may be encrypted with it by now. */
async function rewritesOf(
  { operation, params, notes }: RecordedStep,
  undoData: UndoData,
): Promise<{ rewrites: PlannedRewrite[]; made: readonly StoreFolder[] }> {
  if (operation === rewriteItems.name) {
    return { rewrites: await getRewrites(undoData, (params as RewriteItems).name), made: [] };
  }
  if (operation !== rewriteFiles.name) return { rewrites: [], made: [] };
  const files = await rewrittenFiles(params as RewriteFiles, notes as FileNote[], undoData);
  const rewrites = files.map(({ rewrite, file }) => ({ ...rewrite, attributes: file }));
  return { rewrites, made: (params as RewriteFiles).make };
}

async function reverseRewrite(
  rewrite: PlannedRewrite,
  isLedger: boolean,
  { containers, contents }: Memory,
  view: MachineView,
  refusals: Problem[],
): Promise<Reversed | undefined> {
  const { open, container } = await containers.reach(rewrite.container);
  const before = contents.has(open) ? contents.get(open) : (await open.read()).content;
  const { content: after, changed, alreadyBack } = await revert(rewrite, before, { canRefuse: true });
  // Later runs keep the ledger up to date, so their changes to it are kept.
  if (!isLedger) {
    const gone = writtenAmong(alreadyBack, rewrite, open);
    for (const key of [...changed, ...gone]) {
      const members = key.sensitive ? [] : changedMembers(key, open.parse(rewrite.after), open.parse(before));
      refusals.push(refusalFrom(changedSince(key, members), key.id));
    }
  }
  if (sameContent(before, after)) return undefined;
  const left = new Set([...changed, ...alreadyBack]);
  const keys = rewrite.keys.filter((key) => !left.has(key));
  const reversal = {
    container,
    now: open.now,
    before,
    after,
    keys,
    attributes: rewrite.attributes,
    extended: rewrite.extended,
  };
  requireWritable(reversal, view);
  contents.set(open, after);
  return { open, rewrite: reversal, isExact: sameContent(after, rewrite.before) };
}

/** If a value that the run added is gone, someone moved or deleted it. Bringing its source back would undo that. */
function writtenAmong(
  keys: readonly TouchedKey[],
  { before, after }: PlannedRewrite,
  open: OpenContainer,
): TouchedKey[] {
  if (keys.length === 0) return [];
  const [old, written] = [open.parse(before), open.parse(after)];
  return keys.filter(({ key }) => old.get(key) === undefined && written.get(key) !== undefined);
}

/** The names in an object, or in a dconf folder, that are no longer as the run left them. */
function changedMembers({ key }: TouchedKey, written: Document, now: Document): string[] {
  const differing = (first: Value | undefined, second: Value | undefined, path: readonly string[]): string[] => {
    if (!isObject(first) || !isObject(second)) return sameValue(first, second) ? [] : [path.join('.')];
    const names = new Set([...first.keys(), ...second.keys()]);
    return [...names].flatMap((name) => differing(first.get(name), second.get(name), [...path, name]));
  };
  try {
    return differing(written.get(key), now.get(key), []).filter(Boolean);
  } catch (error) {
    // The key has become ambiguous or unreachable.
    if (error instanceof DecampError) return [];
    throw error;
  }
}

function changedSince({ place, key }: TouchedKey, members: readonly string[]): DecampError {
  const item = key.some(isIndex) ? ' A list item has to be as the run left it, and at the same position.' : '';
  const hint =
    'A rollback would lose that change. Put the migrated value back or, if a later run changed it, roll that back first.';
  const more = members.length > 10 ? ` and ${members.length - 10} more` : '';
  const which = members.length > 0 ? `, in ${members.slice(0, 10).join(', ')}${more}` : '';
  return refused('KEY_CHANGED', `${place} has changed since the run${which}`, hint + item);
}

/** Each container once, with the content that its last reversal so far gives it. */
function latestOf(reversed: readonly Reversed[]): PlannedRewrite[] {
  return [...new Map(reversed.map(({ open, rewrite }) => [open, rewrite])).values()];
}

function changesOf(reversed: readonly Reversed[]): KeyChange[] {
  const changes = new Map<string, KeyChange & { places: PlaceChange[]; warnings: string[] }>();
  for (const { open, rewrite, isExact } of reversed) {
    const [before, after] = [open.parse(rewrite.before), open.parse(rewrite.after)];
    for (const touched of rewrite.keys) {
      const { id, sensitive } = touched;
      const place = placeChangeOf(touched, before, after);
      if (!place) continue;
      if (!changes.has(id))
        changes.set(id, { id, kind: 'key', action: 'restore', sensitive, places: [], warnings: [] });
      changes.get(id)?.places.push(place);
      if (isExact) continue;
      // In a file that has changed since the run, a key may return to another line than it had.
      const { key } = touched;
      const use = { key, isDialectGuessed: false, isSource: false, leaves: false, keepsText: false };
      changes.get(id)?.warnings.push(...(after.review?.({ ...use, written: after.get(key) }) ?? []));
    }
  }
  return [...changes.values()];
}

function placeChangeOf(
  { key, place, sensitive }: TouchedKey,
  before: Document,
  after: Document,
): PlaceChange | undefined {
  const [old, value] = [before.get(key), after.get(key)];
  if (sameValue(old, value)) return undefined;
  return {
    place,
    effect: value === undefined ? 'remove' : 'write',
    old: show(old, sensitive),
    new: show(value, sensitive),
  };
}
