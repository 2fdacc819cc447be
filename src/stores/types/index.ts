// Reading a manifest loads this folder, even for a run that only moves directories. So a file here imports no parser,
// cipher or database driver at its top. It loads those with `import()` when it first needs them.
import type { Defaults, StoreSettings, StoreTypeName } from '../../manifest/model.js';
import { appGroupFileSystem, appGroupUserDefaults } from './app-group.js';
import { custom } from './custom.js';
import { dconf } from './dconf.js';
import { documentStore } from './document.js';
import { fileSystem } from './file-system.js';
import { keychain } from './keychain.js';
import { sqlite } from './sqlite.js';
import type { StoreType } from './store-type.js';
import { userDefaults } from './user-defaults.js';

export { isNamedFolder } from './file-system.js';
export type { Role, StoreType } from './store-type.js';

/** The one table of store types. The names come from the schema, so a missing row is a compile error. */
export const storeTypes: Readonly<Record<StoreTypeName, StoreType>> = {
  plist: documentStore('plist'),
  json: documentStore('json'),
  yaml: documentStore('yaml'),
  toml: documentStore('toml'),
  ini: documentStore('ini', ['plain', 'git', 'npmrc', 'aws', 'mysql', 'php', 'systemd', 'samba', 'kde', 'supervisor']),
  dotenv: { ...documentStore('dotenv', ['dotenv', 'shell']), keys: 'flat' },
  conf: documentStore('conf', ['postgresql', 'redis', 'ssh']),
  properties: { ...documentStore('properties'), keys: 'flat' },
  userDefaults,
  appGroupUserDefaults,
  fileSystem,
  appGroupFileSystem,
  encryptedFileSystem: { ...fileSystem, security: 'encrypted' },
  keychain,
  sqlite,
  dconf,
  custom,
};

/** The table's row for a store. It is undefined for a `type` that the schema rejects. */
export function storeTypeOf({ type }: Pick<StoreSettings, 'type'>): StoreType | undefined {
  return Object.hasOwn(storeTypes, type) ? storeTypes[type as StoreTypeName] : undefined;
}

/** The file or folder that holds a store, if its settings name one. */
export function storePath(store: StoreSettings, defaults: Defaults): string | undefined {
  const type = storeTypeOf(store);
  if (type?.path) return type.path(store, defaults);
  const [name] = Object.entries(type?.settings ?? {}).find(([, { role }]) => role === 'path') ?? [];
  return name === undefined ? undefined : (store[name as keyof StoreSettings] as string | undefined);
}

/** A text that is equal for two stores when they are one store under two ids. */
export function storeIdentity(store: StoreSettings, defaults: Defaults): string {
  const type = storeTypeOf(store);
  if (!type) return JSON.stringify(store);
  // Two included files can write the same relative path and mean different places. `base` tells them apart.
  const takesPath = Object.values(type.settings).some(({ role }) => role === 'path' || typeof role === 'function');
  return JSON.stringify([type.identity(store, defaults), takesPath && store.base]);
}
