import { dirname } from 'node:path';
import { watchMount } from '../same-mount.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import { addHashes, wholeOf } from '../content.js';
import type { CopyReport, CopyRequest, Survey } from '../contract.js';
import { DECLINED, fullPath, naming, notDownloaded, unless, verifyFailed } from '../errors.js';
import { payloadOf } from '../inventory/blocks.js';
import { visitEntries } from '../inventory/entry-codec.js';
import { Inventory } from '../inventory/inventory.js';
import { lose } from '../metadata.js';
import { closing, flushFolder, flushSource, type Root, withRoot } from '../walk/folders.js';
import { type Batch, batchOf } from '../walk/walk.js';
import { append, pause, runTasks, takeBatches } from '../workers/schedule.js';
import { asCopied, type CopySettings, firstModeOf, type Name, type Unfinished } from './copier.js';
import type { Copied, FilePart } from './copy-tasks.js';
import { EarlyFlush } from './early-flush.js';
import type { Check } from './verify-task.js';

const BIG_TREE = { entries: 2000, bytes: 64 * 2 ** 20 };
/** The stretch of a large file that one thread works through in order. */
const STRETCH = 128 * 2 ** 20;
const PER_TASK = 256;
// The longest tick of the kernel's clock for files, and a little.
const TICK_MS = 11;

const isBig = ({ entries, bytes }: Survey): boolean => entries > BIG_TREE.entries || bytes > BIG_TREE.bytes;

/** One copy, stage by stage. */
class Copy {
  readonly totals = { entries: 0, copied: 0, reused: 0, fresh: 0, lostTuning: 0 };
  readonly #folders: Unfinished[] = [];
  readonly #largeFiles: Unfinished[] = [];
  readonly #shared: { settings: CopySettings; inlineTasks: number; signal: AbortSignal | undefined };

  constructor(
    private readonly system: System,
    private readonly request: CopyRequest,
    private readonly settings: CopySettings,
    private readonly inventory: Inventory,
    private readonly earlyFlush: EarlyFlush,
  ) {
    this.#shared = { settings, inlineTasks: isBig(request.survey) ? 0 : 16, signal: request.signal };
  }

  async run(): Promise<void> {
    const { trees, clock } = this.system;
    const { source, staging, flushEach, flushEachSource } = this.settings;
    await this.#copyGroups(await this.#copyEntries());
    await this.#copyLargeFiles();
    this.#writeMarker();
    // Folders get their times once nothing more is put in them, and the root opens up last.
    const root = this.#folders.splice(0, 1);
    await this.#finish(this.#folders);
    await this.#finish(root);
    const finished = clock.now();

    // Copies that run side by side end their writes first. The first one's flush then leaves little for the others.
    await pause(this.request.signal);
    await this.earlyFlush.settled();
    this.earlyFlush.throwIfFailed();
    naming(staging.path, '', () => trees.flush(staging.descriptor, flushEach ? 'entry' : 'filesystem'));
    if (this.totals.fresh > 0) {
      naming(source.path, '', () => flushSource(trees, source.descriptor, flushEachSource ? 'entry' : 'filesystem'));
    }
    await this.inventory.finish();
    if (dirname(staging.path) !== dirname(this.inventory.path)) await flushFolder(trees, dirname(staging.path));
    if (this.request.verify === 'device') await this.#verifyFromDevice();
    // After this tick, any write to the copy leaves a ctime that differs from the recorded one.
    const wait = Math.min(TICK_MS, finished + TICK_MS - clock.now());
    if (wait > 0) await clock.sleep(wait);
  }

  #absorb({ entries, unfinished, counts }: Copied): void {
    const { totals } = this;
    this.inventory.add(entries);
    for (const entry of unfinished) (entry.inode.kind === 'file' ? this.#largeFiles : this.#folders).push(entry);
    totals.entries += counts.entries;
    totals.copied += counts.copied;
    totals.reused += counts.reused;
    totals.fresh += counts.fresh;
    totals.lostTuning |= counts.lostTuning;
    this.request.onProgress?.({ bytes: totals.copied + totals.reused, entries: totals.entries });
  }

