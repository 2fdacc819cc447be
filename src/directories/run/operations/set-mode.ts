import type { Operation } from '../../../executor/transaction/operation.js';
import { withFile } from '../../../system/durable.js';
import type { Files } from '../../../system/files.js';

/** A folder's mode before and after a step. */
export interface SetMode {
  readonly path: string;
  readonly before: number;
  readonly after: number;
}

/** A folder with any third mode has been changed by somebody else, and stays as it is. */
function change(files: Files, path: string, from: number, to: number): void {
  const stat = files.stat(path);
  if (stat?.kind !== 'directory' && stat?.kind !== 'file') return;
  if (stat.mode === from) files.setMode(path, to);
  if (stat.kind === 'directory') files.flushDirectory(path);
  else withFile(files, files.open(path, 'read'), (file) => files.flush(file));
}

/** Closes a folder or a file to other users, or opens it again. */
export const setMode: Operation<SetMode> = {
  name: 'setMode',
  run: ({ path, before, after }, { system }) => change(system.files, path, before, after),
  undo: ({ path, before, after }, { system }) => change(system.files, path, after, before),
};
