import type { ResolvedPlan } from '../../manifest/model.js';
import { inBatches, type ItemChange, type ItemContainer, type StoreContext } from '../../stores/index.js';
import { containerAt, sameContent } from '../content.js';
import type { PlannedKey } from '../model.js';
import type { Rewrite } from '../run/rewrite.js';
import type { Outcome } from './edits.js';

/** A change that is planned for a container. */
export interface PlannedChange extends Pick<Rewrite, 'container' | 'before' | 'after'> {
  /** Where the container's file is before the run. */
  readonly now: string | undefined;
  /** The entry to blame for a refusal. */
  readonly id: string;
  /** Whether a command runs before it, which may stop the program that has the database open. */
  readonly afterCommand: boolean;
}

/** The errors that the changes of databases would meet, each with the id of an entry that changes that database. */
export async function databaseRefusals(
  planned: readonly PlannedChange[],
  context: StoreContext,
): Promise<{ id: string; error: unknown }[]> {
  const changing = planned.filter(
    ({ container, before, after }) => container.medium === 'store' && !sameContent(before, after),
  );
  const changes = changing.map((change): PlannedChange & ItemChange => ({
    ...change,
    container: containerAt(change.container, change.now) as ItemContainer,
  }));
  const refusals = [];
  for (const { members, database } of inBatches(changes)) {
    try {
      await database?.check(members, context);
      // The run looks again before it writes.
      if (members.some(({ afterCommand }) => afterCommand)) continue;
      await database?.requireNotInUse?.(
        members.map(({ container }) => container),
        context,
      );
    } catch (error) {
      refusals.push({ id: members[0]?.id ?? '', error });
    }
  }
  return refusals;
}

/** The same for the changes of an apply, each with a key that changes that database. */
export async function outcomeRefusals(
  outcomes: readonly Outcome[],
  plan: ResolvedPlan,
  context: StoreContext,
): Promise<{ key: PlannedKey | undefined; error: unknown }[]> {
  const commands = new Set(plan.entries.filter(({ kind }) => kind === 'command').map(({ id }) => id));
  const keys = new Map<string, PlannedKey>();
  const planned = outcomes.flatMap(({ open, container, before, after, edits: [edit] }) => {
    if (!edit || container.medium !== 'store') return [];
    const { id, needs } = edit.key.entry;
    keys.set(id, edit.key);
    return [{ container, before, after, now: open.now, id, afterCommand: needs.some((need) => commands.has(need)) }];
  });
  return (await databaseRefusals(planned, context)).map(({ id, error }) => ({ key: keys.get(id), error }));
}
