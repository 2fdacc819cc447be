import type { ErrorCode } from './codes/index.js';

export type { ErrorCode };

/** What a failure means for the user's data. Each kind has its own exit code. */
export type ErrorKind = 'failed' | 'invalid' | 'refused' | 'locked' | 'attention' | 'interrupted';

/** One of several causes that are reported together. Programs may make their own, so its code is any string. */
export interface PublicProblem {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  /** The entry that it concerns. */
  readonly id?: string;
  /** The field that it concerns, such as `directories.npm.volume`. */
  readonly field?: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A problem that decamp itself reports. Its code must be in the table of codes. */
export interface Problem extends PublicProblem {
  readonly code: ErrorCode;
}

/** What an error may carry beside its cause and remedy. */
export interface ErrorDetails {
  readonly problems?: readonly PublicProblem[];
  /** The run that failed. */
  readonly run?: string;
  readonly cause?: unknown;
}

const exitCodes = { failed: 1, invalid: 3, refused: 4, locked: 5, attention: 6, interrupted: 130 } as const;

/** Every error that decamp raises on purpose: a stable code, the cause and a remedy. It never holds a secret. */
export class DecampError extends Error {
  override readonly name: string = 'DecampError';
  readonly problems: readonly PublicProblem[];
  readonly run: string | undefined;

  constructor(
    readonly kind: ErrorKind,
    readonly code: string,
    message: string,
    readonly hint: string,
    { problems = [], run, cause }: ErrorDetails = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.problems = problems;
    this.run = run;
  }

  get exitCode(): number {
    return exitCodes[this.kind];
  }
}

const errorOfKind =
  (kind: ErrorKind) =>
  (code: ErrorCode, message: string, hint: string, details?: ErrorDetails): DecampError =>
    new DecampError(kind, code, message, hint, details);

/** Bad flags, manifest or plan. */
export const invalid = errorOfKind('invalid');
/** The machine's state forbids a change. Thrown inside a run, it rolls the run back. */
export const refused = errorOfKind('refused');
/** A step went wrong. */
export const failed = errorOfKind('failed');
/** Nothing is lost, but somebody has to look. */
export const attention = errorOfKind('attention');

/** The `ENOENT`-style code of a failed system call. */
export function errnoOf(error: unknown): string | undefined {
  if (error instanceof DecampError || typeof error !== 'object' || error === null) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const errnoHints: Readonly<Record<string, string>> = {
  EACCES: 'Fix its permissions, or run decamp as its owner.',
  EPERM: 'Run decamp as its owner. On macOS, give your terminal Full Disk Access in System Settings.',
  ENOSPC: 'Free some space on that disk and try again.',
  EDQUOT: 'Free some of your quota on that disk and try again.',
  EROFS: 'Mount that filesystem read-write and try again.',
  EXDEV: 'A directory of a container image cannot be renamed. Mount the overlay with redirect_dir=on, or use a volume.',
  EFBIG:
    'The file is larger than that filesystem, or your "ulimit -f", allows. Use another volume, or raise the limit.',
  ENAMETOOLONG: 'A name or a path is longer than that filesystem allows. Shorten it, or use another volume.',
  EILSEQ: 'That filesystem takes only names in UTF-8. Rename the file, or use another volume.',
  EMLINK: 'That filesystem allows fewer hard links or subfolders. Use another volume.',
  // FUSE and network filesystems answer EIO for much that has nothing to do with a disk.
  EIO: 'The drive, or the program that serves its filesystem, reported an error. The system log may say why.',
};

/** Describes anything thrown as a cause with a remedy. */
export function problemOf(error: unknown): Problem {
  // The code is only passed on. It may come from the system, or from an error that a program's callback threw.
  if (error instanceof DecampError) return { code: error.code as ErrorCode, message: error.message, hint: error.hint };
  const errno = errnoOf(error);
  return {
    code: (errno as ErrorCode | undefined) ?? 'UNEXPECTED',
    message: error instanceof Error ? error.message : String(error),
    hint: errnoHints[errno ?? ''] ?? 'Remove the cause and try again.',
  };
}

/** Describes anything thrown as a cause with a remedy. Programs may compare its code with any string. */
export const publicProblemOf: (error: unknown) => PublicProblem = problemOf;
