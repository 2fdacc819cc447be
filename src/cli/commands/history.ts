import { history, type RunSummary } from '../../index.js';
import { DecampCommand } from '../command.js';
import { Flags } from '../flags.js';
import { printable } from '../render/escape.js';
import { grouped } from '../render/quantities.js';
import type { Style } from '../render/style.js';
import { table } from '../render/table.js';
import type { Report } from '../report.js';

/** `decamp history`. */
export default class History extends DecampCommand {
  static override summary = 'List past runs, newest first.';
  static override examples = ['decamp history', 'decamp history --limit 1 --json'];
  static override flags = { limit: Flags.integer({ min: 1, helpValue: 'N', description: 'Only the latest N runs.' }) };

  async run(): Promise<Report> {
    const { flags } = await this.input(History);
    const runs = (await history(this.options)).runs.slice(0, flags.limit);
    const header = ['RUN', 'STARTED', 'KIND', 'OUTCOME', 'ENTRIES'];
    const rows = (style: Style): string[][] => runs.map((run) => rowOf(style, run));
    return {
      json: { runs },
      text: (style) => (runs.length > 0 ? table(style, header, rows(style)) : ['No runs yet.']),
    };
  }
}

function rowOf(style: Style, { run, startedAt, kind, outcome, changes, undoes, canRollBack }: RunSummary): string[] {
  const colours = {
    committed: style.green,
    undone: style.dim,
    failed: style.dim,
    interrupted: style.red,
    damaged: style.red,
  };
  const ids = changes.slice(0, 3).map(({ id }) => id);
  const more = changes.length > ids.length ? ` and ${grouped(changes.length - ids.length)} more` : '';
  const pruned = outcome === 'committed' && kind !== 'rollback' && !canRollBack ? ' (pruned)' : '';
  const entries = undoes ? `undoes ${undoes}` : ids.join(', ') + more + pruned;
  return [printable(run), localTime(startedAt), printable(kind), colours[outcome](outcome), printable(entries)];
}

/** Such as `2025-03-09 14:05`. A damaged journal may have no time. */
function localTime(time: string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}