  /** Returns the files with several names, which can be copied only when all of those are known. */
  async #copyEntries(): Promise<Name[][]> {
    const stack: Batch[] = [batchOf('')];
    const groups = new Map<string, Name[]>();
    await runTasks(this.system, {
      ...this.#shared,
      name: 'copyBatches',
      next: () => takeBatches(stack),
      done: (result) => {
        this.#absorb(result);
        // Large files start their own writeback, and flushing as well only slowed them down.
        this.earlyFlush.advance(result.counts.copied, result.counts.entries);
        append(stack, result.rest);
        for (const { key, path, staged } of result.linked) {
          if (!groups.get(key)?.push({ path, staged })) groups.set(key, [{ path, staged }]);
        }
      },
    });
    const { policy } = this.settings;
    const most = policy.lacks.includes('hardLinks') ? 1 : (this.request.abilities.limits?.hardLinks ?? Infinity);
    return [...groups.values()].flatMap((names) => {
      const tooMany = names[most];
      if (!tooMany) return [names];
      lose(policy, 'hardLinks', tooMany.path);
      return Array.from({ length: Math.ceil(names.length / most) }, (_, at) => names.slice(at * most, (at + 1) * most));
    });
  }

  async #copyGroups(groups: (readonly Name[])[]): Promise<void> {
    if (groups.length === 0) return;
    await runTasks(this.system, {
      ...this.#shared,
      name: 'copyGroups',
      next: () => (groups.length > 0 ? groups.splice(-PER_TASK) : undefined),
      done: (result) => {
        this.#absorb(result);
        append(groups, result.rest);
      },
    });
  }

  /** A volume without holes would fill the gap before a later stretch with zeros first, so it gets a file in order. */
  #partsOf({ path, staged, filled, inode }: Unfinished): FilePart[] {
    const sparse = this.settings.holes && wholeOf(inode).sparse;
    const length = this.settings.holes && !sparse ? STRETCH : inode.size;
    return Array.from({ length: Math.ceil(inode.size / length) }, (_, index) => {
      const range = { start: index * length, end: Math.min((index + 1) * length, inode.size), sparse };
      return { path, staged, filled, ino: inode.ino, range };
    });
  }

  async #copyLargeFiles(): Promise<void> {
    if (this.#largeFiles.length === 0) return;
    const files = new Map(this.#largeFiles.map((file) => [file.path, file]));
    const dropped: Unfinished[] = [];
    // Writes to one file wait for each other, so threads take different files while there are any.
    const parts = this.#largeFiles.flatMap((file) => this.#partsOf(file)).sort((a, b) => b.range.start - a.range.start);
    await runTasks(this.system, {
      ...this.#shared,
      name: 'copyPart',
      next: () => parts.pop(),
      done: (result, part) => {
        this.#absorb(result);
        const { step } = result;
        const file = files.get(part.path);
        if (!file) return;
        if (!step) {
          files.delete(file.path);
          dropped.push(file);
          return;
        }
        file.hash = addHashes(file.hash, step.hash);
        if (step.next < part.range.end) parts.push({ ...part, range: { ...part.range, start: step.next } });
      },
    });
    await this.#finish([...files.values()], dropped);
  }

  async #finish(entries: Unfinished[], dropped: Unfinished[] = []): Promise<void> {
    const perTask = this.settings.flushEach ? 16 : PER_TASK;
    await runTasks(this.system, {
      ...this.#shared,
      name: 'finishEntries',
      next: () =>
        entries.length + dropped.length > 0
          ? { entries: entries.splice(-perTask), dropped: dropped.splice(0) }
          : undefined,
      done: (result) => this.#absorb(result),
    });
  }

  #writeMarker(): void {
    const { trees } = this.system;
    const { bytes } = this.request.marker;
    const { source, staging, markerName, flushEach } = this.settings;
    if (!bytes) return;
    naming(staging.path, markerName, () => {
      closing(trees, trees.open(staging.descriptor, markerName, 'create', 0o644), (file) => {
        const written = Buffer.alloc(bytes.length);
        trees.write(file, bytes, bytes.length, 0);
        trees.read(file, written, written.length, 0);
        if (!written.equals(bytes)) throw verifyFailed(fullPath(source.path, markerName));
        const { uid, gid } = asCopied(this.settings, source.inode);
        unless(DECLINED, () => trees.set(file, '', { kind: 'owner', uid, gid }));
        if (flushEach) trees.flush(file, 'batched');
      });
    });
  }

  async #verifyFromDevice(): Promise<void> {
    const blocks = this.inventory.blocks.values();
    const begun: Check[][] = [];
    const nextBlock = (): Check[] | undefined => {
      const block = blocks.next().value;
      if (!block) return undefined;
      const checks: Check[] = [];
      visitEntries(payloadOf(this.system.trees, this.inventory.file, block), (path, stateOn) => {
        const state = stateOn('original');
        if (state?.kind === 'file')
          checks.push({ path, size: state.size, expected: state.hash, position: 0, hash: 0n });
      });
      return checks;
    };
    await runTasks(this.system, {
      ...this.#shared,
      name: 'verifyFiles',
      next: () => begun.pop() ?? nextBlock(),
      done: (rest) => rest.length > 0 && begun.push(rest),
    });
  }
}

