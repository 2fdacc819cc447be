import { setImmediate as nextTurn } from 'node:timers/promises';
import { DecampError } from '../errors/error.js';

/** The error of a call whose signal was aborted. */
export function interrupted(run?: string): DecampError {
  const message = run ? `interrupted; run ${run} was rolled back` : 'interrupted before any change';
  return new DecampError('interrupted', 'INTERRUPTED', message, 'Nothing has changed. Run it again when ready.', {
    run,
  });
}

/** Stops at a point where nothing is half done. */
export function throwIfAborted(signal: AbortSignal): void {
  if (signal.aborted) throw interrupted();
}

const stepsPerTurn = 1024;
let steps = 0;

/** Stops a long computation within some steps. It gives the event loop a turn, in which alone Node handles a signal. */
export async function stopIfAborted(signal: AbortSignal): Promise<void> {
  if (++steps % stepsPerTurn !== 0) return;
  await nextTurn();
  throwIfAborted(signal);
}
