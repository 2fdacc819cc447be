import type { Problem } from '../../errors/error.js';
import type { Application, Context } from '../context.js';
import type { RunSummary } from '../results.js';
import { runsInView } from '../state/homes.js';
import { distrustOf } from '../state/trust.js';
import { journalPath, listJournals, readJournal, type StoredRun } from './state-folder.js';

/** A run's journal with what became of the run. */
export interface PastRun extends StoredRun {
  readonly outcome: RunSummary['outcome'];
}

function outcomeOf({ damage, log, stage }: StoredRun): RunSummary['outcome'] {
  if (damage) return 'damaged';
  if (log?.committed) return 'committed';
  // A journal reaches these stages only after its commit record was flushed. If that record is missing, the cause is
  // damage, not a crash.
  if (stage === 'committed' || stage === 'pruned') return 'damaged';
  return stage === 'failed' || stage === 'compensated' ? 'failed' : 'interrupted';
}

function readRuns(context: Context, ...among: ('active' | 'history')[]): StoredRun[] {
  const names = listJournals(context, ...among).filter(({ stage }) => stage !== 'new');
  return names.flatMap((name) => readJournal(context, name) ?? []);
}

/** All runs, newest first. */
export function readHistory(context: Context): PastRun[] {
  const runs = readRuns(context, 'active', 'history');
  const undone = new Set(runs.map(({ log }) => (log?.committed ? log.header.undoes : undefined)));
  return runs.map((run) => ({ ...run, outcome: undone.has(run.run) ? 'undone' : outcomeOf(run) }));
}

const directoryTaskOrRollback = /"kind":"directory"|"undoes":/;

/**
 * The runs that have a directory task, and the rollbacks, newest first. Each is read only when it is asked for. A
 * rollback is newer than the run that it undoes, so it has been seen by then.
 */
export function* readDirectoryRuns(context: Context): Generator<PastRun, void> {
  const { files } = context.system;
  const undone = new Set<string | undefined>();
  for (const listed of listJournals(context, 'active', 'history')) {
    if (listed.stage === 'new') continue;
    const text = files.readText(journalPath(context, listed));
    // Most runs change only keys, and decoding a journal takes longer than reading it.
    if (text !== undefined && !directoryTaskOrRollback.test(text)) continue;
    const run = readJournal(context, listed) ?? readRenamed(context, listed.run);
    if (!run) continue;
    if (run.log?.committed) undone.add(run.log.header.undoes);
    yield { ...run, outcome: undone.has(run.run) ? 'undone' : outcomeOf(run) };
  }
}

/** Reads a journal that another process has moved on to another stage since it was listed. */
function readRenamed(context: Context, run: string): StoredRun | undefined {
  for (const stage of ['committed', 'failed', 'pruned'] as const) {
    const stored = readJournal(context, { run, stage });
    if (stored) return stored;
  }
  return undefined;
}

/** Whether a run made changes that have not been rolled back. */
export function isNotRolledBack({ outcome, log }: PastRun): boolean {
  return outcome === 'committed' && log?.header.kind !== 'rollback' && !log?.header.ephemeral;
}

/** The runs that are unfinished, or still under way, each with the entries that it changes and the refusal it causes. */
export function unfinishedRuns(context: Context): { readonly ids: readonly string[]; readonly refusal: Problem }[] {
  const distrust = distrustOf(context);
  if (distrust) return [{ ids: [], refusal: distrust }];
  const runs = runsInView(context, readRuns(context, 'active')).filter((run) =>
    ['interrupted', 'damaged'].includes(outcomeOf(run)),
  );
  return runs.map(({ run, log }) => ({
    ids: log?.header.changes.map(({ id }) => id) ?? [],
    refusal: {
      code: 'RUN_UNFINISHED',
      message: `run ${run} is unfinished, so what would change cannot be told`,
      hint: 'If it is not still under way, run "decamp recover"; "decamp apply" does that first by itself.',
    },
  }));
}

/** When each entry was last changed. Runs that were rolled back do not count. */
export function lastChanges(runs: readonly PastRun[], application?: Application): Map<string, Date> {
  const changed = new Map<string, Date>();
  for (const { log } of runs.filter(isNotRolledBack).reverse()) {
    if (!log) continue;
    for (const { id } of log.header.changes) {
      if (application?.sees(log.header, id) ?? true) changed.set(id, new Date(log.header.startedAt));
    }
  }
  return changed;
}
