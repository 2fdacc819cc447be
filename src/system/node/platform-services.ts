import type { Keychain } from '../keychain.js';
import type { Mount } from '../machine.js';
import type { Holder, Processes } from '../processes.js';

/** One look at all processes. It gives those that used a tree then, once for each path. */
export type Scan = (directory: string) => Holder[];

/** What linux/ and darwin/ each find out in their own way, without the C library. */
export interface PlatformServices extends Pick<Processes, 'lockHolderOf'> {
  scanProcesses(): Promise<Scan>;
  /** The mounted filesystems. Empty when their table cannot be read. */
  mounts(): Promise<Mount[]>;
  /** The version that users know the system by, where that is not the kernel's. */
  productVersion(): string | undefined;
  keychain(): Promise<Keychain>;
  /** What to tell a user whose keychain does not answer. */
  readonly keychainHint: string;
}

/** What linux/ and darwin/ each know of running processes. */
export interface ProcessTable {
  /** When a process started, in a form that no later process of the same id shares. Undefined when it is gone. */
  birthOf(pid: number): string | undefined;
  /** Whether a group that still accepts signals has a member that has not ended. */
  hasLiveMember(group: number): boolean;
}
