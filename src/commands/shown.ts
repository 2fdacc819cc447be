import type { ResolvedPlan } from '../manifest/model.js';
import { parseTemplate, type Reference } from '../manifest/templates.js';
import { isNamedLikeSecret } from './secret-variables.js';

/**
 * A command's arguments as people may see them: variables are filled in, except those from the environment and those
 * that are named like secrets or hold one. `hidden` has the texts that no argument may show.
 */
export function shownArguments(
  plan: ResolvedPlan,
  written: readonly string[],
  resolved: readonly string[],
  hidden: readonly string[],
): string[] {
  const holdsSecret = (text: string) => hidden.some((secret) => text.includes(secret));
  const isPrivate = ({ name, isEnv }: Reference) =>
    isEnv || isNamedLikeSecret(name) || holdsSecret(plan.vars[name] ?? '');
  const asWritten = ({ name, isEnv, fallback }: Reference) =>
    `\${${isEnv ? 'env.' : ''}${name}${fallback === undefined ? '' : `:-${fallback}`}}`;

  return written.map((text, index) => {
    const parts = parseTemplate(text);
    const whole = resolved[index] ?? text;
    if (parts.every((part) => typeof part === 'string' || !isPrivate(part)) && !holdsSecret(whole)) return whole;
    const fill = (part: Reference) => (isPrivate(part) ? undefined : plan.vars[part.name]) ?? asWritten(part);
    return parts.map((part) => (typeof part === 'string' ? part : fill(part))).join('');
  });
}
