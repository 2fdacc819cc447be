import type { ValueText } from '../../index.js';
import { DecampCommand } from '../command.js';
import { Flags } from '../flags.js';
import { stdout } from '../output.js';
import { printable } from '../render/escape.js';
import { changesPending, type Report } from '../report.js';
import { fileFlag, idArgument, openRouter } from '../router-flags.js';

/** `decamp get`. */
export default class Get extends DecampCommand {
  static override summary = "Print one key's value, migrating it first if it is absent.";
  static override description =
    'A string is printed as it is, data as bytes, a date in RFC 3339 and the rest as JSON. A sensitive value is printed too.';
  static override examples = ['decamp get theme', 'decamp get token --file auth.yaml --exit-code'];
  static override args = { id: idArgument };
  static override flags = {
    file: fileFlag,
    'exit-code': Flags.boolean({ description: 'Exit 2 when the key has no value.' }),
  };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Get);
    const { id } = args;
    const found = await (await openRouter(flags, this.options)).getText(id);
    if (!found) {
      if (!flags.json) this.progress.say(`${printable(id)} has no value.`);
      return { json: { id, exists: false }, exitCode: flags['exit-code'] ? changesPending : 0 };
    }
    const json = { id, exists: true, ...found, value: jsonValueOf(found) };
    if (stdout.stream.isTTY) return { json, text: () => found.text.split('\n').map(printable) };
    return { json, raw: found.type === 'data' ? Buffer.from(found.text, 'base64') : `${found.text}\n` };
  }
}

/** The value for the JSON output. A JSON parser may round a large number, so the output also has the exact `text`. */
function jsonValueOf({ type, text }: ValueText): unknown {
  if (type === 'number') return Number(text);
  return ['integer', 'boolean', 'null', 'array', 'object'].includes(type) ? JSON.parse(text) : text;
}
