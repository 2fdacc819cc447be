import { quoted, suggest } from '../../errors/suggest.js';
import { isSound, type Assembly } from '../assemble.js';
import type { Defaults, StoreSettings } from '../model.js';
import { within, type ProblemList, type ManifestSpot } from '../report.js';

type Setting = keyof StoreSettings;

/** The settings that locate each type of store. Any store may hold encryption settings for its keys. */
const settingsByType: Readonly<Record<string, readonly Setting[]>> = {
  plist: ['path'],
  json: ['path'],
  yaml: ['path'],
  toml: ['path'],
  ini: ['path', 'dialect'],
  dotenv: ['path', 'dialect'],
  userDefaults: ['suite'],
  appGroupUserDefaults: ['group'],
  fileSystem: ['directory', 'subDirectory'],
  appGroupFileSystem: ['group', 'directory', 'subDirectory'],
  encryptedFileSystem: ['directory', 'subDirectory'],
  keychain: ['service', 'accessibility', 'accessControl', 'enforce'],
  custom: ['provider', 'options'],
};
const typedSettings = [...new Set(Object.values(settingsByType).flat())];

/** The settings that a store cannot do without, each with the defaults that stand in for it. */
const required = new Map<Setting, readonly (keyof Defaults)[]>([
  ['path', []],
  ['provider', []],
  ['suite', ['appId']],
  ['group', ['group']],
  ['service', ['service', 'appId']],
]);

const dialects: Readonly<Record<string, readonly string[]>> = {
  ini: ['plain', 'git', 'npmrc', 'aws'],
  dotenv: ['dotenv', 'shell'],
};

/** Checks that each store has the settings of its type, and no others. */
export function checkStores({ stores, defaults }: Assembly, report: ProblemList): void {
  for (const { item, site } of stores.values()) if (isSound(site)) checkStore(item, site, defaults, report);
}

function checkStore(store: StoreSettings, site: ManifestSpot, defaults: Defaults, report: ProblemList): void {
  const { type, dialect, group = defaults.group } = store;
  const settings = settingsByType[type] ?? [];
  for (const name of typedSettings) {
    const fallbacks = required.get(name);
    if (!settings.includes(name)) {
      if (store[name] === undefined) continue;
      const hint = `It takes: ${settings.join(', ')}.`;
      report.add(within(site, name), 'UNKNOWN_FIELD', `a store of type ${type} has no "${name}"`, hint, 'name');
    } else if (fallbacks && store[name] === undefined && !fallbacks.some((each) => defaults[each])) {
      const hint = `Add "${name}" to it${fallbacks[0] ? `, or "${fallbacks[0]}" under "defaults"` : ''}.`;
      const code = name === 'group' ? 'APP_GROUP_MISSING' : 'MISSING_FIELD';
      report.add(within(site, name), code, `a store of type ${type} needs "${name}"`, hint);
    }
  }

  const known = dialects[type];
  if (dialect && known && !known.includes(dialect)) {
    report.add(within(site, 'dialect'), 'INVALID_VALUE', `${type} has no dialect "${dialect}"`, suggest('', known));
  }
  if (settings.includes('group') && group && !group.includes('${') && !/^[\w-]+(\.[\w-]+)*$/.test(group)) {
    const hint = 'Use a name such as group.com.example.notes.';
    report.add(within(site, 'group'), 'APP_GROUP_INVALID', `${quoted(group)} is not the name of an app group`, hint);
  }
}
