import { isUtf8 } from 'node:buffer';
import { DecampError } from '../../errors/error.js';
import type { Value } from '../../values/value.js';
import type { Ledger } from '../ledger/ledger.js';
import type { NamedPlace } from '../model.js';

/** The nonce and the tag. */
const leastSealedLength = 28;

/**
 * Whether a value that is being rotated still has its old security. Any bytes can be read as plain text, so a rotation
 * from or to plain needs care. An encrypted value whose key is missing must not be encrypted twice, or be taken for the
 * plain value.
 */
export async function awaitsRotation(
  stored: Value,
  destination: NamedPlace,
  source: NamedPlace,
  ledger: Ledger,
): Promise<boolean> {
  const wasRotated = ledger.mark(destination, source) === (destination.sealed ? 'sealed' : 'unsealed');
  if (!destination.sealed) {
    if (!source.sealed || !looksSealed(stored, source)) return false;
    const failure = await failureToOpen(source, stored);
    if (failure && !wasRotated) throw failure;
    return !failure;
  }

  const failure = await failureToOpen(destination, stored);
  if (!failure) return false;
  if (!source.sealed) {
    const isDeclared = source.location.type !== undefined || source.location.schema !== undefined;
    if (!looksSealed(stored, source) || (isDeclared && !wasRotated)) return true;
    const hint = `${failure.hint} If the value is plain and only looks sealed, give the source a \`type\`.`;
    throw wasRotated ? failure : new DecampError(failure.kind, failure.code, failure.message, hint);
  }
  const oldFailure = await failureToOpen(source, stored);
  if (oldFailure) throw failure.code === 'KEY_MATERIAL_UNAVAILABLE' ? failure : oldFailure;
  return true;
}

async function failureToOpen({ codec }: NamedPlace, stored: Value): Promise<DecampError | undefined> {
  try {
    await codec.decode(stored);
    return undefined;
  } catch (error) {
    if (error instanceof DecampError) return error;
    throw error;
  }
}

/** Whether a value looks encrypted: binary data if the format has that, otherwise padded base64 in mixed case. */
function looksSealed(stored: Value, { located }: NamedPlace): boolean {
  if (stored instanceof Uint8Array) return stored.length >= leastSealedLength && !isUtf8(stored);
  if (typeof stored !== 'string' || located.container.format === 'plist') return false;
  const bytes = Buffer.from(stored, 'base64');
  const isBase64 = bytes.length >= leastSealedLength && bytes.toString('base64') === stored;
  return isBase64 && /[a-z]/.test(stored) && /[A-Z]/.test(stored) && !isUtf8(bytes);
}
