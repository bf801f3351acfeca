// PID 1 of the reference machine. It makes system calls for agent.ts, which mirrors the messages below.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <termios.h>
#include <unistd.h>

enum operation { OPEN, CLOSE, WRITE, READ, IOCTL, MAKE_RAW, SHELL };

/** Each is followed by `length` bytes of data. */
struct request {
  uint32_t operation, fd, number, value, length;
};
struct reply {
  /** Or -errno. */
  int32_t result;
  uint32_t length;
};

/** MAX_DATA_BYTES of agent.ts, and room to end a string. /dev/vcsu refuses a read that is not of whole words. */
static char data[(4 << 20) + 4];
static int port;

static void receive(void *to, size_t length) {
  for (char *at = to; length > 0;) {
    ssize_t count = read(port, at, length);
    if (count > 0) at += count, length -= count;
    else usleep(1000);
  }
}

static int send_all(int fd, const void *from, size_t length) {
  for (const char *at = from; length > 0;) {
    ssize_t count = write(fd, at, length);
    if (count >= 0) at += count, length -= count;
    else if (errno != EAGAIN || fd != port) return -1;
  }
  return 0;
}

static int read_all(int fd, uint32_t *length) {
  ssize_t count;
  while ((count = read(fd, data + *length, sizeof data - *length)) > 0) *length += count;
  return count < 0 && errno != EAGAIN ? -1 : 0;
}

static int make_raw(int fd) {
  struct termios settings;
  tcgetattr(fd, &settings);
  cfmakeraw(&settings);
  return tcsetattr(fd, TCSANOW, &settings);
}

static int run_shell(uint32_t *length) {
  FILE *child = popen(data, "r");
  read_all(fileno(child), length);
  return WEXITSTATUS(pclose(child));
}

/** Leaves the reply's data in `data`, and sets its `length`. */
static int perform(struct request request, uint32_t *length) {
  switch (request.operation) {
  case OPEN: return open(data, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  case CLOSE: return close(request.fd);
  case WRITE: return send_all(request.fd, data, request.length);
  case READ: lseek(request.fd, 0, SEEK_SET); return read_all(request.fd, length);
  case IOCTL:
    *length = request.length;
    return ioctl(request.fd, request.number, request.length ? (uintptr_t)data : request.value);
  case MAKE_RAW: return make_raw(request.fd);
  case SHELL: return run_shell(length);
  default: errno = ENOSYS; return -1;
  }
}

int main(void) {
  mount("dev", "/dev", "devtmpfs", 0, 0);
  mount("proc", "/proc", "proc", 0, 0);
  mount("sys", "/sys", "sysfs", 0, 0);
  setenv("PATH", "/usr/bin:/bin", 1);
  setenv("TERM", "linux", 1);
  // The port appears a little after the start, under either name.
  for (int turn = 0; (port = open(turn % 2 ? "/dev/vport0p1" : "/dev/vport1p1", O_RDWR | O_CLOEXEC)) < 0; turn++)
    usleep(5000);
  // The first reply says that the machine is up.
  for (struct reply reply = {0};;) {
    send_all(port, &reply, sizeof reply);
    send_all(port, data, reply.length);
    struct request request;
    receive(&request, sizeof request);
    receive(data, request.length);
    data[request.length] = '\0';
    reply.length = 0;
    reply.result = perform(request, &reply.length);
    if (reply.result < 0) reply.result = -errno;
  }
}
