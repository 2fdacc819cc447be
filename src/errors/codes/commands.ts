import type { CodeRows } from './row.js';

/** Errors of the commands that a manifest runs. */
// prettier-ignore
export const commandCodes = {
  COMMAND_FAILED: { exits: [1, 6], summary: 'A command or its `undo` could not start, or ended with an error. Fix the command, or what it checks.' },
  COMMAND_TIMED_OUT: { exits: [1, 6], summary: 'A command or its `undo` ran longer than its `timeout`. Raise the timeout.' },
  COMMAND_USER: { exits: [4], summary: 'The `user` of a command does not exist, or decamp is not root and so cannot become that user.' },
} satisfies CodeRows;
