import { invalid } from '../../errors/error.js';
import { flatKey } from './flat-key.js';
import type { StoreType } from './store-type.js';

/** One keychain item for each key, which is its account. */
export const keychain: StoreType = {
  settings: {
    service: { role: 'text', required: true, fallbacks: ['service', 'appId'] },
    accessibility: {},
    accessControl: {},
    enforce: {},
  },
  keys: 'flat',
  security: 'keychain',
  identity: ({ service }, defaults) => ['keychain', service ?? defaults.service ?? defaults.appId],

  locate(key, settings, defaults) {
    const service = settings.service ?? defaults.service ?? defaults.appId;
    if (!service) {
      throw invalid(
        'KEYCHAIN_SERVICE_MISSING',
        'a keychain store has no service',
        'Set `service` on the store or under `defaults`.',
      );
    }
    const account = flatKey(key, 'keychain');
    if (`${service}${account}`.includes('\0')) {
      throw invalid(
        'KEYCHAIN_NAME_INVALID',
        'a keychain service or account holds a NUL character',
        'Choose another name.',
      );
    }
    const { accessibility, accessControl, enforce } = settings;
    const protection = {
      ...(accessibility && { accessibility }),
      ...(accessControl && { accessControl }),
      ...(enforce !== undefined && { enforce }),
    };
    return { container: { medium: 'keychain', format: 'raw', service, account, ...protection }, key: [] };
  },
};
