import { join } from 'node:path';
import { type DirectoryIdentity, isAt, notAsFound } from '../../../drives/identity.js';
import type { Operation } from '../../../executor/transaction/operation.js';
import { createFile } from '../../../system/durable.js';
import type { System } from '../../../system/system.js';
import { markerBytesIn, markerName } from '../../marker.js';
import { giveTo, ifPermitted, makeWritable, type Owner } from './entries.js';

/** A folder's marker before and after, in base64, with the metadata of the folder that writing in it would change. */
export interface SetMarker {
  readonly folder: string;
  readonly identity: DirectoryIdentity;
  readonly before?: string;
  readonly after?: string;
  readonly draft: string;
  readonly mode: number;
  readonly owner: Owner;
  readonly atimeNs: string;
  readonly mtimeNs: string;
}

/** Writes, replaces or removes a marker. */
export const setMarker: Operation<SetMarker> = {
  name: 'setMarker',
  places: ({ folder }) => [folder],

  run(marker, { system }) {
    if (!isAt(system.files, marker.folder, marker.identity)) throw notAsFound(marker.folder);
    write(system, marker, marker.after);
  },

  undo(marker, { system }) {
    if (isAt(system.files, marker.folder, marker.identity)) write(system, marker, marker.before);
  },
};

function write(system: System, marker: SetMarker, content: string | undefined): void {
  const { files } = system;
  const { folder, draft, mode } = marker;
  const path = join(folder, markerName);
  makeWritable(system, folder, mode);
  files.removeFile(draft);
  if (content === undefined) files.removeFile(path);
  else if (markerBytesIn(files, folder)?.toString('base64') !== content) {
    createFile(files, draft, Buffer.from(content, 'base64'), 0o644);
    giveTo(system, draft, marker.owner);
    files.rename(draft, path);
  }
  if ((mode & 0o200) === 0) ifPermitted(() => files.setMode(folder, mode));
  ifPermitted(() => files.setTimes(folder, BigInt(marker.atimeNs), BigInt(marker.mtimeNs)));
  files.flushDirectory(folder);
}
