import { invalid } from '../../errors/error.js';
import type { FormatName } from '../../formats/format.js';
import type { Store } from '../store.js';

/** All keys in one file of a format. */
export function documentStore(format: FormatName): Store {
  return {
    locate(key, { path, dialect }) {
      if (!path) throw invalid('STORE_PATH_MISSING', `a ${format} store has no path`, 'Give the store a `path`.');
      return { container: { medium: 'file', format, ...(dialect && { dialect }), path }, key };
    },
  };
}
