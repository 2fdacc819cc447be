// A model of a Mac's volume, as a FUSE filesystem over a Linux folder. Its rules bind Node's own calls as well as those
// of libsystem.c. Run it as root: volume apfs|exfat FOLDER MOUNT_POINT UID
//
// Both types ignore the case of ASCII letters. `apfs` obeys file flags and "deny" entries of ACLs, whomever they name.
// `exfat` has no modes, owners, ACLs, hard links or inode counts, and keeps an entry's attributes in a file `._NAME`.
// The entries lie in FOLDER/files, with their flags, ACLs and attributes as `trusted.darwin.*`.
#define _GNU_SOURCE
#define FUSE_USE_VERSION 31
#include <dirent.h>
#include <endian.h>
#include <errno.h>
#include <fuse3/fuse.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>
#include "channel.h"

#define STORED "trusted.darwin."
#define TRY(call) do { if ((call) < 0) return -errno; } while (0)
#define REQUIRE(check) do { int refusal = (check); if (refusal) return refusal; } while (0)
#define IS(text, prefix) (strncmp(text, prefix, strlen(prefix)) == 0)

enum { IMMUTABLE = UF_IMMUTABLE | SF_IMMUTABLE, LOCKED = IMMUTABLE | UF_APPEND | SF_APPEND };
enum { WRITE_OR_ADD_FILE = 1 << 2, DELETE = 1 << 4, ADD_SUBDIRECTORY = 1 << 5, DELETE_CHILD = 1 << 6 };

typedef struct { char at[PATH_MAX]; } Path;
typedef struct fuse_file_info File;

static int is_exfat;
static uid_t owner;

// libfuse renames an open file instead of removing it. Such files are kept out of the tree.
static int is_removed(const char *path) { return IS(strrchr(path, '/'), "/.fuse_hidden"); }

static Path find(const char *path) {
  Path found = {"files"}, given;
  struct stat s;
  if (is_removed(path)) return strcpy(found.at, strrchr(path, '/') + 1), found;
  strcpy(given.at, path);
  for (char *name = strtok(given.at, "/"); name; name = strtok(NULL, "/")) {
    Path folder = found;
    char *last = strchr(strcat(found.at, "/"), 0);
    strcpy(last, name);
    DIR *stream = lstat(found.at, &s) < 0 ? opendir(folder.at) : NULL;
    for (struct dirent *entry; stream && (entry = readdir(stream));)
      if (strcasecmp(entry->d_name, name) == 0) strcpy(last, entry->d_name);
    if (stream) closedir(stream);
  }
  return found;
}

static Path parent_of(Path path) {
  char *slash = strrchr(path.at, '/');
  if (slash) *slash = 0;
  return path;
}

static Path sidecar_of(Path path) {
  Path sidecar = parent_of(path);
  char *slash = strrchr(path.at, '/');
  strcat(strcat(sidecar.at, slash ? "/._" : "._"), slash ? slash + 1 : "");
  return sidecar;
}

static uint32_t flags_of(Path path) {
  uint32_t flags = 0;
  lgetxattr(path.at, STORED "flags", &flags, sizeof flags);
  return flags;
}

// Flags bind everybody, and ACLs everybody but root.
static int check(Path path, uint32_t locks, uint32_t right) {
  enum { KIND = 0xf, DENY = 2, ONLY_INHERIT = 1 << 8 };
  uint32_t acl[ACL_MOST / 4];
  if (flags_of(path) & locks) return -EPERM;
  long size = fuse_get_context()->uid == 0 ? 0 : lgetxattr(path.at, STORED "acl", acl, sizeof acl);
  for (long entry = ACL_HEADER; entry < size; entry += ACL_ENTRY) {
    uint32_t flags = be32toh(acl[entry / 4 + 4]), rights = be32toh(acl[entry / 4 + 5]);
    if ((flags & (KIND | ONLY_INHERIT)) == DENY && rights & right) return -EACCES;
  }
  return 0;
}

static int may_add(Path path, uint32_t right) { return check(parent_of(path), IMMUTABLE, right); }
static int may_delete(Path path) { return check(parent_of(path), LOCKED, DELETE_CHILD) ?: check(path, LOCKED, DELETE); }

static int make_sidecar(Path path) {
  static const char apple_double[4096] = "\0\5\26\7\0\2\0\0Mac OS X        ";
  int fd = open(sidecar_of(path).at, O_WRONLY | O_CREAT | O_EXCL, 0600);
  if (fd < 0) return errno == EEXIST ? 0 : -errno;
  TRY(write(fd, apple_double, sizeof apple_double));
  return close(fd);
}

// Since macOS 13, all that a terminal's programs make is labelled.
static int made(Path path) {
  TRY(lchown(path.at, fuse_get_context()->uid, fuse_get_context()->gid));
  if (is_exfat && IS(strrchr(path.at, '/'), "/._")) return 0;
  if (is_exfat) REQUIRE(make_sidecar(path));
  TRY(lsetxattr((is_exfat ? sidecar_of(path) : path).at, STORED "xattr.com.apple.provenance", "\1\2", 2, 0));
  return 0;
}

