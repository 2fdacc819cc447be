import { closest } from 'fastest-levenshtein';
import { invalid } from '../../errors/error.js';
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

  const excluded = new Set(exclude);
  for (const entry of entries) {
    // A command with no triggers runs after any change, so it needs no particular entry.
    const needs = entry.kind === 'command' && entry.triggers.length === 0 ? [] : entry.needs;
    const missing = needs.filter((id) => reasons.has(id));
    // Keep a command if any entry that it needs remains. It may restart a service that was stopped for that entry.
    const [need] = entry.kind === 'command' && missing.length < needs.length ? [] : missing;
    if (excluded.has(entry.id)) reasons.set(entry.id, 'it is excluded');
    else if (need !== undefined) reasons.set(entry.id, `it needs ${need}, which is left out`);
  }
  const contradicted = only.find((id) => reasons.has(id));
  if (contradicted !== undefined) {
    const message = `${contradicted} is selected, but ${reasons.get(contradicted)}`;
    throw invalid('INVALID_OPTION', message, 'Drop it from --only, or drop the --exclude.');
  }
  if (only.length === 0) return reasons;

  const wanted = new Set(only);
  for (const { id, needs } of entries.toReversed()) if (wanted.has(id)) for (const need of needs) wanted.add(need);
  // `only` never leaves out a command. If a selected entry triggers it, it runs, so that a stopped service is started
  // again.
  for (const { id, kind } of entries) {
    if (!wanted.has(id) && kind !== 'command' && !reasons.has(id)) reasons.set(id, 'it is not selected');
  }
  return reasons;
}
