import { basename } from 'node:path';
import { refused } from '../../errors/error.js';
import type { Context } from '../context.js';
import { listJournals, readJournal } from '../journal/state-folder.js';
import { dataLocations } from './data-locations.js';
import type { Task } from './operation.js';
import { rulesFor, type RulesTable } from './task-rules.js';

/**
 * Refuses to undo a run, or to move its directories again, while a tree that it set aside still exists. That tree may
 * hold writes that have not reached the copy yet. Once the copy has moved, they never could.
 */
export async function requireCleanedUp(
  context: Context,
  rules: RulesTable,
  { tasks, undoes }: { readonly tasks: readonly Task[]; readonly undoes?: string },
): Promise<void> {
  const pathsMovedBy = (task: Pick<Task, 'kind' | 'record'>) =>
    rulesFor(rules, task)?.moves?.placesOf(task).paths ?? [];
  const moved = new Set(tasks.flatMap(pathsMovedBy));
  for (const name of listJournals(context, 'active')) {
    const log = readJournal(context, name)?.log;
    if (!log?.committed) continue;
    const concerned = log.tasks.filter(
      (task) => !log.isClosed(task) && (name.run === undoes || pathsMovedBy(task).some((path) => moved.has(path))),
    );
    const places = await dataLocations(rules, concerned);
    const kept = places.find((path) => isSetAside(path) && context.system.files.stat(path));
    if (kept === undefined) continue;
    const hint = 'Nothing has changed. Run "decamp recover", which deletes it or says why it cannot.';
    throw refused('CLEAN_UP_PENDING', `run ${name.run} still keeps ${kept}`, hint);
  }
}

const isSetAside = (path: string) => /^\.decamp-.*\.(original|spare)$/.test(basename(path));
