import { init } from '../../index.js';
import { askForDirectories, askForVolume } from '../checklist.js';
import { DecampCommand } from '../command.js';
import { Args, defaultFile, Flags, repeatable } from '../flags.js';
import { nextCommand } from '../next-command.js';
import { printable } from '../render/escape.js';
import { count } from '../render/quantities.js';
import { freedBy } from '../render/scan.js';
import { isTerminal } from '../render/style.js';
import { usageError, type Report } from '../report.js';
import { scanFlags } from '../scan-flags.js';

/** `decamp init`. */
export default class Init extends DecampCommand {
  static override summary = 'Write a first manifest from a scan.';
  static override description =
    'Shows a checklist on a terminal; elsewhere it takes what the scan suggests. It moves nothing and replaces no file.';
  static override examples = [
    'decamp init',
    'decamp init --volume /mnt/data --min-size 500MB --yes',
    'decamp init --volume /mnt/data --select npm --select ~/miniconda3',
    'decamp init slack.yaml --volume /Volumes/External --app Slack',
  ];
  static override args = {
    file: Args.string({ description: 'The manifest to write.', default: defaultFile, ignoreStdin: true }),
  };
  static override flags = {
    volume: Flags.string({ helpValue: 'DIR', description: 'The folder on the other disk. Needed without a terminal.' }),
    ...scanFlags,
    select: repeatable('Take only this: an id from scan, or any directory. Repeatable.', 'ID|PATH'),
    exclude: repeatable('Leave this out. Repeatable.', 'ID|PATH'),
    all: Flags.boolean({ description: 'Take every directory that has no reason to stay.' }),
    yes: Flags.boolean({ char: 'y', description: 'Take what the scan suggests, without the checklist.' }),
    'dry-run': Flags.boolean({ description: 'Print the manifest instead of writing it.' }),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Init);
    const { app, select, exclude, all, yes, 'dry-run': dryRun } = flags;
    const { options } = this;
    const canAsk = process.stdin.isTTY && isTerminal(process.stderr) && !yes;
    if (select && (all || app !== undefined)) {
      throw usageError('--select names all that is taken.', 'Use it without --all and --app.');
    }
    const volume = flags.volume ?? options.vars?.drive ?? (canAsk ? await askForVolume(options.signal) : undefined);
    if (!volume) throw usageError('init needs to know where to move to.', 'Name a folder: --volume /mnt/data');

    if (isTerminal(process.stderr)) this.progress.say('Measuring...');
    const result = await init({
      ...options,
      ...{ file: args.file, volume, app, select, exclude, all, dryRun, minBytes: flags['min-size'] },
      choose: canAsk && !all ? (movable) => askForDirectories(movable, options) : undefined,
    });
    for (const warning of result.warnings) this.progress.warn(warning);
    if (dryRun) return { json: result, raw: result.text };

    const { directories } = result;
    const apply = nextCommand(['apply', ...(args.file === defaultFile ? [] : [args.file])], flags);
    const lines = [
      `Wrote ${printable(args.file)}: ${count(directories.length, 'directory')}, ${freedBy(directories)}.`,
      `Nothing has moved yet. To see the changes and confirm them: ${apply}`,
    ];
    return { json: result, text: (style) => lines.flatMap((line) => style.wrap(line)) };
  }
}
