// What linux/attributes.ts and darwin/attributes.ts share: reading and writing xattrs, given the platform's calls.
import type { Attributes } from '../trees.js';
import { checked, firstText, isUnsupported, lastErrno, nativeError, type NativeFunction, secondText } from './libc.js';

/** A descriptor, or a path whose last component is not followed. */
export type XattrTarget = number | string;

/** One xattr call. It takes the arguments that both platforms have. */
export type XattrCall = (target: XattrTarget, ...args: (Buffer | number | null)[]) => number;

/** A C function, and the arguments that the platform adds after the shared ones. */
type CallWithTail = readonly [call: NativeFunction<number>, tail: readonly number[]];

/** Joins the two forms of an xattr call into one that takes either kind of target. */
export function xattrCall([byDescriptor, descriptorTail]: CallWithTail, [byPath, pathTail]: CallWithTail): XattrCall {
  return (target, ...args) =>
    typeof target === 'number'
      ? byDescriptor(target, ...args, ...descriptorTail)
      : byPath(firstText(target), ...args, ...pathTail);
}

/** Asks for the size and then the bytes, again if they grew in between. Undefined when there is nothing to ask for. */
function readSized(call: (into: Buffer | null, size: number) => number, syscall: string): string | undefined {
  for (;;) {
    let size = call(null, 0);
    if (size === 0) return '';
    if (size > 0) {
      // One byte more, since a resource fork that has grown is cut off without an error.
      const bytes = Buffer.allocUnsafe(size + 1);
      size = call(bytes, bytes.length);
      if (size === bytes.length) continue;
      if (size >= 0) return bytes.toString('latin1', 0, size);
    }
    const code = lastErrno();
    if (code === 'ENODATA' || code === 'ENOENT' || isUnsupported(code)) return undefined;
    if (code !== 'ERANGE' && code !== 'EINTR') throw nativeError(syscall, code);
  }
}

/** The attributes of most entries. Sharing one map saves an allocation for each of them. */
export const noAttributes: Attributes = new Map();

/** The names of a target's xattrs, sorted. Undefined when it has none. */
export function listXattrs(list: XattrCall, target: XattrTarget): string[] | undefined {
  const names = readSized((into, size) => list(target, into, size), 'listxattr');
  return names ? names.split('\0').slice(0, -1).sort() : undefined;
}

/** The values of the named xattrs. One that has been removed since the listing is left out. */
export function readXattrs(get: XattrCall, target: XattrTarget, keys: readonly string[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const key of keys) {
    const value = readSized((into, size) => get(target, secondText(key), into, size), 'getxattr');
    if (value !== undefined) found.set(key, value);
  }
  return found;
}

/** Sets or removes one xattr. */
export function writeXattr(
  { set, remove }: { set: XattrCall; remove: XattrCall },
  target: XattrTarget,
  key: string,
  value: string | undefined,
): void {
  // Writing a resource fork does not shorten it, so the old one goes first.
  if (value === undefined || key === 'com.apple.ResourceFork') {
    if (remove(target, secondText(key)) < 0 && lastErrno() !== 'ENODATA') throw nativeError('removexattr');
  }
  if (value === undefined) return;
  checked(set(target, secondText(key), Buffer.from(`${value}\0`, 'latin1'), value.length), 'setxattr');
}
