// Keeps the watches that watch.h describes.
#include "watch.h"
#include <poll.h>
#include <sys/socket.h>

#define ALWAYS_READY (POLLIN | POLLOUT | POLLRDNORM | POLLWRNORM)
/** No update has this serial, so the server answers at once. */
#define NO_UPDATE 0

static struct watch watches[MAX_WATCHES];
static bool has_watched;

#define EACH_WATCH(watch) for (struct watch *watch = watches; watch < watches + MAX_WATCHES; watch++)

static ino_t inode_of(int fd) {
  struct stat status;
  int programs_errno = errno;
  bool exists = true_fstat(fd, &status) == 0;
  errno = programs_errno;
  return exists ? status.st_ino : 0;
}

static bool has_bell(const struct watch *watch) { return inode_of(watch->bell) == watch->bell_inode; }

bool is_intact(const struct watch *watch) { return inode_of(watch->fd) == watch->inode && has_bell(watch); }

static bool await_update(const struct watch *watch, uint32_t after) {
  struct request request = {.operation = AWAIT_UPDATE, .number = after, .value = watch->inode};
  return send(watch->bell, &request, sizeof request, MSG_NOSIGNAL) == sizeof request;
}

static bool open_bell(struct watch *watch) {
  watch->bell = open_connection();
  watch->bell_inode = inode_of(watch->bell);
  return watch->bell >= 0;
}

static void close_bell(const struct watch *watch) {
  if (has_bell(watch)) syscall(SYS_close, watch->bell);
}

static bool claim(struct watch *watch, int state) {
  return watch->state == state && is_resident() && atomic_compare_exchange_strong(&watch->state, &state, CHANGING);
}

void end_watch(struct watch *watch) {
  if (!claim(watch, IN_USE)) return;
  close_bell(watch);
  watch->state = FREE;
}

struct watch *find_watch(int fd, int epoll) {
  EACH_WATCH(watch) {
    if (watch->state != IN_USE || watch->fd != fd || watch->epoll != epoll) continue;
    if (is_intact(watch)) return watch;
    end_watch(watch);
  }
  return NULL;
}

struct watch *start_watch(int fd, int epoll) {
  EACH_WATCH(watch) {
    if (watch->state == IN_USE && !is_intact(watch)) end_watch(watch);
    if (!claim(watch, FREE)) continue;
    int programs_errno = errno;
    watch->fd = fd, watch->inode = inode_of(fd), watch->epoll = epoll;
    bool has_started = open_bell(watch);
    // The first answer must be there for a poll that does not wait.
    if (has_started && await_update(watch, NO_UPDATE))
      while (recv(watch->bell, &(char){0}, 1, MSG_PEEK) < 0 && errno == EINTR) continue;
    has_watched = may_hold_memory = true;
    watch->state = has_started ? IN_USE : FREE;
    errno = programs_errno;
    return has_started ? watch : NULL;
  }
  return NULL;
}

struct watch *watch_at(void *address) {
  uintptr_t offset = (uintptr_t)address - (uintptr_t)watches;
  return offset < sizeof watches && offset % sizeof *watches == 0 ? address : NULL;
}

int register_bell(struct watch *watch, int operation) {
  struct epoll_event event = {bell_events(watch->wanted.events), {.ptr = watch}};
  return syscall(SYS_epoll_ctl, watch->epoll, operation, watch->bell, &event);
}

/** The server drops a connection that has been idle longest, when it has too many. */
static void replace_bell(struct watch *watch, uint32_t serial) {
  if (!claim(watch, IN_USE)) return;
  close_bell(watch);
  bool is_open = open_bell(watch) && await_update(watch, serial);
  if (is_open && watch->epoll != NO_EPOLL) register_bell(watch, EPOLL_CTL_ADD);
  watch->state = watch->bell >= 0 ? IN_USE : FREE;
}

bool note_reading(int fd, uint32_t serial) {
  bool has_asked = false;
  int programs_errno = errno;
  EACH_WATCH(watch) {
    if (watch->state != IN_USE || watch->fd != fd || !is_intact(watch)) continue;
    // Only whoever takes the answer asks again, be it another thread or a child.
    struct reply reply;
    ssize_t length = recv(watch->bell, &reply, sizeof reply, MSG_DONTWAIT);
    if (length < 0 && errno == EAGAIN) continue;
    if (length <= 0 || !await_update(watch, serial)) replace_bell(watch, serial);
    has_asked = true;
  }
  errno = programs_errno;
  return has_asked;
}

void note_closing(int fd) {
  EACH_WATCH(watch) if (watch->state == IN_USE && fd >= 0 && (watch->fd == fd || watch->epoll == fd)) end_watch(watch);
}

HOOK(int, close, (int fd)) {
  if (has_watched) note_closing(fd);
  return NEXT(close)(fd);
}

unsigned bell_events(unsigned wanted) {
  // A bell can always be written to.
  return (wanted & POLLPRI ? POLLIN : 0) | (wanted & ALWAYS_READY ? POLLOUT : 0) | (wanted & (EPOLLET | EPOLLONESHOT));
}

unsigned file_events(const struct watch *watch, unsigned wanted, unsigned from_bell) {
  unsigned events = wanted & ALWAYS_READY;
  if (!(from_bell & ~POLLOUT)) return events;
  struct reply reply;
  int programs_errno = errno;
  ssize_t length = recv(watch->bell, &reply, sizeof reply, MSG_PEEK | MSG_DONTWAIT);
  bool was_just_taken = length < 0 && errno == EAGAIN;
  errno = programs_errno;
  bool has_console = was_just_taken || (length == sizeof reply && reply.result == 0);
  return events | (has_console ? POLLPRI : POLLERR | POLLHUP);
}
