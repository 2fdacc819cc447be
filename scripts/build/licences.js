import { join } from 'node:path';
import fs from 'fs-extra';

/** Writes the licence of every package of which the builds hold code. */
export function writeLicences(root, results, file) {
  const inputs = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean));
  const notices = new Set([...folders].map((folder) => noticeOf(join(root, folder))));
  const heading = 'The files in this folder hold code from the following packages.\n';
  fs.outputFileSync(file, [heading, ...[...notices].sort()].join(`\n${'-'.repeat(80)}\n\n`));
}

function noticeOf(folder) {
  const { name, version, license } = fs.readJsonSync(join(folder, 'package.json'));
  const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} ships no licence text, so it cannot be bundled.`);
  return `${name} ${version} (${license})\n\n${fs.readFileSync(join(folder, file), 'utf8').trim()}\n`;
}
