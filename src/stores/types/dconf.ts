import { invalid } from '../../errors/error.js';
import { dconfMedium } from '../media/dconf.js';
import type { StoreType } from './store-type.js';

const loadValues = () => import('../media/dconf-values.js');
const folderHint = 'Write a folder of dconf that begins with a slash, such as /org/gnome/.';

/** The keys and folders under one folder of the session's dconf database. */
export const dconf: StoreType = {
  settings: { path: { role: 'text', required: true } },
  items: dconfMedium,
  identity: ({ path = '' }) => ['dconf', namesOf(path)],

  check({ path }) {
    if (path === undefined || /^(\/|\$\{)/.test(path)) return undefined;
    return { setting: 'path', code: 'INVALID_VALUE', message: `"${path}" is no folder of dconf`, hint: folderHint };
  },

  // All dconf stores share one container, so that two stores with nested folders are seen to share their keys.
  locate(key, { path = '' }) {
    if (!path.startsWith('/')) throw invalid('INVALID_VALUE', `"${path}" is no folder of dconf`, folderHint);
    if (key.some((name) => namesOf(name).length === 0)) {
      throw invalid(
        'INVALID_VALUE',
        `the dconf key ${JSON.stringify(key)} has an empty name`,
        'Name a key or a folder.',
      );
    }
    return {
      container: { medium: 'store', format: 'dconf', type: 'dconf', name: '/' },
      key: [path, ...key].flatMap(namesOf),
    };
  },

  adapt(conversionsFor, { location, place }, context) {
    const { decode, encode } = conversionsFor(location);
    return {
      decode: async (stored, notedType) => decode((await loadValues()).plainOf(stored), notedType),
      encode: async (value, models = {}) =>
        (await loadValues()).storedOf(await encode(value), place.key, models, context),
    };
  },
};

function namesOf(path: string): string[] {
  return path.split('/').filter((name) => name !== '');
}
