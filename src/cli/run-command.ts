import { DecampError, type Diff, type RunOptions, type RunResult } from '../index.js';
import { DecampCommand } from './command.js';
import { againHint } from './interruption.js';
import { stderr, stdout } from './output.js';
import { diffLines } from './render/diff-text.js';
import { styleOf, type Style } from './render/style.js';
import { failureReport, type Report } from './report.js';

interface RunFlags {
  readonly yes: boolean;
  readonly 'dry-run': boolean;
  readonly json: boolean;
}

/** The base of the commands that show a diff, ask, and make a run. */
export abstract class RunCommand extends DecampCommand {
  /** Makes the run and reports it. If the run changed something, `done` gives the report's last line. */
  protected async makeRun(
    flags: RunFlags,
    run: (options: RunOptions) => Promise<RunResult>,
    done: (result: RunResult) => string,
  ): Promise<Report> {
    const { options } = this;
    const asks = !flags.yes && !flags['dry-run'] && process.stdin.isTTY && process.stderr.isTTY;
    // The user must see the diff before confirming it. If stdout is redirected or carries JSON, show the diff on
    // stderr.
    const output = asks && (flags.json || !process.stdout.isTTY) ? stderr : flags.json ? undefined : stdout;
    const style = output && (await styleOf(output.stream));
    let shown: Diff | undefined;

    try {
      const result = await run({
        ...options,
        dryRun: flags['dry-run'],
        onDiff: (diff) => {
          shown = diff;
          this.progress.clear();
          if (style) output.lines([...diffLines(style, diff), '']);
        },
        confirm: () => flags.yes || (asks ? ask(options.signal) : false),
      });
      for (const warning of result.warnings) this.progress.warn(warning);
      return { json: result, text: (style) => closingLines(style, result, shown !== undefined, done) };
    } catch (thrown) {
      const { error } = failureReport(thrown);
      if (asks && error.code === 'NOT_CONFIRMED') {
        return { json: { diff: shown }, error: new DecampError('refused', error.code, 'Nothing was changed.', '') };
      }
      return {
        json: { diff: shown },
        error,
        problemsShown: error.kind === 'refused' && Boolean(shown?.refusals.length),
      };
    }
  }
}

function closingLines(style: Style, result: RunResult, shown: boolean, done: (result: RunResult) => string): string[] {
  const downtime =
    result.downtimeSeconds === undefined ? [] : [`The service was down for at most ${result.downtimeSeconds} s.`];
  if (result.run !== null) return [...downtime, ...style.wrap(done(result)).map(style.green)];
  return shown ? ['This was a dry run: nothing was changed.'] : diffLines(style, result.diff);
}

async function ask(signal: AbortSignal): Promise<boolean> {
  const { default: confirm } = await import('@inquirer/confirm');
  // After Ctrl-D the prompt would never return. Node would then have nothing left to wait for, and would exit silently.
  const inputEnded = new AbortController();
  const onIdle = (): void => inputEnded.abort();
  process.once('beforeExit', onIdle);
  try {
    const context = { output: process.stderr, signal: AbortSignal.any([signal, inputEnded.signal]) };
    return await confirm({ message: 'Make these changes?', default: false }, context);
  } catch (cause) {
    if (inputEnded.signal.aborted) return false;
    throw new DecampError('interrupted', 'INTERRUPTED', 'Interrupted before any change.', againHint, { cause });
  } finally {
    process.off('beforeExit', onIdle);
  }
}
