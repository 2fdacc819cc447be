import type {
  PlannedCommand,
  PlannedDefaults,
  PlannedDirectory,
  PlannedEncryption,
  PlannedKey,
  PlannedKeyMaterial,
  PlannedPatternStep,
  PlannedSecurity,
  PlannedSource,
  PlannedStore,
  PlannedVolume,
} from './planned.generated.js';
import type { WrittenStore } from './written.generated.js';

// The model is the normalised form that a plan holds, so its fields come from schemas/plan.schema.json.

/** Read-only at every depth. */
export type Frozen<T> = T extends object ? { readonly [Field in keyof T]: Frozen<T[Field]> } : T;

export type { KeyPath } from '../values/key-path.js';

/** The base folder of a directory. */
export type DirectoryType = NonNullable<PlannedDirectory['type']>;
/** A property of files that a volume may be unable to keep. */
export type Loss = NonNullable<PlannedDirectory['allowLoss']>[number];

interface EntryBase {
  readonly id: string;
  readonly needs: readonly string[];
}

/** A folder that receives directories. */
export type Volume = Frozen<PlannedVolume>;

/** A directory or a file, and where it belongs. Only `state: local` can do without both `volume` and `to`. */
export interface DirectoryEntry extends EntryBase, Frozen<PlannedDirectory> {
  readonly kind: 'directory';
  /** It is a single file, which moves as a tree of one entry. */
  readonly file?: true;
  /** The id of the entry whose `match` found it. */
  readonly matchOf?: string;
}

/** Where a master key comes from. */
export type KeyMaterial = Frozen<PlannedKeyMaterial>;
/** How values are sealed. */
export type Encryption = Frozen<PlannedEncryption>;
/** What Apple's keychain asks before it releases an item. */
export type KeychainProtection = Pick<Security, 'accessibility' | 'accessControl' | 'enforce'>;
/** The short form `security: encrypted` becomes `{ type: 'encrypted' }`. */
export type Security = Frozen<PlannedSecurity>;

/** The types of store that a manifest can name. */
export type StoreTypeName = PlannedStore['type'] | WrittenStore['type'];

/** A store as declared. */
export interface StoreSettings extends Omit<Frozen<PlannedStore>, 'type'> {
  /** A built-in type, or `custom` with `provider`. */
  readonly type: string;
}

/** Settings that all stores share. */
export type Defaults = Frozen<PlannedDefaults>;
/** A step of a key's path that the data decides. */
export type PatternStep = Frozen<PlannedPatternStep>;
/** A place where a value used to be kept. */
export type KeySource = Frozen<PlannedSource>;
/** Where and how a value is kept. */
export type KeyLocation = Omit<KeySource, 'optional'>;

/** A key with its sources. `catalog` is the `name` of the manifest file that declares it. */
export interface KeyEntry extends EntryBase, Frozen<PlannedKey> {
  readonly kind: 'key';
}

/** A command. `timeout` is in seconds; `triggers` is empty when it follows any change. */
export interface CommandEntry extends EntryBase, Frozen<PlannedCommand> {
  readonly kind: 'command';
  readonly undo?: readonly string[];
}

/** Anything that has an id and can change. */
export type Entry = DirectoryEntry | KeyEntry | CommandEntry;

/** A `removeSource` operation of a plan. */
export interface PlannedRemoval extends EntryBase, Pick<KeyLocation, 'store' | 'key' | 'within'> {}

/** A plan resolved against a machine: variables filled in, paths absolute, entries in dependency order. */
export interface ResolvedPlan {
  readonly name?: string;
  readonly vars: Readonly<Record<string, string>>;
  /** The names of the environment variables that were filled in. */
  readonly environment?: readonly string[];
  /** The destinations that were filled in as variables, by the id of their entry. */
  readonly namedDestinations?: ReadonlyMap<string, string>;
  /** For each key, the entries whose destinations its own fields name. */
  readonly destinationsUsed?: ReadonlyMap<string, readonly string[]>;
  readonly defaults: Defaults;
  readonly volumes: ReadonlyMap<string, Volume>;
  readonly stores: ReadonlyMap<string, StoreSettings>;
  /** Each entry's `needs` holds its inferred edges too, and the commands that come `before` it. */
  readonly entries: readonly Entry[];
  /** The sources that the plan removes. Each one needs the keys that read it. */
  readonly removals: readonly PlannedRemoval[];
  /** The commands as written, with `${...}` in place: the only form that may be shown or journalled. */
  readonly writtenCommands: ReadonlyMap<string, CommandEntry>;
}
