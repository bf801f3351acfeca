// Forwards console ioctls. All that this file knows of each is how much memory its argument stands for.
#include "bridge.h"
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>

#define PTMX_MINOR 2

#define GLYPH_PITCH 32
#define MAX_GLYPHS 512
#define MAX_ROW_BYTES 8
#define MAX_FONT_HEIGHT 128
#define MAX_FONT_NAME 31
#define MAX_FONT_BYTES (MAX_ROW_BYTES * MAX_FONT_HEIGHT * MAX_GLYPHS)

/** Newer than some systems' headers. */
enum { FONT_SET_TALL = 4, FONT_GET_TALL = 5 };
#define GET_SIZE_AND_CURSOR _IOR('V', 0x10, uint16_t[4])

static bool is_console_request(unsigned number) {
  return number >> 8 == 'K' || number >> 8 == 'V' || number == GET_SIZE_AND_CURSOR || number == TIOCLINUX ||
         number == TIOCSWINSZ;
}

static size_t tioclinux_size(const unsigned char *subcode) {
  switch (is_readable(subcode, 1) ? *subcode : 0) {
  case TIOCL_SETSEL: return 1 + sizeof(struct tiocl_selection);
  case TIOCL_SELLOADLUT: return 4 + 4 * sizeof(uint32_t);
  case TIOCL_SETVESABLANK: case TIOCL_SETKMSGREDIRECT: return 2;
  case TIOCL_SCROLLCONSOLE: return 4 + sizeof(int32_t);
  default: return 1;
  }
}

/** The accent tables are set with only as many entries as are in use. */
static size_t accents_size(const unsigned *count, size_t entry_size) {
  return sizeof *count + (is_readable(count, sizeof *count) && *count <= 256 ? *count * entry_size : 0);
}

/** A key's string is set with only as many bytes as it has. */
static size_t key_string_size(const char *entry) {
  ssize_t length = readable_length(entry + 1, sizeof(struct kbsentry) - 2);
  return length < 0 ? sizeof(struct kbsentry) : 2 + (size_t)length;
}

/** Of what the argument points to, or 0 if it is a number. */
static size_t argument_size(unsigned number, const void *arg) {
  switch (number) {
  case KDGETLED: case KDGKBLED: case KDGKBTYPE: return 1;
  case VT_GETHIFONTMASK: return sizeof(short);
  case KDGETMODE: case KDGKBMODE: case KDGKBMETA: case VT_OPENQRY: return sizeof(int);
  case GIO_CMAP: case PIO_CMAP: return 16 * 3;
  case GIO_FONT: case PIO_FONT: return 256 * GLYPH_PITCH;
  case GIO_FONTX: case PIO_FONTX: return sizeof(struct consolefontdesc);
  case KDFONTOP: return sizeof(struct console_font_op);
  case GIO_SCRNMAP: case PIO_SCRNMAP: return E_TABSZ;
  case GIO_UNISCRNMAP: case PIO_UNISCRNMAP: return E_TABSZ * sizeof(short);
  case GIO_UNIMAP: case PIO_UNIMAP: return sizeof(struct unimapdesc);
  case KDGKBENT: case KDSKBENT: return sizeof(struct kbentry);
  case KDGKBSENT: return sizeof(struct kbsentry);
  case KDSKBSENT: return key_string_size(arg);
  case KDGKBDIACR: return sizeof(struct kbdiacrs);
  case KDSKBDIACR: return accents_size(arg, sizeof(struct kbdiacr));
  case KDGKBDIACRUC: return sizeof(struct kbdiacrsuc);
  case KDSKBDIACRUC: return accents_size(arg, sizeof(struct kbdiacruc));
  case KDGETKEYCODE: case KDSETKEYCODE: return sizeof(struct kbkeycode);
  case KDKBDREP: return sizeof(struct kbd_repeat);
  case VT_GETMODE: case VT_SETMODE: return sizeof(struct vt_mode);
  case VT_GETSTATE: return sizeof(struct vt_stat);
  case VT_RESIZE: return sizeof(struct vt_sizes);
  case VT_RESIZEX: return sizeof(struct vt_consize);
  case VT_WAITEVENT: return sizeof(struct vt_event);
  case VT_SETACTIVATE: return sizeof(struct vt_setactivate);
  case GET_SIZE_AND_CURSOR: return _IOC_SIZE(number);
  case TIOCSWINSZ: return sizeof(struct winsize);
  case TIOCLINUX: return tioclinux_size(arg);
  default: return 0;
  }
}

