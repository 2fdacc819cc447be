import { refused } from '../errors/error.js';
import type { Extensions } from './store.js';

const nouns = { stores: 'store provider', serializers: 'serializer', keyMaterial: 'key material provider' };

/** What the application has registered under a name. */
export function extension<Kind extends keyof Extensions>(
  extensions: Extensions,
  kind: Kind,
  name: string,
): NonNullable<Extensions[Kind]>[string] {
  const registered = extensions[kind];
  if (registered && Object.hasOwn(registered, name)) return registered[name] as NonNullable<Extensions[Kind]>[string];
  throw refused(
    'EXTENSION_MISSING',
    `no ${nouns[kind]} is registered as "${name}"`,
    `Run this from the application that provides it, with \`extensions.${kind}\` in its options.`,
  );
}
