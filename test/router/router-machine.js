import { StorageRouter } from '../../src/index.js';
import { libraryMachine } from '../support/library-machine.js';

export { old } from '../support/machine-parts.js';

export const stores = {
  old: { type: 'json', path: '~/old.json' },
  middle: { type: 'json', path: '~/middle.json' },
  settings: { type: 'json', path: '~/settings.json' },
  preferences: { type: 'plist', path: '~/preferences.plist' },
  login: { type: 'keychain', service: 'app' },
  vault: { type: 'encryptedFileSystem', directory: '~/vault' },
};

/** A `libraryMachine` whose `old.json` holds `legacy`, and which opens routers on a manifest of these keys. */
export function routerMachine(legacy, keys = {}, { manifest, ...settings } = {}) {
  const machine = libraryMachine(legacy ? { 'old.json': JSON.stringify(legacy) } : {}, settings);
  const file = machine.manifest({ name: 'app', stores, keys, ...manifest });
  const options = { ...machine.options, system: machine.system };
  return {
    ...machine,
    options,
    open: (more) => StorageRouter.open(file, { ...options, ...more }),
  };
}
