// /dev/vcs is a plain file of the server's. This has the server bring it up to date around each read and write.
#include "bridge.h"
#include <stdio.h>

#define CURRENT_OFFSET -1

bool may_hold_memory;

bool is_memory(int fd, struct stat *status) {
  int programs_errno = errno;
  bool exists = true_fstat(fd, status) == 0;
  errno = programs_errno;
  return exists && (status->st_mode == MEMORY_FILE_MODE || status->st_mode == SYS_FILE_MODE);
}

/** A shell may have redirected them. */
__attribute__((constructor)) static void look_at_standard_descriptors(void) {
  struct stat status;
  if (is_memory(STDIN_FILENO, &status) || is_memory(STDOUT_FILENO, &status)) may_hold_memory = true;
}

int ask_for_sync(const struct stat *status, uint32_t *serial) {
  struct request request = {.operation = SYNC_MEMORY, .value = status->st_ino};
  return ask_server(request, (struct iovec[2]){{serial, serial ? sizeof *serial : 0}}, false);
}

/** Returns the server's result if the descriptor is a screen's, and then its `status` afterwards. */
static int sync_memory(int fd, struct stat *status, uint32_t *serial) {
  if (!may_hold_memory || !is_memory(fd, status)) return NOT_OURS;
  int result = ask_for_sync(status, serial);
  return is_memory(fd, status) && result != UNREACHABLE ? result : NOT_OURS;
}

/** Returns false if the file's console has been deallocated. */
static bool prepare_read(int fd) {
  if (!may_hold_memory) return true;
  struct stat status;
  uint32_t serial = 0;
  int result = sync_memory(fd, &status, &serial);
  // One more exchange keeps the program's next request from overtaking the bell's.
  if (result != NOT_OURS && note_reading(fd, serial)) ask_for_sync(&status, NULL);
  return result != -ENXIO;
}

/** Gives how many bytes fit before the screen ends, -errno, or NOT_OURS. */
static ssize_t prepare_write(int fd, struct stat *status, off_t offset) {
  int refusal = sync_memory(fd, status, NULL);
  if (refusal) return refusal;
  off_t room = status->st_size - (offset == CURRENT_OFFSET ? lseek(fd, 0, SEEK_CUR) : offset);
  return room > 0 ? room : -ENOSPC;
}

#define HOOK_READ(name, parameters, arguments)                                                                         \
  HOOK(ssize_t, name, parameters) { return prepare_read(fd) ? NEXT(name) arguments : fail_with(ENXIO); }

// The sync afterwards cuts off what a write of several parts has put beyond the end.
#define HOOK_WRITE(name, parameters, arguments, offset, is_in_parts)                                                   \
  HOOK(ssize_t, name, parameters) {                                                                                    \
    struct stat status;                                                                                                \
    ssize_t room = may_hold_memory && count != 0 ? prepare_write(fd, &status, offset) : NOT_OURS;                      \
    if (room == NOT_OURS) return NEXT(name) arguments;                                                                 \
    if (room < 0) return fail_with(-room);                                                                             \
    if (!is_in_parts && count > (size_t)room) count = room;                                                            \
    ssize_t written = NEXT(name) arguments;                                                                            \
    ask_for_sync(&status, NULL);                                                                                       \
    return written < room ? written : room;                                                                            \
  }

/** Each of these functions has a twin for large files. */
#define HOOK_POSITIONED(pread_, preadv_, pwrite_, pwritev_, lseek_)                                                    \
  HOOK_READ(pread_, (int fd, void *bytes, size_t count, off_t at), (fd, bytes, count, at))                             \
  HOOK_READ(preadv_, (int fd, void *parts, int count, off_t at), (fd, parts, count, at))                               \
  HOOK_WRITE(pwrite_, (int fd, void *bytes, size_t count, off_t at), (fd, bytes, count, at), at, false)                \
  HOOK_WRITE(pwritev_, (int fd, void *parts, int count, off_t at), (fd, parts, count, at), at, true)                   \
  HOOK(off_t, lseek_, (int fd, off_t offset, int whence)) {                                                            \
    struct stat status;                                                                                                \
    if (whence == SEEK_END) sync_memory(fd, &status, NULL);                                                            \
    return NEXT(lseek_)(fd, offset, whence);                                                                           \
  }

/** The forms ending in _chk come from _FORTIFY_SOURCE. */
#define HOOK_GLIBC_ONLY(pread_chk_, preadv2_, pwritev2_)                                                               \
  HOOK_READ(pread_chk_, (int fd, void *bytes, size_t count, off_t at, size_t room), (fd, bytes, count, at, room))      \
  HOOK_READ(preadv2_, (int fd, void *parts, int count, off_t at, int flags), (fd, parts, count, at, flags))            \
  HOOK_WRITE(pwritev2_, (int fd, void *parts, int count, off_t at, int flags), (fd, parts, count, at, flags), at, true)

HOOK_READ(read, (int fd, void *bytes, size_t count), (fd, bytes, count))
HOOK_READ(readv, (int fd, void *parts, int count), (fd, parts, count))
HOOK_WRITE(write, (int fd, void *bytes, size_t count), (fd, bytes, count), CURRENT_OFFSET, false)
HOOK_WRITE(writev, (int fd, void *parts, int count), (fd, parts, count), CURRENT_OFFSET, true)
HOOK_POSITIONED(pread, preadv, pwrite, pwritev, lseek)
#ifdef __GLIBC__
HOOK_READ(__read_chk, (int fd, void *bytes, size_t count, size_t room), (fd, bytes, count, room))
HOOK_POSITIONED(pread64, preadv64, pwrite64, pwritev64, lseek64)
HOOK_GLIBC_ONLY(__pread_chk, preadv2, pwritev2)
HOOK_GLIBC_ONLY(__pread64_chk, preadv64v2, pwritev64v2)
#endif

/** As with any device, so that cat and cp fall back on read and write. */
HOOK(ssize_t, copy_file_range, (int from, off_t *from_at, int to, off_t *to_at, size_t count, unsigned flags)) {
  struct stat status;
  if (may_hold_memory && (is_memory(from, &status) || is_memory(to, &status))) return fail_with(EINVAL);
  return NEXT(copy_file_range)(from, from_at, to, to_at, count, flags);
}

/** The C library's streams do not go through the hooks above. */
#define HOOK_FLUSH(name, closes)                                                                                       \
  HOOK(int, name, (FILE * stream)) {                                                                                   \
    struct stat status;                                                                                                \
    int programs_errno = errno, fd = may_hold_memory && stream ? fileno(stream) : -1;                                  \
    errno = programs_errno;                                                                                            \
    bool is_screen = fd >= 0 && sync_memory(fd, &status, NULL) != NOT_OURS;                                            \
    if (is_screen && closes) note_closing(fd);                                                                         \
    int result = NEXT(name)(stream);                                                                                   \
    if (is_screen) ask_for_sync(&status, NULL);                                                                        \
    return result;                                                                                                     \
  }

HOOK_FLUSH(fflush, false)
HOOK_FLUSH(fclose, true)
