import { dirname } from 'node:path';
import { makeOwnFolder } from '../../system/durable.js';
import type { Context } from '../context.js';
import type { RunHeader } from '../journal/records.js';
import { undoFolder } from '../journal/state-folder.js';
import type { UndoData } from '../transaction/operation.js';

// A run that only moves directories has no undo data, and should not pay for loading the stores.
const load = () => import('./vault.js');

function lazily(open: () => Promise<UndoData>): UndoData {
  let opened: Promise<UndoData> | undefined;
  return {
    put: async (name, bytes) => (await (opened ??= open())).put(name, bytes),
    get: async (name) => (await (opened ??= open())).get(name),
  };
}

/** The undo data of a run that is beginning. */
export function newUndoData(context: Context, { run, protection }: RunHeader): UndoData {
  return lazily(async () => {
    const folder = undoFolder(context, run);
    makeOwnFolder(context.system.files, folder);
    return (await load()).createUndoData(context, folder, run, protection);
  });
}

/** The undo data of an earlier run, opened when first used. */
export function storedUndoData(context: Context, run: string): UndoData {
  return lazily(async () => (await load()).openUndoData(context, undoFolder(context, run), run));
}

/**
 * The undo data of an earlier run. Its key is fetched at once, so that a missing key stops the call before anything
 * changes.
 */
export async function unlockedUndoData(context: Context, run: string): Promise<UndoData> {
  const folder = undoFolder(context, run);
  if (!context.system.files.stat(folder)) return storedUndoData(context, run);
  return (await load()).openUndoData(context, folder, run);
}

/** Removes a run's undo data and its key. */
export async function removeUndoData(context: Context, { run, protection }: RunHeader): Promise<void> {
  const { files } = context.system;
  const folder = undoFolder(context, run);
  if (files.stat(folder)) {
    await (await load()).dropUndoData(context, folder, run, protection);
    files.removeDirectory(folder);
  }
  if (files.stat(dirname(folder))) files.flushDirectory(dirname(folder));
}

/** Protects earlier runs' undo data as well as this run's, where it may hold the same secret. */
export async function resealEarlierUndoData(context: Context, header: RunHeader): Promise<void> {
  if (header.containers.length === 0 || header.protection.kind === 'file') return;
  await (await import('./reseal.js')).resealEarlierRuns(context, header);
}
