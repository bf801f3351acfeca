// Leads a connection to /dev/gpmctl to the server, which stands in for gpm, and never to the computer's own.
#include "bridge.h"
#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>

/** Mirrored in ../messages.ts. */
#define NO_TERMINAL UINT32_MAX
#define PATH_OFFSET offsetof(struct sockaddr_un, sun_path)

static bool is_gpm_address(const struct sockaddr_un *address, socklen_t length) {
  if (length <= PATH_OFFSET || length > sizeof *address || !is_readable(address, length)) return false;
  if (address->sun_family != AF_UNIX) return false;
  // The path need not end with a zero.
  char path[sizeof address->sun_path + 1] = {0};
  memcpy(path, address->sun_path, length - PATH_OFFSET);
  const char *slash = strrchr(path, '/');
  return kind_of(AT_FDCWD, path, slash ? slash + 1 : path) == GPM_SOCKET;
}

static uint32_t own_terminal(void) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
    int terminal = terminal_of(fd);
    if (terminal >= 0) return terminal;
  }
  return NO_TERMINAL;
}

HOOK(int, connect, (int fd, const void *address, socklen_t length)) {
  if (!is_gpm_address(address, length)) return NEXT(connect)(fd, address, length);
  int type;
  if (getsockopt(fd, SOL_SOCKET, SO_TYPE, &type, &(socklen_t){sizeof type}) < 0) return -1;
  if (type != SOCK_STREAM) return fail_with(EPROTOTYPE);
  int connection = open_connection();
  if (connection < 0) return fail_with(ECONNREFUSED);
  // Our connection takes the place of the program's socket, and its flags.
  bool is_connected = ask_on(connection, (struct request){.operation = CONNECT_TO_GPM, .terminal = own_terminal()}) &&
                      fcntl(connection, F_SETFL, fcntl(fd, F_GETFL)) == 0 &&
                      dup3(connection, fd, fcntl(fd, F_GETFD) & FD_CLOEXEC ? O_CLOEXEC : 0) == fd;
  close(connection);
  return is_connected ? 0 : fail_with(ECONNREFUSED);
}
