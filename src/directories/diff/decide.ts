import { dirname, resolve } from 'node:path';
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

type Link = Extract<Local, { kind: 'link' }>;

const renameTheLink = 'rename the link. Do not delete it: it may be the only record of where the data is.';

const isCopy = (remote: Remote): remote is Copy => ['ours', 'unmarked', 'others'].includes(remote.kind);
const isFree = ({ kind }: Remote) => kind === 'absent' || kind === 'empty';

function refusal(status: DirectoryStatus, code: string, message: string, hint: string): DirectoryDecision {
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
export async function decide(site: DirectoryState): Promise<DirectoryDecision> {
  const { local } = site;
  if (local.kind === 'link') return throughLink(site, local);
  if (local.kind === 'other') {
    const hint = 'Name the folder that holds it, or move its values as keys.';
    return refusal('conflict', 'NOT_A_DIRECTORY', `${site.source} is not a directory`, hint);
  }
  return local.kind === 'absent' ? withoutSource(site) : withSource(site);
}

async function throughLink(site: DirectoryState, link: Link): Promise<DirectoryDecision> {
  const { entry, remote, away } = site;
  const { target } = link;
  if (target.kind === 'absent') return throughDanglingLink(site, link);
  // Emptying a directory through its link takes the marker along.
  const lostMarker = site.madeLink && (target.kind === 'unmarked' || target.kind === 'empty');
  const isOurs = target.kind === 'ours' || lostMarker;
  const inPlace = !remote || remote.path === target.path;
  if (target.kind === 'other' || (!isOurs && !entry.adopt)) {
    if (target.kind === 'others' && remote && inPlace) return occupied(target, ', or take it over with adopt: true');
    return foreign(site, link);
  }

  const status = isOurs ? (inPlace ? 'linked' : 'misplaced') : 'foreign';
  const intent = new MovesBuilder(site);
  if (entry.state === 'local' || !remote) return intent.bringHome(target, link.text).decided(status, 'restore', target);
  if (!inPlace) {
    if (away) return offline(away);
    if (!isFree(remote)) return occupiedBeside(site, target.path, remote, '');
    return (await intent.relocate(target, link.text, remote)).decided(status, 'relocate', target);
  }
  if (target.kind !== 'ours') await intent.mark(target);
  if (entry.state === 'moved') return intent.link(link.text).decided(status, isOurs ? 'unlink' : 'adopt');
  return lostMarker ? intent.decided('relinkable', 'relink') : intent.decided(status, 'adopt');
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

async function throughDanglingLink(site: DirectoryState, link: Link): Promise<DirectoryDecision> {
  const { entry, remote, away, source } = site;
  if (away) return offline(away);
  const pointsAt = resolve(dirname(link.path), link.text);
  const wasOurs = site.madeLink || (remote?.kind === 'ours' && remote.marker?.destination === pointsAt);
  if (remote?.kind === 'ours' && (wasOurs || entry.adopt)) return attach(site, remote, 'relinkable', link.text);

  const message = `${source} is a link to ${link.text}, which is not there`;
  const hint =
    `Connect the drive that holds it. If that is gone for good, run "decamp recover --skip ${entry.id}", which puts ` +
    `back an original that is still set aside. If there is none, ${renameTheLink}`;
  const onItsVolume = !remote || remote.path === link.target.path;
  return wasOurs || onItsVolume ? offline({ message, hint }) : refusal('foreign', 'FOREIGN_LINK', message, hint);
}

/** Makes a copy the directory's data, with nothing at home but perhaps a dangling link. */
async function attach(
  site: DirectoryState,
  copy: Copy,
  status: DirectoryStatus,
  link?: string,
  intent = new MovesBuilder(site),
) {
  if (site.entry.state === 'local') return intent.bringHome(copy, link).decided(status, 'restore', copy);
  await intent.mark(copy);
  const action = copy.kind !== 'ours' ? 'adopt' : site.entry.state === 'linked' ? 'relink' : 'unlink';
  return intent.link(link).decided(status, action);
}

async function withoutSource(site: DirectoryState): Promise<DirectoryDecision> {
  const { entry, remote, away, formerCopy } = site;
  if (away) return offline(away);
  if (!remote || isFree(remote)) {
    if (formerCopy) {
      if (!remote || entry.state === 'local') return attach(site, formerCopy, 'relinkable');
      const intent = await new MovesBuilder(site).relocate(formerCopy, undefined, remote);
      return intent.decided('misplaced', 'relocate', formerCopy);
    }
    if (!remote || !entry.create || entry.state === 'local') {
      return { status: 'missing', reason: `${site.source} does not exist` };
    }
    return (await new MovesBuilder(site).create().sendAway(remote)).decided('missing', 'create');
  }
  if (remote.kind === 'ours') return entry.state === 'moved' ? { status: 'moved' } : attach(site, remote, 'relinkable');
  if (!isCopy(remote)) return occupied(remote, '');
  return entry.adopt ? attach(site, remote, 'conflict') : occupied(remote, ', or take it over with adopt: true');
}

async function withSource(site: DirectoryState): Promise<DirectoryDecision> {
  const { entry, remote, away, local, context } = site;
  if (!remote || (entry.state === 'local' && (away || remote.kind !== 'ours'))) return { status: 'local' };
  if (away) return offline(away);
  // Looking for any name in such a folder would download it.
  if (context.system.trees.stat(NO_FOLDER, bytesOf(local.path))?.storage === 'dataless') {
    const { code, message, hint } = notDownloaded(local.path);
    return refusal('local', code, message, hint);
  }
  if (isFree(remote)) return (await new MovesBuilder(site).sendAway(remote)).decided('local', 'move');
  if (!isCopy(remote)) return occupied(remote, '');
  if (remote.kind !== 'ours') {
    const remedy = ', or take it over with adopt: true if it is the same data';
    if (!entry.adopt) return occupiedBeside(site, local.path, remote, remedy);
    if (context.system.files.list(local.path).length === 0) {
      return attach(site, remote, 'conflict', undefined, new MovesBuilder(site).clear(local.path));
    }
  }
  const rewrites = remote.kind === 'ours' ? (remote.marker?.links ?? []) : [];
  const options = { markerName, rewrites, verify: entry.verify ?? 'content' };
  const differences = await compareTrees(context.system, local.path, remote.path, options);
  return differences.count === 0 ? withTwin(site, remote) : withRival(site, remote, differences);
}

async function withTwin(site: DirectoryState, copy: Copy): Promise<DirectoryDecision> {
  const intent = new MovesBuilder(site);
  if (site.entry.state === 'local') return intent.discardCopy(copy).decided('relinkable', 'release', copy);
  await intent.mark(copy);
  intent.discardSource(copy);
  return copy.kind === 'ours' ? intent.decided('relinkable', 'relink') : intent.decided('conflict', 'adopt');
}

async function withRival(site: DirectoryState, copy: Copy, differences: Sample): Promise<DirectoryDecision> {
  const { entry, local, source } = site;
  const status = copy.kind === 'ours' ? 'diverged' : 'conflict';
  const intent = new MovesBuilder(site);
  if (entry.onConflict === 'keepVolume') return attach(site, copy, status, undefined, intent.setAside(local.path));
  if (entry.onConflict === 'keepLocal') {
    intent.setAside(copy.path);
    if (entry.state === 'local') return intent.decided(status, 'release', copy);
    return (await intent.sendAway({ kind: 'absent', path: copy.path })).decided(status, 'move');
  }
  return refusal(
    status,
    copy.kind === 'ours' ? 'DIVERGED' : 'DESTINATION_CONFLICT',
    `${source} and ${copy.path} differ: ${listed(differences)}`,
    'Choose one with onConflict: keepLocal or keepVolume; the other is set aside, not deleted.',
  );
}
