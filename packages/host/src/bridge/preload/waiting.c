// Lets poll, select and epoll wait for POLLPRI on /dev/vcs, by putting a bell in its place.
#include "watch.h"
#include <poll.h>
#include <signal.h>
#include <sys/select.h>

/** A longer list is not copied to the stack, and reports no updates. */
#define MAX_POLLED 1024

/** The watch for a descriptor that poll or select is to wait on, if it is a live file's. */
static struct watch *watch_for(int fd) {
  struct stat status;
  // The server first reads what the program has written, which on Linux would be on the screen by now.
  if (!is_memory(fd, &status) || ask_for_sync(&status, NULL) == NOT_OURS) return NULL;
  struct watch *watch = find_watch(fd, NO_EPOLL);
  return watch ? watch : start_watch(fd, NO_EPOLL);
}

static bool may_poll_memory(const struct pollfd *list, nfds_t count) {
  return may_hold_memory && count > 0 && count <= MAX_POLLED && is_readable(list, count * sizeof *list);
}

/** Returns whether the copy differs. */
static bool copy_with_bells(const struct pollfd *list, nfds_t count, struct pollfd *copy, struct watch **watches) {
  bool has_bell = false;
  for (nfds_t i = 0; i < count; i++) {
    watches[i] = list[i].events & POLLPRI ? watch_for(list[i].fd) : NULL;
    copy[i] = watches[i] ? (struct pollfd){watches[i]->bell, bell_events((unsigned short)list[i].events)} : list[i];
    has_bell |= watches[i] != NULL;
  }
  return has_bell;
}

static void copy_results(struct pollfd *list, nfds_t count, const struct pollfd *copy, struct watch **watches) {
  for (nfds_t i = 0; i < count; i++)
    list[i].revents = watches[i] ? file_events(watches[i], list[i].events, copy[i].revents) : copy[i].revents;
}

#define HOOK_POLL(name, parameters, ...)                                                                               \
  HOOK(int, name, parameters) {                                                                                        \
    if (!may_poll_memory(list, count)) return NEXT(name)(list, count, __VA_ARGS__);                                    \
    struct pollfd copy[count];                                                                                         \
    struct watch *watches[count];                                                                                      \
    if (!copy_with_bells(list, count, copy, watches)) return NEXT(name)(list, count, __VA_ARGS__);                     \
    int result = NEXT(name)(copy, count, __VA_ARGS__);                                                                 \
    if (result >= 0) copy_results(list, count, copy, watches);                                                         \
    return result;                                                                                                     \
  }

HOOK_POLL(poll, (struct pollfd * list, nfds_t count, int time), time)
HOOK_POLL(ppoll, (struct pollfd * list, nfds_t count, void *time, void *mask), time, mask)
#ifdef __GLIBC__
HOOK_POLL(__poll_chk, (struct pollfd * list, nfds_t count, int time, size_t room), time, room)
HOOK_POLL(__ppoll_chk, (struct pollfd * list, nfds_t count, void *time, void *mask, size_t room), time, mask, room)
#endif

enum { READING, WRITING, EXCEPTIONS, SETS };

/** What select is given in place of the program's sets. An exception on a live file is its bell being readable. */
struct selection {
  fd_set sets[SETS];
  int limit, bell_count;
  struct { int fd, bell; } bells[MAX_WATCHES];
};

/** A program's set need be no longer than this. */
static size_t set_size(int limit) { return (limit + NFDBITS - 1) / NFDBITS * sizeof(long); }

/** Returns whether the copy differs. */
static bool select_bells(struct selection *copy, int limit, fd_set *sets[SETS]) {
  if (limit <= 0 || limit > FD_SETSIZE) return false;
  *copy = (struct selection){.limit = limit};
  for (int i = 0; i < SETS; i++) {
    if (sets[i] && !is_readable(sets[i], set_size(limit))) return false;
    for (int fd = 0; sets[i] && fd < limit; fd++)
      if (FD_ISSET(fd, sets[i])) FD_SET(fd, &copy->sets[i]);
  }
  for (int fd = 0; fd < limit && copy->bell_count < MAX_WATCHES; fd++) {
    struct watch *watch = FD_ISSET(fd, &copy->sets[EXCEPTIONS]) ? watch_for(fd) : NULL;
    if (!watch || watch->bell >= FD_SETSIZE) continue;
    FD_SET(watch->bell, &copy->sets[READING]);
    if (watch->bell >= copy->limit) copy->limit = watch->bell + 1;
    copy->bells[copy->bell_count].fd = fd;
    copy->bells[copy->bell_count++].bell = watch->bell;
  }
  return copy->bell_count > 0;
}

