import type { Format, FormatName } from './format.js';

const formats: Readonly<Record<FormatName, () => Promise<Format>>> = {
  raw: async () => (await import('./raw.js')).raw,
  json: async () => (await import('./json/index.js')).json,
  plist: async () => (await import('./plist/index.js')).plist,
} as Record<FormatName, () => Promise<Format>>;

/** Imports a format when it is first needed, so that a run pays only for the formats that it uses. */
export const loadFormat = (name: FormatName): Promise<Format> => formats[name]();
