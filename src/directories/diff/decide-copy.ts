import type { DirectoryState } from './directory-state.js';
import { type DirectoryDecision, MovesBuilder } from './moves-builder.js';

/** The decision for `state: copied`. A source that is a link is copied from where it leads. */
export function decideCopy(directory: DirectoryState): DirectoryDecision {
  const { local, remote, source, destination, context } = directory;
  const data = local.kind === 'link' ? local.target : local;
  if (remote && remote.kind !== 'absent') {
    const lacksData = remote.kind === 'empty' && context.system.files.list(data.path).length > 0;
    const what = lacksData ? 'an empty folder' : remote.kind === 'other' && 'something of another kind';
    return { status: 'copied', ...(what && { reason: `${destination} is ${what}, and is left alone` }) };
  }
  if (local.kind === 'link' && data.kind === 'absent') {
    const message = `${source} is a link to ${local.text}, which is not there`;
    return {
      status: 'offline',
      refusal: { code: 'VOLUME_OFFLINE', message, hint: 'Connect the drive that holds it.' },
    };
  }
  if (!remote || data.kind === 'absent') return { status: 'missing', reason: `${source} does not exist` };
  return new MovesBuilder(directory).copyTo(data.path, remote).decided('local', 'copy');
}
