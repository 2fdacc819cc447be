import { dirname, resolve } from 'node:path';
import { mapValues } from '../manifest/fields.js';
import { actionOf } from '../manifest/key-rules.js';
import type { Manifest } from '../manifest/load.js';
import type { Entry, Frozen } from '../manifest/model.js';
import { rebase, wayBetween } from '../manifest/paths.js';
import type { PlannedDocument, PlannedOperation } from '../manifest/planned.generated.js';
import { sectionOf, sections } from '../manifest/sections.js';
import { digestOf, withSortedKeys } from './canonical.js';
import { byId, inferEdges } from './edges.js';
import { planVersionOf } from './version.js';

/** A node of a plan's graph, with the operation that undoes it. */
export type PlanOperation = Frozen<PlannedOperation>;

/** A manifest as a graph of operations. Its enumerable fields are the plan file's. */
export interface Plan extends Frozen<PlannedDocument> {
  /** The absolute folder against which its relative paths resolve. Not enumerable: spreading a plan loses it. */
  readonly directory: string;
}

/** What `createPlan` takes. */
export interface PlanOptions {
  /** Where the plan will be stored; its relative paths are made relative to that. Beside the manifest by default. */
  readonly file?: string | undefined;
}

/** Turns a manifest into a plan. It is a pure function: the same manifest gives the same plan on every machine. */
export function createPlan(manifest: Manifest, { file }: PlanOptions = {}): Plan {
  const directory = file === undefined ? manifest.directory : dirname(resolve(file));
  const way = wayBetween(directory, manifest.directory);
  const { needs, removals } = inferEdges(manifest);
  const needsOf = (id: string): string[] => [...(needs.get(id) ?? [])].sort();
  const operationsFor = (kind: keyof typeof sections): PlanOperation[] =>
    manifest.entries
      .filter((entry) => sectionOf(entry) === sections[kind])
      .sort(byId)
      .map((entry) => operationFor(rebase(entry, way), needsOf(entry.id)));
  const rebased = <Item extends { base?: string }>(items: ReadonlyMap<string, Item>) =>
    withSortedKeys(mapValues(Object.fromEntries(items), (item: Item) => rebase(item, way)));

  const kinds = Object.keys(sections) as (keyof typeof sections)[];
  const removeSources = removals.sort(byId).map(({ id, ...place }): PlanOperation => {
    return { id, op: 'removeSource', needs: needsOf(id), with: withSortedKeys(place), undo: { op: 'restoreSource' } };
  });

  const body = {
    ...(manifest.name !== undefined && { name: manifest.name }),
    ...(manifest.description !== undefined && { description: manifest.description }),
    vars: withSortedKeys(manifest.vars),
    defaults: withSortedKeys(rebase(manifest.defaults, way)),
    volumes: rebased(manifest.volumes),
    stores: rebased(manifest.stores) as Plan['stores'],
    operations: kinds.flatMap((kind) => [...operationsFor(kind), ...(kind === 'key' ? removeSources : [])]),
  };
  const content = { format: 'decamp-plan', version: planVersionOf(body), ...body } as const;
  let digest: string | undefined;
  return planIn(directory, {
    ...content,
    // A router has no use for the digest, and loading Node's crypto module would slow every application's start.
    get digest() {
      return (digest ??= digestOf(content));
    },
  });
}

/** Gives the content of a plan file its folder. */
export function planIn(directory: string, document: Frozen<PlannedDocument>): Plan {
  return Object.defineProperty(document, 'directory', { value: directory }) as Plan;
}

const verbs = { linked: 'link', moved: 'move', local: 'restore', copied: 'copy' } as const;

const keyOperations = {
  move: 'writeKey',
  set: 'setKey',
  change: 'changeKey',
  remove: 'removeKey',
  declare: 'declareKey',
} as const;

function operationFor(entry: Entry, needs: readonly string[]): PlanOperation {
  const { id } = entry;
  switch (entry.kind) {
    case 'directory': {
      const { file, ...fields } = entry;
      const noun = file ? 'File' : 'Directory';
      const back = `${entry.state === 'local' ? 'link' : 'restore'}${noun}` as const;
      const undo = { op: entry.state === 'copied' ? 'removeCopy' : back } as const;
      return { id, op: `${verbs[entry.state]}${noun}`, needs, with: fieldsOf(fields), undo };
    }
    case 'key': {
      const op = keyOperations[actionOf(entry)];
      const undo = op === 'declareKey' ? 'none' : 'revertKey';
      return { id, op, needs, with: fieldsOf(entry), undo: { op: undo } };
    }
    case 'command': {
      const { undo: run, before, ...command } = entry;
      if (command.cwd === undefined && command.base === '.') delete command.base;
      const fields = fieldsOf({ ...command, ...(before && { before: [...new Set(before)].sort() }) });
      return { id, op: 'runCommand', needs, with: fields, undo: run ? { op: 'runCommand', run } : { op: 'none' } };
    }
  }
}

function fieldsOf<Item extends Entry>(entry: Item): Omit<Item, 'id' | 'kind' | 'needs'> {
  return withSortedKeys({ ...entry, id: undefined, kind: undefined, needs: undefined });
}
