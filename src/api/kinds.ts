import { commandKind } from '../commands/kind.js';
import { directoryKind } from '../directories/kind.js';
import type { Kinds } from '../executor/changes/kind.js';
import { keyKind } from '../keys/kind.js';

/** The only list of the kinds of entry. Commands come last, because whether one runs depends on what else changes. */
export const kinds: Kinds = { directory: directoryKind, key: keyKind(), command: commandKind };
