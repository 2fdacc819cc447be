import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { realPathOf } from '../../drives/real-path.js';
import type { Machine } from '../../system/machine.js';
import { holds } from '../../system/paths.js';
import type { System } from '../../system/system.js';
import { canHoldFolders, holdingFolder } from './held-folder.js';
import { writersOf } from './writers.js';

/** Where a call keeps its state. */
export interface StateLocation {
  /** The system to reach it through. */
  readonly system: System;
  readonly stateDir: string;
  /** For root, the folder that decamp 0.1.0 made under the home in use. New runs do not go there. */
  readonly earlierStateDir?: string;
  /** The runs that have been found in that folder. */
  readonly earlierRuns: Set<string>;
  /** For root: a state folder of the current home that root must not act on, because another user can write it. */
  readonly foreignStateDir?: string;
  /**
   * Whether the current home is root's own. It is set only when root uses its default state folder, which serves every
   * home.
   */
  readonly servesHome?: 'own' | 'other';
  /** Ends the names of the files that root keeps for each home other than its own. */
  readonly homeSuffix?: string;
  /** Where the ledger or the router's notes of the home in use lie. */
  stateFile(name: 'ledger' | 'router'): string;
}

/** The name of root's own subfolder in a state folder that belongs to a user. */
const rootSubfolder = 'root';

/** Chooses the state folder: the one that is `named`, or the default. It writes nothing. */
export function locateState(system: System, home: string, named: string | undefined): StateLocation {
  const { machine } = system;
  if (machine.uid !== 0) return plainLocation(system, named ?? defaultUnder(machine, home));
  return named === undefined ? rootsDefault(system, home) : forRoot(system, named);
}

function plainLocation(system: System, stateDir: string): StateLocation {
  return { system, stateDir, earlierRuns: new Set(), stateFile: (name) => join(stateDir, `${name}.json`) };
}

function standardUnder({ platform }: Machine, home: string): string {
  return join(home, platform === 'darwin' ? 'Library/Application Support' : '.local/state', 'decamp');
}

function defaultUnder(machine: Machine, home: string): string {
  // The XDG variables describe this user's home, not another one.
  const xdg = machine.platform !== 'darwin' && home === resolve(machine.home()) && machine.env.XDG_STATE_HOME;
  return xdg && xdg.startsWith('/') ? join(xdg, 'decamp') : standardUnder(machine, home);
}

/**
 * Where root keeps its state within `folder`. In a user's folder it takes a subfolder: root's files would otherwise
 * lock the user out, and the user could change them.
 */
function forRoot(system: System, folder: string): StateLocation {
  const { real, owner, userOnPath, opening } = writersOf(system.files, folder);
  // If another user can change the folder, return it as it is. Every call that acts on it refuses it later.
  if (userOnPath === undefined || opening || !canHoldFolders(system.files)) return plainLocation(system, folder);
  const stateDir = owner === 0 ? real : join(real, rootSubfolder);
  const location = plainLocation({ ...system, files: holdingFolder(system.files, stateDir) }, stateDir);
  return owner === 0 ? location : { ...location, foreignStateDir: real };
}

/**
 * Root's default state folder. `sudo` may keep the caller's `HOME` or `XDG_STATE_HOME`, so each is used only if it
 * belongs to root.
 */
function rootsFolder({ files, machine }: System): { readonly home: string; readonly folder: string } {
  const isRoots = (folder: string) => {
    const { owner, opening } = writersOf(files, folder);
    return owner === 0 && !opening;
  };
  const home = resolve(machine.home());
  if (files.stat(realPathOf(files, home))?.uid === 0) {
    const [chosen, standard] = [defaultUnder(machine, home), standardUnder(machine, home)];
    const isCallers = Number(machine.env.SUDO_UID ?? 0) !== 0 && !holds(home, chosen);
    if (chosen !== standard && !isCallers && isRoots(chosen)) return { home, folder: chosen };
    return { home, folder: standard };
  }
  const account = resolve(machine.accountHome() ?? (machine.platform === 'darwin' ? '/var/root' : '/root'));
  return { home: account, folder: standardUnder(machine, account) };
}

function rootsDefault(system: System, home: string): StateLocation {
  const { files, machine } = system;
  const own = rootsFolder(system);
  const realHome = realPathOf(files, home);
  const isOwn = realHome === realPathOf(files, own.home);
  const location = forRoot(system, own.folder);
  const suffix = isOwn ? '' : `-${createHash('sha256').update(realHome).digest('hex').slice(0, 16)}`;
  const shared: StateLocation = {
    ...location,
    homeSuffix: suffix,
    servesHome: isOwn ? 'own' : 'other',
    stateFile: (name) => join(location.stateDir, `${name}${suffix}.json`),
  };

  const underHome = defaultUnder(machine, home);
  const { real, exists, owner, userOnPath, opening } = writersOf(files, underHome);
  if (!exists || real === realPathOf(files, own.folder)) return shared;
  if (owner !== 0 || opening || (userOnPath !== undefined && !canHoldFolders(files))) {
    return { ...shared, foreignStateDir: underHome };
  }
  const held = userOnPath === undefined ? shared.system.files : holdingFolder(shared.system.files, real);
  return {
    ...shared,
    system: { ...system, files: held },
    earlierStateDir: real,
    // Its runs' undo data names these files, so they stay where they are.
    stateFile: (name) => (held.stat(join(real, `${name}.json`)) ? join(real, `${name}.json`) : shared.stateFile(name)),
  };
}
