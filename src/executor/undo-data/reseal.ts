import type { Context } from '../context.js';
import type { RunHeader } from '../journal/records.js';
import { listJournals, readJournal, undoFolder } from '../journal/state-folder.js';
import { searchFor } from '../secrets/search.js';
import { decodeSecrets, securedName } from '../secrets/sensitive-values.js';
import { hasUndoData, isReadableWithoutKey, openUndoData, resealUndoData, searchUndoData } from './vault.js';

/**
 * Protects the undo data of earlier runs as strongly as this run's, if it may hold a value that this run has secured.
 */
export async function resealEarlierRuns(context: Context, header: RunHeader): Promise<void> {
  const own = new Set(header.containers);
  // An earlier run may have brought the value from another store, and transformed it on the way.
  const upstream = new Set(own);
  let holdsSecured: ((content: Buffer) => boolean) | undefined;

  for (const name of listJournals(context, 'active', 'history')) {
    const { run } = name;
    if (run === header.run) continue;
    const folder = undoFolder(context, run);
    const containers = readJournal(context, name)?.log?.header.containers;
    const touches = (ids: ReadonlySet<string>) => containers?.some((id) => ids.has(id)) ?? true;
    // Touch an indirectly related run only if its undo data can be read without a key. Asking for that run's key
    // material could block the clean-up.
    const isReadable = isReadableWithoutKey(context, folder, run);
    let isRelated = touches(upstream);
    if (!isRelated && isReadable) {
      holdsSecured ??= searchFor(decodeSecrets(await securedBy(context, header.run)));
      isRelated = await searchUndoData(context, folder, run, holdsSecured);
    }
    if (!isRelated) continue;
    for (const id of containers ?? []) upstream.add(id);
    if (!context.system.files.stat(folder)) continue;
    if (isReadable || touches(own)) await resealUndoData(context, folder, run, header.protection);
    // An earlier attempt may have ended between its rename and its flush.
    else context.system.files.flushDirectory(folder);
  }
}

async function securedBy(context: Context, run: string): Promise<string[]> {
  const folder = undoFolder(context, run);
  if (!hasUndoData(context, folder, run, securedName)) return [];
  const bytes = await (await openUndoData(context, folder, run)).get(securedName);
  return JSON.parse(Buffer.from(bytes).toString()) as string[];
}