static void copy_selected(struct selection *copy, int limit, fd_set *sets[SETS]) {
  for (int i = 0; i < copy->bell_count; i++) {
    if (FD_ISSET(copy->bells[i].bell, &copy->sets[READING])) FD_SET(copy->bells[i].fd, &copy->sets[EXCEPTIONS]);
    FD_CLR(copy->bells[i].bell, &copy->sets[READING]);
  }
  for (int i = 0; i < SETS; i++)
    if (sets[i]) memcpy(sets[i], &copy->sets[i], set_size(limit));
}

#define HOOK_SELECT(name, parameters, ...)                                                                             \
  HOOK(int, name, parameters) {                                                                                        \
    struct selection copy;                                                                                             \
    fd_set *sets[SETS] = {reading, writing, exceptions};                                                               \
    if (!may_hold_memory || !exceptions || !select_bells(&copy, limit, sets))                                          \
      return NEXT(name)(limit, reading, writing, exceptions, __VA_ARGS__);                                             \
    int result = NEXT(name)(copy.limit, &copy.sets[READING], &copy.sets[WRITING], &copy.sets[EXCEPTIONS], __VA_ARGS__);\
    if (result >= 0) copy_selected(&copy, limit, sets);                                                                \
    return result;                                                                                                     \
  }

HOOK_SELECT(select, (int limit, fd_set *reading, fd_set *writing, fd_set *exceptions, void *time), time)
HOOK_SELECT(pselect, (int limit, fd_set *reading, fd_set *writing, fd_set *exceptions, void *time, void *mask), time,
            mask)

/** The kernel refuses a plain file with EPERM, and by then has read the event. */
HOOK(int, epoll_ctl, (int epoll, int operation, int fd, struct epoll_event *event)) {
  struct stat status;
  int result = NEXT(epoll_ctl)(epoll, operation, fd, event);
  if (result == 0 || errno != EPERM || !is_memory(fd, &status) || ask_for_sync(&status, NULL) == NOT_OURS) return result;
  struct watch *watch = find_watch(fd, epoll);
  bool is_adding = operation == EPOLL_CTL_ADD;
  if (is_adding == (watch != NULL)) return fail_with(is_adding ? EEXIST : ENOENT);
  if (is_adding && !(watch = start_watch(fd, epoll))) return fail_with(ENOSPC);
  if (operation != EPOLL_CTL_DEL) watch->wanted = *event;
  result = register_bell(watch, operation);
  if (result == 0 ? operation == EPOLL_CTL_DEL : is_adding) end_watch(watch);
  return result;
}

/** Turns the events of bells into those of their files, and returns how many there are then. */
static int translate_events(struct epoll_event *events, int count) {
  if (!may_hold_memory || count <= 0) return count;
  int kept = 0;
  for (int i = 0; i < count; i++) {
    struct watch *watch = watch_at(events[i].data.ptr);
    if (!watch) events[kept++] = events[i];
    else if (watch->state != IN_USE || !is_intact(watch)) end_watch(watch);
    else
      events[kept++] =
          (struct epoll_event){file_events(watch, watch->wanted.events, events[i].events), watch->wanted.data};
  }
  return kept;
}

#define HOOK_EPOLL_WAIT(name, parameters, ...)                                                                         \
  HOOK(int, name, parameters) { return translate_events(events, NEXT(name)(epoll, events, __VA_ARGS__)); }

HOOK_EPOLL_WAIT(epoll_wait, (int epoll, struct epoll_event *events, int room, int time), room, time)
HOOK_EPOLL_WAIT(epoll_pwait, (int epoll, struct epoll_event *events, int room, int time, void *mask), room, time, mask)
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 235
HOOK_EPOLL_WAIT(epoll_pwait2, (int epoll, struct epoll_event *events, int room, void *time, void *mask), room, time,
                mask)
#endif
