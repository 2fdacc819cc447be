/** `${name}`, `${directories.ID.source}`, `${env.NAME}` or `${env.NAME:-fallback}`. */
export interface Reference {
  readonly name: string;
  readonly isEnv: boolean;
  readonly fallback: string | undefined;
}

/** Literal text and references, in order. */
export type Template = readonly (string | Reference)[];

const token = /\$\$\{|\$\{[^}]*\}?/g;
const reference =
  /^\$\{ *(?:env\.([A-Za-z_]\w*)(?::-((?:(?!\$\{)[^}])*))?|([A-Za-z_][\w-]*|(?:directories|files)\.[^}]+\.(?:source|destination))) *\}$/;

/** Splits a text at its references; `$${` is a literal `${`. A malformed reference goes to `malformed`. */
export function parseTemplate(text: string, malformed?: (written: string) => void): Template {
  const parts: (string | Reference)[] = [];
  let end = 0;
  for (const { 0: written, index } of text.includes('${') ? text.matchAll(token) : []) {
    if (index > end) parts.push(text.slice(end, index));
    end = index + written.length;
    const [, envName, fallback, name = envName] = reference.exec(written) ?? [];
    if (written === '$${') parts.push('${');
    else if (name !== undefined) parts.push({ name, isEnv: envName !== undefined, fallback });
    else malformed?.(written);
  }
  if (end < text.length) parts.push(text.slice(end));
  return parts;
}

/** The declared variables that a text uses. */
export function variablesIn(text: string): string[] {
  return parseTemplate(text).flatMap((part) => (typeof part === 'string' || part.isEnv ? [] : [part.name]));
}

/** Whether a text begins with a variable, so that its beginning is unknown until the plan is resolved. */
export const beginsWithReference = (text: string): boolean => text.startsWith('${');
