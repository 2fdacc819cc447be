import { DecampError } from '../../errors/error.js';
import { keepsText, spellingAt } from '../../formats/document.js';
import { nearKey } from '../../formats/near-key.js';
import { innermost } from '../embedded.js';
import type { KeyDecision, PlannedKey } from '../model.js';
import { originOf, unchangedSource } from './moved-text.js';

/** Names a key that is nearly one of the sources, none of which holds a value. */
export async function nearlyThere({ sources }: PlannedKey): Promise<string | undefined> {
  for (const { slot, label, location } of sources) {
    const { document } = await slot.container.read();
    const near = ifReadable(() => nearKey(document, slot.key));
    // A key that the manifest names too, such as this key's destination, is no mistake.
    if (!near || slot.container.slotAt(near).writers.size > 0) continue;
    const key = near.slice(slot.key.length - location.key.length);
    return `${label} is absent, but the store has a key ${JSON.stringify(key.length === 1 ? key[0] : key)}`;
  }
  return undefined;
}

/** For a key that works on its own place, which is absent: what may have been meant. */
export async function mistypedPlace({ destination, match }: PlannedKey): Promise<string | undefined> {
  if (!destination || match) return undefined;
  const { slot, label, location } = destination;
  if (location.key.includes('*')) return `${label} is absent; "*" is a plain name, and { each: NAME } matches any`;
  const { document } = await slot.container.read();
  const near = ifReadable(() => nearKey(document, slot.key));
  if (!near) return undefined;
  const { writers, readers } = slot.container.slotAt(near);
  if (writers.size + readers.size > 0) return undefined;
  const key = near.slice(slot.key.length - location.key.length);
  return `${label} is absent, but the store has a key ${JSON.stringify(key.length === 1 ? key[0] : key)}`;
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecampError) return undefined;
    throw error;
  }
}

/** Warns of each source whose spelling matters, and does not reach the destination. */
export async function lostSpellings(key: PlannedKey, decision: KeyDecision): Promise<string[]> {
  const { destination } = key;
  if (!decision.write || !destination) return [];
  const isUnchanged = unchangedSource({ ...key, decision }) !== undefined;
  const taker = innermost({ document: (await destination.slot.container.read()).document, key: destination.slot.key });
  const warnings: string[] = [];
  for (const { place, used } of decision.found) {
    const origin = originOf(place.slot, key);
    const { document } = await origin.container.read();
    const from = { ...innermost({ document, key: origin.key }), stays: key.entry.keepSource };
    const doubt = used ? spellingAt(from) : undefined;
    if (!doubt) continue;
    if (isUnchanged && keepsText(taker.document, { key: taker.key, value: decision.write.stored, from })) continue;
    warnings.push(`check the new value of ${place.label}: ${doubt}; in quotes, it would be text to every reader`);
  }
  return warnings;
}
