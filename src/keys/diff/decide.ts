import { DecampError, refused } from '../../errors/error.js';
import type { Models } from '../../stores/index.js';
import { isObject, sameValue, type Value } from '../../values/value.js';
import type { KeyHooks } from '../hooks.js';
import { typeToNote } from '../ledger/noted-types.js';
import { rotationOf, storedAt, unwraps, wraps } from '../planned-key.js';
import { type KeyDecision, type FoundSource, type KeyPlace, type PlannedKey } from '../model.js';
import { memberAt, withMember } from '../members.js';
import { checkValue, encode } from '../values.js';
import type { KeyExpressions } from './key-expressions.js';
import { isUnavailable, type PipelineState } from './pipeline.js';
import { leftoverAt, mayWrapObject, storedAtSource } from './reshape.js';
import { reviewed } from './review.js';
import { awaitsRotation } from './rotation.js';

/** What is needed to decide one key. */
export interface KeyDecisionInput {
  readonly key: PlannedKey;
  readonly destination: KeyPlace;
  readonly pipelines: PipelineState;
  readonly hooks: KeyHooks;
  readonly expressions: KeyExpressions;
  readonly home: string;
}

interface Input {
  readonly place: KeyPlace;
  readonly value: Value;
}

/** Decides what a key writes, or throws its refusal. `decideRemovals` later decides which sources are removed. */
export function decideMigration(deciding: KeyDecisionInput): Promise<KeyDecision> {
  return reviewed(deciding.key, () => migration(deciding));
}

async function migration(deciding: KeyDecisionInput): Promise<KeyDecision> {
  const { key, destination, pipelines, hooks } = deciding;
  const { id, keepSource, combine, onConflict = 'fail' } = key.entry;
  if (keepSource && !rotationOf(key) && (await isKnownToHaveArrived(deciding))) {
    return { status: 'migrated', isFinished: true, found: [] };
  }
  const { inputs: all, spent } = await readSources(deciding);
  const inputs = key.entry.where === undefined ? all : await accepted(deciding, all);
  if (inputs.length === 0) return { ...(await statusWithoutSources(deciding)), isFinished: true, found: spent };

  const rotates = inputs.some(({ place }) => place.slot === destination.slot);
  const unwrapping = inputs.some(({ place }) => unwraps(key, place));
  const leftover = unwrapping ? await leftoverAt(destination, key) : undefined;
  if (leftover !== undefined && onConflict !== 'overwrite') throw wouldDiscard(destination, leftover, key.sensitive);
  const stored = rotates || unwrapping ? undefined : await storedAt(destination);
  const old = stored === undefined ? undefined : await pipelines.valueOf(destination, stored);
  const policy = onConflict === 'fail' && hooks.forced?.has(id) ? 'keepDestination' : onConflict;
  const used = combine ? inputs : inputs.slice(0, 1);
  const decided = (arrives: boolean, write?: KeyDecision['write']): KeyDecision => {
    const usedSet = new Set(arrives ? used : []);
    const found = inputs.map((input) => ({ ...input, used: usedSet.has(input) }));
    return {
      status: 'pending',
      isFinished: true,
      found: [...found, ...spent],
      old: unwrapping ? leftover : old,
      write,
    };
  };

  if (old !== undefined && policy === 'keepDestination') {
    // The sources are about to be removed, so the value that stays has to be valid.
    await checkValue(destination, old, 'stored', key.sensitive);
    const result = await resultOf(deciding, used).catch(ignoreRefusal);
    return decided(sameValue(old, result));
  }
  const value = await resultOf(deciding, used);
  if (sameValue(old, value)) return decided(true);
  const fitted = await storedFormOf(destination, value, combine ? undefined : used[0]?.place);
  // Another tool may have written the same bytes already. Then only their type has to be noted in the ledger.
  if (sameValue(stored, fitted))
    return decided(true, typeToNote(destination, value) ? { action: 'migrate', value, stored } : undefined);
  if (old !== undefined && policy === 'fail') throw conflict(destination, used);
  const action = rotates ? 'rotate' : old === undefined && leftover === undefined ? 'migrate' : 'overwrite';
  return decided(true, { action, value, stored: fitted });
}

/**
 * Decides a key that the application sets or removes. Without an `assignment`, the key is an earlier stage of such a
 * key's pipeline, so its value is not needed any more.
 */
export function decideDismissal(
  deciding: KeyDecisionInput,
  assignment?: { value: Value | undefined },
): Promise<KeyDecision> {
  return reviewed(deciding.key, () => dismissal(deciding, assignment));
}

