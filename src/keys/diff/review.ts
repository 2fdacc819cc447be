import type { KeyUse } from '../../formats/format.js';
import { actionOf } from '../../manifest/key-rules.js';
import { outerKeyOf } from '../embedded.js';
import type { KeyDecision, KeyPlace, PlannedKey } from '../model.js';
import { lostSpellings, nearlyThere } from './hints.js';
import { isUnavailable } from './pipeline.js';

/**
 * Decides a key, and asks the formats of its files whether their programs would agree. A format's refusal comes before
 * any other, because a value that was misread may be the cause of that one.
 */
export async function reviewed(key: PlannedKey, decide: () => Promise<KeyDecision>): Promise<KeyDecision> {
  const { destination, sources } = key;
  let decision: KeyDecision;
  try {
    decision = await decide();
  } catch (error) {
    await review(key, destination ? [...sources, destination] : sources);
    throw error;
  }
  if (decision.status === 'missing') {
    await review(key, sources);
    return { ...decision, reason: (await nearlyThere(key)) ?? decision.reason };
  }
  if (decision.status !== 'pending' || !destination) return decision;
  const places = [...decision.found.map(({ place }) => place), destination];
  const warnings = [...(await review(key, places, decision)), ...(await lostSpellings(key, decision))];
  return warnings.length > 0 ? { ...decision, warnings } : decision;
}

async function review(key: PlannedKey, places: readonly KeyPlace[], decision?: KeyDecision): Promise<string[]> {
  const warnings: string[] = [];
  for (const place of places) {
    const found = await place.slot.container.read().catch((error: unknown) => {
      if (!isUnavailable(error)) throw error;
    });
    warnings.push(...(found?.document.review?.(useOf(key, place, decision)) ?? []));
  }
  return [...new Set(warnings)];
}

const syntaxOf = ({ located: { container } }: KeyPlace): string =>
  container.medium === 'file' ? `${container.format} ${container.dialect ?? ''}` : container.medium;

function useOf({ entry, destination, sources }: PlannedKey, place: KeyPlace, decision?: KeyDecision): KeyUse {
  const isRename = (source: KeyPlace) =>
    source.slot.container === destination?.slot.container && !source.sealed && !source.location.serializer;
  const changesValue = entry.transform ?? entry.combine ?? entry.serializer;
  const isSource = place !== destination;
  const used = decision?.write ? decision.found.filter((found) => found.used).map((found) => found.place) : [];
  const unchanged = changesValue || destination?.sealed ? [] : used;
  return {
    key: outerKeyOf(place.slot.key),
    isDialectGuessed: place.located.dialectFrom === 'default',
    // What the application sets or removes needs no value from a source.
    isSource: (isSource || actionOf(entry) === 'change') && !decision?.dismissed,
    leaves: isSource ? !entry.keepSource && place.slot !== destination?.slot : actionOf(entry) === 'remove',
    written: isSource || place.location.within ? undefined : decision?.write?.stored,
    writtenWithin: !isSource && place.location.within ? decision?.write?.stored : undefined,
    entersGuessedDotenv:
      destination?.located.dialectFrom === 'default' &&
      syntaxOf(destination).startsWith('dotenv ') &&
      place.slot.container !== destination.slot.container &&
      unchanged.includes(place),
    changesDialect: !isSource && unchanged.some((source) => syntaxOf(source) !== syntaxOf(place)),
    vacated: entry.keepSource ? [] : used.filter(isRename).map(({ slot }) => outerKeyOf(slot.key)),
    keepsText:
      !changesValue &&
      !destination?.sealed &&
      (isSource ? isRename(place) : sources.length > 0 && sources.every(isRename)),
  };
}
