import type { Edit } from '../../formats/format.js';
import type { LedgerMark } from '../ledger/ledger.js';
import { typeToNote } from '../ledger/noted-types.js';
import { consumersOf, producersOf, rotationOf } from '../planned-key.js';
import { type KeyPlace, type PlannedKey } from '../model.js';
import type { Slot } from '../model.js';
import { type SourceRemovals, type SourceRemoval } from './edits.js';
import { isUnavailable, type PipelineState } from './pipeline.js';
import type { PlannedRemovals } from './planned-removals.js';
import { isReplaced } from './reshape.js';

/**
 * Decides which of the plan's removals happen in this run. A source goes only when every key that reads it is finished
 * with it. That includes readers that the plan cannot know of, such as one that reaches the file through a link.
 */
export async function decideRemovals(
  keys: readonly PlannedKey[],
  planned: PlannedRemovals,
  pipelines: PipelineState,
): Promise<SourceRemovals> {
  const removed = new Map<Slot, SourceRemoval>();
  const keptFor = new Map<Slot, PlannedKey>();
  for (const key of keys) {
    for (const { place } of key.decision?.found ?? []) {
      const { slot } = place;
      if (isReplaced(key, place)) continue;
      if (slot === key.destination?.slot || keptFor.has(slot) || removed.has(slot)) continue;
      const needing = await keyInNeedOf(slot, pipelines);
      // A pattern is one operation of the plan, which removes its own sources.
      const needs = key.match ? [] : planned(place);
      if (needing) keptFor.set(slot, needing);
      else if (needs) removed.set(slot, { key, place, needs });
    }
  }
  const typeEdits = typeEditsOf(keys, removed, pipelines);
  return { removed, keptFor, ledgerEdits: [...ledgerEditsOf(keys, removed, pipelines), ...typeEdits] };
}

function typeEditsOf(
  keys: readonly PlannedKey[],
  removed: SourceRemovals['removed'],
  { ledger }: PipelineState,
): Edit[] {
  const written = keys.flatMap(({ destination, decision }) => {
    if (!destination || !decision?.write || removed.has(destination.slot)) return [];
    return ledger.typeEdit(destination, typeToNote(destination, decision.write.value)) ?? [];
  });
  return [...written, ...[...removed.values()].flatMap(({ place }) => ledger.typeEdit(place, undefined) ?? [])];
}

async function keyInNeedOf(source: Slot, pipelines: PipelineState): Promise<PlannedKey | undefined> {
  for (const slot of source.related()) {
    for (const reader of slot.readers) if (!(await isDoneWith(reader, slot, pipelines))) return reader;
    // The application has just set this, or something inside it.
    for (const writer of slot.writers)
      if (writer.decision?.dismissed && writer.decision.write?.action === 'set') return writer;
  }
  return undefined;
}

async function isDoneWith(key: PlannedKey, slot: Slot, pipelines: PipelineState): Promise<boolean> {
  if (key.entry.keepSource && slot !== key.destination?.slot) return false;
  if (key.decision?.isFinished) return true;
  const source = key.sources.find((place) => place.slot === slot);
  try {
    return source !== undefined && (await pipelines.isDoneWith(key, source));
  } catch (error) {
    if (isUnavailable(error)) return false;
    throw error;
  }
}

/**
 * Two keys can read the same source. If only one of them migrates, the source has to stay, and the ledger records that
 * this key is finished with it. Otherwise the next run would read the source again: a fallback would win, a `combine`
 * would be incomplete, or a value that the application has changed since would be a conflict.
 */
function ledgerEditsOf(
  keys: readonly PlannedKey[],
  removed: SourceRemovals['removed'],
  { ledger }: PipelineState,
): Edit[] {
  const edits: Edit[] = [];
  function record({ destination }: PlannedKey, source: KeyPlace, mark: LedgerMark | undefined) {
    const edit = destination && ledger.edit(destination, source, mark);
    if (edit) edits.push(edit);
  }
  const mayFillAgain = (key: PlannedKey, source: KeyPlace) =>
    producersOf(key, [source]).some(({ sources, decision }) => sources.length > 0 && !decision?.dismissed);

  for (const slot of removed.keys()) {
    for (const reader of slot.readers) {
      for (const source of reader.sources.filter((place) => place.slot === slot)) {
        const isForGood = reader.destination && ledger.mark(reader.destination, source) === 'dismissed';
        if (!isForGood || !mayFillAgain(reader, source)) record(reader, source, undefined);
      }
    }
  }
  for (const key of keys) {
    const { decision, destination, sources, entry } = key;
    if (!decision?.isFinished || !destination) continue;
    const rotation = rotationOf(key);
    if (rotation && decision.write?.value !== undefined && rotation.sealed !== destination.sealed) {
      record(key, rotation, destination.sealed ? 'sealed' : 'unsealed');
    }
    if (decision.dismissed) {
      for (const source of sources.filter((place) => place !== rotation)) {
        const stays = decision.dismissed.includes(source) && !removed.has(source.slot);
        if (stays || mayFillAgain(key, source)) record(key, source, 'dismissed');
      }
      continue;
    }
    const staying = decision.found.filter(
      ({ place }) => place !== rotation && !removed.has(place.slot) && !isReplaced(key, place),
    );
    if (entry.keepSource || staying.length === 0) continue;
    const removesSource = (other: PlannedKey) => other.decision?.found.some(({ place }) => removed.has(place.slot));
    if (!decision.write && !removesSource(key) && !consumersOf(key).some(removesSource)) continue;
    for (const { place } of staying) if (!ledger.mark(destination, place)) record(key, place, 'migrated');
  }
  return edits;
}
