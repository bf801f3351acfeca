// The library that tty1 preloads into programs. Its hooks may run in signal handlers, so they allocate nothing.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#if __SIZEOF_POINTER__ != 8 || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the bridge needs a 64-bit little-endian system"
#endif

// What follows, down to `struct reply`, is mirrored in ../messages.ts.
enum operation {
  IOCTL_WITH_NUMBER,
  IOCTL_WITH_BUFFER,
  OPEN_DEVICE,
  FIND_DEVICE,
  SYNC_MEMORY,
  RESTORE_FILES,
  IDENTIFY_TERMINAL,
  IDENTIFY_MEMORY,
  AWAIT_UPDATE,
  CONNECT_TO_GPM,
};

/** The result of an ioctl on a terminal that is not one of the server's. */
#define NOT_OURS INT32_MIN

/** A message is its header and then two parts: an ioctl's struct, and what that struct points to. */
struct request {
  uint32_t lengths[2];
  uint32_t operation, pid;
  /** The N of /dev/pts/N. */
  uint32_t terminal;
  uint32_t number;
  uint64_t value;
};

/** Its parts overwrite the start of the request's. */
struct reply {
  uint32_t lengths[2];
  int32_t result;
};

/** The result when the server cannot be reached. */
#define UNREACHABLE (NOT_OURS + 1)

/** Returns the server's result or -errno, and leaves `errno` alone. Only a request that `waits` gives -EINTR. */
int ask_server(struct request request, const struct iovec parts[2], bool waits);

/** A new connection, out of the way of the program's descriptors, or -1. */
int open_connection(void);

/** Makes a request on a connection that the caller keeps. Returns false if that is of no further use. */
bool ask_on(int connection, struct request request);

/** False in a child of vfork, which shares our memory but not our descriptors. */
bool is_resident(void);

/** Whether a program's pointer can be followed. Like the next, it leaves `errno` alone. */
bool is_readable(const void *start, size_t size);

/** As `strnlen`, or -1 if the string runs into memory that cannot be read. */
ssize_t readable_length(const char *text, size_t limit);

#define CONSOLE_MAJOR 4
#define ALIAS_MAJOR 5
#define MEMORY_MAJOR 7
#define PTS_MAJOR 136
#define PTS_FOLDER "/dev/pts/"

/** Sticky, which a plain file has no other reason to be. Mirrored in ../screen-files.ts. */
#define MEMORY_FILE_MODE (S_IFREG | S_ISVTX | S_IRUSR | S_IWUSR)
#define SYS_FILE_MODE (S_IFREG | S_ISVTX | S_IRUSR | S_IRGRP | S_IROTH)

/** Where a program's path leads. */
struct target {
  enum { ELSEWHERE, TERMINAL, FOREGROUND_TERMINAL, MEMORY, GPM_SOCKET } kind;
  const char *path;
  /** The last part of the program's path. */
  const char *name;
  /** Holds a device's name, and then the path that the server answers with. */
  char buffer[256];
};

/** Gives one of a target's kinds. `name` is the last part of the path. */
int kind_of(int from, const char *path, const char *name);

/** Returns false, and sets `errno`, for a console device that the server does not supply: the host's is no substitute. */
bool resolve(struct target *target, enum operation operation, int from, const char *path);

#define RESOLVE(operation, from, failure)                                                                              \
  struct target target;                                                                                                \
  if (!resolve(&target, operation, from, path)) return failure

/** Whether programs are told that their terminal is /dev/ttyN. */
bool has_tty_names(void);

/** The N of the /dev/ttyN that programs are told /dev/pts/`terminal` is, or 0. */
int console_named_for(unsigned terminal);

enum { OTHER_DEVICE = -1, HOST_CONSOLE = -2 };

/** The N of /dev/pts/N, also if the descriptor came from /dev/tty. */
int terminal_of(int fd);

/** What the kernel says, and not our own `fstat`. */
static inline int true_fstat(int fd, struct stat *status) { return syscall(SYS_fstat, fd, status); }

/** Set once this process may hold a descriptor of /dev/vcs. Until then, a read, write or poll costs one test more. */
extern bool may_hold_memory;

/** Whether it is one of the server's live files: a screen, or a file of /sys. Leaves `errno` alone. */
bool is_memory(int fd, struct stat *status);

/** Has the server bring such a file up to date. Returns its result, and the `serial` of the latest update. */
int ask_for_sync(const struct stat *status, uint32_t *serial);

/** The program has read the file as it was at that update, so `poll` waits for a later one. Returns whether it asked. */
bool note_reading(int fd, uint32_t serial);

/** The program is closing this descriptor, which may be any. */
void note_closing(int fd);

/**
 * Starts the definition of a replacement for the C library's function. The symbol is named apart from the C function,
 * because each C library declares these in its own way.
 */
#define REPLACE(type, name, parameters)                                                                                \
  __attribute__((visibility("default"))) type hook_##name parameters __asm__(#name);                                   \
  type hook_##name parameters

/** A replacement that can call the C library's own version, as `NEXT(name)`. */
#define HOOK(type, name, parameters)                                                                                   \
  static type(*next_##name) parameters;                                                                                \
  __attribute__((constructor)) static void find_##name(void) { next_##name = dlsym(RTLD_NEXT, #name); }                \
  REPLACE(type, name, parameters)

/** Another library's constructor may call a hook before ours have run. */
#define NEXT(name) (next_##name ? next_##name : (find_##name(), next_##name))

static inline int fail_with(int error) {
  errno = error;
  return -1;
}
