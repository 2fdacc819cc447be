import { checked, firstText, isMac, isUnsupported, lastErrno, native, nativeError } from './libc.js';
import { pathAt, secondText } from './libc.js';
import { statAt } from './inodes.js';
import { type Attributes, isAcl, MAC_ACL } from '../trees.js';

/** A descriptor, or a path whose last component is not followed. */
type Target = number | string;

const XATTR_NOFOLLOW = 1;
const ACL_TYPE_EXTENDED = 0x100;

/** One of the four xattr calls. macOS adds options to each, and a position before them to some. */
function xattrCall(verb: string, parameters: string, takesPosition: boolean) {
  const result = verb === 'list' || verb === 'get' ? 'long' : 'int';
  const position = isMac && takesPosition ? [0] : [];
  const takesOptions = isMac || verb === 'set';
  const rest = `${parameters}${position.length ? ', uint32_t' : ''}${takesOptions ? ', int' : ''}`;
  const byDescriptor = native(`${result} f${verb}xattr(int, ${rest})`);
  const byPath = native(`${result} ${isMac ? '' : 'l'}${verb}xattr(void *, ${rest})`);
  const descriptorTail = takesOptions ? [...position, 0] : [];
  const pathTail = isMac ? [...position, XATTR_NOFOLLOW] : descriptorTail;
  return (target: Target, ...args: (Buffer | number | null)[]): number =>
    typeof target === 'number'
      ? byDescriptor(target, ...args, ...descriptorTail)
      : byPath(firstText(target), ...args, ...pathTail);
}

const listXattrs = xattrCall('list', 'void *, size_t', false);
const getXattr = xattrCall('get', 'void *, void *, size_t', true);
const setXattr = xattrCall('set', 'void *, void *, size_t', true);
const removeXattr = xattrCall('remove', 'void *', false);

const aclOfDescriptor = native<bigint | null>('void *acl_get_fd_np(int, int)');
const aclOfPath = native<bigint | null>('void *acl_get_link_np(void *, int)');
const aclToDescriptor = native('int acl_set_fd_np(int, void *, int)');
const aclToPath = native('int acl_set_link_np(void *, int, void *)');
const aclSize = native('long acl_size(void *)');
const aclExport = native('long acl_copy_ext(void *, void *, long)');
const aclImport = native<bigint | null>('void *acl_copy_int(void *)');
const aclEmpty = native<bigint | null>('void *acl_init(int)');
const aclFree = native('int acl_free(void *)');

function readMacAcl(target: Target): string | undefined {
  const acl =
    typeof target === 'number'
      ? aclOfDescriptor(target, ACL_TYPE_EXTENDED)
      : aclOfPath(firstText(target), ACL_TYPE_EXTENDED);
  if (!acl) {
    const code = lastErrno();
    if (code === 'ENOENT' || isUnsupported(code)) return undefined;
    throw nativeError('acl_get', code);
  }
  try {
    const bytes = Buffer.alloc(checked(aclSize(acl), 'acl_size'));
    checked(aclExport(bytes, acl, bytes.length), 'acl_copy_ext');
    return bytes.toString('latin1');
  } finally {
    aclFree(acl);
  }
}

function writeMacAcl(target: Target, value: string | undefined): void {
  const acl = value === undefined ? aclEmpty(0) : aclImport(Buffer.from(value, 'latin1'));
  if (!acl) throw nativeError('acl_copy_int');
  try {
    const result =
      typeof target === 'number'
        ? aclToDescriptor(target, acl, ACL_TYPE_EXTENDED)
        : aclToPath(firstText(target), ACL_TYPE_EXTENDED, acl);
    checked(result, 'acl_set');
  } finally {
    aclFree(acl);
  }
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

const none: Attributes = new Map();

/** An entry's xattrs and ACLs. Views of a filesystem's own state, such as XFS's second form of an ACL, are left out. */
export function readAttributes(at: number, name: string): Attributes {
  const target = name === '' ? at : pathAt(at, name);
  // macOS refuses to list the xattrs of what can have none.
  const isSpecial = isMac && name !== '' && /fifo|device/.test(statAt(at, name)?.kind ?? '');
  const names = isSpecial ? '' : readSized((into, size) => listXattrs(target, into, size), 'listxattr');
  const acl = isMac ? readMacAcl(target) : undefined;
  if (!names && acl === undefined) return none;
  const found = new Map<string, string>();
  for (const key of (names ?? '').split('\0').slice(0, -1).sort()) {
    if (!isMac && /^(system\.|trusted\.SGI_ACL_)/.test(key) && !isAcl(key)) continue;
    const value = readSized((into, size) => getXattr(target, secondText(key), into, size), 'getxattr');
    if (value !== undefined) found.set(key, value);
  }
  return acl === undefined ? found : found.set(MAC_ACL, acl);
}

/** Sets or removes one xattr or ACL. */
export function writeAttribute(at: number, name: string, key: string, value: string | undefined): void {
  const target = name === '' ? at : pathAt(at, name);
  if (isMac && key === MAC_ACL) return writeMacAcl(target, value);
  // Writing a resource fork does not shorten it.
  if (value === undefined || key === 'com.apple.ResourceFork') {
    if (removeXattr(target, secondText(key)) < 0 && lastErrno() !== 'ENODATA') throw nativeError('removexattr');
  }
  if (value === undefined) return;
  checked(setXattr(target, secondText(key), Buffer.from(`${value}\0`, 'latin1'), value.length), 'setxattr');
}
