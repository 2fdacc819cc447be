import type { Cursor } from '../text/cursor.js';
import { addMember } from '../tree.js';
import {
  addRepeatable,
  isLiteral,
  literalHeader,
  openSection,
  settingLines,
  splitAtEquals,
  trimBlanks,
  type Dialect,
  type LineNode,
} from './dialect.js';

/** In the files of networkd, each of these headers starts another object. They must not be read as one section. */
const separateSection =
  /^(Address|Route|RoutingPolicyRule|NextHop|Neighbor|WireGuardPeer|DHCPServerStaticLease|BridgeVLAN|BridgeFDB|IPv6Prefix)$/;

const continues = (line: string): boolean => line.endsWith('\\') && line.replaceAll('\\\\', '').endsWith('\\');

/** Adds the lines that follow a backslash. It counts as a space, and comments between the lines are skipped. */
function readRest(cursor: Cursor, node: LineNode & { value: string }): void {
  let line = cursor.text.slice(node.start, cursor.at - 1);
  let value = '';
  while (continues(line)) {
    if (cursor.done) throw cursor.expected('the rest of a value');
    if (cursor.match(/[ \t]*[#;][^\n]*\n/y)) continue;
    value += `${line.slice(0, -1)} `;
    line = cursor.until('\n', 'a line');
    if (trimBlanks(line) !== '') node.end = cursor.source.blankStart(cursor.at - 1);
  }
  node.value = trimBlanks(value + line);
}

function read(cursor: Cursor, root: LineNode): void {
  let section: LineNode | undefined;
  for (const { start, text } of settingLines(cursor, /^[#;]/)) {
    if (text.startsWith('[')) {
      if (!text.endsWith(']')) throw cursor.damaged('a section header is not closed, or has text after it', start);
      const [name, header] = [text.slice(1, -1), { start, end: start + text.length }];
      if (separateSection.test(name) && root.members?.has(name)) {
        addMember(root.members, { name, ...header, node: { ...header, members: new Map(), headers: [] } });
      }
      section = openSection(root, name, header);
      continue;
    }
    const { name, node } = splitAtEquals(start, text);
    readRest(cursor, node);
    // systemd ignores a line without `=`, and one before the first section.
    if (section && name && node.separator) addRepeatable(section, name, start, node);
  }
}

/** Unit files, and systemd's other configuration. Quotes, `%` and `$` are text, as each setting has its own rules. */
export const systemd: Dialect = {
  read,
  depth: [2, 2],
  shape: 'a key is [section, name]',
  separator: '=',
  repeats: () => true,
  header: (section) => (/["'\\\t]/.test(section) ? undefined : literalHeader(section)),
  name: (name) => (/^\w[\w.-]*$/.test(name) ? name : undefined),
  value: (value) =>
    isLiteral(value) && !continues(value) && !/\p{Noncharacter_Code_Point}/u.test(value) ? value : undefined,
};
