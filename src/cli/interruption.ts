import { DecampError } from '../index.js';
import type { Report } from './report.js';

const exitCodes = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
type StopSignal = keyof typeof exitCodes;

/** Handles signals. The first one aborts the call, so that the run rolls back. A second one exits at once. */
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
          const hint = 'Nothing is lost. Run "decamp recover" to end the run.';
          const error = new DecampError('interrupted', 'ABANDONED', 'Stopped before the rollback had finished.', hint);
          onSecond({ json: {}, error, exitCode: exitCodes[name] });
        }
      });
    }
  }

  /** Reports a failure after a signal as an interruption. An error that needs attention is reported as it is. */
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
