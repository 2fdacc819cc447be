import { prune } from '../../index.js';
import { DecampCommand } from '../command.js';
import { amount, Flags } from '../flags.js';
import { printable } from '../render/escape.js';
import { count } from '../render/quantities.js';
import type { Report } from '../report.js';

/** `decamp prune`. */
export default class Prune extends DecampCommand {
  static override summary = 'Drop the undo data of old runs.';
  static override description =
    'A pruned run keeps its changes and stays in the history, but can no longer be rolled back.';
  static override examples = ['decamp prune', 'decamp prune --keep 5 --older-than 30 --dry-run'];
  static override flags = {
    keep: Flags.integer({
      min: 0,
      helpValue: 'N',
      description:
        'Spare the latest N runs that have not been rolled back, 1 by default, and unless N is 0 the last apply.',
    }),
    'older-than': amount({ helpValue: 'DAYS', description: 'Spare runs younger than this.' }),
    'dry-run': Flags.boolean({ description: 'List the runs and drop nothing.' }),
  };

  async run(): Promise<Report> {
    const { flags } = await this.input(Prune);
    const { keep, 'older-than': olderThanDays, 'dry-run': dryRun } = flags;
    const { pruned } = await prune({ ...this.options, keep, olderThanDays, dryRun });
    const heading = `${dryRun ? 'Would drop' : 'Dropped'} the undo data of ${count(pruned.length, 'run')}:`;
    return {
      json: { pruned },
      text: () =>
        pruned.length > 0 ? [heading, ...pruned.map((run) => `  ${printable(run)}`)] : ['Nothing to prune.'],
    };
  }
}
