import { type DirectoryIdentity, isAt, rootKindOf } from '../../drives/identity.js';
import { errnoOf } from '../../errors/error.js';
import type { Drives } from '../../executor/transaction/drives.js';
import type { RecordedTask } from '../../executor/transaction/operation.js';
import { type PublishCopy, publishCopy } from './operations/publish-copy.js';
import { type RetireOriginal, retireOriginal } from './operations/retire-original.js';
import { type StageCopy, stageCopy } from './operations/stage-copy.js';

/** Where the original and the copy of a directory task are now. A place that cannot be read counts as empty. */
export interface Sides {
  readonly stage?: StageCopy;
  readonly publish?: PublishCopy;
  readonly retire?: RetireOriginal;
  readonly original?: 'inPlace' | 'setAside';
  /** A copy that is still being made does not count. */
  readonly copy?: 'inPlace' | 'staged';
}

/** Looks at both sides of a directory task. */
export function sidesOf(task: RecordedTask, drives: Drives): Sides {
  const paramsOf = (name: string) => task.steps.find(({ operation }) => operation === name)?.params;
  const stage = paramsOf(stageCopy.name) as StageCopy | undefined;
  const publish = paramsOf(publishCopy.name) as PublishCopy | undefined;
  const retire = paramsOf(retireOriginal.name) as RetireOriginal | undefined;

  function has(path: string | undefined, identity: DirectoryIdentity | undefined): boolean {
    if (path === undefined || !drives.reaches(path, task)) return false;
    try {
      return identity
        ? isAt(drives.files, path, identity)
        : drives.files.stat(path)?.kind === rootKindOf(stage?.sourceIdentity ?? {});
    } catch (error) {
      if (errnoOf(error)) return false;
      throw error;
    }
  }

  const originalIdentity = retire?.identity ?? publish?.original.identity;
  const isAside = has(retire?.to, originalIdentity);
  const isHome = has(retire?.from ?? stage?.source, originalIdentity);
  const isStaged = has(publish?.from, publish?.identity);
  const isPublished = has(publish?.to ?? retire?.copy.path, publish?.identity ?? retire?.copy.identity);
  return {
    ...{ stage, publish, retire },
    original: isAside ? 'setAside' : isHome ? 'inPlace' : undefined,
    copy: isStaged ? 'staged' : isPublished ? 'inPlace' : undefined,
  };
}
