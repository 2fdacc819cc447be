// Where directories and keys are, judged by the manifest's text alone. A run repeats each check on real paths.
import { storeIdentity } from '../stores/types/index.js';
import type { Defaults, DirectoryEntry, DirectoryType, KeyEntry, KeyLocation, KeySource } from './model.js';
import type { StoreSettings, Volume } from './model.js';
import type { FieldPath } from './reading/nodes.js';

/** A place as a list: the segments of a path, or a store's identity followed by a key's path. */
export type Steps = readonly string[];

/** The base of each type on macOS and, where it has one, on Linux. */
const bases: Readonly<Record<Exclude<DirectoryType, 'custom'>, readonly string[]>> = {
  applicationSupport: ['~/Library/Application Support/', '~/.local/share/'],
  preferences: ['~/Library/Preferences/', '~/.config/'],
  containers: ['~/Library/Containers/'],
  groupContainers: ['~/Library/Group Containers/'],
  caches: ['~/Library/Caches/', '~/.cache/'],
  webKit: ['~/Library/WebKit/'],
  httpStorages: ['~/Library/HTTPStorages/'],
  applicationScripts: ['~/Library/Application Scripts/'],
  logs: ['~/Library/Logs/', '~/.local/state/'],
  savedState: ['~/Library/Saved Application State/'],
  dotFolder: ['~/.'],
};

/** The steps of a path. */
export const stepsOf = (path: string): Steps => path.replace(/\/$/, '').split('/');

/** Where programs look for a directory: on macOS first, then on Linux if that differs. */
export function localPaths({ path, type, name }: DirectoryEntry): string[] {
  if (path !== undefined) return [path];
  return type && type !== 'custom' && name ? bases[type].map((base) => base + name) : [];
}

/** A directory's place on its volume. */
const volumePath = ({ id, as }: DirectoryEntry, { path }: Volume): string => `${path.replace(/\/$/, '')}/${as ?? id}`;

/** Where a directory goes, if it names a place. */
export const destinationOf = (entry: DirectoryEntry, volume: Volume | undefined): string | undefined =>
  entry.to ?? (volume && volumePath(entry, volume));

/** Makes a function that gives the place of a key or a source. */
export function placesIn(stores: Iterable<readonly [string, StoreSettings]>, defaults: Defaults) {
  const identities = new Map([...stores].map(([id, store]) => [id, storeIdentity(store, defaults)]));
  return ({ store, key, within }: KeyLocation): Steps => [
    identities.get(store) ?? store,
    ...key,
    ...(within ? ['\0', ...within] : []),
  ];
}

/** A key's sources, each with the field that declares it. */
export function sourcesOf({
  from = [],
  combine = {},
}: KeyLocation & Pick<KeyEntry, 'from' | 'combine'>): { source: KeySource; field: FieldPath }[] {
  return [
    ...from.map((source, index) => ({ source, field: ['from', index] })),
    ...Object.entries(combine).map(([name, source]) => ({ source, field: ['combine', name] })),
  ];
}

/** Whether one place is the other or holds it. */
export const isNested = (a: Steps, b: Steps): boolean =>
  a.every((step, index) => index >= b.length || step === b[index]);

/** Whether two places are one. */
export const isSamePlace = (a: Steps, b: Steps): boolean => a.length === b.length && isNested(a, b);

/** Moving `theme` to `[theme, name]` wraps the value. The reverse move unwraps it. */
export type Reshaping = 'wrapped' | 'unwrapped';

/** The places that a key wraps or unwraps, because one of its sources lies around or inside its own place. */
export function reshapedBy(
  key: KeyEntry,
  placeOf: (location: KeyLocation) => Steps,
): { outer: Steps; how: Reshaping }[] {
  return sourcesOf(key).flatMap(({ source }) => {
    const [from, to] = [placeOf(source), placeOf(key)];
    if (from.length === to.length || !isNested(from, to)) return [];
    const isAround = from.length < to.length;
    return { outer: placeOf(isAround ? source : key), how: isAround ? 'wrapped' : 'unwrapped' };
  });
}

/** Items by place, for finding those at, above and below a place without comparing all pairs. */
export class PlaceTree<Item> {
  readonly #items: Item[] = [];
  #children: Map<string, PlaceTree<Item>> | undefined;

  /** Adds an item at a place. */
  add(steps: Steps, item: Item): void {
    const node = steps.reduce<PlaceTree<Item>>((parent, step) => {
      const child = parent.#children?.get(step) ?? new PlaceTree<Item>();
      (parent.#children ??= new Map()).set(step, child);
      return child;
    }, this);
    node.#items.push(item);
  }

  /** The items at a place and above it; with `below`, also those that it holds. */
  *around(steps: Steps, { below = true } = {}): Generator<Item> {
    let children = this.#children;
    for (const step of steps) {
      const node = children?.get(step);
      if (!node) return;
      yield* node.#items;
      children = node.#children;
    }
    const levels = below && children ? [children] : [];
    for (const level of levels) {
      for (const node of level.values()) {
        yield* node.#items;
        if (node.#children) levels.push(node.#children);
      }
    }
  }
}
