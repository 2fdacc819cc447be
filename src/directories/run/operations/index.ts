import { failed } from '../../../errors/error.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { dropFolders, makeFolders } from './make-folders.js';
import { markVolume, unmarkVolume } from './mark-volume.js';
import { moveDirectory } from './move-directory.js';
import { probeVolume } from './probe-volume.js';
import { publishCopy } from './publish-copy.js';
import { removeEmptyFolder } from './remove-empty-folder.js';
import { retargetLinks } from './retarget-links.js';
import { retireOriginal } from './retire-original.js';
import { runCommand } from '../../../commands/run-command.js';
import { setLink } from './set-link.js';
import { setMarker } from './set-marker.js';
import { dropInventory, stageCopy } from './stage-copy.js';

type AnyOperation = Operation<unknown, unknown>;

/** Journals name operations and hold their parameters, so both are part of the journal's format. */
const operations: readonly AnyOperation[] = [
  dropFolders,
  dropInventory,
  makeFolders,
  markVolume,
  moveDirectory,
  probeVolume,
  publishCopy,
  removeEmptyFolder,
  retargetLinks,
  retireOriginal,
  runCommand,
  setLink,
  setMarker,
  stageCopy,
  unmarkVolume,
];

/** The operation that a journal names. Those for keys are loaded only for a run that has some. */
export async function loadOperation(name: string): Promise<AnyOperation> {
  const isNamed = (operation: AnyOperation) => operation.name === name;
  const found = operations.find(isNamed) ?? (await import('../../../keys/index.js')).keyOperations.find(isNamed);
  if (found) return found;
  throw failed('UNKNOWN_OPERATION', `the journal names the operation "${name}"`, 'Use the decamp that wrote it.');
}
