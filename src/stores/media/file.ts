import { basename, dirname, join } from 'node:path';
import { errnoOf, problemOf, refused } from '../../errors/error.js';
import type { Files } from '../../system/files.js';
import type { FileContainer } from '../store.js';

/** The largest store file, in bytes. */
export const storeFileLimit = 256 * 1024 * 1024;

/** A store file's bytes, or undefined when there is no such file. */
export function readStoreFile({ path, format }: FileContainer, files: Files): Uint8Array | undefined {
  const bytes = read(path, files);
  if (bytes && format === 'raw') assertOwnName(path, files);
  return bytes;
}

function read(path: string, files: Files): Uint8Array | undefined {
  try {
    return files.read(path, storeFileLimit);
  } catch (cause) {
    const errno = errnoOf(cause);
    if (errno === 'EFBIG') {
      throw refused(
        'STORE_TOO_LARGE',
        `${path} is larger than 256 MiB, the limit for a store file`,
        'Move its directory instead.',
      );
    }
    if (errno === 'EISDIR' || errno === 'EINVAL') {
      throw refused('STORE_UNAVAILABLE', `${path} is not a regular file`, "Correct the store's path.", { cause });
    }
    const { code, hint } = problemOf(cause);
    throw refused('STORE_UNAVAILABLE', `${path} cannot be read (${code})`, hint, { cause });
  }
}

/** On a filesystem that ignores case, the key `Token` would otherwise read, and then replace, the value of `token`. */
function assertOwnName(path: string, files: Files): void {
  const [folder, name] = [dirname(path), basename(path)];
  const otherCase = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  if (otherCase === name || Buffer.byteLength(otherCase) > 255 || !files.stat(join(folder, otherCase))) return;
  const names = files.list(folder).map((listed) => listed.normalize());
  const other = names.find((listed) => listed.toLowerCase() === name.normalize().toLowerCase());
  if (other === undefined || names.includes(name.normalize())) return;
  throw refused(
    'KEY_NAME_FOLDED',
    `the keys "${name}" and "${other}" are one file in ${folder}, whose filesystem ignores case`,
    'Spell the key as the file is spelt, or choose a name that differs by more than case.',
  );
}
