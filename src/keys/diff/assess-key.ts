import type { ErrorCode } from '../../errors/error.js';
import type { Assessment } from '../../executor/changes/assessment.js';
import type { KeyChange, Status } from '../../executor/results.js';
import { fileOf } from '../../stores/index.js';
import type { PlannedKey } from '../model.js';
import { placesOf } from '../planned-key.js';

/** A key that is refused with one of these codes has the status `conflict`. Any other code makes it `unavailable`. */
const conflictCodes: ReadonlySet<ErrorCode | undefined> = new Set<ErrorCode>([
  'COMBINE_INCOMPLETE',
  'DUPLICATE_KEY',
  'INCOMPATIBLE_KEY',
  'INCOMPATIBLE_TYPES',
  'KEY_CONFLICT',
  'PLACES_OVERLAP',
  'SAME_PLACE',
  'SCHEMA_MISMATCH',
  'SHARED_DESTINATION',
  'TRANSFORMATION',
  'TYPE_MISMATCH',
  'VALUE_UNFIT',
  'NOT_IDEMPOTENT',
  'TOO_MANY_MATCHES',
]);

/** Many matches of a pattern usually fail for one reason, so only the first few are reported. */
const mostRefusals = 10;

/** Where an entry stands. `matches` are those of a pattern, and `changes` has what each key or match changes. */
export function assessKey(
  key: PlannedKey,
  matches: readonly PlannedKey[] | undefined,
  changes: ReadonlyMap<PlannedKey, KeyChange>,
): Assessment {
  const all = [key, ...(matches ?? [])];
  const refusals = all.flatMap((each) => each.refusals).slice(0, mostRefusals);
  if (refusals[0] || !key.decision) {
    return { status: conflictCodes.has(refusals[0]?.code) ? 'conflict' : 'unavailable', refusals };
  }
  const changing = all.filter((each) => changes.has(each));
  const own = changing.flatMap((each) => changes.get(each) ?? []);
  if (!own[0]) {
    const { decision = key.decision } =
      all.find((each) => /skipped|unavailable/.test(each.decision?.status ?? '')) ?? key;
    const status: Status = decision.status === 'pending' ? 'migrated' : decision.status;
    return { status, reason: decision.reason };
  }
  const paths = changing.flatMap(placesOf).flatMap(({ container, slot }) => {
    const file = fileOf(container);
    return file === undefined ? [] : [file, slot.container.now ?? file];
  });
  return {
    status: 'pending',
    change: matches ? merged(own[0], own) : own[0],
    paths: [...new Set(paths)],
    sharesTask: true,
  };
}

/** A pattern's change is named after what its matches do that a reader most needs to know. */
const actionsByWeight = ['overwrite', 'migrate', 'rotate', 'change', 'set', 'remove', 'drain'] as const;

function merged(first: KeyChange, changes: readonly KeyChange[]): KeyChange {
  const actions = new Set(changes.map(({ action }) => action));
  const notes = [...new Set(changes.flatMap(({ notes = [] }) => notes))];
  return {
    ...first,
    action: actionsByWeight.find((action) => actions.has(action)) ?? first.action,
    matches: changes.length,
    sensitive: changes.some(({ sensitive }) => sensitive),
    places: changes.flatMap(({ places }) => places),
    ...(notes.length > 0 && { notes }),
    warnings: [...new Set(changes.flatMap(({ warnings }) => warnings))].slice(0, 20),
  };
}
