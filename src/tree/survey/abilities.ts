import { failed } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { bytesOf, MAC_ACL, NO_FOLDER, type Setting, type Trees } from '../../system/trees.js';
import type { Abilities } from '../contract.js';
import { DECLINED, naming, unless } from '../errors.js';
import type { Loss } from '../loss.js';
import { removeTree } from '../remove/remove.js';
import { closing, inodeOf, withRoot } from '../walk/folders.js';
import { namesIn } from '../walk/names.js';

const posix: Abilities = {
  lacks: [],
  holes: true,
  foldsCase: false,
  foldsUnicode: false,
  windowsNames: false,
  unicodeNames: false,
};

const fat: Abilities = {
  lacks: ['symlinks', 'hardLinks', 'modes', 'owners', 'xattrs', 'acls', 'specialFiles', 'flags'],
  holes: false,
  foldsCase: true,
  foldsUnicode: false,
  windowsNames: true,
  unicodeNames: true,
};

// Only what is certain: APFS and HFS+ come with and without case, and FUSE and network filesystems may be anything.
const byType = new Map<string, Abilities>([
  ...['exfat', 'vfat', 'msdos', 'fuse.exfat', 'fuse.exfat-fuse'].map((type) => [type, fat] as const),
  ['apfs', { ...posix, foldsUnicode: true, unicodeNames: true }],
  ['hfs', { ...posix, holes: false, foldsUnicode: true }],
  ['hfsplus', { ...posix, lacks: ['acls'], holes: false, foldsUnicode: true }],
  ['ramfs', { ...posix, lacks: ['xattrs', 'acls', 'flags'] }],
]);

/** What a filesystem can hold, going by its type alone. One that is not known is taken to hold everything. */
export function abilitiesOfType(mountType: string): Abilities {
  return byType.get(mountType.toLowerCase()) ?? posix;
}

const fromHex = (...parts: string[]): string => Buffer.from(parts.join(''), 'hex').toString('latin1');

/** An ACL that lets one more group read: a version, then each entry's tag, permissions and id. */
function posixAcl(gid: number): string {
  const id = Buffer.from(Uint32Array.of(gid).buffer).toString('hex');
  const none = 'ffffffff';
  return fromHex('02000000', `01000600${none}04000000${none}08000400${id}10000400${none}20000000${none}`);
}

/** `everyone allow read` as `acl_copy_ext` writes it: magic, two empty ids, a count, flags and the entry. */
const macAcl = fromHex(
  '012cc16d',
  '0'.repeat(64),
  '0000000100000000',
  'abcdefabcdefabcdefabcdef0000000c0000000100000002',
);

// Filesystems refuse a name in many ways.
const REFUSED_NAME = [...DECLINED, 'EILSEQ', 'ENOENT'];

function probeHoles(trees: Trees, at: number, isMac: boolean): boolean {
  // APFS fills small holes.
  const size = (isMac ? 32 : 1) * 2 ** 20;
  return closing(trees, trees.open(at, 'holes', 'create'), (file) => {
    const isSparse = (): boolean => (trees.truncate(file, size), inodeOf(trees, file).diskBytes < size / 2);
    return unless([...DECLINED, 'ENOSPC', 'EDQUOT'], isSparse) ?? false;
  });
}

