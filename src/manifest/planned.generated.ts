// Generated from schemas/ by scripts/generate.js. Do not edit.

/**
 * One source of key material.
 */
export type PlannedKeyMaterial =
  | {
      /**
       * A master key in the keychain, created when first needed.
       */
      keychain: {
        /**
         * The item's service.
         */
        service?: string;
        /**
         * The item's account.
         */
        account?: string;
      };
    }
  | {
      /**
       * The name of an environment variable that holds it.
       */
      env: string;
    }
  | {
      /**
       * A file that holds it.
       */
      file: string;
    }
  | {
      /**
       * A command that prints it.
       *
       */
      command: string[];
    }
  | {
      /**
       * A provider that the application has registered.
       */
      provider: string;
    };
/**
 * The folder of the file that declared it: for a path that begins with a variable whose declared value is relative, and for a command without `cwd`.
 */
export type PlannedBase = string;
/**
 * A node of the graph, with the operation that undoes it.
 */
export type PlannedOperation =
  PlannedDirectoryOperation | PlannedKeyOperation | PlannedRemovalOperation | PlannedCommandOperation;
/**
 * The operations that come first: declared and inferred.
 */
export type PlannedNeeds = string[];

/**
 * A manifest as a graph of operations, written by `decamp plan`. Relative paths are relative to the plan file.
 */
export interface PlannedDocument {
  /**
   * Tells a plan from a manifest.
   */
  format: "decamp-plan";
  /**
   * The version of the plan format.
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
   * Variables, used as ${name} and overridden by --var name=value. ${env.NAME} reads the environment.
   */
  vars: {
    [k: string]: string;
  };
  defaults: PlannedDefaults;
  /**
   * Where directories go, by id.
   */
  volumes: {
    [k: string]: PlannedVolume;
  };
  /**
   * Where keys are kept, by id.
   */
  stores: {
    [k: string]: PlannedStore;
  };
  /**
   * In the file by kind and id, so that an edit moves nothing. `needs` gives the order of a run.
   */
  operations: PlannedOperation[];
  /**
   * SHA-256 over everything else, as compact JSON with sorted keys.
   */
  digest: string;
}
/**
 * What stores would otherwise repeat.
 */
export interface PlannedDefaults {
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
  encryption?: PlannedEncryption;
  /**
   * The largest value, in bytes, that `automaticSmall` sends. 100 KB by default.
   */
  syncSize?: number;
  base?: PlannedBase;
}
/**
 * How values are sealed.
 */
export interface PlannedEncryption {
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
  keyMaterial?: PlannedKeyMaterial;
}
/**
 * A folder, usually on another disk, that receives directories.
 */
export interface PlannedVolume {
  /**
   * The folder. It must exist, and is never created.
   */
  path: string;
  /**
   * Refuse when the folder is on the source's own filesystem.
   */
  mounted?: boolean;
  base?: PlannedBase;
}
/**
 * A place that holds keys.
 */
export interface PlannedStore {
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
  keyMaterial?: PlannedKeyMaterial;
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
  base?: PlannedBase;
}
/**
 * Puts a directory in its state: linked, moved or local.
 */
export interface PlannedDirectoryOperation {
  /**
   * The id of the entry, or of a removal.
   */
  id: string;
  /**
   * What the operation does.
   */
  op: "linkDirectory" | "moveDirectory" | "restoreDirectory";
  needs: PlannedNeeds;
  with: PlannedDirectory;
  /**
   * Takes the current data back to where it was.
   */
  undo: {
    /**
     * What the inverse does.
     */
    op: "restoreDirectory" | "linkDirectory";
  };
}
/**
 * A directory entry.
 */
export interface PlannedDirectory {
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
  state: "linked" | "local" | "moved";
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
  allowLoss?: ("symlinks" | "hardLinks" | "modes" | "owners" | "xattrs" | "acls" | "specialFiles" | "flags")[];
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
  base?: PlannedBase;
}
/**
 * Writes a key from its sources, or only catalogues it.
 */
export interface PlannedKeyOperation {
  /**
   * The id of the entry, or of a removal.
   */
  id: string;
  /**
   * What the operation does.
   */
  op: "writeKey" | "declareKey";
  needs: PlannedNeeds;
  with: PlannedKey;
  /**
   * Puts back what the place held before.
   */
  undo: {
    /**
     * What the inverse does.
     */
    op: "revertKey" | "none";
  };
}
/**
 * A key entry.
 */
export interface PlannedKey {
  /**
   * The id of a store.
   */
  store: string;
  /**
   * The nested path of the value in its store.
   *
   */
  key: string[];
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
  security?: PlannedSecurity;
  /**
   * The first that exists wins.
   *
   */
  from?: PlannedSource[];
  /**
   * Several sources, under the names by which `transform` sees them.
   */
  combine?: {
    [k: string]: PlannedSource;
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
   * The catalog that declares it: the `name` of its manifest file.
   */
  catalog?: string;
  base?: PlannedBase;
}
/**
 * Protection with its settings.
 */
export interface PlannedSecurity {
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
  keyMaterial?: PlannedKeyMaterial;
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
export interface PlannedSource {
  /**
   * The id of a store.
   */
  store: string;
  /**
   * The nested path of the value in its store.
   *
   */
  key: string[];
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
  security?: PlannedSecurity;
  /**
   * In `combine`: bind null when this source is absent, instead of refusing.
   */
  optional?: boolean;
}
/**
 * Removes a source once every key that it feeds is written.
 */
export interface PlannedRemovalOperation {
  /**
   * The id of the entry, or of a removal.
   */
  id: string;
  /**
   * What the operation does.
   */
  op: "removeSource";
  needs: PlannedNeeds;
  /**
   * The place of the source.
   */
  with: {
    /**
     * The id of a store.
     */
    store: string;
    /**
     * The nested path of the value in its store.
     *
     */
    key: string[];
  };
  /**
   * Puts the source back.
   */
  undo: {
    /**
     * What the inverse does.
     */
    op: "restoreSource";
  };
}
/**
 * Runs a command.
 */
export interface PlannedCommandOperation {
  /**
   * The id of the entry, or of a removal.
   */
  id: string;
  /**
   * What the operation does.
   */
  op: "runCommand";
  needs: PlannedNeeds;
  with: PlannedCommand;
  /**
   * Runs the command's `undo`; nothing for a read-only one.
   */
  undo: {
    /**
     * What the inverse does.
     */
    op: "runCommand" | "none";
    /**
     * What reverses `run`. It must be safe to repeat, and to run when `run` has failed.
     *
     */
    run?: string[];
  };
}
/**
 * A command entry.
 */
export interface PlannedCommand {
  /**
   * The program and its arguments. No shell reads them.
   *
   */
  run: string[];
  /**
   * The command changes nothing, so it needs no `undo`.
   */
  readOnly?: boolean;
  /**
   * Ids of the entries that wait for this command.
   */
  before?: string[];
  /**
   * Seconds.
   */
  timeout?: number;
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
   * The entries that it names in `needs` and `before`; empty when it follows any change.
   */
  triggers: string[];
  base?: PlannedBase;
}
