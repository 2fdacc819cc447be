import { invalid } from '../errors/error.js';
import type { Defaults, KeyPath, StoreSettings } from '../manifest/model.js';
import type { Place, StoreContext } from './store.js';
import { storeTypeOf, storeTypes } from './types/index.js';

/** Where a store keeps a key. It reads nothing. */
export function locate(key: KeyPath, settings: StoreSettings, defaults: Defaults, context: StoreContext): Place {
  const type = storeTypeOf(settings);
  if (type) return type.locate(key, settings, defaults, context);
  throw invalid(
    'UNKNOWN_STORE_TYPE',
    `no store type is named "${settings.type}"`,
    `Use ${Object.keys(storeTypes).join(', ')}.`,
  );
}
