// A key that names an entry's destination must not point a program at a place that the data does not reach.
import type { Assessment } from './assessment.js';

/** Why a key that names this entry's destination is skipped, if the run leaves the entry's data behind. */
export function dataLeftBehind(id: string, { status, change, reason }: Assessment): string | undefined {
  // A copy has a reason when something else is in its place.
  const staysBehind = status === 'skipped' || status === 'missing' || (status === 'copied' && reason !== undefined);
  if (change || !staysBehind) return undefined;
  return `it uses the destination of "${id}", whose data does not get there${reason ? `: ${reason}` : ''}`;
}
