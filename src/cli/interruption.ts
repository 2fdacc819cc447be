import { DecampError } from '../index.js';
import type { Report } from './report.js';

const exitCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
type StopSignal = keyof typeof exitCodes;

/** Turns the first signal into an abort, so that a run rolls back, and a later one into an exit. */
export class Interruption {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  #first: { readonly name: StopSignal; readonly at: number } | undefined;

  constructor(onFirst: () => void, onSecond: (report: Report) => void) {
    for (const name of Object.keys(exitCodes) as StopSignal[]) {
      process.on(name, () => {
        if (!this.#first) {
          this.#first = { name, at: performance.now() };
          onFirst();
          this.#controller.abort();
        } else if (name !== 'SIGHUP' && performance.now() - this.#first.at > echoMilliseconds) {
          const hint = 'Nothing is lost. Run "decamp recover" to settle the run.';
          const error = new DecampError('interrupted', 'ABANDONED', 'Stopped before the rollback had finished.', hint);
          onSecond({ json: {}, error, exitCode: exitCodes[name] });
        }
      });
    }
  }

  /** A failure that follows a signal is that signal's doing, unless it needs attention. */
  explain(report: Report): Report {
    const { error } = report;
    if (!this.#first || !error || error.kind === 'attention') return report;
    const { name } = this.#first;
    const cause =
      error.kind === 'interrupted'
        ? error
        : new DecampError('interrupted', 'INTERRUPTED', `Stopped by ${name}. Nothing was changed.`, againHint, {
            run: error.run,
          });
    return { json: {}, error: cause, exitCode: exitCodes[name] };
  }
}

/** Under `npm run`, `npx` or `timeout` one Ctrl-C arrives twice: from the terminal, and passed on by the parent. */
const echoMilliseconds = 30;

/** The remedy for an interruption. */
export const againHint = 'Run the command again when you are ready.';
