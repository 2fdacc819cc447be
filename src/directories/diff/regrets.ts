// Warnings for a move that works, but that the user may regret.
import { join } from 'node:path';
import prettyBytes from 'pretty-bytes';
import { encryptionAt } from '../../drives/encryption.js';
import { realPathOf } from '../../drives/real-path.js';
import { mountOf } from '../../drives/volume.js';
import type { MachineView } from '../../executor/changes/assessment.js';
import type { Mount } from '../../system/machine.js';
import { holds } from '../../system/paths.js';
import { bytesOf } from '../../system/trees.js';
import { abilitiesOfType } from '../../tree/index.js';
import { printablePath } from '../../tree/walk/names.js';
import type { DirectoryRecord } from '../moves.js';
import type { TransferPlan } from './checked-moves.js';
import { shareSpace } from './filesystems.js';
import { listed } from './guards.js';
import { repositoryWarnings } from './repositories.js';
import { roomFor } from './space.js';

/** A transfer, with the nearest existing folders at its two ends. */
export interface Route {
  readonly plan: TransferPlan;
  readonly mounts: readonly Mount[];
  readonly origin: string;
  readonly target: string;
}

type Rule = (context: MachineView, route: Route) => string | false | undefined;

const size = (bytes: number): string => prettyBytes(bytes, { binary: true });

/** Whether the mount at the target has a trait that the mount at the origin lacks. */
function gains({ mounts, origin, target }: Route, has: (mount: Mount) => boolean | undefined): boolean {
  const [before, after] = [mountOf(mounts, origin), mountOf(mounts, target)];
  return !!after && !!has(after) && !(before && has(before));
}

const inTheClear: Rule = ({ system }, { plan, mounts, origin, target }) => {
  if (plan.method === 'rename') return false;
  const within = plan.survey.particulars?.samples.encrypted && 'fscrypt';
  const encryption = within ?? encryptionAt(system, mounts, origin);
  if (!encryption || encryptionAt(system, mounts, target)) return false;
  return `data that ${encryption} encrypts will be stored in the clear, unless something else encrypts ${target}`;
};

const inMemory: Rule = (_context, route) =>
  gains(route, ({ type, source = '' }) => /^(dev)?(tmp|ram)fs$/.test(type) || /^\/dev\/z?ram\d/.test(source)) &&
  `${route.target} is kept in memory, so the only copy of the data is gone after a restart`;

const noPrograms: Rule = (_context, route) => {
  const [program] = route.plan.survey.particulars?.samples.programs?.examples ?? [];
  const isBarred = program !== undefined && gains(route, ({ options }) => options?.includes('noexec'));
  return isBarred && `${route.target} is mounted noexec, so programs such as ${program} cannot run there`;
};

const noPrivileges: Rule = (_context, route) => {
  const { setId, capabilities } = route.plan.survey.particulars?.samples ?? {};
  const programs = setId ?? capabilities;
  const isBarred = programs && gains(route, ({ options }) => options?.includes('nosuid'));
  return isBarred && `${route.target} is mounted nosuid, so these run without their privileges: ${listed(programs)}`;
};

const noDevices: Rule = (_context, route) => {
  const devices = route.plan.survey.particulars?.samples.devices;
  const isBarred = devices && gains(route, ({ options }) => options?.includes('nodev'));
  return isBarred && `${route.target} is mounted nodev, so these devices cannot be opened: ${listed(devices)}`;
};

const longSocket: Rule = ({ system }, { plan: { survey, transfer } }) => {
  const socket = survey.particulars?.largest.socket;
  if (!socket?.size) return false;
  const limit = system.machine.platform === 'darwin' ? 103 : 107;
  const lengthUnder = (tree: string) => bytesOf(tree).length + 1 + socket.size;
  return (
    lengthUnder(transfer.to) > Math.max(limit, lengthUnder(transfer.from)) &&
    `the real path of the socket ${printablePath(socket.path)} will be longer than the limit of ${limit} bytes, ` +
      'so its program may fail to make it again; choose a shorter "as"'
  );
};

const sandboxes = [
  {
    folders: ['~/snap', '~/.snap', '/var/snap', '/var/lib/snapd'],
    warning:
      'snapd confines each snap to the real path of its folders, so a snap cannot follow the link; use a bind mount',
  },
  {
    folders: ['~/.var/app'],
    warning:
      'a Flatpak sandbox may hide the volume from its application; allow it with "flatpak override --filesystem"',
  },
  {
    folders: ['~/.local/share/flatpak', '/var/lib/flatpak'],
    warning: 'Flatpak may not start applications through a link; give it a second installation on the volume instead',
  },
];

const sandboxed: Rule = ({ system, home }, { plan: { transfer } }) => {
  if (system.machine.platform !== 'linux') return false;
  const realHome = realPathOf(system.files, home);
  const isConcerned = (folder: string) => {
    const path = folder.startsWith('~') ? join(realHome, folder.slice(2)) : folder;
    return holds(path, transfer.from) || (holds(transfer.from, path) && system.files.stat(path) !== undefined);
  };
  return sandboxes.find(({ folders }) => folders.some(isConcerned))?.warning;
};

/** Differences up to this size come from rounding to blocks, and from decamp's own records. */
const SLACK = 2 ** 20;

const noWayBack: Rule = ({ system }, { plan: { survey, abilities, method }, mounts, origin, target }) => {
  if (method === 'rename' || shareSpace(system, mounts, origin, target)) return false;
  const expands = !abilities.holes || abilities.lacks.includes('hardLinks');
  const bytes = expands ? survey.expandedBytes : survey.bytes;
  if (bytes <= survey.freedBytes + SLACK) return false;
  const { freeBytes, blockSize } = system.files.space(origin);
  const needed = roomFor({ ...survey, bytes }, abilitiesOfType(''), blockSize).bytes;
  const room = freeBytes + survey.freedBytes;
  return (
    needed > room &&
    `the data is compressed, cloned, linked or sparse here, and a copy is not: the way back will need ${size(needed)}, ` +
      `and this disk will have about ${size(room)} free`
  );
};

const sharedBlocks: Rule = ({ system }, { plan: { survey, method }, mounts, origin, target }) => {
  if (method === 'rename' || survey.linkedFromOutside.count > 0 || shareSpace(system, mounts, origin, target))
    return false;
  const kept = survey.diskBytes - survey.freedBytes;
  return (
    kept > SLACK && `${size(kept)} of it is compressed away, or shared with snapshots or clones, and frees no space`
  );
};

const onTheWayOut = [
  inTheClear,
  inMemory,
  noPrograms,
  noPrivileges,
  noDevices,
  longSocket,
  sandboxed,
  sharedBlocks,
  noWayBack,
];

/** What the user should know before a transfer. Going home only puts things as they were. */
export function regretsOf(context: MachineView, { action }: DirectoryRecord, route: Route): string[] {
  const isHomeward = action === 'restore';
  // A copy frees nothing, and never has to come back.
  if (action === 'copy') return [inTheClear, noPrograms].flatMap((rule) => rule(context, route) || []);
  const warnings = (isHomeward ? [inTheClear] : onTheWayOut).flatMap((rule) => rule(context, route) || []);
  if (isHomeward) return warnings;
  return [...warnings, ...repositoryWarnings(context.system.files, route.plan.transfer, route.plan.survey)];
}
