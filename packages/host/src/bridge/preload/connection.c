// Requests to the server, over the Unix socket that $TTY1_BRIDGE names.
#include "bridge.h"
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>

/** Far above the numbers that programs expect to be free. */
#define FIRST_KEPT_DESCRIPTOR 700

struct connection {
  int fd;
  /** Ours, or 0 in a PID namespace of our own, where the number would mean another process to the server. */
  pid_t pid;
};

#define NO_CONNECTION ((struct connection){-1, 0})

/** The socket's file, and the server's descriptor of that file under /proc, which no cleaner can remove. */
static struct sockaddr_un address = {.sun_family = AF_UNIX}, held_address = {.sun_family = AF_UNIX};

/** The process that this memory belongs to. A child of vfork shares the memory, but not the descriptors. */
static pid_t resident;

/** loadkeys makes thousands of requests, so one connection is kept. Whoever finds it busy makes another. */
static atomic_flag is_busy = ATOMIC_FLAG_INIT;
static struct {
  struct connection connection;
  pid_t owner;
  struct stat identity;
} kept;

static void note_resident(void) { resident = getpid(); }

bool is_resident(void) { return getpid() == resident; }

static void read_address(struct sockaddr_un *to, const char *variable) {
  const char *path = getenv(variable);
  if (path && strlen(path) < sizeof to->sun_path) strcpy(to->sun_path, path);
}

static void read_addresses(void) {
  read_address(&address, "TTY1_BRIDGE");
  read_address(&held_address, "TTY1_BRIDGE_HELD");
}

__attribute__((constructor)) static void start(void) {
  // At once, because a program may clear its environment.
  read_addresses();
  note_resident();
  pthread_atfork(NULL, NULL, note_resident);
}

/** Once our machine has closed, the descriptor's number may stand for another's socket. */
static bool is_held(void) {
  char target[sizeof address.sun_path];
  size_t length = strlen(address.sun_path);
  return readlink(held_address.sun_path, target, length) == (ssize_t)length && !memcmp(target, address.sun_path, length);
}

static struct connection connect_to(const struct sockaddr_un *to) {
  int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), result;
  if (fd < 0) return NO_CONNECTION;
  do result = connect(fd, (const struct sockaddr *)to, sizeof *to);
  while (result < 0 && errno == EINTR);
  struct ucred server;
  // Another user can take the name of a folder that was cleaned away. Under fakeroot, geteuid() is not the truth.
  if (result == 0 && getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &server, &(socklen_t){sizeof server}) == 0 &&
      server.uid == syscall(SYS_geteuid))
    return (struct connection){fd, server.pid ? getpid() : 0};
  close(fd);
  return NO_CONNECTION;
}

static struct connection connect_to_server(void) {
  if (!address.sun_path[0]) read_addresses();
  if (!address.sun_path[0]) return NO_CONNECTION;
  struct connection connection = is_held() ? connect_to(&held_address) : NO_CONNECTION;
  return connection.fd >= 0 ? connection : connect_to(&address);
}

int open_connection(void) {
  int fd = connect_to_server().fd, moved = fcntl(fd, F_DUPFD_CLOEXEC, FIRST_KEPT_DESCRIPTOR);
  if (moved < 0) return fd;
  close(fd);
  return moved;
}

/** The program may have closed the descriptor and used its number again, or have forked. */
static struct connection take_kept(void) {
  struct stat now;
  pid_t owner = kept.owner;
  kept.owner = 0;
  if (owner && true_fstat(kept.connection.fd, &now) == 0 && now.st_ino == kept.identity.st_ino &&
      now.st_dev == kept.identity.st_dev) {
    if (owner == getpid()) return kept.connection;
    close(kept.connection.fd);
  }
  return NO_CONNECTION;
}

static void keep(struct connection connection) {
  kept.connection = connection;
  if (connection.fd < FIRST_KEPT_DESCRIPTOR) {
    kept.connection.fd = fcntl(connection.fd, F_DUPFD_CLOEXEC, FIRST_KEPT_DESCRIPTOR);
    close(connection.fd);
  }
  if (true_fstat(kept.connection.fd, &kept.identity) == 0) kept.owner = getpid();
}

/** Moves every byte, or returns false and sets `errno`. The kernel checks the program's pointers for us. */
static bool transfer(int fd, bool is_sending, struct iovec *parts, int count) {
  for (size_t moved = 0;;) {
    for (; count > 0 && moved >= parts->iov_len; parts++, count--) moved -= parts->iov_len;
    if (count == 0) return true;
    *parts = (struct iovec){(char *)parts->iov_base + moved, parts->iov_len - moved};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = count};
    ssize_t result = is_sending ? sendmsg(fd, &message, MSG_NOSIGNAL) : recvmsg(fd, &message, 0);
    if (result == 0) errno = ECONNRESET;
    if (result <= 0 && errno != EINTR) return false;
    moved = result > 0 ? result : 0;
  }
}

/** Returns false, and sets `errno`, if the connection is of no further use. */
static bool exchange(struct connection connection, struct request request, const struct iovec parts[2], bool waits,
                     int *result) {
  int fd = connection.fd;
  struct reply reply;
  request.pid = connection.pid;
  for (int i = 0; i < 2; i++) request.lengths[i] = parts[i].iov_len;
  if (!transfer(fd, true, (struct iovec[]){{&request, sizeof request}, parts[0], parts[1]}, 3)) return false;
  // Like the kernel's own wait, poll is not restarted after a signal.
  if (waits && poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1) < 0) return false;
  if (!transfer(fd, false, &(struct iovec){&reply, sizeof reply}, 1)) return false;
  *result = reply.result;
  errno = EPROTO;
  if (reply.lengths[0] > parts[0].iov_len || reply.lengths[1] > parts[1].iov_len) return false;
  struct iovec changed[] = {{parts[0].iov_base, reply.lengths[0]}, {parts[1].iov_base, reply.lengths[1]}};
  return transfer(fd, false, changed, 2);
}

bool ask_on(int connection, struct request request) {
  int result;
  return exchange((struct connection){connection, 0}, request, (struct iovec[2]){{0}}, false, &result) && result == 0;
}

int ask_server(struct request request, const struct iovec parts[2], bool waits) {
  int programs_errno = errno, result = UNREACHABLE;
  // Any program may ask for its terminal's name, and must not find a descriptor more afterwards.
  bool is_ordinary = request.operation == IDENTIFY_TERMINAL || request.operation == IDENTIFY_MEMORY;
  bool may_keep = !is_ordinary && is_resident() && !atomic_flag_test_and_set(&is_busy);
  struct connection connection = may_keep ? take_kept() : NO_CONNECTION;
  // The server drops the oldest connections when it has too many, so a kept one gets a second try.
  for (int tries = connection.fd < 0 ? 1 : 2; tries > 0 && result == UNREACHABLE; tries--) {
    if (tries == 1) connection = connect_to_server();
    if (connection.fd < 0) break;
    bool is_sound = exchange(connection, request, parts, waits, &result);
    if (!is_sound) result = errno == EFAULT || errno == EINTR ? -errno : UNREACHABLE;
    if (is_sound && may_keep) keep(connection);
    else close(connection.fd);
  }
  if (may_keep) atomic_flag_clear(&is_busy);
  errno = programs_errno;
  return result;
}
