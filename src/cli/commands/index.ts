import type { Config } from '@oclif/core';
import type { DecampCommand } from '../command.js';

/** A command's class. */
export type CommandClass = { id: string } & (new (argv: string[], config: Config) => DecampCommand);

/** Every command by its name. Only the one that runs is loaded. */
export const commands: Readonly<Record<string, () => Promise<{ default: CommandClass }>>> = {
  scan: () => import('./scan.js'),
  init: () => import('./init.js'),
  validate: () => import('./validate.js'),
  plan: () => import('./plan.js'),
  diff: () => import('./diff.js'),
  apply: () => import('./apply.js'),
  rollback: () => import('./rollback.js'),
  recover: () => import('./recover.js'),
  restore: () => import('./restore.js'),
  status: () => import('./status.js'),
  history: () => import('./history.js'),
  prune: () => import('./prune.js'),
  audit: () => import('./audit.js'),
  types: () => import('./types.js'),
  get: () => import('./get.js'),
  set: () => import('./set.js'),
  remove: () => import('./remove.js'),
  sync: () => import('./sync.js'),
};
