import { DecampError, recover, type RecoveryResult } from '../../index.js';
import { DecampCommand } from '../command.js';
import { skipFlag } from '../flags.js';
import { printable } from '../render/escape.js';
import type { Report } from '../report.js';

const outcomes = {
  rolledBack: 'was rolled back: everything is as before it',
  completed: 'was completed: everything is as after it',
  cleanUpPending: 'is committed, but its clean-up is unfinished',
};

function lineFor({ run, outcome, kept = [], givenUp = [] }: RecoveryResult['recovered'][number]): string {
  const exceptions = [...kept.map((id) => `${id} (kept in its new place)`), ...givenUp.map((id) => `${id} (skipped)`)];
  const except = exceptions.length > 0 && outcome !== 'cleanUpPending' ? `, except ${exceptions.join(', ')}` : '';
  return printable(`Run ${run} ${outcomes[outcome]}${except}.`);
}

/** `decamp recover`. */
export default class Recover extends DecampCommand {
  static override summary = 'Recover a run that was killed or lost power.';
  static override description = 'Goes back if the run had not committed, and forward if it had. Needs no manifest.';
  static override examples = ['decamp recover', 'decamp recover --skip stopService', 'decamp recover --skip photos'];
  static override flags = { skip: skipFlag };

  async run(): Promise<Report> {
    const { flags } = await this.input(Recover);
    const result = await recover({ ...this.options, skip: flags.skip });
    for (const warning of result.warnings) this.progress.warn(warning);
    const lines = result.recovered.map(lineFor);
    const report = { json: result, text: () => (lines.length > 0 ? lines : ['Nothing to recover.']) };

    const run = result.recovered.find(({ outcome }) => outcome === 'cleanUpPending')?.run;
    if (run === undefined) return report;
    const message = `Run ${run} has left something that could not be removed yet.`;
    const hint = 'Delete nothing by hand: it may be the only copy. The warnings say how to go on.';
    return { ...report, error: new DecampError('attention', 'CLEAN_UP_PENDING', message, hint, { run }) };
  }
}
