import type { Entry, ResolvedPlan } from '../../manifest/model.js';
import { throwIfAborted } from '../interruption.js';
import type { DiffOptions } from '../options.js';
import type { MachineView } from './assessment.js';
import type { Kind, Kinds } from './kind.js';

type Selection = Pick<DiffOptions, 'only' | 'exclude'>;

/** Replaces each entry that has matches on this machine by those. Whatever named the entry then names them all. */
export async function withMatches(kinds: Kinds, plan: ResolvedPlan, view: MachineView, selection: Selection) {
  const matches = new Map<string, readonly Entry[]>();
  for (const entry of plan.entries) {
    const finding = (kinds[entry.kind] as Kind<Entry>).matchesOf?.(view, entry, plan);
    // The entry stays if that fails. Its comparison reports the failure, unless the entry is skipped.
    const found = await finding?.catch(() => throwIfAborted(view.signal));
    if (found?.length) matches.set(entry.id, found);
  }
  if (matches.size === 0) return { plan, selection };

  const expanded = (ids: readonly string[]) => ids.flatMap((id) => matches.get(id)?.map((match) => match.id) ?? id);
  const entries = plan.entries.flatMap((entry): Entry[] => {
    const needs = expanded(entry.needs);
    if (entry.kind === 'command') return [{ ...entry, needs, triggers: expanded(entry.triggers) }];
    return (matches.get(entry.id) ?? [entry]).map((each) => ({ ...each, needs }));
  });
  const { only = [], exclude = [] } = selection;
  // It is no contradiction to select an entry and to exclude some of its matches.
  const wanted = expanded(only).filter((id) => only.includes(id) || !exclude.includes(id));
  return {
    plan: { ...plan, entries },
    selection: { only: wanted.length > 0 ? wanted : expanded(only), exclude: expanded(exclude) },
  };
}
