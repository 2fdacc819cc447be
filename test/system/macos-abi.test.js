// Compares the numbers, layouts and prototypes in our source with Apple's headers, by having clang compile assertions
// for macOS. It also looks each symbol up in libSystem's list.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { requires } from '../support/requires.js';
import { projectRoot } from '../support/scratch.js';

// scripts/fetch-platforms.js fills this folder.
const apple = join(projectRoot, 'node_modules/.cache/platforms/apple/lib/libc');
requires('clang', apple);

const declared = vi.hoisted(() => []);
vi.mock('../../src/system/host.ts', async (original) => ({ host: { ...(await original()).host, platform: 'darwin' } }));
vi.mock('../../src/system/posix/libc.ts', async (original) => ({
  ...(await original()),
  nativeSymbol: (symbol, result, parameters) => void declared.push({ symbol, result, parameters }),
  native(prototype) {
    const [, result, symbol, parameters] = /^(.*?) ?(\w+)\((.*)\)$/.exec(prototype);
    declared.push({ symbol, result, parameters: parameters.split(', ') });
  },
}));
// Both platforms' modules are loaded, but only those of macOS are called there.
vi.mock('../../src/system/linux/calls.ts', () => ({ linuxCalls: {} }));

/** The functions that the source declares when it is loaded on a Mac, and its table of calls. */
async function loadAs(arch) {
  const own = Object.getOwnPropertyDescriptor(process, 'arch');
  Object.defineProperty(process, 'arch', { ...own, value: arch });
  try {
    vi.resetModules();
    await import('../../src/system/node/files.ts');
    return { functions: declared.splice(0), calls: (await import('../../src/system/darwin/calls.ts')).darwinCalls };
  } finally {
    Object.defineProperty(process, 'arch', own);
  }
}

const read = (path) => fs.readFileSync(join(projectRoot, 'src', path), 'utf8');
const darwinFiles = fs.readdirSync(join(projectRoot, 'src/system/darwin')).map((name) => `system/darwin/${name}`);
const source = [...darwinFiles, 'system/locks.ts', 'tree/metadata.ts'].map(read).join('\n');

/** What Apple's headers say for the constants that we name ourselves. Any other has Apple's name. */
const meanings = {
  SETTABLE_FLAGS:
    'UF_NODUMP | UF_IMMUTABLE | UF_APPEND | UF_OPAQUE | UF_HIDDEN | SF_ARCHIVED | SF_IMMUTABLE | SF_APPEND',
  LOCKING_FLAGS: 'UF_IMMUTABLE | UF_APPEND | SF_IMMUTABLE | SF_APPEND',
  USER_LOCKS: 'UF_IMMUTABLE | UF_APPEND',
  SET_ID: 'S_ISUID | S_ISGID',
  STATFS_SIZE: 'sizeof(struct statfs)',
  FIRST_ENTRY: '__builtin_offsetof(struct kauth_filesec, fsec_acl.acl_ace)',
  ENTRY_SIZE: 'sizeof(struct kauth_ace)',
};
// The package lacks sys/xattr.h, so of these only the symbols are checked.
const isXattr = (name) => /^XATTR_|xattr$/.test(name);

const headers = ['dirent', 'errno', 'fcntl', 'stdint', 'stdio', 'unistd']
  .concat(['acl', 'file', 'kauth', 'mman', 'mount', 'param', 'stat'].map((name) => `sys/${name}`))
  .map((name) => `#include <${name}.h>\n`)
  .join('');

// A value travels in a register, so ours may be wider than Apple's, but not across the step from 4 bytes to 8.
const signatures = `
template <class...> struct List {};
template <class Ours, class Theirs> constexpr bool fits = sizeof(Ours) >= sizeof(Theirs) && (sizeof(Ours) == 8) == (sizeof(Theirs) == 8);
template <class... Ours, class Result, class... Theirs>
constexpr bool matches(List<Ours...>, bool variadic, Result (*)(Theirs...)) { return !variadic && check(List<Ours...>(), List<Result, Theirs...>()); }
template <class... Ours, class Result, class... Theirs>
constexpr bool matches(List<Ours...>, bool variadic, Result (*)(Theirs..., ...)) { return variadic && check(List<Ours...>(), List<Result, Theirs...>()); }
template <class... Ours, class... Theirs> constexpr bool check(List<Ours...>, List<Theirs...>) { return (fits<Ours, Theirs> && ...); }
`;

