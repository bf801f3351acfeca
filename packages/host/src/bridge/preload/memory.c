// /dev/vcs is a plain file of the server's. This has the server bring it up to date around each read and write.
#include "bridge.h"
#include <stdio.h>

#define CURRENT_OFFSET -1

/** Until this is set, a read or write costs one test more. */
static bool is_watching;

void watch_memory_descriptors(void) { is_watching = true; }

static bool is_memory(int fd, struct stat *status) {
  int programs_errno = errno;
  bool matches = true_fstat(fd, status) == 0 && status->st_mode == MEMORY_FILE_MODE;
  errno = programs_errno;
  return matches;
}

/** A shell may have redirected them. */
__attribute__((constructor)) static void look_at_standard_descriptors(void) {
  struct stat status;
  if (is_memory(STDIN_FILENO, &status) || is_memory(STDOUT_FILENO, &status)) is_watching = true;
}

static int ask_for_sync(const struct stat *status) {
  struct request request = {.operation = SYNC_MEMORY, .value = status->st_ino};
  return ask_server(request, (struct iovec[2]){{0}}, false);
}

/** Returns the server's result if the descriptor is a screen's, and then its `status` afterwards. */
static int sync_memory(int fd, struct stat *status) {
  if (!is_watching || !is_memory(fd, status)) return NOT_OURS;
  int result = ask_for_sync(status);
  return is_memory(fd, status) && result != UNREACHABLE ? result : NOT_OURS;
}

/** A write ends where the screen does. */
static size_t fitting(int fd, const struct stat *status, size_t count, off_t offset) {
  off_t room = status->st_size - (offset == CURRENT_OFFSET ? lseek(fd, 0, SEEK_CUR) : offset);
  return room <= 0 ? 0 : count < (size_t)room ? count : (size_t)room;
}

#define HOOK_READ(name, parameters, arguments)                                                                         \
  HOOK(ssize_t, name, parameters) {                                                                                    \
    struct stat status;                                                                                                \
    sync_memory(fd, &status);                                                                                          \
    return NEXT(name) arguments;                                                                                       \
  }

#define HOOK_WRITE(name, parameters, arguments, offset)                                                                \
  HOOK(ssize_t, name, parameters) {                                                                                    \
    struct stat status;                                                                                                \
    int refusal = sync_memory(fd, &status);                                                                            \
    if (refusal == NOT_OURS || count == 0) return NEXT(name) arguments;                                                \
    if (refusal) return fail_with(-refusal);                                                                           \
    if ((count = fitting(fd, &status, count, offset)) == 0) return fail_with(ENOSPC);                                  \
    ssize_t written = NEXT(name) arguments;                                                                            \
    sync_memory(fd, &status);                                                                                          \
    return written;                                                                                                    \
  }

HOOK_READ(read, (int fd, void *bytes, size_t count), (fd, bytes, count))
HOOK_READ(pread, (int fd, void *bytes, size_t count, off_t at), (fd, bytes, count, at))
HOOK_WRITE(write, (int fd, const void *bytes, size_t count), (fd, bytes, count), CURRENT_OFFSET)
HOOK_WRITE(pwrite, (int fd, const void *bytes, size_t count, off_t at), (fd, bytes, count, at), at)
#ifdef __GLIBC__
HOOK_READ(__read_chk, (int fd, void *bytes, size_t count, size_t room), (fd, bytes, count, room))
HOOK_READ(pread64, (int fd, void *bytes, size_t count, off_t at), (fd, bytes, count, at))
HOOK_WRITE(pwrite64, (int fd, const void *bytes, size_t count, off_t at), (fd, bytes, count, at), at)
#endif

/** As with any device, so that cat and cp fall back on read and write. */
HOOK(ssize_t, copy_file_range, (int from, off_t *from_at, int to, off_t *to_at, size_t count, unsigned flags)) {
  struct stat status;
  if (is_watching && (is_memory(from, &status) || is_memory(to, &status))) return fail_with(EINVAL);
  return NEXT(copy_file_range)(from, from_at, to, to_at, count, flags);
}

/** The C library's streams do not go through the hooks above. */
#define HOOK_FLUSH(name)                                                                                               \
  HOOK(int, name, (FILE * stream)) {                                                                                   \
    struct stat status;                                                                                                \
    int programs_errno = errno, fd = is_watching && stream ? fileno(stream) : -1;                                      \
    errno = programs_errno;                                                                                            \
    bool is_screen = fd >= 0 && sync_memory(fd, &status) != NOT_OURS;                                                  \
    int result = NEXT(name)(stream);                                                                                   \
    if (is_screen) ask_for_sync(&status);                                                                              \
    return result;                                                                                                     \
  }

HOOK_FLUSH(fflush)
HOOK_FLUSH(fclose)
