import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import type { Defaults, KeyPath, StoreSettings } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import type { Place, StoreContext } from '../store.js';
import type { StoreType } from './store-type.js';

const longestName = 255;

const bases = {
  documents: { apple: 'Documents', xdg: 'XDG_DATA_HOME', linux: '.local/share' },
  caches: { apple: 'Library/Caches', xdg: 'XDG_CACHE_HOME', linux: '.cache' },
};

/** Whether a store's `directory` names one of the application's own folders. Otherwise it is a path. */
export const isNamedFolder = (directory: string): directory is keyof typeof bases => Object.hasOwn(bases, directory);

/** One file for each key. */
export const fileSystem: StoreType = {
  settings: {
    directory: { role: (text) => (isNamedFolder(text.replace(/\/$/, '')) ? 'inner' : 'path') },
    subDirectory: { role: 'inner' },
  },
  keys: 'separate',
  path: writtenFolder,

  identity(settings, defaults) {
    const { directory = 'documents', subDirectory = defaults.subDirectory } = settings;
    return ['folder', writtenFolder(settings, defaults) ?? [directory, subDirectory]];
  },

  locate(key, settings, defaults, context) {
    const { directory = 'documents' } = settings;
    return filePlace(
      key,
      isNamedFolder(directory) ? namedFolder(directory, defaults, context) : directory,
      settings,
      defaults,
    );
  },
};

/** The store's folder, if `directory` is a path. Where a named folder lies depends on the machine. */
function writtenFolder(
  { directory = 'documents', subDirectory }: StoreSettings,
  defaults: Defaults,
): string | undefined {
  if (isNamedFolder(directory)) return undefined;
  return [directory, subDirectory ?? defaults.subDirectory].filter(Boolean).join('/');
}

/** The file of a key, in the store's sub-directory of `base`. */
export function filePlace(key: KeyPath, base: string, settings: StoreSettings, defaults: Defaults): Place {
  const folder = folderWithin(base, settings.subDirectory ?? defaults.subDirectory ?? '');
  return { container: { medium: 'file', format: 'raw', path: join(folder, fileNameOf(key)) }, key: [] };
}

function folderWithin(base: string, name: string): string {
  const folder = resolve(base, name);
  if (holds(resolve(base), folder)) return folder;
  throw invalid(
    'STORE_DIRECTORY_INVALID',
    `${JSON.stringify(name)} leads out of ${base}`,
    'Use a relative path without "..".',
  );
}

function namedFolder(name: keyof typeof bases, { appId }: Defaults, { home, platform, system }: StoreContext): string {
  const base = bases[name];
  // On iOS and watchOS, the home is the application's own container.
  if (platform === 'ios' || platform === 'watchos') return join(home, base.apple);
  if (!appId) {
    throw invalid(
      'APP_ID_MISSING',
      `a store in "${name}" needs to know the application's folder`,
      'Set `appId` under `defaults`, or give `directory` a path.',
    );
  }
  if (platform === 'darwin') return folderWithin(join(home, base.apple), appId);
  // The XDG variables describe this user's home, not another one.
  const xdg = home === resolve(system.machine.home()) ? system.machine.env[base.xdg] : undefined;
  return folderWithin(xdg?.startsWith('/') ? xdg : join(home, base.linux), appId);
}

/**
 * Different keys get different file names: `%` is escaped, and the character after any other `%` says what it means.
 */
function fileNameOf(key: KeyPath): string {
  const name = key
    .map((part) => part.replace(/[%/\p{Cc}\p{Cs}]/gu, escapeCharacter))
    .join('%+')
    .replace(/^\.(?=\.?$|decamp|appports-)/, escapeCharacter);
  if (name === '') return '%';
  if (Buffer.byteLength(name) <= longestName) return name;
  return `${[...name].slice(0, 32).join('')}%~${createHash('sha256').update(name).digest('hex')}`;
}

/** The key that is kept in a file of this name. Undefined if there is none, or the name was too long to keep it whole. */
export function keyOfFileName(name: string): KeyPath | undefined {
  const unescape = (part: string) =>
    part.replace(/%u([\dA-F]{4})|%([\dA-F]{2})/g, (_, long?: string, short?: string) =>
      String.fromCharCode(parseInt(long ?? short ?? '', 16)),
    );
  const key = name === '%' ? [''] : name.split('%+').map(unescape);
  return fileNameOf(key) === name ? key : undefined;
}

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).toUpperCase();
  return hex.length > 2 ? `%u${hex}` : `%${hex.padStart(2, '0')}`;
}
