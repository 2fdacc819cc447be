// A model of macOS's libSystem: the calls that decamp makes, with Darwin's layouts and numbers, over Linux calls.
// A flag or a command that the model does not know is EINVAL. What the kernel decides is in volume.c.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#include "channel.h"

// Defines the exported symbol `name`. In C it is `darwin_name`, which keeps it apart from Linux's function.
#define CALL(type, name, ...) \
  type darwin_##name(__VA_ARGS__) __asm__(#name); \
  type darwin_##name(__VA_ARGS__)
// Intel Macs have these under a longer name.
#ifdef __x86_64__
#define INODE64 "$INODE64"
#else
#define INODE64 ""
#endif
#define CALL64(type, name, ...) \
  type darwin_##name(__VA_ARGS__) __asm__(#name INODE64); \
  type darwin_##name(__VA_ARGS__)
#define LINUX(name, ...) translated(syscall(SYS_##name, __VA_ARGS__))

static long fail(int code) {
  static const int darwin[] = {
    [EAGAIN] = 35, [ENOTSUP] = 45, [ELOOP] = 62, [ENAMETOOLONG] = 63, [ENOTEMPTY] = 66, [EDQUOT] = 69,
    [ESTALE] = 70, [ENOSYS] = 78, [EOVERFLOW] = 84, [EILSEQ] = 92, [ENODATA] = 93,
  };
  errno = code < (int)(sizeof darwin / sizeof *darwin) && darwin[code] ? darwin[code] : code;
  return -1;
}

static long translated(long result) { return result < 0 ? fail(errno) : result; }

// Pairs of Darwin's bit and Linux's, up to a zero. Returns -1 for a bit that is in none.
static int bits(int given, const int *pairs) {
  int result = 0;
  for (; *pairs; pairs += 2)
    if (given & pairs[0]) given &= ~pairs[0], result |= pairs[1];
  return given ? -1 : result;
}
#define BITS(given, ...) bits(given, (const int[]){__VA_ARGS__, 0})
#define NOFOLLOW(flags) BITS(flags, 0x20, AT_SYMLINK_NOFOLLOW)

