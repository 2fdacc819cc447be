import { Fault } from './fault.js';

const version = /^[vV]?(\d+(?:\.\d+)*)(?:-([^+]+)|([A-Za-z][^+]*))?(?:\+.*)?$/;
const preRelease = /^(alpha|beta|rc|pre|dev|canary|next|nightly|snapshot|[ab]\d)/i;

function parse(text: string): { release: bigint[]; suffix: string[] | undefined } {
  const [, numbers, dashed, joined] = version.exec(text.trim()) ?? [];
  if (numbers === undefined) throw new Fault('the text is not a version', 'Give a version such as 2.10 or 1.4.0-rc.1.');
  // A kernel's "6.1.0-18-amd64" is a build of 6.1.0, not a version before it.
  const suffix = dashed ?? joined ?? '';
  return {
    release: numbers.split('.').map(BigInt),
    suffix: preRelease.test(suffix) ? (suffix.toLowerCase().match(/\d+|[a-z]+/g) ?? []) : undefined,
  };
}

const sign = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);
const isNumber = (part: string): boolean => /^\d/.test(part);

/** Orders two versions: 2.9 < 2.10, 2 = 2.0.0, 2.0-rc.1 < 2.0. */
export function compareVersions(first: string, second: string): number {
  const [a, b] = [parse(first), parse(second)];
  for (let index = 0; index < Math.max(a.release.length, b.release.length); index++) {
    const order = sign(a.release[index] ?? 0n, b.release[index] ?? 0n);
    if (order !== 0) return order;
  }
  if (!a.suffix || !b.suffix) return sign(!a.suffix, !b.suffix);
  for (const [index, part] of a.suffix.entries()) {
    const other = b.suffix[index] ?? '';
    const order = isNumber(part) && isNumber(other) ? sign(BigInt(part), BigInt(other)) : sign(part, other);
    if (order !== 0) return order;
  }
  return sign(a.suffix.length, b.suffix.length);
}
