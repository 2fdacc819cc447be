import { join } from 'node:path';
import { encodeVolumeId, readVolumeId, volumeIdName } from '../../../drives/volume.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { createFile } from '../../../system/durable.js';
import type { Files } from '../../../system/files.js';
import { watchMount } from '../../../tree/same-mount.js';
import { dataNamesIn } from '../../finder-files.js';

/** A volume's first use. */
export interface MarkVolume {
  readonly volume: string;
  readonly id: string;
  readonly draft: string;
  /** Whether the user has put an empty id file there. */
  readonly accepted: boolean;
  /** What the volume held before. */
  readonly names: readonly string[];
  /** The places that the run is going to fill. */
  readonly destinations: readonly string[];
}

/** Gives a volume its id file. */
export const markVolume: Operation<MarkVolume> = {
  name: 'markVolume',

  run({ volume, id, draft, accepted }, { system: { files, trees } }) {
    const requireSameMount = watchMount(trees, draft, 'file');
    createFile(files, draft, Buffer.from(encodeVolumeId(id)), 0o644);
    requireSameMount();
    files[accepted ? 'rename' : 'renameExclusive'](draft, join(volume, volumeIdName));
    files.flushDirectory(volume);
  },

  undo: (mark, { system }) => unmark(system.files, mark),
};

/** Takes the id file away again, after the commit of the rollback of a volume's first use. */
export const unmarkVolume: Operation<MarkVolume> = {
  name: 'unmarkVolume',
  run() {},
  undo() {},
  finish: (mark, { system }) => unmark(system.files, mark),
};

function unmark(files: Files, { volume, id, draft, accepted, names, destinations }: MarkVolume): void {
  const known = new Set([...names, volumeIdName]);
  files.removeFile(draft);
  // Whoever has put something on the volume since may rely on its id.
  const used =
    dataNamesIn(files, volume).some((name) => !known.has(name.replace(/^\._/, '')) && !known.has(name)) ||
    destinations.some((path) => files.stat(path));
  if (!used && readVolumeId(files, volume) === id) {
    if (accepted) {
      createFile(files, draft, Buffer.alloc(0), 0o644);
      files.rename(draft, join(volume, volumeIdName));
    } else files.removeFile(join(volume, volumeIdName));
  }
  files.flushDirectory(volume);
}
