// The server can give a PTY the console's settings only once its program has been started. This waits for that.
#include "bridge.h"
#include <termios.h>

__attribute__((constructor)) static void await_terminal_settings(void) {
  struct termios settings;
  int programs_errno = errno;
  // The server answers nothing while it starts a program, so any request will do.
  if (getsid(0) == getpid() && tcgetattr(STDIN_FILENO, &settings) == 0 && settings.c_iflag & IXANY)
    ask_server((struct request){.operation = IDENTIFY_TERMINAL}, (struct iovec[2]){{0}}, false);
  errno = programs_errno;
}
