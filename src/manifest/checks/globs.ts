import { quoted } from '../../errors/suggest.js';
import type { DirectoryEntry } from '../model.js';
import { type ManifestSpot, type ProblemList, within } from '../report.js';

const example = `Write globs relative to "path", such as match: '*' and exclude: ['*.tmp', fontconfig].`;

/** How many names deep a glob can reach. */
export const depthOf = (glob: string): number => (glob.includes('**') ? Infinity : glob.split('/').length);

function faultIn(glob: string): string | undefined {
  if (/^(\/|~\/)/.test(glob)) return 'is not relative';
  if (/^!(?!\()/.test(glob)) return 'begins with "!"; list what should stay under "exclude"';
  if (glob.split('/').some((name) => ['', '.', '..'].includes(name))) return 'has an empty name, "." or ".." in it';
  // Escaped characters and whole classes stand for themselves.
  let brackets = glob.replace(/\\.|\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]/gs, '').replace(/[^[(){}]/g, '');
  for (let before; before !== brackets;) [before, brackets] = [brackets, brackets.replace(/\(\)|\{\}/g, '')];
  return brackets === '' ? undefined : `has an unmatched ${quoted(brackets.charAt(0))}; put "\\" before a literal one`;
}

/** Checks an entry's `match` and `exclude`. */
export function checkGlobs({ match, exclude }: DirectoryEntry, site: ManifestSpot, report: ProblemList): void {
  if (!match) {
    if (exclude) report.add(within(site, 'exclude'), 'MISSING_FIELD', '"exclude" needs a "match"', example, 'name');
    return;
  }
  const deepest = Math.max(...match.map((glob) => (glob.includes('${') ? Infinity : depthOf(glob))));
  for (const [field, globs = []] of [['match', match] as const, ['exclude', exclude] as const]) {
    for (const [index, glob] of globs.entries()) {
      const at = globs.length > 1 ? within(site, field, index) : within(site, field);
      const fault = faultIn(glob);
      const names = glob.replace(/\$?\{[^}]*\}/g, 'x').split('/');
      if (fault) report.add(at, 'INVALID_VALUE', `the glob ${quoted(glob)} ${fault}`, example);
      else if (names.filter((name) => name !== '**').length > deepest) {
        const hint = `A match moves whole. To leave a part of one behind, match its parts, such as match: '*/*'.`;
        report.add(at, 'INVALID_VALUE', `${quoted(glob)} lies inside a match, so it would exclude nothing`, hint);
      }
    }
  }
}
