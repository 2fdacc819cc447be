import type { Mount } from '../machine.js';

/** Reads what macOS's `mount` prints: `/dev/disk4s1 on /Volumes/My Disk (exfat, local, read-only)`. */
export function parseMountOutput(text: string): Mount[] {
  return [...text.matchAll(/^.*? on (\/[^]*?) \(([^()\n]*)\)$/gm)].map(([, path = '', facts = '']) => {
    const [type = '', ...options] = facts.split(', ');
    return { path, type, readOnly: options.includes('read-only') };
  });
}
