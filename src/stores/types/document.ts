import { invalid } from '../../errors/error.js';
import { documentStep, numberedDocuments } from '../../formats/document-steps.js';
import type { FormatName } from '../../formats/format.js';
import { dialectByName } from './known-names.js';
import type { StoreType } from './store-type.js';

const unknownConf = "the file's name does not tell whose conf file it is";

/** All keys in one file of a format. */
export function documentStore(format: FormatName, dialects?: readonly string[]): StoreType {
  const confHint = `Add "dialect" to the store. Use one of: ${dialects?.join(', ')}.`;
  return {
    settings: {
      path: { role: 'path', required: true },
      removeWhenEmpty: {},
      ...(dialects && { dialect: {} }),
      ...(format === 'yaml' && { document: {} }),
    },
    dialects,
    // The format is left out: one file is one place, even if two stores read it in different formats.
    identity: ({ path, document }) => (document === undefined ? ['file', path] : ['file', path, document]),

    check({ path = '', dialect }) {
      if (format !== 'conf' || dialect || path.includes('${') || dialectByName(format, path)) return undefined;
      return { setting: 'path', code: 'MISSING_FIELD', message: unknownConf, hint: confHint };
    },

    locate(key, { path, dialect: named, document }) {
      if (!path) throw invalid('STORE_PATH_MISSING', `a ${format} store has no path`, 'Give the store a `path`.');
      if (document !== undefined) {
        return {
          container: { medium: 'file', format, dialect: numberedDocuments, path },
          key: [documentStep(document), ...key],
        };
      }
      // The container holds the dialect that was chosen, so that a rollback reads the file as its run did.
      const dialect = named ?? dialectByName(format, path);
      if (!dialect && format === 'conf') throw invalid('MISSING_FIELD', `${path}: ${unknownConf}`, confHint);
      const container = { medium: 'file', format, ...(dialect && { dialect }), path } as const;
      return { container, key, ...(dialects && !named && { dialectFrom: dialect ? 'fileName' : 'default' }) };
    },
  };
}
