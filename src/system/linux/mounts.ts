import type { Mount } from '../machine.js';

/** A line of Linux's `mountinfo`: the folder `root` of the filesystem `device` shows at `path`. */
export interface MountInfo extends Mount {
  readonly device: string;
  readonly root: string;
}

/** Both `mountinfo` and `fstab` write a space, a tab, a newline and a backslash as three octal digits. */
function unescape(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 8)));
}

/** Reads `/proc/<pid>/mountinfo`, which lists bind mounts like any other. */
export function parseMountInfo(text: string): MountInfo[] {
  return text.split('\n').flatMap((line) => {
    const fields = line.split(' ');
    const [, , device, root, path, options] = fields;
    const [type, , filesystemOptions] = fields.slice(fields.indexOf('-', 6) + 1);
    if (!device || !root || !path || !type) return [];
    const readOnly = `${options},${filesystemOptions}`.split(',').includes('ro');
    return [{ device, root: unescape(root), path: unescape(path), type: unescape(type), readOnly }];
  });
}

/** Reads what macOS's `mount` prints: `/dev/disk4s1 on /Volumes/My Disk (exfat, local, read-only)`. */
export function parseMountOutput(text: string): Mount[] {
  return [...text.matchAll(/^.*? on (\/[^]*?) \(([^()\n]*)\)$/gm)].map(([, path = '', facts = '']) => {
    const [type = '', ...options] = facts.split(', ');
    return { path, type, readOnly: options.includes('read-only') };
  });
}

/** The mount points that an `fstab` names. */
export function parseFstab(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim().split(/[ \t]+/))
    .flatMap(([source, path]) => (!source?.startsWith('#') && path?.startsWith('/') ? [path] : []))
    .map((path) => unescape(path).replace(/(?<=.)\/+$/, ''));
}
