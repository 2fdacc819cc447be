import type { XattrTarget } from '../posix/attributes.js';
import { checked, firstText, isUnsupported, lastErrno, native, nativeError } from '../posix/libc.js';

const ACL_TYPE_EXTENDED = 0x100;

const aclOfDescriptor = native<bigint | null>('void *acl_get_fd_np(int, int)');
const aclOfPath = native<bigint | null>('void *acl_get_link_np(void *, int)');
const aclToDescriptor = native('int acl_set_fd_np(int, void *, int)');
const aclToPath = native('int acl_set_link_np(void *, int, void *)');
const aclSize = native('long acl_size(void *)');
const aclExport = native('long acl_copy_ext(void *, void *, long)');
const aclImport = native<bigint | null>('void *acl_copy_int(void *)');
const aclEmpty = native<bigint | null>('void *acl_init(int)');
const aclFree = native('int acl_free(void *)');

/** An entry's ACL in its portable form, as Latin-1 bytes. Undefined when it has none. */
export function readAcl(target: XattrTarget): string | undefined {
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

/** Sets an ACL that `readAcl` gave, or empties the ACL when there is no value. */
export function writeAcl(target: XattrTarget, value: string | undefined): void {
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