async function dismissal(deciding: KeyDecisionInput, assignment?: { value: Value | undefined }): Promise<KeyDecision> {
  const { key, destination, pipelines } = deciding;
  const found: FoundSource[] = [];
  const dismissed: KeyPlace[] = [];
  for (const place of key.sources.filter(({ slot }) => slot !== destination.slot)) {
    // An old store that cannot be read now must not stop the write. Nor may it bring its value back later.
    const read = await storedAtSource(key, place, pipelines.ledger).then((stored) => ({ stored }), ignoreRefusal);
    if (!read || read.stored !== undefined || (wraps(key, place) && mayWrapObject(place))) dismissed.push(place);
    if (read?.stored === undefined) continue;
    found.push({ place, value: await pipelines.valueOf(place, read.stored).catch(ignoreRefusal), used: false });
  }
  const decision = { status: 'pending', isFinished: true, found, dismissed } as const;
  if (!assignment) return decision;

  const { value } = assignment;
  if (value !== undefined) await checkValue(destination, value, 'given', key.sensitive);
  const stored = await storedAt(destination);
  if (value === undefined) {
    if (stored === undefined) return decision;
    const old = await pipelines.valueOf(destination, stored).catch(ignoreRefusal);
    return { ...decision, old, write: { action: 'remove', value, stored: undefined } };
  }
  const old = await currentValue(deciding).catch((error: unknown) => {
    // A malformed value may be replaced. One that does not decrypt may not: the key material could be the wrong one.
    if (error instanceof DecampError && error.code === 'VALUE_UNREADABLE') return undefined;
    throw error;
  });
  if (sameValue(old, value)) return { ...decision, old };
  return { ...decision, old, write: { action: 'set', value, stored: await storedFormOf(destination, value) } };
}

/** The value at a key's destination. A value that still has to be encrypted again or unwrapped counts as absent. */
export async function currentValue({
  key,
  destination,
  pipelines,
}: Pick<KeyDecisionInput, 'key' | 'destination' | 'pipelines'>): Promise<Value | undefined> {
  const stored = await storedAt(destination);
  const rotation = rotationOf(key);
  if (stored === undefined) return undefined;
  for (const source of key.sources)
    if (unwraps(key, source) && (await storedAt(source)) !== undefined) return undefined;
  if (rotation && (await awaitsRotation(stored, destination, rotation, pipelines.ledger))) return undefined;
  return pipelines.valueOf(destination, stored);
}

/** Turns an error that only says that something cannot be read or done into `undefined`. */
export function ignoreRefusal(error: unknown): undefined {
  if (!isUnavailable(error)) throw error;
  return undefined;
}

/**
 * Whether the value has reached the destination or a later stage of its pipeline. If such a stage cannot be read, that
 * is an error only when a source holds a value, because that value may or may not have been migrated.
 */
async function isKnownToHaveArrived({ key, pipelines }: KeyDecisionInput): Promise<boolean> {
  try {
    return await pipelines.hasArrived(key);
  } catch (error) {
    for (const source of key.sources) if ((await storedAt(source)) !== undefined) throw error;
    return ignoreRefusal(error) ?? false;
  }
}

/** The sources that hold a value, in order. `spent` lists those that the ledger marks as finished with. */
async function readSources({
  key,
  destination,
  pipelines,
}: KeyDecisionInput): Promise<{ inputs: Input[]; spent: FoundSource[] }> {
  const inputs: Input[] = [];
  const spent: FoundSource[] = [];
  for (const place of key.sources) {
    if (await pipelines.isDoneWith(key, place)) {
      const stored = await storedAtSource(key, place, pipelines.ledger).catch(ignoreRefusal);
      if (stored === undefined) continue;
      const used = pipelines.ledger.mark(destination, place) === 'migrated';
      const value = await pipelines.valueOf(place, stored).catch(ignoreRefusal);
      const current = used ? await currentValue({ key, destination, pipelines }).catch(ignoreRefusal) : undefined;
      spent.push({ place, value, used: current !== undefined && sameValue(current, value) });
      continue;
    }
    const stored = await storedAtSource(key, place, pipelines.ledger);
    if (stored === undefined) continue;
    if (place.slot === destination.slot && !(await awaitsRotation(stored, destination, place, pipelines.ledger)))
      continue;
    inputs.push({ place, value: await pipelines.valueOf(place, stored) });
  }
  return { inputs, spent };
}

/** The sources that meet the key's `where`. Combined sources are tested together. */
async function accepted({ key, expressions }: KeyDecisionInput, inputs: Input[]): Promise<Input[]> {
  if (key.entry.combine && inputs[0]) {
    const valueAt = (source: KeyPlace) => inputs.find(({ place }) => place === source)?.value ?? null;
    const values = new Map(key.sources.map((source) => [source.name ?? '', valueAt(source)]));
    return (await expressions.accepts({ key, place: inputs[0].place, values })) ? inputs : [];
  }
  const kept: Input[] = [];
  for (const input of inputs) {
    if (await expressions.accepts({ key, place: input.place, values: new Map([['value', input.value]]) }))
      kept.push(input);
  }
  return kept;
}

