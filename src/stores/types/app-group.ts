import { join, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import type { Defaults, StoreSettings } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import type { Store, StoreContext } from '../store.js';
import { filePlace } from './file-system.js';
import { preferencePlace } from './user-defaults.js';

const namedFolders = new Map([
  ['documents', 'Documents'],
  ['caches', 'Library/Caches'],
]);

/** The preferences that the applications of a group share. */
export const appGroupUserDefaults: Store = {
  locate(key, settings, defaults, context) {
    const { group, folder } = groupContainer(settings, defaults, context);
    // `defaults` finds a group's preferences only by their path, without the extension.
    const domain = join(folder, 'Library/Preferences', group);
    return preferencePlace(key, domain, `${domain}.plist`, context);
  },
};

/** One file for each key, in a group's container. */
export const appGroupFileSystem: Store = {
  locate(key, settings, defaults, context) {
    const { group, folder } = groupContainer(settings, defaults, context);
    const { directory = 'documents' } = settings;
    const base = resolve(folder, namedFolders.get(directory) ?? directory);
    if (holds(folder, base)) return filePlace(key, base, settings, defaults);
    throw invalid(
      'STORE_DIRECTORY_INVALID',
      `${directory} is outside the container of the app group "${group}"`,
      'Use documents, caches or a path within the container.',
    );
  },
};

function groupContainer(settings: StoreSettings, defaults: Defaults, { home }: StoreContext) {
  const group = settings.group ?? defaults.group;
  if (!group) {
    throw invalid(
      'APP_GROUP_MISSING',
      `an ${settings.type} store has no app group`,
      'Set `group` on the store or under `defaults`.',
    );
  }
  if (!/^[\w-]+(\.[\w-]+)*$/.test(group)) {
    throw invalid(
      'APP_GROUP_INVALID',
      `${JSON.stringify(group)} is not the name of an app group`,
      'Use a name such as group.com.example.notes or TEAMID.com.example.notes.',
    );
  }
  return { group, folder: join(home, 'Library/Group Containers', group) };
}
