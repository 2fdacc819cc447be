import { isUtf8 } from 'node:buffer';
import type { KeyLocation, KeyPath } from '../../manifest/model.js';
import { type Container } from '../../stores/index.js';
import type { Sealing } from '../../stores/security.js';
import { type Secret, shortestSecret } from './search.js';

/** The name of the undo data that lists the values which a run secures. */
export const securedName = 'secured';

/** Where a sensitive value may be in a container, and how to decode it. */
export interface SensitivePlace {
  readonly key: KeyPath;
  readonly location: Pick<KeyLocation, 'store' | 'key' | 'type' | 'serializer'>;
  readonly sealing?: Sealing;
}

/** A run's sensitive values, as plain JSON for its undo data. */
export interface SensitiveValues {
  /**
   * Values in base64. A value is stored here only if the run changes it, and the undo data protects it as well as its
   * own store does.
   */
  readonly known: readonly string[];
  /** Where the other values are. They are read only after a command has failed, so that no copy of them is kept. */
  readonly containers: readonly { readonly container: Container; readonly places: readonly SensitivePlace[] }[];
}

/** Secrets as plain JSON, without those that are too short to search for. */
export function encodeSecrets(secrets: readonly Secret[]): string[] {
  const all = secrets.map((secret) => Buffer.from(secret)).filter(({ length }) => length >= shortestSecret);
  return [...new Set(all.map((bytes) => bytes.toString('base64')))];
}

/** What `encodeSecrets` was given. */
export function decodeSecrets(encoded: readonly string[]): Secret[] {
  return encoded.map((text) => Buffer.from(text, 'base64')).map((bytes) => (isUtf8(bytes) ? bytes.toString() : bytes));
}
