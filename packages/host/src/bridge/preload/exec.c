// Has the server put this library's file back, if a cleaner has removed it, before the next program needs it.
#include "bridge.h"

static const char *own_path;

__attribute__((constructor)) static void find_own_path(void) {
  Dl_info library;
  if (dladdr(&own_path, &library)) own_path = library.dli_fname;
}

static void restore_if_removed(void) {
  if (own_path && access(own_path, F_OK) < 0 && errno == ENOENT)
    ask_server((struct request){.operation = RESTORE_FILES}, (struct iovec[2]){{0}}, false);
}

#define HOOK_EXEC(name, parameters, arguments)                                                                         \
  HOOK(int, name, parameters) {                                                                                        \
    restore_if_removed();                                                                                              \
    return NEXT(name) arguments;                                                                                       \
  }

HOOK_EXEC(execve, (const char *path, char *const words[], char *const variables[]), (path, words, variables))
HOOK_EXEC(execv, (const char *path, char *const words[]), (path, words))
HOOK_EXEC(execvp, (const char *file, char *const words[]), (file, words))