// Using a file that is only in iCloud downloads it.
static void download(Path path) {
  if (flags_of(path) & SF_DATALESS) lremovexattr(path.at, STORED "flags");
}

static void *on_init(struct fuse_conn_info *connection, struct fuse_config *config) {
  connection->want &= ~FUSE_CAP_READDIRPLUS;
  config->use_ino = 1;
  config->entry_timeout = config->attr_timeout = config->negative_timeout = 0;
  puts("ready");
  fflush(stdout);
  return NULL;
}

static int on_getattr(const char *path, struct stat *s, File *file) {
  TRY(lstat(find(path).at, s));
  if (is_exfat) s->st_mode = (s->st_mode & S_IFMT) | 0700, s->st_uid = s->st_gid = owner;
  if (is_exfat && S_ISREG(s->st_mode)) s->st_blocks = (s->st_size + 511) / 512;
  return 0;
}

static int on_readdir(const char *path, void *into, fuse_fill_dir_t fill, off_t at, File *file, enum fuse_readdir_flags how) {
  download(find(path));
  DIR *stream = opendir(find(path).at);
  if (!stream) return -errno;
  for (struct dirent *entry; (entry = readdir(stream));)
    fill(into, entry->d_name, &(struct stat){.st_ino = entry->d_ino, .st_mode = DTTOIF(entry->d_type)}, 0, 0);
  return closedir(stream);
}

static int on_readlink(const char *path, char *into, size_t size) {
  long length = readlink(find(path).at, into, size - 1);
  return length < 0 ? -errno : (into[length] = 0);
}

static int on_create(const char *path, mode_t mode, File *file) {
  REQUIRE(may_add(find(path), WRITE_OR_ADD_FILE));
  TRY((int)(file->fh = open(find(path).at, file->flags, mode)));
  return made(find(path));
}

static int on_mknod(const char *path, mode_t mode, dev_t device) {
  REQUIRE(is_exfat ? -ENOTSUP : may_add(find(path), WRITE_OR_ADD_FILE));
  TRY(mknod(find(path).at, mode, device));
  return made(find(path));
}

static int on_mkdir(const char *path, mode_t mode) {
  REQUIRE(may_add(find(path), ADD_SUBDIRECTORY));
  TRY(mkdir(find(path).at, mode));
  return made(find(path));
}

static int on_symlink(const char *text, const char *path) {
  REQUIRE(may_add(find(path), WRITE_OR_ADD_FILE));
  TRY(symlink(text, find(path).at));
  return made(find(path));
}

static int on_link(const char *from, const char *to) {
  REQUIRE(is_exfat ? -ENOTSUP : check(find(from), LOCKED, 0) ?: may_add(find(to), WRITE_OR_ADD_FILE));
  TRY(link(find(from).at, find(to).at));
  return 0;
}

static int on_remove(const char *name) {
  Path path = find(name);
  if (!is_removed(name)) REQUIRE(may_delete(path));
  TRY(remove(path.at));
  if (is_exfat) unlink(sidecar_of(path).at);
  return 0;
}

static int on_rename(const char *old, const char *new, unsigned flags) {
  Path from = find(old), to = find(new);
  struct stat s;
  if (is_exfat && flags) return -ENOTSUP;
  REQUIRE(may_delete(from));
  if (!is_removed(new)) REQUIRE(lstat(to.at, &s) == 0 ? may_delete(to) : may_add(to, WRITE_OR_ADD_FILE));
  TRY(renameat2(AT_FDCWD, from.at, AT_FDCWD, to.at, flags));
  if (is_exfat && rename(sidecar_of(from).at, sidecar_of(to).at) < 0) unlink(sidecar_of(to).at);
  return 0;
}

static int on_chmod(const char *path, mode_t mode, File *file) {
  REQUIRE(check(find(path), LOCKED, 0));
  if (!is_exfat) TRY(chmod(find(path).at, mode));
  return 0;
}

static int on_chown(const char *path, uid_t uid, gid_t gid, File *file) {
  REQUIRE(check(find(path), LOCKED, 0));
  if (!is_exfat) TRY(lchown(find(path).at, uid, gid));
  return 0;
}

static int on_utimens(const char *path, const struct timespec times[2], File *file) {
  REQUIRE(check(find(path), LOCKED, 0));
  TRY(utimensat(AT_FDCWD, find(path).at, times, AT_SYMLINK_NOFOLLOW));
  return 0;
}

static int on_truncate(const char *path, off_t size, File *file) {
  REQUIRE(check(find(path), LOCKED, WRITE_OR_ADD_FILE));
  TRY(truncate(find(path).at, size));
  return 0;
}

