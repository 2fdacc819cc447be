import { dirname } from 'node:path';
import { hasTrueInodes } from '../../drives/separate.js';
import { refused } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { sameContent } from '../content.js';
import type { PlannedKey } from '../model.js';

const second = 1_000_000_000n;

/**
 * Refuses a key whose source may be its own destination, seen through an overlay or a share. Removing that source
 * would remove the value, while a cache may go on showing it.
 */
export async function requireTwoFiles({ destination, decision }: PlannedKey, system: System): Promise<void> {
  if (!destination || decision?.old === undefined) return;
  const own = destination.slot.container;
  for (const { place } of decision.found) {
    const other = place.slot.container;
    if (other === own || own.now === undefined || other.now === undefined) continue;
    if (!sameContent((await own.read()).content, (await other.read()).content)) continue;
    // A copy that is yet to be made is read from its source.
    if (own.now === other.now) continue;
    if (!mayBeOneFile(system, own.now, other.now)) continue;
    throw refused(
      'SAME_PLACE',
      `${other.now} and ${own.now} may be one file under two names: they have the same content and times`,
      'Delete neither. If they are two files, give one a new time with "touch". If the other gets that time too, they are one.',
    );
  }
}

function mayBeOneFile(system: System, path: string, otherPath: string): boolean {
  const [one, other] = [system.files.stat(path), system.files.stat(otherPath)];
  if (!one || !other || one.dev === other.dev) return false;
  // A share may report whole seconds only.
  const isCoarse = one.mtimeNs % second === 0n || other.mtimeNs % second === 0n;
  const sameTimes = isCoarse
    ? one.mtimeNs / second === other.mtimeNs / second
    : one.mtimeNs === other.mtimeNs && one.ctimeNs === other.ctimeNs;
  return sameTimes && ![path, otherPath].every((file) => hasTrueInodes(system, dirname(file)));
}
