// One file of each kind, with what its editor is most likely to damage. Every comment starts with "note".

const xml = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
\t<key>numbers</key>
\t<array>
\t\t<real>1e21</real>
\t\t<real>1.0</real>
\t\t<integer>9007199254740993</integer>
\t\t<date>2020-01-02T03:04:05Z</date>
\t\t<data>
\t\tAAEC
\t\t</data>
\t</array>
\t<key>empty</key>
\t<dict/>
\t<key>main</key>
\t<dict>
\t\t<!-- note above -->
\t\t<key>name</key> <!-- note beside -->
\t\t<string>hunter2</string>
\t\t<key>other</key>
\t\t<string>caf&#233; <![CDATA[<&>]]></string>
\t</dict>
</dict>
</plist>
`;

// Python's plistlib wrote this from {main: {name, other}, numbers: [1e21, 1.0, 2**53 + 1, a date, data, a UID], empty: {}}.
const binary = Buffer.from(
  'YnBsaXN0MDDTAQIDBAkQVG1haW5XbnVtYmVyc1VlbXB0edIFBgcIVG5hbWVVb3RoZXJXaHVudGVyMmQAYwBhAGYA6aYKCwwNDg8jREsa5Nbi71AjP/AAAAAAAAATACAAAAAAAAEzQcHeypKPzWhDAAECgAfQCA8UHCInLDI6Q0pTXGVucnQAAAAAAAABAQAAAAAAAAARAAAAAAAAAAAAAAAAAAAAdQ==',
  'base64',
);

const json = `// note at the top
{
\t"numbers": [1e21, 1.0, 9007199254740993, [1,22]],
\t"empty": {},
\t"inline": { "a": 1, /* note within */ "b": 2 },
\t"main": {
\t\t// note above
\t\t"name": "hunter2", // note beside
\t\t"other": "café" // note at the end
\t},
}
`;

const yaml = `# note at the top
---
numbers: [1e21, 1.0,   9007199254740993]
empty: {}
inline: { a: 1, b: 'two' }
list:
- one
-   two: 2
text: |+ # note on a header
    kept

main: # note on a parent
    # note above
    name: hunter2 # note beside
    other: >-
        café
        au lait
# note at the end
`;

const toml = `# note at the top
numbers = [1e21, 1.0,   9007199254740993, 0xff, 2020-01-02T03:04:05.123456+02:00, 07:32:00]
inline = { a = 1, b.c = 'two', b.d = 3 }
dotted.a = 1
empty = {}
dotted.b.c = """
two"""

[deep.er.est]
a = 1

[[list]] # note on a header
a = 1
[list.inner]
[[list]]

[main]
  # note above
  name  = "hunter2" # note beside
  other = 'café'
`;

const plain = `; note at the top
top = level

[paths]
search: one
    two
flag

[main]
# note above
name = hunter2
other = café ; all of this
`;

const git = `# note at the top
[color]
\tdiff = auto
[color "diff"] meta = yellow
[alias]
\tlg = "log --format='%h; %s'" \\
\t\t--graph
\tflag
[main]
\t# note above
\tname = hunter2 ; note beside
\tother = café
`;

const npmrc = `; note at the top
//registry.example/:_authToken=abc
ca[]=one
ca[]="two"
flag

[main]
# note above
name=hunter2 ; note beside
other="café"
`;

const aws = `# note at the top
[profile work]
region = eu-west-1
s3 =
  max_concurrent_requests = 20
output = json

[main]
; note above
name = hunter2
other = café
`;

const dotenv = `# note at the top
EMPTY=
export LINES="one
two"
SPACED = some words
# note above
name=hunter2 # note beside
other='café'
`;

const shell = `#!/bin/sh
export SEARCH="$HOME/bin:$(echo ")")"
if [ -n "$DEBUG" ]; then
  LEVEL=9
fi
: <<END
name=not this one
END
# note above
name=hunter2 # note beside
other=caf'é'
`;

const main = (comment, beside = '') => `[main]\n${comment} note above\nname = hunter2${beside}\nother = café\n`;

/** The dialects that test/system/dialects.test.js has judged by their programs. */
const programs = {
  mysql: `# note at the top\n[mysqld]\nskip-networking\npassword = "a#b"\n\n${main(';', ' # note beside')}`,
  php: `; note at the top\nextension = a\nextension = b\npath = ".:\${HOME}"\n\n${main(';', ' ; note beside')}`,
  systemd: `# note at the top\n[Service]\nExecStart=\nExecStart=/bin/app \\\n  --port=80\n\n${main('#')}`,
  samba: `# note at the top\n[global]\nworkgroup = A\n   idmap config * : range = 1-9\n\n${main(';')}`,
  kde: `# note at the top\n[Applets][3]\nName[de]=\\sUhr\n\n${main('#')}`,
  supervisor: `; note at the top\n[program:a]\ncommand=%(here)s/a 5%%\n  b\n\n${main(';', ' ; note beside')}`,
  postgresql: `# note at the top\nport 5432\n# note above\nname = 'hunter2' # note beside\nother = 'café'\ninclude_dir 'conf.d'\n`,
  redis: `# note at the top\nsave 900 1\nsave 60 1000\n# note above\nname hunter2\nother "café"\n`,
  ssh: `# note at the top\nPort=22\n# note above\nname hunter2 # note beside\nother "café"\n\nHost a b\n  User me\n`,
  java: `! note at the top\nlong\\ name : one, \\\n  two\n# note above\nname=hunter2\nother=café\n`,
};
const formatOf = { postgresql: 'conf', redis: 'conf', ssh: 'conf', java: 'properties' };

const inMain = (name) => ['main', name];
const atTop = (name) => [name];

/** `key(name)` is a place for a string; `key('name')` holds "hunter2". `typed` kinds hold more than strings. */
export const kinds = [
  { id: 'XML plist', format: 'plist', text: xml, key: inMain, typed: true },
  { id: 'binary plist', format: 'plist', bytes: binary, key: inMain, typed: true },
  { id: 'JSON', format: 'json', text: json, key: inMain, typed: true },
  { id: 'YAML', format: 'yaml', text: yaml, key: inMain, typed: true },
  { id: 'TOML', format: 'toml', text: toml, key: inMain, typed: true },
  { id: 'plain INI', format: 'ini', dialect: 'plain', text: plain, key: inMain },
  { id: 'git', format: 'ini', dialect: 'git', text: git, key: inMain },
  { id: 'npmrc', format: 'ini', dialect: 'npmrc', text: npmrc, key: inMain },
  { id: 'AWS', format: 'ini', dialect: 'aws', text: aws, key: inMain },
  { id: 'dotenv', format: 'dotenv', dialect: 'dotenv', text: dotenv, key: atTop },
  { id: 'shell', format: 'dotenv', dialect: 'shell', text: shell, key: atTop },
  ...Object.entries(programs).map(([dialect, text]) => {
    const format = formatOf[dialect] ?? 'ini';
    return { id: dialect, format, dialect, text, key: format === 'ini' ? inMain : atTop, hasOwnJudge: true };
  }),
].map((kind) => ({ ...kind, bytes: kind.bytes ?? Buffer.from(kind.text) }));

/** It is only read, so it is not among the kinds. */
export const openStep = `// note at the top
{ main = { name = hunter2; "other key" = "caf\\U00e9\\n"; }; list = (1, <00 ff>, ); __proto__ = x; }
`;
