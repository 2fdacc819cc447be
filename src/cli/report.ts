import { DecampError, problemOf } from '../index.js';
import { stderr, stdout } from './output.js';
import { harmlessJson } from './render/escape.js';
import { styleOf, type Style } from './render/style.js';

/** What a command has to say. Either `json` or the text is printed, never both. */
export interface Report {
  /** The document for `--json`, as schemas/output.schema.json describes it. */
  readonly json: object;
  /** The text for people. Every name that comes from a user or a file must go through `printable`. */
  readonly text?: (style: Style) => readonly string[] | Promise<readonly string[]>;
  /** Printed exactly as it is instead of `text`, such as a stored value or a plan file. */
  readonly raw?: string | Uint8Array;
  /** An error that comes together with a result. It is added to the JSON, and it sets the exit code. */
  readonly error?: DecampError;
  /** Whether the text has shown the error's problems already. */
  readonly problemsShown?: boolean;
  readonly exitCode?: number;
}

/** The exit code of `--exit-code`, `--check` and `--strict`. */
export const changesPending = 2;

/** A mistake in the flags or arguments. */
export const usageError = (message: string, hint: string): DecampError =>
  new DecampError('invalid', 'INVALID_USAGE', message, hint);

/** The report of anything thrown. */
export function failureReport(thrown: unknown): Report & { readonly error: DecampError } {
  if (thrown instanceof DecampError) return { json: {}, error: thrown };
  const { code, message, hint } = problemOf(thrown);
  return { json: {}, error: new DecampError('failed', code, message, hint, { cause: thrown }) };
}

/** The `error` member of a JSON document. */
export function errorJson({ code, message, hint, problems, run }: DecampError): object {
  return { code, message, hint, ...(problems.length > 0 && { problems }), run };
}

/** Prints a report and returns its exit code. */
export async function print(report: Report, asJson: boolean): Promise<number> {
  const { json, text, raw, error, problemsShown } = report;
  if (asJson) {
    stdout.raw(`${harmlessJson({ ...json, error: error && errorJson(error) }, 2)}\n`);
  } else {
    if (raw !== undefined) stdout.raw(raw);
    else if (text) stdout.lines(await text(await styleOf(stdout.stream)));
    if (error) {
      const { errorLines } = await import('./render/error.js');
      stderr.lines(errorLines(await styleOf(stderr.stream), error, { brief: problemsShown }));
    }
  }
  return report.exitCode ?? error?.exitCode ?? 0;
}
