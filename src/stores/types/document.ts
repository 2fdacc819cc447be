import { invalid } from '../../errors/error.js';
import type { FormatName } from '../../formats/format.js';
import type { StoreType } from './store-type.js';

/** All keys in one file of a format. */
export function documentStore(format: FormatName, dialects?: readonly string[]): StoreType {
  return {
    settings: { path: { role: 'path', required: true }, ...(dialects && { dialect: {} }) },
    dialects,
    // The format is left out: one file is one place, even if two stores read it in different formats.
    identity: ({ path }) => ['file', path],

    locate(key, { path, dialect }) {
      if (!path) throw invalid('STORE_PATH_MISSING', `a ${format} store has no path`, 'Give the store a `path`.');
      return { container: { medium: 'file', format, ...(dialect && { dialect }), path }, key };
    },
  };
}
