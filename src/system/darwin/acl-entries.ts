// Reads and edits an ACL in the portable form that `readAcl` gives: a `kauth_filesec` with big-endian numbers.

/** Where the entries start in a `struct kauth_filesec`. */
const FIRST_ENTRY = 44;
const ENTRY_SIZE = 24;
const kauth_ace = { ace_flags: 16, ace_rights: 20 };

const KAUTH_ACE_KINDMASK = 0xf;
const KAUTH_ACE_DENY = 2;
const KAUTH_ACE_FILE_INHERIT = 0x20;
const KAUTH_ACE_DIRECTORY_INHERIT = 0x40;
const KAUTH_ACE_ONLY_INHERIT = 0x100;

const KAUTH_VNODE_ADD_FILE = 0x4;
const KAUTH_VNODE_DELETE = 0x10;
const KAUTH_VNODE_ADD_SUBDIRECTORY = 0x20;
const KAUTH_VNODE_DELETE_CHILD = 0x40;
const KAUTH_VNODE_WRITE_ATTRIBUTES = 0x100;
const KAUTH_VNODE_WRITE_EXTATTRIBUTES = 0x400;
const KAUTH_ACE_GENERIC_ALL = 0x200000;
const KAUTH_ACE_GENERIC_WRITE = 0x800000;

const anyWriting = KAUTH_ACE_GENERIC_ALL | KAUTH_ACE_GENERIC_WRITE;
const deleting = anyWriting | KAUTH_VNODE_DELETE;
const changingNames = anyWriting | KAUTH_VNODE_ADD_FILE | KAUTH_VNODE_ADD_SUBDIRECTORY | KAUTH_VNODE_DELETE_CHILD;
const changing = deleting | changingNames | KAUTH_VNODE_WRITE_ATTRIBUTES | KAUTH_VNODE_WRITE_EXTATTRIBUTES;

interface Denial {
  readonly offset: number;
  readonly rights: number;
  readonly applies: boolean;
  readonly isHandedDown: boolean;
}

/** Whom an entry names is left out. Only the system can tell who is in a group, so each entry may mean this user. */
function denialsIn(acl: string): Denial[] {
  const bytes = Buffer.from(acl, 'latin1');
  const denials: Denial[] = [];
  for (let offset = FIRST_ENTRY; offset + ENTRY_SIZE <= bytes.length; offset += ENTRY_SIZE) {
    const flags = bytes.readUInt32BE(offset + kauth_ace.ace_flags);
    if ((flags & KAUTH_ACE_KINDMASK) !== KAUTH_ACE_DENY) continue;
    denials.push({
      offset,
      rights: bytes.readUInt32BE(offset + kauth_ace.ace_rights),
      applies: (flags & KAUTH_ACE_ONLY_INHERIT) === 0,
      isHandedDown: (flags & (KAUTH_ACE_FILE_INHERIT | KAUTH_ACE_DIRECTORY_INHERIT)) !== 0,
    });
  }
  return denials;
}

/** Whether an ACL may forbid renaming or deleting its own entry, as "everyone deny delete" does. */
export function forbidsRenaming(acl: string): boolean {
  return denialsIn(acl).some(({ rights, applies }) => applies && (rights & deleting) !== 0);
}

/** Whether a folder's ACL may forbid making an entry in it, or renaming one that was just made. */
export function forbidsRenamingInside(acl: string): boolean {
  return denialsIn(acl).some(
    ({ rights, applies, isHandedDown }) =>
      (applies && (rights & changingNames) !== 0) || (isHandedDown && (rights & deleting) !== 0),
  );
}

/** An ACL that forbids no change. What it says about reading stays. */
export function allowingChanges(acl: string): string {
  const bytes = Buffer.from(acl, 'latin1');
  for (const { offset, rights } of denialsIn(acl)) {
    bytes.writeUInt32BE((rights & ~changing) >>> 0, offset + kauth_ace.ace_rights);
  }
  return bytes.toString('latin1');
}
