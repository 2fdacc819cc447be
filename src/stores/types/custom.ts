import { invalid } from '../../errors/error.js';
import { flatKey } from './flat-key.js';
import type { StoreType } from './store-type.js';

/** One item for each key, in a store that the application has registered. */
export const custom: StoreType = {
  settings: { provider: { required: true }, options: {} },
  identity: ({ provider, options }) => ['custom', provider, options],

  locate(key, { provider, options = {} }) {
    if (!provider)
      throw invalid('STORE_PROVIDER_MISSING', 'a custom store has no provider', 'Set `provider` on the store.');
    return { container: { medium: 'custom', format: 'raw', provider, options, name: flatKey(key, 'custom') }, key: [] };
  },
};
