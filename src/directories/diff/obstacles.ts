// Single entries that stand in the way of a move: too large for the volume, or beyond this user's rights.
import { dirname } from 'node:path';
import prettyBytes from 'pretty-bytes';
import type { ErrorCode, Problem } from '../../errors/error.js';
import type { Loss } from '../../manifest/model.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER, TUNING_LETTERS } from '../../system/trees.js';
import type { Particulars, Survey } from '../../tree/index.js';
import { NO_LIMITS } from '../../tree/survey/limits.js';
import { ROOT_LOCKS } from '../../tree/survey/particulars.js';
import type { TransferPlan } from './checked-moves.js';
import { listed } from './guards.js';
import { exposureByLostMode } from './privacy.js';

type Kind = keyof Particulars['samples'];

/** Something that a copy cannot keep. `allowLoss` gets past it. */
interface Unkept {
  readonly loss: Loss;
  readonly message: string;
  readonly remedy: string;
  readonly code: ErrorCode;
}

/** One result if the tree has entries of that kind, made from their names. */
function about<T>({ particulars }: Survey, kind: Kind, say: (names: string) => T): T[] {
  const sample = particulars?.samples[kind];
  return sample ? [say(listed(sample))] : [];
}

function unkeptBy({ trees }: System, { survey, abilities, transfer, ownerless }: TransferPlan): Unkept[] {
  const { link, hardLinks } = abilities.limits ?? NO_LIMITS;
  const place = dirname(transfer.to);
  const byVolume = (loss: Loss, message: string): Unkept => {
    return { loss, message, remedy: 'Use another volume', code: 'VOLUME_LACKS_ABILITY' };
  };
  const beyond = (kind: Kind, loss: Loss, what: string) =>
    about(survey, kind, (names) => byVolume(loss, `${place} cannot hold ${what} (${names})`));
  const onlyRoot = (kind: Kind, loss: Loss, what: string) =>
    about(survey, kind, (names): Unkept => {
      return {
        loss,
        message: `only root can copy ${what} (${names})`,
        remedy: 'Run decamp as root',
        code: 'UNCOPYABLE',
      };
    });
  const found = [
    ...beyond('largeXattrs', 'xattrs', 'extended attributes of this size'),
    ...beyond('largeAcls', 'acls', 'an ACL beside attributes of this size'),
    ...beyond('longLinks', 'symlinks', `symlinks whose target is longer than ${link} bytes`),
    ...beyond('oddLinks', 'symlinks', 'symlinks whose target is not UTF-8'),
    ...beyond('manyLinks', 'hardLinks', `more than ${hardLinks} hard links to one file`),
    ...(trees.identity().uid === 0
      ? []
      : [
          ...onlyRoot('capabilities', 'xattrs', 'capabilities and other security attributes'),
          ...onlyRoot('devices', 'specialFiles', 'devices'),
        ]),
    ...about(survey, 'subvolumes', (names) => ({
      ...byVolume('subvolumes', `a copy turns Btrfs subvolumes into plain folders (${names})`),
      remedy: 'Move them with "btrfs send"',
    })),
  ].filter(({ loss }) => !abilities.lacks.some((lack) => lack === loss));
  // What root makes usually belongs to root. An ordinary user's data becomes theirs again on the way back.
  if (abilities.forcedOwner && trees.identity().uid === 0 && survey.needs.owners === undefined && !ownerless) {
    found.push(byVolume('owners', `${place} gives every file to ${abilities.forcedOwner}, and not to root`));
  }
  if (!abilities.refusesTimes) return found;
  const message = `${place} gives every file to the user who mounted it, and lets nobody else set a file's times`;
  return [...found, { ...byVolume('owners', message), remedy: 'Mount it with your own uid= and gid=' }];
}

