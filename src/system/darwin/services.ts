import { peekText } from '../node/peek.js';
import type { PlatformServices } from '../node/platform-services.js';
import { runProgram } from '../node/run-program.js';
import { scanByLsof } from './holders.js';
import { appleKeychain } from './keychain.js';
import { parseMountOutput } from './mounts.js';

/** The services of macOS, from its own programs and files. */
export const darwinServices: PlatformServices = {
  scanProcesses: scanByLsof,
  lockHolderOf: () => undefined,

  async mounts() {
    const { stdout } = await runProgram({ argv: ['/sbin/mount'], cwd: '/', timeoutMs: 60_000 });
    return parseMountOutput(stdout.toString());
  },

  productVersion() {
    const plist = peekText('/System/Library/CoreServices/SystemVersion.plist');
    return /<key>ProductVersion<\/key>\s*<string>([^<]+)</.exec(plist)?.[1];
  },

  keychain: async () => appleKeychain,
  keychainHint: 'Unlock the login keychain (security unlock-keychain) and allow access to the item.',
};
