import type { Problem } from '../../errors/error.js';
import { leaveTheTree } from './guards.js';

const throughManifest = (field: string) => `use a manifest with state: local and ${field}`;

/** The usual remedies name fields of a manifest, which `restore` and `rollback` do not read. */
const remedies: Readonly<Record<string, string>> = {
  FOREIGN_LINK: `Only a link to its own marked copy is restored. For another, ${throughManifest('adopt: true')}.`,
  DIVERGED: 'Move the directory at home out of the way, then try again.',
  NOT_A_DIRECTORY: 'Name the link at home, or the copy on the volume; or move the file out of the way.',
  IN_USE: `Quit it, or ${throughManifest('allowInUse: true')}.`,
};

/** A refusal with a remedy for a command that reads no manifest. */
export function withoutManifest(problem: Problem): Problem {
  if (problem.hint === leaveTheTree) return problem;
  const allowingLoss = problem.hint.replace(/, or [\w ]+ with (allowLoss: .*)\.$/, `, or ${throughManifest('$1')}.`);
  return { ...problem, hint: remedies[problem.code] ?? allowingLoss };
}
