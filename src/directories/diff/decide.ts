import { dirname, resolve } from 'node:path';
import { type ErrorCode, problemOf } from '../../errors/error.js';
import { mayBeOne } from '../../drives/separate.js';
import type { DirectoryStatus } from '../../executor/results.js';
import { bytesOf, NO_FOLDER } from '../../system/trees.js';
import { notDownloaded } from '../../tree/errors.js';
import { compareTrees, type Sample } from '../../tree/index.js';
import { markerName } from '../marker.js';
import type { DirectoryState } from './directory-state.js';
import { listed } from './guards.js';
import { type DirectoryDecision, MovesBuilder } from './moves-builder.js';
import type { Copy, Local, Remote } from './status.js';
import { dataNamesIn } from '../finder-files.js';

type Link = Extract<Local, { kind: 'link' }>;

const renameTheLink = 'rename the link. Do not delete it: it may be the only record of where the data is.';

const isCopy = (remote: Remote): remote is Copy => ['ours', 'unmarked', 'others'].includes(remote.kind);
const isFree = ({ kind }: Remote) => kind === 'absent' || kind === 'empty';

function refusal(status: DirectoryStatus, code: ErrorCode, message: string, hint: string): DirectoryDecision {
  return { status, refusal: { code, message, hint } };
}

const offline = ({ message, hint }: { message: string; hint: string }) =>
  refusal('offline', 'VOLUME_OFFLINE', message, hint);

function occupied(remote: Remote, remedy: string): DirectoryDecision {
  const holds =
    remote.kind === 'other'
      ? 'is not a directory'
      : isCopy(remote) && remote.marker
        ? `holds a copy of ${remote.marker.source}`
        : 'holds data that has no marker';
  const hint = `Move it away, or name another place with "as"${remedy}.`;
  return refusal('conflict', 'DESTINATION_CONFLICT', `${remote.path} ${holds}`, hint);
}

/** The same for a place that may be `tree` itself, seen through a mount. Then no remedy may touch what is there. */
async function occupiedBeside({ context: { system } }: DirectoryState, tree: string, remote: Remote, remedy: string) {
  const isSuspect = isCopy(remote) && mayBeOne(system.files, await system.machine.mounts(), tree, remote.path);
  if (!isSuspect) return occupied(remote, remedy);
  const message = `${remote.path} holds data already, and may be ${tree} itself, seen through another mount`;
  const hint = 'Delete neither. Choose a volume on another disk, or name another place with "as".';
  return refusal('conflict', 'DESTINATION_CONFLICT', message, hint);
}

/** The status of a directory, and the moves that bring it to the state that its entry asks for. */
export async function decide(directory: DirectoryState): Promise<DirectoryDecision> {
  const { local } = directory;
  if (local.kind === 'link') return throughLink(directory, local);
  if (local.kind === 'other') {
    const hint = 'Name the folder that holds it, or move its values as keys.';
    return refusal('conflict', 'NOT_A_DIRECTORY', `${directory.source} is not a directory`, hint);
  }
  return local.kind === 'absent' ? withoutSource(directory) : withSource(directory);
}

async function throughLink(directory: DirectoryState, link: Link): Promise<DirectoryDecision> {
  const { entry, remote, away } = directory;
  const { target } = link;
  if (target.kind === 'absent') return throughDanglingLink(directory, link);
  // Emptying a directory through its link takes the marker along.
  const lostMarker = directory.madeLink && (target.kind === 'unmarked' || target.kind === 'empty');
  const isOurs = target.kind === 'ours' || lostMarker;
  const inPlace = !remote || remote.path === target.path;
  if (target.kind === 'other' || (!isOurs && !entry.adopt)) {
    if (target.kind === 'others' && remote && inPlace) return occupied(target, ', or take it over with adopt: true');
    return foreign(directory, link);
  }

  const status = isOurs ? (inPlace ? 'linked' : 'misplaced') : 'foreign';
  const builder = new MovesBuilder(directory);
  if (entry.state === 'local' || !remote)
    return builder.bringHome(target, link.text).decided(status, 'restore', target);
  if (!inPlace) {
    if (away) return offline(away);
    if (!isFree(remote)) return occupiedBeside(directory, target.path, remote, '');
    return (await builder.relocate(target, link.text, remote)).decided(status, 'relocate', target);
  }
  if (target.kind !== 'ours') await builder.mark(target);
  if (entry.state === 'moved') return builder.link(link.text).decided(status, isOurs ? 'unlink' : 'adopt');
  return lostMarker ? builder.decided('relinkable', 'relink') : builder.decided(status, 'adopt');
}

function foreign({ source }: DirectoryState, { text, target }: Link): DirectoryDecision {
  const marked = target.kind === 'others' && target.marker;
  const why = marked
    ? `which is marked as the copy of ${marked.source}`
    : target.kind === 'other'
      ? 'which is not a directory'
      : 'which has no marker';
  const hint =
    target.kind === 'other'
      ? `To start afresh, ${renameTheLink}`
      : `Take it over with adopt: true. To start afresh instead, ${renameTheLink}`;
  return refusal('foreign', 'FOREIGN_LINK', `${source} is a link to ${text}, ${why}`, hint);
}

