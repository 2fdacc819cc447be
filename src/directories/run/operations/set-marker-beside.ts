import { dirname } from 'node:path';
import type { Operation } from '../../../executor/transaction/operation.js';
import { createFile } from '../../../system/durable.js';
import type { System } from '../../../system/system.js';
import { markerBytesBeside, markerPathBeside } from '../../marker.js';
import { flushFolders, giveTo, type Owner } from './entries.js';

/** The marker beside a copy, before and after, in base64. The copy itself need not be there yet. */
export interface SetMarkerBeside {
  readonly copy: string;
  readonly before?: string;
  readonly after?: string;
  readonly draft: string;
  readonly owner: Owner;
}

/** Writes, replaces or removes the marker beside a copy. */
export const setMarkerBeside: Operation<SetMarkerBeside> = {
  name: 'setMarkerBeside',
  places: ({ copy }) => [copy],
  run: (marker, { system }) => write(system, marker, marker.after),
  undo: (marker, { system }) => write(system, marker, marker.before),
};

async function write(system: System, { copy, draft, owner }: SetMarkerBeside, content?: string): Promise<void> {
  const { files } = system;
  const path = markerPathBeside(copy);
  files.removeFile(draft);
  if (markerBytesBeside(files, copy)?.toString('base64') !== content) {
    if (content === undefined) files.removeFile(path);
    else {
      createFile(files, draft, Buffer.from(content, 'base64'), 0o644);
      giveTo(system, draft, owner);
      files.rename(draft, path);
    }
  }
  await flushFolders(files, [dirname(path)]);
}
