import type { KeyChange, PlaceChange } from '../../executor/results.js';
import type { Files } from '../../system/files.js';
import type { SourceRemovals } from '../diff/edits.js';
import { isReplaced } from '../diff/reshape.js';
import type { KeyPlace, PlannedKey } from '../model.js';
import { publicTextOf, show } from './shown.js';

/** What happens to a key; undefined when nothing does. */
export function changeOf(key: PlannedKey, removals: SourceRemovals, files: Files): KeyChange | undefined {
  const { entry, destination, decision, sensitive } = key;
  if (!destination || !decision) return undefined;
  const { write, old, found } = decision;
  const sources = found.filter(({ place }) => place.slot !== destination.slot);
  const goes = (place: KeyPlace) => removals.removed.has(place.slot) || isReplaced(key, place);
  if (!write && !sources.some(({ place }) => goes(place))) return undefined;

  const rotated = found.find(({ place }) => place.slot === destination.slot);
  const places: PlaceChange[] = sources.map(({ place, value, used }) => {
    const effect = !goes(place) ? 'keep' : used ? 'remove' : 'discard';
    return { place: place.label, effect, old: show(value, sensitive) };
  });
  if (write || old !== undefined) {
    const effect = !write
      ? 'keep'
      : write.value !== undefined
        ? 'write'
        : isMigrated(destination)
          ? 'remove'
          : 'discard';
    const shown = { old: show(rotated ? rotated.value : old, sensitive), new: show(write?.value, sensitive) };
    places.unshift({ place: destination.label, effect, ...shown });
  }

  const warnings = sources.flatMap(({ place }) => {
    const needing = removals.keptFor.get(place.slot);
    return needing && !entry.keepSource ? `${place.label} stays, as the key "${needing.entry.id}" still needs it` : [];
  });
  const { now } = destination.slot.container;
  const staysPlain = sensitive && write?.value !== undefined && !destination.codec.secure;
  if (staysPlain && now !== undefined && !removals.removed.has(destination.slot) && isOpenToOthers(now, files)) {
    warnings.push(
      `${now} can be read by other users, and will hold a sensitive value; if every program that reads it runs as its owner, consider "chmod 600"`,
    );
  }
  warnings.push(...(decision.warnings ?? []));
  const notes = [...new Set([...sources.map(({ place }) => place), destination].flatMap(dialectNote))];
  const action = write?.action ?? 'drain';
  return { id: entry.id, kind: 'key', action, sensitive, places, ...(notes.length > 0 && { notes }), warnings };
}

/** Whether a key takes this place's value elsewhere, so that removing it loses nothing. */
function isMigrated({ slot }: KeyPlace): boolean {
  return [...slot.readers].some(({ decision }) =>
    decision?.found.some(({ place, used }) => used && place.slot === slot),
  );
}

function dialectNote({ located: { container, dialectFrom }, location }: KeyPlace): string[] {
  if (dialectFrom !== 'fileName' || container.medium !== 'file') return [];
  return [`${location.store} has the dialect ${container.dialect}, because of its file's name`];
}

function isOpenToOthers(path: string, files: Files): boolean {
  return ((files.stat(path)?.mode ?? 0) & 0o044) !== 0;
}

/** What the fingerprint covers of a change: its places, its effects, and its values unless they are secret. */
export function essentialsOf({ decision, sensitive }: PlannedKey, { id, action, places }: KeyChange): unknown {
  const values = [decision?.old, decision?.write?.value, ...(decision?.found ?? []).map(({ value }) => value)];
  const effects = places.map(({ place, effect }) => [place, effect]);
  return [id, action, effects, values.map((value) => publicTextOf(value, sensitive))];
}
