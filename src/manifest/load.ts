import { dirname, resolve } from 'node:path';
import { realFiles } from '../system/node/files.js';
import type { System } from '../system/system.js';
import { assemble, type Declared, type Part } from './assemble.js';
import { checkCommands, checkNeeds } from './checks/commands.js';
import { checkDirectories } from './checks/directories.js';
import { checkExpressions } from './checks/expressions.js';
import { checkKeyRules } from './checks/key-rules.js';
import { checkKeys } from './checks/keys.js';
import { checkLibraryFields } from './checks/library.js';
import { checkStores } from './checks/stores.js';
import { limits } from './limits.js';
import type { Defaults, Entry, StoreSettings, Volume } from './model.js';
import { PartReader } from './reading/includes.js';
import { nodeOf } from './reading/nodes.js';
import { readText, decodeManifest } from './reading/text.js';
import { invalidBecause, positionOf, ProblemList, type Position } from './report.js';
import { sections } from './sections.js';

/** A valid manifest, merged with its includes. `~` and variables are not filled in yet. */
export interface Manifest {
  readonly name?: string;
  readonly description?: string;
  /** The absolute folder to which all its relative paths are relative, those of its includes too. */
  readonly directory: string;
  readonly vars: Readonly<Record<string, string>>;
  readonly defaults: Defaults;
  readonly volumes: ReadonlyMap<string, Volume>;
  readonly stores: ReadonlyMap<string, StoreSettings>;
  /** As declared, with only the `needs` that were written. */
  readonly entries: readonly Entry[];
  /** Where an entry is declared. */
  positionOf(id: string): Position;
}

/** What the loaders take. */
export interface LoadOptions {
  /** Replaces the effects layer. */
  readonly system?: Pick<System, 'files'> | undefined;
}

/** What `manifestFromObject` takes. */
export interface ObjectOptions extends LoadOptions {
  /** The folder to which the object's paths and includes are relative. */
  readonly directory: string;
  /** A manifest to which the object is added, as an include would be. It is not changed. */
  readonly onto?: Manifest | undefined;
  /** Members of the `defaults` of `onto` to leave out, so that the object can replace them. */
  readonly withoutDefaults?: readonly string[] | undefined;
}

const partsOf = new WeakMap<Manifest, readonly Part[]>();

/** Reads and validates a manifest. One `INVALID_MANIFEST` error carries all its problems. */
export async function loadManifest(file: string, options: LoadOptions = {}): Promise<Manifest> {
  const { text, bytes } = decodeManifest(readText(options.system?.files ?? realFiles, resolve(file), file));
  return manifestFromText(file, text, bytes, options);
}

/** Like `loadManifest`, for a caller that has read the file already. */
export async function manifestFromText(file: string, text: string, bytes: number, { system }: LoadOptions) {
  const report = new ProblemList();
  const reader = new PartReader(system?.files ?? realFiles, report);
  await reader.addFile({ path: resolve(file), shown: file }, text, bytes);
  return finish(reader, dirname(resolve(file)), report);
}

/** Validates a manifest or a catalog given in code, as `loadManifest` would its YAML. `version` may be left out. */
export async function manifestFromObject(
  object: unknown,
  { directory, onto, withoutDefaults = [], system }: ObjectOptions,
): Promise<Manifest> {
  const root = nodeOf(object, (path, message) => {
    const problem = { code: 'WRONG_TYPE', message, hint: 'Pass plain data.', field: path.join('.') } as const;
    throw invalidBecause('INVALID_MANIFEST', [problem]);
  });
  const report = new ProblemList();
  const earlier = (onto && partsOf.get(onto))?.map((part) => {
    const kept = Object.entries(part.document.defaults ?? {}).filter(([name]) => !withoutDefaults.includes(name));
    return { ...part, document: { ...part.document, defaults: Object.fromEntries(kept) } };
  });
  const reader = new PartReader(system?.files ?? realFiles, report, earlier);
  await reader.addObject({ root, position: () => ({}), folder: resolve(directory), rejected: new Set() });
  return finish(reader, onto?.directory ?? resolve(directory), report);
}

const itemsOf = <Item>(table: ReadonlyMap<string, Declared<Item>>): Map<string, Item> =>
  new Map([...table].map(([id, { item }]) => [id, item]));

async function finish({ parts, isComplete }: PartReader, directory: string, report: ProblemList): Promise<Manifest> {
  if (!isComplete) report.conclude();
  const written = parts.flatMap(({ document }) => Object.values(sections).map(({ name }) => document[name]));
  if (written.reduce((count, section) => count + Object.keys(section ?? {}).length, 0) > limits.entries) {
    const message = 'the manifest has more than the limit of 200,000 entries';
    report.addAt(parts[0]?.source.position(0) ?? {}, 'LIMIT_EXCEEDED', message, 'Split it in two.');
    report.conclude();
  }

  const assembly = assemble(parts, directory, report);
  for (const check of [
    checkStores,
    checkDirectories,
    checkKeys,
    checkKeyRules,
    checkLibraryFields,
    checkCommands,
    checkNeeds,
  ])
    check(assembly, report);
  await checkExpressions(assembly, report);
  report.conclude();

  const { name, description } = parts[0]?.document ?? {};
  const manifest: Manifest = {
    ...(name !== undefined && { name }),
    ...(description !== undefined && { description: description.trim() }),
    directory,
    vars: Object.fromEntries(itemsOf(assembly.vars)),
    defaults: assembly.defaults,
    volumes: itemsOf(assembly.volumes),
    stores: itemsOf(assembly.stores),
    entries: [...assembly.entries.values()].map(({ item }) => item),
    positionOf(id) {
      const site = assembly.entries.get(id)?.site;
      return site ? positionOf(site, 'name') : {};
    },
  };
  partsOf.set(manifest, parts);
  return manifest;
}
