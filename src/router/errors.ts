import { DecampError, problemOf, type ErrorKind, type ErrorCode } from '../errors/error.js';

/** Why a call of the router failed. */
export type RouterErrorCode = Listed<
  | 'VALIDATION'
  | 'TRANSFORMATION'
  | 'STORAGE'
  | 'CONDITION_NOT_MET'
  | 'IN_PROGRESS'
  | 'SOURCE_NOT_FOUND'
  | 'INCOMPATIBLE_TYPES'
  | 'AGGREGATION'
>;

/** Fails to compile unless each of these codes is in the table of codes. */
type Listed<Code extends ErrorCode> = Code;

/** An error of the router. Its `code` is one of a few broad ones, and its `reason` is the exact code. */
export class RouterError extends DecampError {
  override readonly name = 'RouterError';
  declare readonly code: RouterErrorCode;
  readonly reason: string;
  /** The key that it concerns. */
  readonly id: string | undefined;

  constructor(code: RouterErrorCode, message: string, hint: string, details: RouterErrorDetails = {}) {
    const { kind = 'refused', reason = code, id, cause } = details;
    const engine = cause instanceof DecampError ? cause : undefined;
    super(kind, code, message, hint, { cause, problems: engine?.problems, run: engine?.run });
    this.reason = reason;
    this.id = id;
  }
}

interface RouterErrorDetails {
  readonly kind?: ErrorKind;
  readonly reason?: string;
  readonly id?: string;
  readonly cause?: unknown;
}

/** The router's code for each exact code. Any other becomes `STORAGE`, or `VALIDATION` if the input was invalid. */
const codes: Readonly<Record<string, RouterErrorCode>> = {
  VALIDATION: 'VALIDATION',
  SCHEMA_MISMATCH: 'VALIDATION',
  KEY_CONFLICT: 'VALIDATION',
  TRANSFORMATION: 'TRANSFORMATION',
  CONDITION: 'CONDITION_NOT_MET',
  KEY_UNAVAILABLE: 'CONDITION_NOT_MET',
  IN_PROGRESS: 'IN_PROGRESS',
  TYPE_MISMATCH: 'INCOMPATIBLE_TYPES',
  INCOMPATIBLE_TYPES: 'INCOMPATIBLE_TYPES',
  VALUE_UNFIT: 'INCOMPATIBLE_TYPES',
  COMBINE_INCOMPLETE: 'AGGREGATION',
} satisfies Partial<Record<ErrorCode, RouterErrorCode>>;

/** Turns anything thrown into a `RouterError`. An interruption is rethrown unchanged. */
export function routerErrorOf(cause: unknown, id?: string): RouterError {
  if (cause instanceof RouterError) return cause;
  const engine = cause instanceof DecampError ? cause : undefined;
  if (engine?.kind === 'interrupted') throw cause;
  const { code, message, hint } = problemOf(cause);
  const [first] = engine?.problems ?? [];
  const reason = first?.code ?? code;
  const coarse = codes[reason] ?? (engine?.kind === 'invalid' ? 'VALIDATION' : 'STORAGE');
  return new RouterError(coarse, message, hint, { kind: engine?.kind, reason, id: first?.id ?? id, cause });
}

/**
 * The error of one key in a call that handles several. An error that concerns the whole call, such as a held lock, is
 * rethrown.
 */
export function keyFailure(error: unknown, id: string | undefined): RouterError {
  if (error instanceof DecampError && ['locked', 'attention'].includes(error.kind)) throw error;
  return routerErrorOf(error, id);
}
