import type { KeyPath } from '../../values/key-path.js';
import type { Cursor } from '../text/cursor.js';
import {
  addEntry,
  addRepeatable,
  isLiteral,
  openSection,
  settingLines,
  type Dialect,
  type LineNode,
  type Spot,
} from './dialect.js';

const repeats = (name: string): boolean =>
  /^(acceptenv|(allow|deny)(users|groups)|certificatefile|(dynamic|local|remote)forward|host(certificate|key)|identityfile|include|listenaddress|port|sendenv|subsystem)$/.test(
    name,
  );

/** These take the rest of the line as it is, even a `#`. */
const takesLine = (name: string): boolean =>
  /^((authorizedkeys|authorizedprincipals|force|knownhosts|local|proxy|remote)command|versionaddendum)$/.test(name);

/** The value of these is the text of all their arguments, quotes included. */
const takesSeveral = (name: string): boolean =>
  /^((accept|send|set)env|(allow|deny)(users|groups)|addkeystoagent|authenticationmethods|authorizedkeysfile|canonicaldomains|canonicalizepermittedcnames|channeltimeout|(global|user)knownhostsfile|include|ipqos|listenaddress|(local|remote)forward|logverbose|permit(listen|open|remoteopen)|persourcepenalties|proxyjump|pubkeyauthoptions|rekeylimit|subsystem)$/.test(
    name,
  );

/** The arguments before a comment, and the length of their text. Undefined when a quote is not closed. */
function splitArguments(text: string): { found: string[]; length: number } | undefined {
  const found: string[] = [];
  let [length, quote, isOpen] = [0, '', false];
  for (let at = 0; at < text.length && (isOpen || text[at] !== '#'); at++) {
    let character = text.charAt(at);
    if (!quote && /[ \t]/.test(character)) {
      isOpen = false;
      continue;
    }
    if (character === '\\' && (quote ? /["'\\]/ : /["'\\ ]/).test(text.charAt(at + 1))) character = text.charAt(++at);
    else if (quote ? character === quote : /["']/.test(character)) [quote, character] = [quote ? '' : character, ''];
    found.push((isOpen ? (found.pop() ?? '') : '') + character);
    [length, isOpen] = [at + 1, true];
  }
  return quote ? undefined : { found, length };
}

/** A block is named by its line, such as `Host example`. Only the keyword ignores case. */
function foldPart(part: string): string {
  const [, keyword, patterns] = /^(host|match)[ \t]+(.*)$/is.exec(part) ?? [];
  if (!keyword || patterns === undefined) return part.toLowerCase();
  return `${keyword.length === 4 ? 'Host' : 'Match'} ${patterns.replace(/[ \t]+/g, ' ')}`;
}

function read(cursor: Cursor, root: LineNode): void {
  let section = root;
  for (const { start, text } of settingLines(cursor, /^#/)) {
    const [lead, spelt, separator] = /^([A-Za-z][A-Za-z\d]*)([ \t]*=[ \t]*|[ \t]+)/.exec(text) ?? [];
    if (!lead || !spelt) throw cursor.damaged('`Keyword value` is expected here', start);
    const [name, rest] = [spelt.toLowerCase(), text.slice(lead.length)];
    const split = takesLine(name) ? { found: [rest], length: rest.length } : splitArguments(rest);
    if (!split) throw cursor.damaged('a quote is never closed', start);
    const [written, end] = [rest.slice(0, split.length), start + lead.length + split.length];
    if (name === 'host' || name === 'match') {
      const title = foldPart(`${name} ${written}`);
      // The first value wins, so a new block goes above a last block that is for all hosts.
      if (/^(Host \*|Match all)$/i.test(title)) root.newSectionsAt ??= start;
      else root.newSectionsAt = undefined;
      section = openSection(root, title, { start, end });
      continue;
    }
    const value = split.found.length === 1 && !takesSeveral(name) ? split.found[0] : written;
    const node = { start: start + lead.length, end, value, separator };
    (repeats(name) ? addRepeatable : addEntry)(section, name, start, node);
  }
}

function value(text: string, { name, commented }: Spot): string | undefined {
  if (text === '' || !isLiteral(text.replace(/^ +| +$/g, ''))) return undefined;
  if (!takesLine(name) && !takesSeveral(name)) {
    return /^[\w./:@+,%*~^!-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`;
  }
  // OpenSSH splits every line, and stops at a quote that is not closed.
  const split = isLiteral(text) && !/^[=#]/.test(text) ? splitArguments(text) : undefined;
  if (takesLine(name)) return split && !commented ? text : undefined;
  return split?.length === text.length ? text : undefined;
}

function header(section: string): string | undefined {
  const isBlock = /^(host|match) +[^ =]/i.test(section) && isLiteral(section);
  return isBlock && splitArguments(section)?.length === section.length ? section : undefined;
}

const regroup = (key: KeyPath): KeyPath =>
  key.length > 1 && /^(host|match)$/i.test(key[0] ?? '') ? [key.slice(0, 2).join(' '), ...key.slice(2)] : key;

/** OpenSSH's `sshd_config` and `ssh_config`. A `Host` or `Match` block is a section. */
export const ssh: Dialect = {
  read,
  depth: [1, 2],
  shape: 'a key is a keyword, or [Host NAME, keyword], or [Match CRITERIA, keyword]',
  separator: ' ',
  indent: '    ',
  keepsStrayReturns: true,
  repeats,
  header,
  name: (name) => (/^(?!(host|match)$)[a-z][a-z\d]*$/i.test(name) ? name : undefined),
  value,
  regroup,
  fold: (key) => key.map(foldPart),
};
