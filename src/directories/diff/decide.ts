import { dirname, resolve } from 'node:path';
import { rootKindOf } from '../../drives/identity.js';
import { mayBeOne } from '../../drives/separate.js';
import { type ErrorCode, problemOf } from '../../errors/error.js';
import type { DirectoryStatus } from '../../executor/results.js';
import { bytesOf, NO_FOLDER } from '../../system/trees.js';
import { notDownloaded } from '../../tree/errors.js';
import { compareTrees, type Sample } from '../../tree/index.js';
import { dataNamesIn } from '../finder-files.js';
import { isUnmarked, markerName } from '../marker.js';
import { decideCopy } from './decide-copy.js';
import type { DirectoryState } from './directory-state.js';
import { listed } from './guards.js';
import { whyMissing } from './missing.js';
import { type DirectoryDecision, MovesBuilder } from './moves-builder.js';
import type { Copy, Local, Remote } from './status.js';

type Link = Extract<Local, { kind: 'link' }>;

const renameTheLink = 'rename the link. Do not delete it: it may be the only record of where the data is.';

const isCopy = (remote: Remote): remote is Copy => ['ours', 'unmarked', 'others'].includes(remote.kind);
const isFree = ({ kind }: Remote) => kind === 'absent' || kind === 'empty';

function refusal(status: DirectoryStatus, code: ErrorCode, message: string, hint: string): DirectoryDecision {
  return { status, refusal: { code, message, hint } };
}

const offline = ({ message, hint }: { message: string; hint: string }) =>
  refusal('offline', 'VOLUME_OFFLINE', message, hint);

function occupied({ entry }: DirectoryState, remote: Remote, remedy: string): DirectoryDecision {
  const holds =
    remote.kind === 'other'
      ? `is not a ${rootKindOf(entry)}`
      : isCopy(remote) && remote.marker
        ? `holds a copy of ${remote.marker.source}`
        : isUnmarked(entry)
          ? 'exists already'
          : 'holds data that has no marker';
  const hint = `Move it away, or name another place with "${entry.to === undefined ? 'as' : 'to'}"${remedy}.`;
  return refusal('conflict', 'DESTINATION_CONFLICT', `${remote.path} ${holds}`, hint);
}

/** The same for a place that may be `tree` itself, seen through a mount. Then no remedy may touch what is there. */
async function occupiedBeside(directory: DirectoryState, tree: string, remote: Remote, remedy: string) {
  const { system } = directory.context;
  const isSuspect = isCopy(remote) && mayBeOne(system.files, await system.machine.mounts(), tree, remote.path);
  if (!isSuspect) return occupied(directory, remote, remedy);
  const message = `${remote.path} holds data already, and may be ${tree} itself, seen through another mount`;
  const hint = 'Delete neither. Choose a volume on another disk, or name another place with "as".';
  return refusal('conflict', 'DESTINATION_CONFLICT', message, hint);
}

const bothStay = ({ source, destination }: DirectoryState): DirectoryDecision => ({
  status: 'skipped',
  reason: `both ${source} and ${destination} exist, and onConflict is skip`,
});

/** What a glob has matched that is not its to move: a special file, or a link to anywhere but its own copy. */
function strangerIn({ entry, local, remote, madeLink, away }: DirectoryState): string | undefined {
  if (entry.matchOf === undefined) return undefined;
  if (local.kind !== 'link') return local.kind === 'other' ? 'it is neither a directory nor a file' : undefined;
  const { kind, path } = local.target;
  const isOwn = kind === 'ours' || madeLink || path === remote?.path || (kind === 'absent' && remote?.kind === 'ours');
  return away || (isOwn && entry.state !== 'copied') ? undefined : 'it is a link, and a glob follows none';
}

