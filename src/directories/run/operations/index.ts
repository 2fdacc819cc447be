import type { Operation } from '../../../executor/transaction/operation.js';
import { dropFolders, makeFolders } from './make-folders.js';
import { markVolume, unmarkVolume } from './mark-volume.js';
import { moveDirectory } from './move-directory.js';
import { probeVolume } from './probe-volume.js';
import { publishCopy } from './publish-copy.js';
import { removeEmptyFolder } from './remove-empty-folder.js';
import { retargetLinks } from './retarget-links.js';
import { retireOriginal } from './retire-original.js';
import { setLink } from './set-link.js';
import { setMarker } from './set-marker.js';
import { setMode } from './set-mode.js';
import { setMarkerBeside } from './set-marker-beside.js';
import { dropInventory, stageCopy } from './stage-copy.js';

type AnyOperation = Operation<unknown, unknown>;

/** Journals name operations and hold their parameters, so both are part of the journal's format. */
export const operations: readonly AnyOperation[] = [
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
  setLink,
  setMarker,
  setMarkerBeside,
  setMode,
  stageCopy,
  unmarkVolume,
];
