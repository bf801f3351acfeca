// Asks the kernel whether a program's pointer can be followed, so that a bad one gives EFAULT and not a crash.
#include "bridge.h"
#include <linux/futex.h>
#include <time.h>

/** No system has smaller pages. */
#define PAGE_BYTES 4096
#define UNLIKELY_WORD 0xfefdfcfb

/** A futex wait reads one word and, with no time to wait, does nothing else. Sandboxes allow it. */
static bool is_page_readable(uintptr_t address) {
  int programs_errno = errno;
  long result = syscall(SYS_futex, address & ~3ul, FUTEX_WAIT_PRIVATE, UNLIKELY_WORD, &(struct timespec){0});
  bool is_faulty = result < 0 && errno == EFAULT;
  errno = programs_errno;
  return address >= PAGE_BYTES && !is_faulty;
}

static size_t rest_of_page(uintptr_t address) { return PAGE_BYTES - address % PAGE_BYTES; }

bool is_readable(const void *start, size_t size) {
  for (size_t at = 0; at < size; at += rest_of_page((uintptr_t)start + at))
    if (!is_page_readable((uintptr_t)start + at)) return false;
  return true;
}

ssize_t readable_length(const char *text, size_t limit) {
  for (size_t at = 0, step; at < limit; at += step) {
    if (!is_page_readable((uintptr_t)text + at)) return -1;
    step = rest_of_page((uintptr_t)text + at);
    if (step > limit - at) step = limit - at;
    size_t length = strnlen(text + at, step);
    if (length < step) return at + length;
  }
  return limit;
}
