import { buffer } from 'node:stream/consumers';
import { DecampCommand } from '../command.js';
import { Args, Flags } from '../flags.js';
import { printable } from '../render/escape.js';
import { usageError, type Report } from '../report.js';
import { fileFlag, idArgument, openRouter, syncFlags } from '../router-flags.js';

const types = ['string', 'integer', 'number', 'boolean', 'date', 'data', 'array', 'object'] as const;

/** `decamp set`. */
export default class SetCommand extends DecampCommand {
  static override summary = 'Set one key to what stdin holds.';
  static override description =
    "The input is read by the key's type: a string without its last line end, data as it is, a date in RFC 3339 and " +
    'the rest as JSON. Without a type it is JSON if it parses, and otherwise a string. Legacy sources no longer count.';
  static override examples = ['echo dark | decamp set theme', 'decamp set avatar --type data < avatar.png'];
  static override args = {
    id: idArgument,
    // This argument exists only so that `run` can refuse it. The parser's own error would print the value, which may be
    // a secret.
    value: Args.string({ hidden: true, ignoreStdin: true, multiple: true }),
  };
  static override flags = {
    file: fileFlag,
    type: Flags.option({ options: types, description: 'How to read the input, for a key without a type.' })(),
    ...syncFlags,
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(SetCommand);
    const hint = 'Pipe it in: echo VALUE | decamp set ID';
    if (args.value?.[0] !== undefined) throw usageError('set reads the value from stdin.', hint);
    if (process.stdin.isTTY) this.progress.say('Type the value, then Enter and Ctrl-D.');
    const input = await buffer(process.stdin);
    // Empty input often means that the command before the pipe failed. Refuse it, because the old value could not be
    // brought back.
    if (input.length === 0 && flags.type === undefined) {
      throw usageError('stdin is empty.', `${hint}. For an empty value, pass --type string or --type data.`);
    }
    await (await openRouter(flags, this.options)).setText(args.id, input, flags.type);
    return { json: { id: args.id, outcome: 'set' }, text: () => [`Set ${printable(args.id)}.`] };
  }
}
