import { dirname, join, relative } from 'node:path';
import { makeOwnFolder } from '../../system/durable.js';
import type { Context } from '../context.js';
import { requireOwnRun } from '../state/trust.js';
import { decodeJournal, type DecodedJournal } from './encoding.js';
import { RunLog } from './records.js';

/**
 * The stages of a run, each with the folder that holds its journal. The stage is the extension of the journal's name. A
 * rename needs no free space and no write to the journal, so the stage can change on a full disk and after a failed
 * flush.
 */
const folders = {
  /** Not begun: nothing has happened yet. */
  new: 'active',
  open: 'active',
  /** Flushing the commit record failed, so the run is undone even if that record can be read. */
  aborted: 'active',
  /** The run is undone. Only its undo data, and what it prepared on its volumes, may still have to be removed. */
  compensated: 'active',
  committed: 'history',
  failed: 'history',
  /** Committed, with its undo data dropped. */
  pruned: 'history',
} as const;

/** How far a run has come. */
export type Stage = keyof typeof folders;

/** A journal in the state folder. */
export interface JournalName {
  readonly run: string;
  readonly stage: Stage;
}

/** A journal with its content. `log` is absent when not even its first record is legible. */
export interface StoredRun extends JournalName, DecodedJournal {
  readonly log: RunLog | undefined;
}

function stateFolderOf({ stateDir, earlierStateDir = stateDir, earlierRuns }: Context, run: string): string {
  return earlierRuns.has(run) ? earlierStateDir : stateDir;
}

/** Where a journal lies. */
export function journalPath(context: Context, { run, stage }: JournalName): string {
  return join(stateFolderOf(context, run), folders[stage], `${run}.${stage}`);
}

/** Where a run's undo data lies. */
export function undoFolder(context: Context, run: string): string {
  return join(stateFolderOf(context, run), 'undo', run);
}

/** Whether the run still needs recovery or clean-up. */
export function isActive({ stage }: JournalName): boolean {
  return folders[stage] === 'active';
}

/** The journals in some folders, newest first. Runs are ordered by their number, as the clock may jump. */
export function listJournals(context: Context, ...among: ('active' | 'history')[]): JournalName[] {
  const earlier = context.earlierStateDir === undefined ? [] : journalsIn(context, context.earlierStateDir, among);
  for (const { run } of earlier) context.earlierRuns.add(run);
  return [...journalsIn(context, context.stateDir, among), ...earlier].sort(
    (a, b) => parseInt(b.run) - parseInt(a.run),
  );
}

function journalsIn({ system }: Context, stateDir: string, among: readonly string[]): JournalName[] {
  return among.flatMap((folder) =>
    system.files.list(join(stateDir, folder)).flatMap((name) => {
      const [, run = '', stage = ''] = /^(\d+-[0-9a-f]+)\.([a-z]+)$/.exec(name) ?? [];
      return folders[stage as Stage] === folder ? [{ run, stage: stage as Stage }] : [];
    }),
  );
}

/**
 * Reads a journal. Undefined when a live run has just renamed it. For root, it checks who can write the journal and its
 * undo data.
 */
export function readJournal(context: Context, name: JournalName): StoredRun | undefined {
  const bytes = context.system.files.read(journalPath(context, name));
  if (!bytes) return undefined;
  const folder = stateFolderOf(context, name.run);
  const paths = [journalPath(context, name), undoFolder(context, name.run)].map((path) => relative(folder, path));
  requireOwnRun(context, folder, paths);
  const decoded = decodeJournal(bytes);
  const [first] = decoded.records;
  const log = first?.type === 'begin' ? new RunLog(first) : undefined;
  const withdrawn = ['aborted', 'compensated', 'failed'].includes(name.stage);
  for (const record of decoded.records) if (record.type !== 'commit' || !withdrawn) log?.add(record);
  return { ...name, ...decoded, log };
}

/** Moves a journal on to another stage, durably. */
export function advance(context: Context, name: JournalName, stage: Stage): JournalName {
  const { files } = context.system;
  const next = { run: name.run, stage };
  const [from, to] = [journalPath(context, name), journalPath(context, next)];
  makeOwnFolder(files, dirname(to));
  files.rename(from, to);
  for (const folder of new Set([dirname(to), dirname(from)])) files.flushDirectory(folder);
  return next;
}

/** Removes a journal, durably. */
export function removeJournal(context: Context, name: JournalName): void {
  const path = journalPath(context, name);
  context.system.files.removeFile(path);
  context.system.files.flushDirectory(dirname(path));
}
