import type { Context } from '../context.js';
import type { RecordedTask } from './operation.js';
import { loadOperation, type RulesTable } from './task-rules.js';

type Tasks = readonly (Pick<RecordedTask, 'steps'> & Partial<Pick<RecordedTask, 'kind'>>)[];

/** The paths at which tasks may have left user data. */
export async function dataLocations(rules: RulesTable, tasks: Tasks): Promise<string[]> {
  const paths = new Set<string>();
  for (const { task, operation, params } of tasks.flatMap((task) => task.steps.map((step) => ({ ...step, task })))) {
    try {
      for (const path of (await loadOperation(rules, task, operation)).places?.(params) ?? []) paths.add(path);
    } catch {
      // A step that a newer release wrote says nothing here; the other steps still do.
    }
  }
  return [...paths];
}

/** A sentence that says what is at each of those paths now. */
export async function whereCopiesAre(context: Context, rules: RulesTable, tasks: Tasks): Promise<string> {
  const found = (await dataLocations(rules, tasks)).flatMap((path) => describe(context, path));
  const more = found.length > 40 ? `; and ${found.length - 40} more` : '';
  return found.length === 0 ? '' : ` The data is at: ${found.slice(0, 40).join('; ')}${more}.`;
}

const roles = { '.copy': 'the staged copy', '.original': 'the original, set aside' };

function describe({ system: { files } }: Context, path: string): string[] {
  const role = Object.entries(roles).find(([ending]) => path.includes('/.decamp-') && path.endsWith(ending))?.[1];
  try {
    const kind = files.stat(path)?.kind;
    if (kind === 'link') return [`${path} (a link to ${files.readLink(path)})`];
    if (kind) return [`${path} (${role ?? `a ${kind}`})`];
    return role ? [] : [`${path} (absent now)`];
  } catch {
    return [`${path} (cannot be looked at)`];
  }
}
