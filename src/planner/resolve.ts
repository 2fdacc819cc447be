import { resolve } from 'node:path';
import type { ErrorCode } from '../errors/error.js';
import { quoted, suggest } from '../errors/suggest.js';
import { mapFields, mapValues, type Role } from '../manifest/fields.js';
import { limits } from '../manifest/limits.js';
import type { CommandEntry, DirectoryEntry, Entry, ResolvedPlan } from '../manifest/model.js';
import { innerFault, isUnderHome, tidyInnerPath } from '../manifest/paths.js';
import { namesAPlace, type PlaceVariable, placeVariablesOf } from '../manifest/place-variables.js';
import { destinationOf } from '../manifest/places.js';
import { invalidBecause, type Problem } from '../manifest/report.js';
import { sectionOf, sections } from '../manifest/sections.js';
import { beginsWithReference, parseTemplate, variablesIn, type Reference } from '../manifest/templates.js';
import { isNamedFolder } from '../stores/types/index.js';
import { orderGraph } from './order.js';
import { destinationsUsed, placesUsed, withInheritedConditions } from './place-uses.js';
import type { Plan, PlanOperation } from './plan.js';

/** The values that a plan gets from the machine. */
export interface Bindings {
  /** What `~` stands for. */
  readonly home: string;
  /** Overrides the plan's `vars`. The values are taken as they are, but for a leading `~`. */
  readonly vars?: Readonly<Record<string, string>> | undefined;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Where an entry that gives `type` and `name` is on this machine. */
  readonly sourceOf?: (entry: DirectoryEntry) => string | undefined;
}

/** Fills in `~` and variables and makes paths absolute. One `invalid` error carries all that is missing or wrong. */
export function resolvePlan(plan: Plan, bindings: Bindings): ResolvedPlan {
  const written = entriesOf(plan);
  const resolver = new Resolver(plan, written, bindings);
  const table = <Item extends object>(section: string, items: Readonly<Record<string, Item>>) =>
    new Map(Object.entries(mapValues(items, (item: Item, id) => resolver.item(item, `${section}.${id}`))));
  const [volumes, stores] = [new Map(Object.entries(plan.volumes)), new Map(Object.entries(plan.stores))];
  const uses = placesUsed({ entries: written, vars: plan.vars, volumes, stores });
  const resolved: ResolvedPlan = {
    ...(plan.name !== undefined && { name: plan.name }),
    vars: Object.fromEntries(resolver.vars),
    defaults: resolver.item(plan.defaults, 'defaults'),
    volumes: table('volumes', plan.volumes),
    stores: table('stores', plan.stores),
    entries: written.map((entry) =>
      resolver.item(withFolder(withInheritedConditions(entry, uses.get(entry.id))), fieldOf(entry)),
    ),
    removals: plan.operations.flatMap(({ id, op, needs, with: source }) =>
      op === 'removeSource' ? { id, needs, ...resolver.item<typeof source & { base?: string }>(source, id) } : [],
    ),
    namedDestinations: resolver.namedDestinations,
    ...(uses.size > 0 && { destinationsUsed: destinationsUsed({ entries: written, vars: plan.vars, volumes }) }),
    environment: [...resolver.environment],
    writtenCommands: new Map(written.flatMap((entry) => (entry.kind === 'command' ? [[entry.id, entry]] : []))),
  };
  const problems = [...resolver.problems.values()];
  if (problems[0]) throw invalidBecause(problems[0].code, problems);
  return resolved;
}

const fieldOf = (entry: Entry): string => `${sectionOf(entry).name}.${entry.id}`;

/** A command runs in the folder of its manifest unless it names another. */
const withFolder = (entry: Entry): Entry => (entry.kind === 'command' ? { cwd: entry.base ?? '.', ...entry } : entry);

/**
 * The plan's entries, in dependency order. A removal is part of the change of the keys that read the source, so it is
 * not an entry. A command that needs a removal also needs those keys, so no edge is lost.
 */
function entriesOf({ operations }: Plan): Entry[] {
  const removals = new Set(operations.filter(({ op }) => op === 'removeSource').map(({ id }) => id));
  const entries = operations.flatMap((operation) => {
    const needs = operation.needs.filter((id) => !removals.has(id));
    return entryOf(operation, needs) ?? [];
  });
  const ranked = entries.toSorted((first, second) => sections[first.kind].rank - sections[second.kind].rank);
  const byId = new Map(ranked.map((entry) => [entry.id, entry]));
  return orderGraph(byId.keys(), (id) => byId.get(id)?.needs ?? []).map((id) => byId.get(id) as Entry);
}

