import { describe, expect, test } from 'vitest';
import { edited, object, remove, set } from './documents.js';

const plist = (content) => `<plist>\n${content}\n</plist>\n`;
const nested = object({ k: ['x', object({ a: 1n, b: 1 })] });

// prettier-ignore
const cases = {
  json: [
    ['a new file', undefined, [set('a/b', [1])], '{\n  "a": {\n    "b": [\n      1.0\n    ]\n  }\n}\n'],
    ['a minified file', '{"a":[1,22]}', [set('b/c', 1n)], '{"a":[1,22],"b":{"c":1}}'],
    ['the comma goes before a comment', '{\n  "a": 1 // c\n}', [set('b', 2n)], '{\n  "a": 1, // c\n  "b": 2\n}'],
    ['trailing commas are a habit', '{\n\t"a": 1,\n}', [set('b', 2n)], '{\n\t"a": 1,\n\t"b": 2,\n}'],
    ['comments around a removed key', '{\n  "a": 1, // c\n  // d\n  "b": /* e */ 2 // f\n}', [remove('b')], '{\n  "a": 1 // c\n  // d\n  /* e */ // f\n}'],
    ['the first key of a line', '{ "a": 1, "b": 2 }', [remove('a')], '{ "b": 2 }'],
    ['the last key of all', '{\n  "a": 1\n}', [remove('a')], '{}'],
    ['only comments', '// c\n', [set('a', true)], '// c\n{\n  "a": true\n}\n'],
    ['an object over an object', '{ "o": { "a": 1 /* c */, "b": 2 } }', [set('o', object({ a: 3n }))], '{ "o": { "a": 3 /* c */ } }'],
    ['a number beyond any double', '{"a":1e999}', [set('b', 1e21)], '{"a":1e999,"b":1.0e+21}'],
  ],
  plist: [
    ['an empty dictionary', plist('<dict/>'), [set('a&', 1)], plist('<dict>\n\t<key>a&amp;</key>\n\t<real>1.0</real>\n</dict>')],
    ['one line', plist('<dict><key>a</key><true/></dict>'), [set('b', [])], plist('<dict><key>a</key><true/><key>b</key><array/></dict>')],
    ['an empty plist', '<plist/>', [set('a', false)], '<plist>\n<dict>\n\t<key>a</key>\n\t<false/>\n</dict>\n</plist>'],
    ['a newline among CRLFs', '<dict><key>a</key><true/></dict>\r\n', [set('a', '\n\r')], '<dict><key>a</key><string>&#10;&#13;</string></dict>\r\n'],
  ],
  yaml: [
    ['a new file', undefined, [set('n', nested)], '"n":\n  k:\n    - x\n    - a: 1\n      b: 1.0\n'],
    ['what YAML 1.1 would misread', '', [set('a', 'no'), set('b', '12:30'), set('c', 1e21)], 'a: "no"\nb: "12:30"\nc: 1.0e+21\n'],
    ['a key left blank', 'a: # c\nb: 1\n', [set('a/x', 1n)], 'a: # c\n  x: 1\nb: 1\n'],
    ['the last key of a mapping', 'a: # c\n  x: 1 # d\n', [remove('a/x')], 'a: {} # c\n  # d\n'],
    ['a block scalar', 'a: | # c\n  x\nb: 1\n', [remove('a')], '# c\nb: 1\n'],
    ['a list stays on its line', 'a: [x] # c\n', [set('a', ['y', 'z'])], 'a: ["y", z] # c\n'],
    ['document markers', '---\n# c\n...\n', [set('a', 1n)], '---\n# c\na: 1\n...\n'],
    ['a merged key is overridden', 'a: &a {x: 1}\nb:\n  <<: *a\n', [set('b/x', 2n)], 'a: &a {x: 1}\nb:\n  <<: *a\n  x: 2\n'],
    ['an alias is replaced', 'a: &a 1\nb: *a\n', [set('b', 2n)], 'a: &a 1\nb: 2\n'],
    ['an unknown tag nearby', 'a: !secret x\n', [set('b', null)], 'a: !secret x\nb: null\n'],
    ['a block scalar ends the file', 'a: |\n  x', [set('b', 1n)], 'b: 1\na: |\n  x'],
    ['a block scalar comes to end the file', 'a: |\n  x\nb: 1', [remove('b')], 'a: |\n  x\n'],
  ],
  toml: [
    ['a new file', undefined, [set('t/n', nested), set('a', 1)], 'a = 1.0\n\n[t.n]\nk = ["x", { a = 1, b = 1.0 }]\n'],
    ['a first top-level key', '# c\n\n# d\n[t]\n', [set('a', 1n)], '# c\n\na = 1\n# d\n[t]\n'],
    ['dotted keys', 'a.b = 1\nz = 1\n', [set('a/c', 2n)], 'a.b = 1\na.c = 2\nz = 1\n'],
    ['the last dotted key', 'a.b = 1\nz = 1\n', [remove('a/b')], 'z = 1\n\n[a]\n'],
    ['a parent without a header', '[a.b]\n', [set('a/x', 1n)], '[a.b]\n\n[a]\nx = 1\n'],
    ['an inline table', 't = { a.b = 1, z = 2 }\n', [set('t/a/c', 2n), remove('t/z')], 't = { a.b = 1, a.c = 2 }\n'],
    ['a scattered table', '[a]\n# c\nx = 1\n[b]\n[[a.l]]\ny = 1 # d\n', [remove('a')], '# c\n[b]\n# d\n'],
  ],
  'ini plain': [
    ['the habit of the file', '[a]\nx=1\n\n[b]\n', [set('a/y', '#2'), set('c/z', '')], '[a]\nx=1\ny=#2\n\n[b]\n\n[c]\nz=\n'],
    ['several lines', '[a]\nx = 1\n', [set('a/x', '\none\ntwo')], '[a]\nx = \n    one\n    two\n'],
    ['a name alone, a blank value', '[a]\nx\ny =\n', [set('a/x', '1'), set('a/y', '2')], '[a]\nx = 1\ny = 2\n'],
    ['a section opened twice', '[a]\nx=1\n[b]\n[a]\ny=2\n', [remove('a')], '[b]\n'],
  ],
  'ini git': [
    ['the spelling given', undefined, [set(['core.autoCRLF'], 'input')], '[core]\n\tautoCRLF = input\n'],
    ['another case', '[User]\n\tName = a\n', [set('user/name', ' b;')], '[User]\n\tName = " b;"\n'],
    ['a subsection beside a key', '[color]\n\tdiff = auto\n', [set('color/diff/meta', 'a\nb')], '[color]\n\tdiff = auto\n\n[color "diff"]\n\tmeta = a\\nb\n'],
  ],
  'ini npmrc': [
    ['a list', 'a[]=1\nb=2\n', [set('a', ['x', 'y;'])], 'a[]=x\na[]="y;"\nb=2\n'],
    ['quotes must end their line', 'a=1 ; c\n', [set('a', '#')], 'a="#"\n ; c\n'],
  ],
  'ini aws': [
    ['nested settings', '[p]\nr = 1\n', [set('p/s3/a', '1')], '[p]\nr = 1\ns3 =\n  a = 1\n'],
    ['one more nested setting', '[p]\ns3 =\n    a = 1\n', [set('p/s3/b', '2'), set('p/r', '3')], '[p]\ns3 =\n    a = 1\n    b = 2\nr = 3\n'],
    ['the last nested setting', '[p]\ns3 =\n  a = 1\n', [remove('p/s3/a')], '[p]\n'],
  ],
  'dotenv dotenv': [['quotes', 'export A=1\n', [set('B', '$x #'), set('C', "it's\n")], `export A=1\nexport B='$x #'\nexport C="it's\\n"\n`]],
  'dotenv shell': [['quotes', 'A=$(x)\nrun it\n', [set('A', '~'), set('B', "it's")], `A='~'\nB='it'\\''s'\nrun it\n`]],
};

describe.each(Object.entries(cases))('%s', (name, rows) => {
  const [format, dialect] = name.split(' ');
  test.each(rows)('%s', (_, before, edits, after) => {
    expect(edited({ format, dialect }, before, ...edits)).toBe(after);
  });
});
