import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPlan } from '../../src/index.js';
import { followReadme, readme } from '../support/readme.js';
import { binary, projectRoot, scratchFolder } from '../support/scratch.js';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const textOf = (page) => fs.readFileSync(join(projectRoot, page), 'utf8');

test("the README's commands work as written, and print what it shows", async () => {
  const folder = scratchFolder();
  fs.symlinkSync(binary, join(folder, 'decamp'));
  await followReadme(folder);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

test('every link leads to a file, and to a heading in it', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const works = fs.existsSync(join(projectRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return works ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('every whole manifest in the manual is valid', async () => {
  const folder = scratchFolder();
  const manifests = pages.flatMap((page) =>
    [...textOf(page).matchAll(/```yaml\n(version: 1\n[^]*?)```/g)].map(([, text]) => text),
  );
  expect(manifests.length).toBeGreaterThan(2);
  for (const text of manifests.filter((manifest) => !manifest.includes('include:'))) {
    fs.writeFileSync(join(folder, 'decamp.yaml'), text);
    await expect(loadPlan(join(folder, 'decamp.yaml')), text).resolves.toBeDefined();
  }
});

test('every file that the pages for contributors name exists', () => {
  const named = ['CONTRIBUTING.md', 'docs/internals/architecture.md'].flatMap((page) =>
    [...textOf(page).matchAll(/`((?:src|test|schemas|docs)\/[^`]+)`/g)].map(([, path]) => path),
  );
  expect(named.length).toBeGreaterThan(40);
  expect(named.filter((path) => !fs.existsSync(join(projectRoot, path)))).toEqual([]);
});
