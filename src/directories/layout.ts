import { basename, dirname, join, resolve } from 'node:path';
import type { DirectoryEntry, DirectoryType } from '../manifest/model.js';
import type { System } from '../system/system.js';

/** Whose folders are meant, and how they are laid out. */
export interface Layout {
  readonly system: System;
  readonly home: string;
  readonly platform: string;
}

interface Bases {
  readonly library?: string;
  readonly xdg?: { readonly variable: string; readonly fallback: string };
  readonly inMarker: string;
}

const types: Readonly<Record<DirectoryType, Bases>> = {
  applicationSupport: {
    library: 'Application Support',
    xdg: { variable: 'XDG_DATA_HOME', fallback: '.local/share' },
    inMarker: 'Application Support',
  },
  preferences: {
    library: 'Preferences',
    xdg: { variable: 'XDG_CONFIG_HOME', fallback: '.config' },
    inMarker: 'Preferences',
  },
  containers: { library: 'Containers', inMarker: 'Containers' },
  groupContainers: { library: 'Group Containers', inMarker: 'Group Containers' },
  caches: { library: 'Caches', xdg: { variable: 'XDG_CACHE_HOME', fallback: '.cache' }, inMarker: 'Caches' },
  webKit: { library: 'WebKit', inMarker: 'WebKit' },
  httpStorages: { library: 'HTTPStorages', inMarker: 'HTTPStorages' },
  applicationScripts: { library: 'Application Scripts', inMarker: 'Application Scripts' },
  logs: { library: 'Logs', xdg: { variable: 'XDG_STATE_HOME', fallback: '.local/state' }, inMarker: 'Logs' },
  savedState: { library: 'Saved Application State', inMarker: 'Saved State' },
  dotFolder: { inMarker: '工具目录' },
  custom: { inMarker: '自定义' },
};

/** The twelve types of directory. */
export const directoryTypes = Object.keys(types) as readonly DirectoryType[];

/** The folder that holds directories of a type. Undefined for `dotFolder`, `custom`, and Apple's types on Linux. */
export function baseOf(type: DirectoryType, { system: { machine }, home, platform }: Layout): string | undefined {
  const { library, xdg } = types[type];
  if (platform !== 'linux') return library && join(home, 'Library', library);
  if (!xdg) return undefined;
  // The variables describe this user's home and no other, and the XDG specification ignores a relative one.
  const set = home === resolve(machine.home()) ? machine.env[xdg.variable] : undefined;
  return set?.startsWith('/') ? resolve(set) : join(home, xdg.fallback);
}

/** The type of the directory at a path. */
export function typeOfPath(path: string, layout: Layout): DirectoryType {
  const based = directoryTypes.find((type) => {
    const base = baseOf(type, layout);
    return base !== undefined && path.startsWith(`${base}/`);
  });
  return based ?? (dirname(path) === layout.home && basename(path).startsWith('.') ? 'dotFolder' : 'custom');
}

/** Where an entry's directory belongs at home. Undefined when this platform has no such type. */
export function sourceOf(entry: DirectoryEntry, layout: Layout): { path: string; type: DirectoryType } | undefined {
  const { path, type = 'custom', name = entry.id } = entry;
  if (path !== undefined) return { path, type: entry.type ?? typeOfPath(path, layout) };
  if (type === 'dotFolder') return { path: resolve(layout.home, name.startsWith('.') ? name : `.${name}`), type };
  const base = baseOf(type, layout);
  return base === undefined ? undefined : { path: resolve(base, name), type };
}

/** How a marker spells a type. */
export function markerNameOf(type: DirectoryType): string {
  return types[type].inMarker;
}

/** The type that a marker names, in its own spelling or the manifest's. */
export function typeInMarker(name: unknown): DirectoryType {
  return directoryTypes.find((type) => type === name || types[type].inMarker === name) ?? 'custom';
}
