/** These mark a secret anywhere in a name, once the name is in lower case and has no separators. */
const secretParts =
  /token|secret|passw(or)?d|passphrase|requirepass|masterauth|passcode|credential|bearer|cookie|mnemonic|authorization|connectionstring|session(id|key)|(api|access|private|auth|licen[sc]e|encryption|signing|master|client|account|app|ssh|serial)key/;
/** These mark a secret only as whole words: `author`, `pinned` and `compass` are not secrets. */
const secretWords = new Set(['auth', 'oauth', 'pass', 'pwd', 'pin', 'otp', 'totp', 'jwt', 'dsn', 'psk', 'creds']);
/** These end the names of settings that say how secrets are handled, and hold none. */
const aboutSecrets =
  /(passwordauthentication|permitemptypasswords|passwordencryption|use(only)?cookies|cookie(samesite|secure|httponly|lifetime|path|domain))$/;
const credentialsInUrl = /:\/\/[^\s/:@]{0,256}:[^\s/@]{1,1024}@/;

/** Whether a name, or any name in a line of text, looks like a secret's. */
export function looksSecret(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  const joined = /^[\w.-]+$/.test(name) ? words.join('').replace(aboutSecrets, '') : words.join('');
  return secretParts.test(joined) || words.some((word) => secretWords.has(word));
}

/** Whether a text gives a secret away whatever its name: a URL with a password, a private key, or `TOKEN=…`. */
export function holdsCredentials(text: string): boolean {
  // systemd and Supervisor keep a program's variables inside one value.
  const setsSecret = () =>
    [...text.matchAll(/(?:^|[\s",])([A-Z][A-Z\d_]*)=./g)].some(([, name = '']) => looksSecret(name));
  return credentialsInUrl.test(text) || text.includes('PRIVATE KEY-----') || setsSecret();
}

/** Two letters beyond ASCII have an ASCII letter as their lower case. */
const otherCapitals: Readonly<Record<string, string>> = { i: '\u0130', k: '\u212a' };

/** A pattern's letters in either case, each followed by `gap`. */
function inAnyCase(pattern: string, gap: string): string {
  return pattern.replace(/\[([a-z]+)\]|[a-z]/g, (letter, choice: string = letter) => {
    return `[${choice}${choice.toUpperCase()}${otherCapitals[choice] ?? ''}]${gap}`;
  });
}

/** Matches on every line for which `looksSecret` or `holdsCredentials` holds, and on a few others. */
const suspect = new RegExp(
  [
    inAnyCase(secretParts.source, '[^a-zA-Z\\d]*'),
    `(?:${inAnyCase([...secretWords].join('|'), '')})(?![a-z\\d])`,
    credentialsInUrl.source,
  ].join('|'),
  'g',
);

/** Whether a line of a text looks like a secret's name, or holds credentials. It is quick for a long text. */
export function mentionsSecret(text: string): boolean {
  suspect.lastIndex = 0;
  for (let found = suspect.exec(text); found; found = suspect.exec(text)) {
    suspect.lastIndex = text.indexOf('\n', found.index) + 1 || text.length;
    const line = text.slice(text.lastIndexOf('\n', found.index) + 1, suspect.lastIndex).replace(/\r?\n$/, '');
    if (looksSecret(line) || holdsCredentials(line)) return true;
  }
  return false;
}

/** False if a name, or all in a JSON text, cannot look like a secret. An escape may hide one. */
export const maySpellSecret = (text: string): boolean => text.includes('\\') || text.search(suspect) >= 0;
