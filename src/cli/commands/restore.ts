import { restore } from '../../index.js';
import { Args, runFlags } from '../flags.js';
import { count } from '../render/quantities.js';
import type { Report } from '../report.js';
import { RunCommand } from '../run-command.js';

/** `decamp restore`. */
export default class Restore extends RunCommand {
  static override summary = 'Bring linked directories back, by their markers alone.';
  static override description = 'Needs no manifest and no history, and takes the links that AppPorts made too.';
  static override examples = ['decamp restore ~/.npm', 'decamp restore ~/.npm ~/.cargo --yes'];
  static override args = {
    path: Args.string({
      description: 'The link to a moved directory, or its copy on the volume.',
      required: true,
      multiple: true,
      ignoreStdin: true,
    }),
  };
  static override flags = runFlags;

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Restore);
    return this.makeRun(
      flags,
      (options) => restore(args.path, options),
      ({ results, run }) => `Restored ${count(results.length, 'directory')} as run ${run}.`,
    );
  }
}
