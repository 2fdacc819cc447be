import { join, resolve } from 'node:path';
import type { StoreContext } from '../stores/store.js';
import { invalid } from '../system/error.js';
import { realSystem } from '../system/real.js';
import type { Options } from './options.js';
import type { RunEvent } from './results.js';

/** The options of one call, with every default filled in. */
export interface Context extends StoreContext {
  readonly stateDir: string;
  readonly appVersion: string | undefined;
  readonly lockTimeoutMs: number;
  readonly signal: AbortSignal;
  emit(event: RunEvent): void;
}

const platforms = ['linux', 'darwin', 'ios', 'watchos'];

/** Fills in the defaults. It writes nothing. */
export function createContext(options: Options): Context {
  const system = options.system ?? realSystem;
  const { machine } = system;
  if (options.platform !== undefined && !platforms.includes(options.platform)) {
    throw invalid('INVALID_OPTION', `no platform is named "${options.platform}"`, `Use ${platforms.join(', ')}.`);
  }
  const home = resolve(machine.cwd(), options.home ?? machine.home());
  const stateDir = options.stateDir ?? (machine.env.DECAMP_STATE_DIR || defaultStateDir());
  return {
    system,
    home,
    platform: options.platform ?? machine.platform,
    extensions: options.extensions ?? {},
    stateDir: resolve(machine.cwd(), stateDir),
    appVersion: options.appVersion,
    lockTimeoutMs: (options.lockTimeout ?? 0) * 1000,
    signal: options.signal ?? new AbortController().signal,
    emit(event) {
      try {
        options.onEvent?.(event);
      } catch {
        // A listener that throws must not break off a step or its compensation.
      }
    },
  };

  function defaultStateDir(): string {
    if (machine.platform === 'darwin') return join(home, 'Library/Application Support/decamp');
    // The XDG variables describe this user's home, not another one.
    const xdg = home === resolve(machine.home()) ? machine.env.XDG_STATE_HOME : undefined;
    return join(xdg?.startsWith('/') ? xdg : join(home, '.local/state'), 'decamp');
  }
}
