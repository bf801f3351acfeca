// A plain file cannot tell `poll` of a change, so a program that waits for one waits on a bell instead. That is a
// connection on which the server has been asked for the file's next update: it is readable once that has come.
#include "bridge.h"
#include <stdatomic.h>
#include <sys/epoll.h>

/** In one process. */
#define MAX_WATCHES 64
#define NO_EPOLL -1

enum { FREE, CHANGING, IN_USE };

struct watch {
  atomic_int state;
  int fd, bell;
  ino_t inode, bell_inode;
  /** The instance that the bell is registered with, and what the program wanted of that. */
  int epoll;
  struct epoll_event wanted;
};

/** The watch of a live file, if it has one. Like all that follow, it leaves `errno` alone. */
struct watch *find_watch(int fd, int epoll);

/** As on Linux, a new watch has an update to report. Gives NULL if there can be none. */
struct watch *start_watch(int fd, int epoll);

void end_watch(struct watch *watch);

/** The watch that epoll's data points to, if any. */
struct watch *watch_at(void *address);

/** False if the program has closed either descriptor in a way that we do not see. */
bool is_intact(const struct watch *watch);

/** Adds the bell to its epoll instance, or changes it there. This one sets `errno`. */
int register_bell(struct watch *watch, int operation);

/** What to ask of the bell, for what the program asks of the file. `poll` and epoll have the same bits. */
unsigned bell_events(unsigned wanted);

/** What the file reports, given what its bell has. */
unsigned file_events(const struct watch *watch, unsigned wanted, unsigned from_bell);
