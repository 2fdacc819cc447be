import { Foreign } from '../../values/value.js';
import { membersInOrder } from '../tree.js';
import type { Dialect, LineNode } from './dialect.js';
import { plain, readLines } from './plain.js';

const computed = 'expression of Supervisor';
/** `%(here)s` and its like stay as they are. Any other `%` is doubled in the file. */
const percent = /%\(\w+\)[-#0 +]*\d*[sd]|%/g;

const encode = (value: string): string => value.replace(percent, (found) => (found === '%' ? '%%' : found));

function decodeValues(section: LineNode): void {
  for (const { node } of membersInOrder(section.members)) {
    if (typeof node.value !== 'string') decodeValues(node);
    // As a string, this would be written back as a reference.
    else if (/%%\(\w+\)[-#0 +]*\d*[sd]/.test(node.value)) node.value = new Foreign(computed, node.value);
    else node.value = node.value.replaceAll('%%', '%');
  }
}

const hasComment = (text: string): boolean => /(^|\s)[#;]/.test(text);

/** `supervisord.conf`: `configparser` with comments after values. */
export const supervisor: Dialect = {
  read(cursor, root) {
    readLines(cursor, root, { ignoresCase: true, inlineComments: true });
    decodeValues(root);
  },
  depth: [2, 2],
  shape: 'a key is [section, name]',
  separator: '=',
  computed,
  header: (section) => (hasComment(section) ? undefined : plain.header?.(section)),
  name: (name) => (hasComment(name) ? undefined : plain.name(name)),
  value: (value, spot) => (hasComment(value) ? undefined : plain.value(encode(value), spot)),
  fold: (key) => key.map((part, index) => (index === 1 ? part.toLowerCase() : part)),
};
