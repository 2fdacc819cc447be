/** A mounted filesystem. */
export interface Mount {
  readonly path: string;
  /** Such as `ext4`, `apfs` or `exfat`; `fuseblk` or `fuse.*` where the system does not say more. */
  readonly type: string;
  readonly readOnly: boolean;
  /** On Linux, which filesystem it is and which folder of it, to tell what a bind mount shows. */
  readonly device?: string;
  readonly root?: string;
  /** On Linux, what is mounted, such as `/dev/sdb1`. */
  readonly source?: string;
  /** Such as `noexec`, where the system tells. */
  readonly options?: readonly string[];
}

/** Facts about this machine and this process. */
export interface Machine {
  readonly platform: string;
  readonly arch: string;
  readonly pid: number;
  readonly uid: number;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
  home(): string;
  /** The home in the user database, whatever `$HOME` says. */
  accountHome(): string | undefined;
  hostname(): string;
  /** The product version on macOS, the kernel's release on Linux. */
  systemVersion(): string;
  memory(): number;
  /** In mount order, so that the last of two at one path is the visible one. */
  mounts(): Promise<Mount[]>;
  /** Where the system expects filesystems, mounted now or not: `/etc/fstab`. */
  configuredMounts(): string[];
  /** Whether another user may enter a directory and all above it, by modes, groups and ACLs. */
  mayEnter(uid: number, directory: string): Promise<boolean>;
}
