import type { Interfaces } from '@oclif/core';
import { Command } from '@oclif/core/command';
import { parse } from '@oclif/core/parser';
import { DecampError, openLineLog, problemOf, type LineLog, type Options, type RunEvent } from '../index.js';
import { optionsOf, rejectSwitchValues, sharedFlags, type SharedFlags } from './flags.js';
import { Interruption } from './interruption.js';
import { withRepeatedFlags } from './next-command.js';
import { stderr, stdout } from './output.js';
import { Progress } from './progress.js';
import { harmlessJson } from './render/escape.js';
import { errorJson, failureReport, print, type Report } from './report.js';

/** A command's own arguments and flags, as parsed, with the shared flags. */
export interface Input<Class extends typeof Command> {
  readonly args: Interfaces.InferredArgs<Class['args']>;
  readonly flags: Interfaces.InferredFlags<Class['flags']> & SharedFlags;
}

/** Whether the arguments ask for JSON. Even an error in parsing them has to be printed as JSON then. */
export function wantsJson(argv: readonly string[]): boolean {
  return flagsIn(argv).includes('--json');
}

/** The arguments before `--`. */
export function flagsIn(argv: readonly string[]): readonly string[] {
  return argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
}

/**
 * The base of every command: `run` calls `this.input(TheClass)`, hands `this.options` to the library and returns a
 * `Report`. Shared flags, JSON, errors, exit codes, progress and signals are dealt with here.
 *
 * oclif's `Config` is loaded only for help and completion, so `this.config`, `this.parse` and `this.log` are not for use.
 */
export abstract class DecampCommand extends Command {
  static override baseFlags = sharedFlags;

  /** Warnings and notes for stderr. */
  protected readonly progress = new Progress(stderr);
  #suggest = (message: string): string => message;
  #options: Options = {};
  #interruption: Interruption | undefined;
  #events: LineLog | undefined;
  #committed = false;

  abstract override run(): Promise<Report>;

  /** Runs the command, prints its report and returns the exit code. */
  async execute(): Promise<number> {
    const outcome = await this.run().catch(failureReport);
    const report = this.#withSuggestions(this.#interruption?.explain(outcome) ?? outcome);
    this.progress.clear();
    let exitCode = await print(report, wantsJson(this.argv));
    await stdout.drained();
    if (stdout.failure) {
      this.progress.warn(`The output was lost: ${stdout.failure.message}`);
      // Once a run is committed, the exit code must say that the data has moved, even if the output was lost.
      if (!this.#committed && exitCode === 0) exitCode = 1;
    }
    this.#record({ type: 'finished', exitCode, error: report.error && errorJson(report.error) });
    this.#events?.close();
    return exitCode;
  }

  /** Parses the arguments and flags. */
  protected async input<Class extends typeof Command>(command: Class): Promise<Input<Class>> {
    const flags = { ...sharedFlags, ...command.flags };
    rejectSwitchValues(flagsIn(this.argv), flags);
    const parsed = await parse(this.argv, { args: command.args, flags, strict: command.strict }).catch(
      async (error: unknown) => {
        const { flagError } = await import('./mistakes.js');
        throw flagError(error, this.id ?? '', Object.keys(flags));
      },
    );
    const input = parsed as unknown as Input<Class>;
    this.#options = optionsOf(input.flags);
    this.progress.complete = this.#suggest = (message) => withRepeatedFlags(message, input.flags);
    if (input.flags.events) this.#events = openLineLog(input.flags.events);
    return input;
  }

  /**
   * The options for the library's calls. Once they have been read, a signal aborts the call instead of ending the
   * process.
   */
  protected get options(): Options & { readonly signal: AbortSignal } {
    this.#interruption ??= new Interruption(
      () => this.progress.say('Stopping. Interrupt again to leave at once.'),
      (report) => void print(report, wantsJson(this.argv)).then((exitCode) => process.exit(exitCode)),
    );
    return { ...this.#options, signal: this.#interruption.signal, onEvent: (event) => this.#onEvent(event) };
  }

  /** A suggested command has to find the same state folder as this one did. */
  #withSuggestions(report: Report): Report {
    const { error } = report;
    if (!error || this.#suggest(error.hint) === error.hint) return report;
    const { kind, code, message, hint, problems, run, cause } = error;
    const completed = problems.map((problem) => ({ ...problem, hint: this.#suggest(problem.hint) }));
    return {
      ...report,
      error: new DecampError(kind, code, message, this.#suggest(hint), { problems: completed, run, cause }),
    };
  }

  #onEvent(event: RunEvent): void {
    if (event.type === 'committed') this.#committed = true;
    this.progress.show(event);
    this.#record(event);
  }

  #record(event: object): void {
    try {
      this.#events?.append(harmlessJson({ time: new Date().toISOString(), ...event }));
    } catch (error) {
      this.#events = undefined;
      this.progress.warn(`No more events are written: ${problemOf(error).message}`);
    }
  }
}