static int on_open(const char *path, File *file) {
  if ((file->flags & O_ACCMODE) != O_RDONLY) REQUIRE(check(find(path), LOCKED, WRITE_OR_ADD_FILE));
  download(find(path));
  TRY((int)(file->fh = open(find(path).at, file->flags)));
  return 0;
}

static long counted(long count) { return count < 0 ? -errno : count; }

static int on_read(const char *path, char *into, size_t size, off_t at, File *file) {
  return counted(pread(file->fh, into, size, at));
}
static int on_write(const char *path, const char *bytes, size_t size, off_t at, File *file) {
  return counted(pwrite(file->fh, bytes, size, at));
}
static off_t on_lseek(const char *path, off_t at, int whence, File *file) { return counted(lseek(file->fh, at, whence)); }
static int on_release(const char *path, File *file) { return counted(close(file->fh)); }

static int on_statfs(const char *path, struct statvfs *s) {
  TRY(statvfs(".", s));
  if (is_exfat) s->f_files = 1, s->f_ffree = s->f_favail = 0;
  return 0;
}

static Path stored_name(const char *name) {
  Path stored = {STORED};
  return strcat(stored.at, name + strlen(CHANNEL)), stored;
}

static Path holder_of(const char *path, const char *name) {
  return is_exfat && IS(name, CHANNEL_XATTR) ? sidecar_of(find(path)) : find(path);
}

static int on_getxattr(const char *path, const char *name, char *into, size_t size) {
  if (!IS(name, CHANNEL)) return -ENODATA;
  if (IS(name, CHANNEL_TYPE)) return size < 4 ? -ERANGE : (memcpy(into, is_exfat ? "lifs" : "apfs", 4), 4);
  long length = counted(lgetxattr(holder_of(path, name).at, stored_name(name).at, into, size));
  return length == -ENOENT ? -ENODATA : length;
}

static int on_listxattr(const char *path, char *into, size_t size) {
  char all[8192], shown[8192];
  long total = llistxattr(holder_of(path, CHANNEL_XATTR).at, all, sizeof all), length = 0;
  for (char *name = all; name < all + total; name += strlen(name) + 1)
    if (IS(name, STORED)) length += sprintf(shown + length, CHANNEL "%s", name + strlen(STORED)) + 1;
  if (size && length > (long)size) return -ERANGE;
  if (size) memcpy(into, shown, length);
  return length;
}

static int on_setxattr(const char *path, const char *name, const char *value, size_t size, int flags) {
  if (!IS(name, CHANNEL) || (is_exfat && !IS(name, CHANNEL_XATTR))) return -ENOTSUP;
  if (IS(name, CHANNEL_FLAGS)) {
    uint32_t wanted;
    memcpy(&wanted, value, sizeof wanted);
    // The upper half is root's.
    if (fuse_get_context()->uid != 0 && (wanted ^ flags_of(find(path))) >> 16) return -EPERM;
    if (wanted == 0) return lremovexattr(find(path).at, STORED "flags"), 0;
  } else {
    REQUIRE(check(find(path), LOCKED, 0));
  }
  if (is_exfat) REQUIRE(make_sidecar(find(path)));
  return counted(lsetxattr(holder_of(path, name).at, stored_name(name).at, value, size, flags));
}

static int on_removexattr(const char *path, const char *name) {
  REQUIRE(IS(name, CHANNEL) ? check(find(path), LOCKED, 0) : -ENODATA);
  int result = counted(lremovexattr(holder_of(path, name).at, stored_name(name).at));
  return result == -ENOENT ? -ENODATA : result;
}

int main(int count, char **arguments) {
  static const struct fuse_operations operations = {
    .init = on_init, .getattr = on_getattr, .readdir = on_readdir, .readlink = on_readlink, .create = on_create,
    .mknod = on_mknod, .mkdir = on_mkdir, .symlink = on_symlink, .link = on_link, .unlink = on_remove,
    .rmdir = on_remove, .rename = on_rename, .chmod = on_chmod, .chown = on_chown, .utimens = on_utimens,
    .truncate = on_truncate, .open = on_open, .read = on_read, .write = on_write, .lseek = on_lseek,
    .release = on_release, .statfs = on_statfs, .getxattr = on_getxattr, .listxattr = on_listxattr,
    .setxattr = on_setxattr, .removexattr = on_removexattr,
  };
  if (count != 5 || chdir(arguments[2]) < 0) return 2;
  is_exfat = strcmp(arguments[1], "exfat") == 0;
  owner = atoi(arguments[4]);
  umask(0);
  struct fuse_args options = FUSE_ARGS_INIT(2, ((char *[]){arguments[0], "-oallow_other,default_permissions"}));
  struct fuse *volume = fuse_new(&options, &operations, sizeof operations, NULL);
  return !volume || fuse_mount(volume, arguments[3]) < 0 || fuse_loop(volume) != 0;
}
