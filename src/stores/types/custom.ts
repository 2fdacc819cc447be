import { invalid } from '../../errors/error.js';
import type { Store } from '../store.js';
import { flatKey } from './flat-key.js';

/** One item for each key, in a store that the application has registered. */
export const custom: Store = {
  locate(key, { provider, options = {} }) {
    if (!provider)
      throw invalid('STORE_PROVIDER_MISSING', 'a custom store has no provider', 'Set `provider` on the store.');
    return { container: { medium: 'custom', format: 'raw', provider, options, name: flatKey(key, 'custom') }, key: [] };
  },
};
