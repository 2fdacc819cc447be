import { rollback } from '../../index.js';
import { Args, runFlags, skipFlag } from '../flags.js';
import type { Report } from '../report.js';
import { RunCommand } from '../run-command.js';

/** `decamp rollback`. */
export default class Rollback extends RunCommand {
  static override summary = 'Undo a run, keeping what has been written since.';
  static override description = 'Needs no manifest. A moved directory comes back with its current content.';
  static override examples = ['decamp rollback', 'decamp rollback --dry-run', 'decamp rollback 3-9f2c41d7 --yes'];
  static override args = {
    run: Args.string({
      description: 'A run from "decamp history"; by default the last apply that has not been rolled back.',
      ignoreStdin: true,
    }),
  };
  static override flags = { ...runFlags, skip: skipFlag };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Rollback);
    return this.makeRun(
      flags,
      (options) => rollback({ ...options, run: args.run, skip: flags.skip }),
      ({ undoes, results }) =>
        results.length > 0
          ? `Rolled back run ${undoes}.`
          : `Nothing had to change: what run ${undoes} did was undone already, or was skipped. It counts as rolled back.`,
    );
  }
}
