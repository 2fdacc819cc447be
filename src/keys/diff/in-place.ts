// Keys that work on their own place: `value`, `state: absent`, and a `transform` without a source.
import { DecampError, refused } from '../../errors/error.js';
import { actionOf } from '../../manifest/key-rules.js';
import { sameValue, type Value } from '../../values/value.js';
import type { KeyDecision } from '../model.js';
import { storedAt } from '../planned-key.js';
import { checkValue } from '../values.js';
import { ignoreRefusal, type KeyDecisionInput, storedFormOf, transformed } from './decide.js';
import { givenValue, lacksExport } from './given-value.js';
import { mistypedPlace } from './hints.js';
import { reviewed } from './review.js';

const done: KeyDecision = { status: 'migrated', isFinished: true, found: [] };
const missing: KeyDecision = { ...done, status: 'missing' };

/** Decides what a key writes to its own place, or throws its refusal. */
export function decideInPlace(deciding: KeyDecisionInput): Promise<KeyDecision> {
  return reviewed(deciding.key, () => decide(deciding));
}

async function decide(deciding: KeyDecisionInput): Promise<KeyDecision> {
  const { key, destination, pipelines, expressions } = deciding;
  const action = actionOf(key.entry);
  const stored = await storedAt(destination);
  const slip = stored === undefined ? await mistypedPlace(key) : undefined;
  if (stored === undefined && action !== 'set') return { ...(action === 'remove' ? done : missing), reason: slip };

  const place = key.input ? { ...destination, ...key.input } : destination;
  const read = async () => (stored === undefined ? undefined : pipelines.valueOf(place, stored));
  // A value can be removed even if it cannot be decoded.
  const old = action === 'remove' && key.entry.where === undefined ? await read().catch(ignoreRefusal) : await read();
  const values = new Map([['value', old ?? null]]);
  const isAccepted = await expressions.accepts({ key, place, values }).catch((error: unknown) => {
    // A test such as `value.startsWith("a")` fails on null, and is plainly not true of a value that is absent.
    if (old === undefined && /\bvalue\b/.test(key.entry.where ?? '')) return ignoreRefusal(error);
    throw error;
  });
  if (!isAccepted) return stored === undefined ? missing : done;
  const pending = { ...done, status: 'pending', old } as const;
  if (action === 'remove') return { ...pending, write: { action, value: undefined, stored: undefined } };
  if (action === 'set') return { ...(await decideSetting(deciding, old, stored)), ...(slip && { warnings: [slip] }) };

  if (key.input) await checkValue(place, old ?? null, 'source', key.sensitive);
  const value = await transformed(deciding, place, values);
  await checkValue(destination, value, 'result', key.sensitive);
  if (sameValue(old, value) && destination.sealed) return done;
  const fitted = await storedFormOf(destination, value);
  if (sameValue(stored, fitted) || (sameValue(old, value) && !key.input)) return done;
  return { ...pending, write: { action: 'change', value, stored: fitted } };
}

async function decideSetting(
  { key, destination, home }: KeyDecisionInput,
  old: Value | undefined,
  stored: Value | undefined,
): Promise<KeyDecision> {
  const { onConflict = 'overwrite' } = key.entry;
  if (old !== undefined && onConflict === 'keepDestination') return { ...done, status: 'present' };
  const value = await givenValue(key.entry, destination, home);
  await checkValue(destination, value, 'given', key.sensitive);
  const fitted = sameValue(old, value) ? stored : await storedFormOf(destination, value);
  const isSet = sameValue(stored, fitted);
  if (isSet && !(await lacksExport(destination))) return done;
  if (old !== undefined && !isSet && onConflict === 'fail') throw conflict(destination.label);
  return { ...done, status: 'pending', old, write: { action: 'set', value, stored: fitted } };
}

function conflict(label: string): DecampError {
  const hint = 'Remove `onConflict: fail` to replace it, or set `onConflict: keepDestination` to keep it.';
  return refused('KEY_CONFLICT', `${label} already holds another value than the key's \`value\``, hint);
}
