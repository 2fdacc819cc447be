import { darwinCalls } from '../darwin/calls.js';
import { host } from '../host.js';
import { linuxCalls } from '../linux/calls.js';
import type { PlatformCalls } from './platform-calls.js';

/** The native calls of the platform that this process runs on. */
export const calls: PlatformCalls = host.platform === 'darwin' ? darwinCalls : linuxCalls;
