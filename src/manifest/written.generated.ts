// Generated from schemas/ by scripts/generate.js. Do not edit.

/**
 * Where an application's directories and keys belong.
 */
export interface WrittenDocument {
  /**
   * The location of this schema, for editors.
   */
  $schema?: string;
  /**
   * The version of the manifest format.
   */
  version: 1;
  /**
   * The name of this manifest, and of the catalog that its keys form.
   */
  name?: string;
  /**
   * What this manifest is for.
   */
  description?: string;
  /**
   * Other manifests, relative to this one, whose contents add up with it.
   */
  include?: string | string[];
  /**
   * Variables, used as ${name} and overridden by --var name=value. ${env.NAME} reads the environment.
   */
  vars?: {
    [k: string]: string;
  };
  defaults?: WrittenDefaults;
  /**
   * Where directories go, by id.
   */
  volumes?: {
    [k: string]: WrittenVolume;
  };
  /**
   * Directories to move, by id.
   */
  directories?: {
    [k: string]: WrittenDirectory;
  };
  /**
   * Where keys are kept, by id.
   */
  stores?: {
    [k: string]: WrittenStore;
  };
  /**
   * Keys to catalogue and migrate, by id.
   */
  keys?: {
    [k: string]: WrittenKey;
  };
  /**
   * Programs to run around the changes, by id.
   */
  commands?: {
    [k: string]: WrittenCommand;
  };
}
/**
 * What stores would otherwise repeat.
 */
export interface WrittenDefaults {
  /**
   * The suite when none is named, and the folder behind `documents` and `caches`.
   */
  appId?: string;
  /**
   * The service of keychain stores.
   */
  service?: string;
  /**
   * The group of app-group stores.
   */
  group?: string;
  /**
   * The sub-directory of file stores.
   */
  subDirectory?: string;
  encryption?: WrittenEncryption;
  /**
   * The largest value, in bytes, that `automaticSmall` sends. 100 KB by default.
   */
  syncSize?: number;
}
/**
 * Encryption settings for every store and key that does not give its own.
 */
export interface WrittenEncryption {
  /**
   * The cipher that seals values.
   */
  cipher?: "chacha20-poly1305" | "aes-256-gcm";
  /**
   * How the key is derived from the key material. Take pbkdf2-sha256 for a passphrase.
   */
  derivation?: "hkdf-sha256" | "pbkdf2-sha256";
  /**
   * Rounds of pbkdf2-sha256.
   */
  iterations?: number;
  /**
   * The salt of the derivation.
   */
  salt?: string;
  /**
   * The context string of the derivation.
   */
  info?: string;
  /**
   * Where the master key comes from. The keychain by default.
   */
  keyMaterial?: "keychain" | WrittenKeyMaterial;
}
/**
 * One source of key material.
 */
export interface WrittenKeyMaterial {
  /**
   * A master key in the keychain, created when first needed.
   */
  keychain?: {
    /**
     * The item's service.
     */
    service?: string;
    /**
     * The item's account.
     */
    account?: string;
  };
  /**
   * The name of an environment variable that holds it.
   */
  env?: string;
  /**
   * A file that holds it.
   */
  file?: string;
  /**
   * A command that prints it.
   *
   */
  command?: string[];
  /**
   * A provider that the application has registered.
   */
  provider?: string;
}
/**
 * A folder, usually on another disk, that receives directories.
 */
export interface WrittenVolume {
  /**
   * The folder. It must exist, and is never created.
   */
  path: string;
  /**
   * Refuse when the folder is on the source's own filesystem.
   */
  mounted?: boolean;
}
/**
 * A directory and where it belongs. Give `path`, or `type` and `name`.
 */
export interface WrittenDirectory {
  /**
   * Where programs look for the directory.
   */
  path?: string;
  /**
   * The base folder that holds `name`. With `path` alone it is inferred.
   */
  type?:
    | "applicationSupport"
    | "preferences"
    | "containers"
    | "groupContainers"
    | "caches"
    | "webKit"
    | "httpStorages"
    | "applicationScripts"
    | "logs"
    | "savedState"
    | "dotFolder"
    | "custom";
  /**
   * The directory's name under the base of its `type`.
   */
  name?: string;
  /**
   * The id of the volume that receives it. Optional with `state: local`.
   */
  volume?: string;
  /**
   * Its place under the volume. The entry's id by default.
   */
  as?: string;
  /**
   * linked: on the volume, with a link left behind. local: brought back. moved: on the volume, with no link.
   */
  state?: "linked" | "local" | "moved";
  /**
   * When the directory exists nowhere, make it on the volume and link it.
   */
  create?: boolean;
  /**
   * Take over a link or a copy that decamp did not make, if no local data is at stake.
   */
  adopt?: boolean;
  /**
   * Which side wins when the local directory and the copy differ. The loser is set aside, not deleted.
   */
  onConflict?: "fail" | "keepLocal" | "keepVolume";
  /**
   * content reads every byte back; device reads it from the disk after the flush, not from the cache.
   */
  verify?: "content" | "device";
  /**
   * Move it even while a process has it open.
   */
  allowInUse?: boolean;
  /**
   * What may be lost on a volume that cannot hold it.
   */
  allowLoss?:
    | ("symlinks" | "hardLinks" | "modes" | "owners" | "xattrs" | "acls" | "specialFiles" | "flags")
    | ("symlinks" | "hardLinks" | "modes" | "owners" | "xattrs" | "acls" | "specialFiles" | "flags")[];
  /**
   * Move it even though it is a protected folder, such as ~/.config.
   */
  allowProtected?: boolean;
  /**
   * What the entry is for. Diffs and audits show it.
   */
  description?: string;
  /**
   * A CEL condition; the entry is skipped where it is false. It sees platform, arch, hostname, systemVersion, appVersion, freeDisk, memory, env, vars and history.
   */
  when?: string;
  /**
   * Ids of the directories, keys and commands that come first.
   */
  needs?: string | string[];
}
/**
 * A place that holds keys.
 */
