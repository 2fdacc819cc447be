import type { FormatName } from '../../formats/format.js';

/** For each format, the paths that tell whose file it is. The first match counts. */
const knownNames: Partial<Record<FormatName, Readonly<Record<string, RegExp>>>> = {
  ini: {
    mysql: /\/(\.?my|mariadb|mysqld?)\.cnf$|\/my\.ini$|\/(mysql|my\.cnf\.d)\/(.+\/)?[^/]+\.cnf$/,
    php: /\/(php(-\w+)?\.ini(-development|-production)?|\.user\.ini)$|\/php[\d.]*\/(.+\/)?(conf\.d|mods-available)\/[^/]+\.ini$|\/php\.d\/[^/]+\.ini$/,
    systemd:
      /\.(service|socket|timer|mount|automount|swap|target|path|slice|network|netdev|nspawn)(\.d\/[^/]+\.conf)?$|\/systemd\/[^/]+\.conf(\.d\/[^/]+\.conf)?$/,
    samba: /\/smb4?\.conf$/,
    kde: /\/(kdeglobals|(kwin|kwinrules|kglobalshortcuts|konsole|dolphin|kate|kcminput|kscreenlocker|ksmserver|kxkb|plasma[\w.-]*)rc)$/,
    supervisor: /\/supervisord\.conf$|\/(supervisor\/conf\.d|supervisord\.d)\/[^/]+\.(conf|ini)$/,
    git: /\/(\.gitconfig|\.gitmodules|\.?git\/config|etc\/gitconfig)$/,
    npmrc: /\/\.?npmrc$/,
    aws: /\/\.aws\/(config|credentials)$/,
  },
  dotenv: {
    shell: /\/\.(profile|bash_profile|bash_login|bashrc|zshenv|zprofile|zshrc|envrc)$|\.sh$/,
  },
  conf: {
    postgresql: /\/postgresql(\.auto)?\.conf$|\/postgresql\/.+\/conf\.d\/[^/]+\.conf$/,
    redis: /\/(redis|valkey|sentinel)[^/]*\.conf$|\/redis\/[^/]+\.conf$/,
    ssh: /\/sshd?_config(\.d\/[^/]+\.conf)?$|\/\.ssh\/config$/,
  },
};

/** The dialect of a file with a well-known name, such as `my.cnf`. */
export function dialectByName(format: FormatName, path: string): string | undefined {
  return Object.entries(knownNames[format] ?? {}).find(([, pattern]) => pattern.test(`/${path}`))?.[0];
}
