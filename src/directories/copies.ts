// The rollback of `state: copied`. The copy may have become the only holder of some data, so it goes only if its source
// still holds the same.
import type { System } from '../system/system.js';
import { compareTrees } from '../tree/index.js';
import { listed } from './diff/guards.js';
import { markerName } from './marker.js';
import type { Discard } from './moves.js';

/** Why a copy has to stay, if it has to. */
export async function reasonToKeep(system: System, { from, twin, rewrites }: Discard): Promise<string | undefined> {
  const { files } = system;
  const kind = files.stat(from)?.kind;
  if (kind !== 'file' && kind !== 'directory') return `${from} is no longer the copy`;
  if (files.stat(twin)?.kind !== kind || files.realPath(twin) !== twin) return `its source ${twin} is gone`;
  const differences = await compareTrees(system, from, twin, { markerName, rewrites });
  return differences.count === 0 ? undefined : `it differs from ${twin}: ${listed(differences)}`;
}