const machines = [
  { arch: 'arm64', cpu: 'aarch64', target: 'arm64-macos' },
  { arch: 'x64', cpu: 'x86_64', target: 'x86_64-macos' },
];

describe.each(machines.flatMap((machine) => [11, 13].map((version) => ({ ...machine, version }))))(
  'macOS $version on $arch',
  ({ arch, cpu, target, version }) => {
    function compile(lines) {
      const folders = [`${cpu}-macos.${version}-none`, `any-macos.${version}-any`, 'any-macos-any'];
      const includes = folders.flatMap((folder) => ['-isystem', join(apple, 'include', folder)]);
      const options = ['-target', `${cpu}-apple-macos${version}`, '-nostdlibinc', '-std=c++17', '-w', ...includes];
      const input = headers + lines.join('\n');
      const { stdout, stderr } = spawnSync('clang', [...options, '-S', '-o', '-', '-x', 'c++', '-'], { input });
      return { assembly: stdout.toString(), errors: stderr.toString() };
    }
    const asserting = (claims) => compile(claims.map((claim) => `static_assert(${claim});`)).errors;

    test('constants', async () => {
      const written = [...source.matchAll(/^(?:export )?const ([A-Z_]+) = (\d\w*);$/gm)].map(([, ...pair]) => pair);
      const { O_NOATIME, ...exported } = (await loadAs(arch)).calls.constants;
      const constants = [...written, ...Object.entries(exported)].filter(([name]) => !isXattr(name));
      expect(O_NOATIME).toBe(0);
      expect(constants.length).toBeGreaterThan(30);
      expect(asserting(constants.map(([name, value]) => `(${meanings[name] ?? name}) == ${Number(value)}`))).toBe('');
      expect(asserting(['SEEK_DATA == 3'])).toContain('error');
    });

    test('layouts', () => {
      const offsets = [...source.matchAll(/^const (stat|statfs|dirent|kauth_ace) = \{([^}]*)\}/gm)].flatMap(
        ([, struct, fields]) =>
          [...fields.matchAll(/(\w+): (\d+)/g)].map(
            ([, field, at]) => `__builtin_offsetof(struct ${struct}, ${field}) == ${at}`,
          ),
      );
      const widths = { u16: 2, u32: 4, u64: 8, bigU64: 8, time: 16 };
      const sizes = [...source.matchAll(/\b(u16|u32|u64|bigU64|time)\((.*?)\)/g)].map(
        ([, reader, field]) => `sizeof(((struct stat *)0)->${field.replace('stat.', '')}) == ${widths[reader]}`,
      );
      const [, room] = /const raw = new Uint8Array\((\d+)\)/.exec(read('system/posix/inodes.ts'));
      expect(Math.min(offsets.length, sizes.length)).toBeGreaterThan(12);
      expect(asserting([...offsets, ...sizes, `sizeof(struct stat) <= ${room}`])).toBe('');
    });

    test('prototypes and symbols', async () => {
      const { functions } = await loadAs(arch);
      expect(functions.length).toBeGreaterThan(45);
      // One document for libSystem, and one for each library whose symbols it passes on.
      const exported = parseAllDocuments(fs.readFileSync(join(apple, `darwin/libSystem.${version}.tbd`), 'utf8'))
        .flatMap((document) => document.toJS().exports ?? [])
        .filter(({ targets }) => targets.includes(target))
        .flatMap(({ symbols = [] }) => symbols);
      expect(functions.map(({ symbol }) => symbol).filter((symbol) => !exported.includes(`_${symbol}`))).toEqual([]);

      const inHeaders = functions.filter(({ symbol }) => !isXattr(symbol));
      const { assembly, errors } = compile([
        signatures,
        ...inHeaders.map(({ symbol, result, parameters }, index) => {
          const name = symbol.replace(/\$.*/, '');
          const types = [result, ...parameters.filter((type) => type !== '...')];
          const claim = `matches(List<${types}>(), ${parameters.includes('...')}, ${name})`;
          return `static_assert(${claim}); auto used${index} = ${name};`;
        }),
      ]);
      expect(errors).toBe('');
      // The headers choose between a function's versions, such as fstat and fstat$INODE64.
      const chosen = [...assembly.matchAll(/^_used\d+:\s+\.quad\s+"?_([\w$]+)/gm)].map(([, symbol]) => symbol);
      expect(inHeaders.map(({ symbol }) => symbol)).toEqual(chosen);
    });
  },
);
