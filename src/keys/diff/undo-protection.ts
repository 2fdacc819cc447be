// How well a run's undo data has to be protected, and which earlier undo data needs the same.
import { type Protection, strongest } from '../../stores/index.js';
import { containerId } from '../content.js';
import type { PlannedKey } from '../model.js';
import { placesOf } from '../planned-key.js';
import type { Outcome } from './edits.js';

/** The protection of the best-protected place that the run writes to. */
export function protectionOfRun(outcomes: readonly Outcome[], changing: readonly PlannedKey[]): Protection {
  return strongest([...outcomes.flatMap(protectionsOf), ...changing.flatMap(protectionKeptBy)]);
}

/** Earlier stages of a secret's pipeline held it too, so their containers count even if this run leaves them alone. */
export function containersOfRun(outcomes: readonly Outcome[], keys: readonly PlannedKey[]): string[] {
  const edited = outcomes.flatMap(({ edits }) => edits.map(({ place }) => place));
  const secret = edited.length > 0 ? keys.filter(({ sensitive }) => sensitive).flatMap(placesOf) : [];
  const ids = [...edited, ...secret].flatMap(({ container, located, slot }) => {
    return [containerId(container), containerId(located.container), slot.container.now ?? []].flat();
  });
  return [...new Set(ids)];
}

/**
 * A run may only remove a plain source, because the secure destination has the value already. The undo data then holds
 * that value, and needs the destination's protection.
 */
function protectionKeptBy({ decision, destination }: PlannedKey): Protection[] {
  const isKept = decision?.old !== undefined && decision.write === undefined;
  return destination && isKept ? [destination.codec.protection] : [];
}

/** Removing a keychain item puts its secret into the undo data. An encrypted source stays encrypted there. */
function protectionsOf({ edits, container }: Outcome): Protection[] {
  const guarding = edits.filter(({ value }) => value !== undefined || container.medium === 'keychain');
  return guarding.map(({ place }) => place.codec.protection);
}
