import { darwinServices } from '../darwin/services.js';
import { host } from '../host.js';
import { linuxServices } from '../linux/services.js';
import type { PlatformServices } from './platform-services.js';

/** The services of this platform. Those of Linux need /proc and D-Bus, so every other system gets those of macOS. */
export const services: PlatformServices = host.platform === 'linux' ? linuxServices : darwinServices;
