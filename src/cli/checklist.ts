import { homedir } from 'node:os';
import { createInterface } from 'node:readline';
import { DecampError, type ScannedDirectory } from '../index.js';
import { againHint } from './interruption.js';
import { stderr } from './output.js';
import { count, size } from './render/quantities.js';
import { freedBy, notesOn, shortPath } from './render/scan.js';

/** Asks for the folder that receives the directories. */
export function askForVolume(signal: AbortSignal): Promise<string> {
  const lines = createInterface({ input: process.stdin, output: process.stderr, signal });
  lines.setPrompt('Folder on the other disk to move to: ');
  lines.prompt();
  return new Promise<string>((resolve, reject) => {
    lines.on('line', (line) => (line.trim() === '' ? lines.prompt() : resolve(pathTyped(line))));
    lines.on('close', () => reject(interrupted()));
  })
    .catch((error: unknown) => {
      stderr.raw('\n');
      throw error;
    })
    .finally(() => lines.close());
}

/** A folder that is dragged into a terminal arrives quoted for a shell, with a space after it. */
function pathTyped(line: string): string {
  const text = line.trim();
  return /^(['"])(.*)\1$/.exec(text)?.[2] ?? text.replace(/\\(.)/g, '$1');
}

/** Lets the user tick directories, starting from the suggested ones. */
export async function askForDirectories(
  directories: readonly ScannedDirectory[],
  { home = homedir(), signal }: { readonly home?: string; readonly signal: AbortSignal },
): Promise<readonly ScannedDirectory[]> {
  const { default: checkbox } = await import('@inquirer/checkbox');
  const choices = directories.map((directory) => ({
    value: directory,
    name: `${size(directory.bytes ?? 0).padStart(8)}  ${shortPath(directory.path, home)}${directory.reason ? '  (should stay)' : ''}`,
    description: notesOn(directory).join(' '),
    checked: directory.suggested,
  }));
  const renderSelectedChoices = (ticked: readonly { value: ScannedDirectory }[]) =>
    `${count(ticked.length, 'directory')}, ${freedBy(ticked.map(({ value }) => value))}`;
  // After Ctrl-D the prompt would never return. Node would then have nothing left to wait for, and would exit silently.
  const inputEnded = new AbortController();
  const onIdle = (): void => inputEnded.abort();
  process.once('beforeExit', onIdle);
  try {
    const pageSize = Math.max(5, Math.min(20, (process.stderr.rows || 24) - 7));
    return await checkbox(
      { message: 'What should move?', choices, pageSize, loop: false, theme: { style: { renderSelectedChoices } } },
      { output: process.stderr, signal: AbortSignal.any([signal, inputEnded.signal]) },
    );
  } catch (cause) {
    throw interrupted(cause);
  } finally {
    process.off('beforeExit', onIdle);
  }
}

function interrupted(cause?: unknown): DecampError {
  return new DecampError('interrupted', 'INTERRUPTED', 'Interrupted. No manifest was written.', againHint, { cause });
}
