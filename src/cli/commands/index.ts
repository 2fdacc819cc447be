import type { Config } from '@oclif/core';
import type { DecampCommand } from '../command.js';

/** A command's class. */
export type CommandClass = { id: string } & (new (argv: string[], config: Config) => DecampCommand);

/** Every command by its name. Only the one that runs is loaded. */
export const commands: Readonly<Record<string, () => Promise<{ default: CommandClass }>>> = {};
