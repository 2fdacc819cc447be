import type { Secret } from '../../executor/secrets/search.js';
import {
  encodeSecrets,
  securedName,
  type SensitivePlace,
  type SensitiveValues,
} from '../../executor/secrets/sensitive-values.js';
import type { Task } from '../../executor/transaction/operation.js';
import type { ResolvedPlan } from '../../manifest/model.js';
import { type Container, type Protection, securityOf } from '../../stores/index.js';
import { containerAt, containerId } from '../content.js';
import { outerKeyOf } from '../embedded.js';
import { placesOf } from '../planned-key.js';
import { secretsIn } from '../sensitive-values.js';
import { type KeyPlace, type PlannedKey } from '../model.js';

/** The secrets to hide in a command's output. `protection` is that of the run's undo data. */
export function sensitiveValuesOf(
  plan: ResolvedPlan,
  keys: readonly PlannedKey[],
  changing: readonly PlannedKey[],
  protection: Protection,
): SensitiveValues {
  const containers = new Map<string, { container: Container; places: SensitivePlace[] }>();
  for (const key of keys) {
    for (const place of placesOf(key)) {
      // Any file may have a member that is named like a secret.
      if (!key.sensitive && place.container.medium !== 'file') continue;
      for (const container of namesOf(place)) {
        const entry = containers.get(containerId(container)) ?? { container, places: [] };
        containers.set(containerId(container), entry);
        if (key.sensitive) entry.places.push(sensitivePlaceOf(plan, place));
      }
    }
  }
  return {
    known: encodeSecrets(changing.flatMap((key) => secretsToKeep(key, protection))),
    containers: [...containers.values()],
  };
}

/** Has the first task note which values the run secures, so that a clean-up after a crash knows them too. */
export function notingSecured(tasks: readonly Task[], changing: readonly PlannedKey[], protection: Protection): Task[] {
  const [first, ...others] = tasks;
  const securing = changing.filter(({ destination }) => destination?.codec.secure);
  const secured = encodeSecrets(securing.flatMap((key) => secretsToKeep(key, protection)));
  if (!first || secured.length === 0 || protection.kind === 'file') return [...tasks];
  const run: Task['run'] = async (context) => {
    await context.undoData.put(securedName, Buffer.from(JSON.stringify(secured)));
    await first.run(context);
  };
  return [{ ...first, run }, ...others];
}

/** A store in a directory that the run moves has one path before the move, and another after it. */
function namesOf({ container, located, slot }: KeyPlace): Container[] {
  const all = [container, located.container, containerAt(container, slot.container.now)];
  return [...new Map(all.map((each) => [containerId(each), each])).values()];
}

function sensitivePlaceOf(plan: ResolvedPlan, { location, slot }: KeyPlace): SensitivePlace {
  const { store, key, type, serializer } = location;
  const settings = plan.stores.get(store);
  const sealing = settings && securityOf(location, settings, plan.defaults).sealing;
  // After the run, a value that `within` decodes is read as a whole.
  return { key: outerKeyOf(slot.key), location: { store, key, type, serializer }, sealing };
}

/**
 * The secrets among a key's values. Leaves out those that the undo data would protect less well than their store does.
 */
function secretsToKeep({ decision, destination, sensitive }: PlannedKey, protection: Protection): Secret[] {
  if (!decision || !destination) return [];
  const own = [decision.old, decision.write?.value].map((value) => ({ place: destination, value }));
  return [...decision.found, ...own]
    .filter(({ place }) => isCoveredBy(place.codec.protection, protection))
    .flatMap(({ value }) => secretsIn(value, sensitive));
}

function isCoveredBy(own: Protection, copy: Protection): boolean {
  return own.kind === 'file' || copy.kind === 'keychain' || JSON.stringify(own) === JSON.stringify(copy);
}
