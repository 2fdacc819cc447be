import type { PlatformServices } from '../node/platform-services.js';
import { lockHolderByProc, scanProc } from './holders.js';
import { parseMountInfo } from './mounts.js';
import { procText } from './proc.js';

/** The services of Linux, from /proc and D-Bus. */
export const linuxServices: PlatformServices = {
  scanProcesses: async () => scanProc(),
  lockHolderOf: lockHolderByProc,
  mounts: async () => parseMountInfo(procText('self/mountinfo')),
  productVersion: () => undefined,
  keychain: async () => (await import('./secret-service.js')).secretService,
  keychainHint: 'Start and unlock a Secret Service, such as gnome-keyring, in this D-Bus session.',
};
