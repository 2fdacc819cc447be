import { isDeepStrictEqual } from 'node:util';
import { isAvailable } from '../keys/availability.js';
import { declarationOf } from './catalog.js';
import { RouterError } from './errors.js';
import { isKey, type AnyKey, type KeyDeclaration } from './keys.js';

/** Whether one key's values can move into another as they are. */
export interface Compatibility {
  readonly compatible: boolean;
  readonly errors: readonly RouterError[];
}

const platforms = ['linux', 'darwin', 'win32', 'ios', 'watchos'];

/** Compares two declarations, without reading anything: their types, their places and where they are available. */
export function checkCompatibility(
  source: AnyKey | KeyDeclaration,
  destination: AnyKey | KeyDeclaration,
): Compatibility {
  const [from, to] = [factsOf(source), factsOf(destination)];
  const errors: RouterError[] = [];
  const widens = from.type === 'integer' && to.type === 'number';
  if (from.type && to.type && from.type !== to.type && !widens && to.transform === undefined) {
    const message = `the source has the type ${from.type}, and the destination ${to.type}`;
    errors.push(new RouterError('INCOMPATIBLE_TYPES', message, 'Give the destination a `transform`.'));
  }
  if (from.place && isDeepStrictEqual(from.place, to.place)) {
    errors.push(new RouterError('VALIDATION', 'both have the same place and security', 'There is nothing to migrate.'));
  }
  if (!from.platforms.some((platform) => to.platforms.includes(platform))) {
    errors.push(new RouterError('CONDITION_NOT_MET', 'no platform has both keys', "Widen one key's `availability`."));
  }
  return { compatible: errors.length === 0, errors };
}

function factsOf(subject: AnyKey | KeyDeclaration) {
  const declaration = isKey(subject) ? { key: subject.id, ...declarationOf(subject) } : subject;
  const { store, key, security, schema, transform } = declaration;
  return {
    transform,
    type: declaration.type ?? (typeof schema?.type === 'string' ? schema.type : undefined),
    place:
      key === undefined
        ? undefined
        : [store, [key].flat(), typeof security === 'string' ? { type: security } : security],
    platforms: platforms.filter((platform) => isAvailable(declaration, platform)),
  };
}
