import {
  DecampError,
  generatedTypesHeader,
  generateTypes,
  loadPlan,
  readGeneratedFile,
  writeGeneratedFile,
} from '../../index.js';
import { DecampCommand } from '../command.js';
import { fileArgument, Flags } from '../flags.js';
import { printable } from '../render/escape.js';
import { changesPending, usageError, type Report } from '../report.js';

/** `decamp types`. */
export default class Types extends DecampCommand {
  static override summary = "Write a manifest's keys as TypeScript.";
  static override description = 'With that module in a project, a wrong id or value type no longer compiles.';
  static override examples = ['decamp types --out src/keys.ts', 'decamp types --out src/keys.ts --check'];
  static override args = { file: fileArgument };
  static override flags = {
    out: Flags.string({ char: 'o', helpValue: 'MODULE', description: 'Write to this file instead of stdout.' }),
    check: Flags.boolean({ description: 'Write nothing, and exit 2 unless --out is current.' }),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Types);
    const { out, check } = flags;
    const source = generateTypes(await loadPlan(args.file));
    if (out === undefined && !check) return { json: { source }, raw: source };
    if (!out) throw usageError(`${check ? '--check' : '--out'} needs a file.`, 'Name it: --out src/keys.ts');

    // git may have checked the file out with other line ends.
    const stored = (await readGeneratedFile(out))?.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
    const json = { source, out, current: stored === source };
    if (json.current) return { json, text: () => [`${printable(out)} is current.`] };
    if (check) return { json, text: () => [`${printable(out)} is out of date.`], exitCode: changesPending };
    if (stored?.trim() && !stored.includes(generatedTypesHeader)) {
      const message = `${out} was not written by decamp, so it will not be overwritten.`;
      throw new DecampError('invalid', 'NOT_GENERATED', message, 'Give --out another name, or remove that file first.');
    }
    await writeGeneratedFile(out, source);
    return { json, text: () => [`Wrote ${printable(out)}.`] };
  }
}