async function throughDanglingLink(directory: DirectoryState, link: Link): Promise<DirectoryDecision> {
  const { entry, remote, away, source } = directory;
  if (away) return offline(away);
  const pointsAt = resolve(dirname(link.path), link.text);
  const wasOurs = directory.madeLink || (remote?.kind === 'ours' && remote.marker?.destination === pointsAt);
  if (remote?.kind === 'ours' && (wasOurs || entry.adopt)) return attach(directory, remote, 'relinkable', link.text);

  const message = `${source} is a link to ${link.text}, which is not there`;
  const hint =
    `Connect the drive that holds it. If that is gone for good, run "decamp recover --skip ${entry.id}", which puts ` +
    `back an original that is still set aside. If there is none, ${renameTheLink}`;
  const onItsVolume = !remote || remote.path === link.target.path;
  return wasOurs || onItsVolume ? offline({ message, hint }) : refusal('foreign', 'FOREIGN_LINK', message, hint);
}

/** Makes a copy the directory's data, with nothing at home but perhaps a dangling link. */
async function attach(
  directory: DirectoryState,
  copy: Copy,
  status: DirectoryStatus,
  link?: string,
  builder = new MovesBuilder(directory),
) {
  if (directory.entry.state === 'local') return builder.bringHome(copy, link).decided(status, 'restore', copy);
  await builder.mark(copy);
  const action = copy.kind !== 'ours' ? 'adopt' : directory.entry.state === 'linked' ? 'relink' : 'unlink';
  return builder.link(link).decided(status, action);
}

async function withoutSource(directory: DirectoryState): Promise<DirectoryDecision> {
  const { entry, remote, away, formerCopy } = directory;
  if (away) return offline(away);
  if (!remote || isFree(remote)) {
    if (formerCopy) {
      if (!remote || entry.state === 'local') return attach(directory, formerCopy, 'relinkable');
      const builder = await new MovesBuilder(directory).relocate(formerCopy, undefined, remote);
      return builder.decided('misplaced', 'relocate', formerCopy);
    }
    if (!remote || !entry.create || entry.state === 'local') {
      return { status: 'missing', reason: `${directory.source} does not exist` };
    }
    return (await new MovesBuilder(directory).create().sendAway(remote)).decided('missing', 'create');
  }
  if (remote.kind === 'ours')
    return entry.state === 'moved' ? { status: 'moved' } : attach(directory, remote, 'relinkable');
  if (!isCopy(remote)) return occupied(remote, '');
  return entry.adopt ? attach(directory, remote, 'conflict') : occupied(remote, ', or take it over with adopt: true');
}

async function withSource(directory: DirectoryState): Promise<DirectoryDecision> {
  const { entry, remote, away, local, context } = directory;
  if (!remote || (entry.state === 'local' && (away || remote.kind !== 'ours'))) return { status: 'local' };
  if (away) return offline(away);
  // Looking for any name in such a folder would download it.
  if (context.system.trees.stat(NO_FOLDER, bytesOf(local.path))?.storage === 'dataless') {
    const { code, message, hint } = problemOf(notDownloaded(local.path));
    return refusal('local', code, message, hint);
  }
  if (isFree(remote)) return (await new MovesBuilder(directory).sendAway(remote)).decided('local', 'move');
  if (!isCopy(remote)) return occupied(remote, '');
  if (remote.kind !== 'ours') {
    const remedy = ', or take it over with adopt: true if it is the same data';
    if (!entry.adopt) return occupiedBeside(directory, local.path, remote, remedy);
    if (dataNamesIn(context.system.files, local.path).length === 0) {
      return attach(directory, remote, 'conflict', undefined, new MovesBuilder(directory).clear(local.path));
    }
  }
  const rewrites = remote.kind === 'ours' ? (remote.marker?.links ?? []) : [];
  const options = { markerName, rewrites, verify: entry.verify ?? 'content' };
  const differences = await compareTrees(context.system, local.path, remote.path, options);
  return differences.count === 0 ? withTwin(directory, remote) : withRival(directory, remote, differences);
}

async function withTwin(directory: DirectoryState, copy: Copy): Promise<DirectoryDecision> {
  const builder = new MovesBuilder(directory);
  if (directory.entry.state === 'local') return builder.discardCopy(copy).decided('relinkable', 'release', copy);
  await builder.mark(copy);
  builder.discardSource(copy);
  return copy.kind === 'ours' ? builder.decided('relinkable', 'relink') : builder.decided('conflict', 'adopt');
}

async function withRival(directory: DirectoryState, copy: Copy, differences: Sample): Promise<DirectoryDecision> {
  const { entry, local, source } = directory;
  const status = copy.kind === 'ours' ? 'diverged' : 'conflict';
  const builder = new MovesBuilder(directory);
  if (entry.onConflict === 'keepVolume')
    return attach(directory, copy, status, undefined, builder.setAside(local.path));
  if (entry.onConflict === 'keepLocal') {
    builder.setAside(copy.path);
    if (entry.state === 'local') return builder.decided(status, 'release', copy);
    return (await builder.sendAway({ kind: 'absent', path: copy.path })).decided(status, 'move');
  }
  return refusal(
    status,
    copy.kind === 'ours' ? 'DIVERGED' : 'DESTINATION_CONFLICT',
    `${source} and ${copy.path} differ: ${listed(differences)}`,
    'Choose one with onConflict: keepLocal or keepVolume; the other is set aside, not deleted.',
  );
}
