// What follows the edits of a file: variables are exported, and a file that has lost its last key is deleted.
import { actionOf } from '../../manifest/key-rules.js';
import type { KeyPath, ResolvedPlan } from '../../manifest/model.js';
import type { Document } from '../../formats/format.js';
import { describeContainer } from '../../stores/index.js';
import type { Files } from '../../system/files.js';
import type { Content } from '../content.js';
import type { OpenContainer, PlannedKey } from '../model.js';
import { placesOf } from '../planned-key.js';
import { isShellFile } from './given-value.js';
import type { PlannedEdit } from './planned-edit.js';

/** Marks the files of stores with `removeWhenEmpty`. A file behind a link stays, because the link would lead nowhere. */
export function markRemovableFiles(keys: readonly PlannedKey[], { stores }: ResolvedPlan, files: Files): void {
  const removable = [...stores].filter(
    ([, { removeWhenEmpty, path = '' }]) => removeWhenEmpty && files.stat(path)?.kind !== 'link',
  );
  const ids = new Set(removable.map(([id]) => id));
  for (const { location, slot } of ids.size > 0 ? keys.flatMap(placesOf) : []) {
    if (ids.has(location.store)) slot.container.removeWhenEmpty = true;
  }
}

/** A container's content once `removeWhenEmpty` and the exports of a shell file are seen to. */
export async function finishFile(
  open: OpenContainer,
  content: Content,
  edits: readonly PlannedEdit[],
): Promise<Content> {
  if (content === undefined) return content;
  const removed = open.removeWhenEmpty ? edits.filter(({ value }) => value === undefined) : [];
  if (removed.length > 0 && isEmptied(open.parse(content), open.named.format, removed)) return undefined;
  const given = isShellFile(open.named) ? edits.filter(({ key }) => actionOf(key.entry) === 'set') : [];
  if (given.length === 0) return content;
  const { exportVariables } = await import('../../formats/lines/export.js');
  const names = given.flatMap(({ place }) => place.slot.key.slice(0, 1));
  return exportVariables(content, describeContainer(open.named), names);
}

/** Whether all that is left is comments, and the objects that held the removed keys. */
function isEmptied(document: Document, format: string, removed: readonly PlannedEdit[]): boolean {
  const parents = new Set(
    removed.flatMap(({ place: { slot } }) => slot.key.map((_, length) => JSON.stringify(slot.key.slice(0, length)))),
  );
  function isEmpty(key: KeyPath): boolean {
    if (!parents.has(JSON.stringify(key))) return false;
    const names = document.members?.(key)?.names;
    return names ? names.every((name) => isEmpty([...key, name])) : (document.get(key) ?? null) === null;
  }
  return isEmpty([]) && !hasOtherContent(document.text ?? '', format);
}

/** A file can matter without a key: it may run commands, include other files, or hold further YAML documents. */
function hasOtherContent(text: string, format: string): boolean {
  if (['json', 'toml', 'plist'].includes(format)) return false;
  const filled = (part: string) => part.split(/\r?\n/).filter((line) => !/^\s*(#|$)/.test(line));
  if (format === 'yaml')
    return text.split(/^(?:---|\.\.\.)(?=\s|$)/m).filter((part) => filled(part).length > 0).length > 1;
  return filled(text).some((line) => format !== 'ini' || !/^\s*(;|\[.*\]\s*$)/.test(line));
}