// An entry is a path whose last name is not followed or, without a path, a descriptor.
#define XATTR(verb, fd, path, ...) \
  ((path) ? syscall(SYS_l##verb##xattr, path, __VA_ARGS__) : syscall(SYS_f##verb##xattr, fd, __VA_ARGS__))

static uint32_t flags_of(int fd, const char *path) {
  uint32_t flags = 0;
  XATTR(get, fd, path, CHANNEL_FLAGS, &flags, sizeof flags);
  return flags;
}

// Opening, reading and writing

CALL(int, openat, int at, const char *name, int flags, int mode) {
  int own = BITS(flags, 1, O_WRONLY, 2, O_RDWR, 4, O_NONBLOCK, 0x100, O_NOFOLLOW, 0x200, O_CREAT, 0x800, O_EXCL,
                 0x20000, O_NOCTTY, 0x100000, O_DIRECTORY, 0x1000000, O_CLOEXEC);
  return own < 0 ? fail(EINVAL) : LINUX(openat, at, name, own, mode);
}
CALL(int, close, int fd) { return LINUX(close, fd); }
CALL(int, dup, int fd) { return LINUX(dup, fd); }
CALL(int, fsync, int fd) { return LINUX(fsync, fd); }
CALL(int, flock, int fd, int how) { return LINUX(flock, fd, how); }
CALL(long, pread, int fd, void *into, size_t size, int64_t at) { return LINUX(pread64, fd, into, size, at); }
CALL(long, pwrite, int fd, void *from, size_t size, int64_t at) { return LINUX(pwrite64, fd, from, size, at); }
CALL(long, mmap, void *near, size_t size, int protection, int flags, int fd, int64_t at) {
  return LINUX(mmap, near, size, protection, flags, fd, at);
}
CALL(int, msync, void *address, size_t size, int flags) {
  return LINUX(msync, address, size, BITS(flags, 1, MS_ASYNC, 2, MS_INVALIDATE, 0x10, MS_SYNC));
}
CALL(int, munmap, void *address, size_t size) { return LINUX(munmap, address, size); }

CALL(int64_t, lseek, int fd, int64_t position, int whence) {
  enum { HOLE = 3, DATA = 4 };
  if (whence != HOLE && whence != DATA) return LINUX(lseek, fd, position, whence);
  // A compressed file's content is not in its data fork.
  if (flags_of(fd, NULL) & UF_COMPRESSED) return whence == DATA ? fail(ENXIO) : position;
  if (whence == HOLE) return LINUX(lseek, fd, position, SEEK_HOLE);
  // A search that starts inside some data skips the rest of that data.
  if (position > 0 && syscall(SYS_lseek, fd, position - 1, SEEK_DATA) == position - 1)
    position = syscall(SYS_lseek, fd, position - 1, SEEK_HOLE);
  return LINUX(lseek, fd, position, SEEK_DATA);
}

CALL(int, fcntl, int fd, int command, char *argument) {
  enum { NOCACHE = 48, GETPATH = 50, FULLFSYNC = 51, MAXPATHLEN = 1024 };
  if (command == NOCACHE) return 0;
  if (command == FULLFSYNC) return LINUX(fsync, fd);
  if (command != GETPATH) return fail(EINVAL);
  char link[32];
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  long length = LINUX(readlinkat, AT_FDCWD, link, argument, MAXPATHLEN);
  if (length == MAXPATHLEN) return fail(ENOSPC);
  return length < 0 ? -1 : (argument[length] = 0);
}

// Metadata

struct darwin_stat {
  int32_t dev;
  uint16_t mode, nlink;
  uint64_t ino;
  uint32_t uid, gid;
  int32_t rdev;
  struct timespec atime, mtime, ctime, birthtime;
  int64_t size, blocks;
  int32_t blksize;
  uint32_t flags, gen;
  int32_t lspare;
  int64_t qspare[2];
};

static int put_stat(struct darwin_stat *into, const struct stat *s, uint32_t flags) {
  *into = (struct darwin_stat){
    .dev = s->st_dev, .mode = s->st_mode, .nlink = s->st_nlink, .ino = s->st_ino, .uid = s->st_uid, .gid = s->st_gid,
    .rdev = s->st_rdev, .atime = s->st_atim, .mtime = s->st_mtim, .ctime = s->st_ctim, .size = s->st_size,
    .blocks = flags & UF_COMPRESSED ? 0 : s->st_blocks, .blksize = s->st_blksize, .flags = flags,
  };
  return 0;
}

CALL64(int, fstat, int fd, struct darwin_stat *into) {
  struct stat s;
  return LINUX(fstat, fd, &s) < 0 ? -1 : put_stat(into, &s, flags_of(fd, NULL));
}

CALL64(int, fstatat, int at, const char *name, struct darwin_stat *into, int flags) {
  struct stat s;
  char path[PATH_MAX];
  if (LINUX(newfstatat, at, name, &s, NOFOLLOW(flags)) < 0) return -1;
  snprintf(path, sizeof path, "/proc/self/fd/%d/%s", at, name);
  return put_stat(into, &s, flags_of(-1, *name == '/' ? name : path));
}

struct darwin_statfs {
  uint32_t bsize;
  int32_t iosize;
  uint64_t blocks, bfree, bavail, files, ffree;
  int32_t fsid[2];
  uint32_t owner, type, flags, fssubtype;
  char fstypename[16], mntonname[1024], mntfromname[1024];
  uint32_t flags_ext, reserved[7];
};

// Only the type is filled in. decamp asks Node for the free space.
CALL64(int, fstatfs, int fd, struct darwin_statfs *into) {
  memset(into, 0, sizeof *into);
  if (syscall(SYS_fgetxattr, fd, CHANNEL_TYPE, into->fstypename, 15) < 0) strcpy(into->fstypename, "apfs");
  return 0;
}

CALL(int, fchown, int fd, uid_t uid, gid_t gid) { return LINUX(fchown, fd, uid, gid); }
CALL(int, fchownat, int at, const char *name, uid_t uid, gid_t gid, int flags) {
  return LINUX(fchownat, at, name, uid, gid, NOFOLLOW(flags));
}
CALL(int, fchmod, int fd, int mode) { return LINUX(fchmod, fd, mode); }
CALL(int, fchmodat, int at, const char *name, int mode, int flags) {
  struct stat s;
  if (LINUX(newfstatat, at, name, &s, NOFOLLOW(flags)) < 0) return -1;
  // Linux has no modes for links.
  return S_ISLNK(s.st_mode) ? 0 : LINUX(fchmodat, at, name, mode);
}
CALL(int, futimens, int fd, void *times) { return LINUX(utimensat, fd, NULL, times, 0); }
CALL(int, utimensat, int at, const char *name, void *times, int flags) {
  return LINUX(utimensat, at, name, times, NOFOLLOW(flags));
}
CALL(int, fchflags, int fd, uint32_t flags) { return LINUX(fsetxattr, fd, CHANNEL_FLAGS, &flags, 4, 0); }
CALL(int, lchflags, const char *path, uint32_t flags) { return LINUX(lsetxattr, path, CHANNEL_FLAGS, &flags, 4, 0); }

// Names

CALL(long, readlinkat, int at, const char *name, char *into, size_t size) {
  return LINUX(readlinkat, at, name, into, size);
}
CALL(int, mkdirat, int at, const char *name, int mode) { return LINUX(mkdirat, at, name, mode); }
CALL(int, mknod, const char *path, int mode, int device) { return LINUX(mknodat, AT_FDCWD, path, mode, device); }
CALL(int, mkfifo, const char *path, int mode) { return LINUX(mknodat, AT_FDCWD, path, S_IFIFO | mode, 0); }
CALL(int, symlinkat, const char *text, int at, const char *name) { return LINUX(symlinkat, text, at, name); }
CALL(int, linkat, int at, const char *name, int to_at, const char *to, int flags) {
  return LINUX(linkat, at, name, to_at, to, BITS(flags, 0x40, AT_SYMLINK_FOLLOW));
}
CALL(int, unlinkat, int at, const char *name, int flags) {
  if (syscall(SYS_unlinkat, at, name, BITS(flags, 0x80, AT_REMOVEDIR)) == 0) return 0;
  return fail(errno == EISDIR ? EPERM : errno);
}
CALL(int, renameat, int at, const char *name, int to_at, const char *to) {
  return LINUX(renameat2, at, name, to_at, to, 0);
}
CALL(int, renameatx_np, int at, const char *name, int to_at, const char *to, unsigned flags) {
  return LINUX(renameat2, at, name, to_at, to, BITS(flags, 2, RENAME_EXCHANGE, 4, RENAME_NOREPLACE));
}

struct stream {
  int fd;
  long next, end;
  char buffer[8192];
  struct {
    uint64_t ino, seekoff;
    uint16_t reclen, namlen;
    uint8_t type;
    char name[1024];
  } entry;
};

CALL64(struct stream *, fdopendir, int fd) {
  struct stream *stream = calloc(1, sizeof *stream);
  stream->fd = fd;
  return stream;
}
CALL64(void *, readdir, struct stream *s) {
  if (s->next >= s->end) s->next = 0, s->end = LINUX(getdents64, s->fd, s->buffer, sizeof s->buffer);
  if (s->end <= 0) return NULL;
  struct dirent64 *found = (void *)(s->buffer + s->next);
  s->next += found->d_reclen;
  s->entry.ino = found->d_ino;
  s->entry.type = found->d_type;
  s->entry.namlen = strlen(strcpy(s->entry.name, found->d_name));
  return &s->entry;
}
CALL(int, closedir, struct stream *stream) {
  int fd = stream->fd;
  free(stream);
  return LINUX(close, fd);
}

// Extended attributes. The forms with a path insist on XATTR_NOFOLLOW, which is 1.

static const char *channel(const char *name) {
  static __thread char full[512];
  snprintf(full, sizeof full, CHANNEL_XATTR "%s", name);
  return full;
}

static long list(int fd, const char *path, char *into, size_t size) {
  char all[8192];
  size_t length = 0, prefix = strlen(CHANNEL_XATTR);
  long total = translated(XATTR(list, fd, path, all, sizeof all));
  for (char *name = all; name < all + total; name += strlen(name) + 1) {
    if (strncmp(name, CHANNEL_XATTR, prefix)) continue;
    size_t more = strlen(name + prefix) + 1;
    if (into && length + more > size) return fail(ERANGE);
    if (into) memcpy(into + length, name + prefix, more);
    length += more;
  }
  return total < 0 ? -1 : (long)length;
}

#define BOTH(name, parameters, body) \
  CALL(long, f##name, int fd, UNWRAP parameters, int options) { \
    const char *path = NULL; \
    return options == 0 ? body : fail(EINVAL); \
  } \
  CALL(long, name, const char *path, UNWRAP parameters, int options) { \
    int fd = -1; \
    return options == 1 ? body : fail(EINVAL); \
  }
#define UNWRAP(...) __VA_ARGS__

BOTH(listxattr, (char *into, size_t size), list(fd, path, into, size))
BOTH(getxattr, (const char *name, void *into, size_t size, uint32_t position),
     position ? fail(EINVAL) : translated(XATTR(get, fd, path, channel(name), into, size)))
BOTH(setxattr, (const char *name, void *value, size_t size, uint32_t position),
     position ? fail(EINVAL) : translated(XATTR(set, fd, path, channel(name), value, size, 0)))
BOTH(removexattr, (const char *name), translated(XATTR(remove, fd, path, channel(name))))

// ACLs. An `acl_t` holds the portable form.

enum { ACL_TYPE_EXTENDED = 0x100 };
static const char acl_magic[] = {0x01, 0x2c, 0xc1, 0x6d};

CALL(long, acl_size, const uint8_t *acl) { return ACL_HEADER + acl[39] * ACL_ENTRY; }
CALL(int, acl_free, void *acl) { return free(acl), 0; }
CALL(void *, acl_init, int count) { return (void)count, memcpy(calloc(1, ACL_MOST), acl_magic, 4); }
CALL(long, acl_copy_ext, void *into, const uint8_t *acl, long size) {
  return size < darwin_acl_size(acl) ? fail(ERANGE) : (memcpy(into, acl, darwin_acl_size(acl)), darwin_acl_size(acl));
}
CALL(void *, acl_copy_int, const uint8_t *bytes) {
  if (memcmp(bytes, acl_magic, 4)) return fail(EINVAL), NULL;
  return memcpy(darwin_acl_init(0), bytes, darwin_acl_size(bytes));
}

static void *get_acl(int fd, const char *path, int type) {
  if (type != ACL_TYPE_EXTENDED) return fail(EINVAL), NULL;
  void *acl = darwin_acl_init(0);
  if (XATTR(get, fd, path, CHANNEL_ACL, acl, ACL_MOST) > ACL_HEADER) return acl;
  free(acl);
  return fail(ENOENT), NULL;
}

static int set_acl(int fd, const char *path, int type, const uint8_t *acl) {
  if (type != ACL_TYPE_EXTENDED) return fail(EINVAL);
  if (darwin_acl_size(acl) > ACL_HEADER)
    return translated(XATTR(set, fd, path, CHANNEL_ACL, acl, darwin_acl_size(acl), 0));
  return XATTR(remove, fd, path, CHANNEL_ACL) == 0 || errno == ENODATA ? 0 : fail(errno);
}

CALL(void *, acl_get_fd_np, int fd, int type) { return get_acl(fd, NULL, type); }
CALL(void *, acl_get_link_np, const char *path, int type) { return get_acl(-1, path, type); }
CALL(int, acl_set_fd_np, int fd, void *acl, int type) { return set_acl(fd, NULL, type, acl); }
CALL(int, acl_set_link_np, const char *path, int type, void *acl) { return set_acl(-1, path, type, acl); }
