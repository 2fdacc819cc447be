// Stores of a given size in each format. All hold the same records, and the setting `app.old`.
import { execFileSync } from 'node:child_process';

const fieldsOf = (number) => ({
  id: number,
  title: `Item number ${number}`,
  path: `/srv/library/${number % 97}/item-${number}.dat`,
  visits: (number * 7919) % 1000,
  pinned: number % 3 === 0,
});

const lines = (fields, line) =>
  Object.entries(fields)
    .map(([name, value]) => `${line(name, value)}\n`)
    .join('');

function plistValue(value) {
  if (typeof value === 'boolean') return `<${value}/>`;
  return typeof value === 'number' ? `<integer>${value}</integer>` : `<string>${value}</string>`;
}

const sections = (text) => (name, fields) =>
  `[${name}]\n${lines(fields, (field, value) => `${field} = ${text(value)}`)}\n`;
const flat = (between, separator) => (name, fields) =>
  lines(fields, (field, value) => `${name}${between}${field}${separator}${String(value).replaceAll(' ', '-')}`);

const xmlPlist = {
  type: 'plist',
  head: '<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n',
  record: (name, fields) =>
    `\t<key>${name}</key>\n\t<dict>\n${lines(fields, (field, value) => `\t\t<key>${field}</key>\n\t\t${plistValue(value)}`)}\t</dict>\n`,
  tail: '</dict>\n</plist>\n',
};

const toBinary =
  'import plistlib,sys; sys.stdout.buffer.write(plistlib.dumps(plistlib.loads(sys.stdin.buffer.read()), fmt=plistlib.FMT_BINARY))';

/** How each format writes a record. `key` gives the path of a field of the record `app`. */
export const storeFormats = {
  json: {
    head: '{\n',
    record: (name, fields) => `  "${name}": ${JSON.stringify(fields, null, 2).replaceAll('\n', '\n  ')}`,
    between: ',\n',
    tail: '\n}\n',
  },
  yaml: { record: (name, fields) => `${name}:\n${lines(fields, (field, value) => `  ${field}: ${value}`)}` },
  toml: { record: sections(JSON.stringify) },
  ini: { record: sections(String) },
  dotenv: { record: flat('_', '='), key: (field) => [`app_${field}`] },
  conf: { dialect: 'redis', record: flat('_', ' '), key: (field) => [`app_${field}`] },
  properties: { record: flat('.', '='), key: (field) => [`app.${field}`] },
  plist: xmlPlist,
  // A record takes about half of the bytes that it takes in XML.
  bplist: {
    ...xmlPlist,
    scale: 2.1,
    convert: (input) => execFileSync('python3', ['-c', toBinary], { input, maxBuffer: Infinity }),
  },
};

/** A store of about `size` bytes, with the record `app` in its middle. */
export function storeOf({ head = '', record, between = '', tail = '', scale = 1, convert = Buffer.from }, size) {
  const records = [];
  for (let length = 0; length < size * scale; length += records.at(-1).length + between.length)
    records.push(record(`item${records.length}`, fieldsOf(records.length)));
  records.splice(records.length >> 1, 0, record('app', { old: 'moved-value', kept: 'kept-value' }));
  return convert(head + records.join(between) + tail);
}
