import type { Bus } from './session-bus.js';

/** The prefix of the Secret Service's interfaces, its root object, and the path that stands for no object. */
export const secretApi = 'org.freedesktop.Secret';
export const secretRoot = '/org/freedesktop/secrets';
export const noObject = '/';

const defaultSeconds = 30;
/** A run reads many items. After one refusal to unlock, it does not ask again for each of them. */
const quietMs = 10_000;
let refusal: { readonly address: string | undefined; readonly until: number } | undefined;

function promptSeconds(): number {
  const seconds = Number(process.env.DECAMP_PROMPT_TIMEOUT || defaultSeconds);
  return seconds >= 0 ? Math.min(seconds, 86_400) : defaultSeconds;
}

/** Has the service show a prompt, and waits for the user's answer. It throws unless the user agrees. */
export async function confirm(bus: Bus, prompt: string): Promise<void> {
  if (prompt === noObject) return;
  const seconds = promptSeconds();
  const completed = await bus.listen<[dismissed: boolean]>(prompt, `${secretApi}.Prompt.Completed`);
  if (seconds > 0) await bus.call(prompt, `${secretApi}.Prompt.Prompt`, 's', '');
  const answer = seconds > 0 ? await completed.within(seconds * 1000) : undefined;
  if (answer?.[0] === false) return;
  if (answer) throw new Error('its prompt was dismissed');
  // Some services fail when a prompt is dismissed that was never shown. Closing the connection ends that one.
  if (seconds > 0) await bus.call(prompt, `${secretApi}.Prompt.Dismiss`).catch(() => undefined);
  throw new Error(`nobody answered its prompt within ${seconds} s`);
}

/** Unlocks items or collections, with a prompt if the service wants one. */
export async function unlock(bus: Bus, paths: readonly string[]): Promise<void> {
  const address = process.env.DBUS_SESSION_BUS_ADDRESS;
  const [, prompt] = await bus.call<[string[], string]>(secretRoot, `${secretApi}.Service.Unlock`, 'ao', paths);
  if (prompt === noObject) return;
  if (refusal && refusal.address === address && Date.now() < refusal.until) throw new Error('it is locked');
  try {
    await confirm(bus, prompt);
  } catch (cause) {
    refusal = { address, until: Date.now() + quietMs };
    throw new Error(`it is locked, and ${(cause as Error).message}`, { cause });
  }
}
