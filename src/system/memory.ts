import { dirname } from 'node:path';
import { refused } from '../errors/error.js';
import { missingFolders } from './durable.js';
import type { KeychainItem } from './keychain.js';
import { memoryFiles } from './memory-files.js';
import { realClock } from './node/clock.js';
import type { System } from './system.js';

/** Gives a part of the system that has only these calls. Any other call throws, and never reaches the real machine. */
function only<Part extends object>(part: string, calls: Partial<Part>): Part {
  const missing = (name: string) => () => {
    const hint = 'Test this with a real router, and pass a temporary folder as `home`.';
    throw refused('STORE_UNAVAILABLE', `the machine in memory has no ${part} (${name})`, hint);
  };
  return new Proxy(calls, { get: (_, name) => calls[name as keyof Part] ?? missing(String(name)) }) as Part;
}

/** Makes a machine with an empty home and an empty keychain. It runs no programs. */
export function memorySystem(home: string, env: Readonly<Record<string, string>>): System {
  const uid = 1000;
  const watches = new Set<{ readonly path?: string; readonly call: () => void }>();
  const announce = (changed?: string) => {
    for (const { path, call } of watches) if (path === (changed && dirname(changed))) queueMicrotask(call);
  };
  const watch = (entry: { readonly path?: string; readonly call: () => void }) => {
    watches.add(entry);
    return () => void watches.delete(entry);
  };
  const files = memoryFiles(uid, announce);
  for (const folder of missingFolders(files, home)) files.makeDirectory(folder);
  const secrets = new Map<string, Buffer>();
  const nameOf = ({ service, account }: KeychainItem) => JSON.stringify([service, account]);

  return {
    files,
    trees: only<System['trees']>('directory trees', { attributes: () => new Map() }),
    workers: only<System['workers']>('worker threads', {}),
    sqlite: only<System['sqlite']>('SQLite', {}),
    dconf: only<System['dconf']>('dconf', {}),
    processes: only<System['processes']>('programs', { lockHolderOf: () => undefined, holdersOf: async () => [] }),
    keychain: {
      read: async (item) => (secrets.has(nameOf(item)) ? Buffer.from(secrets.get(nameOf(item)) ?? []) : undefined),
      write: async (item, secret) => (secrets.set(nameOf(item), Buffer.from(secret)), announce()),
      remove: async (item) => (secrets.delete(nameOf(item)), announce()),
    },
    machine: {
      ...{ platform: 'linux', arch: process.arch, pid: process.pid, uid, env },
      cwd: () => process.cwd(),
      home: () => home,
      accountHome: () => home,
      hostname: () => 'test',
      systemVersion: () => '1.0',
      memory: () => 2 ** 33,
      mounts: async () => [{ path: '/', type: 'tmpfs', readOnly: false }],
      configuredMounts: () => [],
      mayEnter: async () => true,
    },
    clock: realClock,
    // Every change is announced, so nothing has to be polled. A change to the keychain stands in for the timer.
    watcher: { folder: (path, call) => watch({ path, call }), every: (_, call) => watch({ call }) },
  };
}
