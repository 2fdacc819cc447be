// `decamp/testing`: routers on a machine in memory, for an application's own tests.
import { dirname, resolve } from 'node:path';
import type { DeclaredKeys } from './router/keys.js';
import type { RouterOptions } from './router/options.js';
import { StorageRouter } from './router/router.js';
import { missingFolders, replaceOwnFile } from './system/durable.js';
import type { Keychain } from './system/keychain.js';
import { memorySystem } from './system/memory.js';
import { realFiles } from './system/node/files.js';

/** What a test machine starts with. */
export interface TestMachineOptions {
  /** Files by their paths, such as `~/.notesrc`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The environment variables. There are none by default. */
  readonly env?: Readonly<Record<string, string>>;
}

/** A machine in memory. Its routers read their manifests from the real disk, and touch nothing else there. */
export interface TestMachine {
  /** What `~` stands for. */
  readonly home: string;
  readonly keychain: Keychain;
  /** As `StorageRouter.open`. Open a second router to see what the application finds after a restart. */
  open<Keys extends object = DeclaredKeys>(file?: string, options?: RouterOptions): Promise<StorageRouter<Keys>>;
  open<Keys extends object = DeclaredKeys>(options: RouterOptions): Promise<StorageRouter<Keys>>;
  /** A file's text, or undefined if there is no such file. */
  readFile(path: string): string | undefined;
  /** Saves a file as another program would, and makes its folders. */
  writeFile(path: string, content: string | Uint8Array): void;
}

/** Makes a machine that shares nothing with any other. */
export function createTestMachine({ files: initial = {}, env = {} }: TestMachineOptions = {}): TestMachine {
  const home = '/home/test';
  const system = memorySystem(home, env);
  const { files, keychain } = system;
  const at = (path: string) => resolve(path.replace(/^~(?=\/|$)/, home));
  const machine: TestMachine = {
    home,
    keychain,
    open(first?: string | RouterOptions, second?: RouterOptions) {
      const [file, options] = typeof first === 'object' ? [undefined, first] : [first, second];
      return StorageRouter.open(file, { ...options, system, manifestSystem: { files: realFiles } });
    },
    readFile: (path) => files.read(at(path))?.toString(),
    writeFile(path, content) {
      for (const folder of missingFolders(files, dirname(at(path)))) files.makeDirectory(folder);
      replaceOwnFile(files, at(path), Buffer.from(content));
    },
  };
  for (const [path, content] of Object.entries(initial)) machine.writeFile(path, content);
  return machine;
}

/** Opens a router on a new test machine. */
export function openTestRouter<Keys extends object = DeclaredKeys>(
  file?: string,
  options?: RouterOptions & TestMachineOptions,
): Promise<StorageRouter<Keys>>;
export function openTestRouter<Keys extends object = DeclaredKeys>(
  options: RouterOptions & TestMachineOptions,
): Promise<StorageRouter<Keys>>;
export function openTestRouter(
  first?: string | (RouterOptions & TestMachineOptions),
  second?: RouterOptions & TestMachineOptions,
): Promise<StorageRouter> {
  const [file, options] = typeof first === 'object' ? [undefined, first] : [first, second];
  return createTestMachine(options).open(file, options);
}
