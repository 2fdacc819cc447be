import { commands } from './commands/index.js';

/** Every command's class, for oclif's help and completion: the `oclif.commands` target in package.json. */
export default Object.fromEntries(
  await Promise.all(Object.entries(commands).map(async ([id, load]) => [id, (await load()).default] as const)),
);
