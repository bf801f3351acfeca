// Leads the paths of console devices to the server's pseudo-terminals and screen files.
#include "bridge.h"
#include <limits.h>
#include <stdio.h>

static bool is_numbered(const char *name, const char *prefix, bool needs_number) {
  size_t length = strlen(prefix);
  if (strncmp(name, prefix, length) != 0) return false;
  size_t digits = strspn(name + length, "0123456789");
  return name[length + digits] == '\0' && digits <= 2 && (digits > 0 || !needs_number);
}

static int device_kind(const char *name) {
  if (strcmp(name, "console") == 0 || strcmp(name, "tty0") == 0) return FOREGROUND_TERMINAL;
  if (strcmp(name, "gpmctl") == 0) return GPM_SOCKET;
  if (is_numbered(name, "tty", true)) return TERMINAL;
  if (is_numbered(name, "vcs", false) || is_numbered(name, "vcsa", false) || is_numbered(name, "vcsu", false))
    return MEMORY;
  return ELSEWHERE;
}

/** The folder in which a file of this name tells of the console. Mirrored in ../sys-files.ts. */
static const char *sys_folder(const char *name) {
  static const char *const PARAMETERS[] = {"color",       "cur_default",  "default_blu",           "default_grn",
                                           "default_red", "default_utf8", "global_cursor_default", "italic",
                                           "underline"};
  for (size_t i = 0; i < sizeof PARAMETERS / sizeof *PARAMETERS; i++)
    if (strcmp(name, PARAMETERS[i]) == 0) return "/sys/module/vt/parameters/";
  if (strcmp(name, "consoleblank") == 0) return "/sys/module/kernel/parameters/";
  return strcmp(name, "active") == 0 ? "/sys/class/tty/tty0/" : NULL;
}

/** Whether the first `length` bytes of the path lead to the `wanted` folder, however they spell it. */
static bool is_in(const char *wanted, int from, const char *path, size_t length) {
  if (length == strlen(wanted) && strncmp(path, wanted, length) == 0) return true;
  if (length + sizeof "." > PATH_MAX) return false;
  char folder[length + sizeof "."];
  memcpy(folder, path, length);
  strcpy(folder + length, ".");
  struct stat found, known;
  int programs_errno = errno;
  bool exists = fstatat(from, folder, &found, 0) == 0 && stat(wanted, &known) == 0;
  errno = programs_errno;
  return exists && found.st_dev == known.st_dev && found.st_ino == known.st_ino;
}

int kind_of(int from, const char *path, const char *name) {
  int kind = device_kind(name);
  const char *folder = kind == ELSEWHERE ? sys_folder(name) : "/dev/";
  if (!folder || !is_in(folder, from, path, name - path)) return ELSEWHERE;
  return kind == ELSEWHERE ? MEMORY : kind;
}

bool resolve(struct target *target, enum operation operation, int from, const char *path) {
  *target = (struct target){ELSEWHERE, path};
  // The kernel has its own answers to a bad pointer and to a path that is too long.
  ssize_t length = readable_length(path, PATH_MAX);
  if (length < 0 || length == PATH_MAX) return true;
  const char *slash = strrchr(path, '/');
  const char *name = target->name = slash ? slash + 1 : path;
  target->kind = kind_of(from, path, name);
  if (target->kind == ELSEWHERE) return true;

  target->path = strncpy(target->buffer, name, sizeof target->buffer - 1);
  target->buffer[sizeof target->buffer - 1] = '\0';
  struct iovec parts[2] = {{target->buffer, sizeof target->buffer - 1}};
  int result = ask_server((struct request){.operation = operation}, parts, false);
  if (result < 0) errno = result == UNREACHABLE ? ENXIO : -result;
  else if (target->kind == MEMORY && operation == OPEN_DEVICE) may_hold_memory = true;
  return result >= 0;
}

