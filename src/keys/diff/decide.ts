import { DecampError, refused } from '../../errors/error.js';
import { loadExpressions } from '../../expressions/index.js';
import { isObject, sameValue, type Value } from '../../values/value.js';
import type { KeyHooks } from '../hooks.js';
import { typeToNote } from '../ledger/noted-types.js';
import { rotationOf, storedAt, unwraps, wraps } from '../planned-key.js';
import { type KeyDecision, type FoundSource, type KeyPlace, type PlannedKey } from '../model.js';
import { memberAt, withMember } from '../model.js';
import { checkValue, encode } from '../values.js';
import { isUnavailable, type PipelineState } from './pipeline.js';
import { leftoverAt, mayWrapObject, storedAtSource } from './reshape.js';
import { awaitsRotation } from './rotation.js';

/** What deciding one key works with. */
export interface KeyDecisionInput {
  readonly key: PlannedKey;
  readonly destination: KeyPlace;
  readonly progress: PipelineState;
  readonly hooks: KeyHooks;
}

interface Input {
  readonly place: KeyPlace;
  readonly value: Value;
}

/** Decides a key's migration, and throws its refusal. Which sources go is decided later, with its siblings. */
export async function decideMigration(turn: KeyDecisionInput): Promise<KeyDecision> {
  const { key, destination, progress, hooks } = turn;
  const { id, keepSource, combine, onConflict = 'fail' } = key.entry;
  if (keepSource && !rotationOf(key) && (await isKnownToHaveArrived(turn))) {
    return { status: 'migrated', settled: true, holders: [] };
  }
  const { inputs, spent } = await readSources(turn);
  if (inputs.length === 0) return { ...(await standingOf(turn)), settled: true, holders: spent };

  const rotates = inputs.some(({ place }) => place.slot === destination.slot);
  const unwrapping = inputs.some(({ place }) => unwraps(key, place));
  const leftover = unwrapping ? await leftoverAt(destination, key) : undefined;
  if (leftover !== undefined && onConflict !== 'overwrite') throw wouldDiscard(destination, leftover, key.sensitive);
  const stored = rotates || unwrapping ? undefined : await storedAt(destination);
  const old = stored === undefined ? undefined : await progress.valueOf(destination, stored);
  const policy = onConflict === 'fail' && hooks.forced?.has(id) ? 'keepDestination' : onConflict;
  const used = combine ? inputs : inputs.slice(0, 1);
  const decided = (arrives: boolean, write?: KeyDecision['write']): KeyDecision => {
    const usedSet = new Set(arrives ? used : []);
    const holders = inputs.map((input) => ({ ...input, used: usedSet.has(input) }));
    return {
      status: 'pending',
      settled: true,
      holders: [...holders, ...spent],
      old: unwrapping ? leftover : old,
      write,
    };
  };

  if (old !== undefined && policy === 'keepDestination') {
    // The sources go for good, so what stays in their stead has to be usable.
    await checkValue(destination, old, 'stored', key.sensitive);
    const result = await resultOf(turn, used).catch(ignoreRefusal);
    return decided(sameValue(old, result));
  }
  const value = await resultOf(turn, used);
  if (sameValue(old, value)) return decided(true);
  const fitted = await storedFormOf(destination, value);
  // Another tool may have put the same bytes there, and then only their type is yet to be noted.
  if (sameValue(stored, fitted))
    return decided(true, typeToNote(destination, value) ? { action: 'migrate', value, stored } : undefined);
  if (old !== undefined && policy === 'fail') throw conflict(destination, used);
  const action = rotates ? 'rotate' : old === undefined && leftover === undefined ? 'migrate' : 'overwrite';
  return decided(true, { action, value, stored: fitted });
}

/** Decides a key that the application sets or removes, or with no `assignment` one that thereby loses its purpose. */
export async function decideDismissal(
  turn: KeyDecisionInput,
  assignment?: { value: Value | undefined },
): Promise<KeyDecision> {
  const { key, destination, progress } = turn;
  const holders: FoundSource[] = [];
  const dismissed: KeyPlace[] = [];
  for (const place of key.sources.filter(({ slot }) => slot !== destination.slot)) {
    // A legacy store that cannot be read now must not stop the write, nor bring its value back later.
    const found = await storedAtSource(key, place, progress.ledger).then((stored) => ({ stored }), ignoreRefusal);
    if (!found || found.stored !== undefined || (wraps(key, place) && mayWrapObject(place))) dismissed.push(place);
    if (found?.stored === undefined) continue;
    holders.push({ place, value: await progress.valueOf(place, found.stored).catch(ignoreRefusal), used: false });
  }
  const decision = { status: 'pending', settled: true, holders, dismissed } as const;
  if (!assignment) return decision;

  const { value } = assignment;
  if (value !== undefined) await checkValue(destination, value, 'given', key.sensitive);
  const stored = await storedAt(destination);
  if (value === undefined) {
    if (stored === undefined) return decision;
    const old = await progress.valueOf(destination, stored).catch(ignoreRefusal);
    return { ...decision, old, write: { action: 'remove', value, stored: undefined } };
  }
  const old = await currentValue(turn).catch((error: unknown) => {
    // A malformed value may be replaced. One that does not decrypt may not: the key material could be the wrong one.
    if (error instanceof DecampError && error.code === 'VALUE_UNREADABLE') return undefined;
    throw error;
  });
  if (sameValue(old, value)) return { ...decision, old };
  return { ...decision, old, write: { action: 'set', value, stored: await storedFormOf(destination, value) } };
}

