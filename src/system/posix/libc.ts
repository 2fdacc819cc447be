import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import type Koffi from 'koffi';

/** Whether this is macOS; otherwise it is Linux. */
export const isMac = process.platform === 'darwin';

type Argument = number | bigint | string | Uint8Array | null;
type Library = ReturnType<typeof Koffi.load>;
type NativeFunction<Result> = (...args: Argument[]) => Result;

let loaded: { koffi: typeof Koffi; library: Library } | undefined;

function load(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  // The process's own symbols are those of whichever C library Node was linked with, glibc or musl.
  return (loaded = { koffi, library: koffi.load(isMac ? '/usr/lib/libSystem.B.dylib' : null) });
}

let failedWith = 0;

function lazy<Result>(lookUp: (library: Library) => unknown): NativeFunction<Result> {
  let call: NativeFunction<Result> | undefined;
  return (...args) => {
    const result = (call ??= lookUp(load().library) as NativeFunction<Result>)(...args);
    // At once, before anything that the engine does can overwrite it.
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

/** A Linux system call that not every C library wraps. Unlike macOS, Linux passes variadic integers as fixed ones. */
export function systemCall(numbers: { x64: number; arm64: number }, parameters: string): NativeFunction<number> {
  const call = native(`long syscall(long, ${parameters})`);
  const number = (numbers as Partial<Record<string, number>>)[process.arch];
  return (...args) => {
    // On another architecture the same number is another call.
    if (number === undefined) throw nativeError(`decamp runs on x64 and arm64, not ${process.arch}`, 'ENOSYS');
    return call(number, ...args);
  };
}

/** The symbol of a macOS function that has an older twin with 32-bit inode numbers on Intel. */
export function inode64<Result = number>(name: string, result: string, parameters: string[]): NativeFunction<Result> {
  const symbol = process.arch === 'x64' ? `${name}$INODE64` : name;
  return lazy((library) => library.func(symbol, result, parameters));
}

/** Memory that the C library owns, copied out. */
export function readMemory(pointer: bigint, offset: number, length: number): Buffer {
  return Buffer.from(load().koffi.decode(pointer, offset, 'uint8_t', length) as Uint8Array);
}

const errnoNames = new Map(Object.entries(constants.errno).map(([name, number]) => [number, name]));
errnoNames.set(constants.errno.ENOTSUP, 'ENOTSUP').set(constants.errno.EOPNOTSUPP, 'ENOTSUP');
errnoNames.set(constants.errno.EAGAIN, 'EAGAIN');
// macOS's ENOATTR.
if (isMac) errnoNames.set(93, 'ENODATA');

/** The code of the native call that has just failed. */
export function lastErrno(): string {
  return errnoNames.get(failedWith) ?? `E${failedWith}`;
}

/** Clears the code, for calls that tell an error from their end by nothing else. It then reads `E0`. */
export function clearErrno(): void {
  load().koffi.errno(0);
}

let meanings: ReturnType<typeof getSystemErrorMap> | undefined;

/** An error shaped like Node's, by default for the native call that has just failed. */
export function nativeError(syscall: string, code = lastErrno()): NodeJS.ErrnoException {
  const errno = -((constants.errno as Record<string, number>)[code] ?? 0);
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

/** Variadic, which matters on Apple silicon: each further argument follows its type. */
export const fcntl = native('int fcntl(int, int, ...)');

const F_GETPATH = 50;

/** A path to a name in an open folder, for the few calls that take no descriptor. */
export function pathAt(folder: number, name: string): string {
  if (name.startsWith('/')) return name;
  if (!isMac) return `/proc/self/fd/${folder}/${name}`;
  const path = Buffer.alloc(1024);
  checked(fcntl(folder, F_GETPATH, 'void *', path), 'fcntl');
  return `${path.toString('latin1', 0, path.indexOf(0))}/${name}`;
}
