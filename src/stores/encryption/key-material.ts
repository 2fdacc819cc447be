import { isUtf8 } from 'node:buffer';
import { problemOf, refused } from '../../errors/error.js';
import type { KeyMaterial } from '../../manifest/model.js';
import { extension } from '../extensions.js';
import type { KeyMaterialRequest, StoreContext } from '../store.js';

/** Key material that the user supplies, as opposed to a master key that decamp makes. */
export type SuppliedMaterial = Exclude<KeyMaterial, { keychain: unknown }> & {
  /** What a provider is told. Undo data records it, so that a recovery asks in the same way. */
  readonly request?: KeyMaterialRequest;
};

interface Absence {
  readonly reason: string;
}

const fileLimit = 1024 * 1024;
/** Long enough to type a passphrase into a password manager. */
const commandTimeoutMs = 120_000;

/** Names a source of key material for people. */
export function describeMaterial(source: SuppliedMaterial): string {
  if ('env' in source) return `the environment variable ${source.env}`;
  if ('file' in source) return `the file ${source.file}`;
  if ('command' in source) return `the command ${source.command[0]}`;
  return `the provider "${source.provider}"`;
}

/** Fetches key material, which is never empty. */
export async function fetchMaterial(source: SuppliedMaterial, context: StoreContext): Promise<Uint8Array> {
  const unavailable = (reason: string, cause?: unknown) =>
    refused(
      'KEY_MATERIAL_UNAVAILABLE',
      `no key material came from ${describeMaterial(source)}: ${reason}`,
      `Make ${describeMaterial(source)} give the key, and try again.`,
      { cause },
    );
  const read =
    'provider' in source
      ? extension(context.extensions, 'keyMaterial', source.provider)
      : () => readMaterial(source, context);
  let found: Uint8Array | Absence;
  try {
    found = await read(source.request ?? {});
  } catch (cause) {
    throw unavailable(`it failed (${problemOf(cause).code})`, cause);
  }
  if (!(found instanceof Uint8Array)) throw unavailable(found?.reason ?? 'it gave no bytes');
  if (found.length === 0) throw unavailable('it is empty');
  return found;
}

async function readMaterial(
  source: Exclude<SuppliedMaterial, { provider: string }>,
  { system }: StoreContext,
): Promise<Uint8Array | Absence> {
  if ('env' in source) {
    const text = system.machine.env[source.env];
    return typeof text === 'string' ? Buffer.from(text) : { reason: 'it is not set' };
  }
  if ('file' in source) {
    const bytes = system.files.read(source.file, fileLimit);
    return bytes ? withoutTextFraming(bytes) : { reason: 'it does not exist' };
  }
  const { exitCode, timedOut, stdout } = await system.processes.run({
    argv: source.command,
    timeoutMs: commandTimeoutMs,
  });
  if (exitCode === 0) return withoutTextFraming(stdout);
  return { reason: timedOut ? 'it did not finish in time' : `it failed with status ${exitCode ?? 'none'}` };
}

/** A passphrase is the same with or without an editor's BOM and final line ends. A binary key is taken whole. */
function withoutTextFraming(bytes: Buffer): Uint8Array {
  if (!isUtf8(bytes)) return bytes;
  const text = bytes.toString().replace(/^\uFEFF|[\r\n]+$/g, '');
  return /[^\P{Cc}\t\r\n]/u.test(text) ? bytes : Buffer.from(text);
}