/** The value at a key's own place. One that awaits a rotation or an unwrapping is not there yet. */
export async function currentValue({
  key,
  destination,
  progress,
}: Omit<KeyDecisionInput, 'hooks'>): Promise<Value | undefined> {
  const stored = await storedAt(destination);
  const rotation = rotationOf(key);
  if (stored === undefined) return undefined;
  for (const source of key.sources)
    if (unwraps(key, source) && (await storedAt(source)) !== undefined) return undefined;
  if (rotation && (await awaitsRotation(stored, destination, rotation, progress.ledger))) return undefined;
  return progress.valueOf(destination, stored);
}

function ignoreRefusal(error: unknown): undefined {
  if (!isUnavailable(error)) throw error;
  return undefined;
}

/** An unavailable later stage matters only if there is a source whose value might be there already. */
async function isKnownToHaveArrived({ key, progress }: KeyDecisionInput): Promise<boolean> {
  try {
    return await progress.hasArrived(key);
  } catch (error) {
    for (const source of key.sources) if ((await storedAt(source)) !== undefined) throw error;
    return ignoreRefusal(error) ?? false;
  }
}

/** The sources that hold a value, in order; `spent` are those that the ledger says no longer count. */
async function readSources({
  key,
  destination,
  progress,
}: KeyDecisionInput): Promise<{ inputs: Input[]; spent: FoundSource[] }> {
  const inputs: Input[] = [];
  const spent: FoundSource[] = [];
  for (const place of key.sources) {
    if (await progress.isDoneWith(key, place)) {
      const stored = await storedAtSource(key, place, progress.ledger).catch(ignoreRefusal);
      if (stored === undefined) continue;
      const used = progress.ledger.standing(destination, place) === 'migrated';
      const value = await progress.valueOf(place, stored).catch(ignoreRefusal);
      const current = used ? await currentValue({ key, destination, progress }).catch(ignoreRefusal) : undefined;
      spent.push({ place, value, used: current !== undefined && sameValue(current, value) });
      continue;
    }
    const stored = await storedAtSource(key, place, progress.ledger);
    if (stored === undefined) continue;
    if (place.slot === destination.slot && !(await awaitsRotation(stored, destination, place, progress.ledger)))
      continue;
    inputs.push({ place, value: await progress.valueOf(place, stored) });
  }
  return { inputs, spent };
}

/** Where a key with nothing to migrate stands. As nothing would be written, an unavailable store is no refusal. */
async function standingOf({
  key,
  destination,
  progress,
}: KeyDecisionInput): Promise<Pick<KeyDecision, 'status' | 'reason'>> {
  try {
    if (key.sources.length > 0 && (await progress.hasArrived(key))) return { status: 'migrated' };
    if (key.sources.length === 0 && (await storedAt(destination)) !== undefined) return { status: 'present' };
    for (const source of key.sources) {
      if (!wraps(key, source) || mayWrapObject(source) || !isObject(await storedAt(source))) continue;
      const reason = `${source.label} is an object already; to move that whole, give the source \`type: object\``;
      return { status: 'missing', reason };
    }
    return { status: 'missing', reason: key.sources.length > 0 ? 'no source holds a value' : undefined };
  } catch (error) {
    if (!isUnavailable(error)) throw error;
    return { status: 'unavailable', reason: error.message };
  }
}

async function resultOf(turn: KeyDecisionInput, used: readonly Input[]): Promise<Value> {
  const { key, destination } = turn;
  for (const { place, value } of used) await checkValue(place, value, 'source', key.sensitive);
  const bindings = new Map(used.map(({ place, value }) => [place.name ?? 'value', value]));
  const missing = key.sources.filter(({ name }) => name !== undefined && !bindings.has(name));
  const required = missing.filter(({ location }) => !location.optional);
  if (required.length > 0) {
    const message = `some of the combined sources hold a value, but not ${required.map(({ label }) => label).join(', ')}`;
    throw refused('COMBINE_INCOMPLETE', message, 'Give it a value, or mark it `optional: true` to have it as null.');
  }
  for (const { name = '' } of missing) bindings.set(name, null);
  const result = await transformed(turn, bindings);
  await checkValue(destination, result, 'result', key.sensitive);
  return result;
}

async function transformed({ key, hooks }: KeyDecisionInput, bindings: ReadonlyMap<string, Value>): Promise<Value> {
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
    return (await loadExpressions()).transform(entry.transform, bindings, { sensitive });
  return entry.combine ? bindings : (bindings.get('value') ?? null);
}

async function storedFormOf(place: KeyPlace, value: Value): Promise<Value> {
  const { slot } = place;
  const { document } = await slot.container.read();
  // The way to the key may still lead through the plain value that it replaces.
  const { key } = slot.reshapedAround() ?? slot;
  const inner = slot.key.slice(key.length);
  const whole = withMember(undefined, inner, await encode(place, value)) ?? null;
  return memberAt(document.fit(key, whole), inner) ?? null;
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