function entryOf(operation: PlanOperation, needs: readonly string[]): Entry | undefined {
  const { id } = operation;
  switch (operation.op) {
    case 'removeSource':
      return undefined;
    case 'writeKey':
    case 'setKey':
    case 'changeKey':
    case 'removeKey':
    case 'declareKey':
      return { kind: 'key', id, needs, ...operation.with };
    case 'runCommand': {
      const command: CommandEntry = { kind: 'command', id, needs, ...operation.with };
      return operation.undo.run ? { ...command, undo: operation.undo.run } : command;
    }
    case 'linkDirectory':
    case 'moveDirectory':
    case 'restoreDirectory':
    case 'copyDirectory':
      return { kind: 'directory', id, needs, ...operation.with };
    case 'linkFile':
    case 'moveFile':
    case 'restoreFile':
    case 'copyFile':
      return { kind: 'directory', file: true, id, needs, ...operation.with };
  }
}

/** The values of a plan's variables on one machine, and the problems met while using them. */
class Resolver {
  readonly vars = new Map<string, string>();
  readonly environment = new Set<string>();
  /** By message, so that a variable that is missing in many places is reported once. */
  readonly problems = new Map<string, Problem>();
  /** Variables whose problem has been reported. Later uses of them are not reported again. */
  readonly #broken = new Set<string>();
  readonly namedDestinations = new Map<string, string>();
  /** The variables whose values are being worked out. */
  readonly #open = new Set<string>();
  readonly #placeValues = new Map<string, string | undefined>();
  #places: ReadonlyMap<string, PlaceVariable> | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly entries: readonly Entry[],
    private readonly bindings: Bindings,
  ) {
    const declared = new Map(Object.entries(plan.vars));
    for (const [name, text] of Object.entries(bindings.vars ?? {})) {
      if (declared.has(name)) this.vars.set(name, this.#withHome(String(text)));
      else {
        const hint = suggest(name, [...declared.keys()], 'Declare it under "vars" in the manifest.');
        this.#report('UNKNOWN_VARIABLE', '--var', `the manifest has no variable ${quoted(name)}`, hint);
      }
    }
    // In this order, a long chain of variables needs no deep recursion.
    for (const name of orderGraph(declared.keys(), (each) => variablesIn(declared.get(each) ?? ''))) {
      this.#variable(name, `vars.${name}`);
    }
  }

  #variable(name: string, field: string): string | undefined {
    if (this.vars.has(name) || this.#broken.has(name)) return this.vars.get(name);
    if (this.#placeValues.has(name)) return this.#placeValues.get(name);
    const again = 'Write the plan again.';
    if (this.#open.has(name)) return this.#report('VARIABLE_CYCLE', field, `${quoted(name)} refers to itself`, again);
    if (namesAPlace(name)) this.#places ??= placeVariablesOf(this.entries, (id) => this.plan.volumes[id]);
    const place = this.#places?.get(name);
    if (!place && !Object.hasOwn(this.plan.vars, name)) {
      return this.#report('UNKNOWN_VARIABLE', field, `no variable is named ${quoted(name)}`, again);
    }
    this.#open.add(name);
    const value = place ? this.#pathOf(place) : this.#fill(this.plan.vars[name] ?? '', `vars.${name}`);
    this.#open.delete(name);
    if (place) this.#placeValues.set(name, value);
    else if (value === undefined) this.#broken.add(name);
    else this.vars.set(name, value);
    return value;
  }

  /** Fills in only the fields of one side, because an entry's destination may use its source. */
  #pathOf({ entry, side }: PlaceVariable): string | undefined {
    const { id, kind, state, base, path, type, name, to, as, volume } = entry;
    const common = { id, kind, state, base, needs: [] };
    if (side === 'source') {
      const source = this.item({ ...common, path, type, name }, fieldOf(entry));
      const found = source.path ?? this.bindings.sourceOf?.(source);
      const message = `the source of ${quoted(id)} is not known here`;
      return found ?? this.#report('UNKNOWN_VARIABLE', fieldOf(entry), message, 'Give the entry a "path".');
    }
    const declared = volume === undefined ? undefined : this.plan.volumes[volume];
    const filled = this.item({ ...common, to, as }, fieldOf(entry));
    const destination = destinationOf(filled, declared && this.item(declared, `volumes.${volume}`));
    if (destination !== undefined) this.namedDestinations.set(id, destination);
    return destination;
  }

  /** A volume, store, entry or the defaults, resolved. */
  item<Item extends { readonly base?: string }>(written: Item, at: string): Item {
    const { base, ...item } = written;
    return mapFields(item, (text, role, path) => {
      if (role === 'text' && !text.includes('${')) return text;
      const field = `${at}.${path.join('.')}`;
      const value = this.#fill(text, field, role);
      if (value === undefined) return text;
      if (role === 'path') {
        const isNamed = path.at(-1) === 'directory' && isNamedFolder(value);
        return isNamed ? value : this.#absolute(text, value, base, field);
      }
      if (role !== 'inner') return value;
      const fault = innerFault(value, path.at(-1));
      const hint = 'Give the variable a relative path without "..".';
      if (fault) this.#report('PATH_ESCAPES', field, `with its variables filled in, ${quoted(text)} ${fault}`, hint);
      return tidyInnerPath(value);
    }) as Item;
  }

  #absolute(text: string, value: string, base: string | undefined, field: string): string {
    const { directory } = this.plan;
    if (directory === undefined && !value.startsWith('/')) {
      const hint = 'Pass the object that createPlan or loadPlan returned, not a copy of it.';
      this.#report('INVALID_PLAN', field, 'the plan has relative paths, but has lost its folder', hint);
      return value;
    }
    if (value.startsWith('/')) return resolve(value);
    if (!beginsWithReference(text)) return resolve(directory, value);
    // Without a `base`, the manifest expected an absolute path. So the caller gave this one, relative to its own
    // folder.
    const folder = base === undefined ? '.' : resolve(directory, parseTemplate(base).join(''));
    return resolve(folder, this.#withHome(value));
  }

  #withHome(text: string): string {
    if (!isUnderHome(text)) return text;
    const home = resolve(this.bindings.home);
    return text === '~' ? home : `${home.replace(/\/$/, '')}${text.slice(1)}`;
  }

  /** Fills in variables. A `${...}` inside a value stays as text. Undefined when a problem was reported. */
  #fill(text: string, field: string, role: Role = 'argument'): string | undefined {
    const values = parseTemplate(text).map((part, index) => {
      const value = typeof part === 'string' ? part : this.#valueOf(part, field);
      if (typeof part !== 'string' && value === '' && part.fallback !== '' && (role === 'path' || role === 'inner')) {
        // "${drive}/data" would quietly become "/data", and "~/.cache/${app}" the whole cache.
        const [kind, hint] = part.isEnv
          ? ['environment variable', 'Set it.']
          : ['variable', `Pass --var ${part.name}=...`];
        return this.#report('EMPTY_VARIABLE', field, `the ${kind} ${quoted(part.name)} is empty, in a path`, hint);
      }
      const isWritten = typeof part === 'string' || value === part.fallback;
      const isHome = index === 0 && isWritten && role !== 'text' && role !== 'inner';
      return isHome && value !== undefined ? this.#withHome(value) : value;
    });
    if (values.includes(undefined)) return undefined;
    if (values.reduce((length, value = '') => length + value.length, 0) <= limits.expandedCharacters) {
      return values.join('');
    }
    return this.#report(
      'LIMIT_EXCEEDED',
      field,
      'its variables expand beyond the limit of 1 MiB',
      'Use shorter values.',
    );
  }

  #valueOf({ name, isEnv, fallback }: Reference, field: string): string | undefined {
    if (!isEnv) return this.#variable(name, field);
    this.environment.add(name);
    const value = Object.hasOwn(this.bindings.env, name) ? this.bindings.env[name] : undefined;
    if (fallback !== undefined) return value || fallback;
    const hint = `Set it, or give it a fallback: \${env.${name}:-value}.`;
    return value ?? this.#report('ENV_NOT_SET', field, `the environment variable ${name} is not set`, hint);
  }

  #report(code: ErrorCode, field: string, message: string, hint: string): undefined {
    if (!this.problems.has(message)) this.problems.set(message, { code, field, message, hint });
  }
}
