import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { invalid } from '../../errors/error.js';
import type { Defaults, KeyPath, StoreSettings } from '../../manifest/model.js';
import { holds } from '../../system/paths.js';
import type { Place, Store, StoreContext } from '../store.js';

const longestName = 255;

const bases = {
  documents: { apple: 'Documents', xdg: 'XDG_DATA_HOME', linux: '.local/share' },
  caches: { apple: 'Library/Caches', xdg: 'XDG_CACHE_HOME', linux: '.cache' },
};

/** One file for each key. */
export const fileSystem: Store = {
  locate(key, settings, defaults, context) {
    const { directory = 'documents' } = settings;
    const isNamed = directory === 'documents' || directory === 'caches';
    return filePlace(key, isNamed ? namedFolder(directory, defaults, context) : directory, settings, defaults);
  },
};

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
  // On these the home is the application's own container.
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

/** Distinct keys get distinct names, because `%` is escaped and each other use of it is told by what follows. */
function fileNameOf(key: KeyPath): string {
  const name = key
    .map((part) => part.replace(/[%/\p{Cc}\p{Cs}]/gu, escapeCharacter))
    .join('%+')
    .replace(/^\.(?=\.?$|decamp|appports-)/, escapeCharacter);
  if (name === '') return '%';
  if (Buffer.byteLength(name) <= longestName) return name;
  return `${[...name].slice(0, 32).join('')}%~${createHash('sha256').update(name).digest('hex')}`;
}

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).toUpperCase();
  return hex.length > 2 ? `%u${hex}` : `%${hex.padStart(2, '0')}`;
}
