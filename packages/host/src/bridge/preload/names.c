// With --tty-names, tells programs that a console's pseudo-terminal is called /dev/ttyN.
#include "bridge.h"
#include <stdlib.h>

#define CONSOLE_PREFIX "/dev/tty"
/** Holds the path of any pseudo-terminal. */
#define NAME_SIZE 32

/** At once, because a program may clear its environment. */
__attribute__((constructor)) bool has_tty_names(void) {
  static enum { UNKNOWN, OFF, ON } setting;
  if (setting == UNKNOWN) setting = getenv("TTY1_TTY_NAMES") ? ON : OFF;
  return setting == ON;
}

int console_named_for(unsigned terminal) {
  struct request request = {.operation = IDENTIFY_TERMINAL, .terminal = terminal};
  int console = ask_server(request, (struct iovec[2]){{0}}, false);
  return console > 0 ? console : 0;
}

/** Replaces the path of one of our pseudo-terminals with its console's, which is never longer. */
static bool rename_terminal(char *path) {
  if (strncmp(path, PTS_FOLDER, strlen(PTS_FOLDER)) != 0) return false;
  const char *digits = path + strlen(PTS_FOLDER);
  int console = *digits && !digits[strspn(digits, "0123456789")] ? console_named_for(atoi(digits)) : 0;
  if (!console) return false;
  char *end = stpcpy(path, CONSOLE_PREFIX);
  if (console >= 10) *end++ = '0' + console / 10;
  *end++ = '0' + console % 10;
  *end = '\0';
  return true;
}

/** libgpm tells its console by the name, which it hands to nobody, so it is told with or without --tty-names. */
static bool is_in_libgpm(const void *code) {
  Dl_info object;
  if (!dladdr(code, &object) || !object.dli_fname) return false;
  const char *slash = strrchr(object.dli_fname, '/');
  return strncmp(slash ? slash + 1 : object.dli_fname, "libgpm.so", strlen("libgpm.so")) == 0;
}

HOOK(char *, ttyname, (int fd)) {
  char *path = NEXT(ttyname)(fd);
  if (path && (has_tty_names() || is_in_libgpm(__builtin_return_address(0)))) rename_terminal(path);
  return path;
}

HOOK(int, ttyname_r, (int fd, char *path, size_t size)) {
  char own[NAME_SIZE];
  // The program's buffer may have room only for the shorter name.
  if (!has_tty_names() || !path || NEXT(ttyname_r)(fd, own, sizeof own) != 0 || !rename_terminal(own))
    return NEXT(ttyname_r)(fd, path, size);
  if (strlen(own) >= size) return errno = ERANGE;
  strcpy(path, own);
  return 0;
}

/** A link that a user made says what the user put there. */
static bool is_in_proc(int from, const char *path) {
  struct stat link, proc;
  return fstatat(from, path, &link, AT_SYMLINK_NOFOLLOW) == 0 && stat("/proc/self", &proc) == 0 &&
         link.st_dev == proc.st_dev;
}

/** Takes the result of reading a link, which may have been cut short, and gives the one that the program gets. */
static ssize_t rename_link(ssize_t length, int from, const char *path, char *text, size_t size) {
  size_t known = (size_t)length < strlen(PTS_FOLDER) ? (size_t)length : strlen(PTS_FOLDER);
  if (length <= 0 || !has_tty_names() || memcmp(text, PTS_FOLDER, known) != 0) return length;
  char own[NAME_SIZE] = {0};
  int programs_errno = errno;
  if (is_in_proc(from, path) && syscall(SYS_readlinkat, from, path, own, sizeof own - 1) > 0 && rename_terminal(own)) {
    // Programs clear the buffer beforehand, and then take it for a string.
    memset(text, 0, length);
    length = strnlen(own, size);
    memcpy(text, own, length);
  }
  errno = programs_errno;
  return length;
}

// jemalloc reads a link while it starts, when `dlsym` could wait for it forever.
#define HOOK_READLINK(name, from, parameters, arguments)                                                               \
  HOOK(ssize_t, name, parameters) {                                                                                    \
    ssize_t length = next_##name ? next_##name arguments : syscall(SYS_readlinkat, from, path, text, size);            \
    return rename_link(length, from, path, text, size);                                                                \
  }

HOOK_READLINK(readlink, AT_FDCWD, (const char *path, char *text, size_t size), (path, text, size))
HOOK_READLINK(readlinkat, from, (int from, const char *path, char *text, size_t size), (from, path, text, size))

// These come from _FORTIFY_SOURCE.
#ifdef __GLIBC__
HOOK_READLINK(__readlink_chk, AT_FDCWD, (const char *path, char *text, size_t size, size_t room),
              (path, text, size, room))
HOOK_READLINK(__readlinkat_chk, from, (int from, const char *path, char *text, size_t size, size_t room),
              (from, path, text, size, room))

HOOK(int, __ttyname_r_chk, (int fd, char *path, size_t size, size_t room)) {
  return size > room ? NEXT(__ttyname_r_chk)(fd, path, size, room) : hook_ttyname_r(fd, path, size);
}
#endif
