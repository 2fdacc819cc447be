import { DecampCommand } from '../command.js';
import { printable } from '../render/escape.js';
import type { Report } from '../report.js';
import { fileFlag, idArgument, openRouter, syncFlags } from '../router-flags.js';

/** `decamp remove`. */
export default class Remove extends DecampCommand {
  static override summary = "Remove one key's value.";
  static override description =
    'Its legacy sources no longer count, so no old value comes back. It cannot be rolled back.';
  static override examples = ['decamp remove token'];
  static override args = { id: idArgument };
  static override flags = { file: fileFlag, ...syncFlags };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Remove);
    await (await openRouter(flags, this.options)).remove(args.id);
    return { json: { id: args.id, outcome: 'removed' }, text: () => [`Removed ${printable(args.id)}.`] };
  }
}
