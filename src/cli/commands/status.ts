import { loadPlan, status, type EntryStatus } from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument, Flags, selectionFlags } from '../flags.js';
import { groupBy, listLimit, nounOf } from '../render/changes.js';
import { printable } from '../render/escape.js';
import { count, grouped } from '../render/quantities.js';
import type { Style } from '../render/style.js';
import { changesPending, type Report } from '../report.js';

/** `decamp status`. */
export default class Status extends DecampCommand {
  static override summary = 'Show where each entry stands.';
  static override description = 'Writes nothing. An entry is pending when apply would change it or refuse it.';
  static override examples = ['decamp status', 'decamp status --exit-code', 'decamp status --all | grep missing'];
  static override args = { file: fileArgument };
  static override flags = {
    'exit-code': Flags.boolean({ description: 'Exit 2 when any entry is pending.' }),
    all: Flags.boolean({ description: 'List every key, however many are settled.' }),
    ...selectionFlags,
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Status);
    const plan = await loadPlan(args.file);
    const result = await status(plan, { ...this.options, only: flags.only, exclude: flags.exclude });
    return {
      json: result,
      text: (style) => statusLines(style, result.entries, flags.all),
      exitCode: flags['exit-code'] && result.entries.some(({ pending }) => pending) ? changesPending : 0,
    };
  }
}

async function statusLines(style: Style, entries: readonly EntryStatus[], all: boolean): Promise<string[]> {
  if (entries.length === 0) return ['There are no entries.'];
  const { table } = await import('../render/table.js');
  const isFinishedKey = ({ kind, pending }: EntryStatus): boolean => kind === 'key' && !pending;
  const alike = groupBy(entries.filter(isFinishedKey), ({ status, reason }) => `${status} ${reason}`);
  const crowds = all ? [] : alike.filter((group) => group.length > listLimit);
  const hidden = new Set(crowds.flat());

  const row = (name: string, { status, pending, reason = '', ...entry }: EntryStatus): string[] => [
    pending ? style.yellow('*') : '',
    name,
    nounOf(entry),
    pending ? style.yellow(status) : status,
    printable(reason.replace(/\n\s*/g, ' ')),
  ];
  const rows = [
    ...entries.filter((entry) => !hidden.has(entry)).map((entry) => row(printable(entry.id), entry)),
    ...crowds.map((group) => row(style.dim(`(${count(group.length, 'key')})`), group[0])),
  ];
  const pending = entries.filter((entry) => entry.pending).length;
  const hasNotes = entries.some(({ reason }) => reason);
  return [
    ...table(style, ['', 'ENTRY', 'KIND', 'STATUS', hasNotes ? 'NOTE' : ''], rows),
    '',
    pending > 0
      ? `* ${grouped(pending)} of ${count(entries.length, 'entry')} pending; "decamp diff" shows what would happen.`
      : 'Nothing is pending.',
  ];
}
