import { DecampError } from '../../errors/error.js';
import { parseBase64, parseInstant } from '../../formats/scalars.js';
import type { KeyEntry, ResolvedPlan } from '../../manifest/model.js';
import { jsonOfValue } from '../../manifest/set-value.js';
import { type Container, describeContainer } from '../../stores/index.js';
import type { Value } from '../../values/value.js';
import type { KeyPlace } from '../model.js';
import { looksSecret } from '../sensitivity.js';

/** The formats whose values have types. All others hold only text. */
export const typedFormats: readonly string[] = ['json', 'yaml', 'toml', 'plist', 'raw', 'row', 'dconf'];

/** Whether a container is a file that a shell runs. */
export const isShellFile = (container: Container): boolean =>
  container.medium === 'file' && container.dialect === 'shell';

/** A key's `value`, as its declared type and its store need it. */
export async function givenValue(entry: KeyEntry, place: KeyPlace, home: string): Promise<Value> {
  const { decodeJson } = await import('../../formats/json/whole.js');
  const json = jsonOfValue(entry);
  const value = decodeJson(Buffer.from(json), `the \`value\` of "${entry.id}"`);
  const { type = entry.schema?.type, serializer } = entry;
  if (typeof value === 'string') {
    if (type === 'date') return parseInstant(value) ?? value;
    if (type === 'data') return parseBase64(value) ?? value;
    // The value is written in quotes, where the shell would not expand the tilde.
    return isShellFile(place.container) ? value.replace(/^~(?=\/|$)/, () => home) : value;
  }
  const isPlainText = !typedFormats.includes(place.container.format) && !serializer && !place.sealed;
  if (!isPlainText || type !== undefined || value === null) return value;
  // Such a file holds only text, so numbers and booleans are written as they were typed.
  const quoted = json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|([^\s"[\]{}:,]+)/g, (all, word?: string) =>
    word === undefined || word === 'null' ? all : `"${word}"`,
  );
  return decodeJson(Buffer.from(quoted));
}

/** Whether a variable of a shell file has a value that the file does not export. */
export async function lacksExport({ container, slot }: KeyPlace): Promise<boolean> {
  const { content } = await slot.container.read();
  if (!content || !isShellFile(container) || slot.key.length > 1) return false;
  const { exportVariables } = await import('../../formats/lines/export.js');
  try {
    return exportVariables(content, describeContainer(container), slot.key) !== content;
  } catch (error) {
    if (error instanceof DecampError) return false;
    throw error;
  }
}

/** Makes a test of whether a key's `value` was filled in from a variable that is named like a secret. */
export function usesSecretVariable(
  { vars, environment = [] }: ResolvedPlan,
  env: Readonly<Record<string, string | undefined>>,
): (entry: KeyEntry) => boolean {
  const variables = [...Object.entries(vars), ...environment.map((name) => [name, env[name]] as const)];
  const secrets = variables.flatMap(([name, text]) =>
    text && looksSecret(name) ? JSON.stringify(text).slice(1, -1) : [],
  );
  return (entry) => secrets.some((secret) => jsonOfValue(entry)?.includes(secret));
}
