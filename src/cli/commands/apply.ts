import { apply, loadPlan } from '../../index.js';
import { fileArgument, Flags, runFlags, selectionFlags } from '../flags.js';
import { nextCommand } from '../next-command.js';
import { count } from '../render/quantities.js';
import type { Report } from '../report.js';
import { RunCommand } from '../run-command.js';

/** `decamp apply`. */
export default class Apply extends RunCommand {
  static override summary = 'Make the changes, all or none of them.';
  static override description =
    'Recovers any interrupted run, shows the diff and asks. A failure undoes the whole run.';
  static override examples = [
    'decamp apply',
    'decamp apply --only npm --dry-run',
    'decamp apply decamp.plan.json --yes --expect FINGERPRINT',
  ];
  static override args = { file: fileArgument };
  static override flags = {
    ...runFlags,
    ...selectionFlags,
    expect: Flags.string({ helpValue: 'FINGERPRINT', description: 'Refuse any changes but those that diff showed.' }),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Apply);
    const { only, exclude, expect } = flags;
    const plan = await loadPlan(args.file);
    return this.makeRun(
      flags,
      (options) => apply(plan, { ...options, only, exclude, expect }),
      ({ results, run }) =>
        `Applied ${count(results.length, 'change')} as run ${run}. "${nextCommand(['rollback'], flags)}" undoes it.`,
    );
  }
}
