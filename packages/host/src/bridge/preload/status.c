// Has `stat` and its relatives describe the server's files as the devices that they stand for.
#include "bridge.h"
#include <stdlib.h>
#include <sys/sysmacros.h>

#define CONSOLE_ALIAS_MINOR 1

static const struct target DESCRIPTOR = {ELSEWHERE, ""};

/** The number of the device that a file stands for, or 0. Unless it looks like the server's, this makes no system call. */
static dev_t device_for(const struct target *target, mode_t mode, ino_t inode, dev_t device) {
  if (mode == MEMORY_FILE_MODE) {
    int minor = ask_server((struct request){.operation = IDENTIFY_MEMORY, .value = inode}, (struct iovec[2]){{0}}, false);
    return minor < 0 ? 0 : makedev(MEMORY_MAJOR, minor);
  }
  if (!S_ISCHR(mode) || !has_tty_names()) return 0;
  if (target->kind == TERMINAL || target->kind == FOREGROUND_TERMINAL) {
    if (strcmp(target->name, "console") == 0) return makedev(ALIAS_MAJOR, CONSOLE_ALIAS_MINOR);
    return makedev(CONSOLE_MAJOR, atoi(target->name + strlen("tty")));
  }
  // ps looks there for the number that /proc gives it.
  bool is_by_own_name = target->path && strncmp(target->path, PTS_FOLDER, strlen(PTS_FOLDER)) == 0;
  int console = major(device) == PTS_MAJOR && !is_by_own_name ? console_named_for(minor(device)) : 0;
  return console ? makedev(CONSOLE_MAJOR, console) : 0;
}

static mode_t as_device(mode_t mode) { return S_IFCHR | (mode & ACCESSPERMS); }

static int describe(int result, const struct target *target, struct stat *status) {
  dev_t device = result == 0 ? device_for(target, status->st_mode, status->st_ino, status->st_rdev) : 0;
  if (!device) return result;
  status->st_mode = as_device(status->st_mode);
  status->st_rdev = device;
  status->st_size = status->st_blocks = 0;
  return 0;
}

#define HOOK_BY_PATH(name, from, parameters, arguments)                                                                \
  HOOK(int, name, parameters) {                                                                                        \
    RESOLVE(FIND_DEVICE, from, -1);                                                                                    \
    path = target.path;                                                                                                \
    return describe(NEXT(name) arguments, &target, status);                                                            \
  }

// Programs that were built for a glibc before 2.33 call the forms with an x. A later one may hide its own from `dlsym`.
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
#define HOOK_STATUS(stat_, lstat_, fstatat_, fstat_, xstat_, lxstat_, fxstatat_, fxstat_)                              \
  HOOK_BY_PATH(stat_, AT_FDCWD, (const char *path, void *status), (path, status))                                      \
  HOOK_BY_PATH(lstat_, AT_FDCWD, (const char *path, void *status), (path, status))                                     \
  HOOK_BY_PATH(fstatat_, from, (int from, const char *path, void *status, int flags), (from, path, status, flags))     \
  HOOK(int, fstat_, (int fd, void *status)) { return describe(NEXT(fstat_)(fd, status), &DESCRIPTOR, status); }        \
  REPLACE(int, xstat_, (int version, const char *path, void *status)) { return hook_##stat_(path, status); }           \
  REPLACE(int, lxstat_, (int version, const char *path, void *status)) { return hook_##lstat_(path, status); }         \
  REPLACE(int, fxstatat_, (int version, int from, const char *path, void *status, int flags)) {                        \
    return hook_##fstatat_(from, path, status, flags);                                                                 \
  }                                                                                                                    \
  REPLACE(int, fxstat_, (int version, int fd, void *status)) { return hook_##fstat_(fd, status); }
#else
#define HOOK_STATUS(stat_, lstat_, fstatat_, fstat_, xstat_, lxstat_, fxstatat_, fxstat_)                              \
  HOOK_BY_PATH(xstat_, AT_FDCWD, (int version, const char *path, void *status), (version, path, status))               \
  HOOK_BY_PATH(lxstat_, AT_FDCWD, (int version, const char *path, void *status), (version, path, status))              \
  HOOK_BY_PATH(fxstatat_, from, (int version, int from, const char *path, void *status, int flags),                    \
               (version, from, path, status, flags))                                                                   \
  HOOK(int, fxstat_, (int version, int fd, void *status)) {                                                            \
    return describe(NEXT(fxstat_)(version, fd, status), &DESCRIPTOR, status);                                          \
  }
#endif

#ifdef __GLIBC__
HOOK_STATUS(stat, lstat, fstatat, fstat, __xstat, __lxstat, __fxstatat, __fxstat)
HOOK_STATUS(stat64, lstat64, fstatat64, fstat64, __xstat64, __lxstat64, __fxstatat64, __fxstat64)
#endif

#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 228
HOOK(int, statx, (int from, const char *path, int flags, unsigned mask, struct statx *status)) {
  RESOLVE(FIND_DEVICE, from, -1);
  if (NEXT(statx)(from, target.path, flags, mask, status) < 0) return -1;
  dev_t found = makedev(status->stx_rdev_major, status->stx_rdev_minor);
  dev_t device = device_for(&target, status->stx_mode, status->stx_ino, found);
  if (!device) return 0;
  status->stx_mode = as_device(status->stx_mode);
  status->stx_rdev_major = major(device);
  status->stx_rdev_minor = minor(device);
  status->stx_size = status->stx_blocks = 0;
  return 0;
}
#endif
