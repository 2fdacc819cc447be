import { describe, expect, test } from 'vitest';
import { revert } from '../../src/keys/run/rewrite.js';
import { dialectByName } from '../../src/stores/types/known-names.js';
import { Foreign } from '../../src/values/value.js';
import { edited, open, refusal, remove, set } from './documents.js';

function kindOf(name) {
  const [format, dialect] = name.split(' ');
  return { format, dialect };
}
const keyOf = (key) => set(key).key;
const textOf = (bytes) => Buffer.from(bytes).toString();

/** The two edits of a move. */
const move = (giver, from, taker, to) => [
  { key: keyOf(to), value: giver.get(keyOf(from)), from: { document: giver, key: keyOf(from) } },
  { key: keyOf(from), value: undefined, to: { document: taker, key: keyOf(to) } },
];

// prettier-ignore
test.each([
  ['ini mysql', '[A]\nskip-x\n', 'a/skip_x', true],
  ['ini mysql', '[a]\nPORT=1\n', 'a/port', '1'],
  ['ini mysql', '[a]\np = ab#cd\n', 'a/p', 'ab'],
  ['ini mysql', '[a]\nreplicate-do-db=x\nreplicate_do_db=y\n', 'a/replicate-do-db', ['x', 'y']],
  ['ini php', 'a = Off ; no\n', 'a', ''],
  ['ini php', 'a = "C:\\php\\"\n', 'a', 'C:\\php\\'],
  ['ini php', 'a = x y "z" \'$\'\n', 'a', 'x yz$'],
  ['ini php', 'a = ${HOME}/x\n', 'a', new Foreign('expression of PHP', '${HOME}/x')],
  ['ini php', 'a[] = 1\n', 'a', ['1']],
  ['ini systemd', '[S]\nA=\nB=1\n[S]\nA=x \\\n;c\n y\n', 'S/A', ['', 'x   y']],
  ['ini samba', '[Global]\n\tIdmap  Config * : range = 1 ; 2\n', 'global/idmap config * : range', '1 ; 2'],
  ['ini kde', '[A][3][$i]\nk[$e]=\\s$HOME\\xc3\\xa9\n', 'A/3/k', ' $HOMEé'],
  ['ini supervisor', '[a]\nK=5%% %(here)s ; c\n', 'a/k', '5% %(here)s'],
  ['ini git', '[remote "origin"]\nurl = x\n', 'remote "origin"/url', 'x'],
  ['conf postgresql', "A 'it''s\\n' # c\n", 'a', "it's\n"],
  ['conf redis', 'save ""\n', 'save', ''],
  ['conf redis', "requirepass 'a #b'\n", 'requirepass', 'a #b'],
  ['conf ssh', 'host a\n ProxyCommand nc "%h" # c\n', 'Host/a/proxycommand', 'nc "%h" # c'],
  ['conf ssh', 'Port 1\nport=2 # c\n', 'Port', ['1', '2']],
  ['properties', Buffer.from('a caf\xe9\\u20ac\n', 'latin1'), 'a', 'café€'],
])('%s reads %j', (name, text, key, value) => {
  expect(open(kindOf(name), text).get(keyOf(key))).toEqual(value);
});

// prettier-ignore
test.each([
  ['ini mysql', '[a]\nx=1\n\n# More.\n!includedir d\n', [set('a/y', true), set('b/z', '#')], '[a]\nx=1\ny\n\n[b]\nz="#"\n\n# More.\n!includedir d\n'],
  ['ini mysql', '[a]\nx = 0 # c\ny\n', [set('a/x', true), set('a/y', '0')], '[a]\nx # c\ny = 0\n'],
  ['ini samba', '[a]\n  x = 1\n  include = f\n  y = 2\n', [set('a/z', '3')], '[a]\n  x = 1\n  z = 3\n  include = f\n  y = 2\n'],
  ['ini systemd', '[S]\nA=1\n# Two.\nA=2\nB=3\n', [set('S/A', ['0', '1', '2']), set('S/B', ['3', '4'])], '[S]\nA=0\nA=1\n# Two.\nA=2\nB=3\nB=4\n'],
  ['ini systemd', '[S]\nA=1\nA=2\nA=3\n', [set('S/A', ['1', '3'])], '[S]\nA=1\nA=3\n'],
  ['ini systemd', '[S]\nA=1\nA=2\n', [remove('S/A/0')], '[S]\nA=2\n'],
  ['ini kde', '[A][3]\nx=1\n', [set('A/y', '2'), set('A/4/z', '3')], '[A][3]\nx=1\n\n[A][4]\nz=3\n\n[A]\ny=2\n'],
  ['conf postgresql', "include 'a'\n", [set('b', 'x y')], "b = 'x y'\ninclude 'a'\n"],
  ['conf redis', 'port 1\ninclude a\n', [set('dir', '/a b'), set('save', '60 1')], 'port 1\ndir "/a b"\nsave 60 1\ninclude a\n'],
  ['conf ssh', '# All.\nHost *\n  User a\n', [set('Port', '2'), set('Host b/HostName', 'c')], 'Port 2\nHost b\n  HostName c\n\n# All.\nHost *\n  User a\n'],
  ['conf ssh', 'Port 1\nMatch User a\n\tBanner none\n', [set('PermitRootLogin', 'no')], 'Port 1\nPermitRootLogin no\nMatch User a\n\tBanner none\n'],
])('%s puts new text where it has its effect: %j', (name, before, edits, after) => {
  expect(edited(kindOf(name), before, ...edits)).toBe(after);
});

