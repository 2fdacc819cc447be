import { scan } from '../../index.js';
import { DecampCommand } from '../command.js';
import { Flags } from '../flags.js';
import { nextCommand } from '../next-command.js';
import { printable } from '../render/escape.js';
import { scanLines } from '../render/scan.js';
import { isTerminal } from '../render/style.js';
import type { Report } from '../report.js';
import { scanFlags } from '../scan-flags.js';

const rowLimit = 30;

/** `decamp scan`. */
export default class ScanCommand extends DecampCommand {
  static override summary = 'List the directories of this home that could move, largest first.';
  static override description = 'Writes nothing. It looks at dot folders, tool folders and the XDG or Library bases.';
  static override examples = ['decamp scan', 'decamp scan --min-size 1GB', 'decamp scan --app "Microsoft Word"'];
  static override flags = {
    ...scanFlags,
    all: Flags.boolean({ description: `List more than the largest ${rowLimit} on a terminal.` }),
  };

  async run(): Promise<Report> {
    const { flags } = await this.input(ScanCommand);
    const { app } = flags;
    if (isTerminal(process.stderr)) this.progress.say('Measuring...');
    const result = await scan({ ...this.options, app, minBytes: flags['min-size'] });
    for (const warning of result.warnings) this.progress.warn(warning);

    const limit = flags.all || !process.stdout.isTTY ? Infinity : rowLimit;
    const next = nextCommand(['init', ...(app === undefined ? [] : ['--app', app])], flags);
    const nothing =
      app === undefined
        ? `Nothing to move was found in ${printable(result.home)}.`
        : `No directory of "${printable(app)}" was found. Try its bundle id, or the path of its .app.`;
    return {
      json: result,
      text: (style) => (result.directories.length > 0 ? scanLines(style, result, limit, next) : style.wrap(nothing)),
    };
  }
}
