import { resolve } from 'node:path';
import { errnoOf, invalid, problemOf, refused } from '../errors/error.js';
import type { StoreContext } from '../stores/store.js';
import { realSystem } from '../system/real.js';
import type { System } from '../system/system.js';
import type { Options } from './options.js';
import type { RunEvent } from './results.js';
import { locateState, type StateLocation } from './state/location.js';

/** The application on whose behalf a router makes its calls. */
export interface Application {
  /** Whether a run's change to an entry belongs to this application's history. */
  sees(
    run: { readonly appId?: string; readonly name?: string; readonly containers: readonly string[] },
    id: string,
  ): boolean;
}

/** The options of one call, with every default filled in. */
export interface Context extends StoreContext, StateLocation {
  readonly appVersion: string | undefined;
  /** Set for a router. Its runs wait for, and recover, only the runs that have claimed their stores. */
  readonly application?: Application;
  readonly lockTimeoutMs: number;
  readonly signal: AbortSignal;
  emit(event: RunEvent): void;
}

const platforms = ['linux', 'darwin', 'ios', 'watchos'];

/** Fills in the defaults. It writes nothing. */
export function createContext(options: Options): Context {
  const system = options.system ?? realSystem;
  const { machine } = system;
  if (machine.platform === 'win32') {
    throw refused('UNSUPPORTED_PLATFORM', 'decamp does not run on Windows', 'Use it on Linux, in WSL, or on macOS.');
  }
  if (options.platform !== undefined && !platforms.includes(options.platform)) {
    throw invalid('INVALID_OPTION', `no platform is named "${options.platform}"`, `Use ${platforms.join(', ')}.`);
  }
  const home = resolve(machine.cwd(), options.home ?? machine.home());
  const named = options.stateDir ?? (machine.env.DECAMP_STATE_DIR || undefined);
  return {
    ...stateOf(system, home, named === undefined ? undefined : resolve(machine.cwd(), named)),
    home,
    platform: options.platform ?? machine.platform,
    extensions: options.extensions ?? {},
    appVersion: options.appVersion,
    lockTimeoutMs: (options.lockTimeout ?? 0) * 1000,
    signal: options.signal ?? new AbortController().signal,
    emit(event) {
      try {
        options.onEvent?.(event);
      } catch {
        // A listener that throws must not interrupt a step, or the undoing of one.
      }
    },
  };
}

function stateOf(system: System, home: string, named: string | undefined): StateLocation {
  try {
    return locateState(system, home, named);
  } catch (error) {
    if (!errnoOf(error)) throw error;
    const { code, message, hint } = problemOf(error);
    throw refused(code, message, hint, { cause: error });
  }
}