function probeFolder(trees: Trees, at: number, isMac: boolean): Abilities {
  const me = trees.identity();
  const create = (name: string): void => trees.close(trees.open(at, name, 'create'));
  const isListed = (name: string): boolean => [...namesIn(trees.list(at))].includes(name);
  const takesName = (name: string): boolean => unless(REFUSED_NAME, () => (create(name), isListed(name))) ?? false;
  // Some filesystems accept a change and ignore it, so each is read back.
  const after = (setting: Setting) => (trees.set(at, 'file', setting), inodeOf(trees, at, 'file'));
  const keepsAttribute = (name: string, value: string): boolean => {
    after({ kind: 'attribute', name, value });
    // On FAT, macOS keeps them in extra files, which would become part of the tree.
    return trees.attributes(at, 'file').has(name) && !isListed('._file');
  };
  const kindAfter = (name: string, entry: Parameters<Trees['make']>[2]) => {
    trees.make(at, name, entry);
    return inodeOf(trees, at, name).kind;
  };

  create('file');
  const made = inodeOf(trees, at, 'file');
  const probes: Readonly<Record<Loss, () => boolean>> = {
    symlinks: () => kindAfter('link', { kind: 'link', text: 'file' }) === 'link',
    // Where each name shows an inode number of its own, as on mergerfs, the way back would split the links.
    hardLinks: () =>
      kindAfter('twin', { kind: 'hardLink', folder: at, name: 'file' }) === 'file' &&
      inodeOf(trees, at, 'twin').ino === inodeOf(trees, at, 'file').ino,
    // exfat-fuse makes a regular file instead, which the kernel reports as an I/O error.
    specialFiles: () => unless(['EIO'], () => kindAfter('fifo', { kind: 'special' })) === 'fifo',
    modes: () => [0o751, 0o640].every((mode) => after({ kind: 'mode', mode }).mode === mode),
    xattrs: () => keepsAttribute('user.decamp', 'probe'),
    acls: () => (isMac ? keepsAttribute(MAC_ACL, macAcl) : keepsAttribute('system.posix_acl_access', posixAcl(me.gid))),
    flags: () => after({ kind: 'flags', flags: 1 }).flags === 1,
    owners() {
      const uid = me.uid === 0 ? 1 : me.uid;
      const gid = me.uid === 0 ? 1 : (me.groups.find((group) => group !== me.gid) ?? me.gid);
      const inode = after({ kind: 'owner', uid, gid });
      return inode.uid === uid && inode.gid === gid;
    },
  };
  const refusesTimes = !unless(['EPERM'], () => after({ kind: 'times', atimeNs: 10n ** 18n, mtimeNs: 10n ** 18n }));
  const lacks = fat.lacks.filter((loss) => !unless(DECLINED, probes[loss]));
  const isForced = lacks.includes('owners') && (made.uid !== me.uid || (me.uid === 0 && made.gid !== me.gid));
  const takesAccents = unless(REFUSED_NAME, () => (create(bytesOf('\u00e9')), true)) ?? false;
  const windowsNames = !takesName('a:b?');
  return {
    lacks,
    holes: probeHoles(trees, at, isMac),
    foldsCase: trees.stat(at, 'FILE') !== undefined,
    foldsUnicode: takesAccents && trees.stat(at, bytesOf('e\u0301')) !== undefined,
    windowsNames,
    ...(windowsNames && !takesName('aux.c') && { deviceNames: true }),
    ...(refusesTimes && { refusesTimes }),
    ...(isForced && { forcedOwner: `${made.uid}:${made.gid}` }),
    unicodeNames: !takesName('\xff'),
  };
}

/** Finds out what a filesystem can hold by trying it in a scratch folder, which it makes and removes. */
export function probeAbilities(system: System, scratchDir: string): Promise<Abilities> {
  const isMac = system.machine.platform === 'darwin';
  return inScratchFolder(system, scratchDir, (at) => probeFolder(system.trees, at, isMac));
}

/** Makes a folder, runs `use` with its descriptor, and removes it. */
export async function inScratchFolder<T>(system: System, scratchDir: string, use: (at: number) => T): Promise<T> {
  const { trees } = system;
  // An interrupted probe may have left it.
  if (naming(scratchDir, '', () => trees.stat(NO_FOLDER, bytesOf(scratchDir)))) await removeTree(system, scratchDir);
  try {
    naming(scratchDir, '', () => trees.make(NO_FOLDER, bytesOf(scratchDir), { kind: 'directory' }));
    return await withRoot(trees, scratchDir, ({ descriptor }) => naming(scratchDir, '', () => use(descriptor)));
  } finally {
    await removeScratch(system, scratchDir);
  }
}

async function removeScratch(system: System, scratchDir: string): Promise<void> {
  if ((await removeTree(system, scratchDir)).count === 0) return;
  throw failed('PROBE_LEFT', `The test folder ${scratchDir} could not be removed.`, 'Check the drive, and try again.');
}
