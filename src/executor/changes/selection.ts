import { closest } from 'fastest-levenshtein';
import { invalid } from '../../errors/error.js';
import { storedIn } from '../../manifest/key-rules.js';
import type { Entry } from '../../manifest/model.js';
import type { DiffOptions } from '../options.js';

/** Why each entry that `only` and `exclude` leave out is left out. The entries are in dependency order. */
export function leftOut(
  entries: readonly Entry[],
  { only = [], exclude = [] }: Pick<DiffOptions, 'only' | 'exclude'>,
): Map<string, string> {
  const reasons = new Map<string, string>();
  if (only.length + exclude.length === 0) return reasons;
  const ids = new Set(entries.map(({ id }) => id));
  for (const id of [...only, ...exclude].filter((name) => !ids.has(name))) {
    const hint = ids.size > 0 ? `Did you mean "${closest(id, [...ids])}"?` : 'The manifest has no entries.';
    throw invalid('UNKNOWN_ID', `no entry is named "${id}"`, hint);
  }

  const partners = partnersOf(entries);
  const excluded = new Set(exclude);
  // An entry's partner may come before it, so look again until nothing more is left out.
  for (let known = -1; known < reasons.size;) {
    known = partners.size > 0 ? reasons.size : Infinity;
    for (const entry of entries.filter(({ id }) => !reasons.has(id))) {
      // A command with no triggers runs after any change, so it needs no particular entry.
      const needs = entry.kind === 'command' && entry.triggers.length === 0 ? [] : entry.needs;
      const missing = needs.filter((id) => reasons.has(id));
      // Keep a command if any entry that it needs remains. It may restart a service that was stopped for that entry.
      const [need] = entry.kind === 'command' && missing.length < needs.length ? [] : missing;
      const partner = partners.get(entry.id)?.find((id) => reasons.has(id));
      if (excluded.has(entry.id)) reasons.set(entry.id, 'it is excluded');
      else if (need !== undefined) reasons.set(entry.id, `it needs ${need}, which is left out`);
      else if (partner !== undefined) reasons.set(entry.id, `it changes together with ${partner}, which is left out`);
    }
  }
  const contradicted = only.find((id) => reasons.has(id));
  if (contradicted !== undefined) {
    const message = `${contradicted} is selected, but ${reasons.get(contradicted)}`;
    throw invalid('INVALID_OPTION', message, 'Drop it from --only, or drop the --exclude.');
  }
  if (only.length === 0) return reasons;

  const wanted = new Set(only);
  const needsOf = new Map(entries.map(({ id, needs }) => [id, needs]));
  for (const id of wanted)
    for (const other of [...(needsOf.get(id) ?? []), ...(partners.get(id) ?? [])]) wanted.add(other);
  // `only` never leaves out a command. If a selected entry triggers it, it runs, so that a stopped service is started
  // again.
  for (const { id, kind } of entries) {
    if (!wanted.has(id) && kind !== 'command' && !reasons.has(id)) reasons.set(id, 'it is not selected');
  }
  return reasons;
}

/**
 * For each entry, those that change in the same run or not at all: the keys that its `stored()` names, and the other way
 * round. If a version changed without a key that it guards, that key would never change.
 */
export function partnersOf(entries: readonly Entry[]): Map<string, string[]> {
  const partners = new Map<string, string[]>();
  const add = (id: string, other: string) => partners.get(id)?.push(other) ?? partners.set(id, [other]);
  for (const { id, kind, when } of entries) {
    for (const named of kind === 'command' ? [] : storedIn(when)) {
      add(id, named);
      add(named, id);
    }
  }
  return partners;
}
