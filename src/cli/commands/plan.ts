import {
  createPlan,
  isPlanFileCurrent,
  loadManifest,
  loadPlan,
  serializePlan,
  writePlanFile,
  type Plan,
} from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument, Flags } from '../flags.js';
import { escapeJson, printable, shellWord } from '../render/escape.js';
import { planDot, planLines, planMermaid } from '../render/graph.js';
import { count } from '../render/quantities.js';
import { changesPending, usageError, type Report } from '../report.js';

const formats = ['text', 'json', 'mermaid', 'dot'] as const;

/** `decamp plan`. */
export default class PlanCommand extends DecampCommand {
  static override summary = 'Turn a manifest into a plan, a graph of operations to keep in git.';
  static override description = 'A plan depends on the manifest alone: it has the same bytes on every machine.';
  static override examples = [
    'decamp plan',
    'decamp plan --out decamp.plan.json',
    'decamp plan --out decamp.plan.json --check',
    'decamp plan --format dot | dot -Tsvg > plan.svg',
  ];
  static override args = { file: fileArgument };
  static override flags = {
    out: Flags.string({ char: 'o', helpValue: 'PLAN', description: 'Write the plan to this file.' }),
    check: Flags.boolean({ description: 'Write nothing, and exit 2 unless --out is current.' }),
    format: Flags.option({ options: formats, description: 'How to print the plan; text by default.' })(),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(PlanCommand);
    const { out, check, format } = flags;
    if (out === undefined && !check) return shown(await loadPlan(args.file), format);
    if (!out) throw usageError(`${check ? '--check' : '--out'} needs a plan file.`, 'Name it: --out decamp.plan.json');

    const plan = createPlan(await loadManifest(args.file), { file: out });
    const current = check ? await isPlanFileCurrent(plan, out) : !(await writePlanFile(plan, out));
    const json = { ...plan, out, current };
    const name = printable(out);

    if (check) {
      const stale = [`${name} is out of date.`, `  Run: decamp plan ${shellWord(args.file)} --out ${shellWord(out)}`];
      return { json, text: () => (current ? [`${name} is current.`] : stale), exitCode: current ? 0 : changesPending };
    }
    if (format) return { ...shown(plan, format), json };
    const operations = count(plan.operations.length, 'operation');
    return { json, text: () => [current ? `${name} is current: ${operations}.` : `Wrote ${name}: ${operations}.`] };
  }
}

function shown(plan: Plan, format: (typeof formats)[number] = 'text'): Report {
  switch (format) {
    case 'text':
      return { json: plan, text: (style) => planLines(style, plan) };
    case 'json':
      return { json: plan, raw: escapeJson(serializePlan(plan)) };
    case 'mermaid':
      return { json: plan, text: () => planMermaid(plan) };
    case 'dot':
      return { json: plan, text: () => planDot(plan) };
  }
}
