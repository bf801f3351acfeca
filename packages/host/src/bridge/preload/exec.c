// Sees to it that the next program gets this library too.
#include "bridge.h"
#include <limits.h>
#include <sys/prctl.h>

static const char *own_path;

__attribute__((constructor)) static void find_own_path(void) {
  Dl_info library;
  if (dladdr(&own_path, &library)) own_path = library.dli_fname;
}

/** A cleaner may have removed the library's file, which the server then puts back. */
static void restore_if_removed(void) {
  if (own_path && access(own_path, F_OK) < 0 && errno == ENOENT)
    ask_server((struct request){.operation = RESTORE_FILES}, (struct iovec[2]){{0}}, false);
}

/**
 * mc hands its terminal's name to this helper, which saves and restores that console's screen. It is setgid, so the
 * loader would leave the library out, and /dev/ttyN would be the computer's own.
 */
static bool is_screen_saver(const char *path) {
  ssize_t length = has_tty_names() ? readable_length(path, PATH_MAX) : -1;
  if (length < 0 || length == PATH_MAX) return false;
  const char *slash = strrchr(path, '/');
  return strcmp(slash ? slash + 1 : path, "cons.saver") == 0;
}

#define HOOK_EXEC(name, parameters, arguments)                                                                         \
  HOOK(int, name, parameters) {                                                                                        \
    if (is_screen_saver(path) && prctl(PR_SET_NO_NEW_PRIVS, 1l, 0l, 0l, 0l) < 0) return -1;                            \
    restore_if_removed();                                                                                              \
    return NEXT(name) arguments;                                                                                       \
  }

HOOK_EXEC(execve, (const char *path, char *const words[], char *const variables[]), (path, words, variables))
HOOK_EXEC(execv, (const char *path, char *const words[]), (path, words))
HOOK_EXEC(execvp, (const char *path, char *const words[]), (path, words))

REPLACE(int, execl, (const char *path, char *first, ...)) {
  va_list rest;
  size_t count = 1;
  va_start(rest, first);
  for (char *word = first; word; word = va_arg(rest, char *)) count++;
  va_end(rest);
  char *words[count];
  va_start(rest, first);
  for (size_t i = 0; i < count; i++) words[i] = i == 0 ? first : va_arg(rest, char *);
  va_end(rest);
  return hook_execv(path, words);
}
