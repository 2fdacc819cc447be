import { DecampError, errnoOf, type Problem, problemOf, type PublicProblem, refused } from '../errors/error.js';

/** The error that stands for all refusals of a diff. */
export function refusalOf(problems: readonly PublicProblem[]): DecampError {
  const [only] = problems;
  const line = ({ id, message }: PublicProblem) => (id === undefined ? message : `${id}: ${message}`);
  if (only && problems.length === 1) return new DecampError('refused', only.code, line(only), only.hint, { problems });
  const shown = problems.slice(0, 10).map(line);
  const more = problems.length > shown.length ? `; and ${problems.length - shown.length} more` : '';
  const message = `${problems.length} refusals: ${shown.join('; ')}${more}`;
  return refused('REFUSED', message, 'Nothing has changed. Each refusal comes with its remedy.', { problems });
}

/** Turns an error about one entry into a refusal of that entry. An error about the whole call is rethrown. */
export function refusalFrom(error: unknown, id: string): Problem {
  const concernsEntry = error instanceof DecampError ? ['refused', 'failed'].includes(error.kind) : errnoOf(error);
  if (!concernsEntry) throw error;
  return { ...problemOf(error), id };
}

/** Reports a system call that failed outside a run as a refusal. */
export async function refusingOnErrno<T>(work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!errnoOf(error)) throw error;
    const { code, message, hint } = problemOf(error);
    throw refused(code, message, hint, { cause: error });
  }
}