export interface WrittenStore {
  /**
   * The kind of store.
   */
  type:
    | "plist"
    | "json"
    | "yaml"
    | "toml"
    | "ini"
    | "dotenv"
    | "userDefaults"
    | "appGroupUserDefaults"
    | "fileSystem"
    | "appGroupFileSystem"
    | "encryptedFileSystem"
    | "keychain"
    | "custom";
  /**
   * The file of a plist, json, yaml, toml, ini or dotenv store.
   */
  path?: string;
  /**
   * Whose rules the file follows. ini: plain, git, npmrc or aws. dotenv: dotenv or shell.
   */
  dialect?: "plain" | "git" | "npmrc" | "aws" | "dotenv" | "shell";
  /**
   * The preferences domain of a userDefaults store. `defaults.appId` by default.
   */
  suite?: string;
  /**
   * The app group of an app-group store. `defaults.group` by default.
   */
  group?: string;
  /**
   * The folder of a file store: documents, caches or a path. In an app group, a path inside the container.
   */
  directory?: string;
  /**
   * A folder under `directory`.
   */
  subDirectory?: string;
  /**
   * The service of a keychain store. `defaults.service` by default.
   */
  service?: string;
  /**
   * The name under which the application has registered a custom store.
   */
  provider?: string;
  /**
   * Passed to a custom store as written.
   */
  options?: {
    [k: string]: unknown;
  };
  /**
   * The cipher that seals values.
   */
  cipher?: "chacha20-poly1305" | "aes-256-gcm";
  /**
   * How the key is derived from the key material. Take pbkdf2-sha256 for a passphrase.
   */
  derivation?: "hkdf-sha256" | "pbkdf2-sha256";
  /**
   * Rounds of pbkdf2-sha256.
   */
  iterations?: number;
  /**
   * The salt of the derivation.
   */
  salt?: string;
  /**
   * The context string of the derivation.
   */
  info?: string;
  /**
   * Where the master key comes from. The keychain by default.
   */
  keyMaterial?: "keychain" | WrittenKeyMaterial;
  /**
   * When Apple's keychain releases the item. It needs an entitlement; see `enforce`.
   */
  accessibility?:
    | "whenUnlocked"
    | "whenUnlockedThisDeviceOnly"
    | "afterFirstUnlock"
    | "afterFirstUnlockThisDeviceOnly"
    | "always"
    | "alwaysThisDeviceOnly"
    | "whenPasscodeSetThisDeviceOnly";
  /**
   * What Apple's keychain asks of the user. It needs an entitlement; see `enforce`.
   */
  accessControl?:
    | "userPresence"
    | "biometryAny"
    | "biometryCurrentSet"
    | "devicePasscode"
    | "biometryAnyOrDevicePasscode"
    | "biometryCurrentSetOrDevicePasscode";
  /**
   * Refuse a write that cannot enforce `accessibility` or `accessControl`.
   */
  enforce?: boolean;
}
/**
 * A value, where it belongs and where it comes from. Without a source it is only catalogued.
 */
