import { invalid, type DecampError, type Problem, type ErrorCode } from '../errors/error.js';
import { suggest } from '../errors/suggest.js';
import { locateNode, type FieldPath, type ManifestNode } from './reading/nodes.js';

export type { Problem };

/** A place in a file, counted from 1. */
export type Position = Pick<Problem, 'file' | 'line' | 'column' | 'field'>;

/** One manifest file, or one manifest given in code. */
export interface ManifestSource {
  readonly root: ManifestNode;
  /** Where an offset lies. A manifest in code has no positions. */
  readonly position: (offset: number) => Position;
  /** The absolute folder to which its paths are relative. */
  readonly folder: string;
  /** Fields that the schema rejected, as JSON paths. Nothing more is reported about them. */
  readonly rejected: Set<string>;
}

/** A field of a manifest. */
export interface ManifestSpot {
  readonly source: ManifestSource;
  readonly path: FieldPath;
}

/** A field further down. */
export const within = ({ source, path }: ManifestSpot, ...steps: FieldPath): ManifestSpot => ({
  source,
  path: [...path, ...steps],
});

/** Where a field's value, or its name, is written. */
export function positionOf({ source, path }: ManifestSpot, part: 'name' | 'value' = 'value'): Position {
  const { at, field } = locateNode(source.root, path, part);
  return { ...source.position(at), ...(field && { field }) };
}

/** Names the other of two places in a message. */
export function mention(site: ManifestSpot): string {
  const { file, line, column, field = '' } = positionOf(site, 'name');
  return file ? `${field} (${file}:${line}:${column})` : field;
}

/** One error for all problems. Its message shows the first few, for callers who print nothing else. */
export function invalidBecause(code: ErrorCode, problems: readonly Problem[]): DecampError {
  const lines = problems.slice(0, 10).map(({ file, line, column, field, message }) => {
    const isNamed = file !== undefined && line === undefined && message.includes(file);
    const place = isNamed ? '' : [file, line, column].filter((part) => part !== undefined).join(':');
    return `${place && `${place}  `}${field ? `${field}: ` : ''}${message}`;
  });
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
  return invalid(code, lines.join('\n'), problems[0]?.hint ?? '', { problems });
}

/** Collects the problems of a manifest, so that they are reported at once. */
export class ProblemList {
  readonly #problems: Problem[] = [];

  /** Records a problem that has no field. */
  addAt(position: Position, code: ErrorCode, message: string, hint: string): void {
    this.#problems.push({ code, message, hint, ...position });
  }

  /** Records a problem at a field's value, or at its name. */
  add(site: ManifestSpot, code: ErrorCode, message: string, hint: string, part: 'name' | 'value' = 'value'): void {
    const { source, path } = site;
    if (path.some((_, index) => source.rejected.has(JSON.stringify(path.slice(0, index + 1))))) return;
    this.addAt(positionOf(site, part), code, message, hint);
  }

  /** A "Did you mean" hint. Past a hundred problems it stops searching, which would take quadratic time. */
  suggest(word: string, candidates: { keys(): Iterable<string> }, otherwise: string): string {
    return this.#problems.length < 100 ? suggest(word, [...candidates.keys()], otherwise) : otherwise;
  }

  /** Throws all problems, if there are any, by file and position. */
  conclude(): void {
    if (this.#problems.length === 0) return;
    const files = new Map([...new Set(this.#problems.map(({ file }) => file))].map((file, index) => [file, index]));
    const keys = ({ file, line = 0, column = 0 }: Problem) => [files.get(file) ?? 0, line, column] as const;
    const sorted = this.#problems.toSorted((first, second) => {
      const [a, b] = [keys(first), keys(second)];
      return a[0] - b[0] || a[1] - b[1] || a[2] - b[2];
    });
    throw invalidBecause('INVALID_MANIFEST', sorted);
  }
}
