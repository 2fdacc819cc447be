import type { System } from '../../system/system.js';
import { bytesOf } from '../../system/trees.js';
import type { Abilities, Sample, Survey } from '../contract.js';
import { codeOf } from '../errors.js';
import { withRoot } from '../walk/folders.js';
import { addSample, emptyTally, printablePath, tally } from '../walk/names.js';
import { type Batch, batchOf } from '../walk/walk.js';
import { append, runTasks, takeBatches } from '../workers/schedule.js';
import { addParticulars } from './particulars.js';
import { UnfreedTotal } from './shared-space.js';
import { emptyFindings, type LinkedName } from './survey-task.js';

/** What to look for in a survey. */
export interface SurveyOptions {
  /** A name in the root that does not count. */
  readonly markerName: string;
  /** Of the volume that the tree is to go to. If that keeps xattrs and ACLs, `needs` may leave them out. */
  readonly abilities?: Abilities;
  /** False opens no file, and so leaves out `needs`, `uncopyable` and files that cannot be read. */
  readonly forCopy?: boolean;
  /** Opens every file, for when the volume has less room for attributes than the source, or fewer flags. */
  readonly opensAll?: boolean;
  /** Opens every file to leave shared and compressed blocks out of `freedBytes`. */
  readonly readsExtents?: boolean;
  /** The tree's filesystem makes its owners up. */
  readonly ownerless?: boolean;
  readonly signal?: AbortSignal;
}

/** A survey, with the entries that macOS keeps only in a cloud. Their content is not measured. */
export interface TreeSurvey extends Survey {
  readonly dataless?: Sample;
}

type Findings = ReturnType<typeof emptyFindings>;

/** Files of which not all names have been seen yet; `nlink` counts down. */
type OpenGroups = Map<string, { readonly path: string; readonly freedBytes: number; nlink: number }>;

function addLinked(total: Findings, groups: OpenGroups, unfreed: UnfreedTotal, name: LinkedName): void {
  const { key, path, nlink, bytes, diskBytes, unfreedBytes } = name;
  const group = groups.get(key);
  if (group) {
    total.needs.hardLinks ??= printablePath(path);
    if (--group.nlink === 0) groups.delete(key);
    return;
  }
  groups.set(key, { path, freedBytes: diskBytes - unfreedBytes, nlink: nlink - 1 });
  unfreed.bytes += unfreedBytes;
  total.sums.bytes += bytes;
  total.sums.diskBytes += diskBytes;
}

function addFindings(total: Findings, found: Findings): void {
  for (const sum of Object.keys(found.sums) as (keyof Findings['sums'])[]) total.sums[sum] += found.sums[sum];
  for (const sample of Object.keys(found.samples) as (keyof Findings['samples'])[]) {
    addSample(total.samples[sample], found.samples[sample]);
  }
  total.needs = { ...found.needs, ...total.needs };
  append(total.escapingLinks, found.escapingLinks);
  addParticulars(total.particulars, found.particulars);
}

const dropsAttributes = ({ lacks }: Abilities): boolean => lacks.includes('xattrs') || lacks.includes('acls');

/** Whether a survey made for the `assumed` abilities has looked for all that matters under the `actual` ones. */
export function surveyCovers(assumed: Abilities, actual: Abilities): boolean {
  const rules = ['foldsCase', 'foldsUnicode', 'windowsNames', 'unicodeNames', 'deviceNames'] as const;
  return (
    rules.every((rule) => assumed[rule] || !actual[rule]) && (dropsAttributes(assumed) || !dropsAttributes(actual))
  );
}

/** Measures a tree and finds what would stand in the way of moving it. Changes nothing, and reports what it cannot read. */
export async function surveyTree(system: System, path: string, options: SurveyOptions): Promise<TreeSurvey> {
  const { abilities, forCopy = true, signal } = options;
  const total = emptyFindings();
  const groups: OpenGroups = new Map();
  const unfreedTotal = new UnfreedTotal();
  const stack: Batch[] = [batchOf('')];
  try {
    await withRoot(system.trees, path, async (root) => {
      if (root.inode.storage === 'dataless') return tally(total.samples.dataless, '');
      await runTasks(system, {
        name: 'surveyBatches',
        settings: {
          root,
          realRoot: bytesOf(system.files.realPath(path) ?? path),
          markerName: bytesOf(options.markerName),
          abilities,
          forCopy,
          // macOS may forbid reading a file whatever its mode.
          opensAll:
            options.opensAll || !abilities || dropsAttributes(abilities) || system.machine.platform === 'darwin',
          readsExtents: options.readsExtents ?? false,
          ownerless: options.ownerless ?? false,
          identity: system.trees.identity(),
        },
        // A thread takes as long to start and warm up as 50,000 stats, which pays at once only if a copy will use it too.
        inlineTasks: forCopy ? 3 : 128,
        signal,
        next: () => takeBatches(stack),
        done({ rest, found, unfreed }) {
          append(stack, rest);
          addFindings(total, found);
          unfreedTotal.add(unfreed);
          for (const name of found.linked) addLinked(total, groups, unfreedTotal, name);
        },
      });
    });
  } catch (error) {
    signal?.throwIfAborted();
    codeOf(error);
    tally(total.samples.unreadable, '');
  }

  const linkedFromOutside = emptyTally();
  let freedBytes = total.sums.diskBytes - unfreedTotal.bytes;
  for (const group of groups.values()) {
    tally(linkedFromOutside, group.path);
    freedBytes -= group.freedBytes;
  }
  // Threads finish in any order, and a diff should not depend on it.
  const escapingLinks = total.escapingLinks.sort((first, second) => (first.path < second.path ? -1 : 1));
  const { sums, samples, needs, particulars } = total;
  for (const sample of [...Object.values({ ...samples, ...particulars.samples }), linkedFromOutside])
    sample.examples.sort();
  particulars.repositories.sort();
  freedBytes = Math.max(0, freedBytes);
  return { ...sums, ...samples, freedBytes, needs, linkedFromOutside, escapingLinks, particulars };
}
