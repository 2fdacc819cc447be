import { dirname } from 'node:path';
import { nearestExisting } from '../../drives/real-path.js';
import type { Problem } from '../../errors/error.js';
import type { Loss } from '../../manifest/model.js';
import { lockOnName } from '../../system/locks.js';
import type { Mount } from '../../system/machine.js';
import { holds } from '../../system/paths.js';
import type { System } from '../../system/system.js';
import type { Abilities, Sample, Survey } from '../../tree/contract.js';
import { DOWNLOAD_FIRST } from '../../tree/errors.js';
import type { TreeSurvey } from '../../tree/survey/survey.js';

/** A sample in words. */
export function listed({ count, examples }: Sample): string {
  return examples.join(', ') + (count > examples.length ? ` and ${count - examples.length} more` : '');
}

/** A mount would be left behind by a copy, and emptied by the clean-up. */
export function mountsWithin(mounts: readonly Mount[], tree: string): Problem[] {
  const within = [...new Set(mounts.map(({ path }) => path))].filter((path) => holds(tree, path));
  return within.map((path) => ({
    code: 'MOUNT_INSIDE',
    message: `a filesystem is mounted at ${path}`,
    hint: 'Unmount it, or move the folders beside it one by one.',
  }));
}

/** The remedy when decamp itself was started in the tree, as then the process in the way is the user's shell. */
export const leaveTheTree = 'Your shell is in this directory: "cd" out of it and try again.';

/** A process would go on writing to the old files. */
export async function usersOf({ processes, machine }: System, tree: string, occasion?: object): Promise<Problem[]> {
  const uses = await processes.holdersOf(tree, occasion);
  const holders = [...new Map(uses.map((holder) => [holder.pid, holder])).values()];
  if (holders.length === 0) return [];
  const examples = holders.slice(0, 5).map(({ name, pid, path }) => `${name} (pid ${pid}, ${path})`);
  return [
    {
      code: 'IN_USE',
      message: `${tree} is in use by ${listed({ count: holders.length, examples })}`,
      hint: holds(tree, machine.cwd())
        ? leaveTheTree
        : 'Quit it, stop it with a command that comes "before" this entry, or set allowInUse: true.',
    },
  ];
}

/** What forbids making, renaming or removing these names. */
export function unwritableParents(system: System, paths: readonly string[]): Problem[] {
  const { files } = system;
  const locks = paths.flatMap((path) => lockOnName(system, path, nearestExisting(files, dirname(path))) ?? []);
  if (locks.length > 0) {
    const distinct = new Map(locks.map((lock) => [lock.message, lock]));
    return [...distinct.values()].map((lock) => ({ code: 'NOT_WRITABLE', ...lock }));
  }
  const folders = new Set(paths.map((path) => nearestExisting(files, dirname(path))));
  return [...folders].flatMap((folder) => {
    if (files.stat(folder)?.kind !== 'directory') {
      return { code: 'NOT_A_DIRECTORY', message: `${folder} is not a directory`, hint: 'Move it out of the way.' };
    }
    const hint = 'Fix its permissions, mount it read-write, or run decamp as its owner.';
    return files.mayAccess(folder, 'write')
      ? []
      : { code: 'NOT_WRITABLE', message: `${folder} cannot be written`, hint };
  });
}

/** A link is of no use to an owner who cannot follow it. */
export async function unreachableFor(
  { files, machine }: System,
  tree: string,
  destination: string,
): Promise<Problem[]> {
  const uid = files.stat(tree)?.uid;
  const folder = nearestExisting(files, dirname(destination));
  if (uid === undefined || uid === machine.uid || uid === 0 || (await machine.mayEnter(uid, folder))) return [];
  return [
    {
      code: 'OWNER_LOCKED_OUT',
      message: `the owner of ${tree} (uid ${uid}) cannot reach ${folder}`,
      hint: 'Give that user search permission on the folder and all above it.',
    },
  ];
}

/** A file that is not copied always blocks the switch. `keepsOwners` is for a copy that has to. */
export function unmovableEntries(
  { machine }: System,
  tree: string,
  survey: TreeSurvey,
  keepsOwners: boolean,
): Problem[] {
  const problems: Problem[] = [];
  if (survey.dataless?.count) {
    const message = `in ${tree}, the content of ${listed(survey.dataless)} is stored only in iCloud or another cloud`;
    problems.push({ code: 'NOT_DOWNLOADED', message, hint: DOWNLOAD_FIRST });
  }
  if (survey.unreadable.count > 0) {
    const access = machine.platform === 'darwin' ? ' Under ~/Library your terminal also needs Full Disk Access.' : '';
    const message = `in ${tree}, ${listed(survey.unreadable)} cannot be read`;
    problems.push({ code: 'UNREADABLE', message, hint: `Fix the permissions, or run decamp as root.${access}` });
  }
  if (keepsOwners && survey.uncopyable.count > 0) {
    const message = `in ${tree}, ${listed(survey.uncopyable)} has an owner or a group that this user cannot give to a copy`;
    problems.push({
      code: 'UNCOPYABLE',
      message,
      hint: 'Run decamp as root, or give the copies your own user and group with allowLoss: [owners].',
    });
  }
  return problems;
}

/** What the tree needs and the filesystem at `place` lacks, apart from what the user allows to be lost. */
export function lossesOn(place: string, abilities: Abilities, survey: Survey, allowLoss: readonly Loss[]): Problem[] {
  const problems: Problem[] = [];
  const lost = abilities.lacks.filter((loss) => survey.needs[loss] !== undefined && !allowLoss.includes(loss));
  if (lost.length > 0) {
    problems.push({
      code: 'VOLUME_LACKS_ABILITY',
      message: `${place} cannot hold ${lost.map((loss) => `${loss} (${survey.needs[loss]})`).join(', ')}`,
      hint: `Use a volume with a Unix filesystem, or accept the loss with allowLoss: [${[...allowLoss, ...lost].join(', ')}].`,
    });
  }
  if (survey.badNames.count > 0) {
    const hasAppleDoubles = survey.badNames.examples.some((path) => /(^|\/)\._/.test(path));
    const merging = hasAppleDoubles ? ' On macOS, "dot_clean" turns ._ files into attributes.' : '';
    problems.push({
      code: 'VOLUME_REJECTS_NAMES',
      message: `${place} would merge or reject the names ${listed(survey.badNames)}`,
      hint: `Rename them, or use a volume with a Unix filesystem that takes any name and is case-sensitive.${merging}`,
    });
  }
  return problems;
}

/** The warning for what the tree needs, the filesystem lacks, and the user allows to be lost. */
export function allowedLosses(abilities: Abilities, survey: Survey, allowLoss: readonly Loss[]): string[] {
  const lost = abilities.lacks.filter((loss) => survey.needs[loss] !== undefined && allowLoss.includes(loss));
  return lost.length > 0 ? [`the volume does not keep ${lost.join(', ')}`] : [];
}
