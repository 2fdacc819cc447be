import { quoted } from '../../errors/suggest.js';
import { isSound, type Assembly } from '../assemble.js';
import { within, type ProblemList } from '../report.js';

/** Node fires a longer timer at once. */
const longestTimeout = 24 * 86_400;

/** Checks that every id in `needs` and `before` is an entry's. */
export function checkNeeds({ entries }: Assembly, report: ProblemList): void {
  for (const { item: entry, site } of entries.values()) {
    const lists = { needs: entry.needs, before: (entry.kind === 'command' && entry.before) || [] };
    for (const [field, ids] of Object.entries(lists)) {
      for (const [index, id] of ids.entries()) {
        if (entries.has(id)) continue;
        const hint = report.suggest(id, entries, 'Name a directory, a key or a command by its id.');
        report.add(within(site, field, index), 'UNKNOWN_ID', `no entry is named ${quoted(id)}`, hint);
      }
    }
  }
}

/** Checks that each command names a program, and can be undone or needs no undoing. */
export function checkCommands({ entries }: Assembly, report: ProblemList): void {
  for (const { item: command, site } of entries.values()) {
    if (command.kind !== 'command' || !isSound(site)) continue;
    if (command.undo && command.readOnly) {
      const message = 'a command has either "undo" or "readOnly: true", not both';
      report.add(within(site, 'readOnly'), 'CONFLICTING_FIELDS', message, 'Remove one of them.', 'name');
    } else if (!command.undo && !command.readOnly) {
      const hint = 'Add "undo: [...]" with the command that reverses it, or "readOnly: true" if it changes nothing.';
      report.add(within(site, 'undo'), 'MISSING_FIELD', 'the command has no "undo" and is not "readOnly"', hint);
    }
    const remedies = { timeout: 'Leave it out for no limit.', retryDelay: 'Give a shorter time.' } as const;
    for (const field of ['timeout', 'retryDelay'] as const) {
      if ((command[field] ?? 0) <= longestTimeout) continue;
      report.add(within(site, field), 'INVALID_VALUE', 'it is over the limit of 24 days', remedies[field]);
    }
    for (const field of ['run', 'undo'] as const) {
      if (command[field]?.[0]?.trim() !== '') continue;
      report.add(
        within(site, field, 0),
        'INVALID_VALUE',
        'the name of the program is empty',
        'Name the program first.',
      );
    }
  }
}