describe('a move keeps its text', () => {
  // prettier-ignore
  test.each([
    ['ini plain', '[a]\n# Why.\nx  : 1\n  2\ny = 2\n', 'a/x', 'a/z', '[a]\n# Why.\nz  : 1\n  2\ny = 2\n'],
    ['ini plain', '[a]\n#x = 0\n# Why.\nx\n\n[b]\n  y = 2\n', 'a/x', 'b/x', '[a]\n#x = 0\n\n[b]\n  y = 2\n  # Why.\n  x\n'],
    ['ini plain', '[a] ; One.\nx = 1\n[b]\n[a]\n', 'a', 'c', '[c] ; One.\nx = 1\n[b]\n[c]\n'],
    ['ini git', '[a]\n\tx = "1" ; c\n', 'a/x', 'b/c/autoCRLF', '[a]\n\n[b "c"]\n\tautoCRLF = "1" ; c\n'],
    ['ini npmrc', 'a[]=1\nb=2\na[]="3"\n', 'a', 'c', 'c[]=1\nb=2\nc[]="3"\n'],
    ['ini aws', '[p]\ns3 =\n  # c\n  a = 1\n[q]\n', 'p/s3', 'q/s3', '[p]\n[q]\ns3 =\n  # c\n  a = 1\n'],
    ['ini mysql', "[a]\n# Why.\nx = 'p' # c\n[b]\nx = 0\ny = 1\n", 'a/x', 'b/x', "[a]\n[b]\n# Why.\nx = 'p' # c\ny = 1\n"],
    ['ini php', 'a = Off\nb = ${X}\n', 'a', 'c', 'c = Off\nb = ${X}\n'],
    ['ini kde', '[A]\nk[$e]=$HOME\n[A][3]\nx=1\n', 'A', 'B', '[B]\nk[$e]=$HOME\n[B][3]\nx=1\n'],
    ['ini kde', '[A]\nk[$e]=$HOME\n', 'A/k', 'A/l', '[A]\nl[$e]=$HOME\n'],
    ['conf ssh', 'host a # c\n  User b\nHost *\n', 'Host a', 'Host c', 'Host c # c\n  User b\nHost *\n'],
    ['conf redis', 'slaveof a 1\nport 1\n', 'slaveof', 'replicaof', 'replicaof a 1\nport 1\n'],
    ['dotenv', 'export  A="${B}/x" # c\r\nC=1\r\n', 'A', 'D', 'export  D="${B}/x" # c\r\nC=1\r\n'],
    ['dotenv shell', 'export A="$(pwd)"\nB=1\n', 'A', 'C', 'export C="$(pwd)"\nB=1\n'],
    ['properties', 'a\\ b : 1\\\n  2\nc=3\n', 'a b', 'd:e', 'd\\:e : 1\\\n  2\nc=3\n'],
  ])('%s %j', (name, before, from, to, after) => {
    const document = open(kindOf(name), before);
    expect(textOf(document.edit(move(document, from, document, to)))).toBe(after);
  });

  // prettier-ignore
  test.each([
    ['dotenv', '#!/bin/sh\n# Why.\nA="${B}" # c\n', 'export C=1\n', 'A', '#!/bin/sh\n', 'export C=1\n# Why.\nA="${B}" # c\n'],
    ['ini mysql', '[a]\n\n# Why.\n[b] # c\n# How.\nx\n', '[c]\n', 'b', '[a]\n', '[c]\n\n# Why.\n[b] # c\n# How.\nx\n'],
    ['ini systemd', '[S]\nA=1\n# Two.\nA=2 \\\n 3\n', '[S]\n', 'S/A', '[S]\n', '[S]\nA=1\n# Two.\nA=2 \\\n 3\n'],
  ])('to another file: %s %j', (name, first, second, key, firstAfter, secondAfter) => {
    const [giver, taker] = [open(kindOf(name), first), open(kindOf(name), second)];
    const [write, removal] = move(giver, key, taker, key);
    expect([textOf(giver.edit([removal])), textOf(taker.edit([write]))]).toEqual([firstAfter, secondAfter]);
  });
});

