/** These mark a secret anywhere in a name, once the name is in lower case and has no separators. */
const secretParts =
  /token|secret|passw(or)?d|passphrase|requirepass|masterauth|passcode|credential|bearer|cookie|mnemonic|authorization|connectionstring|session(id|key)|(api|access|private|auth|licen[sc]e|encryption|signing|master|client|account|app|ssh|serial)key/;
/** These mark a secret only as whole words: `author`, `pinned` and `compass` are not secrets. */
const secretWords = new Set(['auth', 'oauth', 'pass', 'pwd', 'pin', 'otp', 'totp', 'jwt', 'dsn', 'psk', 'creds']);
const credentialsInUrl = /:\/\/[^\s/:@]{0,256}:[^\s/@]{1,1024}@/;

/** Whether a name, or any name in a line of text, looks like a secret's. */
export function looksSecret(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  return secretParts.test(words.join('')) || words.some((word) => secretWords.has(word));
}

/** Whether a text gives a secret away whatever its name: a URL with a password, a private key, or `TOKEN=…`. */
export function holdsCredentials(text: string): boolean {
  // systemd and Supervisor keep a program's variables inside one value.
  const setsSecret = () =>
    [...text.matchAll(/(?:^|[\s",])([A-Z][A-Z\d_]*)=./g)].some(([, name = '']) => looksSecret(name));
  return credentialsInUrl.test(text) || text.includes('PRIVATE KEY-----') || setsSecret();
}
