import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { errnoOf } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { type Content, sameContent } from '../content.js';
import type { StoreFile } from './operations/rewrite-files.js';
import { publish, type Replacement, temporaryNames, type TemporaryNames, writeDraft } from './replace-file.js';

/**
 * Replaces one file atomically and durably, without a journal. It returns false, with nothing changed, if that cannot
 * be done or another program has changed the file. The caller must have claimed the file.
 */
export function replaceAtOnce(system: System, file: StoreFile, { before, after }: Replacement): boolean {
  const { files } = system;
  const folder = dirname(file.path);
  if (file.inPlace || after === undefined || (before === undefined && !files.stat(folder))) return false;
  // No journal records these names. They are the same each time, so that the next write removes what a crash left.
  const stem = createHash('sha256').update(basename(file.path)).digest('hex').slice(0, 12);
  const names = temporaryNames(file.path, `set-${stem}`);
  try {
    if (!replace(system, file, names, { before, after })) return false;
    files.flushDirectory(folder);
    return true;
  } catch (error) {
    if (!errnoOf(error)) {
      // Another program has saved twice during the exchange. Its later version is under the spare name.
      if (files.stat(names.spare)) files.rename(names.spare, file.path);
      throw error;
    }
    takeBack(system, file, names, before, after);
    // A file that is mounted by itself cannot be renamed over.
    if (errnoOf(error) === 'EBUSY') return false;
    throw error;
  }
}

function replace(system: System, file: StoreFile, names: TemporaryNames, replacement: Replacement): boolean {
  const { files } = system;
  for (const name of [names.draft, names.spare]) if (files.stat(name)) files.removeFile(name);
  if (!writeDraft(system, file.path, names, replacement, file) || !publish(files, file.path, names, replacement))
    return false;
  files.removeFile(names.spare);
  return true;
}

/** A failed write must leave the old value, even if the new one is already in place and only its flush failed. */
function takeBack(system: System, file: StoreFile, names: TemporaryNames, before: Content, after: Content): void {
  const { files } = system;
  try {
    const isPublished = sameContent(files.read(file.path), after);
    if (isPublished && files.stat(names.spare)) files.rename(names.spare, file.path);
    else if (isPublished) replace(system, file, names, { before: after, after: before });
    for (const name of [names.draft, names.spare]) files.removeFile(name);
    if (isPublished) files.flushDirectory(dirname(file.path));
  } catch (error) {
    // The file is whole, with one value or the other. The caller reports the first error.
    if (!errnoOf(error)) throw error;
  }
}