/** Makes the staging root, or takes one that is there back from whoever it was finished for. */
function prepareStaging(trees: Trees, path: string, mode: number): void {
  const name = bytesOf(path);
  const found = trees.stat(NO_FOLDER, name);
  if (found?.kind === 'directory') {
    const { uid, gid } = trees.identity();
    if (found.flags !== 0) trees.set(NO_FOLDER, name, { kind: 'flags', flags: 0 });
    unless(DECLINED, () => trees.set(NO_FOLDER, name, { kind: 'owner', uid, gid }));
    unless(DECLINED, () => trees.set(NO_FOLDER, name, { kind: 'mode', mode: 0o700 }));
    return;
  }
  if (found) trees.remove(NO_FOLDER, name, 'file');
  trees.make(NO_FOLDER, name, { kind: 'directory', mode });
}

async function copyRoot(system: System, request: CopyRequest, source: Root, staging: Root): Promise<CopyReport> {
  const { trees } = system;
  const { rewrites, abilities, allowLoss, verify } = request;
  const markerName = bytesOf(request.marker.name);
  const settings: CopySettings = {
    source,
    staging,
    markerName,
    rewrites: new Map(rewrites.map((rewrite) => [rewrite.path, rewrite])),
    policy: { lacks: abilities.lacks, allowLoss, identity: trees.identity(), source: source.path },
    holes: abilities.holes,
    verify,
    modeless: request.modeless ?? false,
    owner: request.owner,
    flushEach: !trees.flushesWhole(staging.descriptor),
    flushEachSource: !trees.flushesWhole(source.descriptor),
  };
  // An inventory's format has room for these abilities only.
  const { lacks, holes, foldsCase, foldsUnicode, windowsNames, unicodeNames } = abilities;
  const stored = { lacks, holes, foldsCase, foldsUnicode, windowsNames, unicodeNames };
  const terms = { markerName, rewrites, abilities: stored, allowLoss };
  const inventory = Inventory.create(trees, request.inventory, terms, verify);
  const earlyFlush = new EarlyFlush(system.workers, staging, isBig(request.survey) && !settings.flushEach);
  try {
    const copy = new Copy(system, request, settings, inventory, earlyFlush);
    await copy.run();
    const { copied, reused, lostTuning } = copy.totals;
    return { copiedBytes: copied, reusedBytes: reused, ...(lostTuning !== 0 && { lostTuning }) };
  } finally {
    await earlyFlush.settled();
    inventory.close();
  }
}

/** Makes a whole, verified and durable copy of a tree, with its inventory. After a failure the caller removes both. */
export async function copyTree(system: System, request: CopyRequest): Promise<CopyReport> {
  const { trees } = system;
  request.signal?.throwIfAborted();
  return withRoot(trees, request.source, (source) => {
    if (source.inode.storage === 'dataless') throw notDownloaded(source.path);
    naming(request.staging, '', () => {
      const requireSameMount = watchMount(trees, request.staging, 'directory');
      prepareStaging(trees, request.staging, firstModeOf(request.abilities.lacks, asCopied(request, source.inode)));
      requireSameMount();
    });
    // Opened before the first write, this descriptor lets the final flush report every write that failed.
    return withRoot(trees, request.staging, (staging) => copyRoot(system, request, source, staging));
  });
}
