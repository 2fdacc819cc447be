import type { Format, FormatName } from './format.js';

const formats: Readonly<Record<FormatName, () => Promise<Format>>> = {
  raw: async () => (await import('./raw.js')).raw,
  row: async () => (await import('./row.js')).row,
  dconf: async () => (await import('./dconf/index.js')).dconf,
  json: async () => (await import('./json/index.js')).json,
  plist: async () => (await import('./plist/index.js')).plist,
  yaml: async () => (await import('./yaml/index.js')).yaml,
  toml: async () => (await import('./toml/index.js')).toml,
  ini: async () => (await import('./lines/index.js')).ini,
  dotenv: async () => (await import('./lines/index.js')).dotenv,
  conf: async () => (await import('./lines/index.js')).conf,
  properties: async () => (await import('./lines/index.js')).properties,
};

const loaded: Partial<Record<FormatName, Promise<Format>>> = {};

/** Imports a format when it is first needed, so that a run pays only for the formats that it uses. */
export const loadFormat = (name: FormatName): Promise<Format> => (loaded[name] ??= formats[name]());
