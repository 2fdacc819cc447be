import { errnoOf } from '../../errors/error.js';
import type { System } from '../../system/system.js';
import { bytesOf, NO_FOLDER, type Trees } from '../../system/trees.js';
import type { Abilities, Limits, Particulars } from '../contract.js';
import { DECLINED, TOO_LARGE, unless } from '../errors.js';
import { closing } from '../walk/folders.js';
import { split } from '../walk/names.js';
import { inScratchFolder } from './abilities.js';
import { largestFitting, LIGHT_ATTRIBUTES, NO_LIMITS } from './limits.js';

type Measure = 'name' | 'file' | 'link' | 'attribute' | 'attributes';

/** Every filesystem takes these sizes, so most trees need no trial. */
const harmless: Readonly<Record<Measure, number>> = {
  ...{ name: 100, file: 2 ** 31 - 1, link: 255 },
  ...{ attribute: LIGHT_ATTRIBUTES, attributes: LIGHT_ATTRIBUTES },
};

/** The respects in which a tree's largest entries may be too large for a volume, and can be tried there. */
export function doubtfulMeasures({ largest }: Particulars, { lacks, holes }: Abilities): Measure[] {
  const hasAttributes = !lacks.includes('xattrs');
  const canTry = {
    ...{ name: true, link: !lacks.includes('symlinks'), attribute: hasAttributes, attributes: hasAttributes },
    // Without holes, making a large file writes all of it.
    file: holes,
  };
  return (Object.keys(harmless) as Measure[]).filter((each) => canTry[each] && largest[each].size > harmless[each]);
}

/** Makes an entry in the scratch folder and removes it again. False when the filesystem would not make it. */
function takes(trees: Trees, at: number, name: string, make: () => void): boolean {
  const isMade = unless([...DECLINED, ...TOO_LARGE, 'EFBIG', 'ENOSPC', 'ENOENT', 'EIO'], () => (make(), true)) ?? false;
  try {
    trees.remove(at, name, 'file');
  } catch (error) {
    if (isMade || !errnoOf(error)) throw error;
  }
  return isMade;
}

function limitsIn(trees: Trees, at: number, source: string, found: Particulars, abilities: Abilities): Limits {
  const withFile = (name: string, use: (file: number) => void = () => {}): boolean =>
    takes(trees, at, name, () => closing(trees, trees.open(at, name, 'create'), use));
  const takesAttributesOf = (path: string): boolean => {
    const attributes = unless(TOO_LARGE, () => trees.attributes(NO_FOLDER, `${bytesOf(source)}/${path}`)) ?? [];
    const keepsAcls = !abilities.lacks.includes('acls');
    // Others need privileges or a folder, which is another matter than their size.
    const isTried = (name: string) => /^(user|com)\./.test(name) || (keepsAcls && name === 'system.posix_acl_access');
    return withFile('file', (file) => {
      for (const [name, value] of attributes)
        if (isTried(name)) trees.set(file, '', { kind: 'attribute', name, value });
    });
  };
  const fits = {
    name: (size: number) => withFile('n'.repeat(size)),
    file: (size: number) => withFile('file', (file) => trees.truncate(file, size)),
    link: (size: number) =>
      takes(trees, at, 'link', () => trees.make(at, 'link', { kind: 'link', text: 'n/'.repeat(size).slice(0, size) })),
  };

  const limits = { ...(abilities.limits ?? NO_LIMITS) };
  for (const measure of doubtfulMeasures(found, abilities)) {
    const { size, path } = found.largest[measure];
    if (measure === 'attribute' || measure === 'attributes') {
      if (!takesAttributesOf(path)) limits[measure] = Math.min(limits[measure], size - 1);
    } else if (!fits[measure](size)) {
      limits[measure] = largestFitting(size, fits[measure]);
      if (measure === 'name') limits.countsCharacters = withFile(split(path)[1]);
    }
  }
  return limits;
}

/** Tries a tree's largest entries in a scratch folder on a volume, and returns the volume's limits as they turn out. */
export function tryLimits(
  system: System,
  scratchDir: string,
  { source, particulars, abilities }: { source: string; particulars: Particulars; abilities: Abilities },
): Promise<Limits> {
  return inScratchFolder(system, scratchDir, (at) => limitsIn(system.trees, at, source, particulars, abilities));
}
