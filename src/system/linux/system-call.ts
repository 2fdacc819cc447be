import { native, nativeError, type NativeFunction } from '../posix/libc.js';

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