static size_t glyphs_size(size_t count, size_t pitch) {
  return (count < MAX_GLYPHS ? count : MAX_GLYPHS) * pitch;
}

/** To get a font, a program gives the largest that it has room for. */
static size_t font_size(const struct console_font_op *font) {
  size_t row_bytes = font->width < 8 * MAX_ROW_BYTES ? (font->width + 7) / 8 : MAX_ROW_BYTES;
  switch (font->op) {
  case KD_FONT_OP_GET: case KD_FONT_OP_SET: return glyphs_size(font->charcount, GLYPH_PITCH * row_bytes);
  case FONT_GET_TALL: case FONT_SET_TALL: return glyphs_size(font->charcount, font->height * row_bytes);
  case KD_FONT_OP_SET_DEFAULT: return 1 + readable_length((const char *)font->data, MAX_FONT_NAME);
  default: return 0;
  }
}

/** The memory that a pointer inside the argument leads to. */
static struct iovec indirect_part(unsigned number, const void *arg) {
  const struct console_font_op *font = arg;
  const struct consolefontdesc *old_font = arg;
  const struct unimapdesc *map = arg;
  if (number == KDFONTOP && font->data && font_size(font) <= MAX_FONT_BYTES)
    return (struct iovec){font->data, font_size(font)};
  if ((number == GIO_FONTX || number == PIO_FONTX) && old_font->chardata)
    return (struct iovec){old_font->chardata, glyphs_size(old_font->charcount, GLYPH_PITCH)};
  if ((number == GIO_UNIMAP || number == PIO_UNIMAP) && map->entries)
    return (struct iovec){map->entries, map->entry_ct * sizeof(struct unipair)};
  return (struct iovec){0};
}

static int forward(int terminal, unsigned number, void *arg) {
  struct request request = {.terminal = terminal, .number = number};
  struct iovec parts[2] = {{0}};
  size_t size = argument_size(number, arg);
  request.operation = size ? IOCTL_WITH_BUFFER : IOCTL_WITH_NUMBER;
  if (!size) request.value = (uintptr_t)arg;
  // A bad pointer goes as an empty buffer, which is EFAULT if the terminal is ours.
  if (size && is_readable(arg, size)) {
    struct iovec indirect = indirect_part(number, arg);
    if (is_readable(indirect.iov_base, indirect.iov_len)) parts[0] = (struct iovec){arg, size}, parts[1] = indirect;
  }
  return ask_server(request, parts, number == VT_WAITACTIVE || number == VT_WAITEVENT);
}

int terminal_of(int fd) {
  struct stat status;
  if (true_fstat(fd, &status) < 0 || !S_ISCHR(status.st_mode)) return OTHER_DEVICE;
  dev_t device = status.st_rdev;
  unsigned behind_alias;
  if (major(device) == ALIAS_MAJOR && minor(device) < PTMX_MINOR && ioctl(fd, TIOCGDEV, &behind_alias) == 0)
    device = behind_alias;
  if (major(device) == PTS_MAJOR) return minor(device);
  return major(device) == CONSOLE_MAJOR && minor(device) <= MAX_NR_CONSOLES ? HOST_CONSOLE : OTHER_DEVICE;
}

HOOK(int, ioctl, (int fd, unsigned long request, ...)) {
  va_list rest;
  va_start(rest, request);
  void *arg = va_arg(rest, void *);
  va_end(rest);

  int terminal = is_console_request(request) ? terminal_of(fd) : OTHER_DEVICE;
  if (terminal == HOST_CONSOLE) return fail_with(EPERM);
  int result = terminal == OTHER_DEVICE ? NOT_OURS : forward(terminal, request, arg);
  // Only a pseudo-terminal is ever forwarded, so what passes through here cannot reach a real console.
  if (result == NOT_OURS || result == UNREACHABLE) return NEXT(ioctl)(fd, request, arg);
  return result < 0 ? fail_with(-result) : result;
}