/** A device is not created, truncated or appended to. */
static int flags_for(const struct target *target, int flags) {
  if (target->kind == ELSEWHERE) return flags;
  return (flags & ~(O_CREAT | O_TRUNC | O_APPEND)) | (target->kind == FOREGROUND_TERMINAL ? O_NOCTTY : 0);
}

static const char *mode_for(const struct target *target, const char *mode) {
  return target->kind != MEMORY || mode[0] == 'r' ? mode : strchr(mode, 'e') ? "r+e" : "r+";
}

#define READ_MODE                                                                                                      \
  va_list rest;                                                                                                        \
  va_start(rest, flags);                                                                                               \
  mode_t mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;                        \
  va_end(rest)

/** Each of these functions has a twin for large files. The forms ending in _2 come from _FORTIFY_SOURCE. */
#define HOOK_FILE_FUNCTIONS(suffix, open_, openat_, creat_, fopen_, freopen_)                                          \
  HOOK(int, open_, (const char *path, int flags, ...)) {                                                               \
    READ_MODE;                                                                                                         \
    RESOLVE(OPEN_DEVICE, AT_FDCWD, -1);                                                                                \
    return NEXT(open_)(target.path, flags_for(&target, flags), mode);                                                  \
  }                                                                                                                    \
  HOOK(int, openat_, (int from, const char *path, int flags, ...)) {                                                   \
    READ_MODE;                                                                                                         \
    RESOLVE(OPEN_DEVICE, from, -1);                                                                                    \
    return NEXT(openat_)(from, target.path, flags_for(&target, flags), mode);                                          \
  }                                                                                                                    \
  HOOK(int, __open##suffix##_2, (const char *path, int flags)) {                                                       \
    RESOLVE(OPEN_DEVICE, AT_FDCWD, -1);                                                                                \
    return NEXT(__open##suffix##_2)(target.path, flags_for(&target, flags));                                           \
  }                                                                                                                    \
  HOOK(int, __openat##suffix##_2, (int from, const char *path, int flags)) {                                           \
    RESOLVE(OPEN_DEVICE, from, -1);                                                                                    \
    return NEXT(__openat##suffix##_2)(from, target.path, flags_for(&target, flags));                                   \
  }                                                                                                                    \
  HOOK(int, creat_, (const char *path, mode_t mode)) {                                                                 \
    return hook_##open_(path, O_WRONLY | O_CREAT | O_TRUNC, mode);                                                     \
  }                                                                                                                    \
  HOOK(FILE *, fopen_, (const char *path, const char *mode)) {                                                         \
    RESOLVE(OPEN_DEVICE, AT_FDCWD, NULL);                                                                              \
    return NEXT(fopen_)(target.path, mode_for(&target, mode));                                                         \
  }                                                                                                                    \
  HOOK(FILE *, freopen_, (const char *path, const char *mode, FILE *stream)) {                                         \
    RESOLVE(OPEN_DEVICE, AT_FDCWD, NULL);                                                                              \
    return NEXT(freopen_)(target.path, mode_for(&target, mode), stream);                                               \
  }

HOOK_FILE_FUNCTIONS(, open, openat, creat, fopen, freopen)
#ifdef __GLIBC__
HOOK_FILE_FUNCTIONS(64, open64, openat64, creat64, fopen64, freopen64)
#endif

/** Asking about a device allocates no console. */
#define HOOK_ACCESS(name)                                                                                              \
  HOOK(int, name, (const char *path, int mode)) {                                                                      \
    RESOLVE(FIND_DEVICE, AT_FDCWD, -1);                                                                                \
    return NEXT(name)(target.path, mode);                                                                              \
  }

HOOK_ACCESS(access)
HOOK_ACCESS(eaccess)
HOOK_ACCESS(euidaccess)

HOOK(int, faccessat, (int from, const char *path, int mode, int flags)) {
  RESOLVE(FIND_DEVICE, from, -1);
  return NEXT(faccessat)(from, target.path, mode, flags);
}
