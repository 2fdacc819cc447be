// A journal holds commands to run and paths to delete. So a user who can write a journal can act with the rights of
// whoever recovers it.
import { dirname, join } from 'node:path';
import { type Problem, refused } from '../../errors/error.js';
import { makeOwnFolder, missingFolders } from '../../system/durable.js';
import { describeUser, giveToFolderOwner } from '../../system/ownership.js';
import type { Context } from '../context.js';
import { canHoldFolders } from './held-folder.js';
import { type Opening, openingInside, writersOf } from './writers.js';

const code = 'STATE_UNTRUSTED';

/**
 * The entries of a state folder that decamp acts on. Others, such as a command's working folder, cannot make decamp do
 * anything.
 */
const actedOn = /^(active|history|undo|lock(-\w+)*|(ledger|router)(-\w+)?\.json)$/;

function openingOf({ system: { files } }: Context, folder: string): Opening | undefined {
  const { exists, owner, userOnPath, opening } = writersOf(files, folder);
  if (opening) return opening;
  if (exists && owner !== 0) return { path: folder, how: 'owned', uid: owner };
  if (userOnPath !== undefined && !canHoldFolders(files))
    return { path: dirname(folder), how: 'owned', uid: userOnPath };
  const names = files.list(folder).filter((name) => actedOn.test(name));
  // The history may be long, so each finished run is checked when it is read.
  return openingInside(files, folder, names, (name) => name === 'active');
}

function problemWith({ system }: Context, subject: string, folder: string, { path, how, uid }: Opening): Problem {
  const { name, command } = describeUser(system, uid);
  const why = {
    owned: `${name} can change ${path}`,
    writable: `other users can write ${path}`,
    link: uid === 0 ? `${path} is a link` : `${name} decides where the link ${path} leads`,
  }[how];
  const isUsers = uid !== 0 && system.files.stat(system.files.realPath(folder) ?? folder)?.uid === uid;
  const remedy = isUsers
    ? `Run decamp as ${name}, for example with "${command} decamp ...".`
    : `If ${uid === 0 ? 'another user' : name} made these runs, run decamp as that user. If root did, check that ` +
      'nobody has changed them, put the state folder where only root can write, and name it with --state-dir.';
  return { code, message: `root does not act on ${subject}: ${why}`, hint: `Nothing was touched. ${remedy}` };
}

/** Why root leaves the runs in the home's other state folder alone, if it has any among `folders`. */
export function foreignRuns(context: Context, ...folders: ('active' | 'history')[]): Problem | undefined {
  const { foreignStateDir: folder, system } = context;
  if (folder === undefined) return undefined;
  const names = folders.flatMap((inner) => system.files.list(join(folder, inner)));
  const opening = names.some((name) => /^\d+-[0-9a-f]+\.(?!new$)/.test(name)) && openingOf(context, folder);
  const runs = folders.includes('history') ? 'the runs' : 'the unfinished run';
  return opening ? problemWith(context, `${runs} in ${folder}`, folder, opening) : undefined;
}

/** Why root may not go on: another user can write its state, or has an unfinished run in this home. */
export function distrustOf(context: Context): Problem | undefined {
  if (context.system.machine.uid !== 0) return undefined;
  for (const folder of [context.stateDir, context.earlierStateDir ?? []].flat()) {
    const opening = openingOf(context, folder);
    if (opening) return problemWith(context, `the state folder ${folder}`, folder, opening);
  }
  return foreignRuns(context, 'active');
}

/** Throws if root is about to read a run of its own whose files, given from the state folder, another user can change. */
export function requireOwnRun(context: Context, folder: string, paths: readonly string[]): void {
  const { files, machine } = context.system;
  const opening = machine.uid === 0 ? openingInside(files, folder, paths) : undefined;
  // Root may list the runs in a user's state folder. `distrustOf` keeps it from acting on them.
  if (opening && files.stat(`${folder}/.`)?.uid === 0) {
    refuseOver(problemWith(context, `the state folder ${folder}`, folder, opening));
  }
}

/** Throws a problem, if there is one, as a refusal. */
export function refuseOver(problem: Problem | undefined): void {
  if (problem) throw refused(problem.code, problem.message, problem.hint);
}

/**
 * Creates the state folder. If root has to create parent folders inside a user's folder, it gives them to that user.
 */
export function makeStateFolder(context: Context): void {
  const { files, machine } = context.system;
  const isNew = machine.uid === 0 && !files.stat(context.stateDir);
  if (isNew && writersOf(files, context.stateDir).owner !== 0) {
    for (const folder of missingFolders(files, dirname(context.stateDir))) {
      makeOwnFolder(files, folder);
      giveToFolderOwner(files, folder);
      files.flushDirectory(folder);
    }
  }
  makeOwnFolder(files, context.stateDir);
}
