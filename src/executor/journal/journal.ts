import { dirname, join } from 'node:path';
import { createFile, makeOwnFolder, withFile } from '../../system/durable.js';
import { Together } from '../../system/together.js';
import type { Context } from '../context.js';
import { encodeLine, heading } from './encoding.js';
import { type RunHeader, type JournalRecord, RunLog } from './records.js';
import { drawOnReserve, makeReserve } from './reserve.js';
import { advance, type JournalName, journalPath, type Stage, type StoredRun } from './state-folder.js';

/**
 * The write-ahead journal of one run. After one failed write it refuses all others, because a failed flush cannot
 * safely be retried.
 */
export class Journal {
  #name: JournalName;
  #length: number;
  #lines: number;
  #waiting: JournalRecord[] = [];
  #failure: { readonly error: unknown } | undefined;
  #mayHaveTornTail = false;
  readonly #together = new Together<JournalRecord>();

  private constructor(
    private readonly context: Context,
    readonly log: RunLog,
    { run, stage, length, lines }: Pick<StoredRun, 'run' | 'stage' | 'length' | 'lines'>,
  ) {
    this.#name = { run, stage };
    this.#length = length;
    this.#lines = lines;
  }

  /** Begins a journal. It gets its name only once its first record is durable. */
  static begin(context: Context, header: RunHeader): Journal {
    const { files } = context.system;
    const draft = { run: header.run, stage: 'new' } as const;
    const bytes = Buffer.concat([Buffer.from(heading), encodeLine(0, [header])]);
    drawOnReserve(context);
    // Create the history folder now, so that the run can end even if the disk fills up.
    makeOwnFolder(files, join(context.stateDir, 'history'));
    makeOwnFolder(files, dirname(journalPath(context, draft)));
    createFile(files, journalPath(context, draft), bytes, 0o600);
    const name = advance(context, draft, 'open');
    if (header.changes.some(({ kind }) => kind === 'directory')) makeReserve(context);
    return new Journal(context, new RunLog(header), { ...name, length: bytes.length, lines: 1 });
  }

  /** Takes over the journal of an interrupted run. */
  static resume(context: Context, stored: StoredRun, log: RunLog): Journal {
    const journal = new Journal(context, log, stored);
    journal.#mayHaveTornTail = true;
    return journal;
  }

  get name(): JournalName {
    return this.#name;
  }

  /** Whether all that was appended is on disk. */
  get sound(): boolean {
    return this.#failure === undefined;
  }

  /** Adds a record that need not be on disk yet. It is written together with the next one. */
  defer(record: JournalRecord): void {
    this.log.add(record);
    this.#waiting.push(record);
  }

  /** Adds records durably, all or none. They count as having happened only if this returns. */
  append(...records: JournalRecord[]): void {
    if (this.#failure) throw this.#failure.error;
    const { files } = this.context.system;
    const line = encodeLine(this.#lines, [...this.#waiting, ...records]);
    drawOnReserve(this.context);
    try {
      this.#withDescriptor((descriptor) => {
        if (this.#mayHaveTornTail) {
          files.truncate(descriptor, this.#length);
          // The killed run's last line may not be on disk yet. Flush it first, because only one line at a time may be
          // unflushed.
          files.flush(descriptor);
        }
        // An older decamp would ignore a `fate` record. Rewrite the heading with the current format, so that it refuses
        // this journal instead.
        if (records.some(({ type }) => type === 'fate')) files.write(descriptor, Buffer.from(heading), 0);
        files.write(descriptor, line, this.#length);
        files.flush(descriptor);
      });
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
    this.#mayHaveTornTail = false;
    this.#waiting = [];
    this.#length += line.length;
    this.#lines++;
    for (const record of records) this.log.add(record);
  }

  /** Adds a record durably, in one line with those that other tasks add at this moment. */
  async appendTogether(record: JournalRecord): Promise<void> {
    await this.#together.do('', record, (records) => this.append(...records));
  }

  /** Adds a record, and carries on if it cannot be written. */
  tryAppend(record: JournalRecord): void {
    try {
      this.append(record);
    } catch {
      this.log.add(record);
    }
  }

  /**
   * Flushes what a killed run wrote, and the journal's name. Recovery must not act on records that a power cut could
   * still take back.
   */
  flush(): void {
    const { files } = this.context.system;
    if (this.log.committed) this.#withDescriptor((descriptor) => files.flush(descriptor));
    files.flushDirectory(dirname(journalPath(this.context, this.#name)));
  }

  advance(stage: Stage): void {
    this.#name = advance(this.context, this.#name, stage);
  }

  #withDescriptor(use: (descriptor: number) => void): void {
    const { files } = this.context.system;
    withFile(files, files.open(journalPath(this.context, this.#name), 'update'), use);
  }
}
