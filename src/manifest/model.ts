import type { ValueType } from './value.js';

export type KeyPath = readonly string[];
export type DirectoryType =
  | 'applicationSupport'
  | 'preferences'
  | 'containers'
  | 'groupContainers'
  | 'caches'
  | 'webKit'
  | 'httpStorages'
  | 'applicationScripts'
  | 'logs'
  | 'savedState'
  | 'dotFolder'
  | 'custom';
export type Loss = 'symlinks' | 'hardLinks' | 'modes' | 'owners' | 'xattrs' | 'acls' | 'specialFiles' | 'flags';

interface EntryBase {
  readonly id: string;
  readonly when?: string;
  readonly needs: readonly string[];
  readonly description?: string;
}

export interface Volume {
  readonly path: string;
  readonly mounted?: boolean;
}

export interface DirectoryEntry extends EntryBase {
  readonly kind: 'directory';
  readonly path?: string;
  readonly type?: DirectoryType;
  readonly name?: string;
  /** Optional only for `state: local`. */
  readonly volume?: string;
  readonly as?: string;
  readonly state: 'linked' | 'local' | 'moved';
  readonly create?: boolean;
  readonly adopt?: boolean;
  readonly onConflict?: 'fail' | 'keepLocal' | 'keepVolume';
  readonly verify?: 'content' | 'device';
  readonly allowInUse?: boolean;
  readonly allowLoss?: readonly Loss[];
  readonly allowProtected?: boolean;
}

export type KeyMaterial =
  | { readonly keychain: { readonly service?: string; readonly account?: string } }
  | { readonly env: string }
  | { readonly file: string }
  | { readonly command: readonly string[] }
  | { readonly provider: string };

export interface Encryption {
  readonly cipher?: 'chacha20-poly1305' | 'aes-256-gcm';
  readonly derivation?: 'hkdf-sha256' | 'pbkdf2-sha256';
  readonly iterations?: number;
  readonly salt?: string;
  readonly info?: string;
  readonly keyMaterial?: KeyMaterial;
}

export interface KeychainProtection {
  readonly accessibility?: string;
  readonly accessControl?: string;
  readonly enforce?: boolean;
}

/** The short form `security: encrypted` becomes `{ type: 'encrypted' }`. */
export interface Security extends Encryption, KeychainProtection {
  readonly type: 'none' | 'keychain' | 'encrypted';
}

export interface StoreSettings extends Encryption, KeychainProtection {
  /** A built-in type, or `custom` with `provider`. */
  readonly type: string;
  readonly path?: string;
  readonly dialect?: string;
  readonly suite?: string;
  readonly group?: string;
  readonly directory?: string;
  readonly subDirectory?: string;
  readonly service?: string;
  readonly provider?: string;
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface Defaults {
  readonly appId?: string;
  readonly service?: string;
  readonly group?: string;
  readonly subDirectory?: string;
  readonly encryption?: Encryption;
  readonly syncSize?: number;
}

/** Where and how a value is kept. */
export interface KeyLocation {
  readonly store: string;
  readonly key: KeyPath;
  readonly type?: ValueType;
  readonly schema?: Readonly<Record<string, unknown>>;
  readonly serializer?: string;
  readonly security?: Security;
}

export interface KeySource extends KeyLocation {
  readonly optional?: boolean;
}

export interface KeyEntry extends EntryBase, KeyLocation {
  readonly kind: 'key';
  readonly from?: readonly KeySource[];
  readonly combine?: Readonly<Record<string, KeySource>>;
  readonly transform?: string;
  readonly keepSource?: boolean;
  readonly onConflict?: 'fail' | 'keepDestination' | 'overwrite';
  readonly owner?: string;
  readonly sensitive?: boolean;
  readonly availability?: 'all' | 'phoneOnly' | 'watchOnly' | 'phoneWithWatchSync' | readonly string[];
  readonly syncPolicy?: 'never' | 'manual' | 'automaticSmall';
  /** The catalog that declares it: the `name` of its manifest file. */
  readonly catalog?: string;
}

export interface CommandEntry extends EntryBase {
  readonly kind: 'command';
  readonly run: readonly string[];
  readonly undo?: readonly string[];
  readonly readOnly?: boolean;
  readonly before?: readonly string[];
  /** Seconds. */
  readonly timeout?: number;
  readonly env?: Readonly<Record<string, string>>;
  readonly cwd?: string;
  /** The entries that it names in `needs` and `before`; empty when it follows any change. */
  readonly triggers: readonly string[];
}

export type Entry = DirectoryEntry | KeyEntry | CommandEntry;

/** A plan resolved against a machine: variables filled in, paths absolute, entries in dependency order. */
export interface Job {
  readonly name?: string;
  readonly digest: string;
  readonly vars: Readonly<Record<string, string>>;
  readonly defaults: Defaults;
  readonly volumes: ReadonlyMap<string, Volume>;
  readonly stores: ReadonlyMap<string, StoreSettings>;
  /** Each entry's `needs` holds its inferred edges too, and the commands that come `before` it. */
  readonly entries: readonly Entry[];
  /** The commands as written, with `${...}` in place: the only form that may be shown or journalled. */
  readonly writtenCommands: ReadonlyMap<string, CommandEntry>;
}
