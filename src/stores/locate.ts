import { invalid } from '../errors/error.js';
import type { Defaults, KeyPath, StoreSettings } from '../manifest/model.js';
import type { Place, Store, StoreContext } from './store.js';
import { appGroupFileSystem, appGroupUserDefaults } from './types/app-group.js';
import { custom } from './types/custom.js';
import { documentStore } from './types/document.js';
import { fileSystem } from './types/file-system.js';
import { keychain } from './types/keychain.js';
import { userDefaults } from './types/user-defaults.js';

const stores = new Map<string, Store>([
  ['plist', documentStore('plist')],
  ['json', documentStore('json')],
  ['yaml', documentStore('yaml')],
  ['toml', documentStore('toml')],
  ['ini', documentStore('ini')],
  ['dotenv', documentStore('dotenv')],
  ['userDefaults', userDefaults],
  ['appGroupUserDefaults', appGroupUserDefaults],
  ['fileSystem', fileSystem],
  ['appGroupFileSystem', appGroupFileSystem],
  ['encryptedFileSystem', fileSystem],
  ['keychain', keychain],
  ['custom', custom],
]);

/** Where a store keeps a key. It reads nothing. */
export function locate(key: KeyPath, settings: StoreSettings, defaults: Defaults, context: StoreContext): Place {
  const store = stores.get(settings.type);
  if (store) return store.locate(key, settings, defaults, context);
  throw invalid(
    'UNKNOWN_STORE_TYPE',
    `no store type is named "${settings.type}"`,
    `Use ${[...stores.keys()].join(', ')}.`,
  );
}
