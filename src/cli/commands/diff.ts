import { diff, loadPlan, refusalOf } from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument, Flags, selectionFlags } from '../flags.js';
import { diffMarkdown } from '../render/diff-markdown.js';
import { diffLines } from '../render/diff-text.js';
import { changesPending, type Report } from '../report.js';

/** `decamp diff`. */
export default class DiffCommand extends DecampCommand {
  static override summary = 'Show what apply would change on this machine.';
  static override description = 'Writes nothing. Anything that apply would refuse is shown too, and exits 4.';
  static override examples = [
    'decamp diff',
    'decamp diff --exit-code --var drive=/mnt/data',
    'decamp diff decamp.plan.json --format markdown > comment.md',
  ];
  static override args = { file: fileArgument };
  static override flags = {
    'exit-code': Flags.boolean({ description: 'Exit 2 when there are changes.' }),
    format: Flags.option({ options: ['text', 'markdown'] as const, description: 'How to print; text by default.' })(),
    ...selectionFlags,
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(DiffCommand);
    const plan = await loadPlan(args.file);
    const result = await diff(plan, { ...this.options, only: flags.only, exclude: flags.exclude });
    const report: Report = {
      json: result,
      text: (style) => (flags.format === 'markdown' ? diffMarkdown(result) : diffLines(style, result)),
    };
    if (result.refusals.length > 0) {
      return { ...report, error: refusalOf(result.refusals), problemsShown: flags.format !== 'markdown' };
    }
    return { ...report, exitCode: flags['exit-code'] && result.changes.length > 0 ? changesPending : 0 };
  }
}
