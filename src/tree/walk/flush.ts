import { dirname } from 'node:path';
import type { System } from '../../system/system.js';
import { GONE, naming, unless } from '../errors.js';
import { pause } from '../workers/schedule.js';
import { closing, flushFolder, Folders, withRoot } from './folders.js';
import { childOf } from './names.js';

/** Makes durable a tree that somebody else wrote, and its name. */
export async function flushTree({ trees }: System, path: string, signal?: AbortSignal): Promise<void> {
  await withRoot(trees, path, async (root) => {
    const isWhole = trees.flushesWhole(root.descriptor);
    const folders = new Folders(trees, root);
    try {
      if (!isWhole) await flushEntries(folders, signal);
    } finally {
      folders.close();
    }
    naming(path, '', () => trees.flush(root.descriptor, isWhole ? 'filesystem' : 'entry'));
  });
  await flushFolder(trees, dirname(path));
}

async function flushEntries(folders: Folders, signal: AbortSignal | undefined): Promise<void> {
  const { trees, root } = folders;
  const waiting = [''];
  for (let folder = waiting.pop(); folder !== undefined; folder = waiting.pop()) {
    const at = folders.find(folder);
    if (at === undefined) continue;
    for (const name of naming(root.path, folder, () => trees.list(at)).flatMap((run) => run.split('/'))) {
      await pause(signal);
      const path = childOf(folder, name);
      naming(root.path, path, () => {
        const kind = trees.stat(at, name)?.kind;
        if (kind !== 'file' && kind !== 'directory') return;
        if (kind === 'directory') waiting.push(path);
        const entry = unless(GONE, () => trees.open(at, name, kind === 'file' ? 'read' : 'folder'));
        if (entry !== undefined) closing(trees, entry, () => trees.flush(entry, 'batched'));
      });
    }
  }
}
