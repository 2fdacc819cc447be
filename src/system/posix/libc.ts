import { createRequire } from 'node:module';
import { getSystemErrorMap } from 'node:util';
import type Koffi from 'koffi';
import { host } from '../host.js';

type Argument = number | bigint | string | Uint8Array | null;
type Library = ReturnType<typeof Koffi.load>;

/** A function of the C library. It returns -1 or null when it fails, and `lastErrno` then says why. */
export type NativeFunction<Result> = (...args: Argument[]) => Result;

let loaded: { koffi: typeof Koffi; library: Library } | undefined;

function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  return (loaded = { koffi, library: koffi.load(host.library.path) });
}

let failedWith = 0;

function lazy<Result>(lookUp: (library: Library) => unknown): NativeFunction<Result> {
  let call: NativeFunction<Result> | undefined;
  return (...args) => {
    const result = (call ??= lookUp(load().library) as NativeFunction<Result>)(...args);
    // Save errno at once: the JavaScript engine makes calls of its own, which overwrite it.
    if (result === -1 || result === null) failedWith = load().koffi.errno();
    return result;
  };
}

/** A function of the C library by its prototype, looked up at its first call. */
export function native<Result = number>(prototype: string): NativeFunction<Result> {
  return lazy((library) => library.func(prototype));
}

/** Calls a slow function that takes a descriptor, on libuv's pool. */
export function callInBackground(name: string, descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const call = load().library.func(name, 'int', ['int']);
    call.async(descriptor, (error: unknown, result: number) => {
      failedWith = load().koffi.errno();
      if (error || result < 0) reject(error ?? nativeError(name));
      else resolve();
    });
  });
}

/** The same as `native`, for a symbol whose name cannot stand in a prototype. */
export function nativeSymbol<Result>(symbol: string, result: string, parameters: string[]): NativeFunction<Result> {
  return lazy((library) => library.func(symbol, result, parameters));
}

/** Memory that the C library owns, copied out. */
export function readMemory(pointer: bigint, offset: number, length: number): Buffer {
  return Buffer.from(load().koffi.decode(pointer, offset, 'uint8_t', length) as Uint8Array);
}

const errnoNames = new Map(Object.entries(host.errno).map(([name, number]) => [number, name]));
errnoNames.set(host.errno.ENOTSUP, 'ENOTSUP').set(host.errno.EOPNOTSUPP, 'ENOTSUP');
errnoNames.set(host.errno.EAGAIN, 'EAGAIN');
for (const [number, name] of Object.entries(host.library.extraErrnos)) errnoNames.set(Number(number), name);

/** The code of the native call that has just failed. */
export function lastErrno(): string {
  return errnoNames.get(failedWith) ?? `E${failedWith}`;
}

/** Sets the code to `E0`. Use it before a call such as `readdir`, which returns null both at the end and on an error. */
export function clearErrno(): void {
  load().koffi.errno(0);
}

let meanings: ReturnType<typeof getSystemErrorMap> | undefined;

/** An error shaped like Node's, by default for the native call that has just failed. */
export function nativeError(syscall: string, code = lastErrno()): NodeJS.ErrnoException {
  const errno = -((host.errno as Record<string, number>)[code] ?? 0);
  const meaning =
    (meanings ??= getSystemErrorMap()).get(errno)?.[1] ?? (code === 'EDQUOT' ? 'quota exceeded' : 'system error');
  return Object.assign(new Error(`${code}: ${meaning}, ${syscall}`), { code, errno, syscall });
}

/** The result of a native call, unless it failed. */
export function checked(result: number, syscall: string): number {
  if (result < 0) throw nativeError(syscall);
  return result;
}

/** Makes a call again when a signal has cut it short, as happens on FUSE and network filesystems. */
export function uninterrupted(call: () => number): number {
  for (;;) {
    const result = call();
    if (result >= 0 || lastErrno() !== 'EINTR') return result;
  }
}

/** Whether a code says that the filesystem or the kernel lacks a feature. */
export function isUnsupported(code: string | undefined): boolean {
  return code === 'ENOTSUP' || code === 'ENOSYS' || code === 'EINVAL' || code === 'ENOTTY';
}

function textSlot(): (bytes: string) => Buffer {
  let slot = Buffer.alloc(1024);
  return (bytes) => {
    if (bytes.length >= slot.length) slot = Buffer.alloc(bytes.length + 1);
    // Names are short, and for those a loop beats the call into Buffer.write.
    for (let index = 0; index < bytes.length; index++) {
      if ((slot[index] = bytes.charCodeAt(index)) === 0) throw nativeError('a name with a NUL byte', 'EINVAL');
    }
    slot[bytes.length] = 0;
    return slot;
  };
}

/** Latin-1 bytes as a C string, valid until the next use. A string argument would be sent as UTF-8. */
export const firstText = textSlot();
/** The same for a call's second string. */
export const secondText = textSlot();
