import { loadPlan, planWarnings } from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument } from '../flags.js';
import { printable } from '../render/escape.js';
import { count } from '../render/quantities.js';
import { paragraph } from '../render/style.js';
import type { Report } from '../report.js';

/** `decamp validate`. */
export default class Validate extends DecampCommand {
  static override summary = 'Check a manifest or a plan, and report every error at once.';
  static override description = 'Reads only the file and its includes, so it runs on any machine.';
  static override examples = ['decamp validate', 'decamp validate workstation.yaml --json'];
  static override args = { file: fileArgument };

  async run(): Promise<Report> {
    const { args } = await this.input(Validate);
    const plan = await loadPlan(args.file);
    const { operations, digest } = plan;
    const warnings = planWarnings(plan);
    return {
      json: {
        valid: true,
        file: args.file,
        operations: operations.length,
        digest,
        ...(warnings.length > 0 && { warnings }),
      },
      text: (style) => [
        ...warnings.flatMap((warning) => paragraph(style, warning, `${style.yellow('warning:')} `, '  ')),
        `${printable(args.file)} is valid: ${count(operations.length, 'operation')}.`,
      ],
    };
  }
}