/** What the tree has that is too large for the volume, or that the copy cannot keep and the user does not give up. */
export function obstaclesToCopy(system: System, plan: TransferPlan, allowLoss: readonly Loss[]): Problem[] {
  const { survey, abilities, transfer } = plan;
  const limits = abilities.limits ?? NO_LIMITS;
  const place = dirname(transfer.to);
  const unkept = unkeptBy(system, plan).filter(({ loss }) => !allowLoss.includes(loss));
  const all = [...new Set([...allowLoss, ...unkept.map(({ loss }) => loss)])].join(', ');
  return [
    ...about(survey, 'longNames', (names): Problem => {
      const unit = limits.countsCharacters ? 'characters' : 'bytes';
      const message = `${place} takes no name longer than ${limits.name} ${unit} (${names})`;
      return { code: 'VOLUME_REJECTS_NAMES', message, hint: 'Shorten them, or use another volume.' };
    }),
    ...about(survey, 'largeFiles', (names): Problem => {
      const size = `${prettyBytes(limits.file, { binary: true })} (${limits.file} bytes)`;
      const message = `${place} takes no file larger than ${size}, however much room it has (${names})`;
      return { code: 'VOLUME_LACKS_ABILITY', message, hint: 'Use a volume with another filesystem.' };
    }),
    ...unkept.map(({ code, message, remedy }) => ({
      ...{ code, message },
      hint: `${remedy}, or accept the loss with allowLoss: [${all}].`,
    })),
  ];
}

/** The warning for tuning flags that a copy lacks. */
export function tuningWarning(flags: number, verb: 'may not' | 'does not'): string {
  const letters = Object.entries(TUNING_LETTERS).flatMap(([letter, bit]) => (flags & bit ? letter : []));
  return `the volume ${verb} keep the flags of chattr +${letters.join('')}`;
}

/** The warnings for what the copy cannot keep, and need not. */
export function acceptedLosses(system: System, plan: TransferPlan, allowLoss: readonly Loss[]): string[] {
  const { survey, abilities } = plan;
  const { forcedOwner } = abilities;
  // A directory that starts empty may well get a clone.
  const mayHoldGit = survey.entries === 0 || !!survey.particulars?.repositories.length;
  const git = `every file will belong to ${forcedOwner}, so git will report "dubious ownership" there; mount the volume with the uid= and gid= of the repository's user`;
  return [
    ...(forcedOwner && mayHoldGit ? [git] : []),
    ...exposureByLostMode(system, plan),
    ...unkeptBy(system, plan).flatMap(({ loss, message }) => (allowLoss.includes(loss) ? message : [])),
    ...about(
      survey,
      'closedFolders',
      (names) => `only root can delete the originals in ${names}, so they will be left over`,
    ),
    ...about(survey, 'tuned', (names) => `${tuningWarning(survey.particulars?.tuning ?? 0, 'may not')}: ${names}`),
  ];
}

const CAP_LINUX_IMMUTABLE = 1n << 9n;

/** Root in a container usually lacks the capability to lift an immutable flag. */
function mayUnlock({ trees, files, machine }: System): boolean {
  if (trees.identity().uid !== 0) return false;
  if (machine.platform !== 'linux') return true;
  const [, held = '0'] = /^CapEff:\s*(\w+)/m.exec(files.read('/proc/self/status')?.toString() ?? '') ?? [];
  return (BigInt(`0x${held}`) & CAP_LINUX_IMMUTABLE) !== 0n;
}

function lockProblem({ machine }: System, subject: string, orAsRoot = ''): Problem {
  const command = machine.platform === 'darwin' ? 'chflags noschg,nosappnd' : 'chattr -ia';
  return {
    code: 'NOT_WRITABLE',
    message: `${subject} is immutable or append-only`,
    hint: `Have root lift the flag with "${command}"${orAsRoot}.`,
  };
}

/** Not even root can rename such a folder, or anything in it. */
export function lockedFolders(system: System, folders: readonly string[]): Problem[] {
  const isLocked = (path: string) => ((system.trees.stat(NO_FOLDER, bytesOf(path))?.flags ?? 0) & ROOT_LOCKS) !== 0;
  return [...new Set(folders)].filter(isLocked).map((path) => lockProblem(system, path));
}

/** Entries that would stay behind when the tree is deleted after the commit, so that the run could never end. */
export function obstaclesToRemoval(system: System, tree: string, survey: Survey): Problem[] {
  const locked = about(survey, 'locked', (names) => `in ${tree}, ${names}`).filter(() => !mayUnlock(system));
  return [
    ...locked.map((subject) => lockProblem(system, subject, ', or run decamp as root outside any container')),
    ...about(survey, 'snapshots', (names): Problem => ({
      code: 'NOT_WRITABLE',
      message: `in ${tree}, ${names} is a read-only subvolume, such as a snapshot, which decamp cannot delete`,
      hint: 'Take it out of the directory first, or move the folders beside it one by one.',
    })),
  ];
}
