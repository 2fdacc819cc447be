import type { Mount } from '../machine.js';

/** macOS 13 calls FAT, exFAT and NTFS `lifs`, and names the true type in the source: `exfat://disk4s1/NAME`. */
function trueType(type: string, source: string): string {
  if (type !== 'lifs') return type;
  return /^(exfat|ntfs|apfs|hfs):\/\//.exec(source)?.[1] ?? 'msdos';
}

/** Reads what macOS's `mount` prints: `/dev/disk4s1 on /Volumes/My Disk (exfat, local, read-only)`. */
export function parseMountOutput(text: string): Mount[] {
  return [...text.matchAll(/^(.*?) on (\/[^]*?) \(([^()\n]*)\)$/gm)].map(([, source = '', path = '', facts = '']) => {
    const [type = '', ...options] = facts.split(', ');
    return { path, type: trueType(type, source), readOnly: options.includes('read-only') };
  });
}
