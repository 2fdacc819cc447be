import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runScenario } from './runner.js';

const folder = new URL('.', import.meta.url);
const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.txt'));

for (const name of names.sort()) test(name, () => runScenario(name, fs.readFileSync(new URL(name, folder), 'utf8')));

describe('the runner', () => {
  const files = '-- decamp.yaml --\nversion: 1\n-- home/a --\none\n-- want/a --\ntwo\n';

  test.each([
    ['decamp validate absent.yaml', "'3' !== '0'"],
    ['decamp validate\nexits 3', "'0' !== '3'"],
    ['decamp validate\nstdout no such words', 'to contain'],
    ['decamp validate\nstderr /./', 'to match'],
    ['decamp validate\nstdout', 'text to look for is missing'],
    ['decamp validate --json\njson valid false', 'to deeply equal'],
    ['decamp validate --json\nnot json vaild false', 'field vaild is missing'],
    ['decamp validate --json\nschema history', 'to deeply equal []'],
    ['same home/a want/a', 'to deeply equal'],
    ['same home want', 'to deeply equal'],
    ['exists home/b', 'It is missing'],
    ['not exists home/a', 'should not'],
    ['folder home/a', 'no real folder'],
    ['sh ln -s a home/b\nlink home/b want/a', 'to be'],
    ['contains home/a two', 'to contain'],
    ['not contains home/b two', 'ENOENT'],
    ['remember\nsh touch "$VOLUME/new"\nunchanged', 'to deeply equal'],
    ['not unchanged', '"remember" is missing'],
    ['not exists $TYPO/a', '$TYPO is missing'],
    ['sh false', 'Command failed'],
    ['smae home/a home/a', 'No scenario line begins'],
  ])('fails at the last line of %j', async (script, reason) => {
    const lines = script.split('\n');
    const error = await runScenario('wrong.txt', `${script}\n${files}`).catch((thrown) => thrown);
    expect(error?.message).toContain(`wrong.txt:${lines.length}: ${lines.at(-1)}\n`);
    expect(error.message).toContain(reason);
  });
});
