const secretName = /secret|token|passw|passphrase|credential|private|api_?key|(^|_)(key|pass|auth)$/i;

/** Whether a variable's name says that it holds a secret. */
export const isNamedLikeSecret = (name: string): boolean => secretName.test(name);

/** The values of the variables that are named like secrets. */
export function namedLikeSecrets(variables: Readonly<Record<string, string | undefined>>): string[] {
  return Object.entries(variables).flatMap(([name, value]) => (secretName.test(name) ? (value ?? []) : []));
}