/** The status of a key with nothing to migrate. Nothing would be written, so an unavailable store is not refused. */
async function statusWithoutSources({
  key,
  destination,
  pipelines,
}: KeyDecisionInput): Promise<Pick<KeyDecision, 'status' | 'reason'>> {
  try {
    if (key.sources.length > 0 && (await pipelines.hasArrived(key))) return { status: 'migrated' };
    if (key.sources.length === 0 && (await storedAt(destination)) !== undefined) return { status: 'present' };
    for (const source of key.sources) {
      if (!wraps(key, source) || mayWrapObject(source) || !isObject(await storedAt(source))) continue;
      const reason = `${source.label} is an object already; to move that whole, give the source \`type: object\``;
      return { status: 'missing', reason };
    }
    return {
      status: 'missing',
      reason:
        key.sources.length > 0 ? `no source holds a value${key.entry.where ? ' that meets `where`' : ''}` : undefined,
    };
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    return { status: 'unavailable', reason: error.message };
  }
}

async function resultOf(deciding: KeyDecisionInput, used: readonly Input[]): Promise<Value> {
  const { key, destination } = deciding;
  for (const { place, value } of used) await checkValue(place, value, 'source', key.sensitive);
  const bindings = new Map(used.map(({ place, value }) => [place.name ?? 'value', value]));
  const missing = key.sources.filter(({ name }) => name !== undefined && !bindings.has(name));
  const required = missing.filter(({ location }) => !location.optional);
  if (required.length > 0) {
    const message = `some of the combined sources hold a value, but not ${required.map(({ label }) => label).join(', ')}`;
    throw refused('COMBINE_INCOMPLETE', message, 'Give it a value, or mark it `optional: true` to have it as null.');
  }
  for (const { name = '' } of missing) bindings.set(name, null);
  const result = await transformed(deciding, used[0]?.place ?? destination, bindings);
  await checkValue(destination, result, 'result', key.sensitive);
  return result;
}

/** The result of a key's transform for the values that were found at a place. */
export async function transformed(
  { key, hooks, expressions }: KeyDecisionInput,
  place: KeyPlace,
  bindings: ReadonlyMap<string, Value>,
): Promise<Value> {
  const { entry, sensitive } = key;
  const hook = hooks.transforms?.get(entry.id);
  if (hook) {
    try {
      return await hook(bindings);
    } catch (cause) {
      // The application's own message may quote the value.
      const reason = sensitive || !(cause instanceof Error) ? '' : `: ${cause.message}`;
      const hint = 'Correct the transform or the stored value.';
      throw refused('TRANSFORMATION', `the transform failed${reason}`, hint, sensitive ? {} : { cause });
    }
  }
  if (entry.transform !== undefined)
    return expressions.evaluate('transform', entry.transform, { key, place, values: bindings });
  return entry.combine ? bindings : (bindings.get('value') ?? null);
}

/** What a place holds once a value is written there. Throws if it cannot hold the value. */
export async function storedFormOf(place: KeyPlace, value: Value, source?: KeyPlace): Promise<Value> {
  const { slot } = place;
  const { document } = await slot.container.read();
  // To write `[theme, name]` while `theme` is still a string, the whole of `theme` has to be replaced.
  const { key } = slot.reshapedAround() ?? slot;
  const inner = slot.key.slice(key.length);
  const whole = withMember(undefined, inner, await encode(place, value, await modelsOf(place, source))) ?? null;
  return memberAt(document.fit(key, whole), inner) ?? null;
}

/** A database keeps the types that a value has there, so its codec has to see them. */
async function modelsOf(place: KeyPlace, source: KeyPlace | undefined): Promise<Models | undefined> {
  if (place.container.medium !== 'store') return undefined;
  const isAlike = source?.container.format === place.container.format;
  return { current: await storedAt(place), source: isAlike ? await storedAt(source) : undefined };
}

function wouldDiscard(destination: KeyPlace, leftover: Value, sensitive: boolean): DecampError {
  const names = isObject(leftover) && !sensitive ? ` (${[...leftover.keys()].slice(0, 5).join(', ')})` : '';
  return refused(
    'KEY_CONFLICT',
    `${destination.label} holds further members${names}, which its new value would replace`,
    'Move them out with keys of their own, or set `onConflict: overwrite` to discard them.',
  );
}

function conflict(destination: KeyPlace, used: readonly Input[]): DecampError {
  return refused(
    'KEY_CONFLICT',
    `${destination.label} already holds another value than the one from ${used.map(({ place }) => place.label).join(', ')}`,
    'Set `onConflict: keepDestination` to keep it, or `onConflict: overwrite` to replace it.',
  );
}
