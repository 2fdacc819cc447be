import { basename, dirname } from 'node:path';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER } from '../../system/trees.js';
import type { Sample } from '../contract.js';
import { GONE, naming, unless } from '../errors.js';
import { flushFolder, type Root, withFolders, withRoot } from '../walk/folders.js';
import { emptyTally, split, tally } from '../walk/names.js';
import { type Batch, batchOf } from '../walk/walk.js';
import { append, pause, runTasks, takeBatches } from '../workers/schedule.js';
import { type Leftover, Remover } from './remove-task.js';

const FOLDERS_PER_STEP = 512;

async function removeUnder(system: System, parent: Root, name: string, signal?: AbortSignal): Promise<Sample> {
  const left = emptyTally();
  const blocked = new Set<string>();
  const report = ({ path, code }: Leftover): void => {
    if (!blocked.has(path)) tally(left, path.slice(name.length + 1), code === 'EBUSY' ? 'a mount point' : undefined);
    for (let [folder] = split(path); folder !== '' && !blocked.has(folder); [folder] = split(folder))
      blocked.add(folder);
  };

  const stack: Batch[] = [batchOf('', name)];
  const waiting: string[] = [];
  await runTasks(system, {
    name: 'removeBatches',
    settings: parent,
    inlineTasks: 2,
    signal,
    next: () => takeBatches(stack),
    done({ rest, folders, leftovers }) {
      append(stack, rest);
      append(waiting, folders);
      leftovers.forEach(report);
    },
  });

  // Sorted, a folder comes before all that it holds, so they go from the end.
  for (waiting.sort(); waiting.length > 0; await pause(signal)) {
    withFolders(system.trees, parent, (folders) => {
      const remover = new Remover(folders);
      append(remover.entered, waiting.splice(-FOLDERS_PER_STEP));
      const full = remover.removeFolders();
      remover.leftovers.forEach(report);
      for (const path of full) report({ path, code: 'ENOTEMPTY' });
    });
  }
  return left;
}

/** Durably removes a tree, a file or a link, never through a link or into a mount. Returns what it had to leave. */
export async function removeTree(
  system: System,
  path: string,
  options: { signal?: AbortSignal } = {},
): Promise<Sample> {
  const { trees } = system;
  // The last dot has a link to the parent followed.
  const parentPath = `${dirname(path)}/.`;
  if (!naming(path, '', () => unless(GONE, () => trees.stat(NO_FOLDER, bytesOf(parentPath))))) return emptyTally();
  return withRoot(trees, parentPath, async (parent) => {
    const left = await removeUnder(system, parent, bytesOf(basename(path)), options.signal);
    // Also when nothing was there: a run that was killed may have removed it and not flushed.
    await flushFolder(trees, dirname(path));
    return left;
  });
}
