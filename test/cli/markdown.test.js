import { expect, test } from 'vitest';
import { diffMarkdown } from '../../src/cli/render/diff-markdown.js';

const empty = { changes: [], unchanged: [], refusals: [], stores: [], freedBytes: 0, fingerprint: 'f00d' };
const key = (id) => ({
  id,
  kind: 'key',
  action: 'drain',
  sensitive: false,
  places: [{ place: `old:${id}`, effect: 'discard', old: { type: 'string', text: '"a|b"' } }],
  warnings: [],
});

test('a change is a table row, and the comment ends with the command that applies it', () => {
  expect(diffMarkdown({ ...empty, changes: [key('theme')] })).toEqual([
    '### decamp: 1 key to drain.',
    '',
    '| Entry | Action | Details |',
    '| --- | --- | --- |',
    '| `theme` | drain key | `- old:theme = "a\\|b" (string), discarded` |',
    '',
    'To apply exactly this: `decamp apply --expect f00d`',
  ]);
});

test('a huge diff fits a GitHub comment, keeps its refusals and counts what it leaves out', () => {
  const changes = Array.from({ length: 5000 }, (_, index) => key(`key${index}`));
  const refusals = [{ id: 'npm', code: 'VOLUME_OFFLINE', message: 'it is away', hint: 'Connect it.' }];
  const lines = diffMarkdown({ ...empty, changes, refusals });
  const rows = lines.filter((line) => line.startsWith('| `key')).length;
  expect(lines.join('\n').length).toBeLessThan(65_536);
  expect(lines).toContain('- `npm`: it is away (`VOLUME_OFFLINE`)<br>Connect it.');
  expect(lines.at(-1)).toContain(`${(5000 - rows).toLocaleString('en')} more not shown`);
});
