import { listXattrs, noAttributes, readXattrs, writeXattr, xattrCall } from '../posix/attributes.js';
import type { XattrCall, XattrTarget } from '../posix/attributes.js';
import { native } from '../posix/libc.js';
import { type Attributes, MAC_ACL } from '../trees.js';
import { readAcl, writeAcl } from './acls.js';
import { pathAt } from './fcntl.js';
import { statAt } from './inodes.js';

const XATTR_NOFOLLOW = 1;

/** macOS ends each call with options. `position` is the offset in the value, which only some calls take. */
function bothForms(result: string, name: string, parameters: string, position: number[] = []): XattrCall {
  return xattrCall(
    [native(`${result} f${name}(int, ${parameters}, int)`), [...position, 0]],
    [native(`${result} ${name}(void *, ${parameters}, int)`), [...position, XATTR_NOFOLLOW]],
  );
}

const xattrs = {
  list: bothForms('long', 'listxattr', 'void *, size_t'),
  get: bothForms('long', 'getxattr', 'void *, void *, size_t, uint32_t', [0]),
  set: bothForms('int', 'setxattr', 'void *, void *, size_t, uint32_t', [0]),
  remove: bothForms('int', 'removexattr', 'void *'),
};

const targetOf = (at: number, name: string): XattrTarget => (name === '' ? at : pathAt(at, name));

/** An entry's xattrs, and its ACL under the name `MAC_ACL`. */
export function readAttributes(at: number, name: string): Attributes {
  const target = targetOf(at, name);
  // A FIFO or a device can have no xattrs, and macOS refuses to list them.
  const isSpecial = name !== '' && /fifo|device/.test(statAt(at, name)?.kind ?? '');
  const keys = isSpecial ? undefined : listXattrs(xattrs.list, target);
  const acl = readAcl(target);
  if (!keys && acl === undefined) return noAttributes;
  const found = readXattrs(xattrs.get, target, keys ?? []);
  return acl === undefined ? found : found.set(MAC_ACL, acl);
}

/** Sets or removes one xattr or the ACL. */
export function writeAttribute(at: number, name: string, key: string, value: string | undefined): void {
  if (key === MAC_ACL) writeAcl(targetOf(at, name), value);
  else writeXattr(xattrs, targetOf(at, name), key, value);
}
