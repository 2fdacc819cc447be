import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdsCredentials, looksSecret, maySpellSecret, mentionsSecret } from '../../src/keys/secret-names.js';

const pieces = [
  ...['api', 'API', 'Key', '\u212aey', 'pin', 'Pin', 'PIN', 'ned', 'pass', 'word', 'wd', 'to', 'ken', 'licence'],
  ...['s\u0130gning', 'Auth', 'x', 'X', '1', '_', ' ', '=', '\n', '\r\n', '://a:', '@', 'PRIVATE KEY-----', 'é'],
];

test('the quick search of a text finds what a search of each line finds', () => {
  const isSecret = (line) => looksSecret(line) || holdsCredentials(line);
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 5 }), (parts) => {
    const text = parts.join('');
    expect(mentionsSecret(text)).toBe(text.split(/\r?\n/).some(isSecret));
    if (isSecret(text)) expect(maySpellSecret(text)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
