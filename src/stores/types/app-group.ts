import { join, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import { quoted } from '../../errors/suggest.js';
import type { Defaults, StoreSettings } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import type { StoreContext } from '../store.js';
import { filePlace } from './file-system.js';
import type { Setting, SettingProblem, StoreType } from './store-type.js';
import { preferencePlace } from './user-defaults.js';

const namedFolders = new Map([
  ['documents', 'Documents'],
  ['caches', 'Library/Caches'],
]);

const groupName = /^[\w-]+(\.[\w-]+)*$/;
const groupSetting: Setting = { role: 'text', required: true, fallbacks: ['group'], missingCode: 'APP_GROUP_MISSING' };

/** The preferences that the applications of a group share. */
export const appGroupUserDefaults: StoreType = {
  settings: { group: groupSetting },
  identity: ({ group }, defaults) => ['appGroupUserDefaults', group ?? defaults.group],
  path: writtenContainer,
  check: checkGroup,

  locate(key, settings, defaults, context) {
    const { group, folder } = groupContainer(settings, defaults, context);
    // `defaults` finds a group's preferences only by their path, without the extension.
    const domain = join(folder, 'Library/Preferences', group);
    return preferencePlace(key, domain, `${domain}.plist`, context);
  },
};

/** One file for each key, in a group's container. */
export const appGroupFileSystem: StoreType = {
  settings: { group: groupSetting, directory: { role: 'inner' }, subDirectory: { role: 'inner' } },
  keys: 'separate',
  path: writtenContainer,
  check: checkGroup,

  identity(settings, defaults) {
    const { group = defaults.group, directory = 'documents', subDirectory = defaults.subDirectory } = settings;
    return ['appGroupFileSystem', group, directory, subDirectory];
  },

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

function writtenContainer({ group }: StoreSettings, defaults: Defaults): string {
  return `~/Library/Group Containers/${group ?? defaults.group}`;
}

function checkGroup(settings: StoreSettings, defaults: Defaults): SettingProblem | undefined {
  const { group = defaults.group } = settings;
  if (!group || group.includes('${') || groupName.test(group)) return undefined;
  return {
    setting: 'group',
    code: 'APP_GROUP_INVALID',
    message: `${quoted(group)} is not the name of an app group`,
    hint: 'Use a name such as group.com.example.notes.',
  };
}

function groupContainer(settings: StoreSettings, defaults: Defaults, { home }: StoreContext) {
  const group = settings.group ?? defaults.group;
  if (!group) {
    throw invalid(
      'APP_GROUP_MISSING',
      `an ${settings.type} store has no app group`,
      'Set `group` on the store or under `defaults`.',
    );
  }
  if (!groupName.test(group)) {
    throw invalid(
      'APP_GROUP_INVALID',
      `${JSON.stringify(group)} is not the name of an app group`,
      'Use a name such as group.com.example.notes or TEAMID.com.example.notes.',
    );
  }
  return { group, folder: join(home, 'Library/Group Containers', group) };
}
