import { audit, formatAudit, loadPlan } from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument, Flags } from '../flags.js';
import { harmlessJson } from '../render/escape.js';
import { changesPending, type Report } from '../report.js';

/** `decamp audit`. */
export default class Audit extends DecampCommand {
  static override summary = 'Report every key: where it is kept, how, and whose it is.';
  static override description = 'Opens no store and shows no value, so it works before any data exists.';
  static override examples = ['decamp audit', 'decamp audit --by-catalog --format markdown', 'decamp audit --strict'];
  static override args = { file: fileArgument };
  static override flags = {
    format: Flags.option({ options: ['text', 'markdown', 'json'] as const, description: 'text by default.' })(),
    'by-catalog': Flags.boolean({ description: 'Group the keys by the manifest that declares them.' }),
    strict: Flags.boolean({ description: 'Exit 2 for a missing owner or description, or a secret in plain text.' }),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Audit);
    const { format, strict, 'by-catalog': byCatalog } = flags;
    const report = await audit(await loadPlan(args.file), this.options);
    return {
      json: report,
      text: () => [format === 'json' ? harmlessJson(report, 2) : formatAudit(report, { format, byCatalog }).trimEnd()],
      exitCode: strict && report.findings.length > 0 ? changesPending : 0,
    };
  }
}
