// A line can be read back as it was written, and still not have the effect that its author expects.
import type { KeyPath } from '../../values/key-path.js';
import type { KeyUse } from '../format.js';
import { showKey } from '../refusals.js';
import type { Source } from '../text/source.js';
import { membersInOrder, type Member } from '../tree.js';
import type { Dialect, LineNode } from './dialect.js';

interface LineFile {
  readonly dialectName: string;
  readonly dialect: Dialect;
  readonly source: Source;
  readonly root: LineNode;
}

/** The sections in which a name is the same setting as at this key. The empty name is the top of the file. */
function rivalSections({ dialectName, root }: LineFile, own: string): string[] {
  if (dialectName === 'samba') return own === '' || own === 'global' ? ['', 'global'] : [];
  if (dialectName === 'ssh') return own.startsWith('Host ') ? ['', 'Host *', 'Match all'] : [];
  const isGeneral = (name: string) => !/^(PATH|HOST)=/i.test(name);
  return dialectName === 'php' && isGeneral(own) ? ['', ...(root.members?.keys() ?? [])].filter(isGeneral) : [];
}

/** Another line that sets the same thing, and that the program prefers. */
function overriding(file: LineFile, key: KeyPath, vacated: readonly KeyPath[]): Member<LineNode> | undefined {
  const { dialectName, dialect, root } = file;
  const [own, name] = [key.length > 1 ? (key[0] ?? '') : '', key.at(-1) ?? ''];
  if (dialect.repeats?.(name)) return undefined;
  const sectionOf = (title: string) => (title === '' ? root : root.members?.get(title)?.node);
  const at = sectionOf(own)?.members?.get(name)?.start ?? sectionOf(own)?.start ?? root.newSectionsAt ?? Infinity;
  const leaves = (title: string) =>
    vacated.some((gone) => gone.every((part, index) => part === (title === '' ? [name] : [title, name])[index]));
  return (
    rivalSections(file, own)
      .filter((title) => title !== own && !leaves(title))
      .flatMap((title) => sectionOf(title)?.members?.get(name) ?? [])
      // OpenSSH takes the first value. The others take the last.
      .find(({ start, node }) => !node.members && (dialectName === 'ssh' ? start < at : start > at))
  );
}

/** Warns if a key would lose its effect, or change its meaning. The keys of `use` are in the dialect's own form. */
export function reviewEffect(file: LineFile, { key, written, leaves, vacated = [], changesDialect }: KeyUse): string[] {
  const { dialectName, source, root } = file;
  const warnings: string[] = [];
  const rival = written === undefined ? undefined : overriding(file, key, vacated);
  if (rival) {
    warnings.push(
      `${source.where(rival.start)} also sets ${showKey([rival.name])}, and wins over the value at ${showKey(key)}. Change that line instead, or remove it.`,
    );
  }
  if (dialectName === 'systemd' && changesDialect && /%[a-z]/i.test(String(written).replaceAll('%%', ''))) {
    warnings.push(
      `${source.name}: the new value of ${showKey(key)} has a \`%\` before a letter, which systemd replaces. For a percent sign, write \`%%\` with a \`transform\`.`,
    );
  }
  if (dialectName === 'samba' && leaves && key.length === 1) {
    for (const { node } of membersInOrder(root.members)) {
      const copy = node.members?.get('copy');
      if (!copy || String(copy.node.value).toLowerCase() !== key[0]) continue;
      warnings.push(
        `${source.where(copy.start)} still copies the share ${showKey(key)}, which this run takes away. Change that line too.`,
      );
    }
  }
  return warnings;
}
