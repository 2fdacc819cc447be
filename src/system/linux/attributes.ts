import { listXattrs, noAttributes, readXattrs, writeXattr, xattrCall } from '../posix/attributes.js';
import type { XattrCall, XattrTarget } from '../posix/attributes.js';
import { native } from '../posix/libc.js';
import { type Attributes, isAcl } from '../trees.js';

/** Linux has an `f` form of each call for a descriptor, and an `l` form for a path that it must not follow. */
function bothForms(result: string, name: string, parameters: string, tail: number[] = []): XattrCall {
  return xattrCall(
    [native(`${result} f${name}(int, ${parameters})`), tail],
    [native(`${result} l${name}(void *, ${parameters})`), tail],
  );
}

const xattrs = {
  list: bothForms('long', 'listxattr', 'void *, size_t'),
  get: bothForms('long', 'getxattr', 'void *, void *, size_t'),
  set: bothForms('int', 'setxattr', 'void *, void *, size_t, int', [0]),
  remove: bothForms('int', 'removexattr', 'void *'),
};

/** These calls take no folder's descriptor, so a name in a folder is reached through /proc. */
function targetOf(at: number, name: string): XattrTarget {
  if (name === '') return at;
  return name.startsWith('/') ? name : `/proc/self/fd/${at}/${name}`;
}

/** Some xattrs only show a filesystem's own state, such as XFS's second form of an ACL. */
const isFilesystemState = (key: string): boolean => /^(system\.|trusted\.SGI_ACL_)/.test(key) && !isAcl(key);

/** An entry's xattrs. On Linux its ACLs are among them. */
export function readAttributes(at: number, name: string): Attributes {
  const target = targetOf(at, name);
  const keys = listXattrs(xattrs.list, target)?.filter((key) => !isFilesystemState(key));
  return keys ? readXattrs(xattrs.get, target, keys) : noAttributes;
}

/** Sets or removes one xattr or ACL. */
export function writeAttribute(at: number, name: string, key: string, value: string | undefined): void {
  writeXattr(xattrs, targetOf(at, name), key, value);
}