/** The status of a directory, and the moves that bring it to the state that its entry asks for. */
export async function decide(directory: DirectoryState): Promise<DirectoryDecision> {
  const { local, entry, source, away } = directory;
  const reason = strangerIn(directory);
  if (reason !== undefined) return { status: 'skipped', reason };
  const isCopied = entry.state === 'copied';
  if ((isCopied && local.kind === 'link' ? local.target : local).kind === 'other') {
    return entry.file
      ? refusal('conflict', 'NOT_A_FILE', `${source} is not a regular file`, 'List a folder under "directories".')
      : refusal('conflict', 'NOT_A_DIRECTORY', `${source} is not a directory`, 'List a single file under "files".');
  }
  if (isCopied) return away ? offline(away) : decideCopy(directory);
  if (local.kind === 'link') return throughLink(directory, local);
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
    if (target.kind === 'others' && remote && inPlace)
      return occupied(directory, target, ', or take it over with adopt: true');
    return foreign(directory, link);
  }

  const status = isOurs ? (inPlace ? 'linked' : 'misplaced') : 'foreign';
  const builder = new MovesBuilder(directory);
  if (entry.state === 'local' || !remote)
    return builder.bringHome(target, link.text).decided(status, 'restore', target);
  if (!inPlace) {
    if (away) return offline(away);
    if (!isFree(remote) && entry.onConflict === 'skip') return bothStay(directory);
    if (!isFree(remote)) return occupiedBeside(directory, target.path, remote, '');
    return (await builder.relocate(target, link.text, remote)).decided(status, 'relocate', target);
  }
  if (!builder.isMarkedRightly(target)) await builder.mark(target);
  if (entry.state === 'moved') return builder.link(link.text).decided(status, isOurs ? 'unlink' : 'adopt');
  return lostMarker ? builder.decided('relinkable', 'relink') : builder.decided(status, isOurs ? 'relink' : 'adopt');
}

function foreign({ source, entry }: DirectoryState, { text, target }: Link): DirectoryDecision {
  const marked = target.kind === 'others' && target.marker;
  const why = marked
    ? `which is marked as the copy of ${marked.source}`
    : target.kind === 'other'
      ? `which is not a ${rootKindOf(entry)}`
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
  const isPlain = remote?.kind === 'unmarked' || remote?.kind === 'empty';
  const isElsewhere = formerCopy && formerCopy.path !== remote?.path;
  // Nothing tells that it came from the source, and nothing is done to it either.
  if (isUnmarked(entry) && isPlain && !isElsewhere) return { status: 'moved' };
  if (isPlain && formerCopy && !isElsewhere) return attach(directory, formerCopy, 'relinkable');
  if (!remote || isFree(remote)) {
    if (formerCopy) {
      if (!remote || entry.state === 'local') return attach(directory, formerCopy, 'relinkable');
      const builder = await new MovesBuilder(directory).relocate(formerCopy, undefined, remote);
      return builder.decided('misplaced', 'relocate', formerCopy);
    }
    if (!remote || !entry.create || entry.state === 'local') {
      return { status: 'missing', reason: whyMissing(directory.context.system.files, directory.source) };
    }
    return (await new MovesBuilder(directory).create().sendAway(remote)).decided('missing', 'create');
  }
  if (remote.kind === 'ours')
    return entry.state === 'moved' ? { status: 'moved' } : attach(directory, remote, 'relinkable');
  if (!isCopy(remote)) return occupied(directory, remote, '');
  return entry.adopt
    ? attach(directory, remote, 'conflict')
    : occupied(directory, remote, ', or take it over with adopt: true');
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
  if (entry.onConflict === 'skip') return bothStay(directory);
  if (!isCopy(remote)) return occupied(directory, remote, '');
  if (remote.kind !== 'ours') {
    const isPlain = isUnmarked(entry) && remote.kind === 'unmarked';
    const remedy = isPlain
      ? ', or set onConflict to skip, keepLocal or keepVolume'
      : ', or take it over with adopt: true if it is the same data';
    const chooses = isPlain && (entry.onConflict ?? 'fail') !== 'fail';
    if (!entry.adopt && !chooses) return occupiedBeside(directory, local.path, remote, remedy);
    if (local.kind === 'directory' && dataNamesIn(context.system.files, local.path).length === 0) {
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
    if (entry.state === 'local') return builder.unmarkBeside(copy).decided(status, 'release', copy);
    return (await builder.sendAway({ kind: 'absent', path: copy.path })).decided(status, 'move');
  }
  return refusal(
    status,
    copy.kind === 'ours' ? 'DIVERGED' : 'DESTINATION_CONFLICT',
    `${source} and ${copy.path} differ: ${listed(differences)}`,
    'Choose one with onConflict: keepLocal or keepVolume; the other is set aside, not deleted.',
  );
}
