/** Both `fstab` and Linux's `mountinfo` write a space, a tab, a newline and a backslash as three octal digits. */
export function unescapeMountField(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 8)));
}

/** The mount points that an `fstab` names. */
export function parseFstab(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim().split(/[ \t]+/))
    .flatMap(([source, path]) => (!source?.startsWith('#') && path?.startsWith('/') ? [path] : []))
    .map((path) => unescapeMountField(path).replace(/(?<=.)\/+$/, ''));
}
