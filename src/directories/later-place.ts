import { dirname } from 'node:path';
import type { MachineView } from '../executor/changes/assessment.js';
import { holds } from '../system/paths.js';
import type { DirectoryRecord } from './moves.js';

/** Where a real path that `run` recorded has gone, if a directory around it has moved and left no link. */
export function laterPlaceOf(view: MachineView, run: string, recorded: string): string {
  const { overlay, system } = view;
  const { now } = overlay.resolve(dirname(recorded));
  if (now !== undefined && system.files.stat(now)) return recorded;

  // Rollbacks, and the runs that they undid, have moved the directory too.
  const moves = view
    .history()
    .flatMap(({ run: other, log }) => (log?.committed && parseInt(other) >= parseInt(run) ? [log.tasks] : []))
    .reverse()
    .flat()
    .flatMap(({ kind, record }) =>
      kind === 'directory' ? ((record as DirectoryRecord | undefined)?.moves ?? []) : [],
    );
  let path = recorded;
  for (const move of moves) {
    if (move.type !== 'transfer' || move.keepsOriginal || !holds(move.from, path)) continue;
    path = move.to + path.slice(move.from.length);
  }
  return overlay.destinationOf(path);
}
