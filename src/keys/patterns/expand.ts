// A pattern is expanded into one plain key for each match. Those keys share the pattern's id, and are then decided,
// written and undone like any other key.
import { refused } from '../../errors/error.js';
import { stopIfAborted, throwIfAborted } from '../../executor/interruption.js';
import { actionOf } from '../../manifest/key-rules.js';
import type { KeyEntry, KeyLocation, KeyPath } from '../../manifest/model.js';
import { withFields } from '../../values/with-fields.js';
import { isObject, type Value } from '../../values/value.js';
import type { KeyExpressions, Subject } from '../diff/key-expressions.js';
import type { PipelineState } from '../diff/pipeline.js';
import { mayWrapObject } from '../diff/reshape.js';
import { isDecodingStep, loadEmbedded } from '../embedded.js';
import type { KeyPlace, MatchedNames, NamedPlace, PlannedKey, Slot } from '../model.js';
import { findPlace, namedSourcesOf, register, storedAt } from '../planned-key.js';
import { isSensitiveAt } from '../sensitivity.js';
import { requireDistinctMatches } from './distinct.js';
import { nameIn, pathOf, PatternWalk, type Surroundings, unusableName } from './walk.js';

/** The most matches that one pattern may have. */
export const matchLimit = 250_000;

/** What is needed to expand a pattern. */
export interface Expanding extends Surroundings {
  readonly pipelines: PipelineState;
  readonly expressions: KeyExpressions;
  name(location: KeyLocation): NamedPlace;
}

/** One key for each match that has something to work on. */
export async function expandPattern(pattern: PlannedKey, expanding: Expanding): Promise<PlannedKey[]> {
  const isMove = actionOf(pattern.entry) === 'move';
  const keys: PlannedKey[] = [];
  for (const names of await matchesOf(pattern.entry, expanding)) {
    throwIfAborted(expanding.view.signal);
    await stopIfAborted(expanding.view.signal);
    const key = await (isMove ? planMove : planInPlace)(pattern, names, expanding);
    if (key) keys.push(key);
  }
  requireDistinctMatches(keys);
  for (const key of keys) register(key);
  return keys;
}

/** For a pattern that is skipped: keys that only read its sources, so that no other key removes them. */
export async function reserveSources({ entry }: PlannedKey, expanding: Expanding): Promise<PlannedKey[]> {
  const keys: PlannedKey[] = [];
  for (const match of actionOf(entry) === 'move' ? await sourceMatchesOf(entry, expanding) : []) {
    const key: PlannedKey = {
      entry,
      match,
      sources: await sourcesIn(entry, match, expanding),
      sensitive: false,
      refusals: [],
    };
    register(key);
    keys.push(key);
  }
  return keys;
}

/** Whether any place that a pattern could write to has a value. */
export async function hasResults({ entry }: PlannedKey, expanding: Expanding): Promise<boolean> {
  const steps = pathOf(entry).map((step, index) =>
    typeof step === 'string' || step.each ? step : { each: `${index}` },
  );
  return new PatternWalk(entry, expanding, steps).each(new Map(), async (names) => {
    const path = steps.map((step) => (typeof step === 'string' ? step : nameIn(names, step)));
    return (await storedAt(await placeAt(entry, path, expanding))) !== undefined;
  });
}

function withinLimit(count: number): false {
  if (count <= matchLimit) return false;
  const hint = 'Narrow the pattern with a `prefix`, and give the rest to further keys.';
  throw refused('TOO_MANY_MATCHES', 'the pattern has more than the limit of 250,000 matches', hint);
}

async function sourceMatchesOf(entry: KeyEntry, expanding: Expanding): Promise<MatchedNames[]> {
  const sources = namedSourcesOf(entry).map(([source]) => source);
  for (const location of [entry, ...sources]) await loadEmbedded(location);
  const patterns = actionOf(entry) === 'move' ? sources.filter(({ pattern }) => pattern) : [];
  if (patterns.length === 0) return [new Map()];
  const matches = new Map<unknown, MatchedNames>();
  const idOf = (names: MatchedNames) => JSON.stringify([...names].map(([name, part]) => `${name}=${part}`).sort());
  for (const source of patterns) {
    await new PatternWalk(source, expanding).each(new Map(), (names) =>
      withinLimit(matches.set(patterns.length > 1 ? idOf(names) : names, names).size),
    );
  }
  return [...matches.values()];
}

/** An `each` of the destination that no source has is matched at the destination. */
async function matchesOf(entry: KeyEntry, expanding: Expanding): Promise<MatchedNames[]> {
  const walk = new PatternWalk(entry, expanding);
  const matches: MatchedNames[] = [];
  for (const given of await sourceMatchesOf(entry, expanding)) {
    await walk.each(given, (names) => withinLimit(matches.push(names)));
  }
  return matches;
}

function placeAt(location: KeyLocation, path: KeyPath, expanding: Expanding): Promise<KeyPlace> {
  const { length } = location.key;
  const within = location.within && path.slice(length + 1);
  const exact = withFields(location, { key: path.slice(0, length), within, pattern: undefined });
  return findPlace(exact, expanding.name, expanding.containers);
}

const pathIn = (location: KeyLocation, names: MatchedNames): KeyPath =>
  pathOf(location).map((step) => (typeof step === 'string' ? step : nameIn(names, step)));

async function sourcesIn(entry: KeyEntry, names: MatchedNames, expanding: Expanding): Promise<KeyPlace[]> {
  const places: KeyPlace[] = [];
  for (const [source, name] of namedSourcesOf(entry)) {
    const place = await placeAt(source, pathIn(source, names), expanding);
    places.push(name === undefined ? place : { ...place, name });
  }
  return places;
}