export interface WrittenKey {
  /**
   * The id of a store.
   */
  store: string;
  /**
   * A string is one literal key, dots and all; a list is a nested path. The entry's id by default.
   */
  key?: string | string[];
  /**
   * The type that the value must have.
   */
  type?: "string" | "integer" | "number" | "boolean" | "date" | "data" | "array" | "object";
  /**
   * A JSON Schema (2020-12) that the value must satisfy.
   */
  schema?: {
    [k: string]: unknown;
  };
  /**
   * How the value becomes bytes or text: json, plist, data, text, or one that an application registers.
   */
  serializer?: string;
  /**
   * How the value is protected. By default as its store protects values.
   */
  security?: ("none" | "keychain" | "encrypted") | WrittenSecurity;
  /**
   * Where the value comes from. Of several, the first that exists wins and the rest are drained.
   */
  from?: WrittenSource | WrittenSource[];
  /**
   * Several sources, under the names by which `transform` sees them.
   */
  combine?: {
    [k: string]: WrittenSource;
  };
  /**
   * A CEL expression that makes the new value from `value`, or from the names in `combine`.
   */
  transform?: string;
  /**
   * Leave the source in place.
   */
  keepSource?: boolean;
  /**
   * What to do when the destination holds another value.
   */
  onConflict?: "fail" | "keepDestination" | "overwrite";
  /**
   * The module or team that answers for the key.
   */
  owner?: string;
  /**
   * Never show the value. Keys in a keychain, encrypted keys and keys named like secrets are sensitive anyway.
   */
  sensitive?: boolean;
  /**
   * The platforms on which the key exists.
   */
  availability?:
    ("all" | "phoneOnly" | "watchOnly" | "phoneWithWatchSync") | ("linux" | "darwin" | "win32" | "ios" | "watchos")[];
  /**
   * Whether the key goes to a companion device: never, on request, or on every `set` while it is small.
   */
  syncPolicy?: "never" | "manual" | "automaticSmall";
  /**
   * What the entry is for. Diffs and audits show it.
   */
  description?: string;
  /**
   * A CEL condition; the entry is skipped where it is false. It sees platform, arch, hostname, systemVersion, appVersion, freeDisk, memory, env, vars and history.
   */
  when?: string;
  /**
   * Ids of the directories, keys and commands that come first.
   */
  needs?: string | string[];
}
/**
 * Protection with its settings.
 */
export interface WrittenSecurity {
  /**
   * The kind of protection.
   */
  type: "none" | "keychain" | "encrypted";
  /**
   * The cipher that seals values.
   */
  cipher?: "chacha20-poly1305" | "aes-256-gcm";
  /**
   * How the key is derived from the key material. Take pbkdf2-sha256 for a passphrase.
   */
  derivation?: "hkdf-sha256" | "pbkdf2-sha256";
  /**
   * Rounds of pbkdf2-sha256.
   */
  iterations?: number;
  /**
   * The salt of the derivation.
   */
  salt?: string;
  /**
   * The context string of the derivation.
   */
  info?: string;
  /**
   * Where the master key comes from. The keychain by default.
   */
  keyMaterial?: "keychain" | WrittenKeyMaterial;
  /**
   * When Apple's keychain releases the item. It needs an entitlement; see `enforce`.
   */
  accessibility?:
    | "whenUnlocked"
    | "whenUnlockedThisDeviceOnly"
    | "afterFirstUnlock"
    | "afterFirstUnlockThisDeviceOnly"
    | "always"
    | "alwaysThisDeviceOnly"
    | "whenPasscodeSetThisDeviceOnly";
  /**
   * What Apple's keychain asks of the user. It needs an entitlement; see `enforce`.
   */
  accessControl?:
    | "userPresence"
    | "biometryAny"
    | "biometryCurrentSet"
    | "devicePasscode"
    | "biometryAnyOrDevicePasscode"
    | "biometryCurrentSetOrDevicePasscode";
  /**
   * Refuse a write that cannot enforce `accessibility` or `accessControl`.
   */
  enforce?: boolean;
}
/**
 * A place where the value used to be kept.
 */
export interface WrittenSource {
  /**
   * The id of a store.
   */
  store: string;
  /**
   * A string is one literal key, dots and all; a list is a nested path. The entry's id by default.
   */
  key?: string | string[];
  /**
   * The type that the value must have.
   */
  type?: "string" | "integer" | "number" | "boolean" | "date" | "data" | "array" | "object";
  /**
   * A JSON Schema (2020-12) that the value must satisfy.
   */
  schema?: {
    [k: string]: unknown;
  };
  /**
   * How the value becomes bytes or text: json, plist, data, text, or one that an application registers.
   */
  serializer?: string;
  /**
   * How the value is protected. By default as its store protects values.
   */
  security?: ("none" | "keychain" | "encrypted") | WrittenSecurity;
  /**
   * In `combine`: bind null when this source is absent, instead of refusing.
   */
  optional?: boolean;
}
/**
 * A program that runs when an entry that it names has a change. Give `undo` or `readOnly: true`.
 */
export interface WrittenCommand {
  /**
   * The program and its arguments. No shell reads them.
   *
   */
  run: string[];
  /**
   * What reverses `run`. It must be safe to repeat, and to run when `run` has failed.
   *
   */
  undo?: string[];
  /**
   * The command changes nothing, so it needs no `undo`.
   */
  readOnly?: boolean;
  /**
   * Ids of the entries that wait for this command.
   */
  before?: string | string[];
  /**
   * How long it may take: seconds, or a number with s, m or h.
   */
  timeout?: number | string;
  /**
   * Added to the command's environment.
   */
  env?: {
    [k: string]: string;
  };
  /**
   * The folder in which it runs. The manifest's folder by default.
   */
  cwd?: string;
  /**
   * What the entry is for. Diffs and audits show it.
   */
  description?: string;
  /**
   * A CEL condition; the entry is skipped where it is false. It sees platform, arch, hostname, systemVersion, appVersion, freeDisk, memory, env, vars and history.
   */
  when?: string;
  /**
   * Ids of the directories, keys and commands that come first.
   */
  needs?: string | string[];
}