describe('without a named dialect', () => {
  const review = (format, text, key, written) =>
    open({ format }, text).review({
      key: keyOf(key),
      isDialectGuessed: true,
      isSource: !written,
      leaves: !written,
      written,
    });

  // prettier-ignore
  test.each([
    ['ini', '[a]\nk = "hunter2"\n', 'a/k', undefined, /store:2.*quotes.*mysql.*dialect: plain/],
    ['ini', '[a]\nk = hunter2 ; c\n', 'a', undefined, /comment.*supervisor/],
    ['ini', '[a]\nk\n', 'a/k', undefined, /a name alone.*mysql/],
    ['ini', '[a]\n', 'a/k', 'hunter2#', /new value.*comment/],
    ['dotenv', 'K=hunter2#x\n', 'K', undefined, /comment.*shell.*dialect: dotenv/],
    ['dotenv', '', 'K', "hunter2's$x", /expand/],
    ['dotenv', 'K=hunter2\n# $K\nL=$KK\nM="${K}"\n', 'K', undefined, /store:4 still uses the variable K/],
  ])('warns about %s %j', (format, text, key, written, warning) => {
    const warnings = review(format, text, key, written);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(warnings[0]).not.toContain('hunter2');
  });

  test.each([
    ['ini', '[a]\nk = 1\nother = "x" \\\n', 'a/k'],
    ['ini', '[a]\nk =\n  b=1\n  c=2\n', 'a/k'],
    ['ini', '[a]\nk = one\n  two>=2\n  three==3\n', 'a/k'],
    ['ini', '[a]\n# C:\\\nk = 1\n', 'a/k'],
    ['dotenv', "K='$a#b' # $c\n", 'K'],
  ])('has no doubt about %s %j', (format, text, key) => {
    expect(review(format, text, key)).toEqual([]);
  });

  // prettier-ignore
  test.each([
    ['ini', '[a]\nk = hunter2 \\\nl=2\n', 'a/k', undefined, 'systemd'],
    ['ini', '[a]\nk = hunter2 \\\nl=2\n', 'a/l', undefined, 'systemd'],
    ['ini', '[a]\nk = hunter2 \\\n\n', 'a/l', 'x', 'systemd'],
    ['ini', '[a]\nk = 1\n\n  l m = hunter2\n', 'a/k', 'x', 'samba'],
    ['ini', '[a]\nk = 1\n  l = hunter2\n', 'a/l', undefined, 'samba'],
    ['ini', '[a]\nk * : l = hunter2\n', 'a/k * : l', undefined, 'samba'],
    ['ini', 'port 1\nrequirepass hunter2\nbind ::1\n', 'dir', 'x', 'redis with `type: conf`'],
    ['ini', '{\n"a": "hunter2"\n}\n', 'a', 'x', '`type`'],
    ['dotenv', 'K=hunter2\\\nL=1\n', 'K', undefined, 'shell'],
  ])('refuses %s %j at %s', (format, text, key, written, hint) => {
    expect(refusal(() => review(format, text, key, written))).toMatchObject({ code: 'DIALECT_NEEDED', hint: expect.stringContaining(hint) });
  });

  test('a file that does not parse names the dialects that can read it', () => {
    expect(refusal(() => open({ format: 'dotenv' }, 'umask 022\nA=1\n')).hint).toContain('can read it: shell');
  });

  test.each([
    ['ini', '/etc/mysql/mariadb.conf.d/50-server.cnf', 'mysql'],
    ['ini', '/etc/ssl/openssl.cnf', undefined],
    ['ini', '/etc/php/8.2/cli/conf.d/20-x.ini', 'php'],
    ['ini', '/etc/php/8.2/fpm/pool.d/www.conf', undefined],
    ['ini', '/etc/systemd/system/a.service.d/override.conf', 'systemd'],
    ['ini', '/home/a/.pypirc', undefined],
    ['conf', '/home/a/.ssh/config', 'ssh'],
    ['dotenv', '/home/a/.env', undefined],
  ])('%s %s is %s', (format, path, dialect) => {
    expect(dialectByName(format, path)).toBe(dialect);
  });
});

test('undo data that names no dialect is rolled back as plain INI, whatever the name of its file', async () => {
  const rewrite = {
    container: { medium: 'file', format: 'ini', path: '/etc/my.cnf' },
    before: Buffer.from('[a]\nMy-Key = "x" # y\n'),
    after: Buffer.from('[a]\n'),
    keys: [{ key: ['a', 'My-Key'] }],
  };
  const { content } = await revert(rewrite, Buffer.from('[a]\nlater = 1\n'));
  expect(textOf(content)).toBe('[a]\nlater = 1\nMy-Key = "x" # y\n');
});