async function planInPlace(pattern: PlannedKey, match: MatchedNames, expanding: Expanding) {
  const destination = await placeAt(pattern.entry, pathIn(pattern.entry, match), expanding);
  if (actionOf(pattern.entry) !== 'set' && (await storedAt(destination)) === undefined) return undefined;
  const [input] = await sourcesIn(pattern.entry, match, expanding);
  const sensitive = pattern.sensitive || isSensitiveAt(destination);
  return changeOf({ entry: pattern.entry, match, sensitive }, destination, input);
}

function changeOf(key: Subject['key'], destination: KeyPlace, source: KeyPlace | undefined): PlannedKey {
  const entry = { ...key.entry, ...destination.location, where: key.entry.where, from: undefined };
  const input = source && { location: source.location, codec: source.codec };
  return withFields(key, { entry, destination, input, sources: [], refusals: [] });
}

async function planMove(pattern: PlannedKey, match: MatchedNames, expanding: Expanding) {
  const { entry } = pattern;
  const all = await sourcesIn(entry, match, expanding);
  const key = { entry, match, sensitive: pattern.sensitive || all.some(isSensitiveAt) };
  const steps = pathOf(entry);
  const isComputed = steps.some((step) => typeof step !== 'string' && step.expr !== undefined);
  const known = isComputed ? undefined : await placeAt(entry, pathIn(entry, match), expanding);
  // A computed name is not known yet, but its store is.
  key.sensitive ||= known ? isSensitiveAt(known) : expanding.name(entry).codec.secure;
  const chosen = await chooseSources(key, all, known, expanding);
  if (!chosen) return undefined;

  const path: string[] = [];
  for (const step of known ? [] : steps) {
    if (typeof step === 'string') path.push(step);
    else if (step.expr === undefined) path.push(nameIn(match, step));
    else {
      const name = await expanding.expressions.name(step.expr, chosen.subject);
      if (isDecodingStep(name)) throw unusableName(name);
      path.push(name);
    }
  }
  const destination = known ?? (await placeAt(entry, path, expanding));
  await requireListAt(destination, steps, match);
  const isOwn = ({ slot, codec }: KeyPlace) => slot === destination.slot && codec.policy === destination.codec.policy;
  const sensitive = key.sensitive || isSensitiveAt(destination);
  // A computed name may be the name that the value has already.
  if (!entry.combine && isOwn(chosen.subject.place)) {
    const settled = { entry: withFields(entry, { where: undefined }), match, sensitive };
    return entry.transform === undefined ? undefined : changeOf(settled, destination, chosen.subject.place);
  }
  const sources = chosen.sources.filter((source) => !isOwn(source));
  const from = entry.combine ? undefined : sources.map(({ location }) => location);
  const { key: exactKey, within } = destination.location;
  const exact = withFields(entry, { where: undefined, key: exactKey, within, from, pattern: undefined });
  return { entry: exact, match, sensitive, destination, sources, refusals: [] };
}

/** The sources of a match that `where` accepts, and what its expressions see. Undefined if there is nothing to move. */
async function chooseSources(
  key: Subject['key'],
  all: readonly KeyPlace[],
  destination: KeyPlace | undefined,
  { pipelines, expressions }: Expanding,
): Promise<{ sources: readonly KeyPlace[]; subject: Subject } | undefined> {
  const needsValue = key.entry.where !== undefined || !destination;
  const values = new Map<KeyPlace, Value>();
  for (const place of all) {
    const stored = await storedAt(place);
    const isAround = destination && place.slot.surrounds(destination.slot);
    // An object around the destination has the new layout already.
    if (stored === undefined || (isAround && isObject(stored) && !mayWrapObject(place))) continue;
    values.set(place, needsValue ? await pipelines.valueOf(place, stored) : null);
  }
  const [first] = values.keys();
  if (first && key.entry.combine) {
    const named = new Map(all.map((place) => [place.name ?? '', values.get(place) ?? null]));
    const subject = { key, place: first, values: named };
    return (await expressions.accepts(subject)) ? { sources: all, subject } : undefined;
  }
  const accepted: Subject[] = [];
  for (const [place, value] of values) {
    const subject = { key, place, values: new Map([['value', value]]) };
    if (await expressions.accepts(subject)) accepted.push(subject);
  }
  return accepted[0] && { sources: accepted.map(({ place }) => place), subject: accepted[0] };
}

/** Listing a collection takes time in its length, so each is looked at once. */
const existing = new WeakSet<Slot>();

/** An index names an item only where a list exists. Anywhere else it would quietly make an object with digits as names. */
async function requireListAt({ slot, label }: KeyPlace, steps: ReturnType<typeof pathOf>, match: MatchedNames) {
  for (const [index, step] of steps.entries()) {
    if (typeof step === 'string' || step.prefix || step.suffix || typeof match.get(step.each ?? '') !== 'bigint')
      continue;
    const depth = slot.key.length - (steps.length - index);
    const holder = depth > 0 ? slot.container.root.at(slot.key.slice(0, depth)) : undefined;
    if (!holder || existing.has(holder)) continue;
    if (holder.membersIn((await slot.container.read()).document)) {
      existing.add(holder);
      continue;
    }
    const hint = `Move the list as a whole first. For an object with the indexes as names, write { expr: string(${step.each}) }.`;
    throw refused('INCOMPATIBLE_KEY', `${label} is an item of a list that does not exist`, hint);
  }
}
