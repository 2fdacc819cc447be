import { isDeepStrictEqual } from 'node:util';
import { quoted } from '../errors/suggest.js';
import { checkFields, checkVariables, type Variables } from './checks/variables.js';
import type { Defaults, Entry, StoreSettings, Volume } from './model.js';
import { normaliseDefaults, normaliseStore } from './normalise.js';
import { rebase, wayBetween } from './paths.js';
import { placeVariablesOf } from './place-variables.js';
import { mention, type ProblemList, type ManifestSpot, type ManifestSource } from './report.js';
import { sections } from './sections.js';
import type { WrittenDocument } from './written.generated.js';

/** One file or catalog that has passed the schema. */
export interface Part {
  readonly source: ManifestSource;
  readonly document: WrittenDocument;
  /** Its real path; undefined for a catalog in code. */
  readonly file: string | undefined;
}

/** Something declared, and where. */
export interface Declared<Item> {
  readonly item: Item;
  readonly site: ManifestSpot;
}

/** All files and catalogs merged, with their relative paths made relative to one folder. */
export interface Assembly {
  readonly vars: Variables['declared'];
  readonly defaults: Defaults;
  readonly volumes: ReadonlyMap<string, Declared<Volume>>;
  readonly stores: ReadonlyMap<string, Declared<StoreSettings>>;
  readonly entries: ReadonlyMap<string, Declared<Entry>>;
}

/** Whether the schema has accepted all of a volume, store or entry. */
export const isSound = ({ source, path }: ManifestSpot): boolean =>
  source.rejected.size === 0 || !source.rejected.has(JSON.stringify([...path, '*']));

/** The variables for the places of directories and files, each with the text that it is made of. */
function placesIn(parts: readonly Part[]): Variables['declared'] {
  const places = new Map<string, Declared<string>>();
  // Most manifests use none, and a large one should not pay for two variables an entry.
  if (!parts.some(({ document }) => /\$\{ *(directories|files)\./.test(JSON.stringify(document)))) return places;
  const volumes = new Map(parts.flatMap(({ document }) => Object.entries(document.volumes ?? {})));
  for (const { source, document } of parts) {
    for (const { name: section, entriesIn } of [sections.directory, sections.file]) {
      for (const [name, { entry, text }] of placeVariablesOf(entriesIn(document), (id) => volumes.get(id))) {
        places.set(name, { item: text, site: { source, path: [section, entry.id] } });
      }
    }
  }
  return places;
}

/** Merges the parts, and reports what is declared twice. */
export function assemble(parts: readonly Part[], directory: string, report: ProblemList): Assembly {
  function declare<Item>(table: Map<string, Declared<Item>>, item: Item, site: ManifestSpot, mayRepeat: boolean): void {
    const id = String(site.path.at(-1));
    const earlier = table.get(id);
    if (!earlier) return void table.set(id, { item, site });
    if (mayRepeat && isDeepStrictEqual(earlier.item, item)) return;
    const message = `${quoted(id)} is declared twice: here and as ${mention(earlier.site)}`;
    const acrossSections = earlier.site.path[0] !== site.path[0];
    const hint = acrossSections
      ? 'Rename one: directories, files, keys and commands share their ids.'
      : 'Rename or remove one.';
    report.add(site, 'DUPLICATE', message, hint, 'name');
  }

  const vars = new Map<string, Declared<string>>();
  const defaults = new Map<string, Declared<Defaults>>();
  const volumes = new Map<string, Declared<Volume>>();
  const stores = new Map<string, Declared<StoreSettings>>();
  const entries = new Map<string, Declared<Entry>>();
  for (const { source, document } of parts) {
    for (const [name, text] of Object.entries(document.vars ?? {})) {
      declare(vars, text, { source, path: ['vars', name] }, true);
    }
  }
  const variables = checkVariables(vars, placesIn(parts), report);

  for (const { source, document, file } of parts) {
    const way = wayBetween(directory, source.folder);
    const prepare = <Item extends { readonly base?: string }>(item: Item, site: ManifestSpot): Item =>
      rebase(checkFields(item, site, variables, report), way);
    // Catalogs in code cannot include each other, so each may repeat an identical store or volume.
    const add = <Item extends { readonly base?: string }>(
      table: Map<string, Declared<Item>>,
      path: readonly string[],
      item: Item,
    ): void => declare(table, prepare(item, { source, path }), { source, path }, !file && !('kind' in item));

    for (const [name, value] of Object.entries(normaliseDefaults(document.defaults ?? {}))) {
      const setting = prepare<Defaults>({ [name]: value }, { source, path: ['defaults'] });
      declare(defaults, setting, { source, path: ['defaults', name] }, true);
    }
    for (const [id, volume] of Object.entries(document.volumes ?? {})) {
      add(volumes, ['volumes', id], { ...volume, path: volume.path ?? '.' });
    }
    for (const [id, store] of Object.entries(document.stores ?? {})) add(stores, ['stores', id], normaliseStore(store));
    for (const { name, entriesIn } of Object.values(sections)) {
      for (const entry of entriesIn(document)) add(entries, [name, entry.id], entry);
    }
  }
  const settings = [...defaults.values()].map(({ item }) => item);
  return { vars, defaults: Object.assign({}, ...settings), volumes, stores, entries };
}
